#pragma once

/// K / (σ √(πa)) of cracks in a plain plate.
namespace weldcrack::published {

struct PlateFactors {
  double tension;
  double bending;
};

/// Newman and Raju's semi-elliptical surface crack of depth a and half-length c, at the angle φ
/// (π/2 at the deepest point, 0 at the surface). `width` may be infinite. Valid for a/t ≤ 0.8,
/// a/c ≤ 2 and 2c/width ≤ 0.5.
PlateFactors newman_raju(double a, double c, double thickness, double width, double phi);
constexpr double newman_raju_most_depth = 0.8;

/// BS 7910's buried ellipse in tension, at its point nearest to a face. It takes the flaw as
/// centred in a plate 2(a + ligament) thick. Valid for a ≤ c. `width` may be infinite.
double buried_flaw(double a, double c, double ligament, double width);

/// Albrecht and Fisher's Eq. 8: Irwin's surface crack with the secant correction, at its deepest
/// point. An aspect a/c of 0 is a straight front.
double albrecht_fisher_eq8(double aspect, double a_over_t);

/// Albrecht and Fisher's Eq. 7, b = 1.088 a^0.946, which holds in inches: the half-length.
/// `inch` is one inch in the units of a.
double albrecht_fisher_half_length(double a, double inch);

/// Tada's fits, good to about 1.5%: one edge crack in a strip that is free to bend, and two
/// opposite edge cracks. x is the cracked share of the section.
PlateFactors edge_crack(double x);
double double_edge_crack(double x);

}  // namespace weldcrack::published
