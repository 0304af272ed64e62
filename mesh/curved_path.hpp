#pragma once

#include <vector>

#include "mesh/geometry.hpp"

namespace weldcrack::mesh {

/// A crack's path that turns: a straight notch, which may have no length, and then circular arcs.
/// It may kink where the notch ends, and nowhere else. Distances run along it from the mouth.
///
///     mouth ================.__
///               notch     kink  `--.._   arcs
class CurvedPath {
 public:
  struct Arc {
    double start;  ///< Its distance from the mouth.
    double length;
    Point from;
    double angle;  ///< Of its first tangent, in radians from +x.
    double turn;   ///< Radians from its first tangent to its last, anticlockwise positive.

    bool operator==(const Arc&) const = default;
    /// The point this far past its start.
    [[nodiscard]] Point at(double run) const;
    [[nodiscard]] Curve chord() const { return {from, at(length)}; }
  };

  /// No path at all, which an Outline takes to mean a straight one.
  CurvedPath() = default;
  /// The path will leave the end of the notch at the angle `leaving`.
  CurvedPath(Point mouth, Point direction, double notch, double leaving);

  /// Adds an arc that carries on from the last tangent, and turns it to `angle`.
  void extend(double length, double angle);

  bool operator==(const CurvedPath&) const = default;
  [[nodiscard]] bool empty() const { return arcs_.empty(); }
  [[nodiscard]] double notch() const { return notch_; }
  [[nodiscard]] double length() const { return length_; }
  /// The notch is the first of them, if it has a length.
  [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }

  /// Past its length, the path runs straight on. At the kink, the angle is the notch's.
  [[nodiscard]] Point at(double distance) const;
  [[nodiscard]] double angle_at(double distance) const;

 private:
  [[nodiscard]] const Arc& arc_at(double distance) const;

  std::vector<Arc> arcs_;
  double notch_ = 0;
  double length_ = 0;
  Point end_;
  double last_angle_ = 0;
};

}  // namespace weldcrack::mesh
