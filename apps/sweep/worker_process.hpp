#pragma once

#include <memory>
#include <optional>

#include "apps/output/process.hpp"

namespace weldcrack::apps {

/// A child process that is spoken to in lines, over its standard input and output. It is killed
/// when this object ends.
class WorkerProcess {
 public:
  explicit WorkerProcess(const std::vector<std::string>& command);
  ~WorkerProcess() { end(); }
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;

  /// To wait on, before receive().
  [[nodiscard]] int socket() const { return socket_->get(); }

  /// A worker that has died is noticed when its answer is due.
  void send(std::string_view line) const;
  void signal(int number) const;

  /// Takes in what the worker has written. False once the worker has gone.
  bool receive();
  /// With its newline; nothing if no whole line has been received.
  std::optional<std::string> next_line();

  /// For a worker that has gone.
  std::string cause_of_death();

 private:
  /// Stops it, and gives its status as wait_for() does.
  int end();

  std::unique_ptr<Descriptor> socket_;
  pid_t process_ = 0;
  std::string pending_;
  size_t searched_ = 0;  ///< So much of pending_ holds no newline.
};

/// This program, with one argument.
std::vector<std::string> own_command(const std::string& argument);

/// Called by the worker as it starts, so that it ends when its parent does, and only then.
void become_worker();

}  // namespace weldcrack::apps
