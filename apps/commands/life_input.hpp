#pragma once

#include <memory>

#include "apps/input/case.hpp"
#include "apps/input/data_files.hpp"

namespace weldcrack::apps {

/// The case's growth law in its units. Warns if the rate is far from any steel's.
life::GrowthLaw read_law(Case& input);

/// The law with its units spelled out.
Json law_result(const life::GrowthLaw& law, const Units& units);

struct LifeLoading : Loading {
  Reading reading = {Units(), ""};  ///< Of its file, if it has one.
};

/// One range, a spectrum or a counted history. A file is read once for the cases that share it.
std::shared_ptr<const LifeLoading> read_life_loading(Case& input);

/// The cycles that the loading holds. `scale` multiplies its ranges.
Json loading_result(const Loading& loading, double scale, double exponent);

}  // namespace weldcrack::apps
