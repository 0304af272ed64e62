#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

/// Preloaded into the program, this lets it read the start of a journal and nothing after that, as
/// a failing network share would.
extern "C" ssize_t pread(int descriptor, void* buffer, size_t size, off_t offset) {
  if (offset == 0) return syscall(SYS_pread64, descriptor, buffer, size, offset);
  errno = EIO;
  return -1;
}
