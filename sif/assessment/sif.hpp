#pragma once

#include <optional>
#include <string>

#include "../../core/unit_system.hpp"
#include "../k_curve.hpp"

/// The engineer's questions. Each takes one request and gives one result, with its warnings, or
/// throws InputError. A dimension of the attachment that is left at 0 takes its usual size. Solves
/// are remembered by the joint's shape, so requests that differ only in scale, load level, flaw or
/// law share them.
namespace weldcrack::assessment {

struct JointRequest {
  mesh::Joint joint;
  sif::Options options = {};
  UnitSystem units = {};
};

/// The joint with the usual sizes in place of those left at 0.
mesh::Joint completed(const mesh::Joint& joint);

/// Any `depths` are crack lengths, which take the place of the options' values of a/w′.
sif::KCurve k_curve(JointRequest request, const std::vector<double>& depths = {});

/// The text of a .vtu file for ParaView, with a crack of this a/w′ or without one. `mirrored`
/// completes a half or quarter model to the whole joint.
std::string field_file(const JointRequest& request, std::optional<double> a_over_w, bool mirrored);

}  // namespace weldcrack::assessment
