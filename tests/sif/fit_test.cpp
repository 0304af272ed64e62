#include "sif/formula/fit.hpp"

#include <map>
#include <random>
#include <set>

#include "tests/support/checks.hpp"

namespace weldcrack::test::fit_test {
namespace {

using formula::FitRequest;
using formula::FitResult;
using Values = std::vector<double>;
using Function = std::function<double(const Values&)>;

TEST_SUITE_BEGIN("fit");

/// p runs from 0.25 to 1 and q from 30 to 60.
Values joint_at(double first, double second) { return {0.25 + 0.75 * first, 30 + 30 * second}; }

FitRequest request_of(const Function& function, size_t joints, const Values& curve = {}) {
  FitRequest request{{{"p"}, {"q"}}, {}, !curve.empty()};
  if (request.has_curves) request.variables.push_back({formula::crack_share});
  for (const Values& point : formula::spread(2, joints)) {
    for (const double x : curve.empty() ? Values{0} : curve) {
      Values values = joint_at(point[0], point[1]);
      if (request.has_curves) values.push_back(x);
      request.samples.push_back({values, function(values)});
    }
  }
  return request;
}

/// Over 400 joints at random, each at a random a/w′ if the formula takes one.
double worst_error(const formula::Formula& fitted, const Function& function) {
  std::mt19937 engine(3);
  std::uniform_real_distribution share;
  double worst = 0;
  for (int i = 0; i < 400; ++i) {
    const double first = share(engine);
    Values values = joint_at(first, share(engine));
    if (fitted.variables.size() == 3) values.push_back(0.01 * std::pow(70, share(engine)));
    worst = std::max(worst, std::abs(fitted(values) / function(values) - 1));
  }
  return worst;
}

double wavy(const Values& v) { return 6 + std::sin(4 * v[0]) * std::cos(v[1] / 9); }

TEST_CASE("the points fill the cube evenly, corners first, and more of them keep the first") {
  const auto points = formula::spread(3, 136);
  CHECK(std::set(points.begin(), points.end()).size() == 136);
  CHECK(std::ranges::equal(formula::spread(3, 40), std::span(points).first(40)));
  std::map<int, int> octants;
  for (size_t i = 0; i < points.size(); ++i) {
    const Values& p = points[i];
    CHECK(std::ranges::all_of(p, [&](double x) { return (x == 0 || x == 1) == (i < 8); }));
    ++octants[(p[0] < 0.5 ? 0 : 1) + (p[1] < 0.5 ? 0 : 2) + (p[2] < 0.5 ? 0 : 4)];
  }
  for (const auto& [octant, count] : octants) CHECK(std::abs(count - 17) <= 1);
}

TEST_CASE("a power law comes back as three terms with its own exponents") {
  const auto law = [](const Values& v) { return -7 * std::pow(v[0], 0.3) / (v[1] * v[1]); };
  const FitResult result = formula::fit(request_of(law, 32));
  std::map<std::vector<int>, double> terms;
  for (const auto& [coefficient, powers] : result.formula.terms) terms[powers] = coefficient;
  REQUIRE(terms.size() == 3);
  CHECK(terms.at({1, 0}) == within(0.3, 1e-3));
  CHECK(terms.at({0, 1}) == within(-2, 1e-3));
  CHECK(worst_error(result.formula, law) < 1e-3);
}

TEST_CASE("random smooth families are fitted within the tolerance, and their error is stated") {
  const Values curve{0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.55, 0.7};
  std::mt19937 engine(1);
  std::uniform_real_distribution size(0.5, 2.0);
  for (int trial = 0; trial < 4; ++trial) {
    const std::array c{size(engine), size(engine), size(engine)};
    const auto family = [&](const Values& v) {
      return (1 + c[0] * std::sin(v[1] / 57) * std::pow(c[1] * v[2] / v[0], -0.3)) /
             std::sqrt(1 - v[2]) * std::tanh(c[2] + v[0]);
    };
    size_t fewer_terms = 0;
    for (const double tolerance : {0.02, 0.003}) {
      FitRequest request = request_of(family, 64, curve);
      request.tolerance = tolerance;
      const FitResult result = formula::fit(request);
      const double found = worst_error(result.formula, family);
      CHECK(found < tolerance);
      CHECK(result.unseen_worst <= tolerance);
      CHECK(result.unseen_worst > found * 2 / 3);
      CHECK(result.formula.terms.size() > fewer_terms);
      fewer_terms = result.formula.terms.size();
    }
  }
}

TEST_CASE("the joints that are held back take no part in the formula") {
  FitRequest request = request_of(wavy, 80);
  request.terms = 12;
  const FitResult honest = formula::fit(request);
  CHECK(honest.formula.terms.size() == 12);
  CHECK(std::ranges::count(honest.is_unseen, true) == 10);
  for (size_t i = 0; i < request.samples.size(); ++i)
    request.samples[i].value *= honest.is_unseen[i] ? 1.5 : 1;
  const FitResult spoiled = formula::fit(request);
  CHECK(spoiled.formula(Values{0.4, 41}) == honest.formula(Values{0.4, 41}));
  CHECK(spoiled.unseen_worst > 0.3);
}

TEST_CASE("the order of the samples, and a joint that stands twice, change nothing") {
  FitRequest request = request_of(wavy, 80);
  const FitResult first = formula::fit(request);
  std::ranges::reverse(request.samples);
  CHECK(formula::fit(request).formula(Values{0.4, 41}) ==
        within(first.formula(Values{0.4, 41}), 2e-3));
  const std::vector once = request.samples;
  request.samples.insert(request.samples.end(), once.begin(), once.end());
  CHECK(formula::fit(request).joints == 80);
  CHECK(formula::fit(request).unseen_joints == first.unseen_joints);
}

TEST_CASE("too few joints are refused with a number to add, until they are enough") {
  size_t joints = 6;
  int refusals = 0;
  for (; refusals < 4; ++refusals) {
    try {
      const FitResult result = formula::fit(request_of(wavy, joints));
      CHECK(worst_error(result.formula, wavy) < 0.01);
      break;
    } catch (const formula::TooFewJoints& thin) {
      joints += thin.joints_to_add;
    }
  }
  CHECK(refusals >= 1);
  CHECK(refusals <= 2);
  CHECK_THROWS_AS(formula::fit(request_of(wavy, 20)), formula::TooFewJoints);
}

TEST_CASE("a grid of three values cannot vouch for what lies between them") {
  FitRequest request{{{"p"}, {"q"}}, {}};
  for (int i = 0; i < 60; ++i) {
    const Values values = joint_at(i % 3 / 2.0, std::floor(i / 3.0) / 19);
    request.samples.push_back({values, wavy(values)});
  }
  CHECK_THROWS_AS(formula::fit(request), formula::TooFewJoints);
}

TEST_CASE("a step is refused, and more joints are not asked for") {
  try {
    formula::fit(request_of([](const Values& v) { return v[0] < 0.6 ? 1 : 2; }, 600));
    FAIL("it was fitted");
  } catch (const InputError& error) {
    CHECK(error.key() == "tolerance");
    CHECK(dynamic_cast<const formula::TooFewJoints*>(&error) == nullptr);
  }
}

TEST_CASE("a value or a variable may pass through zero") {
  FitRequest request = request_of([](const Values& v) { return (v[0] - 0.5) * v[1]; }, 40);
  for (formula::Sample& sample : request.samples) sample.variables[1] -= 40;
  const formula::Formula fitted = formula::fit(request).formula;
  CHECK(!fitted.is_exponential);
  CHECK(std::abs(fitted(Values{0.3, -5}) + 7) < 0.01 * 30);
}

TEST_CASE("a formula is refused outside its ranges, and where two sizes were never combined") {
  FitRequest request{{{"leg", true}, {"attachment-thickness", true}}, {}};
  for (const Values& point : formula::spread(3, 64)) {
    const double thickness = 10 + 30 * point[0];
    const Values values{(6 + 6 * point[1]) / thickness, (10 + 10 * point[2]) / thickness};
    request.samples.push_back({values, 1 + values[0] * values[1]});
  }
  const formula::Formula fitted = formula::fit(request).formula;
  CHECK(fitted(Values{0.5, 0.8}) == within(1.4, 0.01));
  CHECK_MENTIONS(refusal([&] { return fitted(Values{1.3, 2}); }), "leg / thickness = 1.3");
  CHECK_MENTIONS(refusal([&] { return fitted(Values{1, 0.3}); }), "leg / attachment-thickness");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::fit_test
