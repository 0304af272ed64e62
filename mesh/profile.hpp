#pragma once

#include <memory>
#include <span>

#include "core/messages.hpp"
#include "mesh/chains.hpp"
#include "mesh/joint.hpp"

namespace weldcrack::mesh {

/// One toe of a measured line over a weld. The toe is at the origin, the plate runs along +x, and
/// the weld rises towards −x.
struct Profile {
  Chain curves;                                      ///< Smooth, from the plate up the weld.
  std::shared_ptr<const std::vector<Point>> points;  ///< As measured, in the scan's own units.
  double toe_radius;
  double toe_angle;  ///< Degrees.
  double undercut;
  double noise;  ///< The points' standard deviation about the line.
  double smoothing;
  double weld_height;
  /// From the toe to the attachment's face, or to the middle of a cap, if the scan shows it.
  std::optional<double> weld_width;
  double toe_place;  ///< The toe's x in the scan.
};

constexpr size_t most_profile_points = 1'000'000;

/// Levels the points on the plate, smooths them over a length, and finds the weld's one or two
/// toes. Without `plate_end`, the plate is the more level end. Throws InputError if there is no
/// toe, or if either end could be the plate.
std::vector<Profile> measure_profile(std::vector<Point> points, double smoothing, Remarks& notes,
                                     std::optional<PlateEnd> plate_end = {});

/// Enough to leave little noise in the stress, but less than the toe's own arc: from 0.25 to 1 mm.
/// `mm` is one millimetre in the scan's units.
double usual_smoothing(const std::vector<Point>& scan, std::optional<PlateEnd> plate_end,
                       double mm);

/// The surface of a joint that has a profile, as it is meshed, in the profile's own frame.
std::vector<Point> meshed_toe_line(const Joint& joint);

}  // namespace weldcrack::mesh
