#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace weldcrack {

template <class Enum>
struct Choice {
  Enum value;
  std::string_view name;
};

/// The names by which users know an enumeration's values.
template <class Enum>
inline constexpr std::array<Choice<Enum>, 0> choices{};

template <class Enum>
std::string_view name_of(Enum value) {
  static_assert(!choices<Enum>.empty());
  const auto found = std::ranges::find(choices<Enum>, value, &Choice<Enum>::value);
  return found == choices<Enum>.end() ? "?" : found->name;
}

}  // namespace weldcrack

/// Names an enumeration's values, as {enumerator, "name"}. Use it within namespace weldcrack.
#define WELDCRACK_CHOICES(Enum, ...)                   \
  template <>                                          \
  inline constexpr auto choices<Enum> = [] {           \
    using enum Enum;                                   \
    return std::to_array<Choice<Enum>>({__VA_ARGS__}); \
  }()
