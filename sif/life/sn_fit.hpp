#pragma once

#include <optional>
#include <span>
#include <string_view>

/// S-N lines: log₁₀ N = intercept − slope · log₁₀ S.
namespace weldcrack::life {

struct SnFit {
  double intercept;
  double slope;
  double standard_error;  ///< Of log₁₀ N.
  /// Standard errors from the mean line down to the 95% confidence limit for 95% survival.
  double tolerance_factor;

  [[nodiscard]] double lower_intercept() const {
    return intercept - tolerance_factor * standard_error;
  }
};

/// Least squares of log N on log S. Needs three failures and two stress ranges.
std::optional<SnFit> fit_sn(std::span<const double> ranges, std::span<const double> cycles);

/// The strongest category whose finite-life line the fit's lower limit clears over the tested
/// ranges. `ksi` is one ksi in the fit's units. C′ shares C's line, so it is never named.
std::optional<std::string_view> aashto_category_met(const SnFit& fit, double least_range,
                                                    double most_range, double ksi);

/// The same of Eurocode 3's, on their slope of 3. `mpa` is one MPa in the fit's units.
std::optional<int> eurocode_category_met(const SnFit& fit, double least_range, double most_range,
                                         double mpa);

/// The strongest category whose three tabulated points the lower limit clears.
std::optional<std::string_view> nchrp_category_met(const SnFit& fit, double ksi);

}  // namespace weldcrack::life
