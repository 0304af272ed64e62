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

/// The standard deviation about zero. The median of a normal variable's size is 0.6745 of that.
double deviation(std::vector<double> values) {
  for (double& value : values) value = std::abs(value);
  return median(std::move(values)) / 0.6745;
}

/// The direction in which the scan runs, however it lies: from its first half to its second.
Point main_axis(const Points& points) {
  // Medians, since a few spikes may lie far away.
  std::array<Point, 2> middles;
  for (const size_t half : {0, 1}) {
    std::array<std::vector<double>, 2> values;
    for (size_t i = half * points.size() / 2; i < (half + 1) * points.size() / 2; ++i) {
      values[0].push_back(points[i].x);
      values[1].push_back(points[i].y);
    }
    middles[half] = {median(values[0]), median(values[1])};
  }
  return middles[0] == middles[1] ? Point{1, 0} : unit(middles[1] - middles[0]);
}

/// A scan that doubles back is several lines, or out of order. It keeps the end that it starts
/// from.
void put_in_order(Points& points, Remarks& notes) {
  const auto leaps_back = [&](Point axis) {
    const auto along = [&](Point p) { return dot(p, axis); };
    const auto [least, most] = std::ranges::minmax(points, {}, along);
    return std::ranges::adjacent_find(points, [&](Point p, Point next) {
             return along(next - p) < -0.2 * along(most - least);
           }) != points.end();
  };
  const double sense = points.back().x >= points.front().x ? 1 : -1;
  if (!leaps_back({sense, 0}) || !leaps_back(main_axis(points))) return;
  std::ranges::stable_sort(points, {}, [&](Point p) { return sense * p.x; });
  notes.emplace_back("The profile's points double back, so they are sorted by x.");
}

void drop_spikes(Points& points, Remarks& notes) {
  constexpr int reach = 4;
  const int count = static_cast<int>(points.size());
  std::vector<double> off(count);
  std::vector<double> steps;
  for (int i = 0; i < count; ++i) {
    const int first = std::clamp(i - reach, 0, count - 2 * reach - 1);
    for (const auto coordinate : {&Point::x, &Point::y}) {
      std::array<double, 2 * reach + 1> near{};
      for (size_t k = 0; k < near.size(); ++k) near[k] = points[first + k].*coordinate;
      std::ranges::nth_element(near, near.begin() + reach);
      off[i] = std::hypot(off[i], points[i].*coordinate - near[reach]);
    }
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
  const Point near = samples[std::min(i + 1, count() - 1)] - samples[std::max(i - 1, 0)];
  if (i < 2 || i + 2 >= count()) return unit(near);
  // Of the fourth order, since a short arc must bend sharply to meet a tangent that is slightly
  // off.
  return unit(8 * near - (samples[i + 2] - samples[i - 2]));
}

double ScanLine::curvature(int i) const {
  i = std::clamp(i, 1, count() - 2);
  const Point before = samples[i] - samples[i - 1];
  const Point after = samples[i + 1] - samples[i];
  return 2 * angle_between(before, after) / (norm(before) + norm(after));
}

double ScanLine::roughness(int sample_count) const {
  std::vector<double> angles(sample_count);
  for (int i = 0; i < sample_count; ++i) angles[i] = angle_between(tangent(0), tangent(i));
  const double middle = median(angles);
  for (double& angle : angles) angle -= middle;
  return deviation(angles);
}

Level::Level(const std::vector<Point>& samples, int count) {
  for (int i = 0; i < count; ++i) centre = centre + (1.0 / count) * samples[i];
  for (int i = 0; i < count; ++i) along = along + (i - (count - 1) / 2.0) * (samples[i] - centre);
  along = unit(along);
}

ScanLine smoothed_line(Points& points, double smoothing, Remarks& notes) {
  // The smoothing length is three standard deviations of the Gaussian.
  constexpr int width = ScanLine::smoothing_steps / 3;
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
    reject("profile", "its points do not follow one line; give a single scan, in order");
  ScanLine line{blurred(resampled(points, along, step), width), step, 0};
  std::vector<double> off{0};
  for (size_t i = 0; i < points.size(); ++i) {
    const int sample = static_cast<int>(std::lround(along[i] / step)) - 3 * width;
    if (sample >= 0 && sample < line.count())
      off.push_back(cross(line.tangent(sample), points[i] - line.samples[sample]));
  }
  line.noise = deviation(off);
  return line;
}

}  // namespace weldcrack::mesh
