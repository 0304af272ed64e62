#pragma once

#include "apps/input/units.hpp"
#include "apps/output/plot.hpp"
#include "apps/sweep/sweep_file.hpp"

namespace weldcrack::apps {

/// One number of each case.
struct Measure {
  std::string label;
  std::string field;
  size_t row;  ///< Of the case.
  std::string unit = {};
};

/// Each measure against each varied number. Every line, and every colour of points, is labelled
/// with its other keys. Where a grid has too many lines for one plot, they are divided among
/// panels.
std::vector<Plot> plots_against_keys(const SweepFile& file, const std::vector<Measure>& measures,
                                     const Units& units);

/// A few of the cases' whole curves, for sif, stress and risk.
Plot curves_plot(const std::string& command, const SweepFile& file);

}  // namespace weldcrack::apps
