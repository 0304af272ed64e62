#include <fmt/format.h>

#include "apps/tables/chapters.hpp"
#include "apps/tables/lives.hpp"
#include "mesh/joint.hpp"

namespace weldcrack::apps {
namespace {

/// Barsom's band of C for ferrite-pearlite steels, as Frank quotes it.
constexpr std::array barsom_band{1.37e-10, 3.6e-10};

double frank_w_prime(double thickness) { return mesh::reference_length({.thickness = thickness}); }

Settings barsom_life(const Settings& joint) {
  return with(joint, {{"law", "barsom"}, {"stress-range", reference_ksi}});
}
Settings by_frank(const Settings& life) { return with(life, {{"k-model", "frank"}}); }

/// The weld's gross stress over the plate's (Eq. 22); 1 in a plain plate.
double gross_ratio(Pending life) {
  const Json& input = life->at("input");
  return 1 / (1 + 2 * input.value("leg-attachment", 0.0) / number_in(input, "thickness"));
}

double x_cube_root(Pending life) {
  return life == nullptr ? not_a_number : gross_ratio(life) * std::cbrt(life_integral(life));
}

WriteUp table11(Batch& batch) {
  const Json rows = published_rows("frank_table11");
  std::vector<std::pair<Pending, Pending>> lives;
  for (const Json& row : rows) {
    const double half = number_in(row, "Tp_in") / 2;
    if (row.at("H_in").is_null()) {
      const Settings plate =
          with({}, {{"units", "in"},
                    {"joint", "plate"},
                    {"crack", "centre"},
                    {"thickness", 2 * half},
                    {"final-depth", 0.8 * half},
                    {"initial-depth", half * (1 - number_in(row, "penetration_percent") / 100)}});
      lives.emplace_back(nullptr, ask_papers_life(batch, barsom_life(plate)));
      continue;
    }
    const Settings life = with(barsom_life(frank_joint(row, "cruciform-lc", "root")),
                               {{"final-depth", 0.8 * (half + number_in(row, "H_in"))}});
    lives.emplace_back(ask_papers_life(batch, by_frank(life)), ask_papers_life(batch, life));
  }
  return [=](Findings& findings) {
    Json table = rows;
    for (size_t i = 0; i < table.size(); ++i) {
      const double printed = table[i].at("X_cube_root");
      table[i].erase("X_cube_root");
      table[i].update(
          {{"printed", printed},
           {"by_eq39", x_cube_root(lives[i].first)},
           {"by_computed_K", x_cube_root(lives[i].second)},
           {"computed_vs_printed_percent", percent_off(x_cube_root(lives[i].second), printed)}});
    }
    findings.report.subheading("Table 11: the cube root of X, for root cracks");
    findings.report.paragraph(
        "X is Eq. 39's integral, in 1/√in, here from the unfused length to a/w′ = 0.8. Frank ended "
        "each specimen at net-section "
        "yield and printed the average. The row without a weld is a centre-cracked plate.");
    findings.table("table11", table,
                   {{"specimens"},
                    {"Tp_in", "", "{:g}", "Tp"},
                    {"H_in", "", "{:g}", "H"},
                    {"penetration_percent", "%", "{:g}", "penetration"},
                    {"printed", "", "{:.3f}"},
                    {"by_eq39", "", "{:.3f}", "Eq. 39"},
                    {"by_computed_K", "", "{:.3f}", "computed K"},
                    {"computed_vs_printed_percent", "%", "{:+.0f}", "computed, off print"}});
  };
}

WriteUp table12(Batch& batch) {
  const Json rows = published_rows("frank_table12");
  std::vector<Pending> fits;
  for (const Json& row : rows)
    fits.push_back(
        batch.ask("sif", with(frank_joint(row, row.at("joint"), "toe"), {{"method", "frank"}})));
  return [=](Findings& findings) {
    Json table = rows;
    for (size_t i = 0; i < table.size(); ++i) {
      const double printed = table[i].at("lambda_bar");
      const double divided = printed / std::sqrt(number_in(table[i], "coefficient_divisor"));
      table[i].update({{"lambda_bar", fits[i]->at("lambda_bar")},
                       {"printed", printed},
                       {"printed_divided", divided},
                       {"difference_percent", percent_off(fits[i]->at("lambda_bar"), divided)}});
    }
    findings.report.subheading("Table 12: λ̄T, for toe cracks");
    findings.report.paragraph(
        "Four printed values come from the rows that carry the factor Tp, and are divided by its "
        "root.");
    findings.table("table12", table,
                   {{"specimens"},
                    {"joint"},
                    {"Tp_in", "", "{:g}", "Tp"},
                    {"W_in", "", "{:g}", "W"},
                    {"H_in", "", "{:g}", "H"},
                    {"penetration_percent", "%", "{:g}", "penetration"},
                    {"printed", "", "{:.2f}"},
                    {"printed_divided", "divided", "{:.2f}", "printed"},
                    {"lambda_bar", "", "{:.2f}", "Frank's method"},
                    {"difference_percent", "%", "{:+.0f}", "difference"}});
  };
}

WriteUp figure58(const FrankRows& rows, Batch& batch) {
  const std::vector<double> flaws{0.0004, 0.001, 0.0015, 0.003, 0.007, 0.012, 0.02};
  struct Curve {
    const FrankRow* row;
    double end;
    std::vector<std::pair<Pending, Pending>> lives = {};
  };
  std::vector<Curve> curves{{&frank_row(rows, "NT-15"), 0.5}, {&frank_row(rows, "NT-17"), 0.8}};
  for (Curve& curve : curves) {
    for (const double flaw : flaws) {
      const Settings life =
          with(barsom_life(curve.row->settings),
               {{"initial-depth", flaw},
                {"final-depth", curve.end * frank_w_prime(curve.row->thickness())}});
      curve.lives.emplace_back(ask_papers_life(batch, with(by_frank(life), {{"scf", 1}})),
                               ask_papers_life(batch, life));
    }
  }
  return [=](Findings& findings) {
    Plot plot{"Fig. 58: the integral Y against the initial flaw", "initial depth [in]", "Y [1/√in]",
              Scale::log_x};
    int colour = 0;
    for (const Curve& curve : curves) {
      Series formula{
          fmt::format("Tp {:g}, Eq. 37", curve.row->thickness()), flaws, {}, Stroke::line, colour};
      Series computed{fmt::format("Tp {:g}, computed K", curve.row->thickness()),
                      flaws,
                      {},
                      Stroke::dotted,
                      colour++};
      for (size_t i = 0; i < flaws.size(); ++i) {
        formula.y.push_back(life_integral(curve.lives[i].first));
        computed.y.push_back(life_integral(curve.lives[i].second) *
                             std::pow(curve.row->lambda_bar(Basis::regenerated), 3));
        findings.tables["frank_fig58"].push_back({{"Tp_in", curve.row->thickness()},
                                                  {"final_a_over_w", curve.end},
                                                  {"initial_depth_in", flaws[i]},
                                                  {"Y_eq37", formula.y.back()},
                                                  {"Y_computed_K", computed.y.back()}});
      }
      plot.series.insert(plot.series.end(), {formula, computed});
    }
    plot.series.push_back(
        {"quoted by Frank", {0.001, 0.0015, 0.007}, {15, 12.6, 7.31}, Stroke::open_points, 6});
    findings.report.plot(plot);
  };
}

WriteUp figures57_59(Batch& batch) {
  const Json tests = published_rows("frank_fatigue_tests");
  std::vector<std::pair<Pending, Pending>> lives;
  for (const Json& test : tests)
    lives.emplace_back(ask_papers_life(batch, by_frank(frank_test_life(test))),
                       ask_papers_life(batch, frank_test_life(test)));
  return [=](Findings& findings) {
    Plot roots{"Fig. 57: Frank's root failures",
               "cycles",
               "gross stress range / ∛X",
               Scale::log_log,
               {{"X by Eq. 39", {}, {}, Stroke::points},
                {"X by the computed K", {}, {}, Stroke::open_points}}};
    Plot toes{
        "Fig. 59: Frank's toe failures",
        "cycles",
        "λT at a = 0 × stress range [ksi]",
        Scale::log_log,
        {{"load-carrying", {}, {}, Stroke::points}, {"non-load-carrying", {}, {}, Stroke::points}}};
    for (size_t i = 0; i < tests.size(); ++i) {
      const Json& test = tests[i];
      const double range = test.at("stress_range_ksi");
      const auto mark = [&](Series& series, int figure, double value) {
        series.x.push_back(test.at("cycles"));
        series.y.push_back(value);
        findings.tables["frank_figs57_59"].push_back({{"figure", figure},
                                                      {"id", test.at("id")},
                                                      {"series", series.label},
                                                      {"cycles", test.at("cycles")},
                                                      {"ordinate", value}});
      };
      if (test.at("failure") == "root") {
        mark(roots.series[0], 57, range / std::cbrt(life_integral(lives[i].first)));
        mark(roots.series[1], 57, range / std::cbrt(life_integral(lives[i].second)));
      } else if (test.at("failure") == "toe") {
        mark(toes.series[test.at("joint") == "load-carrying" ? 0 : 1], 59,
             range * number_in(*lives[i].first, "scf"));
      }
    }
    for (const double c : barsom_band) {
      roots.series.push_back(
          regression_series(fmt::format("C = {:g}", c), -std::log10(c), 3, {35, 170},
                            c == barsom_band[0] ? Stroke::dashed : Stroke::line, 6));
    }
    for (const double bound : {1.2e10, 1.1e11}) {
      toes.series.push_back(regression_series(bound < 1e11 ? "his band for all tests" : "",
                                              std::log10(bound), 3, {55, 250}, Stroke::dashed, 6));
    }
    findings.report.subheading("Figs. 57 to 59");
    findings.report.paragraph(
        "Only Frank's own tests are plotted, since he tabulates no others. The lines of Fig. 57 "
        "are Barsom's band of growth rates.");
    findings.report.plot(roots);
    findings.report.plot(toes);
  };
}

}  // namespace

Settings frank_toe_life(const Settings& joint) {
  const double w_prime = frank_w_prime(std::stod(joint.at("thickness").text));
  return with(joint, {{"law", "barsom"}, {"initial-depth", 0.003}, {"final-depth", 0.7 * w_prime}});
}

Settings frank_test_life(const Json& test) {
  const Json averages = published_rows("frank_table12");
  const Json& row = averages.at(averages.size() - (test.at("joint") == "load-carrying" ? 2 : 1));
  const bool root = test.at("failure") == "root";
  const Settings life = with(frank_joint(row, row.at("joint"), root ? "root" : "toe"),
                             {{"law", "barsom"}, {"stress-range", test.at("stress_range_ksi")}});
  if (root) {
    // Frank ended a life when the mean stress on what was left of the legs reached the plate's
    // yield strength, from his Table 1. The yield-stress key checks the narrower throats instead.
    const double half = row.at("Tp_in").get<double>() / 2;
    const double w = half + std::stod(life.at("leg-attachment").text);
    const double yielding = w - half * test.at("max_stress_ksi").get<double>() / 108;
    return with(life, {{"final-depth", std::min(yielding, 0.95 * w)}});
  }
  return frank_toe_life(life);
}

WriteUp frank_lives(const FrankRows& rows, Batch& batch) {
  return chapter("Frank: fatigue life",
                 {table11(batch), table12(batch), figures57_59(batch), figure58(rows, batch)});
}

}  // namespace weldcrack::apps
