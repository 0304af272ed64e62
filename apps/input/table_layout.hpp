#pragma once

#include <string>
#include <vector>

#include "apps/input/line_reader.hpp"
#include "apps/input/reading.hpp"
#include "apps/input/schema.hpp"

/// One rule finds the table in every kind of file:
///
/// - The data is the last block of rows with numbers, among the file's first lines.
/// - The header is the row above it that names the most of the wanted columns. If none names any,
///   it is the row as wide as the data that has the units under it, or else the nearest such row.
/// - The units are in the row under the header that holds the most of them, or in a row above it
///   that is labelled as units.
/// - The delimiter is the one under which all this works out best.
namespace weldcrack::apps {

/// A line above the data.
struct HeadLine {
  size_t number;
  std::string text;
  std::vector<std::string> cells = {};
  bool is_prose = true;   ///< False for the header and the units, which the headings hold.
  bool is_stray = false;  ///< Whether it looks like a row of another table.
};

struct TableLayout {
  char delimiter = ',';
  size_t header_line = 0;  ///< 0 if there is none.
  std::vector<Heading> headings;
  std::vector<HeadLine> head;
  size_t named = 0;  ///< How many of the schema's columns the header, or the user, names.

  /// The prose above the table, a comment at its header's end, and a workbook's other text.
  [[nodiscard]] std::vector<HeadLine> remarks(const Source& source) const;
  /// The first column with this place in the schema; −1 if there is none.
  [[nodiscard]] int column_of(int spec) const;
  /// Of places that stand for each other, the one that the user chose, or else the first that has a
  /// column; −1 if none has.
  [[nodiscard]] int first_of(std::initializer_list<int> specs) const;
  /// The column that a key asks for, by its heading or its number. Throws InputError if none is.
  [[nodiscard]] size_t find(const Source& source, std::string_view key,
                            const std::string& asked) const;
  /// "2 'SG1'", and "1 'time', 2 'SG1'", for a message.
  [[nodiscard]] std::string name_of(size_t column) const;
  [[nodiscard]] std::string listed() const;
};

/// Gives each heading its place in the schema: as the user chose, or else by its name. `asked` is
/// one more choice, if it has a column, from a key such as history-column.
TableLayout find_layout(const Source& source, const Schema& schema, Reading& reading,
                        const FileChoices::Column& asked = {});

/// For a table without a header: its columns of numbers take the required places in order, if they
/// are as many. Throws InputError otherwise, and for a header that names none of the columns.
void place_by_order(const Source& source, const Schema& schema, Reading& reading,
                    TableLayout& layout);

}  // namespace weldcrack::apps
