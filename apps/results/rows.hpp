#pragma once

#include "apps/json.hpp"

namespace weldcrack::apps {

/// A result as flat rows.
Json csv_rows(const Json& result);

/// All of a chart's flaws by rising length, each with `capped`. Empty if the result has no chart.
Json chart_rows(const Json& result);

}  // namespace weldcrack::apps
