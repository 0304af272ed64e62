#pragma once

#include "apps/input/line_reader.hpp"
#include "apps/input/settings.hpp"

namespace weldcrack::apps {

/// Reads a flat TOML case. Keys may have any letter case, spaces or underscores, and values that
/// TOML would want quoted (5/8 in, stiffener, 12,5) may stand bare. `decimal` is as for a table.
Settings read_case_file(const Source& source, std::string_view decimal = "");

/// A path in a file counts from that file's folder.
std::string path_beside(const std::string& file, const std::string& path);

}  // namespace weldcrack::apps
