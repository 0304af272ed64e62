#include <fmt/format.h>

#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

std::string with_error(const Json& result, const std::string& field) {
  const double cycles = number_in(result, field);
  const double share = number_in(result, field + "_error") / cycles;
  return time_text(cycles, result) +
         (std::isfinite(share) ? fmt::format(" (± {}%)", round_text(100 * share, 1)) : "");
}

void answer_inspection(const Json& result, Document& document) {
  const double due = number_in(result, "next_inspection");
  const double target = number_in(result.at("input"), "target-beta");
  if (!std::isfinite(due)) {
    document.answer(
        fmt::format("No inspection is due: the reliability index stays above {:g}.", target));
  } else if (due == 0) {
    document.answer(
        fmt::format("Act now: the reliability index is below {:g} from the start.", target),
        Document::Tone::bad);
  } else if (result.contains("inspections") &&
             due <= result.at("inspections").back().get<double>()) {
    document.answer(
        fmt::format("Act now: the reliability index is below {:g} even after the last inspection.",
                    target),
        Document::Tone::bad);
  } else if (result.value("next_inspection_date", Json()).is_string()) {
    document.answer(
        fmt::format("Inspect by {}.", result.at("next_inspection_date").get<std::string>()));
    document.answer(fmt::format("The reliability index falls to {:g} at {}.", target,
                                with_error(result, "next_inspection")));
  } else {
    document.answer(fmt::format("Inspect by {}, when the reliability index falls to {:g}.",
                                with_error(result, "next_inspection"), target));
  }
}

void answer_life(const Json& result, Document& document) {
  const double life = number_in(result, "life_at_survival");
  const double percent = 100 * number_in(result.at("input"), "survival");
  document.answer(std::isfinite(life)
                      ? fmt::format("Life at {:.8g}% survival: {}.", percent,
                                    with_error(result, "life_at_survival"))
                      : fmt::format("Over {:.8g}% of the cracks stop growing.", percent),
                  life == 0 ? Document::Tone::bad : Document::Tone::plain);
}

void answer(const Json& result, Document& document) {
  const Json& input = result.at("input");
  if (result.contains("next_inspection")) answer_inspection(result, document);
  if (const Json& curve = result.at("curve");
      curve.size() <= 3 && (input.contains("at-cycles") || input.contains("at-years"))) {
    for (const Json& point : curve) {
      const double beta = number_in(point, "beta");
      document.answer(fmt::format("By {}, the probability of failure is {:.2g}{}.",
                                  time_text(number_in(point, "cycles"), result),
                                  number_in(point, "probability"),
                                  std::isfinite(beta) ? fmt::format(" (β = {:.2f})", beta) : ""));
    }
  }
  answer_life(result, document);
  if (result.contains("inspections")) {
    const Json& times = result.at("inspections");
    document.answer(fmt::format(
        "Times count from the start, and allow for nothing having been found {}at {}.",
        times.size() > 1 ? fmt::format("in {} inspections, the last ", times.size()) : "",
        time_text(times.back(), result)));
  }
  if (result.at("most_important").is_string() && result.at("variables").size() > 1) {
    document.answer(fmt::format("{} matters most, with {:.0f}% of the scatter.",
                                result.at("most_important").get<std::string>(),
                                100 * number_in(result.at("variables")[0], "importance")));
  }
}

void plot_curves(const Json& result, Document& document) {
  const Json& curve = result.at("whole_curve");
  const char* const unit = result.contains("cycles_per_year") ? "years" : "cycles";
  const std::vector<double> times = column_of(curve, unit);
  const bool inspected = result.contains("inspections");
  // Just after an inspection the probability starts again from 0, which neither axis can show.
  const auto shown = [&](const char* field) {
    std::vector<double> values = column_of(curve, field);
    const std::vector<double> probability =
        column_of(curve, std::string_view(field) == "beta" ? "probability" : field);
    for (size_t i = 0; i < values.size(); ++i)
      values[i] = probability[i] < 3e-7 ? not_a_number : values[i];
    return values;
  };
  Plot index{"The reliability index",
             unit,
             "β",
             Scale::log_x,
             {{inspected ? "given the inspections" : "β", times, shown("beta")}}};
  if (result.contains("next_inspection")) {
    const double target = number_in(result.at("input"), "target-beta");
    const double first =
        *std::ranges::find_if(times, [&](double time) { return time > 0 || time == times.back(); });
    index.series.push_back({"target", {first, times.back()}, {target, target}, Stroke::dashed, 6});
    index.series.push_back(
        {"next inspection",
         {number_in(result, result.contains("cycles_per_year") ? "next_inspection_years"
                                                               : "next_inspection")},
         {target},
         Stroke::mark,
         1});
  }
  document.plot(std::move(index));
  document.plot({"The probability of failure",
                 unit,
                 "probability",
                 Scale::log_log,
                 {{inspected ? "given the inspections" : "", times, shown("probability")},
                  {"without them", times, shown("uninspected"), Stroke::dashed}}});
}

void describe_variables(const Json& result, Document& document) {
  Json rows = result.at("variables");
  for (Json& row : rows) {
    const Key* const key = find_key(row.at("key").get<std::string>());
    const std::string unit = key == nullptr ? "" : units_of_result(result).label(key->dimension);
    for (const char* field : {"mean", "deviation"})
      row[field] = fmt::format("{:.4g}{}{}", number_in(row, field), unit.empty() ? "" : " ", unit);
  }
  document.table(
      rows,
      columns_of(result, "variables",
                 "key distribution mean deviation importance standard_error harms_when_high"));
}

}  // namespace

void describe_risk(const Json& result, Document& document) {
  answer(result, document);
  answer_place(result, document);
  if (result.contains("whole_curve")) plot_curves(result, document);
  const Json& input = result.at("input");
  const Json& curve = result.at("curve");
  document.table(
      input.contains("at-cycles") || input.contains("at-years") ? curve : thinned(curve),
      columns_of(
          result, "curve",
          "cycles years probability standard_error beta beta_error uninspected uninspected_error"));
  describe_places(result, document);
  describe_variables(result, document);
  const auto life = [&](const char* field) {
    const double cycles = number_in(result, field);
    return std::isfinite(cycles) ? time_text(cycles, result) : "unlimited";
  };
  document.paragraph(
      fmt::format("± is one standard error. The median life is {}; with each variable at its mean, "
                  "the life is {}.",
                  life("median_life"), life("life_at_means")));
  describe_notes(result, document);
}

}  // namespace weldcrack::apps
