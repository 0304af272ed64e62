#include "sif/assessment/assess.hpp"

#include <algorithm>
#include <numbers>

#include "sif/assessment/life.hpp"
#include "sif/assessment/surface.hpp"
#include "sif/published/assessment_line.hpp"
#include "sif/published/plate_formulas.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/named_choices.hpp"

namespace weldcrack::test::verdict_test {
namespace {

using namespace assessment;
using std::numbers::pi;

TEST_SUITE_BEGIN("verdict");

const mesh::Joint stiffener = free_stiffener();

Failure s355(double stress, Residual residual = Residual::as_welded) {
  return {.yield_stress = 355,
          .toughness = 3000,
          .max_stress = stress,
          .tensile_strength = 510,
          .residual = residual};
}

AssessRequest found(const mesh::Joint& joint, double depth, std::optional<double> aspect,
                    const Failure& failure) {
  return {{joint, straight}, depth, aspect, {}, {}, failure};
}

bool mentions(const Messages& messages, std::string_view part) {
  return std::ranges::any_of(
      messages, [&](const std::string& text) { return text.find(part) != std::string::npos; });
}

TEST_CASE("a plate's surface flaw lies where Newman and Raju's K puts it") {
  AssessRequest request =
      found({mesh::JointType::plate, mesh::CrackType::edge, 25}, 5, 0.2, s355(150));
  request.options.bending_ratio = 1.0 / 3;
  request.width = 1000;
  request.failure.toughness = 100 * std::sqrt(1000.0);
  request.failure.restraint = Restraint::restrained;
  const AssessResult result = assess(request);
  CHECK(result.reference_stress == within(188.51, 5e-5));
  CHECK(result.lr == within(0.5310, 1e-4));
  CHECK(result.residual_stress.value_or(0) == within(342.27, 5e-5));
  CHECK(result.phi == 90);
  // Their formula is good to about 3%.
  CHECK(result.k_primary == within(836.9, 0.03));
  CHECK(result.k_secondary == within(1522.2, 0.03));
  CHECK(result.kr == within(0.8370, 0.03));
  CHECK(result.acceptable);
}

TEST_CASE("a through crack has Feddersen's K and the net section's stress") {
  const AssessResult result = assess(found({mesh::JointType::plate, mesh::CrackType::centre, 600},
                                           45, {}, s355(200, Residual::relieved)));
  const double k = std::sqrt(pi * 45 / std::cos(pi * 45 / 600));
  CHECK(result.k_primary == within(200 * k, 0.003));
  CHECK(result.k_secondary == within(71 * k, 0.003));
  CHECK(result.reference_stress == within(200 / (1 - 90.0 / 600), 1e-12));
  CHECK(result.restraint == Restraint::restrained);
}

TEST_CASE("the worst point of the front is found, with the profile through the weight function") {
  const sif::StressProfile profile{{0, 2, 20}, {350, 0, -40}, {}};
  Failure failure = s355(100);
  failure.residual.reset();
  failure.residual_profile = profile;
  const AssessResult result = assess(found(stiffener, 4, 0.8, failure));
  SurfaceRequest apart{{stiffener}, 0.8, {4}};
  const std::vector<FrontPoint> primary = surface_k(apart).cracks[0].front;
  apart.options.profile = profile;
  const std::vector<FrontPoint> secondary = surface_k(apart).cracks[0].front;
  double worst = 0;
  for (size_t i = 0; i < primary.size(); ++i)
    worst = std::max(worst, 100 * primary[i].k + secondary[i].k);
  CHECK(result.phi.value_or(90) < 20);
  CHECK(result.k_primary + result.k_secondary == within(worst, 0.02));

  const AssessResult straight = assess(found(stiffener, 4, {}, failure));
  JointRequest plane{stiffener};
  plane.options.profile = profile;
  CHECK(straight.k_secondary == within(k_curve(plane, {4}).points[0].k, 0.02));
}

TEST_CASE("the load factor and the critical depth each put the crack on the line") {
  Dice dice(5);
  for (int i = 0; i < 12; ++i) {
    CAPTURE(i);
    mesh::Joint joint = random_joint(dice, i);
    joint.toe_radius = 0;
    const double gap = mesh::is_root(joint) ? mesh::unfused_length(joint) : 0;
    const double depth = gap + dice.between(0.05, 0.4) * (mesh::reference_length(joint) - gap);
    AssessRequest request =
        found(joint, depth, {}, s355(dice.between(60, 250), static_cast<Residual>(i % 3)));
    // At unit thickness.
    request.failure.toughness = dice.between(650, 1500);
    request.failure.has_yield_plateau = dice.one_in(3);
    const AssessResult result = assess(request);
    CHECK(result.acceptable == (result.load_factor > 1));
    CHECK(result.acceptable == (result.critical_depth >= depth));
    for (const double side : {0.999, 1.001}) {
      AssessRequest loaded = request;
      loaded.failure.max_stress =
          side * result.load_factor * request.failure.max_stress.value_or(0);
      if (result.load_factor > 0) CHECK(assess(loaded).acceptable == (side < 1));
      AssessRequest deeper = request;
      deeper.depth = side * result.critical_depth;
      if (result.critical_by != Critical::range && result.critical_depth > 1.001 * gap)
        CHECK(assess(deeper).acceptable == (side < 1));
    }
  }
}

TEST_CASE("a life ends at the critical depth of its shape") {
  for (const std::optional<double> aspect : {std::optional<double>(), std::optional(0.3)}) {
    LifeRequest request{.joint = stiffener,
                        .options = straight,
                        .flaw = {.initial_depth = 2},
                        .loading = {{{60}}},
                        .law = life::NamedLaw::jcss_mean,
                        .failure = s355(170)};
    if (aspect) {
      request.k_model = KModel::surface;
      request.flaw = {life::Front::fixed, aspect, 2};
    }
    const LifeResult grown = fatigue_life(request);
    CHECK(grown.end == life::End::assessment_line);
    CHECK(grown.final_depth ==
          within(assess(found(stiffener, 2, aspect, s355(170))).critical_depth, 0.005));
    request.failure.tensile_strength.reset();
    CHECK(fatigue_life(request).cycles <= grown.cycles);
  }
}

TEST_CASE("a root's reference stress lies above what statics allows, and falls as the weld fuses") {
  double before = HUGE_VAL;
  for (const double penetration : {0.0, 50.0, 95.0}) {
    const mesh::Joint joint{
        mesh::JointType::cruciform_lc, mesh::CrackType::root, 20, 0, 0, 12, 12, penetration};
    const AssessResult result = assess({{joint}, {}, {}, {}, {}, s355(100)});
    CHECK(result.a == within(10 * (1 - penetration / 100), 1e-12));
    // The plate's 2,000 N/mm must cross the plate itself, and the two throats that are left.
    CHECK(result.reference_stress > 100);
    CHECK(result.reference_stress > 2000 / (2 * (22 - result.a) / std::sqrt(2.0)));
    CHECK(result.reference_stress < before);
    before = result.reference_stress;
    CHECK(mentions(result.notes, "safe reference stress"));
  }
}

TEST_CASE("inches give the verdict of millimetres") {
  Failure metric = s355(150);
  metric.toughness.reset();
  metric.charpy = 40;
  Failure failure = metric;
  for (auto* stress : {&failure.yield_stress, &failure.tensile_strength, &failure.max_stress})
    *stress = stress->value_or(0) / mpa_per_ksi;
  AssessRequest request =
      found({mesh::JointType::stiffener, mesh::CrackType::toe, 20 / 25.4, 0, 0, 8 / 25.4, 8 / 25.4},
            3 / 25.4, {}, failure);
  request.units.inches = true;
  CHECK(assess(request).load_factor ==
        within(assess(found(stiffener, 3, {}, metric)).load_factor, 1e-6));
}

TEST_CASE("what cannot be, or is past a formula's range, is said") {
  const auto with = [](const auto& change) {
    AssessRequest request = found(stiffener, 3, {}, s355(150));
    change(request);
    return request;
  };
  const auto fault = [&](const auto& change) {
    return refusal([&] { return assess(with(change)); });
  };
  CHECK_MENTIONS(fault([](AssessRequest& r) { r.failure.tensile_strength = 300; }),
                 "tensile-strength = 300: must be at least yield-stress");
  CHECK_MENTIONS(fault([](AssessRequest& r) { r.failure.charpy = 27; }), "only one");
  CHECK_MENTIONS(fault([](AssessRequest& r) { r.failure.toughness.reset(); }),
                 "toughness is missing");
  CHECK_MENTIONS(fault([](AssessRequest& r) { r.depth = 25; }), "initial-depth = 25");
  CHECK_MENTIONS(fault([](AssessRequest& r) { r.aspect = 3; }), "aspect = 3");
  CHECK(
      mentions(assess(with([](AssessRequest& r) { r.failure.toughness = 90; })).warnings, "MPa√m"));
  CHECK(mentions(assess(with([](AssessRequest& r) {
                   r.failure.residual.reset();
                   r.failure.residual_stress = 2000;
                 })).warnings,
                 "χ"));
  CHECK(assess(with([](AssessRequest& r) { r.failure.toughness = 700; })).load_factor == 0);
  CHECK(assess(with([](AssessRequest& r) { r.failure.max_stress = 450; })).critical_depth == 0);
  CHECK(mentions(assess(with([](AssessRequest&) {})).notes, "public transcriptions"));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::verdict_test
