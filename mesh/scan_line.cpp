#include "mesh/scan_line.hpp"

#include <array>
#include <numeric>

#include "core/require.hpp"

namespace weldcrack::mesh {
namespace {

using Points = std::vector<Point>;

double median(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

/// A scan that doubles back is several lines, or out of order.
void put_in_order(Points& points, Messages& notes) {
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  size_t leaps_back = 0;
  const double sense = points.back().x >= points.front().x ? 1 : -1;
  for (size_t i = 1; i < points.size(); ++i) {
    if (sense * (points[i].x - points[i - 1].x) < -0.2 * (right.x - left.x)) ++leaps_back;
  }
  if (leaps_back == 0) return;
  std::ranges::stable_sort(points, {}, &Point::x);
  notes.emplace_back("The profile's points double back, so they are sorted by x.");
}

void drop_spikes(Points& points, Messages& notes) {
  constexpr int reach = 4;
  const int count = static_cast<int>(points.size());
  std::vector<double> off(count);
  std::vector<double> steps;
  for (int i = 0; i < count; ++i) {
    const int first = std::clamp(i - reach, 0, count - 2 * reach - 1);
    std::array<double, 2 * reach + 1> near{};
    for (size_t k = 0; k < near.size(); ++k) near[k] = points[first + k].y;
    std::ranges::nth_element(near, near.begin() + reach);
    off[i] = std::abs(points[i].y - near[reach]);
    if (i > 0) steps.push_back(norm(points[i] - points[i - 1]));
  }
  // On a clean slope a point is its own median, or at an end a few steps from it.
  const double limit = 8 * median(steps);
  Points kept;
  for (int i = 0; i < count; ++i) {
    if (off[i] <= limit) kept.push_back(points[i]);
  }
  if (kept.size() == points.size()) return;
  notes.push_back(fmt::format("{} of the profile's points are spikes, and are left out.",
                              points.size() - kept.size()));
  points = std::move(kept);
}

/// Each point's distance along the line. Noise would lengthen the line, so a running mean is
/// measured.
std::vector<double> distances(const Points& points, double smoothing) {
  const int count = static_cast<int>(points.size());
  const int reach = static_cast<int>(
      std::min(smoothing / 2 * count / norm(points.back() - points.front()), count / 4.0));
  Points sums{{}};
  for (const Point p : points) sums.push_back(sums.back() + (p - points[0]));
  std::vector<double> along;
  Point last;
  for (int i = 0; i < count; ++i) {
    const int half = std::min({reach, i, count - 1 - i});
    const Point mean = (1.0 / (2 * half + 1)) * (sums[i + half + 1] - sums[i - half]);
    along.push_back(i == 0 ? 0 : along.back() + norm(mean - last));
    last = mean;
  }
  return along;
}

/// The means of the points within each step, interpolated onto the steps.
Points resampled(const Points& points, const std::vector<double>& along, double step) {
  Points means;
  std::vector<double> places;
  for (size_t first = 0, end = 0; first < points.size(); first = end) {
    while (end < points.size() && along[end] < along[first] + step / 2) ++end;
    const double share = 1.0 / static_cast<double>(end - first);
    Point& mean = means.emplace_back();
    double& place = places.emplace_back();
    for (size_t i = first; i < end; ++i) {
      mean = mean + share * points[i];
      place += share * along[i];
    }
  }
  Points even;
  size_t after = 1;
  for (int i = 0; places[0] + i * step < places.back(); ++i) {
    const double s = places[0] + i * step;
    while (places[after] < s) ++after;
    even.push_back(Curve{means[after - 1], means[after]}.at((s - places[after - 1]) /
                                                            (places[after] - places[after - 1])));
  }
  return even;
}

/// Each point becomes the value of a parabola that is fitted under a Gaussian of this many steps; a
/// plain mean would blunt the toe. The ends are cut off.
Points blurred(const Points& points, int width) {
  std::vector<double> weights;
  double second = 0;
  double fourth = 0;
  for (int k = -3 * width; k <= 3 * width; ++k) {
    weights.push_back(std::exp(-0.5 * k * k / (width * width)));
    second += weights.back() * k * k;
    fourth += weights.back() * k * k * k * k;
  }
  for (int k = -3 * width; k <= 3 * width; ++k)
    weights[k + 3 * width] *= 1 - k * k * second / fourth;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  Points smooth(points.size() - std::min(points.size(), weights.size() - 1));
  for (size_t i = 0; i < smooth.size(); ++i) {
    for (size_t k = 0; k < weights.size(); ++k)
      smooth[i] = smooth[i] + weights[k] / total * points[i + k];
  }
  return smooth;
}

}  // namespace

Point ScanLine::tangent(int i) const {
  return unit(samples[std::min(i + 1, count() - 1)] - samples[std::max(i - 1, 0)]);
}

ScanLine smoothed_line(Points& points, double smoothing, Messages& notes) {
  // The smoothing length is three standard deviations of the Gaussian, and this many steps.
  constexpr int width = 4;
  const double step = smoothing / (3 * width);
  put_in_order(points, notes);
  drop_spikes(points, notes);
  const double span = points.empty() ? 0 : norm(points.back() - points.front());
  if (!(span > 10 * smoothing && span < 2e4 * smoothing)) {
    reject(
        "smoothing", smoothing,
        fmt::format(
            "the profile spans {:.4g}, which must be 10 to 20,000 times as much; check its units",
            span));
  }
  const std::vector<double> along = distances(points, smoothing);
  if (along.back() > 20 * span)
    throw InputError("profile: its points do not follow one line; give a single scan, in order");
  ScanLine line{blurred(resampled(points, along, step), width), step, 0};
  std::vector<double> off{0};
  for (size_t i = 0; i < points.size(); ++i) {
    const int sample = static_cast<int>(std::lround(along[i] / step)) - 3 * width;
    if (sample >= 0 && sample < line.count())
      off.push_back(std::abs(cross(line.tangent(sample), points[i] - line.samples[sample])));
  }
  // The median of a normal variable's size is 0.6745 of its deviation.
  line.noise = median(off) / 0.6745;
  return line;
}

}  // namespace weldcrack::mesh
