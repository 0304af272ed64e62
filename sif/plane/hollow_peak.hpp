#pragma once

#include "sif/plane/model.hpp"

namespace weldcrack::sif {

/// The surface stress, over σ, along the hollow in which a crack starts in the user's own section.
struct HollowPeak {
  double stress;  ///< The highest.
  Point place;    ///< Where that is, in the outline's frame.
  double at_mouth;
};

/// Solves the uncracked section. Unset, with no solve, if the mouth lies on no smooth hollow.
std::optional<HollowPeak> hollow_peak(const Model& model, const EndLoad& load);

}  // namespace weldcrack::sif
