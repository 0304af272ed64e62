#pragma once

#include "apps/commands/commands.hpp"
#include "mesh/geometry.hpp"

/// What the page shows of a file, before any case is solved with it.
namespace weldcrack::apps {

/// The file of this key as it is read: a `summary`, its `warnings` and its `figures`, each an SVG.
/// Throws InputError if it cannot be read.
Json preview_of(const std::string& key, const Call& call);

/// The key whose kind of file this is, where its headings or its format leave no doubt.
std::optional<std::string> key_for_file(const Source& file);

/// The values of crack-start and crack-direction for a click at this pixel of an outline's preview.
Json crack_at(mesh::Point pixel, const Call& call);

}  // namespace weldcrack::apps
