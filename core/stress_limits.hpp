#pragma once

#include <optional>

#include "core/require.hpp"
#include "core/unit_system.hpp"

/// The stresses that a metal can carry, for keys and files alike.
namespace weldcrack {

struct UnitDoubt {
  bool is_impossible;
  std::string reason;  ///< With the unit that would explain it.
};
/// For a stress or a range above 1,000 MPa, which is past the yield of the strongest structural
/// steel, S960. Above 5,000 MPa it is impossible.
inline std::optional<UnitDoubt> doubt_of_stress(double stress, UnitSystem units) {
  constexpr double strongest_steel = 1000;
  constexpr double strongest_metal = 5000;
  const double size = std::abs(stress) / units.mpa();
  if (size <= strongest_steel) return std::nullopt;
  const char* const likely = std::abs(stress) >= 1e6   ? "Pa"
                             : std::abs(stress) > 5000 ? "psi or kPa"
                             : units.inches            ? "MPa or microstrain"
                                                       : "microstrain or psi";
  if (size <= strongest_metal)
    return UnitDoubt{
        false,
        fmt::format("that is above the yield of any structural steel; is it in {}?", likely)};
  return UnitDoubt{
      true, fmt::format("no metal carries that stress (the limit is {:.4g}); it may be in {}",
                        strongest_metal * units.mpa(), likely)};
}

/// Throws InputError, naming the key, for an impossible stress, and warns of a doubtful one.
inline void check_stress(std::string_view key, double stress, UnitSystem units,
                         Messages& warnings) {
  const auto doubt = doubt_of_stress(stress, units);
  if (!doubt) return;
  const std::string message =
      fmt::format("{} = {:.5g} {}: {}", key, stress, units.stress_unit(), doubt->reason);
  if (doubt->is_impossible) throw InputError(key, message);
  add_new(warnings, {{key, message}});
}

}  // namespace weldcrack
