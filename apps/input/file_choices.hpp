#pragma once

#include <fmt/format.h>

#include "apps/input/settings.hpp"

namespace weldcrack::apps {

/// What the user says of one file, by the keys file-columns, file-unit and file-rows. It wins over
/// whatever the file says or suggests.
struct FileChoices {
  /// NAME=COLUMN. In a drawing, the name is a kind of edge and the column is a layer.
  struct Column {
    std::string name;
    std::string column;
    std::string key = "file-columns";  ///< That gave it, for messages.
  };
  /// COLUMN=VALUE, or COLUMN!=VALUE.
  struct Match {
    std::string column;
    std::string value;
    bool is_wanted;
  };
  /// FIRST-LAST, or not FIRST-LAST.
  struct Lines {
    size_t first;
    size_t last;
    bool is_wanted;
  };

  std::string file;  ///< The key that names it, such as history.
  std::vector<Column> columns;
  std::array<std::string, 2> axes;  ///< Of a matrix: the NAME of NAME=rows, and of NAME=columns.
  std::vector<std::string> units;
  /// From `default mm` or `default in`: the system of the numbers for which the file states no
  /// unit, in place of the case's.
  std::optional<Units> default_units;
  std::vector<Match> matches;
  std::vector<Lines> lines;
  size_t every = 1;  ///< Of the rows that the other choices leave, the first and each nth after it.
  bool all_rows = false;  ///< Hidden rows too, and as one table, whatever groups they fall into.
  bool visible_rows = false;

  /// Each item of those keys starts with its file's key, as in `history: ksi`. It need not if the
  /// case has only one file. Throws InputError for an item that cannot be understood.
  static FileChoices of(const std::string& file, const Settings& settings, bool is_only_file);

  [[nodiscard]] bool keeps_line(size_t line) const;
  /// Offers the flag that would give `item` for this file, to end an error's message with. UNIT,
  /// COLUMN and their like stand for what only the user knows.
  [[nodiscard]] std::string flag(std::string_view key, std::string_view item) const;
  /// The same for each of several items, as alternatives.
  [[nodiscard]] std::string flags(std::string_view key,
                                  const std::vector<std::string>& items) const;
  /// The flags that give a column, counted from 0, each of these names. npos leaves it to the user.
  [[nodiscard]] std::string column_flags(const std::vector<std::string>& names,
                                         size_t column) const;
  [[nodiscard]] std::string column_flag(const std::string& name, size_t column) const {
    return column_flags({name}, column);
  }
};

/// The keys whose items are each for one file.
inline const std::vector<std::string> file_choice_keys{"file-columns", "file-unit", "file-rows"};

/// The key of the file that an item starts with; empty if it starts with none.
std::string file_named_in(std::string_view item);

/// From the key `sheet`, the one for the file that `key` names. It is one sheet for every workbook,
/// or pairs such as `history=Gauges; k-table=K`.
std::string sheet_for(std::string_view key, const std::string& sheets);

}  // namespace weldcrack::apps
