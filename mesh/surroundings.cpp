#include "mesh/surroundings.hpp"

#include <algorithm>

#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

const Curve& nearest_curve(const std::vector<Curve>& curves, Point p) {
  return *std::ranges::min_element(curves, {}, [&](const Curve& c) { return c.distance(p); });
}

bool is_nearest_a_gap(const Outline& outline, Point p) {
  return !outline.gaps.empty() && nearest_curve(outline.gaps, p).distance(p) <
                                      nearest_curve(outline.boundary, p).distance(p);
}

}  // namespace

Nearest nearest_edge(const Outline& outline, Point p) {
  const bool is_gap = is_nearest_a_gap(outline, p);
  const std::vector<Curve>& boundary = outline.boundary;
  const Curve& curve = nearest_curve(is_gap ? outline.gaps : boundary, p);
  const Curve& last_of_outside = *std::ranges::find(boundary, boundary[0].from, &Curve::to);
  return {curve.at(curve.share_at(p)), curve.side, is_gap, !is_gap && &curve > &last_of_outside};
}

double first_piece_length(const Outline& outline, double notch) {
  const Point start = outline.on_path(notch);
  double length = 0.004 * (path_reach(outline) - notch);
  for (const auto* curves : {&outline.boundary, &outline.gaps}) {
    for (const Curve& curve : *curves) {
      const bool touches = curve.from == start || curve.to == start;
      // A smooth surface may be drawn in pieces of any length, so it is its bends that count.
      const double size = curve.centre ? std::max(curve.radius(), curve.distance(start))
                          : touches    ? HUGE_VAL
                                       : curve.distance(start);
      length = std::min(length, 0.2 * size);
    }
  }
  return length;
}

bool leaves_mouth_clear(const Outline& outline, Point direction) {
  constexpr double least_lean = 5 * degree;
  const Point leaving =
      std::ranges::find(outline.boundary, outline.mouth, &Curve::from)->tangent(0);
  const Point arriving = std::ranges::find(outline.boundary, outline.mouth, &Curve::to)->tangent(1);
  // The body lies anticlockwise from the edge that leaves the mouth, up to the one that arrives.
  const double lean = anticlockwise_turn(leaving, direction);
  return lean > least_lean && lean < anticlockwise_turn(leaving, -1 * arriving) - least_lean;
}

Curve ligament_ahead(const Outline& outline, Point tip, Point exit) {
  const std::vector<Curve>& curves =
      is_nearest_a_gap(outline, exit) ? outline.gaps : outline.boundary;
  const Curve* nearest = &nearest_curve(curves, exit);
  // Slide along that edge for as long as it comes nearer.
  for (const Curve* before = nullptr; nearest != before;) {
    before = nearest;
    for (const Curve& next : curves) {
      if ((next.from == before->to || next.to == before->from) &&
          next.distance(tip) < nearest->distance(tip))
        nearest = &next;
    }
  }
  return {tip, nearest->at(nearest->share_at(tip))};
}

}  // namespace weldcrack::mesh
