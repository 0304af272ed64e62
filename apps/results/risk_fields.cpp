#include <fmt/format.h>

#include "apps/results/fields.hpp"

namespace weldcrack::apps {
namespace {

using namespace assessment;

struct Risk : RiskResult {
  std::optional<std::chrono::sys_days> start;
  bool for_report;
};

struct CurvePoint : RiskPoint {
  std::optional<double> years;
  bool inspected;
};

std::optional<double> in_years(const Risk& whole, double cycles) {
  const std::optional<double> traffic = whole.at_means.cycles_per_year;
  return when(traffic.has_value(), cycles / traffic.value_or(1));
}

Json due_date(const Risk& whole) {
  const double years =
      in_years(whole, whole.next_inspection.value_or(RiskTime()).cycles).value_or(0);
  if (!(years < 5000)) return {};
  const std::chrono::year_month_day due(whole.start.value_or(std::chrono::sys_days()) +
                                        std::chrono::days(static_cast<int>(years * 365.25)));
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(due.year()),
                     static_cast<unsigned>(due.month()), static_cast<unsigned>(due.day()));
}

struct RiskWriters {
  Writer<Risk> top{"risk", ""};
  PlaceWriters places{"risk", 15};
  Writer<CurvePoint> curve{"risk", "curve"};
  Writer<Importance> variables{"risk", "variables"};
  Writer<OutOfRange> outside{"risk", "out_of_range"};

  RiskWriters() {
    describe_rows();
    const char* const with_traffic = "cycles-per-year blocks-per-year";
    const auto life = [](const Risk& w) { return w.life_at_survival; };
    const auto next = [](const Risk& w, double RiskTime::* member) {
      return when(w.next_inspection.has_value(), w.next_inspection.value_or(RiskTime()).*member);
    };
    top.add("curve", in::none, "A row for each time",
            [this](const Risk& w) { return rows(w, w.curve); });
    top.add("life_at_survival", in::cycles,
            "The life reached with the probability in the key survival, given the inspections; "
            "null if too few fail",
            [=](const Risk& w) { return life(w).cycles; })
        .swept(6);
    top.add("life_at_survival_error", in::cycles, "Its standard error",
            [=](const Risk& w) { return life(w).standard_error; })
        .swept(7);
    top.add("years_at_survival", in::years, "life_at_survival in years, if the traffic is given",
            [=](const Risk& w) { return in_years(w, life(w).cycles); })
        .swept(8, with_traffic);
    top.add("median_life", in::cycles, "The life that half of such joints reach",
            [](const Risk& w) { return w.median_life.cycles; });
    top.add("median_life_error", in::cycles, "Its standard error",
            [](const Risk& w) { return w.median_life.standard_error; });
    add_crack_path(top, "With path = free, the path that the crack finds, as sif gives it", 14,
                   [](const Risk& w) { return w.at_means.crack_path; });
    top.add("life_at_means", in::cycles, "The life with each variable at its mean",
            [](const Risk& w) { return or_null(w.at_means.cycles); });
    top.add("next_inspection", in::cycles,
            "With target-beta, when the next inspection is due, from the start; null if never",
            [=](const Risk& w) { return next(w, &RiskTime::cycles); })
        .swept(9, "target-beta");
    top.add("next_inspection_error", in::cycles, "Its standard error",
            [=](const Risk& w) { return next(w, &RiskTime::standard_error); })
        .swept(10, "target-beta");
    top.add("next_inspection_years", in::years, "That time in years, if the traffic is given",
            [=](const Risk& w) {
              const std::optional<double> cycles = next(w, &RiskTime::cycles);
              return cycles ? in_years(w, *cycles) : std::nullopt;
            })
        .swept(11, "target-beta");
    top.add("next_inspection_date", in::none, "That time as a date, with start-date",
            [](const Risk& w) { return when(w.start.has_value(), due_date(w)); })
        .swept(12, "start-date");
    top.add("inspections", in::cycles, "The times of the inspections that found nothing",
            [](const Risk& w) { return when(!w.inspections.empty(), w.inspections); });
    top.add("nothing_found", in::none,
            "The probability that the joint survives these inspections with no crack found",
            &Risk::nothing_found);
    top.add("cycles_per_year", in::cycles, "The traffic",
            [](const Risk& w) { return w.at_means.cycles_per_year; });
    top.add("most_important", in::none, "The key of the variable that matters most",
            [](const Risk& w) {
              return std::isnan(w.variables.at(0).share)
                         ? Json()
                         : Json(name_of(w.variables[0].variable.key));
            })
        .swept(13);
    top.add("variables", in::none, "A row for each, the most important first",
            [this](const Risk& w) { return variables.rows(w.variables); });
    top.add("out_of_range", in::none, "A row for each model limit that samples exceeded",
            [this](const Risk& w) { return outside.rows(w.out_of_range); });
    top.add("whole_curve", in::none,
            "With a report, rows as in curve from a probability of 1e-6 to 0.99",
            [this](const Risk& w) { return when(w.for_report, rows(w, w.whole_curve)); });
  }

  [[nodiscard]] Json rows(const Risk& whole, const std::vector<RiskPoint>& points) const {
    Json list = Json::array();
    for (const RiskPoint& point : points)
      list.push_back(curve({point, in_years(whole, point.cycles), !whole.inspections.empty()}));
    return list;
  }

  void describe_rows() {
    curve.add("cycles", in::none, "The cycles since the start", &CurvePoint::cycles)
        .shown(round_figure)
        .swept(1);
    curve.add("years", in::none, "That time in years", &CurvePoint::years)
        .shown(round_figure)
        .swept(2, "cycles-per-year blocks-per-year");
    curve
        .add("probability", in::none,
             "The probability of failure by then, given the inspections before it",
             &CurvePoint::probability)
        .shown("{:.2g}")
        .swept(3);
    curve
        .add("standard_error", in::none, "The standard error of that probability",
             &CurvePoint::standard_error)
        .shown("{:.1g}", "±")
        .swept(4);
    curve
        .add("beta", in::none, "The reliability index, −Φ⁻¹(probability); null at 0 and 1",
             &CurvePoint::beta)
        .shown("{:.2f}", "β")
        .swept(5);
    curve.add("beta_error", in::none, "Its standard error", &CurvePoint::beta_error)
        .shown("{:.3f}", "±");
    curve
        .add("uninspected", in::none, "With inspections, the probability without them",
             [](const CurvePoint& p) { return when(p.inspected, p.uninspected); })
        .shown("{:.2g}");
    curve
        .add("uninspected_error", in::none, "Its standard error",
             [](const CurvePoint& p) { return when(p.inspected, p.uninspected_error); })
        .shown("{:.1g}", "±");
    variables.add("key", in::none, "Its key, or model factor",
                  [](const Importance& v) { return v.variable.key; });
    variables.add("distribution", in::none, "Its family",
                  [](const Importance& v) { return v.variable.distribution.family; });
    variables
        .add("mean", in::none, "Its mean, in the key's unit",
             [](const Importance& v) { return v.variable.distribution.mean; })
        .shown("{:.4g}");
    variables
        .add("deviation", in::none, "Its standard deviation",
             [](const Importance& v) { return v.variable.distribution.deviation; })
        .shown("{:.3g}");
    variables
        .add("importance", in::none,
             "Its share α² of the scatter, at next_inspection or else life_at_survival",
             &Importance::share)
        .shown("{:.0f}")
        .is_share = true;
    variables
        .add("standard_error", in::none, "The standard error of that share",
             &Importance::standard_error)
        .shown("{:.1f}", "±")
        .is_share = true;
    variables
        .add("harms_when_high", in::none, "Whether high values cause the failures",
             &Importance::harms_when_high)
        .shown("", "harms when high");
    outside.add("what", in::none, "The limit that was exceeded", &OutOfRange::what);
    outside.add("treatment", in::none, "How those samples were treated", &OutOfRange::treatment);
    outside.add("samples", in::none, "How many were drawn", &OutOfRange::samples);
    outside.add("probability", in::none, "The total probability of those samples",
                &OutOfRange::probability);
  }
};

}  // namespace

std::vector<const Record*> risk_records() {
  const auto& w = the<RiskWriters>();
  return {&w.top, &w.places.top, &w.places.rows, &w.curve, &w.variables, &w.outside};
}

Json fields_of(const RiskResult& result, std::optional<std::chrono::sys_days> start,
               bool for_report) {
  const auto& w = the<RiskWriters>();
  return w.places.top(result.at_means.places, w.top({result, start, for_report}));
}

}  // namespace weldcrack::apps
