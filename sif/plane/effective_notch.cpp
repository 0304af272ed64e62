#include "sif/plane/effective_notch.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "mesh/joint_meshes.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/keyholes.hpp"
#include "mesh/whole_section.hpp"

namespace weldcrack::sif {
namespace {

/// The half or quarter that symmetry allows, or else the whole joint.
mesh::Outline uncracked_outline(mesh::Joint joint, const EndLoad& load) {
  if (mesh::is_cruciform(joint) && load.bending == 0) joint.toe_cracks = mesh::ToeCracks::all;
  mesh::Outline folded = mesh::make_outline(joint);
  const auto is_too_short = [&](const mesh::Curve& half_gap) {
    return 2 * half_gap.length() <
           mesh::least_gap_for_two_holes * joint.toe_radius / joint.thickness;
  };
  // A short gap's one hole would lie across the plane of symmetry.
  if (std::ranges::none_of(folded.gaps, is_too_short)) return folded;
  if (mesh::is_cruciform(joint)) joint.toe_cracks = mesh::ToeCracks::one;
  return mesh::unfolded(mesh::make_outline(joint));
}

}  // namespace

mesh::Joint with_reference_radius(mesh::Joint joint, double radius) {
  joint.crack = mesh::CrackType::toe;
  joint.crack_angle = 0;
  joint.toe_radius = radius;
  joint.undercut = 0;
  joint.profile = nullptr;
  if (mesh::is_cruciform(joint)) joint.toe_cracks = mesh::ToeCracks::one;
  return joint;
}

EffectiveNotch effective_notch(const mesh::Joint& joint, const fem::Material& material,
                               const EndLoad& load) {
  const double radius = joint.toe_radius;
  const mesh::Outline sharp_roots = uncracked_outline(joint, load);
  const auto outline = mesh::with_keyholes(sharp_roots, radius / joint.thickness);
  if (!outline) reject("notch-radius", radius, "a hole of this radius does not fit at the root");

  const Model model{*outline, {1, material.poisson, material.plane}};
  const mesh::Mesh mesh = mesh::notch_mesh(model.outline, true);
  const auto solution = solve_once(mesh, model.material, end_forces(mesh, model.outline, load));
  EffectiveNotch notch{notch_peak(mesh, model, solution).stress, {}};
  const std::vector holes(outline->boundary.begin() + std::ssize(sharp_roots.boundary),
                          outline->boundary.end());
  // Under a range of stress, compression counts as much as tension.
  for (const fem::SurfaceStress& sample :
       fem::surface_stresses(mesh, model.material, solution, holes))
    notch.root = std::max(notch.root.value_or(0), std::abs(sample.stress));
  return notch;
}

}  // namespace weldcrack::sif
