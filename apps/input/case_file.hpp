#pragma once

#include "apps/input/line_reader.hpp"
#include "apps/input/settings.hpp"

namespace weldcrack::apps {

/// Reads a flat TOML case. Keys may have any letter case, spaces or underscores, and values that
/// TOML would want quoted (5/8 in, stiffener, 12,5) may stand bare. `decimal` is as for a table.
Settings read_case_file(const Source& source, std::string_view decimal = "");

/// The command of the first `# weldcrack COMMAND` among the comments that the file opens with.
std::optional<std::string> command_named_in(const Source& source);

/// A case's other numbers may show that its 15,875 has a decimal comma; this writes that as a
/// point. Throws InputError for a 500.000 beside such commas. read_case_file() has done it.
Settings with_shared_decimal_mark(Settings settings);

/// A path in a file counts from that file's folder.
std::string path_beside(const std::string& file, const std::string& path);

}  // namespace weldcrack::apps
