#include "apps/commands/sn_command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/commands/categories.hpp"
#include "apps/commands/commands.hpp"
#include "apps/input/names.hpp"
#include "apps/input/workbook.hpp"
#include "sif/life/sn_fit.hpp"

namespace weldcrack::apps {
namespace {

struct TestSeries {
  std::string name;
  std::vector<double> ranges = {};
  std::vector<double> cycles = {};
  size_t runouts = 0;
};

std::vector<TestSeries> grouped(const std::vector<FatigueTest>& tests) {
  std::vector<TestSeries> all;
  std::map<std::string, size_t> place;
  for (const FatigueTest& test : tests) {
    const auto [entry, is_new] = place.try_emplace(test.series, all.size());
    if (is_new) all.push_back({test.series});
    TestSeries& series = all[entry->second];
    if (test.runout) {
      ++series.runouts;
    } else {
      series.ranges.push_back(test.range);
      series.cycles.push_back(test.cycles);
    }
  }
  return all;
}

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

Json sn_fields(const std::vector<FatigueTest>& tests, const Units& units,
               std::vector<std::string>& warnings) {
  Json fits = Json::array();
  for (const TestSeries& series : grouped(tests)) {
    const auto fit = life::fit_sn(series.ranges, series.cycles);
    if (!fit) {
      warnings.push_back(
          fmt::format("series {} is not fitted: it needs three failures, at two or more ranges",
                      shown(series.name)));
      continue;
    }
    if (fit->slope < 1.5 || fit->slope > 10) {
      warnings.push_back(
          fmt::format("series {} has a slope of {:.2f}, unlike any weld's; its line means little",
                      shown(series.name), fit->slope));
    }
    const auto [least, most] = std::ranges::minmax(series.ranges);
    const auto aashto = life::aashto_category_met(*fit, least, most, units.ksi());
    const auto nchrp = life::nchrp_category_met(*fit, units.ksi());
    fits.push_back({{"series", series.name},
                    {"failures", series.ranges.size()},
                    {"runouts", series.runouts},
                    {"intercept", fit->intercept},
                    {"slope", fit->slope},
                    {"standard_error", fit->standard_error},
                    {"tolerance_factor", fit->tolerance_factor},
                    {"lower_intercept", fit->lower_intercept()},
                    {"category", aashto.value_or("none")},
                    {"nchrp_category", nchrp.value_or("none")},
                    {"stress_unit", units.label(Dimension::stress)}});
  }
  Json rows = Json::array();
  for (const FatigueTest& test : tests) {
    rows.push_back({{"series", test.series},
                    {"range", test.range},
                    {"cycles", test.cycles},
                    {"runout", test.runout}});
  }
  return {{"fits", fits}, {"tests", rows}};
}

Json run_sn(Settings settings, const std::string& path) {
  Reading reading{units_of(settings), choice_in(settings, "decimal")};
  const auto text = [&](const char* key) {
    return settings.contains(key) ? settings.at(key).text : "";
  };
  const auto tests =
      read_tests(table_in(Source::file("tests", path, most_table_bytes), text("sheet")), reading,
                 {text("series"), text("runout"), !settings.contains("units")});
  settings["units"] = {reading.units.name()};
  Case input("sn", settings);
  for (const char* key : {"series", "runout"}) {
    if (input.has(key)) input.word(key);
  }
  const Json fields = sn_fields(tests, reading.units, reading.warnings);
  if (fields.at("fits").empty()) {
    throw InputError(fmt::format(
        "{}: no series can be fitted; each needs three failures, at two or more ranges", path));
  }
  input.has_read("tests", reading);
  return input.result(fields);
}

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
  document.table(fits, {{"series"},
                        {"failures"},
                        {"runouts"},
                        {"intercept", "", "{:.4f}"},
                        {"slope", "", "{:.3f}"},
                        {"standard_error", "", "{:.4f}"},
                        {"lower_intercept", "", "{:.4f}"},
                        {"category", "", "", "AASHTO"},
                        {"nchrp_category", "", "", "NCHRP 147"}});
  for (size_t i = 0; i < std::min(fits.size(), most_plots); ++i)
    document.plot(sn_plot(result, fits[i], units));
  if (fits.size() > most_plots)
    document.warning(fmt::format("Only the first {} series are plotted.", most_plots));
}

}  // namespace weldcrack::apps
