#include "mesh/profile.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <limits>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/outline.hpp"
#include "mesh/scan_line.hpp"

namespace weldcrack::mesh {
namespace {

/// The straight line through some samples, by least squares.
struct Level {
  Level(const std::vector<Point>& samples, int count) {
    for (int i = 0; i < count; ++i) centre = centre + (1.0 / count) * samples[i];
    for (int i = 0; i < count; ++i) along = along + (i - (count - 1) / 2.0) * (samples[i] - centre);
    along = unit(along);
  }
  [[nodiscard]] double height(Point p) const { return cross(along, p - centre); }

  Point centre;
  Point along;
};

/// The samples at each end that show which way the line starts out.
int end_count(const ScanLine& line) { return std::max(12, line.count() / 25); }

/// A line that starts on the plate, turned so that the plate runs towards −x and the weld rises.
class Toe {
 public:
  Toe(const ScanLine& scan, double smoothing)
      : scan_(scan), line_(scan), smoothing_(smoothing), level_(scan.samples, end_count(scan)) {
    for (int pass = 0; pass < 3; ++pass) {
      if (pass > 0) level_ = Level(scan.samples, std::max(12, foot_ * 7 / 10));
      const auto off = [&](Point p) { return std::abs(level_.height(p)); };
      const Point highest = std::ranges::max(scan.samples, {}, off);
      upward_ = level_.height(highest) > 0 ? 1 : -1;
      std::ranges::transform(scan.samples, line_.samples.begin(),
                             [&](Point p) { return turned(p); });
      find_rise(off(highest));
    }
    fit_ramp();
  }

  /// Up to the attachment's face, or to half way to the other toe if there is one.
  [[nodiscard]] Profile profile(const std::vector<Point>& points,
                                const std::optional<Point>& other_toe) const {
    const Point origin = toe();
    Profile made{.curves = {},
                 .points = {},
                 .toe_radius = radius_,
                 .toe_angle = angle_ / degree,
                 .undercut = 0,
                 .noise = line_.noise,
                 .smoothing = smoothing_,
                 .weld_height = 0,
                 .weld_width = {},
                 .toe_place = in_scan().x};
    if (other_toe) made.weld_width = (origin.x - turned(*other_toe).x) / 2;
    int last = ramp_end_;
    while (last + 1 < line_.count() &&
           origin.x - line_.samples[last].x < made.weld_width.value_or(1e300)) {
      if (climbs_attachment(last)) {
        made.weld_width = origin.x - line_.samples[last].x;
        break;
      }
      ++last;
    }
    const int margin = static_cast<int>(smoothing_ / line_.step) / 2;
    int notch_start = ramp_start_;
    for (int i = 0; i <= last; ++i) {
      const double y = line_.samples[i].y;
      made.weld_height = std::max(made.weld_height, y);
      if (i < ramp_end_ && ramp_start_ - i < 2 * (rise_ - ramp_start_) + 8 * margin &&
          -y > std::max({made.undercut, 3 * line_.noise, smoothing_ / 20})) {
        made.undercut = -y;
        notch_start = std::min(ramp_start_, i - margin);
      }
    }
    const std::array stops{0, std::max(1, notch_start - margin),
                           std::min(last - 1, ramp_end_ + margin), last};
    for (size_t part = 0; part < 3; ++part) {
      const size_t first = made.curves.size();
      add_biarcs(stops[part], stops[part + 1], stops[1], stops[2], made.curves);
      for (size_t i = first; i < made.curves.size(); ++i) made.curves[i].is_notch = part == 1;
    }
    for (Curve& curve : made.curves) curve = moved(curve, -1 * origin, 1);
    auto measured = std::make_shared<std::vector<Point>>();
    for (const Point p : points) measured->push_back(turned(p) - origin);
    made.points = std::move(measured);
    return made;
  }

  [[nodiscard]] Point in_scan() const { return level_.centre - toe().x * level_.along; }
  [[nodiscard]] bool is_upside_down() const { return upward_ * level_.along.x < 0; }

 private:
  [[nodiscard]] Point turned(Point p) const {
    return {-dot(level_.along, p - level_.centre), upward_ * level_.height(p)};
  }
  [[nodiscard]] double slope(int i) const {
    return std::atan2(line_.tangent(i).y, -line_.tangent(i).x);
  }

  /// Where the weld's face, extended, meets the plate.
  [[nodiscard]] Point toe() const {
    const Point on_face = line_.samples[ramp_end_];
    return {on_face.x + on_face.y / std::tan(angle_), 0};
  }

  /// The first place that is clearly on the weld, and where its tangent would leave the plate.
  void find_rise(double height) {
    const double clear = std::min(0.3 * height, 6 * smoothing_);
    const auto found = std::ranges::find_if(line_.samples, [&](Point p) { return p.y > clear; });
    rise_ = std::min(static_cast<int>(found - line_.samples.begin()), line_.count() - 1);
    int half = rise_;
    while (half > 0 && line_.samples[half].y > clear / 2) --half;
    const Point chord = line_.samples[rise_] - line_.samples[half];
    if (!(height > 10 * line_.noise && height > smoothing_ / 3 &&
          chord.y > std::sin(2 * degree) * norm(chord))) {
      reject("profile",
             fmt::format("there is no weld in it: from x = {:.5g} to {:.5g} it stays within "
                         "{:.3g} of a straight line, or rises by under 2°",
                         scan_.samples.front().x, scan_.samples.back().x, height));
    }
    foot_ = 2 * half - rise_;
    if (foot_ * line_.step < 2 * smoothing_) {
      reject("profile",
             fmt::format("it shows no flat plate before the weld at x = {:.5g}; it needs a "
                         "few times smoothing = {:.3g} of it, to be levelled on",
                         scan_.samples[rise_].x, smoothing_));
    }
  }

  /// Fits the slope with three straight pieces, whose middle one is the toe's arc.
  void fit_ramp() {
    const int reach = std::max(rise_ - foot_, 48);
    const int first = std::max(0, foot_ - reach);
    int last = std::min(line_.count() - 1, rise_ + reach / 2);
    for (int i = rise_; i < last; ++i) {
      if (climbs_attachment(i)) last = i;
    }
    const int stride = 1 + (last - first) / 120;
    double least = std::numeric_limits<double>::infinity();
    for (int start = first + stride; start < last; start += stride) {
      for (int end = start + stride; end < last - 2 * stride; end += stride) {
        Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
        Eigen::Vector4d right = Eigen::Vector4d::Zero();
        for (int i = first; i <= last; i += stride) {
          const Eigen::Vector4d terms{1, std::min(i - start, 0) * 1.0,
                                      std::clamp(1.0 * (i - start) / (end - start), 0.0, 1.0),
                                      std::max(i - end, 0) * 1.0};
          normal += terms * terms.transpose();
          right += slope(i) * terms;
        }
        const Eigen::Vector4d c = normal.ldlt().solve(right);
        if (-c.dot(right) >= least || c[2] < degree || c[0] + c[2] < degree) continue;
        least = -c.dot(right);
        ramp_start_ = start;
        ramp_end_ = end;
        radius_ = (end - start) * line_.step / c[2];
        angle_ = c[0] + c[2];
      }
    }
    if (std::isinf(least) || ramp_start_ < 2 || ramp_end_ + 2 >= line_.count())
      reject("profile", fmt::format("it rises near x = {:.5g}, but shows no whole toe there",
                                    scan_.samples[rise_].x));
  }

  /// Whether the line runs nearly square to the plate from here on, for some way.
  [[nodiscard]] bool climbs_attachment(int i) const {
    const int end = std::min(line_.count() - 1, i + static_cast<int>(4 * smoothing_ / line_.step));
    const Point chord = line_.samples[end] - line_.samples[i];
    return end - i > 12 && slope(i) > 80 * degree && std::atan2(chord.y, -chord.x) > 84 * degree;
  }

  /// Pairs of arcs that keep the line's tangents, so that no kink raises a stress of its own. They
  /// follow it most closely between `near_from` and `near_to`.
  void add_biarcs(int from, int to, int near_from, int near_to, Chain& chain) const {
    const Point a = line_.samples[from];
    const Point b = line_.samples[to];
    const Point ta = line_.tangent(from);
    const Point tb = line_.tangent(to);
    const double ahead = dot(b - a, ta + tb);
    const double arm =
        dot(b - a, b - a) /
        (ahead + std::sqrt(ahead * ahead + 2 * (1 - dot(ta, tb)) * dot(b - a, b - a)));
    const Point middle = 0.5 * (a + b + arm * (ta - tb));
    const Chain pair{tangent_arc(a, ta, middle), reversed({tangent_arc(b, -1 * tb, middle)})[0]};
    bool follows = dot(ta, tb) > 0.5 && ahead > 0;
    for (int i = from + 1; i < to && follows; ++i) {
      const double away = std::max({near_from - i, i - near_to, 0}) * line_.step;
      follows = std::min(pair[0].distance(line_.samples[i]), pair[1].distance(line_.samples[i])) <
                0.0007 * smoothing_ + 0.004 * away;
    }
    if (!follows && to - from > 5) {
      add_biarcs(from, (from + to) / 2, near_from, near_to, chain);
      add_biarcs((from + to) / 2, to, near_from, near_to, chain);
      return;
    }
    chain.insert(chain.end(), pair.begin(), pair.end());
  }

  const ScanLine& scan_;
  ScanLine line_;
  double smoothing_;
  Level level_;
  double upward_ = 1;
  int foot_ = 0;  ///< These four are samples.
  int rise_ = 0;
  int ramp_start_ = 0;
  int ramp_end_ = 0;
  double radius_ = 0;
  double angle_ = 0;
};

/// How far the first third of a line strays from being straight, as a root mean square.
double waviness(const ScanLine& line) {
  const int count = line.count() / 3;
  const Level level(line.samples, count);
  double sum = 0;
  for (int i = 0; i < count; ++i) sum += std::pow(level.height(line.samples[i]), 2);
  return std::sqrt(sum / count) + line.noise / 2 + line.step / 50;
}

/// Of two ends that meet at an angle, whether the first is the plate. A plate is the more level end
/// and the straighter one. A scan that lies at an angle makes a toss-up of that, and is refused.
bool starts_on_plate(const std::array<ScanLine, 2>& ends, int count, Remarks& notes,
                     std::string& doubt) {
  std::array<double, 2> tilts{};
  for (const size_t i : {0, 1})
    tilts[i] = std::asin(std::abs(Level(ends[i].samples, count).along.y)) / degree;
  const size_t level = tilts[0] < tilts[1] ? 0 : 1;
  const double ratio = tilts[level] / tilts[1 - level];
  const double wavier = waviness(ends[level]) / waviness(ends[1 - level]);
  const std::string facts =
      fmt::format("its first end is tilted by {:.0f}° and its last by {:.0f}°", tilts[0], tilts[1]);
  const char* const taken = level == 0 ? "first" : "last";
  if (ratio > 0.6 || tilts[level] > 25 || (wavier > 3 && tilts[level] > 5))
    reject(
        "profile",
        fmt::format("{}, so either could be the plate; give --plate-end first or --plate-end last",
                    facts));
  if (ratio > 0.35 || tilts[level] > 5 || wavier > 1.5)
    doubt = fmt::format(
        "profile: {}. The {} is taken as the plate; check the report's plot, and give --plate-end "
        "first or --plate-end last",
        facts, taken);
  notes.push_back(
      fmt::format("The profile's {} end is the more level, and is taken as the plate.", taken));
  return level == 0;
}

/// The scan from each of its ends that lies on the plate.
std::vector<ScanLine> from_the_plate(const ScanLine& line, std::optional<PlateEnd> plate_end,
                                     Remarks& notes, std::string& doubt) {
  ScanLine back = line;
  std::ranges::reverse(back.samples);
  // A wavy plate shows its direction only over some length, and a short one only near its end.
  const auto closing = [&](int count) {
    return dot(Level(line.samples, count).along, Level(back.samples, count).along);
  };
  const int count =
      std::ranges::min({end_count(line), 2 * end_count(line), 4 * end_count(line)}, {}, closing);
  const Level first(line.samples, count);
  const Level last(back.samples, count);
  const bool are_parallel = closing(count) <= -std::cos(8 * degree);
  // Parallel ends are both on the plate, or else one is on top of the weld.
  const auto off = [&](Point p) { return std::abs(first.height(p)); };
  if (are_parallel && off(last.centre) < 0.6 * off(std::ranges::max(line.samples, {}, off)))
    return {line, back};
  if (plate_end) return {plate_end == PlateEnd::first ? line : back};
  if (!are_parallel) return {starts_on_plate({line, back}, count, notes, doubt) ? line : back};
  notes.emplace_back("The profile's ends are parallel, and the lower one is taken as the plate.");
  return {first.height(last.centre) * first.along.x > 0 ? line : back};
}

}  // namespace

std::vector<Profile> measure_profile(std::vector<Point> points, double smoothing, Remarks& notes,
                                     std::optional<PlateEnd> plate_end) {
  require_positive("smoothing", smoothing);
  if (points.size() < 30 || points.size() > most_profile_points)
    reject("profile", fmt::format("it has {} points; it must have from 30 to {}", points.size(),
                                  most_profile_points));
  for (const Point p : points)
    require_within("profile: a coordinate", std::hypot(p.x, p.y), 0, 1e9);
  const ScanLine line = smoothed_line(points, smoothing, notes);
  if (line.count() < 60 || line.noise > smoothing / 4) {
    reject("smoothing", smoothing,
           fmt::format("the profile's points scatter by {:.3g} about their line; it must be at "
                       "least four times that, or they are more than one scan",
                       line.noise));
  }
  std::string doubt;
  const std::vector<ScanLine> ends = from_the_plate(line, plate_end, notes, doubt);
  std::vector<Toe> toes;
  toes.reserve(ends.size());
  for (const ScanLine& end : ends) toes.emplace_back(end, smoothing);
  if (toes[0].is_upside_down())
    notes.emplace_back("The profile's y falls towards the weld, so it is turned over.");
  std::vector<Profile> profiles;
  profiles.reserve(toes.size());
  for (size_t i = 0; i < toes.size(); ++i) {
    profiles.push_back(toes[i].profile(
        points, toes.size() == 2 ? std::optional(toes[1 - i].in_scan()) : std::nullopt));
    profiles.back().doubt = doubt;
    if (const auto crossing = first_crossing(profiles.back().curves, 1e-4 * smoothing))
      reject(
          "smoothing", smoothing,
          fmt::format("the smoothed profile crosses itself, {:.3g} from its toe; it must be longer",
                      norm(crossing->at)));
    if (profiles.back().curves.size() > 600)
      reject("smoothing", smoothing, "the profile is too rough to mesh; it must be longer");
  }
  return profiles;
}

double usual_smoothing(const std::vector<Point>& scan, std::optional<PlateEnd> plate_end,
                       double mm) {
  constexpr double usual_mm = 0.4;
  Remarks unused;
  double length = HUGE_VAL;
  for (const Profile& toe : measure_profile(scan, usual_mm * mm, unused, plate_end)) {
    // A wide toe bears more.
    const double radius_mm = toe.toe_radius / mm;
    length = std::min({length, std::max(usual_mm, 0.3 * radius_mm), radius_mm / 2,
                       0.8 * radius_mm * toe.toe_angle * degree});
  }
  return std::round(20 * std::clamp(length, 0.25, 1.0)) / 20 * mm;
}

std::vector<Point> meshed_toe_line(const Joint& joint) {
  const Profile& profile = *joint.profile;
  const Outline outline = make_outline(joint);
  std::vector<Point> line;
  // The boundary runs from the loaded end along the plate, and up the weld.
  for (const Curve& curve : std::span(outline.boundary).subspan(1)) {
    const int pieces =
        4 + static_cast<int>(std::min(200.0, joint.thickness * curve.length() / profile.smoothing));
    for (int i = 0; i <= pieces; ++i) {
      const Point p = joint.thickness * (curve.at(1.0 * i / pieces) - outline.toe);
      if (p.x <= profile.curves.front().from.x + profile.smoothing) line.push_back(p);
    }
    if (curve.to.x <= outline.attachment_half_width + 1e-9) break;
  }
  return line;
}

}  // namespace weldcrack::mesh
