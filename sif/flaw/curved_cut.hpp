#pragma once

#include <memory>

#include "sif/model.hpp"

namespace weldcrack::assessment {

/// What a section carries uncracked, over the nominal stress. Each is a size, without a sign.
struct SectionStress {
  double membrane = 0;
  double bending = 0;
  double shear = 0;
};

/// What a crack on a curved path really leaves of its section, put as the formulas for a straight
/// crack need it. Its ligament is the shortest way from its tip to the edge on which the path ends.
/// Lengths are in the joint's units.
class CurvedCut {
 public:
  /// The options' path must be a curved one.
  CurvedCut(const mesh::Joint& joint, const sif::Options& options);

  /// The length of the straight crack that leaves as much.
  [[nodiscard]] double straight_length(double a) const;
  /// At a fillet's root, the shortest way through the weld.
  [[nodiscard]] double throat(double a) const;
  /// For a crack that does not cut the loaded plate: the stresses that the force and moment across
  /// the whole path set up in a flat plate, which is made of the ligament and the crack's extent
  /// behind it.
  [[nodiscard]] SectionStress stress(double a) const;

 private:
  struct FlatPlate {
    mesh::Point direction;  ///< Along the ligament.
    mesh::Point middle;
    double cracked;
    double thickness;
  };
  [[nodiscard]] mesh::Curve ligament(double a) const;
  [[nodiscard]] FlatPlate flat_plate(double a) const;

  mesh::Joint joint_;
  std::shared_ptr<const sif::Model> model_;  ///< It and all below are at unit thickness.
  mesh::Point exit_;
  mesh::Point force_;
  double moment_ = 0;  ///< About the mouth.
};

}  // namespace weldcrack::assessment
