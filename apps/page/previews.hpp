#pragma once

#include "apps/commands/commands.hpp"

/// What the page shows of a file, before any case is solved with it.
namespace weldcrack::apps {

/// The file of this key:
///
/// - If it can be read: a `summary`, its `warnings`, and its `figures` as SVG or its `drawing`
///   (outline_view.hpp). Otherwise the `error` (problems.hpp).
/// - Its `tables`, each with its `sheet`, `headings` and first `rows`. There are several while the
///   sheet is still to be picked, and none for a DXF.
/// - What can be picked: its `sheets`, the `roles` of its columns, and `units` for each quantity.
Json preview_of(const std::string& key, const Call& call);

/// The keys that bear on reading the call's files, less any with a bad value. A file can then be
/// shown whatever else is wrong with the case.
Case case_for_files(const Call& call);

}  // namespace weldcrack::apps
