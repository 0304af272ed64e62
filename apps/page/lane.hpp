#pragma once

#include <mutex>

#include "apps/json.hpp"
#include "apps/page/http/http.hpp"
#include "apps/sweep/worker_process.hpp"

namespace weldcrack::apps {

/// Runs the page's jobs one at a time, in a worker process that keeps its solves between them. A
/// crash there, as in Gmsh, costs only that job: the next one starts a new worker.
class Lane {
 public:
  /// Waits for its turn, and passes on each line of the worker's answer. If the client leaves, as
  /// the page does for a newer change, the job is cancelled.
  void run(const Json& job, const SendPart& send);

 private:
  void relay(const SendPart& send);

  std::timed_mutex turn_;
  std::unique_ptr<WorkerProcess> worker_;
};

/// The worker's side of a Lane: `weldcrack page-worker`.
void serve_page_jobs();

}  // namespace weldcrack::apps
