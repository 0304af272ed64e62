#pragma once

#include "apps/input/schema.hpp"

/// A file's first lines, divided by one delimiter, and what each of their cells holds.
namespace weldcrack::apps {

/// What a program writes for a number that it does not have: NaN, #N/A, INF, null.
bool is_missing_value(std::string_view cell);

struct Row {
  std::vector<std::string> cells;  ///< Without a comment, or the mark that makes the row one.
  bool is_comment = false;
  /// A letter for each cell: n for a number, d for a date, t for a time, u for a unit, w for other
  /// words, and a space for nothing. Empty cells at the end are left out.
  std::string shape;

  Row(std::string_view line, char delimiter);

  [[nodiscard]] size_t count(std::string_view kinds) const {
    return std::ranges::count_if(shape, [&](char kind) { return kinds.find(kind) != npos; });
  }
  [[nodiscard]] bool has_numbers() const { return !is_comment && count("n") > 0; }
  [[nodiscard]] bool is_units() const {
    return count("n") == 0 && count("u") > 0 && count("u") >= count("w");
  }
  /// The shape up to its last number or time, since remarks come and go.
  [[nodiscard]] std::string_view pattern() const {
    return std::string_view(shape).substr(0, shape.find_last_of("ndt") + 1);
  }
};

/// The last run of rows with numbers. Blank rows and comments do not break it.
struct Block {
  size_t start = 0;     ///< Past the last row, if no row has a number.
  std::string pattern;  ///< That of most of its rows.
  size_t width = 0;
  bool is_regular = true;  ///< Whether all its rows have that pattern.
  int cleanness = 0;       ///< Its numbers, less the cells that hold digits and are none.
};
Block last_block(const std::vector<Row>& rows);

/// What a column holds, from the row `first` on.
Content content_of(const std::vector<Row>& rows, size_t first, size_t column);

}  // namespace weldcrack::apps
