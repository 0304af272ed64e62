#pragma once

#include <optional>
#include <string>
#include <vector>

#include "../../core/input_error.hpp"
#include "../../core/messages.hpp"
#include "../../core/unit_system.hpp"

namespace weldcrack::assessment {

struct FatigueTest {
  std::string series;
  double range;
  double cycles;
  bool runout = false;
};

/// log₁₀ N = intercept − slope · log₁₀ S, by least squares on the failures.
struct SeriesFit {
  std::string series;
  size_t failures;
  size_t runouts;
  double intercept;
  double slope;
  double standard_error;
  double tolerance_factor;
  double lower_intercept;  ///< Of the 95% confidence limit for 95% survival.
  /// The strongest that this limit clears, of AASHTO's and of NCHRP Report 147's; or "none".
  std::string category;
  std::string nchrp_category;
  std::optional<int> eurocode_category = {};
  double design_range = 0;  ///< The range at which that limit reaches two million cycles.
};

struct SnResult {
  std::vector<SeriesFit> fits;  ///< In the order met. A series with too few failures has a warning.
  Messages warnings;
};

SnResult sn_lines(const std::vector<FatigueTest>& tests, UnitSystem units = {});

}  // namespace weldcrack::assessment
