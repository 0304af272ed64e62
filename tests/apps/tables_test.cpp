#include <fmt/format.h>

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

TEST_CASE("tables regenerates Frank's 86 rows and writes one whole report") {
  const Scratch scratch;
  const std::string summary = scratch.ok("tables");
  CHECK_MENTIONS(summary, "86 rows");
  int rows = 0;
  int near = 0;
  for (const auto& [table, file] : {std::pair{"table6", "frank_root_cracks"},
                                    std::pair{"table8", "frank_toe_cracks_load_carrying"},
                                    std::pair{"table10", "frank_toe_cracks_non_load_carrying"}}) {
    const Json regenerated = csv_objects(scratch.read(fmt::format("tables/{}.csv", table)));
    const Json printed = csv_objects(source_text(fmt::format("apps/tables/data/{}.csv", file)));
    REQUIRE(regenerated.size() == printed.size());
    for (size_t i = 0; i < printed.size(); ++i, ++rows) {
      CHECK(regenerated[i].at("id") == printed[i].at("id"));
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
  for (const int figure : {14, 15, 16, 17, 18, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42,
                           44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 57, 58, 59}) {
    CHECK_MESSAGE(report.find(fmt::format("Fig. {}:", figure)) != std::string::npos, figure);
  }
  for (const char* stray : {"no values", " nan", "src=", "<script"})
    CHECK_MESSAGE(report.find(stray) == std::string::npos, stray);

  // Independent plane solutions of Zettlemoyer and Fisher's stiffeners, and of Frank's last X.
  const Json flanges = csv_objects(scratch.read("tables/zettlemoyer_fisher_scf.csv"));
  const std::array converged{2.81, 3.50, 3.95};
  for (size_t i = 0; i < converged.size(); ++i)
    CHECK(flanges[i].at("at_depth") == within(converged[i], 0.01));
  CHECK(csv_objects(scratch.read("tables/table11.csv")).back().at("by_eq39") ==
        within(0.33, 0.015));

  const Json bases = csv_objects(scratch.read("tables/basis_series.csv"));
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
  const Json roots = csv_objects(scratch.read("tables/test_series.csv")).at(0);
  CHECK(roots.at("free_path_over_measured") == within(1.61, 0.005));
  CHECK(bases[0].at("mean_over_measured") == within(1.45, 0.005));
  for (size_t i = 0; i < bases.size(); ++i) {
    const double ratio = bases[i].at("mean_over_measured");
    CHECK(std::max(ratio, 1 / ratio) < (i == 8 ? 1.33 : 2));
  }
  for (const Json& depths : csv_objects(scratch.read("tables/surface_shapes.csv")))
    CHECK(depths.at("surface_aspect") == within(depths.at("measured_aspect"), 0.25));
  for (const Json& crack : csv_objects(scratch.read("tables/surface_factors.csv"))) {
    // Newman and Raju put their formula within 5% of their own solutions.
    if (crack.at("joint") == "plate")
      CHECK(crack.at("Y_surface") == within(crack.at("Y_newman_raju"), 0.05));
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::tables_test
