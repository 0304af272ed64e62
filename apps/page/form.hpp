#pragma once

#include <functional>

#include "apps/input/source.hpp"
#include "apps/json.hpp"

namespace weldcrack::apps {

/// All that the page is built from: its `questions`, `joints`, `keys` and `examples`.
Json form_description();

/// A case file as the page takes it: its `values` as text, and the `command` that its comments
/// name, or else the one that reads the most of its keys. `name_of` gives the name under which the
/// page knows each file that the case names.
Json opened_case(const Source& source,
                 const std::function<std::string(const std::string& path)>& name_of);

}  // namespace weldcrack::apps
