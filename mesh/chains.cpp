#include "mesh/chains.hpp"

#include <algorithm>
#include <numbers>

namespace weldcrack::mesh {
namespace {

/// Where a curve meets the whole line or circle of another, or would come nearest to it.
std::vector<Point> meetings(const Curve& a, const Curve& b) {
  if (!a.centre && b.centre) return meetings(b, a);
  if (!a.centre) {
    const double sine = cross(a.to - a.from, b.to - b.from);
    if (sine == 0) return {};
    return {a.at(cross(b.from - a.from, b.to - b.from) / sine)};
  }
  // Two circles meet on their radical line.
  Point on_line = b.from;
  Point along = unit(b.to - b.from);
  if (b.centre) {
    const Point apart = *b.centre - *a.centre;
    if (norm(apart) < 1e-9 * a.radius()) return {};
    const double share =
        0.5 + (a.radius() - b.radius()) * (a.radius() + b.radius()) / (2 * dot(apart, apart));
    on_line = *a.centre + share * apart;
    along = left_of(unit(apart));
  }
  const Point foot = on_line + dot(*a.centre - on_line, along) * along;
  const double off = norm(foot - *a.centre);
  const double half = std::sqrt(std::max(0.0, (a.radius() - off) * (a.radius() + off)));
  return {foot + half * along, foot - half * along};
}

std::optional<Point> crossing_of(const Curve& a, const Curve& b, double tolerance) {
  if (norm(a.at(0.5) - b.at(0.5)) > (a.length() + b.length()) / 2 + tolerance) return std::nullopt;
  std::vector<Point> candidates = meetings(a, b);
  candidates.insert(candidates.end(), {a.from, a.to, b.from, b.to, a.at(0.5), b.at(0.5)});
  // Curves that join smoothly lie within the tolerance of each other for some way.
  const double joint = 0.05 * std::min(a.length(), b.length());
  for (const Point p : candidates) {
    const auto joins_at = [&](Point end) {
      return (end == b.from || end == b.to) && norm(p - end) <= std::max(joint, 2 * tolerance);
    };
    if (a.distance(p) <= tolerance && b.distance(p) <= tolerance && !joins_at(a.from) &&
        !joins_at(a.to))
      return p;
  }
  return std::nullopt;
}

/// One line or arc for these curves, if there is one.
std::optional<Curve> merged(std::span<const Curve> run,
                            const std::function<double(Point)>& tolerance) {
  Curve whole = run.front();
  whole.to = run.back().to;
  whole.centre.reset();
  if (whole.from == whole.to) return std::nullopt;
  const double along = length_of(run);
  const double shortest = std::ranges::min(run, {}, &Curve::length).length();
  const auto is_followed = [&](const Curve& line) {
    // A line far longer than its neighbours is a flat face. To tilt it would move a whole wall.
    const double share = line.length() > 20 * shortest && line.length() > along / 4 ? 1e-3 : 1;
    return std::max({whole.distance(line.from), whole.distance(line.to),
                     whole.distance(line.at(0.5))}) <= share * tolerance(line.to);
  };
  const auto follows = [&] {
    return std::abs(whole.length() - along) < 0.01 * along && std::ranges::all_of(run, is_followed);
  };
  const auto line = follows() ? std::optional(whole) : std::nullopt;
  // An arc comes first, since a chord would leave kinks in a curve that was smooth.
  const Point a = run[run.size() / 2].from - whole.from;
  const Point b = whole.to - whole.from;
  const double bend = std::abs(angle_between(a, b - a));
  if (bend < 1e-4 || bend > std::numbers::pi / 4) return line;
  whole.centre = whole.from + (0.5 / cross(a, b)) * left_of(dot(b, b) * a - dot(a, a) * b);
  return follows() ? std::optional(whole) : line;
}

}  // namespace

double length_of(std::span<const Curve> chain) {
  double length = 0;
  for (const Curve& curve : chain) length += curve.length();
  return length;
}

Chain reversed(Chain chain) {
  std::ranges::reverse(chain);
  for (Curve& curve : chain) std::swap(curve.from, curve.to);
  return chain;
}

Point split(Chain& chain, size_t index, double t, double snap) {
  if (t < snap || t > 1 - snap) return t < 0.5 ? chain[index].from : chain[index].to;
  Curve rest = chain[index];
  chain[index].to = rest.from = rest.at(t);
  chain.insert(chain.begin() + static_cast<std::ptrdiff_t>(index) + 1, rest);
  return rest.from;
}

Curve tangent_arc(Point from, Point tangent, Point to) {
  const Point chord = to - from;
  const double side = cross(tangent, chord);
  if (std::abs(side) < 1e-4 * norm(chord)) return {from, to};
  return {from, to, Side::free, from + dot(chord, chord) / (2 * side) * left_of(tangent)};
}

double area_of(std::span<const Curve> loops) {
  double twice = 0;
  for (const Curve& curve : loops) {
    twice += cross(curve.from - loops[0].from, curve.to - loops[0].from);
    if (curve.centre)
      twice += curve.radius() * curve.radius() * (curve.turn() - std::sin(curve.turn()));
  }
  return twice / 2;
}

bool encloses(std::span<const Curve> loops, Point p) {
  using std::numbers::pi;
  double winding = 0;
  for (const Curve& curve : loops) {
    double seen = angle_between(curve.from - p, curve.to - p);
    // From within its circle, an arc always runs round the point in its own sense.
    if (curve.centre && norm(p - *curve.centre) < curve.radius() && seen * curve.turn() < 0)
      seen += std::copysign(2 * pi, curve.turn());
    winding += seen;
  }
  return std::abs(winding) > pi;
}

bool meet(const Curve& a, const Curve& b, double tolerance) {
  return a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to ||
         crossing_of(a, b, tolerance).has_value();
}

std::optional<Crossing> first_crossing(std::span<const Curve> curves, double tolerance) {
  for (size_t j = 1; j < curves.size(); ++j) {
    for (size_t i = 0; i < j; ++i) {
      if (const auto at = crossing_of(curves[i], curves[j], tolerance)) return Crossing{i, j, *at};
    }
  }
  return std::nullopt;
}

std::vector<MovedCurve> simplify(Chain& chain, std::vector<size_t>& sources, Runs runs,
                                 const std::function<double(Point)>& tolerance) {
  // For each curve, how many follow it that may join it.
  std::vector<size_t> alike(chain.size(), 1);
  for (size_t i = chain.size(); i-- > 1;) {
    const Curve& a = chain[i - 1];
    const Curve& b = chain[i];
    const bool is_run =
        runs == Runs::lines
            ? !a.centre && !b.centre
            : (a.centre || b.centre) && std::abs(angle_between(a.tangent(1), b.tangent(0))) < 0.02;
    if (is_run && a.side == b.side && a.traction == b.traction) alike[i - 1] += alike[i];
  }
  Chain kept;
  std::vector<MovedCurve> moves;
  std::vector<size_t> kept_sources;
  for (size_t first = 0; first < chain.size();) {
    // Doubling and then halving keeps the time near linear.
    size_t count = 1;
    kept.push_back(chain[first]);
    bool growing = true;
    for (size_t step = 1; step > 0; step = growing ? 2 * step : step / 2) {
      const auto curve = count + step > alike[first]
                             ? std::nullopt
                             : merged(std::span(chain).subspan(first, count + step), tolerance);
      growing = growing && curve;
      if (!curve) continue;
      kept.back() = *curve;
      count += step;
    }
    if (count > 1) {
      MovedCurve& move = moves.emplace_back(MovedCurve{kept.back(), 0});
      for (const Curve& line : std::span(chain).subspan(first, count)) {
        // Simpson's rule, which is exact for the gap between a chord and a shallow arc.
        const auto gap = [&](double t) { return move.curve.distance(line.at(t)); };
        move.mean_shift +=
            (gap(0) + 4 * gap(0.5) + gap(1)) / 6 * line.length() / move.curve.length();
      }
    }
    kept_sources.push_back(sources[first]);
    first += count;
  }
  chain = std::move(kept);
  sources = std::move(kept_sources);
  return moves;
}

}  // namespace weldcrack::mesh
