#pragma once

#include <string>
#include <vector>

#include "apps/input/reading.hpp"
#include "apps/input/stated_units.hpp"
#include "apps/input/table_layout.hpp"

namespace weldcrack::apps {

/// Settles the unit of each column that is read, from wherever the file states it: a column of
/// units, the heading or the row under it, or the text round the table. Units that disagree, and
/// one that may or may not be a column's, are refused. In a list of cases they get a warning.
class ColumnUnits {
 public:
  struct InForce {
    std::string unit;  ///< Empty if the file states none.
    std::string from;
    size_t line = 0;
    double factor = not_a_number;  ///< Into the case's units, once it has been needed.
    bool is_chosen = false;        ///< By the key file-unit, which wins over all else.
  };

  /// `places` gives each of the schema's columns its place in the file, or −1.
  ColumnUnits(const Source& source, const Schema& schema, const TableLayout& layout,
              const std::vector<int>& places, Reading& reading);

  [[nodiscard]] InForce& of(int spec) { return columns_[spec].in_force; }
  [[nodiscard]] const InForce& of(int spec) const { return columns_[spec].in_force; }

  /// Takes up what a row's columns of units say.
  void read_row(const std::vector<std::string>& cells, size_t line);
  /// Throws if a comment among the data states a unit other than the one in force.
  /// In a cell of remarks, only a plain statement counts.
  void read_comment(std::string_view text, size_t line, bool in_cell = false);

  /// The case's units in one `unit` of a column. Throws InputError, with no line, if it is none.
  [[nodiscard]] double factor(int spec, const std::string& unit);

 private:
  struct Column {
    std::optional<Subject> subject;  ///< None if it is absent, or has no dimension.
    InForce in_force;
    std::string own;  ///< The unit that its heading, or the text round the table, gives it.
    int unit_column = -1;
    bool by_name = false;    ///< Whether that column is headed as one of units.
    bool by_system = false;  ///< Whether that column may name a whole system: mm or in.
    std::string unit_cell = {};
  };

  /// Gives each unit of the key file-unit to the columns that can take it.
  void take_chosen_units();
  /// Under "range [ksi], mean", the mean is in ksi too.
  void share_units(const std::vector<int>& places);
  void find_unit_column(Column& column, int place, const TableLayout& layout) const;
  void weigh(Column& column, const std::vector<Statement>& statements, bool may_adopt);
  void doubt(size_t line, const std::string& cause, bool only_warns = false) const;

  const Source& source_;
  const Schema& schema_;
  Reading& reading_;
  std::vector<Column> columns_;
  bool is_list_;
  bool has_unit_columns_ = false;
  std::string last_comment_;
};

}  // namespace weldcrack::apps
