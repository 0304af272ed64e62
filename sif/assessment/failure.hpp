#pragma once

#include <optional>

#include "../k_curve.hpp"

/// What breaks a cracked joint, in the request's units. With a yield stress and a toughness it is
/// judged on BS 7910's Option 1 diagram, whose formulas come from public transcriptions.
namespace weldcrack::assessment {

enum class Residual { as_welded, relieved, none };
/// Whether the structure takes up the moment that a crack on one side sets up.
enum class Restraint { pinned, restrained };

struct Failure {
  std::optional<double> yield_stress = {};
  std::optional<double> toughness = {};
  std::optional<double> max_stress = {};  ///< Dead load included. Every check needs it.
  /// Unset, the line ends at yield, and no load relaxes the residual stress.
  std::optional<double> tensile_strength = {};
  bool has_yield_plateau = false;

  /// One of these four, or charpy with t27j, may stand for the toughness. Energies are in J and
  /// temperatures in °C, whatever the units.
  std::optional<double> charpy = {};  ///< At the service temperature.
  std::optional<double> ctod = {};
  std::optional<double> t0 = {};  ///< The Master Curve's. It needs `temperature`, as does the next.
  std::optional<double> t27j = {};  ///< Where the Charpy energy is 27 J.
  std::optional<double> temperature = {};

  /// At most one of these three. None: as welded.
  std::optional<Residual> residual = {};
  std::optional<double> residual_stress = {};  ///< Uniform; no load relaxes it, or the next.
  std::optional<sif::StressProfile> residual_profile = {};

  std::optional<Restraint> restraint = {};  ///< Unset: pinned if the model is free to bend.

  /// Set it if the steel is known to have no yield plateau. If neither this nor has_yield_plateau
  /// is set, the worse of the two is taken.
  bool yields_continuously = false;
};

struct DiagramPoint {
  double lr;
  double kr;
};

}  // namespace weldcrack::assessment
