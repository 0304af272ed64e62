#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weldcrack::apps {

/// Watches a column that stands beside a record of stress, for signs that it changes what the
/// record means. Only its structure counts, not its words. A column of over 64 values is no label.
class LabelScreen {
 public:
  /// `are_names` says that the column holds words, not numbers.
  explicit LabelScreen(bool are_names) : are_names_(are_names) {}

  void add(std::string_view label, double stress);

  /// Whether it is worth following further. Searching many values is slow, so a column of over six
  /// is given up if the first 100,000 rows show no signals in turn.
  [[nodiscard]] bool may_matter() const {
    return is_label() && (groups_.size() <= most_flags || count_ < 100'000 || interleaves());
  }

  /// Whether the record is several signals in turn: the label changes often, and the stress runs
  /// at least twice as smoothly within each label. Labels that are names need only alternate.
  [[nodiscard]] bool interleaves() const;
  /// Whether named signals stand end to end, at levels so different that joining them makes the
  /// largest cycle.
  [[nodiscard]] bool joins_levels() const;
  /// A rare label, among at most six, without which the record would span a quarter less.
  [[nodiscard]] std::optional<std::string> label_of_extremes() const;
  [[nodiscard]] const std::string& first_label() const { return groups_.at(0).label; }

 private:
  static constexpr size_t most_labels = 64;
  static constexpr size_t most_flags = 6;

  [[nodiscard]] bool is_label() const { return groups_.size() <= most_labels; }

  struct Group {
    std::string label;
    double last;
    double low;
    double high;
    size_t count = 0;
  };

  bool are_names_;
  std::vector<Group> groups_;
  size_t current_ = 0;
  size_t count_ = 0;
  size_t changes_ = 0;
  double travel_ = 0;  ///< The sum of the steps' sizes, in the record and within each label.
  double travel_within_ = 0;
};

}  // namespace weldcrack::apps
