#pragma once

#include "sif/plane/model.hpp"

namespace weldcrack::sif {

/// The surface stress, over σ, along the hollow in which a crack starts in the user's own section.
struct HollowPeak {
  double stress;  ///< The highest.
  Point place;    ///< Where that is, in the outline's frame.
  double at_mouth;
  double turn = 0;  ///< Of the surface from the mouth to that place, in radians and unsigned.
};

/// Solves the uncracked section. Unset, with no solve, if the mouth lies on no smooth hollow. Only
/// the part of the hollow within `most_turn` of the mouth is searched.
std::optional<HollowPeak> hollow_peak(const Model& model, const EndLoad& load,
                                      double most_turn = std::numbers::pi);

}  // namespace weldcrack::sif
