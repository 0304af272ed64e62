#include "mesh/joints/toe.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/profile.hpp"

namespace weldcrack::mesh {
namespace {

/// The arc that touches the weld's face, and whose bottom lies the undercut's depth below the
/// plate.
Curve rounding(const Joint& joint, const Curve& face) {
  const double r = joint.toe_radius;
  Point centre{0, face.from.y + r - joint.undercut};
  Point outward = -1 * left_of(face.tangent(0));
  if (face.centre) {
    const double apart = face.radius() + r;
    const double rise = centre.y - face.centre->y;
    centre.x = face.centre->x + std::sqrt(std::max(0.0, (apart - rise) * (apart + rise)));
    outward = unit(centre - *face.centre);
  } else {
    centre.x = face.from.x + (r - (centre.y - face.from.y) * outward.y) / outward.x;
  }
  // A groove that is deeper than its radius has a straight wall on the plate's side.
  const double above = std::max(r - joint.undercut, 0.0);
  const Point start{centre.x + std::sqrt((r - above) * (r + above)),
                    joint.undercut > r ? centre.y : face.from.y};
  return {start, centre - r * outward, Side::free, centre, {}, true};
}

void draw_profile(Chain& chain, const Profile& profile, const Curve& face) {
  // Past this the plate's own waviness no longer matters to the toe.
  constexpr double plate_kept = 2;
  const double last_scanned_x =
      0.9 * std::max(face.to.x - face.from.x, profile.curves.back().to.x) + face.from.x;
  bool is_first = true;
  for (const Curve& measured : profile.curves) {
    Chain piece{moved(measured, face.from, 1)};
    if (measured.from.x > plate_kept && !measured.is_notch) continue;
    const bool reaches_end = piece[0].to.x <= face.to.x + 1e-3;
    if (piece[0].to.x < face.to.x) {
      double t = 0.5;
      for (int halvings = 2; halvings < 50; ++halvings)
        t += std::ldexp(piece[0].at(t).x > face.to.x ? 1 : -1, -halvings);
      piece[0].to = piece[0].at(t);
    }
    if (reaches_end) {
      // The last piece ends on the plane itself.
      piece[0] = tangent_arc(piece[0].from, piece[0].tangent(0), {face.to.x, piece[0].to.y});
      piece[0].is_notch = measured.is_notch;
    }
    // Each end of the scan meets the ideal joint in a corner, whose stress is not the toe's.
    piece[0].is_scanned = measured.is_notch || (!is_first && piece[0].to.x > last_scanned_x);
    is_first = false;
    line_to(chain, piece[0].from);
    chain.push_back(piece[0]);
    if (reaches_end) return;
  }
  // The scan stops short: a cap rounds off to its top, and a fillet runs on to its upper toe.
  const Point last = chain.back().to;
  const Point heading = chain.back().tangent(1);
  const double run = last.x - face.to.x;
  if (face.centre) {
    const double slope = std::max(0.0, std::atan2(heading.y, -heading.x));
    chain.push_back(tangent_arc(last, {-std::cos(slope), std::sin(slope)},
                                {face.to.x, last.y + run * std::tan(slope / 2)}));
  } else {
    line_to(chain, {face.to.x, std::max(face.to.y, last.y)});
  }
}

}  // namespace

void validate_toe(const Joint& joint, const Curve& face) {
  const double t = joint.thickness;
  if (joint.profile) {
    if (joint.toe_radius != 0 || joint.undercut != 0)
      reject("profile", "it gives the toe's own shape; leave out toe-radius and undercut");
    if (!(joint.profile->undercut <= 0.2 * t))
      reject("profile",
             fmt::format("its undercut of {:.4g} is over 0.2 times the thickness; check the units",
                         joint.profile->undercut));
    if (const double radius = joint.profile->toe_radius; !(radius >= 2e-4 * t && radius <= 20 * t))
      reject("profile", fmt::format("its toe's radius of {:.4g} must be from 0.0002 to 20 times "
                                    "the thickness; check the units, and smoothing",
                                    radius));
    for (const Curve& curve : joint.profile->curves) {
      if (curve.is_notch && (curve.from.x > 2.5 * t || -curve.to.x > face.from.x - face.to.x))
        reject("profile", "its toe is wider than this weld; check the units, and the weld's size");
    }
    return;
  }
  if (joint.undercut != 0) {
    require_within("undercut", joint.undercut, 1e-3 * t, 0.2 * t,
                   " (0.001 to 0.2 times the thickness), or 0");
    require_positive("toe-radius", joint.toe_radius);
  }
  if (joint.toe_radius == 0) return;
  const double half_angle = std::atan2(face.tangent(0).y, -face.tangent(0).x) / 2;
  require_within("toe-radius", joint.toe_radius, least_toe_radius * t,
                 std::min(0.95 * face.length(), t) / std::tan(half_angle),
                 " to fit this weld, or 0 for a sharp toe");
  const Curve arc = rounding(joint, face);
  if (arc.from.x > face.from.x + 2.5 * t ||
      (face.centre && arc.to.y < face.centre->y + 0.05 * face.radius()))
    reject("undercut", joint.undercut,
           "with this toe-radius, the groove is too wide or too deep for the weld");
}

void draw_toe(Chain& chain, const Joint& joint, const Curve& face) {
  if (joint.profile) {
    draw_profile(chain, *joint.profile, face);
    return;
  }
  Curve rest = face;
  if (joint.toe_radius == 0) {
    line_to(chain, face.from);
  } else {
    const Curve arc = rounding(joint, face);
    line_to(chain, {arc.from.x, face.from.y});
    line_to(chain, arc.from);
    chain.push_back(arc);
    rest.from = arc.to;
  }
  chain.push_back(rest);
}

void set_toe_crack(Outline& outline, const Joint& joint, double mouth_share) {
  const double angle = crack_angle(joint) * degree;
  outline.direction = {-std::sin(angle), -std::cos(angle)};
  outline.mouth = outline.toe;
  double left = mouth_share * length_of(mouth_curves(outline));
  for (size_t i = 0; i < outline.boundary.size() && left > 0; ++i) {
    const double length = may_crack(outline.boundary[i]) ? outline.boundary[i].length() : 0;
    if (left <= length)
      outline.mouth = split(outline.boundary, i, left / length, joint.profile ? 0.02 : 0);
    left -= length;
  }
}

}  // namespace weldcrack::mesh
