#include "sif/elliptic/free_edges.hpp"

#include <algorithm>
#include <numbers>

#include "mesh/joint_traits.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::sif {

FreeEdges::FreeEdges(const mesh::Joint& joint, const Options& options, bool is_width_open)
    : thickness_(mesh::wall_thickness(joint)) {
  const bool has_attachment = joint.section || mesh::kind_of(joint.type).weld == mesh::Weld::fillet;
  if (!has_attachment) return;
  // Both effects are Poisson's. These round shares of his ratio envelop the solid models.
  const double on_tension = options.material.poisson / 10;
  const double on_bending = options.material.poisson / 2;
  const EndLoad load = end_load(options);
  const double bent = load.bending / (load.tension + load.bending);
  // A tee's base is always bent, and an outline may be.
  gain_when_wide_ = std::lerp(on_tension, on_bending, mesh::cuts_loaded_plate(joint) ? bent : 1);
  gain_when_endless_ = is_width_open ? bent * on_bending : 0;
}

double FreeEdges::on_stress(double width) const {
  // In a narrow bar, the effect has died out before it reaches the toe.
  return 1 + (std::isinf(width) ? gain_when_endless_
                                : gain_when_wide_ * std::min(1.0, width / (8 * thickness_)));
}

double FreeEdges::on_ellipse(double a, double c, double width) const {
  if (std::isinf(width)) return on_stress(width);
  // For a through crack, free edges give Feddersen's secant and a row gives Westergaard's tangent.
  const double angle = std::numbers::pi * std::min(c / width, 0.5);
  const double when_through = std::sqrt(angle / std::sin(angle));
  // An ellipse pulls on the edges less, as it opens less: by a/Φ, where that crack opens by c.
  const double round = std::min(a / c, c / a);
  const double opening = std::min(a / c, 1.0) / std::sqrt(1 + 1.464 * std::pow(round, 1.65));
  return on_stress(width) * (1 + opening * (when_through - 1));
}

}  // namespace weldcrack::sif
