#include "sif/published/categories.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/life/sn_fit.hpp"
#include "sif/plane/options.hpp"
#include "sif/questions/answers.hpp"

namespace weldcrack::assessment {
namespace {

struct Detail {
  std::optional<int> category;
  double stress = 1;  ///< The one that it is checked on, over the nominal stress.
};

/// The code's details are sound welds in line, under tension, in air.
Detail detail_of(const JointRequest& request, life::Environment environment) {
  using enum mesh::JointType;
  const mesh::Joint& joint = request.joint;
  if (sif::end_load(request.options).bending != 0 || joint.profile || joint.undercut > 0 ||
      environment != life::Environment::air)
    return {};
  if (mesh::is_root(joint)) {
    if (joint.type != cruciform_lc || joint.penetration_percent != 0) return {};
    const double throat = mesh::throat_left(joint, mesh::unfused_length(joint));
    return {published::eurocode_root, joint.thickness / (2 * throat)};
  }
  const double mm = request.units.mm();
  if (joint.type == stiffener || joint.type == cruciform_nlc)
    return {published::eurocode_attachment((joint.attachment_thickness + 2 * joint.leg_main) / mm)};
  // Above 25 mm the code lowers a butt's category for its thickness.
  if (joint.type != butt || joint.back_cap_width == 0 || joint.penetration_percent < 100 ||
      joint.thickness > 25 * mm)
    return {};
  return {published::eurocode_butt(
      std::max(joint.cap_height / joint.cap_width, joint.back_cap_height / joint.back_cap_width) -
      1e-12)};
}

/// By Miner's sum. `scale` gives the ranges in MPa.
std::optional<double> eurocode_life(int category, const std::vector<life::Level>& levels,
                                    double scale) {
  if (scale * life::largest_range(levels) <= published::eurocode_range(category, 5e6))
    return std::nullopt;
  double damage = 0;
  for (const life::Level& level : levels)
    damage += level.count * published::eurocode_damage(category, scale * level.range);
  return life::total_count(levels) / damage;
}

}  // namespace

std::optional<Categories> categories_of(const Study& study, const Site& site,
                                        const CrackLife& life) {
  const JointRequest& request = site.model;
  const double cycles = life.cycles.value_or(0);
  if (cycles <= 0 || share_of_steels_k(request.options, study.units) < 1) return std::nullopt;
  const std::vector<life::Level> levels = cycles_of(study.loading);
  const double range = life::equivalent_range(levels, 3) * std::cbrt(cycles / 2e6);
  const life::SnFit line{std::log10(2e6 * std::pow(range, 3)), 3, 0, 0};
  Categories found{range, {}, {}, {}, {}};
  found.aashto = life::aashto_category_met(line, range, range, request.units.ksi());
  found.eurocode = life::eurocode_category_met(line, range, range, request.units.mpa());
  if (!site.has_joint()) return found;
  const Detail detail = detail_of(request, study.environment);
  found.detail = detail.category;
  if (detail.category)
    found.detail_cycles =
        eurocode_life(*detail.category, levels, detail.stress / request.units.mpa());
  return found;
}

}  // namespace weldcrack::assessment
