#pragma once

#include <optional>
#include <string>
#include <vector>

namespace weldcrack::apps {

/// A flaw on its own plane. Depths run along the crack's path, from the cracked face.
struct DrawnFlaw {
  double from;  ///< Above 0 if it is buried.
  double to;
  std::optional<double> length;  ///< Unset for a straight front.
  bool is_through = false;
};

struct FlawPicture {
  DrawnFlaw flaw;
  std::vector<DrawnFlaw> later = {};  ///< Other sizes of it, which are only outlined.
  std::string later_are = {};
  double wall = 0;
  std::optional<double> width = {};
  std::string unit = {};
  bool is_half = false;  ///< The crack lies at mid-thickness, and depths run from its middle.
};

/// An SVG of the flaw to scale, seen along the load.
std::string flaw_drawing(const FlawPicture& picture);

}  // namespace weldcrack::apps
