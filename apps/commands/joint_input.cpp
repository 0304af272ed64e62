#include "apps/commands/joint_input.hpp"

#include <algorithm>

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
  const bool flat = joint.type == mesh::JointType::cover_plate;
  const double t = joint.thickness;
  joint.attachment_thickness =
      input.number("attachment-thickness", flat ? std::max(t, joint.leg_attachment) : t);
  joint.attachment_length =
      input.number("attachment-length", flat ? 30 * t : std::max(3 * t, 2 * joint.leg_attachment));
  joint.penetration_percent = input.number("penetration-percent");
  joint.toe_radius = input.number("toe-radius");
}

}  // namespace

mesh::Joint read_joint(Case& input, bool for_life) {
  const bool girder = input.word("joint") == "girder";
  const std::string usual_crack = input.word("joint") == "plate" ? "edge" : "toe";
  const bool both = input.word("crack", usual_crack) == "both";
  if (girder && !for_life)
    throw InputError("joint = girder: only life takes it; for K or stress use stiffener");
  if (both && !for_life) throw InputError("crack = both: only life takes it; use root or toe");
  if (both && input.word("joint") != "cruciform-lc") {
    throw InputError("crack = both: only cruciform-lc has a root crack; use toe");
  }

  mesh::Joint joint;
  joint.type = girder ? mesh::JointType::stiffener : input.pick<mesh::JointType>("joint");
  joint.crack = both ? mesh::CrackType::toe : input.pick<mesh::CrackType>("crack", usual_crack);
  joint.thickness = input.number("thickness");
  if (joint.type != mesh::JointType::plate) read_weld(input, joint);
  joint.crack_angle = input.number("crack-angle", mesh::crack_angle(joint));
  joint.back_face = input.pick<mesh::BackFace>("back-face");
  joint.toe_cracks = input.pick<mesh::ToeCracks>("toe-cracks");
  mesh::validate(joint);
  return joint;
}

sif::Options read_loading(Case& input) {
  sif::Options options;
  options.load = input.pick<sif::Load>("load");
  options.bending_ratio = input.number("bending-ratio");
  options.material = {input.number("youngs-modulus"), input.number("poisson"),
                      input.pick<fem::Plane>("plane")};
  options.accuracy = input.pick<sif::Accuracy>("accuracy");
  return options;
}

}  // namespace weldcrack::apps
