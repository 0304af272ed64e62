#pragma once

#include <string>

#include "apps/input/settings.hpp"

namespace weldcrack::apps {

/// Writes a .vtu file for each crack length of a `sif` result, or one for the uncracked joint of a
/// `stress` result, and fields.pvd to list them. They appear together or not at all.
void write_fields(const Json& result, const Settings& settings, const std::string& folder,
                  bool mirror);

}  // namespace weldcrack::apps
