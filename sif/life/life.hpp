#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "../../core/input_error.hpp"
#include "growth_law.hpp"

/// Fatigue life by integrating crack growth. Any consistent units serve.
namespace weldcrack::life {

/// `count` cycles of one nominal stress range: peak to trough, never an amplitude.
struct Level {
  double range;
  double count = 1;
};

/// What ends growth before the final depth. Both criteria act under `max_stress`.
struct Limits {
  double max_stress = 0;
  std::optional<double> toughness = {};
  std::optional<double> yield_stress = {};
};

enum class End { final_depth, net_section_yield, toughness, arrest, assessment_line };

struct GrowthPoint {
  double a;
  double cycles;
  double k;                      ///< Per unit nominal stress, at the deepest point.
  std::optional<double> c = {};  ///< Half the length along the surface, if the crack has one.
};

struct Life {
  std::optional<double> cycles;  ///< Unset where the crack stops growing.
  End end = End::final_depth;
  std::vector<GrowthPoint> growth;
};

/// A crack that one length describes.
struct Crack {
  /// K per unit nominal stress at the length a.
  std::function<double(double)> k;
  double initial_depth;
  double final_depth;
  /// The net section's stress per unit nominal stress. Needed only with a yield stress.
  std::function<double(double)> net_stress = {};
  /// K per unit nominal stress at the front's worst point, if that is not the deepest one.
  std::function<double(double)> peak_k = {};
};

/// Grows the crack under a spectrum that repeats, its levels well mixed: no cycle retards another.
/// Throws InputError for an impossible crack, law or spectrum.
Life grow(const Crack& crack, const GrowthLaw& law, const std::vector<Level>& spectrum,
          const Limits& limits = {});

}  // namespace weldcrack::life
