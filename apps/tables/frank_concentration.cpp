#include <fmt/format.h>

#include <boost/math/statistics/bivariate_statistics.hpp>
#include <boost/math/statistics/univariate_statistics.hpp>

#include "apps/tables/chapters.hpp"
#include "apps/tables/published.hpp"
#include "compliance/polynomial.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

using enum Basis;
namespace statistics = boost::math::statistics;

/// Frank's Eq. 35: λ̄_T is the element stress plus this.
constexpr double eq35_offset = 0.2;

struct Trend {
  int figure;
  std::string label;
  std::vector<double> x;
  std::vector<Pending> stresses = {};
};

std::vector<Trend> ask_trends(Batch& batch) {
  std::vector<Trend> trends;
  const auto ask = [&](double main_leg, double attachment_leg, double penetration) {
    trends.back().stresses.push_back(
        batch.ask("element", with({}, {{"joint", "cruciform-lc"},
                                       {"thickness", 1},
                                       {"leg-main", main_leg},
                                       {"leg-attachment", attachment_leg},
                                       {"penetration-percent", penetration}})));
  };
  for (const double penetration : {0.0, 100.0}) {
    const std::string label = fmt::format("{:g}% penetration", penetration);
    for (const double leg :
         trends.emplace_back(Trend{44, label, {0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.2}}).x)
      ask(leg, leg, penetration);
    // His test welds had the area of equal legs of 0.86 Tp.
    for (const double angle : trends.emplace_back(Trend{45, label, {30, 35, 40, 45, 50, 55}}).x) {
      const double stretch = std::sqrt(std::tan(angle * mesh::degree));
      ask(0.86 / stretch, 0.86 * stretch, penetration);
    }
  }
  for (const double leg : {0.3, 0.5, 0.8, 1.0}) {
    for (const double penetration :
         trends.emplace_back(Trend{46, fmt::format("H/Tp {}", leg), {0, 25, 50, 75, 100}}).x)
      ask(leg, leg, penetration);
  }
  return trends;
}

void plot_trends(const std::vector<Trend>& trends, const FrankRows& rows, Findings& findings) {
  std::map<int, Plot> plots{
      {44, {"Fig. 44: toe stress against weld size", "H/Tp", "element stress / σ"}},
      {45,
       {"Fig. 45: toe stress against weld angle, at equal area", "weld angle [deg]",
        "element stress / σ"}},
      {46, {"Fig. 46: toe stress against penetration", "penetration [%]", "element stress / σ"}}};
  Json& table = findings.tables["frank_figs44_46"] = Json::array();
  for (const Trend& trend : trends) {
    Plot& plot = plots.at(trend.figure);
    Series& series =
        plot.series.emplace_back(Series{trend.label, trend.x, {}, Stroke::line_points});
    for (size_t i = 0; i < trend.x.size(); ++i) {
      series.y.push_back(trend.stresses[i]->at("frank_element"));
      table.push_back({{"figure", trend.figure},
                       {"series", trend.label},
                       {"variable", plot.x_label},
                       {"value", trend.x[i]},
                       {"element_stress", series.y.back()}});
    }
  }
  Series implied{"from the print, up to 13% or 100%", {}, {}, Stroke::open_points, 6};
  for (const FrankRow& row : rows) {
    if (row.table != 8 || !row.is_45_degrees() ||
        (row.penetration() > 13 && row.penetration() < 100))
      continue;
    implied.x.push_back(row.leg_ratio());
    implied.y.push_back(row.lambda_bar(printed) - eq35_offset);
  }
  plots.at(44).series.push_back(implied);
  for (const auto& entry : plots) findings.report.plot(entry.second);
}

void compare_with_lambda(const FrankRows& rows, const std::vector<Pending>& stresses,
                         Findings& findings) {
  Json carrying = Json::array();
  Json passive = Json::array();
  for (size_t i = 0; i < rows.size(); ++i) {
    const FrankRow& row = rows[i];
    if (row.table == 6) continue;
    const double stress = stresses[i]->at("frank_element");
    const double implied = row.lambda_bar(printed) - eq35_offset;
    (row.table == 8 ? carrying : passive)
        .push_back({{"id", row.id()},
                    {"penetration_percent", row.penetration()},
                    {"element_stress", stress},
                    {"implied_by_print", implied},
                    {"difference_percent", percent_off(stress, implied)},
                    {"lambda_bar", row.lambda_bar(regenerated)},
                    {"lambda_bar_printed", row.lambda_bar(printed)},
                    {"lambda_bar_undivided", row.lambda_bar(printed) * std::sqrt(row.divisor())}});
  }
  Document& report = findings.report;
  const auto marks = [](const Json& table, const char* label, const char* field, Stroke stroke) {
    return Series{label, column_of(table, "element_stress"), column_of(table, field), stroke};
  };
  const std::vector<double> stress = column_of(carrying, "element_stress");
  const std::vector<double> lambda = column_of(carrying, "lambda_bar");
  const compliance::PolynomialFit line = compliance::fit_polynomial(stress, lambda, 1);
  const double offset = statistics::mean(lambda) - statistics::mean(stress);
  const std::vector<double> ends{std::ranges::min(stress), std::ranges::max(stress)};
  report.plot(
      {"Fig. 47: the limit of λT against toe stress, load-carrying",
       "element stress / σ",
       "λT at a = 0",
       Scale::linear,
       {marks(carrying, "Frank's method", "lambda_bar", Stroke::points),
        marks(carrying, "printed", "lambda_bar_printed", Stroke::open_points),
        {"Eq. 35 printed", ends, mapped(ends, [](double s) { return s + eq35_offset; }),
         Stroke::dashed, 6},
        {"Eq. 35 refitted", ends,
         mapped(ends, [&](double s) { return compliance::polynomial(line.coefficients, s); }),
         Stroke::line, 6}}});
  report.plot({"Fig. 55: the same, non-load-carrying",
               "element stress / σ",
               "λT at a = 0",
               Scale::linear,
               {marks(passive, "Frank's method", "lambda_bar", Stroke::points),
                marks(passive, "printed", "lambda_bar_printed", Stroke::open_points),
                marks(passive, "printed, with the factor Tp", "lambda_bar_undivided",
                      Stroke::open_points)}});
  const auto correlation = [&](const char* field) {
    return statistics::correlation_coefficient(column_of(passive, "element_stress"),
                                               column_of(passive, field));
  };
  report.paragraph(
      fmt::format("Eq. 35 reads λ̄T = stress + 0.2. Refitted, the offset is {:.2f}; with a free "
                  "slope, λ̄T = {:.3f} + {:.3f} × stress, with a "
                  "standard error of {:.2f}. For non-load-carrying joints Frank found no "
                  "correlation (Fig. 55). With the factor Tp left in "
                  "his λ̄T, the correlation coefficient is {:.2f}; with it divided out, {:.2f}.",
                  offset, line.coefficients[0], line.coefficients[1], line.standard_error,
                  correlation("lambda_bar_undivided"), correlation("lambda_bar_printed")));
  findings.tables["frank_eq35"] = Json::array({{{"printed_offset", eq35_offset},
                                                {"offset", offset},
                                                {"intercept", line.coefficients[0]},
                                                {"slope", line.coefficients[1]},
                                                {"standard_error", line.standard_error}}});
  carrying.insert(carrying.end(), passive.begin(), passive.end());
  findings.table("frank_toe_stress", carrying,
                 {{"id"},
                  {"penetration_percent", "%", "{:g}", "penetration"},
                  {"element_stress", "computed", "{:.2f}", "element stress"},
                  {"implied_by_print", "from the print", "{:.2f}", "element stress"},
                  {"difference_percent", "%", "{:+.0f}", "difference"},
                  {"lambda_bar", "Frank's method", "{:.2f}", "λ̄T"},
                  {"lambda_bar_printed", "printed", "{:.2f}", "λ̄T"}});
}

}  // namespace

WriteUp frank_concentration(const FrankRows& rows, Batch& batch) {
  std::vector<Pending> stresses;
  for (const FrankRow& row : rows)
    stresses.push_back(row.table == 6 ? nullptr : batch.ask("element", row.settings));
  return [&rows, stresses, trends = ask_trends(batch)](Findings& findings) {
    findings.report.heading("Frank: stress at the toe");
    findings.report.paragraph(
        "The stress at a sharp toe is unbounded, so any finite value belongs to a mesh. Frank's is "
        "the principal stress in a "
        "constant-strain triangle of area (w′/10)² at the toe. His values appear only in figures; "
        "here \"from the print\" means "
        "his printed λ̄T less 0.2, by his Eq. 35. The differences come from that step, and from the "
        "shape of his element and its "
        "neighbours, which the text does not give. The mesh here is not tuned to his values.");
    plot_trends(trends, rows, findings);
    compare_with_lambda(rows, stresses, findings);
  };
}

}  // namespace weldcrack::apps
