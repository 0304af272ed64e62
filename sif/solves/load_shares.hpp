#pragma once

#include "sif/assessment/sif.hpp"

namespace weldcrack::assessment {

/// A model with a load that it can carry, and what its K is multiplied by.
struct LoadShare {
  JointRequest model;
  double weight = 1;
};

/// The models whose K add up to that of the request. A model that can bend, or is not bent, is the
/// only one. One that is held or symmetric carries just the tension. The bending then acts on the
/// free plate, on the joint with one toe crack, or on a root's model with antisymmetric supports.
/// Throws InputError if the crack has no model that can bend.
std::vector<LoadShare> load_shares(const JointRequest& request);

/// The same request on its straight path, which every elliptical flaw lies on.
inline JointRequest on_straight_path(JointRequest request) {
  request.options.path = sif::Path::straight;
  return request;
}

}  // namespace weldcrack::assessment
