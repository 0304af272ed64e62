#include "sif/dense_curves.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "sif/seam_solution.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::sif {

DenseCurves dense_curves(const Model& model, const EndLoad& load, bool can_bend,
                         Accuracy accuracy) {
  const double w = model.outline.w_prime;
  const double most = std::min(most_a_over_w, mesh::longest_crack(model.outline));
  const SeamSolution seam(model, least_a_over_w * w, most * w, seam_density(accuracy, true));
  const SeamSolution::Trace tension = seam.trace(EndLoad{1, 0});
  const SeamSolution::Trace bending = can_bend ? seam.trace(EndLoad{0, 1}) : tension;

  constexpr int steps = 100;
  const double end = mesh::path_reach(model.outline) / w;
  DenseCurves curves;
  curves.least_x = least_a_over_w;
  std::vector<double> at;
  std::array<std::vector<double>, 3> y;
  for (int i = 0; i <= steps && !curves.closes; ++i) {
    const double t =
        std::lerp(stretched(least_a_over_w, end), stretched(most, end), 1.0 * i / steps);
    const double x = i == steps ? most : unstretched(t, end);
    const MixedK pull = seam.k_at(tension, x * w);
    const MixedK bend = can_bend ? seam.k_at(bending, x * w) : pull;
    const MixedK both{load.tension * pull.opening + load.bending * bend.opening,
                      load.tension * pull.sliding + load.bending * bend.sliding};
    curves.closes = both.opening <= 0 && !at.empty();
    if (both.opening <= 0) continue;
    if (i > 0 && at.empty()) curves.least_x = x;
    at.push_back(x);
    y[0].push_back(both.equivalent() / root_pi(x * w));
    y[1].push_back(pull.equivalent() / root_pi(x * w));
    y[2].push_back(bend.equivalent() / root_pi(x * w));
  }
  if (at.size() < 2) throw ShutCrack();
  curves.most_x = at.back();
  curves.y = k_function(at, y[0]);
  curves.y_tension = k_function(at, y[1]);
  if (can_bend) curves.y_bending = k_function(at, y[2]);
  return curves;
}

}  // namespace weldcrack::sif
