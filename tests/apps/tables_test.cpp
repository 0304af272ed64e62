#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "tests/support/program.hpp"

namespace weldcrack::test::tables_test {
namespace {

TEST_SUITE_BEGIN("tables");

/// The polynomial under the root of Eq. 19.
double eq19_polynomial(const Json& row, double x) {
  double sum = 0;
  for (int n = 1; row.contains(fmt::format("{}A{}", n + 1, n)); ++n)
    sum += apps::number_in(row, fmt::format("{}A{}", n + 1, n)) * std::pow(x, n);
  return sum;
}

Json written_table(const Scratch& scratch, const std::string& name) {
  return csv_objects(scratch.read(fmt::format("tables/{}.csv", name)));
}

void check_franks_trends(const Scratch& scratch) {
  // Eq. 19 on the printed rows at a = Tp/2 gives 1.356 to 0.641, and 0.608 to 0.694.
  const Json roots = written_table(scratch, "frank_figs34_35");
  CHECK(roots.front().at("printed_change_percent") == within(-52.7, 0.005));
  CHECK(roots.back().at("printed_change_percent") == within(14.1, 0.005));
  for (const Json& trend : roots) {
    const double printed = trend.at("printed_change_percent");
    for (const char* field : {"change_percent", "converged_change_percent"})
      CHECK(std::abs(apps::number_in(trend, field) - printed) < 2);
  }

  const Json lives = written_table(scratch, "frank_fig11");
  CHECK(std::ranges::is_sorted(apps::column_of(lives, "life_ratio_computed_K"), std::greater{}));
  CHECK(lives.front().at("life_ratio_computed_K") > 1);
  CHECK(lives.back().at("life_ratio_computed_K") < 1);

  // A crack leaves a sharp toe along the bisector, at half the weld's angle, and then turns square
  // to the load.
  const Json chords = written_table(scratch, "frank_fig12");
  REQUIRE(chords.size() == 18);
  for (const Json& chord : chords) {
    const double bisector = apps::number_in(chord, "weld_angle") / 2;
    CHECK(chord.at("crack_angle") > 0);
    CHECK(chord.at("crack_angle") < bisector);
    if (chord.at("depth_over_Tp") == 0.02) CHECK(chord.at("crack_angle") > 0.8 * bisector);
  }
}

void check_lehigh_tests(const Scratch& scratch) {
  std::map<int, Json> by_equation;
  for (const Json& fit : written_table(scratch, "nchrp147_regressions")) {
    if (fit.at("printed_equation").is_number())
      by_equation[fit.at("printed_equation").get<int>()] = fit;
  }
  REQUIRE(by_equation.size() == 5);
  for (const auto& [equation, fit] : by_equation)
    CHECK(fit.at("cycles_at_20_ksi") == within(fit.at("printed_cycles_at_20_ksi"), 0.02));
  CHECK(by_equation[1].at("failures") == 131 - 20);
  CHECK(by_equation[4].at("intercept") == within(9.3480, 0.001));
  CHECK(by_equation[4].at("slope") == within(2.82, 0.002));
  CHECK(by_equation[4].at("standard_error") == within(0.0801, 0.002));

  // A separate integration of Albrecht and Fisher's Eqs. 6 to 11, solved for the flaw.
  const Json flaws = written_table(scratch, "albrecht_fisher_flaws");
  CHECK(flaws[0].at("tests") == 16);
  CHECK(flaws[0].at("flaw_eq9_in") == within(0.00517, 0.03));
  CHECK(flaws[1].at("tests") == 22);
  CHECK(flaws[1].at("flaw_eq9_in") == within(0.0221, 0.03));
  CHECK(flaws[1].at("flaw_eq10_in") == within(0.00314, 0.03));
}

void check_wessel_and_moan(const Scratch& scratch) {
  // The stress falls linearly to mid-depth, 18.514 in from the flange, and stage 1 has a cubic law.
  const Json girders = written_table(scratch, "wessel_moan_stiffener_length");
  REQUIRE(girders.size() == 5);
  for (const Json& girder : girders) {
    const double relief = (18.514 - apps::number_in(girder, "gap_in")) / 18.014;
    CHECK(girder.at("stage1_cycles") ==
          within(apps::number_in(girders[0], "stage1_cycles") / std::pow(relief, 3), 1e-3));
  }
  CHECK(std::ranges::is_sorted(apps::column_of(girders, "stage2_cycles")));

  // BS 7910's design rate is 4.375 times the mean in its first stage, and 2.2 times in its second.
  const Json margins = written_table(scratch, "wessel_moan_design_c");
  for (const size_t row : {1, 2, 3}) {
    CHECK(margins.at(row).at("design_over_mean_life") > 1 / 4.375);
    CHECK(margins.at(row).at("design_over_mean_life") < 1 / 2.2);
  }
}

TEST_CASE("tables regenerates Frank's 86 rows and writes one whole report") {
  const Scratch scratch;
  const std::string summary = scratch.ok("tables");
  CHECK_MENTIONS(summary, "86 rows");
  int rows = 0;
  int near = 0;
  for (const auto& [table, file] : {std::pair{"table6", "frank_root_cracks"},
                                    std::pair{"table8", "frank_toe_cracks_load_carrying"},
                                    std::pair{"table10", "frank_toe_cracks_non_load_carrying"}}) {
    const Json regenerated = written_table(scratch, table);
    const Json printed = csv_objects(source_text(fmt::format("apps/tables/data/{}.csv", file)));
    REQUIRE(regenerated.size() == printed.size());
    for (size_t i = 0; i < printed.size(); ++i, ++rows) {
      for (const char* field : {"id", "Tp_in", "Tc_in", "W_in", "H_in", "Hc_in"})
        CHECK(regenerated[i].at(field) == printed[i].at(field));
      bool agrees = true;
      for (int hundredths = 20; hundredths <= 70; ++hundredths) {
        const double ratio = eq19_polynomial(regenerated[i], hundredths / 100.0) /
                             eq19_polynomial(printed[i], hundredths / 100.0);
        agrees = agrees &&
                 std::abs(std::sqrt(ratio * printed[i].at("coefficient_divisor").get<double>()) -
                          1) <= 0.035;
      }
      near += agrees ? 1 : 0;
    }
  }
  CHECK(rows == 86);
  CHECK(near == 76);

  const std::string report = scratch.read("tables/report.html");
  CHECK(report.find(fmt::format("in {} of the 83 complete rows", near)) != std::string::npos);
  for (const int figure :
       {11, 12, 14, 15, 16, 17, 18, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40,
        41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 57, 58, 59}) {
    CHECK_MESSAGE(report.find(fmt::format("Fig. {}:", figure)) != std::string::npos, figure);
  }
  for (const char* stray : {"no values", " nan", "src=", "<script"})
    CHECK_MESSAGE(report.find(stray) == std::string::npos, stray);

  check_franks_trends(scratch);
  check_lehigh_tests(scratch);
  check_wessel_and_moan(scratch);

  // Independent plane solutions of Zettlemoyer and Fisher's stiffeners, and of Frank's last X.
  const Json flanges = written_table(scratch, "zettlemoyer_fisher_scf");
  const std::array converged{2.81, 3.50, 3.95};
  for (size_t i = 0; i < converged.size(); ++i)
    CHECK(flanges[i].at("at_depth") == within(converged[i], 0.01));
  CHECK(written_table(scratch, "table11").back().at("by_eq39") == within(0.33, 0.015));

  const Json bases = written_table(scratch, "basis_series");
  REQUIRE(bases.size() == 10);
  // Over the rows from `first` to `last`, the share of failures that come before the design life.
  const auto early = [&](size_t first, size_t last) {
    double failures = 0;
    double before = 0;
    for (size_t i = first; i <= last; ++i) {
      failures += bases[i].at("failures").get<double>();
      before += bases[i].at("before_design").get<double>();
    }
    return before / failures;
  };
  CHECK_MENTIONS(bases[1].dump(), "Frank: load-carrying, toe");
  CHECK_MENTIONS(bases[9].dump(), "public butt series");
  CHECK(early(0, 1) <= 1.0 / 20);
  CHECK(early(0, 8) < 0.023);
  CHECK(early(9, 9) < 0.023);
  // The design law's margin is the one that the rule gives on these failures.
  const double margin = bases[0].at("mean_over_measured").get<double>() /
                        bases[0].at("design_over_measured").get<double>();
  CHECK_MENTIONS(summary, fmt::format("a design margin of {:.3g} on", margin));
  const Json roots = written_table(scratch, "test_series").at(0);
  CHECK(roots.at("free_path_over_measured") == within(1.61, 0.005));
  CHECK(bases[0].at("mean_over_measured") == within(1.45, 0.005));
  for (size_t i = 0; i < bases.size(); ++i) {
    const double ratio = bases[i].at("mean_over_measured");
    CHECK(std::max(ratio, 1 / ratio) < (i == 8 ? 1.33 : 2));
  }
  for (const Json& depths : written_table(scratch, "surface_shapes"))
    CHECK(depths.at("surface_aspect") == within(depths.at("measured_aspect"), 0.25));
  for (const Json& crack : written_table(scratch, "surface_factors")) {
    // Newman and Raju put their formula within 5% of their own solutions.
    if (crack.at("joint") == "plate")
      CHECK(crack.at("Y_surface") == within(crack.at("Y_newman_raju"), 0.05));
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::tables_test
