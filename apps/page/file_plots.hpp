#pragma once

#include "apps/input/case.hpp"
#include "apps/output/plot.hpp"

namespace weldcrack::apps {

/// Reads the file of any key but outline, and plots what was read.
std::vector<Plot> plots_of(const std::string& key, Case& input);

}  // namespace weldcrack::apps
