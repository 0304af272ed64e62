#pragma once

#include "apps/input/source.hpp"

namespace weldcrack::apps {

/// The table in a file, as text. A compressed file is unpacked as it is read, a workbook's sheet
/// gets a line for each of its rows, and any other file stays as it is. `sheet` is a name or a
/// number from 1; it may be empty if there is just one sheet with numbers, or one file in a ZIP.
/// Throws InputError otherwise, and for a file that is damaged or unpacks past its limit.
Source table_in(const Source& file, const std::string& sheet);

class Archive;
/// One sheet of an .xlsx workbook as text: a line for each row, and a tab between its cells.
Source sheet_of_workbook(const Archive& archive, const std::string& sheet);

}  // namespace weldcrack::apps
