#pragma once

#include "sif/assessment/life.hpp"

/// The growth laws of a request: their units, their metal and their environment.
namespace weldcrack::assessment {

/// In the request's units.
struct Laws {
  life::GrowthLaw stated;  ///< The request's constants, or a named law's for its environment.
  /// Set in sea water. A buried flaw is dry and grows by this, and no crack grows more slowly.
  std::optional<life::GrowthLaw> in_air = {};

  /// For a crack that is open to a face.
  [[nodiscard]] life::GrowthLaw acting() const;
};

/// Converts each C of a law between the request's units and its paris-units. The threshold and the
/// transitions are always in the request's own.
class ParisScale {
 public:
  ParisScale() = default;
  explicit ParisScale(const LifeRequest& request);

  [[nodiscard]] life::GrowthLaw from_paris_units(life::GrowthLaw law) const;
  [[nodiscard]] life::GrowthLaw to_paris_units(life::GrowthLaw law) const;

 private:
  double length_ = 1;  ///< The size of each of the paris-units in the request's.
  double k_ = 1;
};

/// The laws that a request names, itself or by its basis. A named law is scaled to the metal.
std::optional<Laws> stated_laws(const LifeRequest& request);

/// Says what the law of a request in sea water rests on, and warns if the case lies outside that.
void explain_sea_water(const LifeRequest& request, Messages& warnings, Messages& notes);

/// What the metal's growth threshold is over steel's: the ratio of their moduli, but at most 1.
double share_of_steels_k(const sif::Options& options, UnitSystem units);

inline life::NamedLaw law_of_basis(Basis basis) {
  return basis == Basis::design ? life::NamedLaw::basis_design : life::NamedLaw::jcss_mean;
}

}  // namespace weldcrack::assessment
