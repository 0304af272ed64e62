#include "apps/input/units.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "apps/input/names.hpp"
#include "sif/life/named_laws.hpp"

namespace weldcrack::apps {
namespace {

using life::mm_per_inch;
using life::mpa_per_ksi;

struct Unit {
  Dimension dimension;
  double size;                     ///< In mm, MPa, MPa√mm, degrees, percent or cycles.
  std::vector<std::string> names;  ///< The first is the one that messages use.
};

const std::vector<Unit>& known_units() {
  using enum Dimension;
  static const std::vector<Unit> units{
      {length, 1, {"mm", "millimetres", "millimeters"}},
      {length, mm_per_inch, {"in", "inch", "inches", "\"", "″", "”"}},
      {length, 10, {"cm"}},
      {length, 1000, {"m"}},
      {length, 1e-3, {"um", "µm", "μm"}},
      {length, 12 * mm_per_inch, {"ft"}},
      {stress, 1, {"MPa", "N/mm2", "N/mm²"}},
      {stress, mpa_per_ksi, {"ksi"}},
      {stress, 1000, {"GPa", "kN/mm2", "kN/mm²"}},
      {stress, 1e-3, {"kPa"}},
      {stress, 1e-6, {"Pa"}},
      {stress, mpa_per_ksi / 1000, {"psi"}},
      {intensity, 1, {"MPa√mm", "MPa sqrt(mm)", "MPa mm^0.5", "N/mm^1.5", "N/mm^3/2"}},
      {intensity, std::sqrt(1000.0), {"MPa√m", "MPa sqrt(m)", "MPa m^0.5"}},
      {intensity, mpa_per_ksi * std::sqrt(mm_per_inch), {"ksi√in", "ksi sqrt(in)", "ksi in^0.5"}},
      {angle, 1, {"deg", "degrees", "°"}},
      {angle, 180 / std::numbers::pi, {"rad"}},
      {percent, 1, {"%", "percent"}},
      {cycles, 1, {"cycles"}},
      {cycles, 1e3, {"kcycles", "thousands", "x1000", "10^3", "x10^3"}},
      {cycles, 1e6, {"million", "millions", "10^6", "x10^6"}}};
  return units;
}

std::string spelling(std::string_view unit) {
  std::string result;
  for (const char c : unit) {
    if (std::string_view(" ()*^._").find(c) != std::string_view::npos) continue;
    result += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return result;
}

const Unit* find_unit(std::string_view text) {
  const std::string wanted = spelling(text);
  for (const Unit& unit : known_units()) {
    const auto matches = [&](const std::string& name) { return spelling(name) == wanted; };
    if (std::ranges::any_of(unit.names, matches)) return &unit;
  }
  return nullptr;
}

}  // namespace

std::string Units::label(Dimension dimension) const {
  switch (dimension) {
    case Dimension::length: return name();
    case Dimension::stress: return inches_ ? "ksi" : "MPa";
    case Dimension::intensity: return inches_ ? "ksi√in" : "MPa√mm";
    case Dimension::angle: return "deg";
    case Dimension::percent: return "%";
    case Dimension::cycles: return "cycles";
    default: return "";
  }
}

double Units::factor(std::string_view unit, Dimension dimension) const {
  if (unit.empty()) return 1;
  const Unit* const found = find_unit(unit);
  if (found != nullptr && found->dimension == dimension) {
    return found->size / find_unit(label(dimension))->size;
  }
  std::vector<std::string> allowed;
  for (const Unit& known : known_units()) {
    if (known.dimension == dimension) allowed.push_back(known.names[0]);
  }
  if (allowed.empty()) throw InputError(fmt::format("it takes no unit, but has {}", shown(unit)));
  throw InputError(
      fmt::format("the unit {} is not one of {}", shown(unit), fmt::join(allowed, ", ")));
}

double Units::convert(const Quantity& quantity, Dimension dimension) const {
  const double scale = factor(quantity.unit, dimension);
  return scale == 1 ? quantity.value : tidied(quantity.value * scale);
}

bool is_unit(std::string_view text) { return find_unit(text) != nullptr; }

double tidied(double value) { return std::strtod(fmt::format("{:.14g}", value).c_str(), nullptr); }

}  // namespace weldcrack::apps
