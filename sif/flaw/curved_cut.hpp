#pragma once

#include <memory>
#include <optional>

#include "sif/plane/model.hpp"

namespace weldcrack::assessment {

/// What a section carries uncracked, over the nominal stress. Each is a size, without a sign.
struct SectionStress {
  double membrane = 0;
  double bending = 0;
  double shear = 0;
};

/// What a crack on a curved path really leaves, put as the formulas for a straight crack need it.
/// Its ligament is the shortest way from its tip to the edge on which the path ends. Lengths are in
/// the joint's units.
class CurvedCut {
 public:
  /// The options' path must be a curved one.
  CurvedCut(const mesh::Joint& joint, const sif::Options& options);

  /// The length of the straight crack that reaches as deep into the loaded plate.
  [[nodiscard]] double length_in_plate(double a) const;
  /// At a fillet's root, the shortest way through the weld.
  [[nodiscard]] double throat(double a) const;

  /// A flat plate that runs along the ligament and back to the mouth, under the force and moment
  /// that the whole path carries uncracked.
  struct FlatPlate {
    double cracked_share;
    SectionStress stress;
  };
  /// Unset for a root, and for a path that runs through the loaded plate: the two above serve them.
  [[nodiscard]] std::optional<FlatPlate> flat_plate(double a) const;

 private:
  [[nodiscard]] mesh::Curve ligament(double a) const;

  mesh::Joint joint_;
  std::shared_ptr<const sif::Model> model_;  ///< It and all below are at unit thickness.
  mesh::Point exit_;
  bool has_flat_plate_ = false;
  mesh::Point force_;
  double moment_ = 0;  ///< About the mouth.
};

}  // namespace weldcrack::assessment
