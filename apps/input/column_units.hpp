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
    std::string unit;  ///< Empty if the file states none.
    std::string from;
    size_t line = 0;
    double factor = not_a_number;  ///< Into the case's units, once it has been needed.
    bool is_chosen = false;        ///< By the key file-unit, which wins even over the cells.
    int place = -1;
    std::string name = {};  ///< As the file has it.
    Dimension dimension = Dimension::none;
    bool is_open = false;  ///< Whether remarks and columns of units bear on it.
    int unit_column = -1;
    std::string unit_cell = {};
  };

  /// `places` gives each of the schema's columns its place in the file, or −1.
  ColumnUnits(const Source& source, const Schema& schema, const TableLayout& layout,
              const std::vector<int>& places, Reading& reading);

  [[nodiscard]] Column& of(int spec) { return columns_[spec]; }
  [[nodiscard]] const Column& of(int spec) const { return columns_[spec]; }

  /// Takes up what a row's columns of units say.
  void read_row(const std::vector<std::string>& cells, size_t line);
  /// Throws InputError if the remark names another unit than a column's.
  void check(const Remark& remark, size_t line) const;

  /// The case's units in one `unit` of a column. Throws InputError, with no line, if it is none.
  [[nodiscard]] double factor(int spec, const std::string& unit);

 private:
  [[nodiscard]] bool takes(const Column& column, std::string_view unit) const;
  void take_chosen_unit(const std::string& unit);
  void take_statement(Column& column, const Remark& remark, size_t line);
  void find_unit_column(Column& column) const;
  void check(const Column& column, const Remark& remark, size_t line) const;
  [[noreturn]] void refuse(const Column& column, const std::string& other, size_t line) const;

  const Source& source_;
  const Schema& schema_;
  const std::vector<Heading>& headings_;
  Reading& reading_;
  std::vector<Column> columns_;
};

}  // namespace weldcrack::apps
