#pragma once

#include "apps/sweep/worker_process.hpp"

namespace weldcrack::apps {

/// One gnuplot process that draws script after script. Starting gnuplot takes 25 ms, which is
/// longer than it takes to solve a K curve and plot it.
class KeptGnuplot {
 public:
  /// What gnuplot prints for the script. Unset if it fails; the next script then starts a new one.
  std::optional<std::string> run(std::string_view script);

 private:
  std::unique_ptr<WorkerProcess> process_;
};

}  // namespace weldcrack::apps
