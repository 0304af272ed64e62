#pragma once

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace weldcrack {

/// The number that is read back when `value` is printed with so many significant digits.
inline double to_digits(double value, int digits) {
  const std::string text = fmt::format("{:.{}e}", value, digits - 1);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

/// The nearest multiple of the largest power of ten that is at most `step`.
inline double rounded_to(double value, double step) {
  const double unit = std::pow(10, std::floor(std::log10(step)));
  return to_digits(std::round(value / unit) * unit, 14);
}

}  // namespace weldcrack
