#include "sif/study/far_face.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/outline.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::assessment {
namespace {

/// The same site as it is seen from the far face. Where no crack can start at that, the flaw is
/// only mirrored in the wall.
Site turned_over(Site site) {
  mesh::Joint& joint = site.model.joint;
  joint.starts_at_far_face =
      !joint.starts_at_far_face && mesh::has_free_far_face(mesh::make_outline(joint));
  site.is_sized_from_far_face = !site.is_sized_from_far_face;
  site.ends_where_known = true;
  return site;
}

Site bent_backwards(const Site& site) {
  const sif::Options& options = site.model.options;
  const double ratio = options.bending_ratio - 2 * options.misalignment_ratio;
  // A model's bending always stretches its own cracked face.
  Site twin = ratio < 0 ? turned_over(site) : site;
  twin.model.options.bending_ratio = std::abs(ratio);
  twin.is_turned_twin = ratio < 0;
  say(twin.notes, "misalignment",
      "The misalignment is taken to stretch the far face, which is the worse.");
  return twin;
}

}  // namespace

mesh::Joint Site::shown_joint() const {
  return is_turned_twin ? turned_over(*this).model.joint : model.joint;
}

void add_far_faces(std::vector<Site>& sites, bool has_residual_profile) {
  const auto is_buried = [](const Site& site) { return site.sizes.measured.ligament.has_value(); };
  for (size_t i = 0, count = sites.size(); i < count; ++i) {
    if (is_buried(sites[i]) && sites[i].model.options.misalignment_ratio > 0)
      sites.push_back(bent_backwards(sites[i]));
  }
  for (Site& site : sites) {
    if (!is_buried(site)) continue;
    const mesh::Joint& joint = site.model.joint;
    // A plate's weld and its bending act the most at the cracked face.
    const bool is_bounded = mesh::cuts_loaded_plate(joint) && joint.back_cap_width == 0;
    if (is_bounded && !has_residual_profile) continue;
    Site far = turned_over(site);
    if (has_residual_profile || far.model.joint.starts_at_far_face != joint.starts_at_far_face)
      site.far_side = std::make_shared<const Site>(std::move(far));
  }
}

bool is_nearer_far_face(const AnyFlaw& flaw, const Room& room) {
  const auto* const buried = std::get_if<BuriedFlaw>(&flaw);
  return buried != nullptr && 2 * (buried->ligament + buried->a) > 1.001 * room.reach;
}

std::optional<sif::StressProfile> residual_profile_at(const Study& study, const Site& site) {
  const std::optional<sif::StressProfile>& given = study.failure.residual_profile;
  if (!given || !site.is_sized_from_far_face) return given;
  const double wall = mesh::reference_length(site.model.joint);
  std::vector<double> depths{0, wall};
  for (const double depth : given->depth)
    if (depth > 0 && depth < wall) depths.push_back(wall - depth);
  std::ranges::sort(depths);
  const sif::PathLoad load = sif::path_load(*given, 1, 1);
  sif::StressProfile turned{depths, {}, {}};
  for (const double depth : depths) {
    const fem::PathStress stress = load.stress(wall - depth);
    turned.normal.push_back(stress.normal);
    turned.shear.push_back(stress.shear);
  }
  return turned;
}

void explain_far_face(const BuriedFlaw& buried, const Site& site, const Room& room,
                      Messages& warnings, Messages& notes) {
  if (!is_nearer_far_face(buried, room) || skipped_stage(buried, room)) return;
  if (site.far_side) {
    say(notes, "ligament", "The flaw opens at the far face, and its depth then counts from there.");
  } else if (mesh::cuts_loaded_plate(site.model.joint)) {
    say(notes, "ligament",
        "The flaw opens at the far face. It is then taken as open at the cracked one, where the "
        "weld and any bending act the most.");
  } else {
    say(warnings, "ligament",
        "the flaw reaches a support, a gap or a plane of symmetry, where no crack can be started; "
        "it is then taken as open at the cracked face, which may be the milder");
  }
}

}  // namespace weldcrack::assessment
