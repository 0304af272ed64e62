#pragma once

#include <map>
#include <optional>
#include <string>

#include "../../mesh/joint.hpp"

namespace weldcrack::assessment {

/// Where a site's flaw comes from: the request, what any weld has, or a root's unfused gap.
enum class FlawOrigin { given, usual, gap };

/// One site of a joint that a question was asked of: a place, with every choice made. A result
/// lists the site that it is about first, and then the others, worst first.
struct Place {
  mesh::CrackType crack = mesh::CrackType::toe;
  bool is_through = false;  ///< Whether the crack starts through the wall there.
  FlawOrigin flaw = FlawOrigin::given;
  /// By key, such as "back-face" to "held". One that makes no difference here is left out.
  std::map<std::string, std::string> choices = {};
  std::optional<double> cycles = {};       ///< In a life. Infinite where the crack stops.
  std::optional<double> load_factor = {};  ///< In a verdict.

  bool operator==(const Place&) const = default;
};

}  // namespace weldcrack::assessment
