#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <vector>

#include "apps/output/process.hpp"

namespace weldcrack::apps {

/// The finished cases of an unfinished sweep, appended one checksummed line each. A line that a
/// kill or a full disk cut short is dropped when the file is next opened, and a damaged one is
/// passed over.
class Journal {
 public:
  struct Entry {
    size_t index;
    std::string failure;  ///< Empty if the case succeeded.
    bool warned;
    std::vector<std::string> lines;
    /// False for a failure that is not the input's fault. Such a case is not kept for the next run.
    bool is_final = true;
  };

  /// Opens and locks the file. Throws InputError if another run holds it or, unless `overwrite`
  /// is set, if it belongs to a sweep with another `identity`. Throws std::runtime_error, and
  /// leaves the file alone, if it cannot be read.
  Journal(std::string path, const std::string& identity, size_t cases, bool overwrite);
  /// A journal without a finished case is not left behind.
  ~Journal();
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;

  static bool belongs_to(const std::string& path, const std::string& identity);

  [[nodiscard]] bool has(size_t index) const { return places_[index].size > 0; }
  [[nodiscard]] size_t finished() const { return finished_; }
  [[nodiscard]] size_t line_count() const { return line_count_; }

  void append(const Entry& entry);
  [[nodiscard]] Entry read(size_t index) const;

  /// Once its cases are safe in the result.
  void remove();

 private:
  struct Place {
    size_t offset = 0;
    size_t size = 0;
  };

  [[nodiscard]] std::string read_exactly(size_t offset, size_t size) const;
  void recover(const std::string& heading, bool overwrite);
  void note(const Entry& entry, size_t size);
  void write(const std::string& text);

  std::string path_;
  std::unique_ptr<Descriptor> file_;
  std::vector<Place> places_;
  size_t end_ = 0;
  size_t finished_ = 0;
  size_t line_count_ = 0;
  bool removed_ = false;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace weldcrack::apps
