#include "apps/output/process.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <stdexcept>

namespace weldcrack::apps {

Descriptor::Descriptor(int descriptor, std::string_view what) : descriptor_(descriptor) {
  if (descriptor < 0) throw std::runtime_error(fmt::format("{}: {}", what, std::strerror(errno)));
}

Descriptor::~Descriptor() {
  if (descriptor_ >= 0) close(descriptor_);
}

bool Descriptor::write(std::string_view text) const {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor_, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(written);
  }
  return true;
}

std::string Descriptor::read_at(size_t offset, size_t size) const {
  std::string text(size, '\0');
  const ssize_t got = pread(descriptor_, text.data(), size, static_cast<off_t>(offset));
  if (got < 0)
    throw std::runtime_error(fmt::format("a file could not be read: {}", std::strerror(errno)));
  text.resize(got);
  return text;
}

size_t Descriptor::size() const {
  struct stat status{};
  if (fstat(descriptor_, &status) != 0)
    throw std::runtime_error(fmt::format("a file could not be read: {}", std::strerror(errno)));
  return status.st_size;
}

std::string Descriptor::path() const {
  return fmt::format("/proc/{}/fd/{}", getpid(), descriptor_);
}

Descriptor memory_file(std::string_view contents) {
  Descriptor file(memfd_create("weldcrack", MFD_CLOEXEC), "no file could be made in memory");
  if (!file.write(contents) || lseek(file.get(), 0, SEEK_SET) != 0)
    throw std::runtime_error(fmt::format("no room for a file in memory: {}", std::strerror(errno)));
  return file;
}

pid_t spawn(const std::vector<std::string>& arguments, int input, int output, int errors) {
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (const std::string& argument : arguments) argv.push_back(const_cast<char*>(argument.c_str()));
  argv.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const std::array streams{input, output, errors};
  for (int stream = 0; stream < 3; ++stream) {
    if (streams[stream] >= 0) posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
  }
  // gnuplot will not start if GNUTERM names a terminal that it was built without.
  std::vector<char*> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!std::string_view(*entry).starts_with("GNUTERM=")) environment.push_back(*entry);
  }
  environment.push_back(nullptr);
  pid_t process = 0;
  const int error = posix_spawnp(&process, arguments.at(0).c_str(), &actions, nullptr, argv.data(),
                                 environment.data());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::runtime_error(
        fmt::format("{} could not be started ({})", arguments[0], std::strerror(error)));
  }
  return process;
}

int wait_for(pid_t process) {
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

Finished run_program(const std::vector<std::string>& arguments, std::string_view input) {
  // Files in memory cannot fill up and stall either side, as pipes can.
  const Descriptor in = memory_file(input);
  const Descriptor out = memory_file();
  const Descriptor errors = memory_file();
  const int status = wait_for(spawn(arguments, in.get(), out.get(), errors.get()));
  return {status, out.read_at(0, out.size()), errors.read_at(0, errors.size())};
}

}  // namespace weldcrack::apps
