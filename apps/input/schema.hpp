#pragma once

#include <map>

#include "apps/input/units.hpp"

namespace weldcrack::apps {

/// A column that a kind of file may have.
struct ColumnSpec {
  std::string name;
  std::optional<Dimension> dimension = {};  ///< None for text.
  std::string aliases = {};                 ///< Between spaces.
  bool required = false;
  /// Names that serve only if no column has one of the others.
  std::string last_resorts = {};
  /// The required column that this one can replace, as an amplitude can a range; or −1.
  int stands_for = -1;
  /// What speaks of this one instead, in that column's heading or in a remark. A dash starts a
  /// word.
  std::string cues = {};
};

/// Whether the text holds any of a column's cues.
bool speaks_of(const ColumnSpec& column, std::string_view text);

/// From 1: a last resort, an alias, the column's proper name.
int rank_of_name(const ColumnSpec& column, std::string_view name);

using Schema = std::vector<ColumnSpec>;

/// A schema that requires nothing is that of a list of cases, whose rows need hold no numbers.
inline bool is_list(const Schema& schema) {
  return std::ranges::none_of(schema, &ColumnSpec::required);
}

/// What a column holds in the first rows of data. The first four go with a Row's w, d, t and u.
enum class Content { text, dates, times, units, numbers, rising_numbers, classes };

struct Heading {
  std::string text;  ///< As the file has it; empty if it has no header.
  std::string name;  ///< Without its unit.
  std::string unit = {};
  size_t unit_line = 0;
  int spec = -1;  ///< Its place in the schema; −1 for an extra column.
  Content content = Content::text;
  bool is_chosen = false;  ///< Whether the user gave it its place, or said that it has none.

  [[nodiscard]] bool is_spare() const { return spec < 0 && !is_chosen; }
  [[nodiscard]] bool holds_numbers() const { return content >= Content::numbers; }
};

/// Tells which of a schema's columns a heading names.
class ColumnNames {
 public:
  explicit ColumnNames(const Schema& schema);

  /// −1 if it names none.
  [[nodiscard]] int spec_of(std::string_view name) const;
  [[nodiscard]] Heading heading(const std::string& text, size_t line) const;
  [[nodiscard]] bool is_numeric(int spec) const { return spec >= 0 && schema_[spec].dimension; }

  std::vector<int> required;
  bool has_clock = false;  ///< Whether the table is a record in time.

 private:
  const Schema& schema_;
  std::map<std::string, int> specs_;
};

}  // namespace weldcrack::apps
