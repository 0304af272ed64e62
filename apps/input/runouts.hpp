#pragma once

#include "apps/input/data_files.hpp"

namespace weldcrack::apps {

/// One test's row, as far as it may tell how the test ended.
struct MarkedRow {
  FatigueTest test;  ///< A run-out already if its cycles are written as a lower bound: >2e6.
  size_t line;
  std::vector<std::string> cells;  ///< One for each of the headings, then the row's comment.
};

/// Marks the run-outs by a word in any spare column, or by a boolean whose heading gives its sense.
/// Throws InputError where marks disagree, or where something else may mark them. `rule` settles
/// that: it is `none`, or COLUMN=VALUE items between semicolons.
/// Returns the columns that it read, as TableReader::finish takes them.
std::map<size_t, std::string> mark_runouts(const Source& source, const TableLayout& layout,
                                           const std::string& rule, std::vector<MarkedRow>& rows);

/// Whether the text is just a way to say "run-out".
bool says_runout(std::string_view text);

}  // namespace weldcrack::apps
