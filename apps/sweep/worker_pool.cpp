#include "apps/sweep/worker_pool.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <memory>
#include <optional>
#include <utility>

#include "apps/sweep/worker_process.hpp"
#include "core/parallel.hpp"

namespace weldcrack::apps {
namespace {

using Clock = std::chrono::steady_clock;

volatile std::sig_atomic_t stop_signal = 0;

/// While it lives, the signals that ask a program to stop set stop_signal instead.
class StopSignals {
 public:
  StopSignals() {
    stop_signal = 0;
    for (size_t i = 0; i < signals.size(); ++i) {
      before_[i] = std::signal(signals[i], [](int signal) { stop_signal = signal; });
      // Under nohup, a hang-up stays ignored.
      if (before_[i] == SIG_IGN && signals[i] == SIGHUP) std::signal(SIGHUP, SIG_IGN);
    }
  }
  ~StopSignals() {
    for (size_t i = 0; i < signals.size(); ++i) std::signal(signals[i], before_[i]);
  }
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  static void check() {
    if (stop_signal != 0) throw std::runtime_error("interrupted");
  }

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};
  std::array<void (*)(int), 3> before_{};
};

class Pool {
 public:
  Pool(const Work& work, const PoolOptions& options)
      : work_(work), options_(options), taken_(work.groups.size()) {
    if (command_.empty()) command_ = own_command("worker");
    for (const auto& group : work.groups) waiting_ += group.size();
    slots_.resize(std::min<size_t>(options.jobs > 0 ? options.jobs : usable_cores(), waiting_));
  }

  void run() {
    for (Slot& slot : slots_) start(slot);
    while (std::ranges::any_of(slots_, [](const Slot& slot) { return slot.worker != nullptr; })) {
      std::vector<pollfd> sockets;
      sockets.reserve(slots_.size());
      for (const Slot& slot : slots_)
        sockets.push_back({slot.worker ? slot.worker->socket() : -1, POLLIN, 0});
      poll(sockets.data(), sockets.size(), 100);
      StopSignals::check();
      // Time in which the whole sweep was suspended is no case's fault.
      const auto before = std::exchange(last_, Clock::now());
      const double waited = std::min(std::chrono::duration<double>(last_ - before).count(), 0.5);
      for (size_t i = 0; i < slots_.size(); ++i) {
        if (slots_[i].worker) attend(slots_[i], sockets[i].revents != 0, waited);
      }
    }
  }

 private:
  struct Slot {
    std::unique_ptr<WorkerProcess> worker;
    std::optional<size_t> task;  ///< Unset while the worker starts.
    std::optional<size_t> group;
    double seconds = 0;
  };

  void start(Slot& slot) {
    slot.worker = waiting_ > 0 ? std::make_unique<WorkerProcess>(command_) : nullptr;
    slot.task.reset();
    slot.seconds = 0;
  }

  [[nodiscard]] size_t left_in(const std::optional<size_t>& group) const {
    return group ? work_.groups[*group].size() - taken_[*group] : 0;
  }

  void assign(Slot& slot) {
    if (waiting_ == 0) return start(slot);
    while (left_in(slot.group) == 0 && next_group_ < work_.groups.size())
      slot.group = next_group_++;
    if (left_in(slot.group) == 0) {
      slot.group = std::ranges::max_element(slots_, {}, [&](const Slot& other) {
                     return left_in(other.group);
                   })->group;
      if (left_in(slot.group) < work_.worth_sharing) {
        slot = {};
        return;
      }
    }
    const size_t group = slot.group.value_or(0);
    const size_t task = work_.groups[group][taken_[group]++];
    --waiting_;
    slot.task = task;
    slot.seconds = 0;
    slot.worker->send(json_text(work_.request(task)) + "\n");
  }

  void attend(Slot& slot, bool readable, double waited) {
    slot.seconds += waited;
    if (readable && !slot.worker->receive()) return replace(slot, slot.worker->cause_of_death());
    if (const auto line = slot.worker->next_line()) {
      const std::optional<size_t> task = slot.task;
      Json answer = Json::parse(*line, nullptr, false);
      if (task && !answer.is_object()) return replace(slot, "its worker gave a garbled answer");
      failed_starts_ = 0;
      assign(slot);
      if (task) work_.answered(*task, std::move(answer));
    } else if (slot.seconds >
               (slot.task ? options_.timeout_seconds : std::max(options_.timeout_seconds, 30.0))) {
      replace(slot, fmt::format("it did not finish within the timeout of {:g} s",
                                options_.timeout_seconds));
    }
  }

  void replace(Slot& slot, const std::string& reason) {
    StopSignals::check();
    if (slot.task) {
      work_.answered(*slot.task, {{"error", reason}});
    } else if (++failed_starts_ > 3 * slots_.size()) {
      throw std::runtime_error("no worker could be started: " + reason);
    }
    start(slot);
  }

  const Work& work_;
  const PoolOptions& options_;
  std::vector<std::string> command_ = options_.worker_command;
  StopSignals signals_;
  std::vector<size_t> taken_;
  std::vector<Slot> slots_;
  Clock::time_point last_ = Clock::now();
  size_t waiting_ = 0;
  size_t next_group_ = 0;
  size_t failed_starts_ = 0;
};

}  // namespace

void run_pool(const Work& work, const PoolOptions& options) { Pool(work, options).run(); }

}  // namespace weldcrack::apps
