#pragma once

#include <string>

namespace weldcrack::apps {

/// To this many digits, in plain figures with thousands apart: 42,700,000 or 0.0762.
std::string round_text(double value, int digits = 3);

/// The same, never above the value: for a margin, which must not look larger than it is.
std::string round_down_text(double value, int digits = 3);

/// As a column's format, it asks for round_down_text.
constexpr const char* round_figure = "round";

}  // namespace weldcrack::apps
