#pragma once

#include "apps/input/data_files.hpp"
#include "apps/json.hpp"

namespace weldcrack::apps {

/// `fits` for each series in the order met, and the `tests` themselves. A series that cannot be
/// fitted gets a warning instead.
Json sn_fields(const std::vector<FatigueTest>& tests, const Units& units,
               std::vector<std::string>& warnings);

}  // namespace weldcrack::apps
