#include "core/require.hpp"
#include "mesh/joints/fillet.hpp"
#include "mesh/joints/toe.hpp"
#include "mesh/profile.hpp"
#include "mesh/whole_section.hpp"

///            cap-width
///          |<------->|
///     ______.--"""--.______   cap-height
///    |                 |   |
///    |______   |    ___|___|  toe crack
///           '-----'           back cap, and the root on the centre line
namespace weldcrack::mesh {
namespace {

/// From the toe to the top of a cap that stands on y = level.
Curve half_cap(double width, double height, double level) {
  const double radius = (width * width / 4 + height * height) / (2 * height);
  return {{width / 2, level}, {0, level + height}, Side::free, Point{0, level + height - radius}};
}

bool has_back_cap(const Joint& joint) {
  return joint.back_cap_width != 0 || joint.back_cap_height != 0;
}

bool has_equal_caps(const Joint& joint) {
  return std::abs(joint.back_cap_width / joint.cap_width - 1) < 1e-6 &&
         std::abs(joint.back_cap_height / joint.cap_height - 1) < 1e-6 && !joint.profile;
}

void validate_cap(const char* width_key, double width, const char* height_key, double height,
                  double thickness) {
  require_within(width_key, width, 0.05 * thickness, 20 * thickness,
                 " (0.05 to 20 times the thickness)");
  require_within(
      height_key, height, width / 2 * std::tan(degree), width / 2 * std::tan(42.5 * degree),
      " (a toe angle of 2 to 85 degrees at this width); a weld that is ground flush is a plate");
}

void validate_butt(const Joint& joint) {
  const double t = joint.thickness;
  validate_cap("cap-width", joint.cap_width, "cap-height", joint.cap_height, t);
  validate_toe(joint, half_cap(joint.cap_width, joint.cap_height, 0));
  if (has_back_cap(joint))
    validate_cap("back-cap-width", joint.back_cap_width, "back-cap-height", joint.back_cap_height,
                 t);
  require_within("penetration-percent", joint.penetration_percent, least_penetration(joint), 100,
                 " in a butt weld");
  if ((joint.crack == CrackType::root || joint.penetration_percent < 100) && has_back_cap(joint) &&
      !has_equal_caps(joint)) {
    constexpr const char* why =
        "a butt weld's root lies on its back face if that is flat, or at "
        "mid-thickness if its caps are equal; these are neither";
    if (joint.crack == CrackType::root) reject("crack", "root", why);
    reject("penetration-percent", why);
  }
}

/// The back face's half, from the centre line to the loaded end. Its toe is rounded where it can
/// be.
Chain back_half(const Joint& joint, double end) {
  Chain chain{{{end, 0}, {end, 0}}};
  const Curve face = half_cap(joint.back_cap_width, joint.back_cap_height, 0);
  Joint plain{joint.type, joint.crack, 1};
  const double fitting = 0.5 * face.length() / std::tan(std::abs(face.turn()) / 2);
  plain.toe_radius = std::min(joint.toe_radius, fitting);
  draw_toe(chain, plain, face);
  chain.erase(chain.begin());
  for (Curve& curve : chain) curve = mirrored(curve, 1, -1);
  std::ranges::reverse(chain);
  return chain;
}

Outline butt_outline(const Joint& joint, double mouth_share, bool bare) {
  if (bare) return plain_strip();
  Outline half;
  half.mirrors_x = true;
  half.mirrors_y = models_half_thickness(joint);
  const double top = half.plate_top = half.mirrors_y ? 0.5 : 1;
  half.toe = {joint.cap_width / 2, top};
  const double end = std::max(joint.cap_width, joint.back_cap_width) / 2 + 5;
  Chain& chain = half.boundary = {{{end, 0}, {end, top}, Side::loaded}};
  draw_toe(chain, joint, half_cap(joint.cap_width, joint.cap_height, top));
  if (half.mirrors_y || !has_back_cap(joint)) {
    line_to(chain, {0, 0}, Side::fixed_x);
    line_to(chain, {end, 0}, half.mirrors_y ? Side::fixed_y : Side::free);
  } else {
    const Chain back = back_half(joint, end);
    line_to(chain, back[0].from, Side::fixed_x);
    chain.insert(chain.end(), back.begin(), back.end());
  }
  set_toe_crack(half, joint, mouth_share);

  Outline whole = unfolded(half);
  const double unfused = unfused_length(joint);
  if (joint.crack == CrackType::root) {
    whole.mouth = {0, 0};
    whole.direction = {0, 1};
    whole.cracks_back_face = !whole.mirrors_y;
  } else if (unfused > 2e-5) {
    whole.gaps = {has_back_cap(joint) ? Curve{{0, 0.5 - unfused}, {0, 0.5 + unfused}}
                                      : Curve{{0, 0}, {0, unfused}}};
  }
  return whole;
}

}  // namespace

/// Two plates in line, under a circular cap and perhaps one on the back.
JointKind butt_kind() {
  return {.type = JointType::butt,
          .name = "butt",
          .weld = Weld::butt,
          .has_root_crack = true,
          .root_is_central = has_back_cap,
          .complete =
              [](Joint& joint) {
                if (joint.penetration_percent == 0) joint.penetration_percent = 100;
                if (!joint.profile) return;
                if (joint.cap_width == 0)
                  joint.cap_width = 2 * joint.profile->weld_width.value_or(0);
                if (joint.cap_height == 0) joint.cap_height = joint.profile->weld_height;
              },
          .validate = validate_butt,
          .w_prime =
              [](const Joint& joint) {
                if (joint.crack != CrackType::root) return through_plate(joint);
                return joint.thickness * (has_back_cap(joint) ? 0.5 : 1) + joint.cap_height;
              },
          .outline = butt_outline};
}

}  // namespace weldcrack::mesh
