#pragma once

#include <string>
#include <vector>

#include "sif/questions/joint_field.hpp"

namespace weldcrack::apps {

struct StressCaptions {
  std::string title;
  std::string scale;               ///< What the colours measure.
  std::vector<std::string> notes;  ///< A line each.
  /// Whether to say by how much the displacements are magnified, which means little under a unit
  /// load.
  bool states_factor = true;
};

/// An SVG of the largest principal stress over `reference`, in the whole joint and close up. The
/// displacements are magnified until the crack stands open.
std::string stress_drawing(const assessment::JointField& solved, const mesh::Joint& joint,
                           double reference, const StressCaptions& captions);

}  // namespace weldcrack::apps
