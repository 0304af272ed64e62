#pragma once

#include "sif/assessment/risk.hpp"
#include "sif/study/study.hpp"

namespace weldcrack::assessment {

/// The cycles, and then the years in cycles. Throws InputError, naming `key`-cycles or `key`-years.
std::vector<double> times_in_cycles(const std::string& key, std::vector<double> cycles,
                                    const std::vector<double>& years,
                                    std::optional<double> cycles_per_year);

/// The key that gives the times of a request's inspections.
inline const char* times_key(const RiskRequest& request) {
  return request.inspected_years.empty() ? "inspected-cycles" : "inspected-years";
}

/// Inspections that found nothing, each with its own chance to miss the crack.
class Inspections {
 public:
  /// Throws InputError if the technique cannot find this kind of crack.
  Inspections(const RiskRequest& request, const Study& study, Messages& notes);

  /// In cycles, rising.
  [[nodiscard]] const std::vector<double>& times() const { return times_; }

  /// The size by which the technique finds a crack that grows like this, after `time` cycles.
  [[nodiscard]] double shown_size(const std::vector<GrowthRow>& growth, double time) const;

  /// That one of them misses a crack which shows this size. 1 for a size of 0.
  [[nodiscard]] double chance_to_miss(double size) const;

 private:
  /// The size by which the technique finds the crack; 0 if it cannot.
  [[nodiscard]] double shown_size(const GrowthRow& row) const;

  std::vector<double> times_;
  DetectionCurve curve_{};
  bool by_length_ = false;
  bool finds_buried_ = false;
  double thickness_ = 0;
};

}  // namespace weldcrack::assessment
