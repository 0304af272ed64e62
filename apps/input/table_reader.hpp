#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/input/column_units.hpp"

namespace weldcrack::apps {

constexpr size_t most_table_rows = 1'000'000;

/// The one reader for every table that users bring. It streams rows, so a file may be larger than
/// memory. Columns are asked for by their place in the schema.
class TableReader {
 public:
  TableReader(const Source& source, const Schema& schema, Reading& reading);
  /// For a caller that has placed some columns itself.
  TableReader(Source source, Schema schema, TableLayout layout, Reading& reading,
              size_t most_rows = most_table_rows);

  /// Moves to the next row that holds anything.
  bool next();

  /// Takes back the row, which is no part of the data, and lists it as `what`.
  void leave_out(const std::string& what);

  [[nodiscard]] bool has(int spec) const { return places_[spec] >= 0; }
  /// Empty if the column or the cell is missing.
  [[nodiscard]] std::string_view text(int spec) const {
    return has(spec) ? std::string_view(cells_[places_[spec]]) : std::string_view();
  }
  /// The unit that the file gives the column; empty if it gives none.
  [[nodiscard]] const std::string& unit(int spec) const { return units_.of(spec).unit; }

  /// The cell with its own unit, or else the column's. Nothing if it is not a number.
  [[nodiscard]] std::optional<Quantity> quantity(int spec) { return quantity(spec, text(spec)); }
  /// The cell, or a part of it, in the case's units. Fails if it is no number.
  [[nodiscard]] double number(int spec) { return number(spec, text(spec)); }
  [[nodiscard]] double number(int spec, std::string_view part);
  /// The last number, before it was turned into the case's units.
  [[nodiscard]] double as_written() const { return as_written_; }
  [[nodiscard]] double positive(int spec) { return positive(spec, text(spec)); }
  [[nodiscard]] double positive(int spec, std::string_view part);

  [[nodiscard]] const std::vector<std::string>& cells() const { return cells_; }
  /// What followed the row's data after a comment mark.
  [[nodiscard]] const std::string& comment() const { return comment_; }
  /// The layout's, and the first thousand comments among the rows.
  [[nodiscard]] const std::vector<HeadLine>& remarks() const { return remarks_; }
  [[nodiscard]] size_t line_number() const { return lines_.line_number(); }
  /// Whether a column is read, or the user has said what becomes of it.
  [[nodiscard]] bool is_accounted_for(size_t column) const;

  /// Tells the reading what was read, what was assumed and what was not used. Call it after the
  /// last row. It throws InputError if a remark or an unread column leaves the meaning in doubt.
  /// `also_read` has the columns that the caller read for itself, with any name to list.
  void finish(const std::map<size_t, std::string>& also_read = {});

  [[noreturn]] void fail(std::string_view cause) const { lines_.fail(cause); }
  /// For a fault of this row alone. The message ends with the flag that leaves the row out.
  [[noreturn]] void fail_row(std::string_view cause) const;

 private:
  /// Rows of one kind that are not read.
  struct Tally {
    size_t count = 0;
    size_t first = 0;

    void add(size_t line) { first = count++ == 0 ? line : first; }
  };

  [[nodiscard]] std::vector<int> places();
  [[nodiscard]] std::string flags_for(int spec, size_t column) const;
  [[nodiscard]] bool is_data();
  [[nodiscard]] bool is_chosen_row();
  void check_meaning(int spec) const;
  void check_unread(size_t column) const;
  [[nodiscard]] FileRead::Column column_read(int spec) const;
  void list_unused();
  void cut_comment();
  void take_comment(const std::string& text);
  [[nodiscard]] std::optional<Quantity> quantity(int spec, std::string_view part);
  [[nodiscard]] Marks marks(char in_doubt);

  Source source_;
  Schema schema_;
  TableLayout layout_;
  Reading& reading_;
  size_t most_rows_;
  std::vector<int> places_;
  ColumnUnits units_;
  LineReader lines_;
  std::vector<std::string> cells_;
  std::string comment_;
  std::vector<std::string> cell_units_;  ///< The last that a cell of each column carried.
  std::vector<bool> was_read_;
  std::optional<Marks> marks_;
  double as_written_ = 0;
  bool points_are_decimal_ = false;
  std::vector<size_t> matched_columns_;  ///< One for each of the choices' matches.
  Tally comments_;
  std::vector<HeadLine> remarks_;
  Tally empty_;
  Tally hidden_;
  Tally unchosen_;
  std::vector<std::string> left_out_;
  size_t matched_rows_ = 0;
  size_t rows_ = 0;
  size_t first_line_ = 0;
  size_t last_line_ = 0;
  size_t line_before_last_ = 0;
};

}  // namespace weldcrack::apps
