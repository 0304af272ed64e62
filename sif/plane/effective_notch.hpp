#pragma once

#include <optional>

#include "sif/plane/model.hpp"

namespace weldcrack::sif {

/// The IIW's effective notch stress, over σ.
struct EffectiveNotch {
  double toe;
  std::optional<double> root;  ///< Unset in a fully fused joint.
};

/// The peak stress of the whole, uncracked joint with its toes and roots rounded to `radius`. The
/// weld is the ideal one, with no undercut or profile. Throws InputError if the radius does not
/// fit.
EffectiveNotch effective_notch(mesh::Joint joint, const fem::Material& material,
                               const EndLoad& load, double radius);

}  // namespace weldcrack::sif
