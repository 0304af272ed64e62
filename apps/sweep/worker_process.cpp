#include "apps/sweep/worker_process.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/socket.h>

#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <ios>
#include <utility>

namespace weldcrack::apps {

WorkerProcess::WorkerProcess(const std::vector<std::string>& command) {
  std::array<int, 2> ends{-1, -1};
  socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
  socket_ = std::make_unique<Descriptor>(ends[0], "no socket for a worker");
  const Descriptor theirs(ends[1], "no socket for a worker");
  process_ = spawn(command, theirs.get(), theirs.get());
}

void WorkerProcess::send(std::string_view line) const {
  while (!line.empty()) {
    const ssize_t sent = ::send(socket(), line.data(), line.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) line.remove_prefix(sent);
  }
}

void WorkerProcess::signal(int number) const {
  if (process_ != 0) kill(process_, number);
}

bool WorkerProcess::receive() {
  std::array<char, 16384> chunk{};
  const ssize_t got = recv(socket(), chunk.data(), chunk.size(), 0);
  if (got > 0) pending_.append(chunk.data(), got);
  return got > 0 || (got < 0 && errno == EINTR);
}

std::optional<std::string> WorkerProcess::next_line() {
  const size_t end = pending_.find('\n', std::exchange(searched_, pending_.size()));
  if (end == std::string::npos) return std::nullopt;
  std::string line = pending_.substr(0, end + 1);
  pending_.erase(0, end + 1);
  searched_ = 0;
  return line;
}

std::string WorkerProcess::cause_of_death() {
  const int status = end();
  return status < 0
             ? fmt::format("its worker was killed by signal {} ({})", -status, strsignal(-status))
             : fmt::format("its worker stopped with status {}", status);
}

int WorkerProcess::end() {
  signal(SIGKILL);
  return process_ == 0 ? 0 : wait_for(std::exchange(process_, 0));
}

std::vector<std::string> own_command(const std::string& argument) {
  return {std::filesystem::read_symlink("/proc/self/exe"), argument};
}

void become_worker() {
  // A terminal or a scheduler signals the whole process group. Were a worker to die of that before
  // its parent noticed, a sound case would be recorded as failed; so only the parent stops it.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_IGN);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::ios::sync_with_stdio(false);
}

}  // namespace weldcrack::apps
