#include "apps/commands/requests.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/input/data_files.hpp"
#include "apps/input/shape_files.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::apps {
namespace {

void read_legs(Case& input, mesh::Joint& joint) {
  if (input.has("throat")) {
    const auto legs =
        assessment::legs_of_throat(input.number("throat"), input.number("weld-angle", 45));
    joint.leg_main = legs[0];
    joint.leg_attachment = legs[1];
    input.add(
        {}, {{"throat",
              fmt::format(
                  "The throat gives legs of {:.4g} on the main plate and {:.4g} on the attachment.",
                  legs[0], legs[1])}});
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
void read_weld(Case& input, mesh::Joint& joint, bool is_one_model) {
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
  if (!is_one_model && !input.has("toe-radius")) joint.toe_radius = 0;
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
  constexpr const char* advice = "give x and y of a point on the boundary, as in 10,2.5";
  if (start.empty()) throw MissingKey("crack-start", advice);
  if (start.size() != 2)
    throw InputError("crack-start", fmt::format("crack-start needs two values: {}", advice));
  const auto read = [&](const Source& source, Reading& reading) {
    return read_section(source, reading, {start[0], start[1]}, input.number("crack-direction"),
                        read_named_edges(input));
  };
  return kept(input.read("outline", read), input);
}

/// With `is_one_model`, the joint is also made one that can bend.
void read_misalignment(Case& input, assessment::JointRequest& request, bool is_one_model) {
  assessment::Misalignment misalignment{input.number_if_given("misalignment").value_or(0),
                                        input.number_if_given("misalignment-angle").value_or(0)};
  if (misalignment.offset == 0 && misalignment.angle == 0) return;
  const std::vector<double> spans = input.list("spans");
  if (spans.size() > 2)
    reject("spans", "give the distance from the joint to the supports, once or for each side");
  if (!spans.empty()) misalignment.spans = {spans.front(), spans.back()};
  misalignment.fixed_ends = input.word("span-ends") == "fixed";
  assessment::JointRequest bendable = request;
  if (!is_one_model)
    bendable.joint = {.type = request.joint.type,
                      .thickness = request.joint.thickness,
                      .section = request.joint.section};
  const double bending = assessment::add_misalignment(bendable, misalignment);
  request.options = bendable.options;
  if (is_one_model) echo_joint(request.joint = bendable.joint, input);
  input.add({}, {{"misalignment",
                  fmt::format("The misalignment adds a bending stress of {:.3g} times the tension, "
                              "with {} and {} ends.",
                              bending,
                              spans.empty() ? "equal spans"
                                            : fmt::format("spans of {:g} and {:g}", spans.front(),
                                                          spans.back()),
                              input.word("span-ends"))}});
}

}  // namespace

mesh::NamedEdges read_named_edges(Case& input) {
  const auto points = [&](const char* key) {
    const std::vector<double> values = input.list(key);
    if (values.size() % 2 != 0)
      reject(key, "give x and y of a point on each edge, as in 200,10 or 200,10,100,70");
    std::vector<assessment::XY> pairs;
    for (size_t i = 0; i < values.size(); i += 2) pairs.push_back({values[i], values[i + 1]});
    return pairs;
  };
  return {points("load-at"), points("fixed-at")};
}

assessment::JointRequest read_joint(Case& input) {
  const std::string name =
      input.word("joint", input.has("outline") ? std::optional("outline") : std::nullopt);
  const bool girder = name == "girder";
  const mesh::JointKind& kind =
      *std::ranges::find(mesh::joint_kinds(), girder ? "stiffener" : name, &mesh::JointKind::name);
  const std::string usual_crack = kind.is_welded() ? "toe" : "edge";
  const bool is_one_model = !input.serves("breakthrough");
  const std::string crack = input.word("crack", usual_crack);
  const bool is_place = crack != "both" && crack != "through";
  if (is_one_model && !is_place)
    reject("crack", crack, "only assess, life and risk take it; use toe, root or edge");
  if (girder && !input.serves("girder-depth"))
    reject("joint", "girder",
           "only life and risk take it; for the crack in its web, use stiffener");

  assessment::JointRequest request{{kind.type}, {}, input.units()};
  mesh::Joint& joint = request.joint;
  if (kind.type == mesh::JointType::outline) {
    joint = read_own_section(input);
  } else {
    joint.thickness = input.number("thickness");
  }
  joint.crack =
      is_place && input.has("crack") ? input.pick<mesh::CrackType>("crack") : mesh::CrackType::any;
  if (kind.is_welded()) read_weld(input, joint, is_one_model);
  const bool finds_angle = input.peek("crack-angle") == "auto";
  if (!finds_angle) {
    joint.crack_angle = input.given("crack-angle");
    const auto flaw = input.serves("ligament") ? read_measured(input) : assessment::MeasuredFlaw();
    input.number("crack-angle", mesh::crack_angle(assessment::joint_for(flaw, joint)));
  }
  const auto back_face = input.pick<mesh::BackFace>("back-face", "free");
  const auto toe_cracks = input.pick<mesh::ToeCracks>("toe-cracks", "all");
  if (input.has("back-face")) joint.back_face = back_face;
  if (input.has("toe-cracks")) joint.toe_cracks = toe_cracks;

  sif::Options& options = request.options;
  options.load = input.pick<sif::Load>("load");
  options.bending_ratio = input.number("bending-ratio");
  read_misalignment(input, request, is_one_model);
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
  const mesh::Joint whole = assessment::completed(joint);
  echo_sizes(whole, input);
  mesh::validate(whole);
  if (is_one_model) joint = mesh::with_one_crack(whole);
  if (finds_angle) {
    joint.crack_angle = assessment::severest_crack_angle(request);
    input.used("crack-angle", joint.crack_angle);
    input.add({}, {{"crack-angle",
                    fmt::format("The crack leans {:g}°, where it releases the most energy.",
                                mesh::crack_angle(joint))}});
  }
  return request;
}

void read_path(Case& input, sif::Options& options) {
  const auto path = input.pick<sif::Path>("path", "straight");
  if (input.has("path")) options.path = path;
  options.free_from = input.given("free-from");
}

void echo_joint(const mesh::Joint& solved, Case& input) {
  if (solved.undercut > 0) input.used("toe-radius", std::optional(solved.toe_radius));
  if (solved.toe_cracks != mesh::ToeCracks::one) return;
  if (input.has("toe-cracks") && input.peek("toe-cracks") == "all")
    input.add({{"toe-cracks",
                "toe-cracks = all has no effect: with a surface crack or a misalignment, only one "
                "toe cracks"}},
              {});
  input.used("toe-cracks", std::optional(name_of(mesh::ToeCracks::one)));
}

void echo_places(const std::vector<assessment::Place>& places, Case& input) {
  for (const assessment::Place& place : places) {
    // The echo can be run again, so it must not name one place out of several.
    if (!input.has("crack") && place.crack != places[0].crack)
      input.used("crack", std::optional("both"));
    if (const auto path = place.choices.find("path");
        path != place.choices.end() && path->second == "free")
      input.number_if_given("free-from");
  }
  if (places.empty()) return;
  for (const auto& [key, value] : places[0].choices) input.used(key, std::optional(value));
}

void leave_choices_open(Case& input) {
  for (const char* key : {"back-face", "toe-cracks", "path", "yield-plateau", "restraint"})
    input.leave_open(key);
}

}  // namespace weldcrack::apps
