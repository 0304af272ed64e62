#include "sif/assessment/sn.hpp"

#include <map>

#include "core/messages.hpp"
#include "core/require.hpp"
#include "sif/life/sn_fit.hpp"

namespace weldcrack::assessment {

SnResult sn_lines(const std::vector<FatigueTest>& tests, UnitSystem units) {
  struct Series {
    std::string name;
    std::vector<double> ranges = {};
    std::vector<double> cycles = {};
    size_t runouts = 0;
  };
  std::vector<Series> all;
  std::map<std::string, size_t> place;
  for (const FatigueTest& test : tests) {
    require_positive("range", test.range);
    require_positive("cycles", test.cycles);
    const auto [entry, is_new] = place.try_emplace(test.series, all.size());
    if (is_new) all.push_back({test.series});
    Series& series = all[entry->second];
    series.runouts += test.runout ? 1 : 0;
    if (test.runout) continue;
    series.ranges.push_back(test.range);
    series.cycles.push_back(test.cycles);
  }
  SnResult result;
  for (const Series& series : all) {
    const auto fit = life::fit_sn(series.ranges, series.cycles);
    if (!fit) {
      say(result.warnings, "series",
          "series {} is not fitted: it needs three failures, at two or more ranges",
          shown(series.name));
      continue;
    }
    if (fit->slope < 1.5 || fit->slope > 10) {
      say(result.warnings, "series",
          "series {} has a slope of {:.2f}, unlike any weld's; its line means little",
          shown(series.name), fit->slope);
    }
    const auto [least, most] = std::ranges::minmax(series.ranges);
    result.fits.push_back(
        {series.name, series.ranges.size(), series.runouts, fit->intercept, fit->slope,
         fit->standard_error, fit->tolerance_factor, fit->lower_intercept(),
         std::string(life::aashto_category_met(*fit, least, most, units.ksi()).value_or("none")),
         std::string(life::nchrp_category_met(*fit, units.ksi()).value_or("none")),
         life::eurocode_category_met(*fit, least, most, units.mpa()),
         std::pow(10, (fit->lower_intercept() - std::log10(2e6)) / fit->slope)});
  }
  return result;
}

}  // namespace weldcrack::assessment
