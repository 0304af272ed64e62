#pragma once

#include "apps/input/units.hpp"
#include "apps/output/plot.hpp"

namespace weldcrack::apps {

enum class Catalogue { aashto, eurocode, nchrp };

/// An S-N plot that holds one set of detail categories, ready for more lines.
Plot category_plot(Catalogue catalogue, const std::string& title, const Units& units);

}  // namespace weldcrack::apps
