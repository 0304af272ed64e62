#pragma once

#include <cstdio>
#include <exception>
#include <string>
#include <string_view>

namespace weldcrack::apps {

/// A file that appears whole or not at all: it is written under another name, then renamed.
class AtomicFile {
 public:
  /// Throws InputError, naming the key, if the file cannot be made.
  AtomicFile(std::string_view key, std::string path);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view text);
  /// Gets the bytes onto the disk, so that only the renaming is left.
  void close();
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::string path_;
  std::string temporary_;
  std::FILE* file_ = nullptr;
};

void write_file(std::string_view key, const std::string& path, std::string_view text);

/// Throws as AtomicFile would, before any work is spent.
inline void require_writable(std::string_view key, const std::string& path) {
  const AtomicFile probe(key, path);
}

/// Makes the folder if need be. Throws InputError, naming the key, unless it can be written.
void require_folder(std::string_view key, const std::string& path);

/// Throws if standard output does not take the text, as on a full disk.
void print(std::string_view text);
void print_warning(std::string_view warning);

/// What went wrong, in words for the user.
const char* message_of(const std::exception& error);

}  // namespace weldcrack::apps
