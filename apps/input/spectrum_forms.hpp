#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "sif/life/life.hpp"

/// The forms that a spectrum may come in, other than a count for each range.
namespace weldcrack::apps {

/// Whether pairs of stresses follow each other as the classes of a histogram do.
bool are_classes(std::vector<std::pair<double, double>> pairs);

/// Turns cumulative counts into each level's own. They may count the cycles at or above each range,
/// or those at or below it. False if they do neither.
bool take_differences(std::vector<life::Level>& levels);

/// Whether the levels' labels divide them into a few spectra, most of whose ranges are the same.
bool repeats_ranges(const std::vector<life::Level>& levels,
                    const std::vector<std::string_view>& labels);

}  // namespace weldcrack::apps
