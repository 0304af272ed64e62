#pragma once

#include <optional>

#include "sif/plane/model.hpp"

namespace weldcrack::sif {

/// The IIW's effective notch stress, over σ.
struct EffectiveNotch {
  double toe;
  std::optional<double> root;  ///< Unset in a fully fused joint.
};

/// The joint with the ideal weld, which has no undercut or profile, and its toes rounded to
/// `radius`.
mesh::Joint with_reference_radius(mesh::Joint joint, double radius);

/// The peak stress of such a joint, uncracked, with its roots rounded as its toes are. Throws
/// InputError if the radius does not fit.
EffectiveNotch effective_notch(const mesh::Joint& joint, const fem::Material& material,
                               const EndLoad& load);

}  // namespace weldcrack::sif
