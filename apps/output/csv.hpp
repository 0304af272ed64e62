#pragma once

#include <string>
#include <vector>

#include "apps/json.hpp"

namespace weldcrack::apps {

/// Text as a cell. An apostrophe goes before what a spreadsheet would run as a formula.
std::string csv_text(std::string_view text);

/// A number to ten digits, text as above, or nothing for null.
std::string csv_cell(const Json& value);

/// The named fields of one object, without a line ending.
std::string csv_row(const Json& row, const std::vector<std::string>& columns);
std::string csv_header(const std::vector<std::string>& columns);

/// A list of objects, with a column for each field that any of them has.
std::string csv_table(const Json& rows);

}  // namespace weldcrack::apps
