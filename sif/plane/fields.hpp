#pragma once

#include <optional>

#include "fem/field_file.hpp"
#include "sif/k_curve.hpp"
#include "sif/plane/model.hpp"

namespace weldcrack::sif {

/// The field in the joint's own units, with a crack of this a/w′ or without one. Each length has
/// its own quarter-point mesh that follows the fusion lines. Regions are values of mesh::Part.
fem::Field joint_field(const Model& model, const mesh::Joint& joint, const Options& options,
                       std::optional<double> a_over_w, bool whole_joint);

/// The same field of the modelled part, on a mesh that is only fine enough to draw it.
fem::Field coarse_field(const Model& model, const mesh::Joint& joint, const Options& options,
                        std::optional<double> a_over_w);

}  // namespace weldcrack::sif
