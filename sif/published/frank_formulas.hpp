#pragma once

#include <array>

/// The closed forms of Frank's dissertation (1971), as printed. x is a/w′.
namespace weldcrack::published {

/// Harrison's estimate for a root crack (Frank's Eqs. 21 and 22): K/σ.
double harrison_eq21(double thickness, double leg, double a);

/// Frank's Eqs. 25 and 26: C₁ and C₂ in powers of H/Tp, for equal legs and equal plates.
inline constexpr std::array frank_eq25{0.52807, 3.2872, -4.3610, 3.6958, -1.8745, 0.41495};
inline constexpr std::array frank_eq26{0.21800, 2.7173, -10.171, 13.122, -7.7546, 1.7827};
constexpr double frank_least_leg_ratio = 0.2;
constexpr double frank_most_leg_ratio = 1.2;

/// Frank's Eq. 28: K/σ of a root crack.
double frank_eq28(double thickness, double leg, double a);

/// Frank's Eq. 31: λ_T of a fully fused 45° weld, in powers of x.
inline constexpr std::array frank_eq31{2.164, -6.196, 17.09, -20.10, 8.842};
/// Frank's Eq. 36: λ_T / λ̄_T, in powers of x.
inline constexpr std::array frank_eq36{1.0, -2.862, 7.897, -9.288, 4.086};
/// His formulas were fitted up to this x.
constexpr double frank_most_x = 0.7;

/// Frank's Eq. 37: K/σ of a toe crack.
double frank_eq37(double lambda_bar, double w_prime, double a);

}  // namespace weldcrack::published
