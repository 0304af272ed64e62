#include "apps/commands/requests.hpp"

#include <algorithm>

#include "mesh/joints/kinds.hpp"

namespace weldcrack::apps {
namespace {

void read_weld(Case& input, mesh::Joint& joint) {
  const auto leg = [&](const char* name) {
    if (input.has(name)) return input.number(name);
    if (input.has("leg-main") || input.has("leg-attachment")) {
      if (!input.has("leg")) return input.number(name);
    }
    return input.number(name, input.number("leg"));
  };
  joint.leg_main = leg("leg-main");
  joint.leg_attachment = leg("leg-attachment");
  const mesh::Joint usual = assessment::completed(joint);
  joint.attachment_thickness = input.number("attachment-thickness", usual.attachment_thickness);
  joint.attachment_length = input.number("attachment-length", usual.attachment_length);
  joint.penetration_percent = input.number("penetration-percent");
  joint.toe_radius = input.number("toe-radius");
}

}  // namespace

assessment::JointRequest read_joint(Case& input, bool for_life) {
  const bool girder = input.word("joint") == "girder";
  const mesh::JointKind& kind = *std::ranges::find(
      mesh::joint_kinds(), girder ? "stiffener" : input.word("joint"), &mesh::JointKind::name);
  const std::string usual_crack = kind.is_welded ? "toe" : "edge";
  const bool both = input.word("crack", usual_crack) == "both";
  if (girder && !for_life)
    throw InputError("joint = girder: only life takes it; for K or stress use stiffener");
  if (both && !for_life) throw InputError("crack = both: only life takes it; use root or toe");
  if (both && !kind.has_root_crack)
    throw InputError("crack = both: only cruciform-lc has a root crack; use toe");

  mesh::Joint joint{kind.type};
  joint.crack = both ? mesh::CrackType::toe : input.pick<mesh::CrackType>("crack", usual_crack);
  joint.thickness = input.number("thickness");
  if (kind.is_welded) read_weld(input, joint);
  joint.crack_angle = input.number("crack-angle", mesh::crack_angle(joint));
  joint.back_face = input.pick<mesh::BackFace>("back-face");
  joint.toe_cracks = input.pick<mesh::ToeCracks>("toe-cracks");
  mesh::validate(joint);

  sif::Options options;
  options.load = input.pick<sif::Load>("load");
  options.bending_ratio = input.number("bending-ratio");
  options.material = {input.number("youngs-modulus"), input.number("poisson"),
                      input.pick<fem::Plane>("plane")};
  options.accuracy = input.pick<sif::Accuracy>("accuracy");
  return {joint, options, input.units()};
}

void echo_one_toe(Case& input, mesh::Joint& joint, Messages& warnings) {
  if (!mesh::kind_of(joint.type).is_cruciform) return;
  if (input.has("toe-cracks") && joint.toe_cracks == mesh::ToeCracks::all)
    warnings.emplace_back(
        "toe-cracks = all has no effect: a surface crack, or its row, lies at one toe");
  joint.toe_cracks = mesh::ToeCracks::one;
  input.used("toe-cracks", std::optional(name_of(joint.toe_cracks)));
}

}  // namespace weldcrack::apps
