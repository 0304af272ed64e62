#pragma once

#include "apps/input/archive.hpp"

namespace weldcrack::apps {

/// One sheet of an .xlsx workbook as text: a line for each row, and a tab between its cells.
Source sheet_of_workbook(const Archive& archive, const std::string& sheet);

}  // namespace weldcrack::apps
