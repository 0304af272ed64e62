#pragma once

namespace weldcrack::fem {

enum class Plane { stress, strain };

/// A linear elastic, isotropic material.
struct Material {
  double youngs_modulus = 1;
  double poisson = 0.3;
  Plane plane = Plane::stress;

  [[nodiscard]] double shear_modulus() const { return youngs_modulus / (2 * (1 + poisson)); }
  /// Kolosov's κ.
  [[nodiscard]] double kolosov() const {
    return plane == Plane::strain ? 3 - 4 * poisson : (3 - poisson) / (1 + poisson);
  }
  /// Lamé's λ as it acts in the plane.
  [[nodiscard]] double lame() const { return shear_modulus() * (3 - kolosov()) / (kolosov() - 1); }
  /// E′ in K² = E′G.
  [[nodiscard]] double crack_modulus() const { return 8 * shear_modulus() / (kolosov() + 1); }
};

}  // namespace weldcrack::fem
