#include <fmt/format.h>

#include "sif/assessment/assess.hpp"
#include "sif/assessment/risk.hpp"
#include "tests/support/random_cases.hpp"
#include "tests/support/shapes.hpp"

/// What must hold of any verdict, life and risk, on seeded random cases over every kind of joint.

namespace weldcrack::test::physics_test {
namespace {

using namespace assessment;

TEST_SUITE_BEGIN("physics");

/// A flaw in a joint some 20 mm thick, with a steel and a load that often bring it near the line.
AssessRequest random_case(int i) {
  Dice dice(1000 + i);
  AssessRequest request{{random_of_any_kind(dice, i)}};
  mesh::Joint& joint = request.joint;
  if (!joint.section) {
    joint.thickness = 20;
    for (double* size : mesh::dimensions_of(joint)) *size *= 20;
  }
  if (joint.type == mesh::JointType::tee && dice.one_in(3) &&
      joint.attachment_length > 1.1 * joint.leg_attachment)
    joint.crack = mesh::CrackType::base_toe;
  // Free paths take most of the time, so only some cases leave theirs open.
  if (i % 6 != 0) request.options.path = sif::Path::straight;
  const double path = mesh::reference_length(joint);
  const double gap = mesh::is_root(joint) ? mesh::unfused_length(joint) : 0;
  request.depth = gap + dice.log_between(0.01, 0.4) * (path - gap);
  if (mesh::starts_at_surface(joint) && i % 37 == 3) request.aspect = dice.between(0.1, 1);
  Failure& failure = request.failure;
  const double yield = dice.between(235, 690);
  failure = {yield, dice.log_between(1200, 8000), yield * dice.log_between(0.05, 0.8),
             yield * dice.between(1.08, 1.6), dice.one_in(3)};
  failure.yields_continuously = !failure.has_yield_plateau;
  if (dice.one_in(4)) failure.residual = dice.one_in(2) ? Residual::relieved : Residual::none;
  return request;
}

LifeRequest life_of(const AssessRequest& found) {
  LifeRequest request{.joint = found.joint,
                      .options = found.options,
                      .flaw = {.initial_depth = found.depth},
                      .loading = {{{found.failure.max_stress.value_or(0) / 2}}},
                      .law = life::NamedLaw::jcss_mean,
                      .failure = found.failure};
  if (!found.aspect) return request;
  request.k_model = KModel::surface;
  request.flaw = {life::Front::fixed, found.aspect, found.depth};
  return request;
}

double cycles_of(const LifeRequest& request) {
  return fatigue_life(request).cycles.value_or(HUGE_VAL);
}

/// The same case with a larger flaw, a higher load and a lower toughness, in turn.
std::array<AssessRequest, 3> worse_than(const AssessRequest& request, Dice& dice) {
  std::array worse{request, request, request};
  const double depth = request.depth.value_or(0);
  worse[0].depth = depth + dice.log_between(0.01, 0.3) *
                               std::min(depth, mesh::reference_length(request.joint) - depth);
  worse[1].failure.max_stress = request.failure.max_stress.value_or(0) * dice.log_between(1.01, 2);
  worse[2].failure.toughness = request.failure.toughness.value_or(0) / dice.log_between(1.01, 2);
  return worse;
}

/// A base that bends can press a tee's root shut, and a one-sided gap a butt's toe. K then falls as
/// the crack grows, so a larger one can truly be safer.
bool is_pressed_shut(const AssessRequest& request) {
  JointRequest along_path{request.joint};
  const double longest = std::min(0.95, mesh::longest_crack(mesh::make_outline(request.joint)));
  for (int i = 0; i < 20; ++i) along_path.options.at.push_back(0.002 + 0.049 * i * longest);
  return std::ranges::any_of(k_curve(along_path).points, [](const auto& p) { return p.y < 0.1; });
}

void check_verdict(const AssessRequest& request, const AssessResult& verdict, Dice& dice) {
  CHECK(verdict.acceptable == (verdict.load_factor > 1));
  CHECK(verdict.acceptable == (verdict.critical_depth >= request.depth));
  for (const AssessRequest& worse : worse_than(request, dice)) {
    const AssessResult other = assess(worse);
    CHECK(other.load_factor <= verdict.load_factor * (1 + 1e-6));
    CHECK((verdict.acceptable || !other.acceptable));
  }
  const double gap = mesh::is_root(request.joint) ? mesh::unfused_length(request.joint) : 0;
  if (verdict.critical_by == Critical::range || verdict.critical_depth <= 1.001 * gap) return;
  for (const double side : {0.999, 1.001}) {
    AssessRequest near = request;
    near.depth = side * verdict.critical_depth;
    bool acceptable = false;
    const std::string fault = refusal([&] { acceptable = assess(near).acceptable; });
    CHECK(acceptable == (side < 1));
    // Just over the critical depth may be just past the end of K.
    if (!fault.empty()) CHECK_MENTIONS(fault, "where K is known");
  }
}

void check_risk(const LifeRequest& request, double cycles, Dice& dice) {
  RiskRequest risk{request, {{RandomKey::k_factor, {reliability::Family::lognormal, 1, 0}}}};
  risk.sampling = Sampling::plain;
  risk.samples = 100;
  CHECK(failure_risk(risk).median_life.cycles == within(cycles, 0.01));

  // The same samples are weighted by each inspection, so no sampling error comes between them.
  risk.variables[0].distribution.deviation = 0.3;
  risk.inspected_cycles = {dice.between(0.1, 0.8) * cycles};
  risk.at_cycles = {1.2 * cycles};
  double before = 0;
  for (const double missed_depth : {0.3, 3.0, 1e6}) {
    risk.detection = DetectionCurve{missed_depth * request.flaw.initial_depth.value_or(0), 2};
    const double probability = failure_risk(risk).curve[0].probability;
    CHECK(probability >= before * (1 - 1e-9));
    before = probability;
  }
}

void check_life(const AssessRequest& found, const AssessResult& verdict, Dice& dice) {
  const LifeRequest request = life_of(found);
  const double cycles = cycles_of(request);
  CHECK((cycles == 0) == !verdict.acceptable);
  for (const AssessRequest& worse : worse_than(found, dice))
    CHECK(cycles_of(life_of(worse)) <= cycles * (1 + 1e-6));
  if (cycles > 0 && std::isfinite(cycles)) check_risk(request, cycles, dice);

  const mesh::Joint& joint = found.joint;
  const mesh::Outline outline = mesh::make_outline(joint);
  if (joint.section || found.aspect || outline.mirrors_x || outline.mirrors_y) return;
  LifeRequest unlimited = request;
  unlimited.failure = {};
  unlimited.flaw.final_depth = (found.depth.value_or(0) + mesh::reference_length(joint)) / 2;
  const double built_in = cycles_of(unlimited);
  unlimited.joint = redrawn(joint, {dice.between(0, 360), dice.one_in(2)});
  CHECK(cycles_of(unlimited) == within(built_in, 0.01));
}

TEST_CASE("nothing worse ever helps, and verdict, life and risk agree") {
  const auto [first, end] = asked_cases(60);
  const int cases = end - first;
  int rejected = 0;
  int shut = 0;
  for (int i = first; i < end; ++i) {
    CAPTURE(i);
    const AssessRequest request = random_case(i);
    Dice dice(i);
    const AssessResult verdict = assess(request);
    rejected += verdict.acceptable ? 0 : 1;
    if (is_pressed_shut(request)) {
      CHECK(verdict.acceptable == (verdict.load_factor > 1));
      ++shut;
      continue;
    }
    CHECK_NOTHROW(check_verdict(request, verdict, dice));
    CHECK_NOTHROW(check_life(request, verdict, dice));
  }
  MESSAGE(fmt::format("{} cases: {} rejected, {} pressed shut", cases, rejected, shut));
  CHECK(rejected >= cases / 10);
  CHECK(rejected <= cases - cases / 10);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::physics_test
