#include "sif/assessment/risk.hpp"

#include <fmt/format.h>

#include "core/parallel.hpp"
#include "sif/study/sampled_life.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/named_choices.hpp"

namespace weldcrack::test::risk_test {
namespace {

using namespace assessment;
using reliability::Family;
using reliability::probability_of_index;

TEST_SUITE_BEGIN("risk");

const mesh::Joint stiffener = free_stiffener();
constexpr double mean_c = 3e-13;

RandomVariable lognormal(RandomKey key, double mean, double cov) {
  return {key, {Family::lognormal, mean, mean * cov}};
}

LifeRequest plain_life(double depth = 0.2) {
  return {.joint = stiffener,
          .options = straight,
          .flaw = {.initial_depth = depth},
          .loading = {{{80}}},
          .law = life::GrowthLaw{{{mean_c, 3}}}};
}

/// The life is inversely as C, so it is lognormal too.
struct ClosedForm {
  double spread = std::sqrt(std::log(1 + 0.6 * 0.6));
  double median = fatigue_life(plain_life()).cycles.value_or(0) * std::exp(spread * spread / 2);

  [[nodiscard]] double cycles_at(double beta) const { return median * std::exp(-beta * spread); }
};

RiskRequest random_c() { return {plain_life(), {lognormal(RandomKey::paris_c, mean_c, 0.6)}}; }

/// The life, at full precision, with each variable fixed at the value that u gives it.
LifeResult life_at(const RiskRequest& request, const RandomLife& random, const Eigen::VectorXd& u) {
  RiskRequest fixed{request.life, random.variables};
  for (Eigen::Index k = 0; k < u.size(); ++k) {
    reliability::Distribution& value = fixed.variables[k].distribution;
    value = {Family::normal, reliability::Variate(value).at(u[k]), 0};
  }
  return fatigue_life(random_life(fixed).request);
}

void check_agree(const RiskPoint& one, double other, double other_error = 0) {
  CHECK(std::abs(one.probability - other) < 4 * std::hypot(one.standard_error, other_error));
}

TEST_CASE("each family has the mean and deviation that it is given") {
  for (const Family family :
       {Family::normal, Family::lognormal, Family::weibull, Family::uniform}) {
    for (const double deviation : {0.3, 1.5}) {
      const reliability::Variate variate({family, 3, deviation});
      double mean = 0;
      double square = 0;
      for (int i = -800; i <= 800; ++i) {
        const double weight = 0.01 * std::exp(-i * i * 1e-4 / 2) / std::sqrt(2 * std::numbers::pi);
        mean += weight * variate.at(i * 0.01);
        square += weight * std::pow(variate.at(i * 0.01) - 3, 2);
      }
      CHECK(mean == within(3, 1e-7));
      CHECK(std::sqrt(square) == within(deviation, 1e-7));
    }
  }
}

TEST_CASE("a lognormal C gives the closed form, down to one in a million") {
  const ClosedForm exact;
  RiskRequest request = random_c();
  const std::vector betas{-1.0, 0.0, 1.0, 2.0, 3.0, 4.0, 4.7534};
  for (const double beta : betas) request.at_cycles.push_back(exact.cycles_at(beta));
  request.target_beta = 3.8;
  const RiskResult result = failure_risk(request);
  double worst = 0;
  for (size_t i = 0; i < betas.size(); ++i) {
    worst = std::max(worst, std::abs(result.curve[i].beta - betas[i]));
    CHECK(result.curve[i].standard_error < 0.1 * result.curve[i].probability);
  }
  MESSAGE(fmt::format("worst {:.3f}; at 1e-6, ± {:.1f}%", worst,
                      100 * result.curve.back().standard_error / result.curve.back().probability));
  CHECK(worst < 0.05);
  CHECK(result.life_at_survival.cycles == within(exact.cycles_at(1.9954), 0.01));
  CHECK(result.next_inspection.value_or(RiskTime()).cycles == within(exact.cycles_at(3.8), 0.01));
}

TEST_CASE("the standard errors are the scatter from seed to seed") {
  const ClosedForm exact;
  RiskRequest request = random_c();
  request.samples = 1000;
  request.at_cycles = {exact.cycles_at(4)};
  double of_probability = 0;
  double of_life = 0;
  constexpr int seeds = 30;
  for (request.seed = 0; request.seed < seeds; ++request.seed) {
    const RiskResult result = failure_risk(request);
    of_probability += std::pow((result.curve[0].probability - probability_of_index(4)) /
                                   result.curve[0].standard_error,
                               2) /
                      seeds;
    of_life +=
        std::pow((result.median_life.cycles - exact.median) / result.median_life.standard_error,
                 2) /
        seeds;
  }
  CHECK(std::abs(std::sqrt(of_probability) - 1) < 0.4);
  CHECK(std::abs(std::sqrt(of_life) - 1) < 0.4);
}

TEST_CASE("each variable's importance is its share of the variance of ln N") {
  RiskRequest request = random_c();
  request.variables.push_back(lognormal(RandomKey::stress_range, 80, 0.3));
  request.variables.push_back(lognormal(RandomKey::k_factor, 1, 0.07));
  const std::array variances{9 * std::log(1.09), std::log(1.36), 9 * std::log(1.0049)};
  const RiskResult result = failure_risk(request);
  CHECK(result.variables[0].variable.key == RandomKey::stress_range);
  for (size_t i = 0; i < 3; ++i) {
    CHECK(std::abs(result.variables[i].share -
                   variances[i] / (variances[0] + variances[1] + variances[2])) <
          4 * result.variables[i].standard_error);
    CHECK(result.variables[i].harms_when_high);
  }
}

TEST_CASE("a second way to fail is found, far from the first") {
  // Fatigue needs β = 6 to fail so soon, but one toughness in 100,000 breaks the flaw at once.
  const double k = 200 * fatigue_life(plain_life()).growth[0].delta_k / 80;
  RiskRequest request = random_c();
  request.life.failure.max_stress = 200;
  request.life.failure.residual = Residual::none;
  const double spread = std::sqrt(std::log(1 + 0.8 * 0.8));
  request.variables.push_back(
      lognormal(RandomKey::toughness, k * std::exp(4.265 * spread + spread * spread / 2), 0.8));
  request.at_cycles = {1};
  const RiskPoint point = failure_risk(request).curve[0];
  check_agree(point, probability_of_index(4.265));
  CHECK(point.standard_error < 0.1 * point.probability);
}

TEST_CASE("cracks that mostly stop still give their small probability") {
  const double k = fatigue_life(plain_life()).growth[0].delta_k;
  RiskRequest request{plain_life(), {{RandomKey::threshold, {Family::normal, 2 * k, k / 4.5}}}};
  request.at_cycles = {1e12};
  const RiskResult result = failure_risk(request);
  check_agree(result.curve[0], probability_of_index(4.5));
  CHECK(result.curve[0].standard_error < 0.1 * result.curve[0].probability);
  CHECK(std::isinf(result.life_at_survival.cycles));
}

TEST_CASE("importance and plain sampling agree, on any number of cores") {
  RiskRequest request{
      {.joint = stiffener, .options = straight, .loading = {{{80}}}}, {}, Scatter::jcss};
  request.life.failure = {
      .yield_stress = 355, .max_stress = 150, .tensile_strength = 510, .yields_continuously = true};
  request.variables = {{RandomKey::toughness, {Family::weibull, 3500, 800}}};
  request.at_cycles = {6e5, 1.5e6, 5e6, 3e4};
  request.inspected_cycles = {1e6};
  request.detection = Technique::ndt_normal;
  request.samples = 20'000;
  const RiskResult aimed = failure_risk(request);
  const size_t threads = most_threads.exchange(1);
  const RiskResult alone = failure_risk(request);
  most_threads = threads;
  request.sampling = Sampling::plain;
  const RiskResult plain = failure_risk(request);
  for (size_t i = 0; i < 3; ++i) {
    check_agree(aimed.curve[i], plain.curve[i].probability, plain.curve[i].standard_error);
    CHECK(aimed.curve[i].probability == alone.curve[i].probability);
  }
  CHECK(aimed.life_at_survival.cycles == alone.life_at_survival.cycles);
  // So early a failure needs a brittle steel, which few samples have.
  request.sampling = Sampling::importance;
  request.samples = 100'000;
  const RiskPoint rare = failure_risk(request).curve[3];
  CHECK(rare.standard_error < 0.1 * rare.probability);
}

TEST_CASE(
    "a useless inspection shows only that the joint stands, and a perfect one bounds its crack") {
  const ClosedForm exact;
  RiskRequest request = random_c();
  request.inspected_cycles = {exact.cycles_at(1)};
  request.detection = DetectionCurve{1e12, 1};
  request.at_cycles = {exact.cycles_at(0.5)};
  const auto given = [](double beta, double at_least) {
    return (probability_of_index(beta) - probability_of_index(at_least)) /
           (1 - probability_of_index(at_least));
  };
  check_agree(failure_risk(request).curve[0], given(0.5, 1));

  // A crack that is under 1 mm has used less than this share of its life.
  const double used = 1 - fatigue_life(plain_life(1)).cycles.value_or(0) /
                              fatigue_life(plain_life()).cycles.value_or(0);
  const double least_beta = 1 + std::log(used) / exact.spread;
  request.detection = DetectionCurve{1, 1e4};
  request.at_cycles = {exact.cycles_at(least_beta + 0.05), exact.cycles_at(least_beta - 0.5)};
  const RiskResult perfect = failure_risk(request);
  CHECK(perfect.curve[0].probability < 1e-100);
  check_agree(perfect.curve[1], given(least_beta - 0.5, least_beta));
  CHECK(perfect.nothing_found.value_or(0) == within(1 - probability_of_index(least_beta), 0.04));

  request.detection = DetectionCurve{0.01, 1e4};
  CHECK_MENTIONS(refusal([&] { return failure_risk(request); }), "contradicts");
}

TEST_CASE("a sample's life is the one that life gives for its values") {
  using enum RandomKey;
  const Failure line{
      .yield_stress = 355, .toughness = 3000, .max_stress = 150, .tensile_strength = 510};
  const Loading spectrum{{{120, 1}, {70, 20}, {40, 300}, {20, 2000}}};
  const mesh::Joint cruciform{
      mesh::JointType::cruciform_lc, mesh::CrackType::toe, 20, 0, 0, 14, 14, 60};
  const std::vector<RiskRequest> cases{
      {{.joint = stiffener, .loading = {{{80}}}, .failure = line, .basis = Basis::mean},
       {lognormal(initial_depth, 0.3, 0.5), lognormal(aspect, 0.6, 0.3), lognormal(pitch, 20, 0.3),
        lognormal(toughness, 3000, 0.2)}},
      {{.joint = stiffener,
        .flaw = {life::Front::free},
        .loading = spectrum,
        .law = life::NamedLaw::bs7910_mean},
       {lognormal(initial_depth, 0.5, 0.5), lognormal(aspect, 0.5, 0.3), lognormal(width, 200, 0.2),
        lognormal(paris_c, 4.8e-18, 1), lognormal(paris_c2, 5.86e-13, 0.6),
        lognormal(threshold, 63, 0.2)}},
      {{.joint = cruciform,
        .root_too = true,
        .loading = spectrum,
        .law = life::NamedLaw::bs7910_simple,
        .failure = line},
       {lognormal(initial_depth, 0.3, 0.5), lognormal(paris_m, 3, 0.02),
        lognormal(max_stress, 150, 0.1), lognormal(yield_stress, 355, 0.05)}},
      {{.joint = stiffener,
        .girder = life::Girder{1200, 20, 400, 30, 60},
        .law = life::NamedLaw::barsom,
        .failure = {.yield_stress = 355, .max_stress = 150}},
       {lognormal(initial_depth, 0.3, 0.5), lognormal(stress_range, 80, 0.2)}}};
  Dice dice(8);
  double worst = 0;
  for (const RiskRequest& request : cases) {
    const RandomLife random = random_life(request);
    const Study study = resolve(random.request);
    const SampledLife sampled(random, study);
    for (int i = 0; i < 5; ++i) {
      Eigen::VectorXd u(random.variables.size());
      for (double& normal : u) normal = dice.between(-2, 2);
      const double full = life_at(request, random, u).cycles.value_or(-1);
      const double quick = sampled.at(u).life;
      CAPTURE(&request - cases.data());
      CHECK((std::isinf(quick) ? -1 : quick) == within(full, 0.01));
      if (full > 0) worst = std::max(worst, std::abs(quick / full - 1));
    }
  }
  MESSAGE(fmt::format("worst {:.2f}%", 100 * worst));
}

TEST_CASE("samples that share a table live and grow as life has it") {
  using enum RandomKey;
  const RiskRequest request{
      {.joint = stiffener, .options = straight, .loading = {{{80}}}, .basis = Basis::mean},
      {lognormal(initial_depth, 0.3, 0.66), lognormal(aspect, 0.62, 0.4),
       lognormal(stress_range, 80, 0.2)}};
  const auto depth_after = [](const std::vector<GrowthRow>& growth, double time) {
    const auto next = std::ranges::upper_bound(growth, time, {}, &GrowthRow::cycles);
    const GrowthRow& last = next[-1];
    return last.a * std::pow(next->a / last.a, (time - last.cycles) / (next->cycles - last.cycles));
  };
  const InspectionPlan plan{{0, 1e5, 5e5, 2e6}, depth_after};
  const RandomLife random = random_life(request);
  const Study study = resolve(random.request);
  const SampledLife sampled(random, study);
  Dice dice(3);
  for (int i = 0; i < 40; ++i) {
    Eigen::VectorXd u(random.variables.size());
    for (double& normal : u) normal = dice.between(-3, 3);
    const LifeResult full = life_at(request, random, u);
    const Sample sample = sampled.at(u, plan);
    CHECK(sample.life == within(full.cycles.value_or(0), 1e-3));
    REQUIRE(std::ssize(sample.shown) ==
            std::ranges::lower_bound(plan.times, sample.life) - plan.times.begin());
    for (size_t k = 0; k < sample.shown.size(); ++k)
      CHECK(sample.shown[k] == within(depth_after(full.growth, plan.times[k]), 0.03));
  }
}

TEST_CASE("a table of lives gives none across a jump, or where a flaw has no room") {
  const auto exact = [](const LifeTable::Sizes& sizes) {
    return (sizes[0] < 1 ? 1e6 : 9e5) / std::sqrt(sizes[0] + sizes[1]);
  };
  const LifeTable table({{0.01, 100}, {0.1, 2}}, [&](const LifeTable::Sizes& sizes) {
    if (sizes[0] > 30) throw InputError("initial-depth", "is too deep");
    Outcome outcome;
    outcome.cycles = exact(sizes);
    return outcome;
  });
  for (const double depth : {0.01, 0.037, 0.5, 2.2, 14.0})
    CHECK(table.cycles({depth, 0.7}).value_or(0) == within(exact({depth, 0.7}), 2e-5));
  for (const double depth : {0.009, 0.85, 0.999, 1.001, 1.15, 29.0, 31.0, 101.0})
    CHECK_FALSE(table.cycles({depth, 0.7}));
  // This is computed in long double, which fails if the look-up has left an MMX register in use.
  CHECK(reliability::index_of_probability(probability_of_index(5)) == within(5, 1e-12));
}

TEST_CASE("samples outside a model's range are counted, and stay in the probability") {
  RiskRequest request{plain_life(), {{RandomKey::initial_depth, {Family::normal, 8, 8}}}};
  request.at_cycles = {0};
  const RiskResult result = failure_risk(request);
  REQUIRE(result.out_of_range.size() == 2);
  check_agree(result.curve[0], probability_of_index(11.0 / 8));
  CHECK(result.out_of_range[0].probability == within(result.curve[0].probability, 1e-9));
  CHECK(result.out_of_range[1].probability == within(probability_of_index(1), 0.05));
  CHECK_MENTIONS(result.out_of_range[1].what, "initial-depth is below");
}

TEST_CASE("a distribution that cannot be is refused") {
  const auto fault = [](Family family, double mean, double deviation) {
    return refusal([&] {
      return failure_risk({plain_life(), {{RandomKey::initial_depth, {family, mean, deviation}}}});
    });
  };
  CHECK_MENTIONS(fault(Family::lognormal, -1, 0.1), "initial-depth = lognormal(-1, 0.1)");
  CHECK_MENTIONS(fault(Family::weibull, 1, -0.1), "0 or more");
  CHECK_MENTIONS(fault(Family::uniform, 1, 0.7), "below 0");
  CHECK_MENTIONS(fault(Family::normal, 1, 20), "20% is 0.2");
  CHECK_MENTIONS(refusal([] { return failure_risk({plain_life()}); }), "random is missing");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::risk_test
