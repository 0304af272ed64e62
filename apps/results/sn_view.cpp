#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/results/categories.hpp"
#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

Plot sn_plot(const Json& result, const Json& fit, Catalogue catalogue) {
  Plot plot =
      category_plot(catalogue,
                    fmt::format("{}, among {} categories", fit.at("series").get<std::string>(),
                                catalogue == Catalogue::aashto ? "AASHTO's" : "Eurocode 3's"),
                    units_of_result(result));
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

void answer_sn(const Json& result, Document& document) {
  constexpr size_t most_named = 12;
  const Json& fits = result.at("fits");
  if (fits.size() > 1) document.answer(fmt::format("{} series are fitted.", fits.size()));
  for (size_t i = 0; i < std::min(fits.size(), most_named); ++i) {
    const Json& fit = fits[i];
    const double slope = number_in(fit, "slope");
    document.answer(fmt::format(
        "{}: {} {} at 2 million cycles with 95% survival, on a slope of {:.2f}; it meets {}.",
        fit.at("series").get<std::string>(), round_down_text(number_in(fit, "design_range")),
        units_of_result(result).stress_unit(), slope,
        categories_text(fit.at("category"), fit.at("eurocode_category"))));
  }
}

void describe_sn(const Json& result, Document& document) {
  constexpr size_t most_plots = 40;
  const Units units = units_of_result(result);
  const Json& fits = result.at("fits");
  document.assumption(
      fmt::format("log N = intercept - slope log S, with S in {} and run-outs left out. The lower "
                  "intercept is that of the 95% "
                  "confidence limit for 95% survival, and the category is the strongest that this "
                  "limit clears.",
                  units.label(Dimension::stress)));
  describe_notes(result, document);
  document.table(fits, columns_of(result, "fits",
                                  "series failures runouts intercept slope standard_error "
                                  "lower_intercept category eurocode_category nchrp_category"));
  for (size_t i = 0; i < std::min(fits.size(), most_plots); ++i) {
    for (const Catalogue catalogue : {Catalogue::aashto, Catalogue::eurocode})
      document.plot(sn_plot(result, fits[i], catalogue));
  }
  if (fits.size() > most_plots)
    document.warning(fmt::format("Only the first {} series are plotted.", most_plots));
}

}  // namespace weldcrack::apps
