#pragma once

#include <array>

#include "../../mesh/corner.hpp"
#include "sif.hpp"

/// Joints as they are drawn, specified and found. What these give goes into any other request.
namespace weldcrack::assessment {

using XY = std::array<double, 2>;

struct BuiltJoint {
  mesh::Joint joint;
  Messages warnings = {};
  Messages notes = {};
};

/// The user's own section, with a straight crack from a point of its boundary. The direction is in
/// degrees from +x, anticlockwise. w′ runs to the next boundary, and stands as the thickness.
/// `named` loads and fixes edges besides those that the corners mark.
BuiltJoint outline_joint(const std::vector<mesh::Corner>& corners, XY crack_start,
                         double crack_direction, const mesh::NamedEdges& named = {});

/// The request's joint with a measured line of points in place of its ideal toe and face. Of two
/// toes, the one with the higher stress serves. An unset `smoothing` is 0.25 to 1 mm, by the
/// toe's size. An unset `plate_end` is the more level one; a scan that leaves that in doubt is
/// refused.
BuiltJoint profiled_joint(const JointRequest& request, const std::vector<XY>& points,
                          std::optional<double> smoothing = {},
                          std::optional<mesh::PlateEnd> plate_end = {});

/// The toe is at the origin, and the plate runs along +x.
struct MeasuredToe {
  double radius;
  double angle;  ///< Degrees.
  double undercut;
  double noise;  ///< The points' standard deviation about the line.
  double smoothing;
  std::vector<XY> points;  ///< As measured, once levelled.
  std::vector<XY> line;    ///< As meshed.
};
/// Nothing for a joint without a profile.
std::optional<MeasuredToe> measured_toe(const mesh::Joint& joint);

/// A fillet's legs on the main plate and on the attachment. The throat runs from the corner between
/// them, square to the face, and the angle in degrees is the face's at the toe on the main plate.
XY legs_of_throat(double throat, double weld_angle = 45);

/// The lean, to half a degree, at which a straight toe crack a tenth of the plate's thickness long
/// releases the most energy.
double severest_crack_angle(const JointRequest& request);

/// Two plates that are out of line at the joint, between supports that hold them across.
struct Misalignment {
  double offset = 0;  ///< Between their middle planes.
  double angle = 0;   ///< Degrees between them.
  XY spans{};         ///< From the joint to the support on each side.
  bool fixed_ends = false;
};

/// The bending stress at the joint over the tensile stress, on its worse side, by beam statics. The
/// plates' straightening under tension is left out, which is on the safe side.
double misalignment_bending(double thickness, const Misalignment& misalignment);

/// Adds that bending to the request's load, and returns it. Spans of 0 stand for equal ones, which
/// will do for an offset alone. A cruciform joint is left with one toe crack, so that it can bend.
/// To keep every site of a life or verdict, add misalignment_bending() to the options'
/// bending_ratio and misalignment_ratio instead.
double add_misalignment(JointRequest& request, Misalignment misalignment);

}  // namespace weldcrack::assessment
