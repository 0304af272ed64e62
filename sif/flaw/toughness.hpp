#pragma once

#include "sif/flaw/metal.hpp"

namespace weldcrack::assessment {

/// Kmat in one wall, from whichever measure is given.
class Toughness {
 public:
  Toughness(const Failure& failure, const JointRequest& joint, double thickness);

  /// The Master Curve is a weakest link along the crack's front, of which up to twice the thickness
  /// counts. No other measure depends on that length.
  [[nodiscard]] double at(double front_length) const;

 private:
  double longest_front_;
  double at_longest_;
  double least_;  ///< The part that does not depend on the length.
};

/// Throws InputError for a measure that is impossible, or that its rule does not cover. Says where
/// the toughness comes from.
void check_toughness(const Failure& failure, const JointRequest& joint, Messages& warnings,
                     Messages& notes);

}  // namespace weldcrack::assessment
