#include "apps/input/units.hpp"

#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <numbers>
#include <unordered_map>
#include "core/digits.hpp"

namespace weldcrack::apps {
namespace {

struct Unit {
  Dimension dimension;
  /// In mm, MPa, MPa√mm, degrees, percent, cycles, strain, seconds, J, °C or years.
  double size;
  const char* names;  ///< Between commas. The first is the one that messages use.
  /// Names that mean other things too, and so count only where this dimension is expected.
  const char* loose_names = "";
  double zero = 0;  ///< Its reading at 0 °C.
};

const std::vector<Unit>& known_units() {
  using enum Dimension;
  static const std::vector<Unit> units{
      {length, 1, "mm, millimetres, millimeters"},
      {length, mm_per_inch, "in, inch, inches, \", ″, ”"},
      {length, 10, "cm"},
      {length, 1000, "m, metres, meters"},
      {length, 1e-3, "um, microns"},
      {length, 12 * mm_per_inch, "ft, feet"},
      {stress, 1, "MPa, N/mm2, N_mm2, N mm-2, MN/m2, megapascal, megapascals"},
      {stress, mpa_per_ksi, "ksi, kpsi, kip/in2, kips/in2"},
      {stress, 1000, "GPa, kN/mm2"},
      {stress, 10, "kN/cm2"},
      {stress, 1e-3, "kPa, kN/m2"},
      {stress, 1e-6, "Pa, N/m2, pascal, pascals"},
      {stress, mpa_per_ksi / 1000, "psi, lbf/in2, lb/in2"},
      {intensity, 1, "MPa√mm, MPa mm^0.5, MPa mm^1/2, N/mm^1.5, N/mm^3/2, N mm^-3/2, N mm^-1.5"},
      {intensity, std::sqrt(1000.0),
       "MPa√m, MPa m^0.5, MPa m^1/2, MPa-m^0.5, MPa-m^1/2, MN/m^1.5, MN/m^3/2"},
      {intensity, mpa_per_ksi * std::sqrt(mm_per_inch),
       "ksi√in, ksi in^0.5, ksi in^1/2, ksi-in^0.5, ksi-in^1/2"},
      {angle, 1, "deg, degrees, °"},
      {angle, 180 / std::numbers::pi, "rad"},
      {percent, 1, "%, percent"},
      {cycles, 1, "cycles"},
      {cycles, 1e3, "kcycles, thousands, x1000, 10^3, x10^3"},
      {cycles, 1e6, "million, millions, 10^6, x10^6"},
      {strain, 1, "strain, m/m, mm/mm, in/in, ε"},
      {strain, 1e-6,
       "microstrain, microstrains, micro-strain, um/m, um_m, ue, uε, uϵ, ueps, ustrain, u-strain, "
       "ustr, ust, uS, uin/in, microepsilon, ppm, 10^-6, x10^-6, 1e-6"},
      {strain, 1e-3, "mm/m, millistrain, mstrain, mε, ‰"},
      {strain, 1e-2, "% strain"},
      {time, 1, "s, sec, secs, second, seconds"},
      {time, 1e-3, "ms"},
      {time, 60, "min, minutes"},
      {time, 3600, "h, hours"},
      {energy, 1, "joules, joule", "J, Nm"},
      {energy, 1.3558179483314, "ft-lbf, ft-lb, ft-lbs, ft lbf, ft lb, ft lbs"},
      {temperature, 1, "°C, degC, ℃, ºC, celsius", "C"},
      {temperature, 1 / 1.8, "°F, degF, ℉, ºF, fahrenheit", "F", 32},
      {years, 1, "years, yrs", "year, yr, y, a"},
      {years, 1.0 / 12, "months", "month"},
      {foreign, 1,
       "N, kN, MN, lbf, kip, kips, Nm, N-m, kNm, kN-m, V, volts, mV, mV/V, bar, kgf/mm2, kg/mm2, "
       "kgf/cm2, kg/cm2, tsi, tonf, kgf, hbar, atm"}};
  return units;
}

/// What is left of a unit once the many ways to type it are folded together.
std::string spelling(std::string_view unit) {
  std::string result(unit);
  if (std::ranges::any_of(unit, [](signed char c) { return c < 0 || c == '\\'; }))
    result = replaced(result, "µ=u|μ=u|²=2|½=1/2|√=sqrt|·=|⋅=|×=x|\\=/");
  std::erase_if(result, [](char c) { return std::string_view(" ()*^._").find(c) != npos; });
  return in_capitals(result);
}

/// A loose name counts if it is of the `expected` dimension; with `none`, of any.
const Unit* find_unit(std::string_view text, std::optional<Dimension> expected = {}) {
  static const auto index = [] {
    std::array<std::unordered_map<std::string, const Unit*>, 2> maps;
    for (const Unit& unit : known_units()) {
      for (const std::string& name : split(unit.names, ',')) maps[0][spelling(name)] = &unit;
      for (const std::string& name : split(unit.loose_names, ',')) maps[1][spelling(name)] = &unit;
    }
    maps[1].erase("");
    return maps;
  }();
  // Without its caret, 10^3 would be the number 103.
  if (text.size() > 40 || text.find_first_not_of("0123456789-. ") == npos) return nullptr;
  const std::string name = spelling(text);
  if (const auto loose = index[1].find(name);
      loose != index[1].end() &&
      (expected == Dimension::none || expected == loose->second->dimension))
    return loose->second;
  const auto found = index[0].find(name);
  return found == index[0].end() ? nullptr : found->second;
}

}  // namespace

std::string Units::label(Dimension dimension) const {
  switch (dimension) {
    case Dimension::length: return name();
    case Dimension::stress: return stress_unit();
    case Dimension::intensity: return k_unit();
    case Dimension::energy: return "J";
    case Dimension::none:
    case Dimension::foreign: return "";
    default:
      return split(std::ranges::find(known_units(), dimension, &Unit::dimension)->names, ',')[0];
  }
}

double Units::factor(std::string_view unit, Dimension dimension) const {
  if (unit.empty()) return 1;
  if (is_unit_of(unit, dimension))
    return find_unit(unit, dimension)->size / find_unit(label(dimension), dimension)->size;
  const std::vector<std::string> allowed = unit_names(dimension);
  if (allowed.empty()) throw InputError(fmt::format("it takes no unit, but has {}", shown(unit)));
  throw InputError(
      fmt::format("the unit {} is not one of {}", shown(unit), fmt::join(allowed, ", ")));
}

double Units::convert(const Quantity& quantity, Dimension dimension) const {
  const double scale = factor(quantity.unit, dimension);
  if (scale == 1) return quantity.value;
  return tidied((quantity.value - find_unit(quantity.unit, dimension)->zero) * scale);
}

std::vector<std::string> unit_names(Dimension dimension) {
  std::vector<std::string> names;
  for (const Unit& known : known_units()) {
    if (known.dimension != dimension) continue;
    const std::string name = split(known.names, ',')[0];
    names.push_back(same_unit(name, Units().label(dimension)) ? Units().label(dimension) : name);
  }
  return names;
}

std::optional<Dimension> dimension_of(std::string_view unit) {
  const Unit* const found = find_unit(unit);
  return found == nullptr ? std::nullopt : std::optional(found->dimension);
}

bool is_unit(std::string_view text) { return find_unit(text, Dimension::none) != nullptr; }

bool is_unit_of(std::string_view unit, Dimension dimension) {
  const Unit* const found = find_unit(unit, dimension);
  return found != nullptr && found->dimension == dimension;
}

bool same_unit(std::string_view one, std::string_view other) {
  const Unit* const first = find_unit(one, Dimension::none);
  return one == other || (first != nullptr && first == find_unit(other, Dimension::none));
}

double tidied(double value) { return to_digits(value, 14); }

}  // namespace weldcrack::apps
