#pragma once

#include "apps/input/line_reader.hpp"
#include "apps/input/reading.hpp"
#include "apps/input/schema.hpp"

/// One rule finds the table in every kind of file:
///
/// - The data is the last block of rows with numbers, among the file's first lines.
/// - The header is the row above it, and as wide as it, that names the most of the wanted columns.
/// - The units are in the row under the header that holds the most of them, or in a row above it
///   that is labelled as units.
/// - The delimiter is the one under which all this works out best.
namespace weldcrack::apps {

/// The characters that may divide a file's cells, in the order in which they are tried.
constexpr std::string_view delimiters = "\t;,| ";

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
  std::vector<HeadLine> head = {};
  /// The prose above the table, a comment that ends its header, and a workbook's other text.
  std::vector<HeadLine> remarks = {};

  /// The first column with this place in the schema; −1 if there is none.
  [[nodiscard]] int column_of(int spec) const;
  /// Of places that stand for each other, the one that the user chose, or else the first that has a
  /// column, or else the first.
  [[nodiscard]] int first_of(std::initializer_list<int> specs) const;
  /// The column that a key asks for, by its heading or its number. Throws InputError if none is.
  [[nodiscard]] size_t find(const Source& source, std::string_view key,
                            const std::string& asked) const;
  /// "2 'SG1'", and "1 'time', 2 'SG1'", for a message.
  [[nodiscard]] std::string name_of(size_t column) const {
    const std::string& text = headings[column].text;
    return std::to_string(column + 1) + (text.empty() ? "" : " " + shown(text));
  }
  /// How a key asks for a column: by its heading, or by its number if that heading would not do.
  [[nodiscard]] std::string choice_of(size_t column) const {
    return name_or_number(mapped(headings, &Heading::text), column);
  }
  [[nodiscard]] std::string listed() const { return numbered(mapped(headings, &Heading::text)); }
};

/// Applies that rule to a file's first `lines`. With `needs_columns`, one column cannot be the
/// table.
TableLayout search_for_table(const std::vector<std::string>& lines, const ColumnNames& names,
                             bool has_decimal_commas, bool needs_columns);

/// Gives each heading its place in the schema: as the user chose, or else by its name. `asked` is
/// one more choice, if it has a column, from a key such as history-column.
TableLayout find_layout(const Source& source, const Schema& schema, Reading& reading,
                        const FileChoices::Column& asked = {});

/// With at most one column in each place. Without a header, the columns of numbers take the
/// required places in order. Throws InputError if a column is missing, or it is unclear which one
/// is meant.
TableLayout settled(TableLayout layout, const Source& source, const Schema& schema,
                    const FileChoices& choices);

}  // namespace weldcrack::apps
