#pragma once

#include "apps/input/line_reader.hpp"

namespace weldcrack::apps {

/// Stands for a file of one column, where no character divides cells.
constexpr char no_delimiter = '\n';

/// Divides text into trimmed cells, honouring quotes. A space as the delimiter stands for any run
/// of blanks. False if a quote is still open at the end.
bool split_cells(std::string_view text, char delimiter, std::vector<std::string>& cells);

/// Where a comment starts within a line or a cell: at #, //, ! or %. None starts at a spreadsheet's
/// #N/A, or at the % of a percentage.
size_t comment_start(std::string_view text);

/// Reads the next record, which runs over several lines if a quoted cell does.
bool read_record(LineReader& lines, char delimiter, std::vector<std::string>& cells);

}  // namespace weldcrack::apps
