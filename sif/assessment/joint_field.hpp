#pragma once

#include "fem/field_file.hpp"
#include "mesh/outline.hpp"
#include "sif/assessment/sif.hpp"

/// The stress in a joint with one straight-fronted crack, for pictures. This header is not
/// installed.
namespace weldcrack::assessment {

struct JointField {
  mesh::Outline outline;  ///< At unit thickness, with any free path.
  fem::Field field;       ///< Of the modelled part, in the joint's units.
  double a;               ///< The crack's length; 0 without one.
  double longest;         ///< The longest crack that can be solved.
};

/// With the solvable crack whose length is nearest to `a`, or without a crack if that is 0. The
/// mesh is coarser than that of field_file().
JointField joint_field(const JointRequest& request, double a);

}  // namespace weldcrack::assessment
