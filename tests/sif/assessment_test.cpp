#include <future>
#include <numbers>
#include <set>

#include "core/interrupt.hpp"
#include "sif/assessment/life.hpp"
#include "sif/assessment/sn.hpp"
#include "sif/assessment/surface.hpp"
#include "sif/published/plate_formulas.hpp"
#include "sif/solves/store.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::assessment_test {
namespace {

using namespace assessment;

TEST_SUITE_BEGIN("assessment");

const mesh::Joint stiffener{
    .type = mesh::JointType::stiffener, .thickness = 25, .leg_main = 10, .leg_attachment = 10};

TEST_CASE("a free surface crack's life is the sum of Newman and Raju's small steps") {
  const LifeResult result =
      fatigue_life({.joint = mesh::Joint{mesh::JointType::plate, mesh::CrackType::edge, 25},
                    .flaw = {.shape = life::Front::free, .aspect = 1, .initial_depth = 1},
                    .loading = {{{80}}},
                    .law = life::GrowthLaw{{{3e-13, 3}}}});
  constexpr int steps = 19'000;
  double c = 1;
  double cycles = 0;
  for (int i = 0; i < steps; ++i) {
    const double a = 1 + (i + 0.5) * 0.001;
    const auto rate = [&](double phi) {
      const double y = published::newman_raju(a, c, 25, HUGE_VAL, phi).tension;
      return 3e-13 * std::pow(80 * y * std::sqrt(std::numbers::pi * a), 3);
    };
    const double spent = 0.001 / rate(std::numbers::pi / 2);
    cycles += spent;
    c += spent * rate(0);
  }
  CHECK(result.cycles.value_or(0) == within(cycles, 0.001));
  CHECK(result.used.flaw.final_depth == 20);
  CHECK_FALSE(result.used.max_stress);
  CHECK(result.warnings.empty());
  CHECK(completed(stiffener).attachment_length == 75);
}

TEST_CASE("sixteen threads on one cold surface crack make the solves of one") {
  const auto solves_of = [](double leg, int threads) {
    SurfaceRequest request{{stiffener}, 0.5, {4}};
    request.joint.leg_main = leg;
    const size_t before = solve_count;
    std::vector<std::future<SurfaceResult>> runs(threads);
    for (auto& run : runs) run = std::async(std::launch::async, surface_k, request);
    std::set<double> answers;
    for (auto& run : runs) answers.insert(run.get().cracks.at(0).y);
    CHECK(answers.size() == 1);
    return solve_count - before;
  };
  CHECK(solves_of(11.1, 16) == solves_of(12.2, 1));
}

TEST_CASE(
    "a table of K gives the closed form, and a second stage starts where it crosses the first") {
  const double root_pi = std::sqrt(std::numbers::pi);
  LifeRequest request{.k_table = KTable{{1, 9}, {root_pi, 3 * root_pi}},
                      .flaw = {.initial_depth = 1},
                      .loading = {{{100}}},
                      .law = life::GrowthLaw{{{1e-13, 3}}}};
  CHECK(fatigue_life(request).cycles.value_or(0) ==
        within(2 * (1 - 1.0 / 3) / (1e-13 * std::pow(100 * root_pi, 3)), 1e-8));
  request.law = life::GrowthLaw{{{1e-17, 5}, {1e-13, 3}}};
  CHECK(fatigue_life(request).law.stages.at(1).from == within(100, 1e-12));
}

TEST_CASE("a request that cannot be met is refused by the name of its key") {
  const auto refused = [](const LifeRequest& request) {
    return refusal([&] { fatigue_life(request); });
  };
  CHECK_MENTIONS(refused({.loading = {{{80}}}}), "joint is missing");
  CHECK_MENTIONS(refused({.joint = stiffener}), "stress-range is missing");
  CHECK_MENTIONS(refused({.joint = stiffener, .loading = {{{8e7}}}}), "no metal");
  CHECK_MENTIONS(refused({.joint = stiffener, .k_model = KModel::table, .loading = {{{80}}}}),
                 "k-table is missing");
  CHECK_MENTIONS(refused({.k_table = KTable{}, .flaw = {.initial_depth = 1}, .loading = {{{80}}}}),
                 "two or more");
  CHECK_MENTIONS(
      refused(
          {.joint = stiffener, .girder = life::Girder{900, 12, 200, 20, 50}, .loading = {{{80}}}}),
      "as thick as its web");
  CHECK_MENTIONS(refusal([] { field_file({stiffener}, 2, false); }), "at = 2");
  CHECK_MENTIONS(refusal([] { sn_lines({{"A", -1, 1e6}}); }), "range = -1");
}

TEST_CASE("tests on an exact cubic line give that line") {
  const SnResult result = sn_lines(
      {{"A", 100, 1e6}, {"A", 200, 1.25e5}, {"A", 50, 8e6}, {"A", 40, 1e7, true}, {"B", 1, 1}});
  REQUIRE(result.fits.size() == 1);
  CHECK(result.fits[0].slope == within(3, 1e-9));
  CHECK(result.fits[0].intercept == within(12, 1e-9));
  CHECK(result.fits[0].runouts == 1);
  CHECK_MENTIONS(result.warnings.at(0), "'B' is not fitted");
}

TEST_CASE("threads share the remembered solves, and a hook can stop the work") {
  const auto kt = [](double leg) {
    return stress({{{.type = mesh::JointType::stiffener,
                     .thickness = 20,
                     .leg_main = leg,
                     .leg_attachment = leg}},
                   {1},
                   false})
        .path.at(0)
        .kt;
  };
  std::vector<std::future<double>> others;
  for (const double leg : {7.0, 9.0, 7.0})
    others.push_back(std::async(std::launch::async, kt, leg));
  const double own = kt(9);
  CHECK(others[1].get() == within(own, 1e-10));
  CHECK(others[0].get() == within(others[2].get(), 1e-10));

  struct Stop {};
  interrupt_hook = [] { throw Stop(); };
  CHECK_THROWS_AS(kt(11), Stop);
  interrupt_hook = nullptr;
  CHECK(kt(11) == within(own, 0.01));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::assessment_test
