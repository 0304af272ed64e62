#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/input/reading.hpp"
#include "apps/input/settings.hpp"
#include "apps/input/source.hpp"
#include "apps/sweep/span.hpp"

namespace weldcrack::apps {

/// A sweep's cases: each row of a list, times the cases that fill any ranges, times a grid whose
/// last key changes fastest. They are made on demand, so a large grid takes no memory.
class CaseSet {
 public:
  /// Each of `varied` is KEY=A,B,C, or a key and a Span. `fill` is the number of cases in the
  /// ranges. Throws InputError for what puts the whole sweep in doubt; a value that is merely wrong
  /// fails only its own cases.
  CaseSet(Settings base, const std::optional<Source>& list, const std::vector<std::string>& varied,
          std::string command = "", size_t fill = 0);

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] Settings settings(size_t index) const;

  /// The keys that differ from case to case.
  [[nodiscard]] std::vector<std::string> varied_keys() const;
  /// The list's other columns, such as an id, and one case's cells in them.
  [[nodiscard]] const std::vector<std::string>& carried_names() const { return carried_names_; }
  [[nodiscard]] std::vector<std::string> carried(size_t index) const;

  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  [[nodiscard]] const std::optional<FileRead>& list_read() const { return list_read_; }

 private:
  struct Axis {
    std::string key;
    std::vector<std::string> values;
    std::optional<Span> range =
        {};  ///< If set, it has a value for each case that fills the ranges.
  };
  struct Row {
    size_t line;
    std::vector<std::string> cells;  ///< The listed keys' values, then the carried cells.
  };

  /// Takes from the base what the keys of files say of the list itself, and gives its table. What
  /// is left of those keys is for the cases' own files.
  [[nodiscard]] Source take_list_keys(const Source& file, Reading& reading);
  void read_list(const Source& file, const std::vector<std::string>& varied);
  [[nodiscard]] Axis parse_axis(const std::string& text) const;
  void fill_ranges(size_t count);
  void multiply_size(size_t factor);

  Settings base_;
  std::string command_;
  Source list_;  ///< Only for its name.
  std::optional<FileRead> list_read_;
  std::vector<std::string> listed_keys_;
  std::vector<std::string> carried_names_;
  std::vector<Row> rows_;
  std::vector<Axis> axes_;
  size_t filled_ = 1;
  size_t size_ = 1;
  std::vector<std::string> warnings_;
};

}  // namespace weldcrack::apps
