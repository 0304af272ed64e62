#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace weldcrack::apps {

/// Owns a file descriptor.
class Descriptor {
 public:
  /// Throws, with errno's message, for the −1 of a failed call.
  Descriptor(int descriptor, std::string_view what);
  ~Descriptor();
  Descriptor(Descriptor&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int get() const { return descriptor_; }
  /// False, with errno set, if not all of it could be written.
  [[nodiscard]] bool write(std::string_view text) const;
  /// Up to `size` bytes; fewer at the end of the file.
  [[nodiscard]] std::string read_at(size_t offset, size_t size) const;
  [[nodiscard]] size_t size() const;
  /// A path by which a child process can open this file. It is valid while this object lives.
  [[nodiscard]] std::string path() const;

 private:
  int descriptor_;
};

/// A file with these contents that is in no folder, and so goes when it is closed.
Descriptor memory_file(std::string_view contents = "");

/// Starts a program, found on PATH, without a shell. It is spawned rather than forked, because
/// OpenMP can hang in a forked copy. −1 leaves a stream as it is.
pid_t spawn(const std::vector<std::string>& arguments, int input, int output, int errors = -1);

/// Waits for it to end. Gives its exit status, or minus the signal that ended it.
int wait_for(pid_t process);

struct Finished {
  int status;
  std::string output;
  std::string errors;
};
Finished run_program(const std::vector<std::string>& arguments, std::string_view input = "");

}  // namespace weldcrack::apps
