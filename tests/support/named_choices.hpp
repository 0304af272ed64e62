#pragma once

#include "mesh/joint.hpp"
#include "sif/k_curve.hpp"

/// A test of one model's mechanics names every choice, so that no other site can lead.
namespace weldcrack::test {

inline const sif::Options straight{.path = sif::Path::straight};

/// With 8 mm legs on a 20 mm plate that is free to bend.
inline mesh::Joint free_stiffener() {
  mesh::Joint joint{mesh::JointType::stiffener, mesh::CrackType::toe, 20, 0, 0, 8, 8};
  joint.back_face = mesh::BackFace::free;
  return joint;
}

}  // namespace weldcrack::test
