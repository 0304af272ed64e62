#pragma once

#include "apps/commands/commands.hpp"

namespace weldcrack::apps {

/// An error's `message`, with where the page should show it: the `key` that it is about, if any;
/// whether that key `is_missing`; and the keys whose flags it `suggests`.
Json placed_error(const std::string& message, const Call& call);

}  // namespace weldcrack::apps
