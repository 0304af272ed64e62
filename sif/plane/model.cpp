#include "sif/plane/model.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

#include "core/phase_clock.hpp"
#include "fem/system.hpp"
#include "mesh/joint_meshes.hpp"

namespace weldcrack::sif {

namespace {

/// Bending is antisymmetric about mid-thickness. So a model that ends there is held along that
/// plane, where under tension it is held across it.
mesh::Outline supported_for(const EndLoad& load, mesh::Outline outline) {
  if (load.tension != 0 || !outline.mirrors_y) return outline;
  for (mesh::Curve& curve : outline.boundary)
    if (curve.side == mesh::Side::fixed_y) curve.side = mesh::Side::fixed_x;
  outline.standard = nullptr;  // That shape has the supports for tension.
  return outline;
}

}  // namespace

Model make_model(const mesh::Joint& joint, const fem::Material& material, const EndLoad& load) {
  Model model{supported_for(load, mesh::make_outline(joint)),
              {1, material.poisson, material.plane}};
  if (mesh::toe_arcs(model.outline).empty()) return model;
  const mesh::Mesh mesh = timed(Phase::meshing, [&] { return mesh::notch_mesh(model.outline); });
  const auto solution = solve_once(mesh, model.material, end_forces(mesh, model.outline, load));
  model.outline =
      supported_for(load, mesh::make_outline(joint, notch_peak(mesh, model, solution).share));
  return model;
}

fem::NodalField end_forces(const mesh::Mesh& mesh, const mesh::Outline& outline,
                           const EndLoad& load) {
  if (outline.is_users) return fem::traction_forces(mesh);
  return fem::boundary_forces(mesh, [&](Point p) {
    const double below_top = outline.plate_top - p.y;
    const double depth = outline.cracks_back_face ? 1 - below_top : below_top;
    return fem::Stress{load.tension + load.bending * (1 - 2 * depth), 0, 0};
  });
}

fem::NodalField solve_once(const mesh::Mesh& mesh, const fem::Material& material,
                           const fem::NodalField& forces) {
  return fem::System(mesh, material, fem::supports_of(mesh)).solve(forces);
}

fem::SurfaceStress notch_peak(const mesh::Mesh& mesh, const Model& model,
                              const fem::NodalField& solution) {
  const std::vector<fem::SurfaceStress> samples =
      fem::surface_stresses(mesh, model.material, solution, mesh::mouth_curves(model.outline));
  fem::SurfaceStress peak = std::ranges::max(samples, {}, &fem::SurfaceStress::stress);
  // A measured toe has a peak in each of its ripples, which a fit would smooth away.
  if (std::ranges::any_of(model.outline.boundary, &mesh::Curve::is_scanned)) return peak;
  // An arc's one peak is flat, so a smooth fit places it far better than the largest sample does.
  for (int pass = 0; pass < 3; ++pass) {
    const double width = 0.5 * std::clamp(std::min(peak.share, 1 - peak.share), 0.15, 0.3);
    Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
    Eigen::Vector4d right = Eigen::Vector4d::Zero();
    for (const fem::SurfaceStress& sample : samples) {
      const double x = (sample.share - peak.share) / width;
      const Eigen::Vector4d powers{1, x, x * x, x * x * x};
      normal += std::exp(-x * x) * powers * powers.transpose();
      right += std::exp(-x * x) * sample.stress * powers;
    }
    const Eigen::Vector4d c = normal.ldlt().solve(right);
    const double step = c[2] < 0 ? std::clamp(-c[1] / (2 * c[2]), -0.5, 0.5) : 0;
    peak = {c[0] + step * (c[1] + step * c[2]), std::clamp(peak.share + step * width, 0.05, 0.95)};
  }
  return peak;
}

}  // namespace weldcrack::sif
