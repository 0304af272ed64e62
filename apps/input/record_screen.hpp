#pragma once

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <vector>

/// Signs that a record of stress is not what it seems. They are sought one sample at a time, in
/// memory that does not grow with the record.
namespace weldcrack::apps {

struct Sample {
  double stress;
  double written;  ///< The number as the logger wrote it, in its own unit.
  size_t place;    ///< Its line or index. It rises through the record.
};

/// −999, 9999, −7999 and their like, or the end of an integer's range.
bool is_missing_value_code(double written);

struct Span {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  void add(double value) { *this = {std::min(low, value), std::max(high, value)}; }
  [[nodiscard]] double width() const { return high - low; }
};

/// The readings of a record that cannot be believed.
struct Suspects {
  std::vector<Sample> samples;  ///< Each spike, and the first of each code, in the record's order.
  Span sound{-HUGE_VAL, HUGE_VAL};    ///< Readings outside it are small spikes.
  std::optional<Sample> small_spike;  ///< The farthest of those.

  [[nodiscard]] bool holds(const Sample& sample) const;
};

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

 private:
  size_t count_ = 0;  ///< Of the samples that are no codes.
  Sample last_{};
  double largest_step_ = 0;
  std::map<double, std::pair<Sample, double>> codes_;  ///< The first of each, and its largest jump.
  std::vector<Sample> high_;                           ///< Falling.
  std::vector<Sample> low_;                            ///< Rising.
  std::array<double, 2> before_{};  ///< The last two stresses that were no codes.
  double median_ = 0;
  Span medians_;
  double median_step_ = 0;
};

/// Watches a column of at most 64 values that stands beside the record. Only its structure counts.
class LabelScreen {
 public:
  /// `are_names` says that the column holds words, not numbers.
  explicit LabelScreen(bool are_names) : are_names_(are_names) {}

  void add(std::string_view label, double stress);
  /// What follows the column in a choice of rows that leaves one signal: "=A" if the labels name
  /// several, or "!=cal" if a rare one sets the extremes apart. Empty if it is one signal already.
  [[nodiscard]] std::string choice() const;

 private:
  /// Whether the label changes often, and the stress runs at least twice as smoothly within each.
  /// Labels that are names need only alternate.
  [[nodiscard]] bool interleaves() const;

  struct Group {
    std::string label;
    double last;
    Span span = {};
    size_t count = 0;
  };

  bool are_names_;
  bool is_given_up_ = false;
  std::vector<Group> groups_;
  size_t current_ = 0;
  size_t count_ = 0;
  size_t changes_ = 0;
  double travel_ = 0;  ///< The sum of the steps' sizes, in the record and within each label.
  double travel_within_ = 0;
};

}  // namespace weldcrack::apps
