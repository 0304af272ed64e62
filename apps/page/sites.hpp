#pragma once

#include "apps/json.hpp"

namespace weldcrack::apps {

/// For each of a result's sites, in the order of their numbers: its answer as `text`, and the
/// `values` that would ask about its place and choices alone. Empty if there is only one.
Json site_answers(const Json& result);

}  // namespace weldcrack::apps
