#pragma once

#include <string>
#include <vector>

#include "apps/input/data_files.hpp"

namespace weldcrack::apps {

/// One test's row, as far as it may tell how the test ended.
struct MarkedRow {
  size_t line;
  bool beyond;                     ///< Whether its cycles are written as a lower bound: >2e6.
  std::vector<std::string> cells;  ///< One for each of the headings, then the row's comment.
};

/// Sets each test's `runout` by the marks in the columns that have no other place in the schema:
/// words in any of them, or booleans where the heading gives their sense. Throws InputError where
/// marks disagree, or where a column may mark run-outs and its sense is unclear. `rule` settles
/// that: it is COLUMN=VALUE, or `none`.
/// Returns the columns that it read, as TableReader::finish takes them.
std::map<size_t, std::string> mark_runouts(const Source& source, const TableLayout& layout,
                                           const std::vector<MarkedRow>& rows,
                                           const std::string& rule, std::vector<FatigueTest>& tests,
                                           Reading& reading);

/// Whether the text is just a way to say "run-out".
bool says_runout(std::string_view text);

}  // namespace weldcrack::apps
