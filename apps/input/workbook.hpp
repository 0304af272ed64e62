#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "apps/input/line_reader.hpp"

namespace weldcrack::apps {

/// The table in a file. A sheet of an .xlsx workbook becomes text with a line for each of its rows;
/// any other file stays as it is. `sheet` is a name or a number from 1, and may be empty if just
/// one sheet holds numbers. Throws InputError otherwise, or if the workbook is damaged.
Source table_in(const Source& file, const std::string& sheet);

/// From the key `sheet`, the one for the file that `key` names. It is one sheet for every workbook,
/// or pairs such as `history=Gauges; k-table=K`.
std::string sheet_for(std::string_view key, const std::string& sheets);

}  // namespace weldcrack::apps
