#include "sif/paths/path_error.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "sif/paths/free_path.hpp"
#include "sif/plane/options.hpp"
#include "sif/plane/seam_solution.hpp"

namespace weldcrack::sif {
namespace {

/// K at each of these rising lengths. Past the path's end it keeps its last value.
std::vector<double> k_along(const Model& model, const EndLoad& load, Accuracy accuracy,
                            const std::vector<double>& lengths) {
  const double shortest = shortest_crack(model.outline, usual_least_a_over_w);
  const double longest = most_x_of(model.outline) * model.outline.w_prime;
  const SeamSolution seam(model, shortest, longest, seam_density(accuracy, true));
  const SeamSolution::Trace trace = seam.trace(load);
  std::vector<double> k(lengths.size());
  std::ranges::transform(lengths, k.begin(), [&](double length) {
    return seam.k_at(trace, std::clamp(length, shortest, longest)).equivalent();
  });
  return k;
}

}  // namespace

PathError::PathError(const Model& model, const EndLoad& load, Accuracy accuracy) {
  const mesh::Outline& outline = model.outline;
  if (!outline.is_curved() || !model.ending) return;
  notch_ = outline.curved.notch();
  constexpr int steps = 60;
  lengths_ = lengths_between(outline, shortest_crack(outline, usual_least_a_over_w),
                             most_x_of(outline) * outline.w_prime, steps);
  std::array<Model, 3> paths{model, model, model};  // Left, right, and its own.
  std::array<std::vector<double>, 3> k;
  parallel_for(paths.size(), [&](size_t i) {
    if (i < 2) paths[i] = with_displaced_path(model, load, accuracy, i == 0);
    k[i] = k_along(paths[i], load, accuracy, lengths_);
  });
  const PathEnding& own = *model.ending;
  has_doubtful_end_ = std::ranges::any_of(paths, [&](const Model& path) {
    const PathEnding other = path.ending.value_or(own);
    return other.reason != own.reason ||
           (!is_within_body(other.reason) &&
            norm(other.at - own.at) > 0.1 * (outline.curved.length() - notch_));
  });

  // The two displacements cancel in the mean, which leaves the error of the longer steps.
  const auto difference = [&](int i) { return std::abs((k[0][i] + k[1][i]) / 2 / k[2][i] - 1); };
  // The difference passes through zero here and there, where the error need not. So each length
  // takes the largest difference near it.
  errors_.resize(lengths_.size());
  for (int i = 0; i <= steps; ++i) {
    for (int near = std::max(0, i - 4); near <= std::min(steps, i + 2); ++near)
      errors_[i] = std::max(errors_[i], difference(near));
  }
}

double PathError::at(double length) const {
  if (length <= notch_ * (1 + 1e-9)) return 0;
  const auto after = std::ranges::lower_bound(lengths_, length) - lengths_.begin();
  return errors_[std::min(after, std::ssize(errors_) - 1)];
}

}  // namespace weldcrack::sif
