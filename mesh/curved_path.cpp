#include "mesh/curved_path.hpp"

#include <algorithm>
#include <boost/math/special_functions/sinc.hpp>

namespace weldcrack::mesh {

Point CurvedPath::Arc::at(double run) const {
  // A chord points half-way between its end tangents. This form needs no centre, so it stays exact
  // for an arc that hardly turns.
  const double half_turn = turn * run / length / 2;
  return from + run * boost::math::sinc_pi(half_turn) * heading(angle + half_turn);
}

CurvedPath::CurvedPath(Point mouth, Point direction, double notch, double leaving)
    : notch_(notch), length_(notch), end_(mouth + notch * direction), last_angle_(leaving) {
  if (notch > 0) arcs_.push_back({0, notch, mouth, angle_of(direction), 0});
}

void CurvedPath::extend(double length, double angle) {
  end_ =
      arcs_.emplace_back(Arc{length_, length, end_, last_angle_, angle - last_angle_}).at(length);
  length_ += length;
  last_angle_ = angle;
}

const CurvedPath::Arc& CurvedPath::arc_at(double distance) const {
  const auto after = std::ranges::lower_bound(arcs_, distance, {}, &Arc::start);
  return after == arcs_.begin() ? *after : after[-1];
}

Point CurvedPath::at(double distance) const {
  if (distance > length_) return end_ + (distance - length_) * heading(last_angle_);
  const Arc& arc = arc_at(distance);
  return arc.at(distance - arc.start);
}

double CurvedPath::angle_at(double distance) const {
  if (distance > length_) return last_angle_;
  const Arc& arc = arc_at(distance);
  return arc.angle + arc.turn * (distance - arc.start) / arc.length;
}

}  // namespace weldcrack::mesh
