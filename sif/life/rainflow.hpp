#pragma once

#include <cstdint>
#include <deque>
#include <unordered_map>
#include <vector>

#include "life.hpp"

namespace weldcrack::life {

/// What becomes of the reversals that close no cycle.
enum class Residue {
  half,    ///< Each range between them counts as half a cycle (ASTM E1049, 5.4.4).
  repeat,  ///< The history repeats, so they close into whole cycles (its 5.4.5).
};

/// Rainflow counting, one stress at a time. Ranges within 1 part in 4,096 of each other may share
/// a level at their mean, so memory does not grow with the number of cycles.
class Rainflow {
 public:
  void add(double stress);

  /// The levels in rising order. Call it once.
  [[nodiscard]] std::vector<Level> finish(Residue residue);

 private:
  void count(double range, double cycles);

  /// The reversals still open; the last one moves on until the stress turns.
  std::deque<double> open_;
  std::unordered_map<std::uint64_t, Level> levels_;
};

}  // namespace weldcrack::life
