#include "sif/elliptic/free_edges.hpp"

#include <algorithm>
#include <numbers>

#include "mesh/joint_traits.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::sif {

FreeEdges::FreeEdges(const mesh::Joint& joint, const Options& options)
    : thickness_(mesh::wall_thickness(joint)) {
  const bool has_attachment = joint.section || mesh::kind_of(joint.type).weld == mesh::Weld::fillet;
  if (!has_attachment) return;
  // A tee's base is always bent, and an outline may be.
  const EndLoad load = mesh::cuts_loaded_plate(joint) ? end_load(options) : EndLoad{0, 1};
  // Both effects are Poisson's. These round shares of his ratio envelop the solid models.
  gain_when_wide_ = options.material.poisson * (load.tension / 10 + load.bending / 2) /
                    (load.tension + load.bending);
}

double FreeEdges::on_stress(double width) const {
  // In a narrow bar, the effect has died out before it reaches the toe.
  return std::isinf(width) ? 1 : 1 + gain_when_wide_ * std::min(1.0, width / (8 * thickness_));
}

double FreeEdges::on_ellipse(double a, double c, double width) const {
  if (std::isinf(width)) return 1;
  // For a through crack, free edges give Feddersen's secant and a row gives Westergaard's tangent.
  const double angle = std::numbers::pi * std::min(c / width, 0.5);
  const double when_through = std::sqrt(angle / std::sin(angle));
  // An ellipse pulls on the edges less, as it opens less: by a/Φ, where that crack opens by c.
  const double round = std::min(a / c, c / a);
  const double opening = std::min(a / c, 1.0) / std::sqrt(1 + 1.464 * std::pow(round, 1.65));
  return on_stress(width) * (1 + opening * (when_through - 1));
}

}  // namespace weldcrack::sif
