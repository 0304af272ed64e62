#pragma once

#include "apps/input/stated_units.hpp"
#include "apps/input/table_layout.hpp"

namespace weldcrack::apps {

/// Settles the unit of each column that is read. It stands in the heading, in a row or a column of
/// units, or on a line that states nothing else. If any other remark names another unit that the
/// column could have, the file is refused until a key settles it.
class ColumnUnits {
 public:
  struct Column {
    int place = -1;  ///< In the file, from 0; −1 if it has no such column.
    Dimension dimension = Dimension::none;
    std::string unit = {};  ///< Empty if the file states none.
    std::string from = {};
    size_t line = 0;
    double factor = not_a_number;  ///< Into the case's units, once it has been needed.
    bool is_chosen = false;        ///< By the key file-unit, which wins even over the cells.
    bool is_open = false;          ///< Whether remarks bear on it.
    int unit_column = -1;
    std::optional<std::string> unit_read = {};  ///< Its first cell's, or empty if any had none.
  };

  ColumnUnits(const Source& source, const Schema& schema, const TableLayout& layout,
              Reading& reading);

  [[nodiscard]] Column& of(int spec) { return columns_[spec]; }
  [[nodiscard]] const Column& of(int spec) const { return columns_[spec]; }
  [[nodiscard]] FileRead::Column as_read(int spec) const;

  /// Takes up what a row's columns of units say.
  void read_row(const std::vector<std::string>& cells, size_t line);
  /// Throws InputError if a remark, or its heading, names another unit than the column was read in.
  void check(const Column& column, std::vector<Remark> remarks) const;

  /// The case's units in one `unit` of a column. Throws InputError, with no line, if it is none.
  [[nodiscard]] double factor(int spec, const std::string& unit);

 private:
  [[nodiscard]] bool takes(const Column& column, std::string_view unit) const;
  [[nodiscard]] const std::string& name_of(const Column& column) const {
    return headings_[column.place].name;
  }
  void take_statement(Column& column, const HeadLine& line) const;
  void find_unit_column(Column& column) const;
  [[noreturn]] void refuse(const Column& column, const std::string& own, const std::string& other,
                           size_t line) const;

  const Source& source_;
  const Schema& schema_;
  const std::vector<Heading>& headings_;
  Reading& reading_;
  std::vector<Column> columns_;
};

}  // namespace weldcrack::apps
