#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "apps/json.hpp"

namespace weldcrack::apps {

struct PoolOptions {
  /// A worker reads one JSON request a line and answers each with one line. It sends an empty
  /// line first, once it has started.
  std::vector<std::string> worker_command = {};  ///< Empty for this program's own `worker`.
  int jobs = 0;                                  ///< 0 for every core that this process may use.
  double timeout_seconds = 300;
};

struct Work {
  /// A group's tasks go to one worker for as long as there is other work, so that they can share
  /// its solves.
  std::vector<std::vector<std::uint32_t>> groups;
  std::function<Json(size_t)> request;
  /// A task that hangs or kills its worker is answered with {"error": the reason}.
  std::function<void(size_t, Json)> answered;
  /// Helping with another worker's group repeats its solve, which pays only with this many left.
  size_t worth_sharing = 200;
};

/// Runs the tasks in worker processes, which are gone when it returns or throws.
void run_pool(const Work& work, const PoolOptions& options);

}  // namespace weldcrack::apps
