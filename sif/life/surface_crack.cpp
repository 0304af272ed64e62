#include "sif/life/surface_crack.hpp"

#include <algorithm>
#include <numbers>

namespace weldcrack::life {

using std::numbers::pi;

double longest_half_length(double a, double pitch, double least_aspect) {
  return std::min(joined_share * pitch / 2, a / least_aspect * (1 + 1e-6));
}

double half_length(const Shape& shape, double a) {
  return shape.front == Front::albrecht_fisher
             ? published::albrecht_fisher_half_length(a, shape.inch)
             : a / shape.aspect;
}

double SurfaceCrack::longest(double a) const {
  return source_.solid ? longest_half_length(a, shape_.pitch, source_.least_aspect) : unlimited;
}

SolidK SurfaceCrack::solid_k(double a, double c) const {
  // An integrator's trial steps run past the end.
  c = std::min(c, longest(a));
  const SolidK k = source_.solid(std::clamp(a, source_.least, source_.most), c, shape_.pitch);
  const double edges = section_.edges.on_ellipse(a, c, section_.width);
  return {edges * k.deepest, edges * k.lengthening, k.error};
}

double SurfaceCrack::deepest(double a, double c) const {
  if (source_.solid) return solid_k(a, c).deepest;
  if (uses_newman_raju(source_, shape_.front)) return newman_raju_k(a, c, pi / 2, a);
  return magnification(a).tension * published::albrecht_fisher_eq8(a / c, a / section_.thickness) *
         std::sqrt(pi * a);
}

double SurfaceCrack::at_ends(double a, double c) const {
  if (source_.solid) return solid_k(a, c).lengthening;
  // The ends stay in the toe's stress peak. BS 7910 takes their M_k at a depth of 0.15 mm.
  return newman_raju_k(a, c, 0, std::min(a, 0.15 / 25.4 * shape_.inch));
}

PlateFactors SurfaceCrack::magnification(double a) const {
  return source_.magnification(std::clamp(a, source_.least, source_.most));
}

double SurfaceCrack::newman_raju_k(double a, double c, double phi, double toe_depth) const {
  const PlateFactors plain = published::newman_raju(a, c, section_.thickness, section_.width, phi);
  const PlateFactors weld = magnification(toe_depth);
  return (section_.tension * weld.tension * plain.tension +
          section_.bending * weld.bending * plain.bending) *
         std::sqrt(pi * a);
}

}  // namespace weldcrack::life
