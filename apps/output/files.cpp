#include "apps/output/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

#include "core/input_error.hpp"

namespace weldcrack::apps {

namespace fs = std::filesystem;

AtomicFile::AtomicFile(std::string_view key, std::string path) : path_(std::move(path)) {
  std::error_code error;
  // Renaming onto a link, a device or a folder would replace it.
  if (fs::is_symlink(path_, error) && fs::exists(path_, error)) path_ = fs::canonical(path_, error);
  if (fs::path(path_).filename().empty() ||
      (fs::exists(path_, error) && !fs::is_regular_file(path_, error))) {
    throw InputError(fmt::format("{} = {}: must name an ordinary file", key, path_));
  }
  temporary_ = fmt::format("{}.{}.tmp", path_, getpid());
  file_ = std::fopen(temporary_.c_str(), "we");
  if (file_ == nullptr) {
    throw InputError(
        fmt::format("{} = {}: cannot be written ({})", key, path_, std::strerror(errno)));
  }
}

AtomicFile::~AtomicFile() {
  if (file_ != nullptr) std::fclose(file_);
  if (!temporary_.empty()) std::remove(temporary_.c_str());
}

void AtomicFile::fail() const {
  throw std::runtime_error(
      fmt::format("{} could not be written ({})", path_, std::strerror(errno)));
}

void AtomicFile::write(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), file_) != text.size()) fail();
}

void AtomicFile::close() {
  if (file_ == nullptr) return;
  if (std::fflush(file_) != 0 || fdatasync(fileno(file_)) != 0) fail();
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
}

void AtomicFile::commit() {
  close();
  if (std::rename(temporary_.c_str(), path_.c_str()) != 0) fail();
  temporary_.clear();
}

void write_file(std::string_view key, const std::string& path, std::string_view text) {
  AtomicFile file(key, path);
  file.write(text);
  file.commit();
}

void require_folder(std::string_view key, const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (!error && access(path.c_str(), W_OK | X_OK) != 0)
    error.assign(errno, std::generic_category());
  if (error) {
    throw InputError(fmt::format("{} = {}: must be a folder that can be written ({})", key, path,
                                 error.message()));
  }
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::runtime_error(
        fmt::format("the output could not be written ({})", std::strerror(errno)));
  }
}

void print_warning(std::string_view warning) {
  std::fputs(fmt::format("warning: {}\n", warning).c_str(), stderr);
}

const char* message_of(const std::exception& error) {
  return dynamic_cast<const std::bad_alloc*>(&error) == nullptr
             ? error.what()
             : "out of memory; raise the limit (ulimit -v), or use fewer workers";
}

}  // namespace weldcrack::apps
