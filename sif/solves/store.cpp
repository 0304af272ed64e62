#include "sif/solves/store.hpp"

#include "mesh/joint_traits.hpp"
#include "mesh/profile.hpp"
#include "mesh/section.hpp"
#include "mesh/whole_section.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/paths/unit_curve.hpp"
#include "sif/plane/frank_method.hpp"

namespace weldcrack::assessment {

JointShape::JointShape(const mesh::Joint& joint, const sif::Options& options)
    : model(joint.type, joint.crack, joint.back_face == mesh::BackFace::held,
            joint.toe_cracks == mesh::ToeCracks::one, joint.starts_at_far_face),
      settings(options.load, options.material.plane, options.accuracy) {
  mesh::Joint unit = mesh::unit_joint(joint);
  numbers = {unit.penetration_percent, mesh::crack_angle(unit), options.bending_ratio,
             options.material.poisson,
             sif::is_free(options) ? sif::free_from(joint, options) / joint.thickness : -1};
  for (const double* size : mesh::dimensions_of(unit)) numbers.push_back(*size);
  if (unit.section) drawing = unit.section->key;
  if (unit.profile) drawing = mesh::key_of(unit.profile->curves);
}

Memo<void, SolveKey>& solve_store() {
  static Memo<void, SolveKey> store(96);
  return store;
}

std::shared_ptr<const sif::Model> shared_straight_model(const mesh::Joint& joint,
                                                        const sif::Options& options) {
  return stored({joint, options}, {},
                [&] { return sif::make_model(joint, options.material, sif::end_load(options)); });
}

std::shared_ptr<const sif::Model> shared_model(const mesh::Joint& joint,
                                               const sif::Options& options) {
  sif::validate(joint, options);
  auto straight = shared_straight_model(joint, options);
  if (!sif::is_free(options)) return straight;
  return stored({joint, options}, {},
                [&] { return sif::with_asked_path(*straight, joint, options); });
}

std::optional<sif::CrackPath> shared_crack_path(const mesh::Joint& joint,
                                                const sif::Options& options) {
  if (!sif::is_free(options)) return std::nullopt;
  const auto model = shared_model(joint, options);
  const std::optional<sif::PathEnding>& ending = model->ending;
  if (!ending) return std::nullopt;
  return sif::scaled(sif::crack_path_of(model->outline, *ending), joint.thickness);
}

std::shared_ptr<const sif::PathError> shared_path_error(const mesh::Joint& joint,
                                                        const sif::Options& options) {
  const auto model = shared_model(joint, options);
  return stored({joint, options}, {},
                [&] { return sif::PathError(*model, sif::end_load(options), options.accuracy); });
}

sif::CountedCurve shared_k_curve(const mesh::Joint& joint, const sif::Options& options) {
  sif::validate(joint, options);
  if (options.profile) {
    ++solve_count;
    return sif::scaled_curve(sif::unit_curve(joint, options), joint, options);
  }
  std::vector<double> details = options.at;
  details.push_back(static_cast<int>(options.method));
  details.push_back(options.element ? static_cast<int>(*options.element) : -1);
  details.push_back(options.mesh_size);
  details.push_back(options.finds_degree ? -1 : options.degree.value_or(0));
  return sif::scaled_curve(
      *stored_solve({joint, options}, details, [&] { return sif::unit_curve(joint, options); }),
      joint, options);
}

std::shared_ptr<const sif::DenseCurves> shared_dense_curves(const mesh::Joint& joint,
                                                            const sif::Options& options, Body body,
                                                            const sif::CurveSpan& span) {
  sif::Model model = *shared_model(joint, options);
  if (body == Body::bare && joint.type == mesh::JointType::plate) body = Body::as_modelled;
  return stored_solve(
      {joint, options}, {1.0 * static_cast<int>(body), span.least_x, span.most_x}, [&] {
        if (body == Body::whole) model.outline = mesh::unfolded(model.outline);
        if (body == Body::bare) model.outline = mesh::make_bare_outline(joint);
        const sif::EndLoad load = sif::end_load(options);
        return sif::dense_curves(model, load, mesh::can_bend(joint) || load.bending != 0,
                                 options.accuracy, span);
      });
}

double toe_stress_resolution(const mesh::Joint& joint, double shallowest) {
  return sif::stress_resolution(mesh::has_rounded_toe(joint) ? 1 : shallowest);
}

std::shared_ptr<const sif::ToeStress> shared_toe_stress(const mesh::Joint& joint,
                                                        const sif::Options& options,
                                                        double shallowest) {
  const auto model = shared_model(joint, options);
  const double resolution = toe_stress_resolution(joint, shallowest);
  return stored_solve({joint, options}, {resolution}, [&] {
    return sif::ToeStress(*model, sif::end_load(options), resolution, options.accuracy);
  });
}

double shared_element_stress(const mesh::Joint& joint, const sif::Options& options) {
  const auto model = shared_model(joint, options);
  return *stored_solve({joint, options}, {},
                       [&] { return sif::frank_element_stress(*model, sif::end_load(options)); });
}

std::shared_ptr<const sif::SurfaceSection> shared_section(const mesh::Joint& joint,
                                                          const sif::Options& options,
                                                          const sif::CrackRange& range,
                                                          sif::Resolution resolution,
                                                          double mesh_size) {
  const auto model = shared_model(joint, options);
  return stored_solve(
      {joint, options},
      {1.0 * static_cast<int>(resolution), mesh_size, range.least_depth, range.most_depth,
       range.least_half_length, range.most_half_length, range.buried ? 1.0 : 0.0},
      [&] {
        return sif::SurfaceSection(*model, sif::end_load(options), range, resolution, mesh_size);
      });
}

std::shared_ptr<const sif::SurfaceTable> shared_surface_table(const mesh::Joint& joint,
                                                              const sif::Options& options,
                                                              double shallowest, double pitch) {
  const double least = least_table_depth(shallowest);
  return *stored({joint, options}, {least, pitch}, [&] {
    const sif::CrackRange range = sif::grid_range(shared_model(joint, options)->outline, least);
    const bool coarse = options.accuracy == sif::Accuracy::normal;
    std::shared_ptr<const sif::SurfaceSection> section;
    // Every such life needs the straight front too, which a core would otherwise wait for.
    parallel_for(2, [&](size_t part) {
      if (part == 1) return static_cast<void>(shared_dense_curves(joint, options, Body::whole));
      section = shared_section(joint, options, range,
                               coarse ? sif::Resolution::table : sif::resolution_of(options));
    });
    return std::make_shared<const sif::SurfaceTable>(section, least, pitch);
  });
}

}  // namespace weldcrack::assessment
