#include "mesh/profile.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/outline.hpp"
#include "mesh/scan_arcs.hpp"
#include "mesh/scan_ends.hpp"
#include "mesh/scanned_toe.hpp"

namespace weldcrack::mesh {
namespace {

constexpr size_t most_arcs = 600;

/// How far the arcs may stray from each sample. They keep closest wherever the stress may peak: on
/// the toe, and in any other hollow that turns by over `least_turn` within the smoothing length.
std::vector<double> arc_tolerances(const ScannedToe& toe, Stretch notch, double least_turn) {
  const ScanLine& line = toe.line();
  std::vector<double> away(line.count(), HUGE_VAL);
  for (int i = 0; i < line.count(); ++i) {
    if (i < notch.first || i > notch.last) {
      if (toe.turn_at(i) > least_turn) away[i] = -line.smoothing() / 2;
    } else {
      away[i] = 0;
    }
  }
  for (int i = 1; i < line.count(); ++i) away[i] = std::min(away[i], away[i - 1] + line.step);
  for (int i = line.count() - 1; i > 0; --i)
    away[i - 1] = std::min(away[i - 1], away[i] + line.step);
  for (double& value : away) value = 0.0007 * line.smoothing() + 0.004 * std::max(value, 0.0);
  return away;
}

/// The line as arcs, up to the sample `last`.
Chain arcs_of(const ScannedToe& toe, Stretch notch, int last) {
  double sharpest = 0;
  for (int i = notch.first; i <= notch.last; ++i) sharpest = std::max(sharpest, toe.turn_at(i));
  const std::array stops{0, notch.first, notch.last, last};
  Chain chain;
  // A long, rough scan has too many hollows to follow, and keeps the sharper ones.
  for (const double share : {0.4, 1.0, HUGE_VAL}) {
    const std::vector tolerances =
        arc_tolerances(toe, notch, share * sharpest + toe.slope_scatter());
    chain.clear();
    for (size_t part = 0; part < 3; ++part) {
      for (Curve arc : fitted_arcs(toe.line(), stops[part], stops[part + 1], tolerances)) {
        arc.is_notch = part == 1;
        chain.push_back(arc);
      }
    }
    if (chain.size() <= most_arcs / 2) break;
  }
  return chain;
}

/// Up to the attachment's face, or to half way to the other toe if there is one.
Profile profile_of(const ScannedToe& toe, const std::vector<Point>& points, double smoothing,
                   const std::optional<Point>& other_toe) {
  const ScanLine& line = toe.line();
  const Point origin = toe.place();
  const Stretch arc = toe.arc();
  Profile made{.curves = {},
               .points = {},
               .toe_radius = toe.radius(),
               .toe_angle = toe.angle() / degree,
               .undercut = 0,
               .noise = line.noise,
               .smoothing = smoothing,
               .weld_height = 0,
               .weld_width = {},
               .toe_place = toe.in_scan().x};
  if (other_toe) made.weld_width = (origin.x - toe.levelled(*other_toe).x) / 2;
  int last = arc.last;
  while (last + 1 < line.count() &&
         origin.x - line.samples[last].x < made.weld_width.value_or(HUGE_VAL)) {
    if (toe.climbs_attachment(last)) {
      made.weld_width = origin.x - line.samples[last].x;
      break;
    }
    ++last;
  }
  for (int i = 0; i <= last; ++i) made.weld_height = std::max(made.weld_height, line.samples[i].y);
  constexpr int margin = ScanLine::smoothing_steps / 2;
  int notch_start = arc.first;
  for (int i = std::max(0, arc.first - 2 * arc.steps() - 8 * margin); i < arc.last; ++i) {
    if (-line.samples[i].y > std::max({made.undercut, 3 * line.noise, smoothing / 20})) {
      made.undercut = -line.samples[i].y;
      notch_start = std::min(arc.first, i - margin);
    }
  }
  made.curves = arcs_of(
      toe, {std::max(1, notch_start - margin), std::min(last - 1, arc.last + margin)}, last);
  for (Curve& curve : made.curves) curve = moved(curve, -1 * origin, 1);
  auto measured = std::make_shared<std::vector<Point>>();
  for (const Point p : points) measured->push_back(toe.levelled(p) - origin);
  made.points = std::move(measured);
  return made;
}

}  // namespace

std::vector<Profile> measure_profile(std::vector<Point> points, double smoothing, Remarks& notes,
                                     std::optional<PlateEnd> plate_end) {
  require_positive("smoothing", smoothing);
  if (points.size() < 30 || points.size() > most_profile_points)
    reject("profile", fmt::format("it has {} points; it must have from 30 to {}", points.size(),
                                  most_profile_points));
  for (const Point p : points)
    require_within("profile: a coordinate", std::hypot(p.x, p.y), 0, 1e9);
  const ScanLine line = smoothed_line(points, smoothing, notes);
  if (line.count() < 60 || line.noise > smoothing / 4) {
    reject("smoothing", smoothing,
           fmt::format("the profile's points scatter by {:.3g} about their line; it must be at "
                       "least four times that, or they are more than one scan",
                       line.noise));
  }
  const std::vector<ScanLine> ends = from_the_plate(line, plate_end, notes);
  const std::vector<ScannedToe> toes(ends.begin(), ends.end());
  if (toes[0].is_upside_down())
    notes.emplace_back("The profile's y falls towards the weld, so it is turned over.");
  std::vector<Profile> profiles;
  profiles.reserve(toes.size());
  for (size_t i = 0; i < toes.size(); ++i) {
    profiles.push_back(
        profile_of(toes[i], points, smoothing,
                   toes.size() == 2 ? std::optional(toes[1 - i].in_scan()) : std::nullopt));
    if (const auto crossing = first_crossing(profiles.back().curves, 1e-4 * smoothing))
      reject(
          "smoothing", smoothing,
          fmt::format("the smoothed profile crosses itself, {:.3g} from its toe; it must be longer",
                      norm(crossing->at)));
    if (profiles.back().curves.size() > most_arcs)
      reject("smoothing", smoothing, "the profile is too rough to mesh; it must be longer");
  }
  return profiles;
}

double usual_smoothing(const std::vector<Point>& scan, std::optional<PlateEnd> plate_end,
                       double mm) {
  constexpr double usual_mm = 0.4;
  Remarks unused;
  double length = HUGE_VAL;
  for (const Profile& toe : measure_profile(scan, usual_mm * mm, unused, plate_end)) {
    // A wide toe bears more.
    const double radius_mm = toe.toe_radius / mm;
    length = std::min({length, std::max(usual_mm, 0.3 * radius_mm), radius_mm / 2,
                       0.8 * radius_mm * toe.toe_angle * degree});
  }
  return std::round(20 * std::clamp(length, 0.25, 1.0)) / 20 * mm;
}

std::vector<Point> meshed_toe_line(const Joint& joint) {
  const Profile& profile = *joint.profile;
  const Outline outline = make_outline(joint);
  std::vector<Point> line;
  // The boundary runs from the loaded end along the plate, and up the weld.
  for (const Curve& curve : std::span(outline.boundary).subspan(1)) {
    const int pieces =
        4 + static_cast<int>(std::min(200.0, joint.thickness * curve.length() / profile.smoothing));
    for (int i = 0; i <= pieces; ++i) {
      const Point p = joint.thickness * (curve.at(1.0 * i / pieces) - outline.toe);
      if (p.x <= profile.curves.front().from.x + profile.smoothing) line.push_back(p);
    }
    if (curve.to.x <= outline.attachment_half_width + 1e-9) break;
  }
  return line;
}

}  // namespace weldcrack::mesh
