#include "sif/plane/dense_curves.hpp"

#include <algorithm>

#include "sif/plane/seam_solution.hpp"

namespace weldcrack::sif {
namespace {

/// On a curved path with a notch, these start just past the kink.
DenseCurves curves_on_seam(const Model& model, const EndLoad& load, bool can_bend,
                           Accuracy accuracy, const CurveSpan& span) {
  const mesh::Outline& outline = model.outline;
  const double w = outline.w_prime;
  const double shortest = shortest_crack(outline, span.least_x);
  const double most = std::min(span.most_x, most_x_of(outline));
  const SeamSolution seam(model, shortest, most * w, seam_density(accuracy, true));
  const SeamSolution::Trace tension = seam.trace(EndLoad{1, 0});
  const SeamSolution::Trace bending = can_bend ? seam.trace(EndLoad{0, 1}) : tension;

  constexpr int steps = 100;
  const std::vector<double> lengths = lengths_between(outline, shortest, most * w, steps);
  DenseCurves curves;
  curves.least_x = span.least_x;
  std::vector<double> at;
  std::array<std::vector<double>, 3> y;
  for (int i = 0; i <= steps && !curves.closes; ++i) {
    const double x = i == steps ? most : lengths[i] / w;
    const MixedK pull = seam.k_at(tension, x * w);
    const MixedK bend = can_bend ? seam.k_at(bending, x * w) : pull;
    const MixedK both{load.tension * pull.opening + load.bending * bend.opening,
                      load.tension * pull.sliding + load.bending * bend.sliding};
    curves.closes = both.opening <= 0 && !at.empty();
    if (both.opening <= 0) continue;
    if (at.empty() && (i > 0 || outline.curved.notch() > 0)) curves.least_x = x;
    at.push_back(x);
    y[0].push_back(both.equivalent() / root_pi(x * w));
    y[1].push_back(pull.equivalent() / root_pi(x * w));
    y[2].push_back(bend.equivalent() / root_pi(x * w));
    if (i > 0)
      curves.most_sliding = std::max(curves.most_sliding, std::abs(both.sliding) / both.opening);
  }
  if (at.size() < 2) throw ShutCrack();
  curves.most_x = at.back();
  curves.y = k_function(at, y[0]);
  curves.y_tension = k_function(at, y[1]);
  if (can_bend) curves.y_bending = k_function(at, y[2]);
  return curves;
}

/// The straight curves, unless the load shuts the notch before its end.
std::optional<DenseCurves> curves_on_notch(const Model& model, const EndLoad& load, bool can_bend,
                                           Accuracy accuracy, double kink) {
  try {
    DenseCurves curves = curves_on_seam(straightened(model), load, can_bend, accuracy, {});
    return curves.least_x < kink && kink <= curves.most_x ? std::optional(std::move(curves))
                                                          : std::nullopt;
  } catch (const ShutCrack&) {
    return std::nullopt;
  }
}

}  // namespace

DenseCurves dense_curves(const Model& model, const EndLoad& load, bool can_bend, Accuracy accuracy,
                         const CurveSpan& span) {
  DenseCurves curves = curves_on_seam(model, load, can_bend, accuracy, span);
  if (model.outline.curved.notch() == 0) return curves;
  // A crack as long as its notch is about to kink, and grows by the K beyond the kink.
  const double kink = (1 - 1e-9) * model.outline.curved.notch() / model.outline.w_prime;
  const std::optional<DenseCurves> notch = curves_on_notch(model, load, can_bend, accuracy, kink);
  const DenseCurves before = notch.value_or(curves);
  for (const auto y : {&DenseCurves::y, &DenseCurves::y_tension, &DenseCurves::y_bending}) {
    if (!(curves.*y)) continue;
    curves.*y = [kink, first = curves.least_x, within = before.*y, past = curves.*y](double x) {
      return x < kink ? within(x) : past(std::max(x, first));
    };
  }
  curves.least_x = notch ? notch->least_x : kink;
  return curves;
}

}  // namespace weldcrack::sif
