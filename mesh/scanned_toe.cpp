#include "mesh/scanned_toe.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {

ScannedToe::ScannedToe(const ScanLine& scan) : line_(scan), level_(scan.samples, scan.end_count()) {
  // The plate is levelled on what lies before the weld, and the weld is found from that level.
  int plate = scan.end_count();
  Stretch climb{};
  for (int pass = 0; pass < 3; ++pass) {
    level_on(scan, plate);
    climb = climb_from_plate(scan);
    plate = std::max(ScanLine::smoothing_steps, climb.first * 7 / 10);
  }
  slope_scatter_ = 4 * line_.roughness(plate);
  fit_arc(hollow_of(climb));
  if (radius_ == 0 || arc_.first < 2 || arc_.last + 2 >= line_.count())
    reject("profile", fmt::format("it rises near x = {:.5g}, but shows no whole toe there",
                                  scan.samples[climb.last].x));
}

Point ScannedToe::levelled(Point p) const {
  return {-dot(level_.along, p - level_.centre), upward_ * level_.height(p)};
}

Point ScannedToe::place() const {
  const Point on_face = line_.samples[arc_.last];
  return {on_face.x + on_face.y / std::tan(angle_), 0};
}

double ScannedToe::slope(int i) const {
  const Point tangent = line_.tangent(std::clamp(i, 0, line_.count() - 1));
  return std::atan2(tangent.y, -tangent.x);
}

double ScannedToe::turn_at(int i) const {
  return slope(i + ScanLine::smoothing_steps / 2) - slope(i - ScanLine::smoothing_steps / 2);
}

bool ScannedToe::climbs_attachment(int i) const {
  const int end = std::min(line_.count() - 1, i + 4 * ScanLine::smoothing_steps);
  const Point chord = line_.samples[end] - line_.samples[i];
  return end - i > ScanLine::smoothing_steps && slope(i) > 80 * degree &&
         std::atan2(chord.y, -chord.x) > 84 * degree;
}

/// Levels the line on its first samples, with its farthest point above them.
void ScannedToe::level_on(const ScanLine& scan, int count) {
  level_ = Level(scan.samples, count);
  const auto off = [&](Point p) { return std::abs(level_.height(p)); };
  upward_ = level_.height(std::ranges::max(scan.samples, {}, off)) > 0 ? 1 : -1;
  std::ranges::transform(scan.samples, line_.samples.begin(), [&](Point p) { return levelled(p); });
}

/// The weld's highest sample, leaving out the attachment's face.
int ScannedToe::top() const {
  const auto highest = std::ranges::max_element(line_.samples, {}, &Point::y);
  int top = static_cast<int>(highest - line_.samples.begin());
  // A steep toe is as steep as that face, but only the face runs on to the highest point.
  const Point end = *highest;
  while (top > 0 && line_.samples[top - 1].x - end.x <
                        0.1 * (end.y - line_.samples[top - 1].y) + line_.step / 4)
    --top;
  return top;
}

/// The first climb that is at least this steep, gets clear of the plate and stays clear. So a bow
/// in the plate, a scratch and spatter are all passed over. It starts where its tangent would leave
/// the plate.
std::optional<Stretch> ScannedToe::first_climb(double least_slope) const {
  const std::vector<Point>& samples = line_.samples;
  const int end = top();
  const double height = samples[end].y;
  const double clear =
      std::min(0.3 * height, std::max({line_.smoothing() / 2, 10 * line_.noise, height / 20}));
  std::optional<Stretch> first;
  double lowest_ahead = height;
  for (int rise = end; rise > 0; --rise) {
    lowest_ahead = std::min(lowest_ahead, samples[rise].y);
    const double half_height = samples[rise].y - clear / 2;
    if (samples[rise].y <= clear || lowest_ahead < half_height) continue;
    const int reach = static_cast<int>(clear / 2 / std::sin(least_slope) / line_.step);
    int half = rise;
    while (half > std::max(0, rise - reach) && samples[half].y > half_height) --half;
    if (samples[half].y <= half_height) first = Stretch{2 * half - rise, rise};
  }
  return first;
}

Stretch ScannedToe::climb_from_plate(const ScanLine& scan) const {
  const double height = std::ranges::max(line_.samples, {}, &Point::y).y;
  std::optional<Stretch> climb = first_climb(5 * degree);
  // Only a nearly flush weld is sought among slopes that a distorted plate may have.
  if (!climb) climb = first_climb(2 * degree);
  if (!(climb && height > 10 * line_.noise && height > line_.smoothing() / 3)) {
    reject("profile",
           fmt::format("there is no weld in it: from x = {:.5g} to {:.5g} it stays within "
                       "{:.3g} of a straight line, or rises by under 2°",
                       scan.samples.front().x, scan.samples.back().x, height));
  }
  if (climb->first < 2 * ScanLine::smoothing_steps) {
    reject("profile",
           fmt::format("it shows no flat plate before the weld at x = {:.5g}; it needs a "
                       "few times smoothing = {:.3g} of it, to be levelled on",
                       scan.samples[climb->last].x, line_.smoothing()));
  }
  return *climb;
}

/// The hollow at the foot of a climb. It grows from the sharpest turn there for as long as its turn
/// over the root of its length rises, which is while the line keeps half of its mean curvature.
Stretch ScannedToe::hollow_of(Stretch climb) const {
  constexpr int least = ScanLine::smoothing_steps;
  // Out of an undercut, the climb begins below the plate.
  int foot = climb.first;
  while (foot > least && slope(foot) > slope(climb.last) / 4) --foot;
  int sharpest = foot - least / 2;
  for (int i = sharpest; i <= climb.last; ++i) {
    if (turn_at(i) > turn_at(sharpest)) sharpest = i;
  }
  const auto score = [&](Stretch s) {
    return (slope(s.last) - slope(s.first) - slope_scatter_) / std::sqrt(s.steps());
  };
  Stretch hollow{sharpest - least / 2, std::min(sharpest + least / 2, line_.count() - 1)};
  for (bool grew = true; grew;) {
    const Stretch before = hollow;
    // It looks past a dip in the score that noise could make, but not past a flat.
    const double least_score = score(before) - slope_scatter_ / std::sqrt(before.steps());
    for (const Stretch step : {Stretch{-1, 0}, Stretch{0, 1}}) {
      Stretch longer = before;
      while (longer.first >= 0 && longer.last < line_.count() &&
             longer.steps() <= 2 * (before.steps() + least) && score(longer) >= least_score) {
        if (score(longer) > score(hollow)) hollow = longer;
        longer = {longer.first + step.first, longer.last + step.last};
      }
    }
    grew = hollow.steps() > before.steps();
  }
  // A concave fillet may be one arc from the plate to the attachment. Its lower half is the toe.
  if (hollow.last >= top() && climbs_attachment(hollow.last) && hollow.steps() > 4 * least)
    hollow.last -= hollow.steps() / 2;
  return hollow;
}

/// Fits the slope round a hollow with three straight pieces, whose middle one is the toe's arc.
void ScannedToe::fit_arc(Stretch hollow) {
  const int margin = std::max(hollow.steps() / 2, 2 * ScanLine::smoothing_steps);
  const int first = std::max(0, hollow.first - margin);
  const int last = std::min(line_.count() - 1, hollow.last + margin);
  const int stride = 1 + (last - first) / 120;
  // Each end of the arc stays near that of the hollow, so that no other bend can take its place.
  const int play = hollow.steps() / 3 + stride;
  std::vector<double> slopes;
  for (int i = first; i <= last; ++i) slopes.push_back(slope(i));
  double best = 0;
  for (int start = std::max(first + stride, hollow.first - play); start <= hollow.first + play;
       start += stride) {
    for (int end = std::max(start + stride, hollow.last - play);
         end <= std::min(last - 3 * stride, hollow.last + play); end += stride) {
      Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
      Eigen::Vector4d right = Eigen::Vector4d::Zero();
      for (int i = first; i <= last; i += stride) {
        const Eigen::Vector4d terms{1, std::min(i - start, 0) * 1.0,
                                    std::clamp(1.0 * (i - start) / (end - start), 0.0, 1.0),
                                    std::max(i - end, 0) * 1.0};
        normal += terms * terms.transpose();
        right += slopes[i - first] * terms;
      }
      const Eigen::Vector4d c = normal.ldlt().solve(right);
      if (c.dot(right) <= best || c[2] < degree || c[0] + c[2] < degree) continue;
      best = c.dot(right);
      arc_ = {start, end};
      radius_ = (end - start) * line_.step / c[2];
      angle_ = c[0] + c[2];
    }
  }
}

}  // namespace weldcrack::mesh
