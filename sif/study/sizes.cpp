#include "sif/study/sizes.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/published/plate_formulas.hpp"
#include "sif/solves/load_shares.hpp"
#include "sif/solves/store.hpp"
#include "sif/study/far_face.hpp"

namespace weldcrack::assessment {

AnyFlaw Site::flaw() const { return flaw_of(sizes, model); }

std::optional<double> handbook_y(const BuriedFlaw& flaw, const Room& room,
                                 const JointRequest& joint) {
  if (sif::end_load(joint.options).bending != 0 || !mesh::cuts_loaded_plate(joint.joint) ||
      flaw.a > flaw.c || !doubt_of_width(flaw.c, room.width).empty())
    return std::nullopt;
  const double far = mesh::reference_length(joint.joint) - 2 * flaw.a - flaw.ligament;
  return published::buried_flaw(flaw.a, flaw.c, std::min(flaw.ligament, far), room.width);
}

double height_over_depth(const MeasuredFlaw& flaw, const mesh::Joint& joint) {
  const bool is_central =
      joint.crack == mesh::CrackType::centre ||
      (mesh::is_root(joint) && mesh::kind_of(joint.type).root_is_central(joint));
  return flaw.ligament || is_central ? 2 : 1;
}

std::optional<double> measured_depth(const MeasuredFlaw& flaw, const mesh::Joint& joint) {
  const std::optional<double> size = flaw.through ? flaw.length : flaw.height;
  if (!size) return std::nullopt;
  return *size / (flaw.through ? 2 : height_over_depth(flaw, joint));
}

double straight_depth(double height, const JointRequest& joint) {
  const double tips = height_over_depth({height}, joint.joint);
  const double wall = tips * mesh::reference_length(joint.joint);
  const double most = sif::most_asked_x(joint.options);
  require_within(
      "flaw-height", height, sif::least_a_over_w * wall, most * wall,
      fmt::format(" ({} to {} of the section's {:.6g})", sif::least_a_over_w, most, wall));
  return height / tips;
}

double gap_depth(const mesh::Joint& joint) {
  const double gap = mesh::unfused_length(joint);
  return gap > 0 ? std::max(gap, 1.001 * sif::least_a_over_w * mesh::reference_length(joint)) : 0;
}

std::pair<const char*, double> depth_key(const Flaw& flaw, const mesh::Joint& joint) {
  if (flaw.measured.through) return {"flaw-length", 2};
  if (flaw.measured.height) return {"flaw-height", height_over_depth(flaw.measured, joint)};
  return {"initial-depth", 1};
}

Flaw with_depth(Flaw flaw, double a, const mesh::Joint& joint) {
  flaw.initial_depth = a;
  MeasuredFlaw& measured = flaw.measured;
  if (measured.through) measured.length = 2 * a;
  if (measured.height) measured.height = a * height_over_depth(measured, joint);
  return flaw;
}

AnyFlaw flaw_of(const Flaw& flaw, const JointRequest& joint) {
  const MeasuredFlaw& measured = flaw.measured;
  const double a = measured_depth(measured, joint.joint).value_or(flaw.initial_depth.value_or(0));
  if (measured.through) return ThroughFlaw{a};
  if (flaw.shape == life::Front::albrecht_fisher)
    return SurfaceFlaw{a, published::albrecht_fisher_half_length(a, joint.units.inch())};
  if (!measured.length && !flaw.aspect) return StraightFlaw{a};
  const double c = measured.length ? *measured.length / 2 : a / flaw.aspect.value_or(1);
  if (measured.ligament) return BuriedFlaw{a, c, *measured.ligament};
  return SurfaceFlaw{a, c};
}

mesh::Joint joint_for(const MeasuredFlaw& flaw, mesh::Joint joint) {
  if ((flaw.ligament || flaw.through) && !joint.crack_angle) joint.crack_angle = 0;
  return joint;
}

void check_sizes(const Flaw& flaw, const mesh::Joint& joint) {
  const auto [height, length, ligament, through] = flaw.measured;
  if (height) require_positive("flaw-height", *height);
  if (length) require_positive("flaw-length", *length);
  if (ligament) require_within("ligament", *ligament, 0, 1e12);
  forbid_both("flaw-height", "initial-depth", height && flaw.initial_depth);
  forbid_both("flaw-length", "aspect", length && flaw.aspect);
  if (ligament && through) reject("ligament", *ligament, "crack = through has none; leave it out");
  if (ligament && !length && !flaw.aspect)
    throw MissingKey("flaw-length", "a buried flaw needs its length along the weld");
  if (flaw.width != HUGE_VAL) require_positive("width", flaw.width.value_or(1));
  if (through && !has_edges(flaw))
    throw MissingKey("width", "crack = through needs the plate's width");
  if (!(length || ligament || through) || mesh::starts_at_surface(joint)) return;
  reject(ligament ? "ligament" : "flaw-length",
         "this crack runs the whole length of the weld or plate; leave it out, or use crack = toe "
         "or edge, with ligament for a buried flaw");
}

void require_fit(const Flaw& flaw, const JointRequest& joint) {
  const MeasuredFlaw& measured = flaw.measured;
  const double a = depth_of(flaw_of(flaw, joint));
  const double length = measured_of(flaw_of(flaw, joint)).length.value_or(0);
  if (const double width = pitch_of(flaw);
      measured.through && length >= life::joined_share * width) {
    reject("flaw-length", length, "a through crack must be shorter than {:g} of the width, {:.6g}",
           life::joined_share, life::joined_share * width);
  }
  if (const double width = flaw.width.value_or(HUGE_VAL);
      (measured.length || measured.ligament) && length > width * (1 + 1e-9))
    reject("flaw-length", length, "must be at most the plate's width, {:.6g}", width);
  if (!measured.ligament) return;
  const double path = mesh::reference_length(joint.joint);
  if (2 * a >= path)
    reject("flaw-height", 2 * a, "must be below the wall's thickness, {:.6g}", path);
  if (*measured.ligament + 2 * a > path * (1 + 1e-9)) {
    reject("ligament", *measured.ligament,
           "a flaw {:.6g} high leaves at most {:.6g} of the wall's {:.6g}", 2 * a, path - 2 * a,
           path);
  }
}

void require_fit(const Site& site) {
  const mesh::Joint& joint = site.model.joint;
  if (site.k_model == KModel::table && !mesh::is_root(joint)) return;
  require_fit(site.sizes, site.model);
  if (site.place.is_through) return;
  const double depth = depth_of(site.flaw());
  const auto [key, scale] = depth_key(site.sizes, joint);
  const double whole = std::max(mesh::reference_length(joint), mesh::wall_thickness(joint));
  // A free path's length is known only once it is solved.
  if (depth >= whole && !sif::is_free(site.model.options))
    reject(key, scale * depth, "must be below the section's whole depth, {:.6g}", scale * whole);
  // The slack lets a printed length be typed back in.
  if (mesh::is_root(joint) && depth < 0.999 * mesh::unfused_length(joint)) {
    reject(key, scale * depth,
           "a root crack includes the unfused gap, which is {:.6g} long already at "
           "penetration-percent = {:g}; give at least that, leave it out, or give the true "
           "penetration",
           scale * mesh::unfused_length(joint), joint.penetration_percent);
  }
}

void require_room_in_row(double pitch, double length) {
  if (pitch > length * (1 + 1e-9)) return;
  reject("pitch", pitch,
         "must be above the crack's length 2c = {:.6g}; cracks that touch are a straight front",
         length);
}

Room room_of(const Flaw& flaw, const JointRequest& joint) {
  const JointRequest first = load_shares(joint)[0].model;
  const mesh::Joint& body = joint.joint;
  return {mesh::whole_wall_thickness(body),
          body.thickness *
              sif::buried_reach(shared_straight_model(first.joint, first.options)->outline),
          flaw.width.value_or(HUGE_VAL),
          pitch_of(flaw),
          {body, joint.options, !flaw.width}};
}

void explain_edges(const Site& site, const Room& room, Messages& notes) {
  const double gain = room.edges.on_stress(room.width) - 1;
  if (gain == 0 || site.place.is_through) return;
  if (site.sizes.width)
    return say(notes, "width", "The plate's free edges add {:.2g}% to the stress.", 100 * gain);
  say(notes, "width",
      "No width is given, so the bending is that of the widest plate, whose free edges add {:.2g}% "
      "to the stress. With width = unlimited they add nothing.",
      100 * gain);
}

void explain_sizes(const Study& study, const Site& site, const Room& room, Messages& warnings,
                   Messages& notes) {
  const AnyFlaw flaw = placed(site.flaw(), site, room);
  const mesh::Joint& joint = site.model.joint;
  const char* const unit = study.units.length_unit();
  if (const auto c = half_length_of(lengthened(flaw)); c && c != half_length_of(flaw)) {
    say(notes, "flaw-length",
        "The flaw is too short for its height to solve, so it is taken as {:.4g} {} long.", 2 * *c,
        unit);
  }
  if (std::isfinite(room.width) && !site.place.is_through) {
    say(notes, "width", "The flaw lies in the middle of a plate with free edges.");
    if (joint.section)
      say(notes, "width",
          "For its width, the outline is taken as a bent plate with an attachment.");
  }
  const auto* const buried = std::get_if<BuriedFlaw>(&flaw);
  if (buried == nullptr) return;
  if (room.reach < mesh::reference_length(joint) * (1 - 1e-6)) {
    say(warnings, "ligament",
        "the flaw's path meets a gap or the model's edge at a depth of {:.4g} {}; what follows if "
        "the flaw joins that is not modelled",
        room.reach, unit);
  }
  if (buried->stays_buried(room)) return;
  const AnyFlaw taken = as_solved(flaw, room);
  say(notes, "ligament", "The flaw lies within {:.3g} {} of a face, so it is taken as open: as {}.",
      sif::least_ligament(buried->a, room.reach), unit, described(taken, study.units));
  explain_far_face(*buried, site, room, warnings, notes);
}

Messages doubt_of_width(double c, double width) {
  if (2 * c <= life::most_checked_share * width) return {};
  return {{"width", fmt::format("the crack is {:.0f}% of the width long, but the factors for free "
                                "edges hold only up to {:.0f}%",
                                200 * c / width, 100 * life::most_checked_share)}};
}

}  // namespace weldcrack::assessment
