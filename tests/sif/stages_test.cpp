#include <fmt/format.h>

#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <numbers>

#include "sif/assessment/assess.hpp"
#include "sif/assessment/risk.hpp"
#include "sif/assessment/tolerable.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/named_choices.hpp"
#include "tests/support/random_cases.hpp"

namespace weldcrack::test::stages_test {
namespace {

using namespace assessment;
using std::numbers::pi;

TEST_SUITE_BEGIN("stages");

const mesh::Joint plate{mesh::JointType::plate, mesh::CrackType::edge, 20};
const mesh::Joint stiffener = free_stiffener();
constexpr double paris_c = 3e-13;

Failure steel(double stress, double toughness = 3000) {
  return {.yield_stress = 355,
          .toughness = toughness,
          .max_stress = stress,
          .tensile_strength = 510,
          .yields_continuously = true};
}

AssessRequest found(const mesh::Joint& joint, const MeasuredFlaw& flaw, const Failure& failure = {},
                    std::optional<double> width = {},
                    Breakthrough breakthrough = Breakthrough::stop) {
  return {{joint, straight}, {}, {}, width, {}, failure, flaw, breakthrough};
}

LifeRequest grown(const AssessRequest& flaw) {
  LifeRequest request = life_request(flaw);
  request.loading.levels = {{80}};
  request.law = life::GrowthLaw{{{paris_c, 3}}};
  return request;
}

double cycles_of(const AssessRequest& flaw) {
  return fatigue_life(grown(flaw)).cycles.value_or(HUGE_VAL);
}

TEST_CASE("a through crack has the handbook's K, reference stress and life") {
  AssessRequest request = found(plate, {.length = 100, .through = true}, steel(90), 400);
  request.options.bending_ratio = 0.5;
  request.failure.residual_stress = 50;
  const auto k = [](double c) { return 1.5 * std::sqrt(pi * c / std::cos(pi * c / 400)); };
  const AssessResult verdict = assess(request);
  CHECK(verdict.kind == FlawKind::through);
  CHECK(verdict.k_primary == within(90 * k(50), 1e-9));
  CHECK(verdict.k_secondary == within(50 * std::sqrt(pi * 50), 1e-9));
  CHECK(verdict.reference_stress == within((45 + std::hypot(45, 3 * 90)) / (3 * 0.75), 1e-9));

  const LifeResult life = fatigue_life(grown(request));
  CHECK(life.end == life::End::assessment_line);
  CHECK(life.final_depth == within(verdict.critical_depth, 1e-4));
  REQUIRE(life.stages.size() == 1);
  CHECK(life.cycles.value_or(0) ==
        within(boost::math::quadrature::gauss_kronrod<double, 31>::integrate(
                   [&](double c) { return 1 / (paris_c * std::pow(80 * k(c), 3)); }, 50.0,
                   life.final_depth),
               1e-6));
}

TEST_CASE("a buried flaw has the handbook's reference stress") {
  AssessRequest request = found(plate, {4, 30, 3}, steel(100), 500);
  request.options.bending_ratio = 0.4;
  const double alpha = 0.2 / (1 + 20.0 / 15);
  const double moment = 40 + 3 * alpha * 100;
  const double left = (1 - alpha) * (1 - alpha) + 4 * 3 * alpha / 20;
  const double expected = (moment + std::sqrt(moment * moment + 9 * 100 * 100 * left)) / (3 * left);
  CHECK(assess(request).reference_stress == within(expected, 1e-9));
  // The thinner ligament counts, whichever face it lies at.
  request.measured.ligament = 13;
  CHECK(assess(request).reference_stress == within(expected, 1e-9));
}

TEST_CASE("a small round flaw grows as Sneddon's does, and stays round") {
  const LifeResult life = fatigue_life(grown(found(plate, {0.2, 0.2, 9.9})));
  const double rate = paris_c * std::pow(80 * 2 / std::sqrt(pi), 3);
  int checked = 0;
  for (const GrowthRow& row : life.growth) {
    if (!row.ligament || row.a > 1.5 || row.cycles == 0) continue;
    ++checked;
    CHECK(row.c.value_or(0) == within(row.a, 0.005));
    CHECK(row.ligament.value_or(0) + row.a == within(10, 1e-3));
    CHECK(row.cycles == within(2 * (1 / std::sqrt(0.1) - 1 / std::sqrt(row.a)) / rate, 0.005));
  }
  CHECK(checked > 20);
}

TEST_CASE("each stage starts from what the last one left") {
  const AssessRequest flaw =
      found(stiffener, {4, 30, 3}, steel(60, 6000), 400, Breakthrough::go_on);
  const LifeResult life = fatigue_life(grown(flaw));
  REQUIRE(life.stages.size() == 3);
  CHECK(life.breaks_through == true);
  const auto last_of = [&](int stage) {
    return std::ranges::find(life.growth, stage + 1, &GrowthRow::stage)[-1];
  };
  const GrowthRow buried = last_of(1);
  const double depth = 2 * buried.a + buried.ligament.value_or(0);
  CHECK(buried.ligament.value_or(0) == within(0.2 * buried.a + 0.1, 1e-6));
  CHECK(life.stages[1].from == within(depth, 1e-9));
  CHECK(life.stages[2].from == within(last_of(2).c.value_or(0) + 10, 1e-9));

  AssessRequest later = flaw;
  later.measured = {depth, 2 * buried.c.value_or(0) + depth};
  const double through = life.stages[2].cycles.value_or(0);
  CHECK(cycles_of(later) == within(life.stages[1].cycles.value_or(0) + through, 1e-4));
  later.measured = {.length = 2 * life.stages[2].from, .through = true};
  CHECK(cycles_of(later) == within(through, 1e-6));

  AssessRequest stopping = flaw;
  stopping.breakthrough = Breakthrough::stop;
  CHECK(cycles_of(stopping) == within(life.cycles.value_or(0) - through, 1e-6));
  // A brittle plate breaks as soon as the crack is through it, if not before.
  AssessRequest brittle = flaw;
  brittle.failure.toughness = 2500;
  CHECK(fatigue_life(grown(brittle)).breaks_through == false);
}

TEST_CASE("as its ligament vanishes, a buried flaw's life falls below the surface flaw's") {
  for (const mesh::Joint& joint : {plate, stiffener}) {
    double before = HUGE_VAL;
    for (const double ligament : {4.0, 2.0, 1.0, 0.6, 0.45}) {
      const double cycles = cycles_of(found(joint, {3, 20, ligament}));
      CHECK(cycles < before);
      before = cycles;
    }
    const double open = cycles_of(found(joint, {3, 20}));
    CHECK(cycles_of(found(joint, {3, 20, 0.2})) < open);
    CHECK(cycles_of(found(joint, {3, 20, 0})) == within(cycles_of(found(joint, {3, 23})), 1e-6));
  }
}

TEST_CASE("a surface flaw does not outlive a buried one that it only just encloses") {
  for (const double length : {3.0, 5.0, 20.0}) {
    for (const double ligament : {0.0, 0.1, 0.6, 3.0}) {
      const double depth = 3 + ligament;
      CHECK(cycles_of(found(stiffener, {depth, length * std::sqrt(depth / 1.5)})) <=
            1.001 * cycles_of(found(stiffener, {3, length, ligament})));
    }
  }
}

/// A flaw that is often near the line, in one of a few joints so that they share their solves.
AssessRequest random_flaw(Dice& dice, int group) {
  const double height = dice.log_between(0.4, 9);
  const std::optional<double> width = group % 2 == 1 ? std::optional(200.0) : std::nullopt;
  AssessRequest request =
      found(group % 4 < 2 ? stiffener : plate,
            {height, std::min(height * dice.log_between(1, 150), 190.0)},
            steel(dice.log_between(80, 260), dice.log_between(1800, 6000)), width,
            width && dice.one_in(2) ? Breakthrough::go_on : Breakthrough::stop);
  if (!dice.one_in(4))
    request.measured.ligament = std::pow(dice.between(0, 1), 1.5) * (20 - height);
  if (group % 3 == 1) request.options.bending_ratio = 1;
  return request;
}

/// One that is a little or a lot smaller, somewhere within it.
AssessRequest within_flaw(AssessRequest request, Dice& dice) {
  MeasuredFlaw& flaw = request.measured;
  const double share = 1 - dice.log_between(0.02, 0.5);
  const double shortening = dice.one_in(2) ? share : 1;
  const double height = flaw.height.value_or(0);
  if (dice.one_in(3)) {
    flaw.length = flaw.length.value_or(0) * share;
    return request;
  }
  flaw.height = height * share;
  flaw.length = flaw.length.value_or(0) * shortening;
  // Only an ellipse that shrinks both ways can move aside.
  if (flaw.ligament)
    *flaw.ligament += height * (1 - share) * (shortening < 1 ? dice.between(0, 1) : 0.5);
  return request;
}

TEST_CASE(
    "no flaw outlives a smaller one within it, and a life is zero exactly when the verdict rejects "
    "it") {
  const auto [first, end] = asked_cases(30);
  for (int i = first; i < end; ++i) {
    Dice dice(2100 + i);
    const AssessRequest large = random_flaw(dice, i / 15);
    const AssessRequest small = within_flaw(large, dice);
    const auto shown = [](const MeasuredFlaw& flaw) {
      return fmt::format("{} by {} at {}", flaw.height.value_or(0), flaw.length.value_or(0),
                         flaw.ligament.value_or(-1));
    };
    INFO("case ", i, ": ", shown(large.measured), " round ", shown(small.measured));
    const LifeResult life = fatigue_life(grown(large));
    const double cycles = life.cycles.value_or(0);
    CHECK(cycles <= 1.01 * cycles_of(small));
    const AssessResult verdict = assess(large);
    CHECK(verdict.acceptable == (cycles > 0 || life.end == life::End::final_depth));
  }
}

TEST_CASE("each point of a chart lies at its limit") {
  for (const std::optional<double> ligament : {std::optional<double>(), std::optional(3.0)}) {
    AssessRequest flaw = found(stiffener, {.ligament = ligament}, steel(200, 2500), 400);
    const TolerableResult chart = tolerable_flaws({grown(flaw), 5e5});
    REQUIRE(chart.flaws.size() > 10);
    for (const TolerableFlaw& point : chart.flaws) {
      CAPTURE(point.length);
      flaw.measured = {point.height, point.length, ligament};
      CHECK(cycles_of(flaw) == within(5e5, 0.005));
      flaw.measured.height = point.height_today;
      const AssessResult verdict = assess(flaw);
      CHECK(verdict.acceptable);
      // A buried flaw may also end where it is taken as open.
      if (!ligament || point.height_today < 15) CHECK(verdict.load_factor < 1.001);
      flaw.measured.height = 1.001 * point.height_today;
      CHECK(!assess(flaw).acceptable);
    }
  }
}

TEST_CASE("a sample of a risk is the life of the flaw that was drawn") {
  const AssessRequest flaw =
      found(stiffener, {4, 30, 3}, steel(60, 6000), 400, Breakthrough::go_on);
  for (const auto& [key, size] : {std::pair{RandomKey::flaw_height, &MeasuredFlaw::height},
                                  {RandomKey::flaw_length, &MeasuredFlaw::length},
                                  {RandomKey::ligament, &MeasuredFlaw::ligament}}) {
    const double mean = (flaw.measured.*size).value_or(0);
    RiskRequest risk{grown(flaw), {{key, {reliability::Family::normal, mean, 0.1 * mean}}}};
    risk.samples = 4000;
    risk.survival = 0.97725;
    AssessRequest worse = flaw;
    worse.measured.*size = mean * (key == RandomKey::ligament ? 0.8 : 1.2);
    CHECK(failure_risk(risk).life_at_survival.cycles == within(cycles_of(worse), 0.01));
  }
}

TEST_CASE("only a technique of your own finds a flaw while it is buried") {
  RiskRequest risk{grown(found(stiffener, {3, 20, 6})),
                   {{RandomKey::k_factor, {reliability::Family::lognormal, 1, 0.02}}}};
  risk.samples = 200;
  risk.inspected_cycles = {0};
  risk.detection = Technique::ndt_good;
  CHECK(failure_risk(risk).nothing_found.value_or(0) == within(1, 1e-9));
  risk.detection = DetectionCurve{3, 2};
  CHECK(failure_risk(risk).nothing_found.value_or(0) == within(0.5, 1e-6));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::stages_test
