#pragma once

#include <string>
#include <vector>

#include "apps/input/line_reader.hpp"

namespace weldcrack::apps {

/// A column that a kind of file may have.
struct ColumnSpec {
  std::string name;
  std::vector<std::string> aliases = {};
  bool required = false;
};
using Schema = std::vector<ColumnSpec>;

struct Heading {
  std::string text;  ///< As the file has it.
  std::string name;  ///< Without its unit.
  std::string unit;
  int spec = -1;  ///< Its place in the schema; −1 for an extra column.
};

struct TableLayout {
  char delimiter = ',';
  size_t lines_before_data = 0;
  std::vector<Heading> headings;
  std::vector<std::string> warnings;
};

/// Finds the header among a file's first lines, with its delimiter and units. A file of bare
/// numbers is accepted if it has just the required columns. Throws InputError otherwise.
TableLayout find_layout(const Source& source, const Schema& schema);

}  // namespace weldcrack::apps
