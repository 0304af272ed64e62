#include "sif/plan/sizes.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/published/plate_formulas.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {

std::string described(const AnyFlaw& flaw, UnitSystem units) {
  const char* const unit = units.length_unit();
  const FlawSizes sizes = sizes_of(flaw);
  if (!sizes.c) return fmt::format("a straight front {:.4g} {} deep", sizes.a, unit);
  if (sizes.through) return fmt::format("a through crack {:.4g} {} long", 2 * *sizes.c, unit);
  return fmt::format("a surface flaw {0:.4g} {2} deep and {1:.4g} {2} long", sizes.a, 2 * *sizes.c,
                     unit);
}

std::optional<double> handbook_y(const BuriedFlaw& flaw, const JointRequest& joint) {
  if (sif::end_load(joint.options).bending != 0 || !mesh::cuts_loaded_plate(joint.joint) ||
      flaw.a > flaw.c || doubt_of_width(flaw.c, flaw.width))
    return std::nullopt;
  const double far = mesh::reference_length(joint.joint) - 2 * flaw.a - flaw.ligament;
  return published::buried_flaw(flaw.a, flaw.c, std::min(flaw.ligament, far), flaw.width);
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

std::pair<const char*, double> depth_key(const Flaw& flaw, const mesh::Joint& joint) {
  if (flaw.measured.through) return {"flaw-length", 2};
  if (flaw.measured.height) return {"flaw-height", height_over_depth(flaw.measured, joint)};
  return {"initial-depth", 1};
}

FlawSizes sizes_at(const Flaw& flaw, double a) {
  const MeasuredFlaw& measured = flaw.measured;
  if (measured.through) return {a, a, {}, true};
  if (measured.length) return {a, *measured.length / 2, measured.ligament};
  return {a, flaw.aspect ? std::optional(a / *flaw.aspect) : std::nullopt, measured.ligament};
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
  if (height && flaw.initial_depth)
    throw InputError("flaw-height and initial-depth are both given; give one of them");
  if (length && flaw.aspect)
    throw InputError("flaw-length and aspect are both given; give one of them");
  if (ligament && through) reject("ligament", *ligament, "crack = through has none; leave it out");
  if (ligament && !length && !flaw.aspect)
    throw InputError("flaw-length is missing: a buried flaw needs its length along the weld");
  if (through && !flaw.width)
    throw InputError("width is missing: crack = through needs the plate's width");
  if (!(length || ligament || through) || mesh::starts_at_surface(joint)) return;
  throw InputError(fmt::format(
      "{}: this crack runs the whole length of the weld or plate; leave it out, or use crack = toe "
      "or edge, with ligament for a buried flaw",
      ligament ? "ligament" : "flaw-length"));
}

void require_fit(const Flaw& flaw, double a, const mesh::Joint& joint) {
  const MeasuredFlaw& measured = flaw.measured;
  const double length = 2 * sizes_at(flaw, a).c.value_or(0);
  if (const double width = pitch_of(flaw);
      measured.through && length >= life::joined_share * width) {
    reject("flaw-length", length,
           fmt::format("a through crack must be shorter than {:g} of the width, {:.6g}",
                       life::joined_share, life::joined_share * width));
  }
  if (const double width = flaw.width.value_or(HUGE_VAL);
      (measured.length || measured.ligament) && length > width * (1 + 1e-9))
    reject("flaw-length", length, fmt::format("must be at most the plate's width, {:.6g}", width));
  if (!measured.ligament) return;
  const double path = mesh::reference_length(joint);
  if (2 * a >= path)
    reject("flaw-height", 2 * a, fmt::format("must be below the wall's thickness, {:.6g}", path));
  if (*measured.ligament + 2 * a > path * (1 + 1e-9)) {
    reject("ligament", *measured.ligament,
           fmt::format("a flaw {:.6g} high leaves at most {:.6g} of the wall's {:.6g}", 2 * a,
                       path - 2 * a, path));
  }
}

Room room_of(const Flaw& flaw, const JointRequest& joint) {
  const mesh::Joint& body = joint.joint;
  return {mesh::whole_wall_thickness(body),
          body.thickness * sif::buried_reach(shared_model(body, joint.options)->outline),
          flaw.width.value_or(HUGE_VAL),
          pitch_of(flaw),
          {body, joint.options}};
}

void explain_far_face(const FlawSizes& buried, const Room& room, const LifeRequest& request,
                      Messages& warnings, Messages& notes) {
  const bool is_nearer_to_far_face =
      2 * (buried.ligament.value_or(0) + buried.a) > 1.001 * room.reach;
  if (!is_nearer_to_far_face || room.opened(buried).value_or(buried).through) return;
  if (request.failure.residual_profile || joint_request(request).joint.section) {
    warnings.emplace_back(
        "the flaw opens at the far face, and is then taken as open at the cracked one; with an "
        "outline or a stress-profile, check that the far face is no worse");
  } else {
    notes.emplace_back(
        "The flaw opens at the far face. It is then taken as open at the cracked one, where the "
        "weld and any bending act the most.");
  }
}

void explain_sizes(const FlawSizes& given, const Room& room, const LifeRequest& request,
                   Messages& warnings, Messages& notes) {
  const JointRequest joint = joint_request(request);
  const char* const unit = joint.units.length_unit();
  if (given.c && *given.c < given.a / sif::most_aspect) {
    notes.push_back(fmt::format(
        "The flaw is too short for its height to solve, so it is taken as {:.4g} {} long.",
        2 * given.a / sif::most_aspect, unit));
  }
  if (given.c && std::isfinite(room.width) && !given.through) {
    notes.emplace_back("The flaw lies in the middle of a plate with free edges.");
    if (joint.joint.section)
      notes.emplace_back("For its width, the outline is taken as a bent plate with an attachment.");
  }
  if (!given.ligament) return;
  if (room.reach < mesh::reference_length(joint.joint) * (1 - 1e-6)) {
    warnings.push_back(fmt::format(
        "the flaw's path meets a gap or the model's edge at a depth of {:.4g} {}; what follows if "
        "the flaw joins that is not modelled",
        room.reach, unit));
  }
  if (room.keeps_buried(given.a, *given.ligament)) return;
  const AnyFlaw taken = room.flaw_of(given);
  const std::string text =
      fmt::format("flaw lies within {:.3g} {} of a face, so it is taken as open: as {}",
                  sif::least_ligament(given.a, room.reach), unit, described(taken, joint.units));
  if (kind_of(taken) == FlawKind::through) {
    warnings.push_back("the " + text);
  } else {
    notes.push_back("The " + text + ".");
  }
  explain_far_face(given, room, request, warnings, notes);
}

std::optional<std::string> doubt_of_width(double c, double width) {
  if (2 * c <= most_checked_share * width) return std::nullopt;
  return fmt::format(
      "the crack is {:.0f}% of the width long, but the factors for free edges hold only up to "
      "{:.0f}%",
      200 * c / width, 100 * most_checked_share);
}

}  // namespace weldcrack::assessment
