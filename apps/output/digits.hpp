#pragma once

#include <string>

namespace weldcrack::apps {

/// To this many digits, in plain figures with thousands apart: 42,700,000 or 0.0762.
std::string round_text(double value, int digits = 3);

/// The same, never above the value: for a margin, which must not look larger than it is.
std::string round_down_text(double value, int digits = 3);

/// The same, never below the value: for an error.
std::string round_up_text(double value, int digits = 3);

/// A whole number as a superscript, and as a subscript.
std::string raised_digits(int number);
std::string lowered_digits(int number);

/// As a column's format, it asks for round_down_text.
constexpr const char* round_figure = "round";

}  // namespace weldcrack::apps
