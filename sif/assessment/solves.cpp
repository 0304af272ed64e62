#include "sif/assessment/solves.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mesh/joint_traits.hpp"
#include "mesh/profile.hpp"
#include "mesh/section.hpp"
#include "sif/frank_method.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {

std::string shape_key(const mesh::Joint& joint, const sif::Options& options) {
  const mesh::Joint unit = mesh::unit_joint(joint);
  return fmt::format(
      "{} {} {}",
      fmt::join(std::array{static_cast<int>(unit.type), static_cast<int>(unit.crack),
                           static_cast<int>(unit.back_face), static_cast<int>(unit.toe_cracks),
                           static_cast<int>(options.load), static_cast<int>(options.material.plane),
                           static_cast<int>(options.accuracy)},
                ""),
      fmt::join(std::array{unit.attachment_thickness, unit.attachment_length, unit.leg_main,
                           unit.leg_attachment, unit.penetration_percent, mesh::crack_angle(unit),
                           unit.toe_radius, options.material.poisson, options.bending_ratio,
                           unit.cap_width, unit.cap_height, unit.back_cap_width,
                           unit.back_cap_height, unit.undercut},
                " "),
      unit.section   ? unit.section->key
      : unit.profile ? mesh::key_of(unit.profile->curves)
                     : "");
}

std::shared_ptr<const sif::Model> shared_model(const mesh::Joint& joint,
                                               const sif::Options& options) {
  sif::validate(joint, options);
  static Memo<sif::Model> memo;
  return memo.get(shape_key(joint, options),
                  [&] { return sif::make_model(joint, options.material, sif::end_load(options)); });
}

sif::KCurve shared_k_curve(const mesh::Joint& joint, const sif::Options& options) {
  sif::validate(joint, options);
  if (options.profile) {
    ++solve_count;
    return sif::k_curve(joint, options);
  }
  const std::string key = fmt::format(
      "{} {} {} {}", shape_key(joint, options), static_cast<int>(options.method),
      options.element ? static_cast<int>(*options.element) : -1, fmt::join(options.at, " "));
  return sif::scaled_curve(*remembered(key, [&] { return sif::unit_curve(joint, options); }), joint,
                           options);
}

std::shared_ptr<const sif::DenseCurves> shared_dense_curves(const mesh::Joint& joint,
                                                            const sif::Options& options,
                                                            bool bare) {
  sif::Model model = *shared_model(joint, options);
  bare = bare && joint.type != mesh::JointType::plate;
  return remembered(shape_key(joint, options) + (bare ? " bare" : ""), [&] {
    if (bare) model.outline = mesh::make_bare_outline(joint);
    return sif::dense_curves(model, sif::end_load(options), mesh::can_bend(joint),
                             options.accuracy);
  });
}

std::shared_ptr<const sif::ToeStress> shared_toe_stress(const mesh::Joint& joint,
                                                        const sif::Options& options,
                                                        double shallowest) {
  const auto model = shared_model(joint, options);
  const double resolution = sif::stress_resolution(mesh::has_rounded_toe(joint) ? 1 : shallowest);
  return remembered(fmt::format("{} {}", shape_key(joint, options), resolution), [&] {
    return sif::ToeStress(*model, sif::end_load(options), resolution,
                          options.accuracy != sif::Accuracy::normal);
  });
}

double shared_element_stress(const mesh::Joint& joint, const sif::Options& options) {
  const auto model = shared_model(joint, options);
  return *remembered(shape_key(joint, options),
                     [&] { return sif::frank_element_stress(*model, sif::end_load(options)); });
}

}  // namespace weldcrack::assessment
