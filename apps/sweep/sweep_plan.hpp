#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "apps/sweep/sweep_table.hpp"

namespace weldcrack::apps {

/// One of `count` parts of a sweep, counted from 1.
struct Shard {
  size_t index = 1;
  size_t count = 1;

  /// Its slice of this many cases.
  [[nodiscard]] size_t begin(size_t cases) const { return cases * (index - 1) / count; }
  [[nodiscard]] size_t end(size_t cases) const { return cases * index / count; }
};
/// Reads I/N. Throws InputError.
Shard parse_shard(const std::string& text);

/// Equal for cases that can share their solves; 0 for a case without a sound joint.
size_t sharing_key(const std::string& command, const Settings& settings);

/// What one pass over all the cases settles before any is solved.
class SweepPlan {
 public:
  SweepPlan(const std::string& command, const CaseSet& cases, const Shard& shard);

  /// Stands for the program's version and every case's input, named files included.
  [[nodiscard]] const std::string& fingerprint() const { return fingerprint_; }

  /// The shard's cases, grouped by the solves that they share. Shards are equal slices of the
  /// grouped order, so they keep groups together too.
  [[nodiscard]] const std::vector<std::vector<std::uint32_t>>& groups() const { return groups_; }

  [[nodiscard]] const SweepTable& table() const { return table_; }

 private:
  SweepTable table_;
  std::string fingerprint_;
  std::vector<std::vector<std::uint32_t>> groups_;
};

}  // namespace weldcrack::apps
