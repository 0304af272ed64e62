#pragma once

#include "apps/input/number.hpp"
#include "core/unit_system.hpp"

namespace weldcrack::apps {

/// `foreign` is for units that files hold and no input takes, such as a force or a voltage. Only
/// keys have those that follow it, which are the same in both systems.
enum class Dimension {
  none,
  length,
  stress,
  intensity,
  angle,
  percent,
  cycles,
  strain,
  time,
  foreign,
  energy,
  temperature,
  years
};

/// A unit system, with the conversions into it.
class Units : public UnitSystem {
 public:
  explicit Units(bool in_inches = false) : UnitSystem{in_inches} {}

  [[nodiscard]] std::string name() const { return length_unit(); }
  [[nodiscard]] std::string label(Dimension dimension) const;

  /// How many of this system's units make one `unit`; 1 for no unit. Throws InputError for a unit
  /// that the dimension does not have.
  [[nodiscard]] double factor(std::string_view unit, Dimension dimension) const;

  /// In this system's units, rounded so that 5/8 in is exactly 15.875 mm.
  [[nodiscard]] double convert(const Quantity& quantity, Dimension dimension) const;
};

inline bool differs_by_system(Dimension dimension) {
  return Units(false).label(dimension) != Units(true).label(dimension);
}

/// The usual spelling of each unit of a dimension.
std::vector<std::string> unit_names(Dimension dimension);

/// Nothing if the text is no known unit.
std::optional<Dimension> dimension_of(std::string_view unit);

/// These two also take a name that is a unit only where one is expected, such as F or J.
bool is_unit(std::string_view text);
bool is_unit_of(std::string_view unit, Dimension dimension);

/// Whether two spellings name one unit.
bool same_unit(std::string_view one, std::string_view other);

/// Rounds away the last binary digits that arithmetic leaves, so that 0.1 + 0.2 prints as 0.3.
double tidied(double value);

}  // namespace weldcrack::apps
