#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string_view>

#include "core/input_error.hpp"

namespace weldcrack {

[[noreturn]] inline void reject(std::string_view key, double value, std::string_view allowed) {
  throw InputError(key, fmt::format("{} = {:.10g}: {}", key, value, allowed));
}

/// For a key whose value is a word.
[[noreturn]] inline void reject(std::string_view key, std::string_view value,
                                std::string_view allowed) {
  throw InputError(key, fmt::format("{} = {}: {}", key, value, allowed));
}

/// For a key that is at fault whatever its value.
[[noreturn]] inline void reject(std::string_view key, std::string_view why) {
  throw InputError(key, fmt::format("{}: {}", key, why));
}

inline void require_positive(std::string_view key, double value) {
  if (!std::isfinite(value) || value <= 0) reject(key, value, "must be finite and above 0");
}

/// Both ends are allowed, to within rounding.
inline void require_within(std::string_view key, double value, double low, double high,
                           std::string_view why = "") {
  constexpr double slack = 1e-9;
  if (!(value >= low - slack * std::abs(low) && value <= high + slack * std::abs(high))) {
    reject(key, value, fmt::format("must be from {:.6g} to {:.6g}{}", low, high, why));
  }
}

}  // namespace weldcrack
