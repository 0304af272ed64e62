#include "sif/plane/fields.hpp"

#include "fem/stresses.hpp"
#include "sif/plane/interaction.hpp"
#include "sif/plane/options.hpp"
#include "sif/plane/toe_stress.hpp"

namespace weldcrack::sif {

fem::Field scaled_field(mesh::Mesh mesh, fem::NodalField displacements, const Model& model,
                        const mesh::Joint& joint, const Options& options) {
  const mesh::Outline& outline = model.outline;
  fem::Field field{std::move(mesh), std::move(displacements), {}, {}};
  for (const mesh::Element& element : field.mesh.elements)
    field.regions.push_back(static_cast<int>(outline.part_at(field.mesh.centroid(element))));

  for (Point& node : field.mesh.nodes) node = joint.thickness * (node + outline.origin);
  const double stretch = options.stress * joint.thickness / options.material.youngs_modulus;
  for (Point& displacement : field.displacements) displacement = stretch * displacement;
  field.stresses = fem::nodal_stresses(field.mesh, options.material, field.displacements);
  return field;
}

fem::Field field_on(mesh::Mesh mesh, const Model& model, const mesh::Joint& joint,
                    const Options& options) {
  fem::NodalField forces = end_forces(mesh, model.outline, end_load(options));
  if (options.profile) {
    const PathLoad load = path_load(*options.profile, joint.thickness, options.stress);
    forces = fem::face_forces(mesh, load.stress, load.kinks);
  }
  fem::NodalField displacements = solve_once(mesh, model.material, forces);
  return scaled_field(std::move(mesh), std::move(displacements), model, joint, options);
}

fem::Field joint_field(const Model& model, const mesh::Joint& joint, const Options& options,
                       std::optional<double> a_over_w) {
  const mesh::Outline& outline = model.outline;
  return field_on(a_over_w ? mesh::tip_mesh(outline, solved_length(outline, *a_over_w),
                                            tip_density(options.accuracy), true)
                           : mesh::stress_mesh(outline, stress_resolution(1),
                                               deepest_stress(outline), 0.1, true),
                  model, joint, options);
}

fem::Field coarse_field(const Model& model, const mesh::Joint& joint, const Options& options,
                        std::optional<double> a_over_w) {
  if (!a_over_w) return joint_field(model, joint, options, {});
  // Any coarser, and the edges of the colour bands turn visibly ragged.
  constexpr mesh::TipDensity density{0.02, 0.2, {0.28, 0.12}};
  return field_on(mesh::tip_mesh(model.outline, solved_length(model.outline, *a_over_w), density),
                  model, joint, options);
}

}  // namespace weldcrack::sif
