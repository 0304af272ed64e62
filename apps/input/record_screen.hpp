#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <vector>

namespace weldcrack::apps {

struct Sample {
  double stress;
  double written;  ///< The number as the logger wrote it, in its own unit.
  size_t place;    ///< Its line or index. It rises through the record.
};

/// −999, 9999, −7999 and their like, or the end of an integer's range.
bool is_missing_value_code(double written);

/// The readings of a record that cannot be believed.
struct Suspects {
  std::vector<Sample> samples;  ///< Each spike, and the first of each code, in the record's order.
  /// Readings outside these are small spikes, however many there are.
  double lowest_sound = -HUGE_VAL;
  double highest_sound = HUGE_VAL;
  std::optional<Sample> small_spike;  ///< The farthest of those.

  [[nodiscard]] bool holds(const Sample& sample) const;
};

/// Watches a record of stress, one sample at a time, in memory that does not grow with it.
///
/// - A code is suspect if the record jumps to it or from it by half as much again as it does
///   anywhere else. So a strain that merely passes through 999 is not.
/// - A spike stands beyond the rest of the record by over four times the span of that rest, and by
///   over 200 MPa, with no sample in between. On each side there is one, or at most one in fifty
///   samples and 32 in all: more would be the record's own large events.
/// - A small spike shows only in a smooth record. The running median of three samples has no lone
///   spikes; the sample lies beyond that median's span by half of it, and by five of its steps.
class RecordScreen {
 public:
  void add(const Sample& sample);

  /// `mpa` is one MPa in the record's units.
  [[nodiscard]] Suspects suspects(double mpa) const;

  [[nodiscard]] size_t count() const { return count_; }
  [[nodiscard]] const Sample& highest() const { return highest_; }
  [[nodiscard]] const Sample& lowest() const { return lowest_; }
  /// Whether it both rises and falls.
  [[nodiscard]] bool turns() const { return rises_ && falls_; }

 private:
  struct Code {
    Sample first;
    double largest_jump = 0;
  };

  void follow_median(double stress);

  size_t count_ = 0;
  size_t ordinary_count_ = 0;
  Sample highest_{};
  Sample lowest_{};
  Sample last_{};
  std::optional<double> last_ordinary_;
  double largest_step_ = 0;
  bool rises_ = false;
  bool falls_ = false;
  std::map<double, Code> codes_;
  std::vector<Sample> high_;        ///< Falling.
  std::vector<Sample> low_;         ///< Rising.
  std::array<double, 2> before_{};  ///< The last two ordinary stresses.
  double median_ = 0;
  double median_low_ = HUGE_VAL;
  double median_high_ = -HUGE_VAL;
  double median_step_ = 0;
};

}  // namespace weldcrack::apps
