#include "sif/life/surface_crack.hpp"

#include <algorithm>
#include <numbers>

namespace weldcrack::life {

using std::numbers::pi;

double weight_by_length(double excess) {
  // The plate beside a long flaw restrains it in proportion to 1/c, and less than that nearer in.
  // So a weight that is linear in 1/c errs on the safe side. It ends early, to save the solve.
  constexpr double negligible = 0.02;
  return std::clamp((1 / excess - negligible) / (1 - negligible), 0.0, 1.0);
}

double weight_by_width(double share, double from) {
  return std::clamp((joined_share - share) / (joined_share - from), 0.0, 1.0);
}

double half_length(const Shape& shape, double a) {
  return shape.front == Front::albrecht_fisher
             ? published::albrecht_fisher_half_length(a, shape.inch)
             : a / shape.aspect;
}

double SurfaceCrack::longest() const {
  return source_.solid ? joined_share * shape_.pitch / 2 : unlimited;
}

SolidK SurfaceCrack::solid_k(double a, double c) const {
  // An integrator's trial steps run past the end.
  a = std::clamp(a, source_.least, source_.most);
  c = std::min(c, longest());
  const double solved = c * source_.least_aspect <= a ? c : a / source_.least_aspect;
  const SolidK k = source_.solid(a, solved, shape_.pitch);
  const double edges = section_.edges.on_ellipse(a, solved, section_.width);
  // Its ends race over the last tenth of the width, where they meet the edges.
  const double weight = weight_by_length(c / solved) * weight_by_width(2 * c / section_.width, 0.9);
  double deepest = edges * k.deepest;
  if (weight < 1)
    deepest =
        std::lerp(section_.edges.on_stress(section_.width) * source_.straight(a), deepest, weight);
  return {deepest, edges * k.lengthening, k.error};
}

double SurfaceCrack::deepest(double a, double c) const {
  if (source_.solid) return solid_k(a, c).deepest;
  if (uses_newman_raju(source_, shape_.front)) return newman_raju_k(a, c, pi / 2, a);
  return magnification(a).tension * published::albrecht_fisher_eq8(a / c, a / section_.thickness) *
         std::sqrt(pi * a);
}

Pair SurfaceCrack::growing(double a, double c) const {
  if (source_.solid) {
    const SolidK k = solid_k(a, c);
    return {k.deepest, k.lengthening};
  }
  // The ends stay in the toe's stress peak. BS 7910 takes their M_k at a depth of 0.15 mm.
  return {deepest(a, c), newman_raju_k(a, c, 0, std::min(a, 0.15 / 25.4 * shape_.inch))};
}

PlateFactors SurfaceCrack::magnification(double a) const {
  return source_.magnification(std::clamp(a, source_.least, source_.most));
}

double SurfaceCrack::newman_raju_k(double a, double c, double phi, double toe_depth) const {
  const PlateFactors plain = published::newman_raju(a, c, section_.thickness, section_.width, phi);
  const PlateFactors weld = magnification(toe_depth);
  return section_.edges.on_stress(section_.width) *
         (section_.tension * weld.tension * plain.tension +
          section_.bending * weld.bending * plain.bending) *
         std::sqrt(pi * a);
}

}  // namespace weldcrack::life
