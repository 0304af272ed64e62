#pragma once

#include "fem/tensor.hpp"

namespace weldcrack::fem {

enum class Mode { opening, sliding };

struct TipField {
  Point displacement;
  Gradient gradient;
};

/// Williams's leading term for K = 1. The tip is at the origin and the crack lies along −x.
/// Positive K_II moves the face on the +y side towards +x.
TipField tip_field(const Material& material, Mode mode, Point p);

}  // namespace weldcrack::fem
