#pragma once

#include <algorithm>

#include "apps/tables/lives.hpp"

/// Life against the initial flaw, as the Lehigh papers plot it.
namespace weldcrack::apps {

/// Initial depths, in inches.
inline const std::vector<double> flaw_depths{0.0002, 0.0005, 0.001, 0.002, 0.003, 0.005,
                                             0.01,   0.02,   0.03,  0.05,  0.1};
/// The average flaw that Albrecht and Fisher infer, in inches.
constexpr double mean_flaw = 0.003;

/// A life from each of flaw_depths.
using ByFlaw = std::vector<Pending>;

inline ByFlaw ask_flaws(Batch& batch, const Settings& life) {
  return mapped(flaw_depths, [&](double flaw) {
    return ask_papers_life(batch, with(life, {{"initial-depth", flaw}}));
  });
}

/// `depth` is one of flaw_depths.
inline Pending from_flaw(const ByFlaw& lives, double depth) {
  return lives.at(std::ranges::find(flaw_depths, depth) - flaw_depths.begin());
}

inline std::vector<double> lives_at(const ByFlaw& lives, double range) {
  return mapped(lives, [&](Pending life) { return life_at(life, range); });
}

/// The initial depth that gives this life. NaN if it lies outside flaw_depths.
inline double implied_flaw(const ByFlaw& lives, double range, double cycles) {
  const auto log = [](double value) { return std::log(value); };
  return std::exp(
      interpolated(mapped(lives_at(lives, range), log), mapped(flaw_depths, log), log(cycles)));
}

}  // namespace weldcrack::apps
