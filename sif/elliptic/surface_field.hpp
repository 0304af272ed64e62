#pragma once

#include "compliance/crack_opening.hpp"
#include "fem/field_file.hpp"
#include "mesh/outline.hpp"
#include "sif/k_curve.hpp"

namespace weldcrack::sif {

/// Both faces of a solved crack, in the joint's own place and units, with z along the weld. Each
/// has half of their relative `displacement`, the `opening`, and the `K` of the front on its own
/// radius.
fem::Surface crack_faces(const compliance::CrackOpening& crack, const mesh::Outline& outline,
                         double thickness, const Options& options);

}  // namespace weldcrack::sif
