#pragma once

#include <cmath>
#include <numbers>

namespace weldcrack::sif {

inline double root_pi(double a) { return std::sqrt(std::numbers::pi * a); }

/// √sec(πx/2), the finite-width factor.
inline double secant_correction(double x) {
  return 1 / std::sqrt(std::abs(std::cos(std::numbers::pi * x / 2)));
}

/// ln(a/(reach − a)), and its inverse. Even steps in it follow K's power laws at both ends of a
/// path.
inline double stretched(double a, double reach) { return std::log(a / (reach - a)); }
inline double unstretched(double place, double reach) { return reach / (1 + std::exp(-place)); }

}  // namespace weldcrack::sif
