// A formula for λ_T of stiffeners with any leg, and a life by that formula.

#include <cstdio>
#include <weldcrack/sif/assessment/life.hpp>
#include <weldcrack/sif/formula/fit.hpp>

using namespace weldcrack;

/// The family's joint for one value of its variable, leg / thickness.
assessment::JointRequest member(const std::vector<double>& variables) {
  const double leg = 20 * variables[0];
  return {{.type = mesh::JointType::stiffener,
           .thickness = 20,
           .leg_main = leg,
           .leg_attachment = leg}};
}

int main() {
  formula::FitRequest samples{
      .variables = {{"leg", true}, {formula::crack_share}}, .samples = {}, .has_curves = true};
  for (const std::vector<double>& point : formula::spread(1, 16)) {
    const double leg = 0.25 + 0.75 * point[0];
    for (const sif::KPoint& solved : assessment::k_curve(member({leg})).points)
      samples.samples.push_back({{leg, solved.a_over_w}, solved.lambda});
  }
  const formula::FitResult fitted = formula::fit(samples);
  std::printf("terms %zu, within %.2f%%\n", fitted.formula.terms.size(), 100 * fitted.unseen_worst);

  assessment::LifeRequest request{.joint = member({0.4}).joint};
  request.joint->back_face = mesh::BackFace::free;
  request.options.path = sif::Path::straight;
  request.flaw = {.initial_depth = 0.15, .final_depth = 10};
  request.loading.levels = {{100}};
  request.k_formula = {fitted.formula, assessment::KMeasure::lambda, member};
  std::printf("cycles %.0f\n", assessment::fatigue_life(request).cycles.value_or(0));
}
