#pragma once

#include "mesh/scan_line.hpp"

namespace weldcrack::mesh {

/// The samples of a line from `first` to `last`, both included.
struct Stretch {
  int first;
  int last;

  [[nodiscard]] int steps() const { return last - first; }
};

/// The toe of a scan that starts on the plate. It is the hollow in which the line leaves the plate
/// for good, whatever beads, steps or sharper hollows follow it.
class ScannedToe {
 public:
  /// Throws InputError if the scan shows no plate, no weld or no whole toe.
  explicit ScannedToe(const ScanLine& scan);

  /// A point of the scan, moved so that the plate lies on y = 0 and the weld rises towards −x.
  [[nodiscard]] Point levelled(Point p) const;
  /// The levelled line. Its slopes are in radians, positive where it climbs.
  [[nodiscard]] const ScanLine& line() const { return line_; }

  /// The arc that best fits the toe, its radius, and the slope of the weld's face at its end.
  [[nodiscard]] Stretch arc() const { return arc_; }
  [[nodiscard]] double radius() const { return radius_; }
  [[nodiscard]] double angle() const { return angle_; }

  /// Where the weld's face, extended, meets the plate: once levelled, and in the scan's own frame.
  [[nodiscard]] Point place() const;
  [[nodiscard]] Point in_scan() const { return level_.centre - place().x * level_.along; }
  [[nodiscard]] bool is_upside_down() const { return upward_ * level_.along.x < 0; }

  /// The gain in slope over the smoothing length about a sample.
  [[nodiscard]] double turn_at(int i) const;
  /// The difference between two slopes that the plate's own roughness seldom exceeds.
  [[nodiscard]] double slope_scatter() const { return slope_scatter_; }

  /// Whether the line runs nearly square to the plate from this sample on, for some way.
  [[nodiscard]] bool climbs_attachment(int i) const;

 private:
  [[nodiscard]] double slope(int i) const;
  void level_on(const ScanLine& scan, int count);
  [[nodiscard]] int top() const;
  [[nodiscard]] std::optional<Stretch> first_climb(double least_slope) const;
  [[nodiscard]] Stretch climb_from_plate(const ScanLine& scan) const;
  [[nodiscard]] Stretch hollow_of(Stretch climb) const;
  void fit_arc(Stretch hollow);

  ScanLine line_;
  Level level_;
  double upward_ = 1;
  double slope_scatter_ = 0;
  Stretch arc_{};
  double radius_ = 0;
  double angle_ = 0;
};

}  // namespace weldcrack::mesh
