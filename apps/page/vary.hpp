#pragma once

#include "apps/commands/commands.hpp"

namespace weldcrack::apps {

/// Even steps of one key, each part as it was typed.
struct Steps {
  std::string key;
  std::string from;
  std::string to;
  std::string count;
};

/// The same cases as `weldcrack sweep` solves: their report as `html`, their `csv`, and the
/// `command_line` that writes it.
Json varied(Call call, const Steps& steps);

}  // namespace weldcrack::apps
