#pragma once

#include <string>
#include <vector>

namespace weldcrack::apps {

/// An elliptical crack, seen along the plate.
struct FrontPicture {
  double a;
  double c;
  /// Degrees, rising to 90 at the deepest point; from −90 if it is buried.
  std::vector<double> phi;
  std::vector<double> k;
  std::string length_unit;
  std::string k_unit;
};

/// An SVG of the front, with K standing on it as spikes.
std::string front_drawing(const FrontPicture& front);

}  // namespace weldcrack::apps
