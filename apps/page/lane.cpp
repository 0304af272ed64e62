#include "apps/page/lane.hpp"

#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "apps/output/files.hpp"
#include "apps/output/plot.hpp"
#include "apps/page/kept_gnuplot.hpp"
#include "apps/page/tasks.hpp"
#include "core/parallel.hpp"

// A job is one line of JSON. Its answer is any number of such lines, and then an empty one.
namespace weldcrack::apps {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;

constexpr int cancel_signal = SIGUSR1;
/// A job that has not stopped this long after its cancelling is killed, and its solves are lost.
constexpr milliseconds patience(400);
constexpr milliseconds tick(10);

volatile std::sig_atomic_t is_cancelled = 0;
struct Cancelled {};

bool has_news(const WorkerProcess& worker, milliseconds wait) {
  pollfd socket{worker.socket(), POLLIN, 0};
  return poll(&socket, 1, static_cast<int>(wait.count())) > 0;
}

std::string failure_line(const std::string& message) {
  return json_text({{"error", {{"message", message}}}}) + "\n";
}

}  // namespace

void Lane::run(const Json& job, const SendPart& send) {
  std::unique_lock lock(turn_, std::defer_lock);
  while (!lock.try_lock_for(tick)) {
    if (!send("")) return;
  }
  if (!send("")) return;
  try {
    // An idle worker says nothing, unless it has died.
    if (!worker_ || has_news(*worker_, {}))
      worker_ = std::make_unique<WorkerProcess>(own_command("page-worker"));
    worker_->send(json_text(job) + "\n");
    relay(send);
  } catch (const std::exception& error) {
    worker_.reset();
    send(failure_line(message_of(error)));
  }
}

void Lane::relay(const SendPart& send) {
  std::optional<Clock::time_point> left_at;
  for (;;) {
    if (has_news(*worker_, tick) && !worker_->receive())
      throw std::runtime_error("the solve failed: " + worker_->cause_of_death());
    while (const std::optional<std::string> line = worker_->next_line()) {
      if (*line == "\n") return;
      if (!left_at && !send(*line)) left_at = Clock::now();
    }
    if (!left_at && !send("")) left_at = Clock::now();
    if (!left_at) continue;
    if (Clock::now() > *left_at + patience) return worker_.reset();
    // It is sent again at each tick, since a worker that has not yet begun the job would forget it.
    worker_->signal(cancel_signal);
  }
}

void serve_page_jobs() {
  std::signal(cancel_signal, [](int) { is_cancelled = 1; });
  become_worker();
  closefrom(3);  // The server's connections are inherited.
  interrupt_hook = [] {
    if (is_cancelled != 0) throw Cancelled();
  };
  KeptGnuplot gnuplot;
  gnuplot_hook = [&](std::string_view script) { return gnuplot.run(script); };
  const auto emit = [](const Json& event) { print(json_text(event) + "\n"); };
  Clock::time_point shown_at;
  progress_hook = [&](std::string_view what, size_t done, size_t total) {
    allow_interrupt();
    if (Clock::now() < shown_at + milliseconds(100)) return;
    shown_at = Clock::now();
    emit({{"progress", {{"what", what}, {"done", done}, {"total", total}}}});
  };
  for (std::string line; std::getline(std::cin, line); print("\n")) {
    is_cancelled = 0;
    shown_at = Clock::now();
    try {
      run_task(Json::parse(line), emit);
    } catch (const Cancelled&) {
      continue;
    }
  }
  progress_hook = {};
  gnuplot_hook = {};
}

}  // namespace weldcrack::apps
