#pragma once

namespace weldcrack::life {

/// A crack's front: along the whole weld, or a semi-ellipse.
enum class Front {
  straight,
  albrecht_fisher,  ///< With their measured c = 1.088 a^0.946, in inches.
  fixed,            ///< Of constant a/c.
  free,             ///< Depth and length each grow by their own K.
};

/// A doubly symmetric I-section in bending. The nominal stress is the one at the crack's origin.
struct Girder {
  double depth;
  double web_thickness;
  double flange_width;
  double flange_thickness;
  double gap;  ///< From the origin to the tension flange's inner face.
};

}  // namespace weldcrack::life
