#pragma once

#include <string>

#include "mesh/joint.hpp"

namespace weldcrack::apps {

/// A dimensioned SVG of the modelled part of a joint, with its gaps, supports and crack.
std::string joint_drawing(const mesh::Joint& joint, const std::string& title,
                          const std::string& unit);

}  // namespace weldcrack::apps
