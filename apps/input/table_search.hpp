#pragma once

#include "apps/input/table_layout.hpp"

namespace weldcrack::apps {

/// The characters that may divide a file's cells, in the order in which they are tried.
constexpr std::string_view delimiters = "\t;,| ";

/// Finds the delimiter, the header, the units and the start of the data in a file's first `lines`,
/// by the rule in table_layout.hpp. `needs_columns` says that a single column cannot be the table.
TableLayout search_for_table(const std::vector<std::string>& lines, const ColumnNames& names,
                             bool has_decimal_commas, bool needs_columns);

}  // namespace weldcrack::apps
