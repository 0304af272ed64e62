#pragma once

#include "fem/field_file.hpp"
#include "mesh/outline.hpp"
#include "sif/assessment/sif.hpp"

/// A joint with one straight-fronted crack, and its stress, for pictures. This header is not
/// installed.
namespace weldcrack::assessment {

/// The request's joint as one model takes it. Throws InputError if that cannot be built, or cannot
/// carry the load.
mesh::Joint one_model(const JointRequest& request);

/// At unit thickness, with the straight path. On a rounded or measured toe, that path starts where
/// the stress peaks, which takes a solve to find.
mesh::Outline solved_outline(const JointRequest& request);

/// Where a crack that was placed by eye in a hollow of the user's own section would really start:
/// the peak of the surface stress, if that lies within `reach` or an eighth of a turn. Unset if
/// there is none, or the crack is there already. It takes a solve.
std::optional<mesh::Point> peak_near_crack(const JointRequest& request, double reach);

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
