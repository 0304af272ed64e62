#include "apps/commands/requests.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/input/data_files.hpp"
#include "apps/input/shape_files.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/plan/sizes.hpp"

namespace weldcrack::apps {
namespace {

void read_legs(Case& input, mesh::Joint& joint) {
  if (input.has("throat")) {
    const auto legs =
        assessment::legs_of_throat(input.number("throat"), input.number("weld-angle", 45));
    joint.leg_main = legs[0];
    joint.leg_attachment = legs[1];
    input.add({},
              {fmt::format(
                  "The throat gives legs of {:.4g} on the main plate and {:.4g} on the attachment.",
                  legs[0], legs[1])});
    return;
  }
  if (input.has("weld-angle")) {
    joint.leg_main = input.number(input.has("leg-main") ? "leg-main" : "leg");
    const auto legs = assessment::legs_of_throat(1, input.number("weld-angle"));
    joint.leg_attachment = joint.leg_main * legs[1] / legs[0];
    return;
  }
  const bool has_one = input.has("leg-main") || input.has("leg-attachment");
  if (input.has("profile") && !has_one && !input.has("leg")) return;
  const auto leg = [&](const char* name) {
    return input.has(name) || (has_one && !input.has("leg"))
               ? input.number(name)
               : input.number(name, input.number("leg"));
  };
  joint.leg_main = leg("leg-main");
  joint.leg_attachment = leg("leg-attachment");
}

/// The sizes that are left out stay 0, for the library to complete.
void read_weld(Case& input, mesh::Joint& joint) {
  const auto given = [&](const char* name) { return input.number_if_given(name).value_or(0); };
  if (mesh::kind_of(joint.type).weld == mesh::Weld::butt) {
    const bool measured = input.has("profile");
    joint.cap_width = measured ? given("cap-width") : input.number("cap-width");
    joint.cap_height = measured ? given("cap-height") : input.number("cap-height");
    if (input.has("back-cap-width") || input.has("back-cap-height")) {
      joint.back_cap_width = input.number("back-cap-width");
      joint.back_cap_height = input.number("back-cap-height");
    }
    joint.penetration_percent = input.number("penetration-percent", 100);
    require_positive("penetration-percent", joint.penetration_percent);
  } else {
    read_legs(input, joint);
    joint.attachment_thickness = given("attachment-thickness");
    joint.attachment_length = given("attachment-length");
    joint.penetration_percent = input.number("penetration-percent", 0);
  }
  joint.undercut = given("undercut");
  joint.toe_radius = input.number("toe-radius", joint.undercut);
}

void echo_sizes(const mesh::Joint& joint, Case& input) {
  const bool by_legs = !input.has("throat") && !input.has("weld-angle");
  for (const auto& [key, size] : {std::pair{"attachment-thickness", joint.attachment_thickness},
                                  {"attachment-length", joint.attachment_length},
                                  {"leg-main", by_legs ? joint.leg_main : 0},
                                  {"leg-attachment", by_legs ? joint.leg_attachment : 0},
                                  {"cap-width", joint.cap_width},
                                  {"cap-height", joint.cap_height}}) {
    if (size > 0) input.number(key, size);
  }
}

mesh::Joint kept(const assessment::BuiltJoint& built, Case& input) {
  input.add(built.warnings, built.notes);
  return built.joint;
}

mesh::Joint read_own_section(Case& input) {
  const std::vector<double> start = input.list("crack-start");
  if (start.size() != 2)
    throw InputError(
        fmt::format("crack-start {}: give x and y of a point on the boundary, as in 10,2.5",
                    start.empty() ? "is missing" : "needs two values"));
  const auto read = [&](const Source& source, Reading& reading) {
    return read_section(source, reading, {start[0], start[1]}, input.number("crack-direction"));
  };
  return kept(input.read("outline", read), input);
}

void read_misalignment(Case& input, assessment::JointRequest& request) {
  assessment::Misalignment misalignment{input.number_if_given("misalignment").value_or(0),
                                        input.number_if_given("misalignment-angle").value_or(0)};
  if (misalignment.offset == 0 && misalignment.angle == 0) return;
  const std::vector<double> spans = input.list("spans");
  if (spans.size() > 2)
    throw InputError(
        "spans: give the distance from the joint to the supports, once or for each side");
  if (!spans.empty()) misalignment.spans = {spans.front(), spans.back()};
  misalignment.fixed_ends = input.word("span-ends") == "fixed";
  const double bending = assessment::add_misalignment(request, misalignment);
  echo_joint(request.joint, input);
  input.add({}, {fmt::format("The misalignment adds a bending stress of {:.3g} times the tension, "
                             "with {} and {} ends.",
                             bending,
                             spans.empty() ? "equal spans"
                                           : fmt::format("spans of {:g} and {:g}", spans.front(),
                                                         spans.back()),
                             input.word("span-ends"))});
}

}  // namespace

assessment::JointRequest read_joint(Case& input, bool for_life) {
  const std::string name =
      input.word("joint", input.has("outline") ? std::optional("outline") : std::nullopt);
  const bool girder = name == "girder";
  const mesh::JointKind& kind =
      *std::ranges::find(mesh::joint_kinds(), girder ? "stiffener" : name, &mesh::JointKind::name);
  const std::string usual_crack = kind.is_welded() ? "toe" : "edge";
  const bool both = input.word("crack", usual_crack) == "both";
  const bool through = input.peek("crack") == "through";
  const bool reads_flaw = input.serves("ligament");
  if (through && !input.serves("breakthrough"))
    throw InputError("crack = through: only assess, life and risk take it; use toe or edge");
  if (girder && !for_life)
    throw InputError(
        "joint = girder: only life and risk take it; for the crack in its web, use stiffener");
  if (both && !for_life)
    throw InputError("crack = both: only life and risk take it; use root or toe");
  if (both && !kind.has_root_crack)
    throw InputError("crack = both: only cruciform-lc, tee and butt have a root crack; use toe");

  assessment::JointRequest request{{kind.type}, {}, input.units()};
  mesh::Joint& joint = request.joint;
  if (kind.type == mesh::JointType::outline) {
    joint = read_own_section(input);
  } else {
    joint.thickness = input.number("thickness");
  }
  joint.crack = !both && !through  ? input.pick<mesh::CrackType>("crack", usual_crack)
                : kind.is_welded() ? mesh::CrackType::toe
                                   : mesh::CrackType::edge;
  if (kind.is_welded()) read_weld(input, joint);
  const bool finds_angle = input.peek("crack-angle") == "auto";
  if (reads_flaw) joint = assessment::joint_for(read_measured(input), joint);
  joint.crack_angle = finds_angle ? 0 : input.number("crack-angle", mesh::crack_angle(joint));
  joint.back_face = input.pick<mesh::BackFace>("back-face");
  joint.toe_cracks = input.pick<mesh::ToeCracks>("toe-cracks");

  sif::Options& options = request.options;
  options.load = input.pick<sif::Load>("load");
  options.bending_ratio = input.number("bending-ratio");
  read_misalignment(input, request);
  options.material = {input.number("youngs-modulus"), input.number("poisson"),
                      input.pick<fem::Plane>("plane")};
  options.accuracy = input.pick<sif::Accuracy>("accuracy");

  if (input.has("profile")) {
    const auto plate_end = input.has("plate-end")
                               ? std::optional(input.pick<mesh::PlateEnd>("plate-end"))
                               : std::nullopt;
    const auto read = [&](const Source& source, Reading& reading) {
      return read_scanned_joint(source, reading, request, input.given("smoothing"), plate_end);
    };
    joint = kept(input.read("profile", read), input);
    if (const auto toe = assessment::measured_toe(joint)) input.number("smoothing", toe->smoothing);
  }
  joint = assessment::completed(joint);
  echo_sizes(joint, input);
  mesh::validate(joint);
  if (finds_angle) {
    joint.crack_angle = assessment::severest_crack_angle(request);
    input.used("crack-angle", joint.crack_angle);
    input.add({}, {fmt::format("The crack leans {:g}°, where it releases the most energy.",
                               mesh::crack_angle(joint))});
  }
  return request;
}

void read_path(Case& input, sif::Options& options) {
  if (input.has("path")) options.path = input.pick<sif::Path>("path");
  options.free_from = input.given("free-from");
}

void echo_path(const std::optional<sif::CrackPath>& free, Case& input) {
  input.word("path", free ? "free" : "straight");
  if (free) input.number_if_given("free-from");
}

void echo_joint(const mesh::Joint& solved, Case& input) {
  if (solved.toe_cracks != mesh::ToeCracks::one) return;
  if (input.has("toe-cracks") && input.peek("toe-cracks") == "all")
    input.add({"toe-cracks = all has no effect: with a surface crack or a misalignment, only one "
               "toe cracks"},
              {});
  input.used("toe-cracks", std::optional(name_of(solved.toe_cracks)));
}

mesh::Joint as_given(mesh::Joint joint, const Case& input) {
  if (!input.has("attachment-length")) joint.attachment_length = 0;
  if (!input.has("attachment-thickness")) joint.attachment_thickness = 0;
  return joint;
}

}  // namespace weldcrack::apps
