#pragma once

#include <array>

/// BS 7910's failure assessment diagram, Option 1, from public transcriptions of the standard.
/// A flaw is acceptable while Kr < f(Lr). Stresses are in MPa.
namespace weldcrack::published {

struct TensileProperties {
  double yield;
  double tensile;
  double modulus;
  bool has_plateau = false;  ///< Lüders' yielding, in place of a continuous curve.
};

/// Lr,max.
double collapse_ratio(const TensileProperties& steel);

/// f(Lr); 0 from Lr,max on.
double assessment_line(const TensileProperties& steel, double lr);

/// The share α of a section that a semi-elliptical flaw takes away. The width may be infinite.
double lost_share(double a, double c, double thickness, double width);

/// σref under a membrane and a bending stress. A `pinned` plate also bears the moment that the
/// flaw's offset sets up. Without bending and restrained, this is a through flaw's too. A
/// buried flaw has a `cover`: its thinner ligament, over the thickness.
double reference_stress(double membrane, double bending, double lost, bool pinned,
                        double cover = 0);

/// The range of χ = Ks Lr / Kp that ρ was made for.
constexpr double most_chi = 4;

/// ρ, which adds to Kr for the interplay of primary and secondary stress. Past χ = 5.2, where the
/// polynomial runs away, it keeps its value there.
double plasticity_correction(double chi, double lr);

/// The uniform residual stress of a weld, which the load relaxes; and after heat treatment.
double as_welded_residual(const TensileProperties& steel, double reference);
inline double relieved_residual(const TensileProperties& steel) { return 0.2 * steel.yield; }

/// The values of Lr at which a formula for Kr or the line changes: no load, where the residual
/// stress starts to relax, where ρ starts to fade, and yield.
inline std::array<double, 4> corners_of_line(const TensileProperties& steel) {
  return {1e-9, 0.4 * collapse_ratio(steel), 0.8, 1};
}

/// These four give Kmat in MPa√mm, from lengths in mm. The Charpy energy is in joules at the
/// service temperature, and `above_t0` is T − T₀ in °C. The cap bounds every estimate from Charpy
/// tests, in steels below most_yield_of_cap.
constexpr double most_yield_of_cap = 480;
double upper_shelf_cap(double energy);
double lower_shelf_toughness(double energy, double thickness);
double master_curve_toughness(double above_t0, double front_length, double probability);
double toughness_from_ctod(double ctod, const TensileProperties& steel, double poisson);

/// The 95% upper bound of T₀, from the temperature at which the Charpy energy is 27 J.
inline double t0_from_t27j(double t27j) { return t27j - 18 + 1.645 * 15; }

}  // namespace weldcrack::published
