#pragma once

#include "apps/input/units.hpp"

/// Finds the units in a column's heading, or in a line of text.
namespace weldcrack::apps {

struct NameAndUnit {
  std::string name;
  std::string unit = {};
  /// False where the unit may as well be part of the name, as in `gauge_in` or `plane_strain`.
  bool certain = false;
};

/// A heading's unit stands in brackets, as in `a [in]`, or is its last word: `a, in`, `a_in`,
/// `a/mm`, `depth in inches`. What stands in closing brackets counts even if it is no known unit.
NameAndUnit split_heading(const std::string& text);

/// The unit in a cell that holds nothing else: `ksi` or `[ksi]`. Empty for a dash.
std::string without_brackets(const std::string& cell);

/// A title, a comment or a logger's setting, divided into its units and its other words.
struct Remark {
  explicit Remark(std::string_view text, size_t on_line = 0);

  /// Whether it states nothing but units, as "All stresses in ksi" does. It may also use the words
  /// of a column's `name`.
  [[nodiscard]] bool states_only_units(std::string_view name) const;

  size_t line;
  std::vector<std::string> units;       ///< An unknown one too, if the line declares it as a unit.
  std::vector<std::string> quantities;  ///< The units that follow a number: "fy = 50 ksi".
  std::vector<std::string> words;       ///< Squashed.
};

}  // namespace weldcrack::apps
