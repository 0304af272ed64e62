#pragma once

#include "apps/json.hpp"

namespace weldcrack::apps {

/// A result as flat rows.
Json csv_rows(const Json& result);

}  // namespace weldcrack::apps
