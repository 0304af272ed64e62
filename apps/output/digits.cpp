#include "apps/output/digits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace weldcrack::apps {

std::string round_text(double value, int digits) {
  if (!std::isnormal(value) || std::abs(value) >= 1e12 || std::abs(value) < 1e-4)
    return fmt::format("{:.{}g}", value, digits);
  const double rounded = std::stod(fmt::format("{:.{}e}", value, digits - 1));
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

}  // namespace weldcrack::apps
