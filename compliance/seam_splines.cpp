#include "compliance/seam_splines.hpp"

#include <algorithm>

#include "core/gauss.hpp"
#include "core/require.hpp"
#include "fem/dense.hpp"
#include "mesh/seam_band.hpp"

namespace weldcrack::compliance {
namespace {

constexpr int degree = SeamSplines::order - 1;

/// A crack's projection on the splines rings past its tip, and halves with each span.
constexpr double spare_length = 2.2;
constexpr int most_spans = 250;

}  // namespace

SeamSplines::SeamSplines(const mesh::Outline& outline, double step, double finest, double deepest) {
  // A spline's centre is the mean of its inner knots, so a multiple of 1/degree.
  std::vector<double> stations{0};
  const auto advance = [&](double s) {
    return step / degree * (mesh::local_scale(outline, s) + finest * std::exp(-s / finest));
  };
  int spans = 0;
  for (int spare = 0; spare * step < spare_length + step / 2; ++spans) {
    if (spans > most_spans) {
      reject("method", "surface",
             "the crack runs too close along a face or a gap; check crack-angle and "
             "the legs");
    }
    for (int i = 0; i < degree; ++i)
      stations.push_back(stations.back() + advance(stations.back() + advance(stations.back()) / 2));
    if (stations.back() > deepest) ++spare;
  }
  for (int spline = 0; spline < spans + degree; ++spline) {
    int place = 0;
    for (int i = 1; i <= degree; ++i) place += std::clamp(spline + i - degree, 0, spans);
    control_.push_back(stations[place]);
  }
  knots_.resize(spans + 1);
  for (int t = 0; t <= spans; ++t) knots_[t] = at(t).distance;
}

SeamSplines::Local SeamSplines::at(double t) const {
  Local local{std::clamp(static_cast<int>(t), 0, spans() - 1), {1}, {}, 0, 0};
  const auto knot = [&](int offset) { return std::clamp(local.first + offset, 0, spans()); };
  // De Boor's recurrence.
  for (int reached = 1; reached <= degree; ++reached) {
    double carried = 0;
    double carried_slope = 0;
    for (int i = 0; i < reached; ++i) {
      const double share = local.value[i] / (knot(i + 1) - knot(i + 1 - reached));
      local.value[i] = carried + (knot(i + 1) - t) * share;
      local.slope[i] = carried_slope - reached * share;
      carried = (t - knot(i + 1 - reached)) * share;
      carried_slope = reached * share;
    }
    local.value[reached] = carried;
    local.slope[reached] = carried_slope;
  }
  for (int i = 0; i < order; ++i) {
    local.distance += local.value[i] * control_[local.first + i];
    local.stretch += local.slope[i] * control_[local.first + i];
  }
  return local;
}

double SeamSplines::coordinate_of(double distance) const {
  const auto span = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, distance) - 1;
  double t =
      static_cast<double>(span - knots_.begin()) + (distance - span[0]) / (span[1] - span[0]);
  for (int pass = 0; pass < 4; ++pass) {
    const Local local = at(t);
    const double step = (local.distance - distance) / local.stretch;
    t -= step;
    // Newton's method squares the error, so only rounding is left.
    if (std::abs(step) < 1e-8) break;
  }
  return t;
}

Eigen::MatrixXd SeamSplines::sampled(const std::vector<double>& t, bool slopes) const {
  Eigen::MatrixXd samples = Eigen::MatrixXd::Zero(std::ssize(t), count());
  for (Eigen::Index row = 0; row < samples.rows(); ++row) {
    const Local local = at(t[row]);
    for (int i = 0; i < order; ++i)
      samples(row, local.first + i) = slopes ? local.slope[i] : local.value[i];
  }
  return samples;
}

Eigen::MatrixXd SeamSplines::mass() const {
  Rule rule;
  for (int span = 0; span < spans(); ++span) for_gauss_points<4>(span, span + 1, std::ref(rule));
  const Eigen::MatrixXd values = sampled(rule.at);
  Eigen::MatrixXd weighted = values.transpose();
  for (Eigen::Index i = 0; i < weighted.cols(); ++i) weighted.col(i) *= rule.weight[i];
  return fem::product(weighted, values);
}

}  // namespace weldcrack::compliance
