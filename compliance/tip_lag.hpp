#pragma once

#include "fem/material.hpp"
#include "fem/tip_field.hpp"

namespace weldcrack::compliance {

/// Without singular elements, a meshed crack stores the energy of a slightly shorter one. On a
/// regular lattice of edge h the shortfall is h times a quadratic in the growth dh/da.
struct TipLag {
  double uniform;
  double linear;
  double quadratic;

  [[nodiscard]] double at(double growth) const {
    return uniform + growth * (linear + growth * quadratic);
  }
};

/// Derives the lag from a model problem: a patch of the seam's own lattice, loaded by the exact
/// tip field. The work that the patch misses is 2 G times the lag. Results are remembered.
TipLag tip_lag(const fem::Material& material, fem::Mode mode, bool quadratic);

}  // namespace weldcrack::compliance
