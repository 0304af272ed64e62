#pragma once

#include "apps/input/column_units.hpp"

namespace weldcrack::apps {

constexpr size_t most_table_rows = 1'000'000;

/// The one reader for every table that users bring. It streams rows, so a file may be larger than
/// memory. Columns are asked for by their place in the schema.
class TableReader {
 public:
  TableReader(const Source& source, const Schema& schema, Reading& reading)
      : TableReader(source, schema, find_layout(source, schema, reading), reading) {}
  /// For a caller that has placed some columns itself.
  TableReader(Source source, Schema schema, TableLayout layout, Reading& reading,
              size_t most_rows = most_table_rows);

  /// Moves to the next row that holds anything.
  bool next();

  [[nodiscard]] bool has(int spec) const { return units_.of(spec).place >= 0; }
  /// Empty if the column or the cell is missing.
  [[nodiscard]] std::string_view text(int spec) const {
    return has(spec) ? std::string_view(cells_[units_.of(spec).place]) : std::string_view();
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
  [[nodiscard]] double positive(int spec, std::optional<std::string_view> part = {});

  [[nodiscard]] const std::vector<std::string>& cells() const { return cells_; }
  /// What followed the row's data after a comment mark.
  [[nodiscard]] const std::string& comment() const { return comment_; }
  /// Its remarks gain the comments among the rows, and the first rows' spare cells of text.
  [[nodiscard]] const TableLayout& layout() const { return layout_; }
  [[nodiscard]] size_t line_number() const { return lines_.line_number(); }

  /// Tells the reading what was read and what was not used, after the last row. Throws InputError
  /// if a remark or an unread column leaves the table's meaning in doubt. `also_read` has the
  /// columns that the caller read for itself, with any name to list.
  void finish(std::map<size_t, std::string> also_read = {});

  [[noreturn]] void fail(std::string_view cause) const { lines_.fail(cause); }
  /// For a fault of this row alone. The message ends with the flag that leaves the row out.
  [[noreturn]] void fail_row(std::string_view cause) const;

 private:
  [[nodiscard]] bool is_data();
  [[nodiscard]] bool is_chosen_row();
  void cut_comment();
  void take_comment(size_t first_cell);
  void add_remark(const std::string& text) {
    if (layout_.remarks.size() < 100'000 && text != layout_.remarks.back().text)
      layout_.remarks.push_back({line_number(), text});
  }
  void tally(const char* kind) {
    ++tallies_.try_emplace(kind, 0, line_number()).first->second.first;
  }
  [[nodiscard]] std::optional<Quantity> quantity(int spec, std::string_view part);
  [[nodiscard]] Marks marks(char in_doubt);
  void check_meaning(int spec, size_t column) const;

  Source source_;
  Schema schema_;
  TableLayout layout_;
  Reading& reading_;
  size_t most_rows_;
  ColumnUnits units_;
  LineReader lines_;
  FileRead read_;
  std::vector<std::string> cells_;
  std::string comment_;
  std::optional<Marks> marks_;
  double as_written_ = 0;
  bool points_are_decimal_ = false;
  std::vector<size_t> matched_columns_;  ///< One for each of the choices' matches.
  size_t matched_rows_ = 0;
  /// For each kind of row that is not read, how many there are and the first one's line.
  std::map<std::string_view, std::pair<size_t, size_t>> tallies_;
};

}  // namespace weldcrack::apps
