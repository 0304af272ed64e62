#pragma once

#include "apps/commands/commands.hpp"

namespace weldcrack::apps {

/// An error for the page: its `message`; the `key` that it belongs beside, if there is one; whether
/// that key `is_missing`; and the keys that it `suggests` may settle it.
Json placed_error(const std::exception& error, const std::string& message, const Call& call);

}  // namespace weldcrack::apps
