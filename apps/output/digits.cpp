#include "apps/output/digits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/input/names.hpp"
#include "core/digits.hpp"

namespace weldcrack::apps {

std::string round_text(double value, int digits) {
  if (!std::isnormal(value) || std::abs(value) >= 1e12 || std::abs(value) < 1e-4)
    return fmt::format("{:.{}g}", value, digits);
  const double rounded = to_digits(value, digits);
  const int power = static_cast<int>(std::floor(std::log10(std::abs(rounded)) + 1e-12));
  std::string text = fmt::format("{:.{}f}", std::abs(rounded), std::max(digits - 1 - power, 0));
  for (int place = power - 2; place > 0; place -= 3) text.insert(place, ",");
  return (value < 0 ? "-" : "") + text;
}

std::string round_down_text(double value, int digits) {
  if (!std::isnormal(value)) return round_text(value, digits);
  const double step = std::pow(10, std::floor(std::log10(std::abs(value))) - digits + 1);
  return round_text(step * std::floor(value / step + 1e-9), digits);
}

std::string round_up_text(double value, int digits) {
  if (!std::isnormal(value)) return round_text(value, digits);
  const std::string negated = round_down_text(-value, digits);
  return value > 0 ? negated.substr(1) : "-" + negated;
}

std::string raised_digits(int number) {
  return replaced(std::to_string(number), "-=⁻|0=⁰|1=¹|2=²|3=³|4=⁴|5=⁵|6=⁶|7=⁷|8=⁸|9=⁹");
}

std::string lowered_digits(int number) {
  return replaced(std::to_string(number), "-=₋|0=₀|1=₁|2=₂|3=₃|4=₄|5=₅|6=₆|7=₇|8=₈|9=₉");
}

}  // namespace weldcrack::apps
