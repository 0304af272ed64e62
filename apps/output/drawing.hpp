#pragma once

#include <string>
#include <vector>

#include "apps/output/flaw_drawing.hpp"
#include "mesh/geometry.hpp"
#include "mesh/joint.hpp"
#include "mesh/outline.hpp"
#include "sif/life/geometry.hpp"

namespace weldcrack::apps {

/// A place of the drawn joint, with the numbers of its sites. Site 1 governs.
struct SiteMark {
  mesh::CrackType crack;
  std::vector<size_t> sites;
};

/// A dimensioned SVG of a joint, with its gaps, supports and crack. What the model leaves to
/// symmetry is pale. A free path is given by its points from the mouth, in the joint's units. A
/// flaw on a straight path is drawn to scale. The outline is the joint's, and says where the crack
/// starts.
std::string joint_drawing(const mesh::Joint& joint, mesh::Outline outline, const std::string& title,
                          const std::string& unit, const std::vector<mesh::Point>& free_path = {},
                          const std::optional<DrawnFlaw>& flaw = {},
                          const std::vector<SiteMark>& marks = {});

/// A close-up of a free path in its joint, beside the straight one.
std::string path_drawing(const mesh::Joint& joint, const mesh::Outline& outline,
                         const std::vector<mesh::Point>& free_path, const std::string& caption);

/// A girder's cross-section, with the stiffener at whose end the crack starts.
std::string girder_drawing(const life::Girder& girder, const std::string& unit);

}  // namespace weldcrack::apps
