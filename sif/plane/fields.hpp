#pragma once

#include <optional>

#include "fem/field_file.hpp"
#include "sif/k_curve.hpp"
#include "sif/plane/model.hpp"

namespace weldcrack::sif {

/// The field of the modelled part in the joint's own units, from displacements at unit thickness,
/// modulus and stress. Regions are values of mesh::Part.
fem::Field scaled_field(mesh::Mesh mesh, fem::NodalField displacements, const Model& model,
                        const mesh::Joint& joint, const Options& options);

/// The same after a solve on this mesh, under the options' load.
fem::Field field_on(mesh::Mesh mesh, const Model& model, const mesh::Joint& joint,
                    const Options& options);

/// With a crack of this a/w′ or without one. Each length has its own quarter-point mesh that
/// follows the fusion lines.
fem::Field joint_field(const Model& model, const mesh::Joint& joint, const Options& options,
                       std::optional<double> a_over_w);

/// The same field, on a mesh that is only fine enough to draw it.
fem::Field coarse_field(const Model& model, const mesh::Joint& joint, const Options& options,
                        std::optional<double> a_over_w);

}  // namespace weldcrack::sif
