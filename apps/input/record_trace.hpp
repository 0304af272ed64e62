#pragma once

#include <array>
#include <set>
#include <vector>

namespace weldcrack::apps {

/// Thins a record of any length for a plot. It keeps the lowest and the highest reading of each of
/// 400 to 800 equal stretches, so no peak is lost.
class RecordTrace {
 public:
  using Reading = std::array<double, 2>;  ///< Its number from 1, and its value.

  void add(double value) {
    const Reading reading{static_cast<double>(count_ + 1), value};
    if (count_++ % stretch_length_ != 0) return widen(stretches_.back(), {reading, reading});
    if (stretches_.size() == 2 * fewest) {
      for (size_t i = 0; i < fewest; ++i)
        widen(stretches_[i] = stretches_[2 * i], stretches_[2 * i + 1]);
      stretches_.resize(fewest);
      stretch_length_ *= 2;
    }
    stretches_.push_back({reading, reading});
  }

  /// In the record's order.
  [[nodiscard]] std::vector<Reading> readings() const {
    std::set<Reading> kept;
    for (const auto& [low, high] : stretches_) kept.insert({low, high});
    return {kept.begin(), kept.end()};
  }

 private:
  static constexpr size_t fewest = 400;
  using Stretch = std::pair<Reading, Reading>;  ///< Its lowest and its highest.

  static void widen(Stretch& stretch, const Stretch& more) {
    if (more.first[1] < stretch.first[1]) stretch.first = more.first;
    if (more.second[1] > stretch.second[1]) stretch.second = more.second;
  }

  std::vector<Stretch> stretches_;
  size_t stretch_length_ = 1;
  size_t count_ = 0;
};

}  // namespace weldcrack::apps
