#include "apps/input/units.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>
#include <unordered_map>
#include <vector>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

struct Unit {
  Dimension dimension;
  double size;        ///< In mm, MPa, MPa√mm, degrees, percent, cycles, strain or seconds.
  const char* names;  ///< Between commas. The first is the one that messages use.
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
      {foreign, 1,
       "N, kN, MN, lbf, kip, kips, Nm, N-m, kNm, kN-m, V, volts, mV, mV/V, bar, kgf/mm2, kg/mm2, "
       "kgf/cm2, kg/cm2, tsi, tonf, kgf, hbar, atm"}};
  return units;
}

/// What is left of a unit once the many ways to type it are folded together.
std::string spelling(std::string_view unit) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 9> folded{
      {{"µ", "u"},
       {"μ", "u"},
       {"²", "2"},
       {"½", "1/2"},
       {"√", "sqrt"},
       {"·", ""},
       {"⋅", ""},
       {"×", "x"},
       {"\\", "/"}}};
  std::string result;
  while (!unit.empty()) {
    const auto* const fold =
        std::ranges::find_if(folded, [&](const auto& f) { return unit.starts_with(f.first); });
    const char c = unit[0];
    if (fold != folded.end()) {
      result += fold->second;
    } else if (std::string_view(" ()*^._").find(c) == std::string_view::npos) {
      result += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    unit.remove_prefix(fold == folded.end() ? 1 : fold->first.size());
  }
  return result;
}

const Unit* find_unit(std::string_view text) {
  static const auto index = [] {
    std::unordered_map<std::string, const Unit*> map;
    for (const Unit& unit : known_units()) {
      for (const std::string& name : split(unit.names, ',')) map[spelling(name)] = &unit;
    }
    return map;
  }();
  // Without its caret, 10^3 would be the number 103.
  if (text.size() > 40 || text.find_first_not_of("0123456789-. ") == std::string_view::npos)
    return nullptr;
  const auto found = index.find(spelling(text));
  return found == index.end() ? nullptr : found->second;
}

/// Letters such as C and J name other things in a logger's file, so these are not among its units.
struct KeyUnit : Unit {
  double zero = 0;  ///< Its reading at 0 J, 0 °C or 0 years.
};

std::span<const KeyUnit> key_units() {
  using enum Dimension;
  static constexpr std::array<KeyUnit, 6> units{
      {{{energy, 1, "J, joule, joules, Nm"}},
       {{energy, 1.3558179483314, "ft-lbf, ft-lb, ft-lbs, ft lbf, ft lb, ft lbs"}},
       {{temperature, 1, "°C, C, degC, ℃, ºC, celsius"}},
       {{temperature, 1 / 1.8, "°F, F, degF, ℉, ºF, fahrenheit"}, 32},
       {{years, 1, "years, year, yr, yrs, y, a"}},
       {{years, 1.0 / 12, "months, month"}}}};
  return units;
}

bool is_named(const KeyUnit& unit, std::string_view text) {
  return std::ranges::count(split(unit.names, ','), spelling(text), spelling) > 0;
}

const KeyUnit& key_unit(std::string_view text, Dimension dimension) {
  std::vector<std::string> allowed;
  for (const KeyUnit& unit : key_units()) {
    if (unit.dimension != dimension) continue;
    if (text.empty() || is_named(unit, text)) return unit;
    allowed.push_back(split(unit.names, ',')[0]);
  }
  throw InputError(
      fmt::format("the unit {} is not one of {}", shown(text), fmt::join(allowed, ", ")));
}

}  // namespace

std::string Units::label(Dimension dimension) const {
  switch (dimension) {
    case Dimension::length: return name();
    case Dimension::stress: return stress_unit();
    case Dimension::intensity: return k_unit();
    case Dimension::angle: return "deg";
    case Dimension::percent: return "%";
    case Dimension::cycles: return "cycles";
    case Dimension::strain: return "strain";
    case Dimension::time: return "s";
    case Dimension::energy: return "J";
    case Dimension::temperature: return "°C";
    case Dimension::years: return "years";
    default: return "";
  }
}

double Units::factor(std::string_view unit, Dimension dimension) const {
  if (unit.empty()) return 1;
  if (dimension > Dimension::foreign) return key_unit(unit, dimension).size;
  const Unit* const found = find_unit(unit);
  if (found != nullptr && found->dimension == dimension) {
    return found->size / find_unit(label(dimension))->size;
  }
  std::vector<std::string> allowed;
  for (const Unit& known : known_units()) {
    if (known.dimension == dimension) allowed.push_back(split(known.names, ',')[0]);
  }
  if (allowed.empty()) throw InputError(fmt::format("it takes no unit, but has {}", shown(unit)));
  throw InputError(
      fmt::format("the unit {} is not one of {}", shown(unit), fmt::join(allowed, ", ")));
}

double Units::convert(const Quantity& quantity, Dimension dimension) const {
  const double scale = factor(quantity.unit, dimension);
  const double zero = dimension > Dimension::foreign ? key_unit(quantity.unit, dimension).zero : 0;
  return scale == 1 ? quantity.value : tidied((quantity.value - zero) * scale);
}

std::optional<Dimension> dimension_of(std::string_view unit) {
  const Unit* const found = find_unit(unit);
  return found == nullptr ? std::nullopt : std::optional(found->dimension);
}

bool is_unit_of(std::string_view unit, Dimension dimension) {
  return dimension_of(unit) == dimension ||
         std::ranges::any_of(key_units(), [&](const KeyUnit& own) {
           return own.dimension == dimension && is_named(own, unit);
         });
}

bool same_unit(std::string_view one, std::string_view other) {
  return one == other || (find_unit(one) != nullptr && find_unit(one) == find_unit(other));
}

double tidied(double value) { return std::strtod(fmt::format("{:.14g}", value).c_str(), nullptr); }

}  // namespace weldcrack::apps
