#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/results/categories.hpp"
#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

Plot sn_plot(const Json& result, const Json& fit, const Units& units) {
  Plot plot = category_plot(Catalogue::aashto, fit.at("series"), units);
  Series failures{"failures", {}, {}, Stroke::points, 0};
  Series runouts{"run-outs, left out", {}, {}, Stroke::open_points, 0};
  for (const Json& test : result.at("tests")) {
    if (test.at("series") != fit.at("series")) continue;
    Series& marks = test.at("runout").get<bool>() ? runouts : failures;
    marks.x.push_back(test.at("cycles"));
    marks.y.push_back(test.at("range"));
  }
  const auto [least, most] = std::ranges::minmax(failures.y);
  const std::vector ranges{least / 1.15, most * 1.15};
  const auto line = [&](const char* label, const char* intercept, Stroke stroke) {
    Series series{label, {}, ranges, stroke, 1};
    for (const double range : ranges)
      series.x.push_back(
          std::pow(10, number_in(fit, intercept) - number_in(fit, "slope") * std::log10(range)));
    return series;
  };
  plot.series.insert(plot.series.end(),
                     {failures, runouts, line("mean", "intercept", Stroke::line),
                      line("95% survival, 95% confidence", "lower_intercept", Stroke::dashed)});
  return plot;
}

}  // namespace

void describe_sn(const Json& result, Document& document) {
  constexpr size_t most_plots = 40;
  const Units units = units_of_result(result);
  const Json& fits = result.at("fits");
  document.paragraph(
      fmt::format("log N = intercept - slope log S, with S in {} and run-outs left out. The lower "
                  "intercept is that of the 95% "
                  "confidence limit for 95% survival, and the category is the strongest that this "
                  "limit clears.",
                  units.label(Dimension::stress)));
  describe_notes(result, document);
  document.table(fits, columns_of(result, "fits",
                                  "series failures runouts intercept slope standard_error "
                                  "lower_intercept category nchrp_category"));
  for (size_t i = 0; i < std::min(fits.size(), most_plots); ++i)
    document.plot(sn_plot(result, fits[i], units));
  if (fits.size() > most_plots)
    document.warning(fmt::format("Only the first {} series are plotted.", most_plots));
}

}  // namespace weldcrack::apps
