#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string_view>

#include "core/input_error.hpp"
#include "core/messages.hpp"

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

/// The same, with what is allowed as a format and its values.
template <class Value, class First, class... Rest>
[[noreturn]] void reject(std::string_view key, const Value& value,
                         fmt::format_string<First, Rest...> allowed, First&& first,
                         Rest&&... rest) {
  reject(key, value, fmt::format(allowed, std::forward<First>(first), std::forward<Rest>(rest)...));
}

/// Adds a warning or a note about a key.
template <class... Values>
void say(Messages& messages, std::string_view key, fmt::format_string<Values...> text,
         Values&&... values) {
  messages.emplace_back(key, fmt::format(text, std::forward<Values>(values)...));
}

/// For two keys that say the same thing.
inline void forbid_both(std::string_view key, std::string_view other, bool are_both_given) {
  if (are_both_given)
    throw InputError(key, fmt::format("{} and {} are both given; give one of them", key, other));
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
