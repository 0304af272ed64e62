#include <fmt/format.h>

#include <algorithm>
#include <boost/math/statistics/univariate_statistics.hpp>

#include "apps/tables/chapters.hpp"
#include "apps/tables/lives.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

/// The mean angle of his specimens' welds (Table 12), and of their toe cracks (section 2.4.1).
constexpr double mean_weld_degrees = 45;
constexpr double mean_crack_degrees = 13;

/// The size of his non-load-carrying specimens, with welds of one area from 30° to 53°.
constexpr std::array specimen_ids{"NT-1", "NT-2", "NT-4", "NT-6", "NT-8", "NT-9"};

/// The least and the greatest of a non-load-carrying test's life over the mean at its range.
std::pair<double, double> measured_life_ratios() {
  std::map<double, std::vector<double>> by_range;
  for (const Json& test : published_rows("frank_fatigue_tests")) {
    if (test.at("joint") == "non-load-carrying")
      by_range[number_in(test, "stress_range_ksi")].push_back(test.at("cycles"));
  }
  std::vector<double> ratios;
  for (const auto& [range, lives] : by_range) {
    const double mean = boost::math::statistics::mean(lives);
    for (const double life : lives) ratios.push_back(life / mean);
  }
  return {std::ranges::min(ratios), std::ranges::max(ratios)};
}

WriteUp figure11(const FrankRows& rows, Batch& batch) {
  const auto ask = [&](const FrankRow& row, const char* model) {
    return ask_papers_life(batch, with(frank_toe_life(row.settings),
                                       {{"k-model", model}, {"stress-range", reference_ksi}}));
  };
  Json table = Json::array();
  std::vector<std::pair<Pending, Pending>> lives;
  for (const char* id : specimen_ids) {
    const FrankRow& row = frank_row(rows, id);
    table.push_back({{"id", id},
                     {"weld_angle", row.weld_angle()},
                     {"angle_over_mean", row.weld_angle() / mean_weld_degrees}});
    lives.emplace_back(ask(row, "frank"), ask(row, "fe"));
  }
  const FrankRow& mean = frank_row(rows, "NT-6");
  return [=, by_eq37 = ask(mean, "frank"), computed = ask(mean, "fe")](Findings& findings) {
    Json ratios = table;
    for (size_t i = 0; i < lives.size(); ++i) {
      ratios[i].update({{"life_ratio_eq37", life_ratio(lives[i].first, by_eq37)},
                        {"life_ratio_computed_K", life_ratio(lives[i].second, computed)}});
    }
    findings.tables["frank_fig11"] = ratios;
    const std::vector<double> angles = column_of(ratios, "angle_over_mean");
    const auto [least, most] = measured_life_ratios();
    findings.report.paragraph(fmt::format(
        "Figs. 11 and 12 plot each non-load-carrying specimen's weld angle against its life and "
        "its crack's angle. Those angles are not in his text, so his points and his fitted line "
        "cannot be redrawn. The curves are predictions for the joints of Table 9 that have the "
        "specimens' size. In Fig. 11, a straight crack grows from 0.003 in, and both axes are "
        "relative to the 45° weld. By the computed K, a 30° weld lasts {:.2f} times as long, and a "
        "53° weld {:.2f} times. His tests lasted {:.2f} to {:.2f} times the mean at their range.",
        number_in(ratios.front(), "life_ratio_computed_K"),
        number_in(ratios.back(), "life_ratio_computed_K"), least, most));
    const std::vector<double> ends{angles.front(), angles.back()};
    findings.report.plot(
        {"Fig. 11: weld angle against life, non-load-carrying",
         "life over the mean",
         "weld angle over the mean",
         Scale::linear,
         {{"Eq. 37", column_of(ratios, "life_ratio_eq37"), angles, Stroke::line_points},
          {"computed K", column_of(ratios, "life_ratio_computed_K"), angles, Stroke::line_points},
          {"the extremes of his tests", {least, least}, ends, Stroke::dashed, 6},
          {"", {most, most}, ends, Stroke::dashed, 6}}});
  };
}

/// The lean under the weld of the chord from a free path's mouth to a depth, in degrees.
double chord_degrees(const Json& path, double depth) {
  const Json& points = path.at("points");
  const double x = interpolated(column_of(points, "y"), column_of(points, "x"), -depth);
  return std::atan2(-x, depth) / mesh::degree;
}

WriteUp figure12(const FrankRows& rows, Batch& batch) {
  std::vector<std::pair<const FrankRow*, Pending>> paths;
  for (const char* id : specimen_ids) {
    const FrankRow& row = frank_row(rows, id);
    paths.emplace_back(&row, batch.ask("sif", with(row.settings, {{"path", "free"}, {"at", 0.5}})));
  }
  return [paths](Findings& findings) {
    Json& table = findings.tables["frank_fig12"] = Json::array();
    Plot plot{"Fig. 12: the toe crack's angle against the weld's", "weld angle [deg]",
              "crack angle [deg]"};
    for (const double depth : {0.02, 0.1, 0.25}) {
      Series& series = plot.series.emplace_back(
          Series{fmt::format("to a depth of {:g} Tp", depth), {}, {}, Stroke::line_points});
      for (const auto& [row, result] : paths) {
        series.x.push_back(row->weld_angle());
        series.y.push_back(chord_degrees(result->at("crack_path"), depth * row->thickness()));
        table.push_back({{"id", row->id()},
                         {"weld_angle", series.x.back()},
                         {"depth_over_Tp", depth},
                         {"crack_angle", series.y.back()}});
      }
    }
    const std::vector<double> ends{plot.series[0].x.front(), plot.series[0].x.back()};
    plot.series.push_back(
        {"his measured mean", ends, {mean_crack_degrees, mean_crack_degrees}, Stroke::dashed, 6});
    findings.report.plot(plot);
    findings.report.paragraph(
        "In Fig. 12, the crack's angle is that of the chord from the toe to a point on its free "
        "path, with four equal cracks. As the crack deepens, that angle falls and depends less on "
        "the weld's. Frank measured a mean of 13° and found no trend, but names no depth.");
  };
}

void explain_figure27(Findings& findings) {
  findings.report.paragraph(
      "Fig. 27 cannot be computed. It plots the load-carrying tests by the shear stress on each "
      "specimen's smallest leg, with a line through the three shear failures. Those legs are not "
      "in his text. The mean leg of Table 12 cannot stand in for them, because the three failures "
      "had much smaller ones.");
}

}  // namespace

WriteUp frank_specimens(const FrankRows& rows, Batch& batch) {
  return chapter("Frank: the specimens' welds",
                 {figure11(rows, batch), figure12(rows, batch), explain_figure27});
}

}  // namespace weldcrack::apps
