#include "mesh/drawn_curves.hpp"

#include <fmt/format.h>

#include <Eigen/SparseCore>
#include <Eigen/SparseLU>
#include <algorithm>
#include <functional>
#include <numbers>

#include "core/input_error.hpp"

namespace weldcrack::mesh {
namespace {

using Parametric = std::function<Point(double)>;

void check_arc_count(const Polyline& line) {
  if (line.size() > 200'000) throw InputError("it needs over 200,000 arcs, which is the limit");
}

/// Appends arcs that follow a curve from one value of its parameter up to another.
void follow_with_arcs(const Parametric& curve, double from, double to, Polyline& line,
                      int depth = 0) {
  constexpr int deepest = 10;
  check_arc_count(line);
  const Point start = curve(from);
  const Point end = curve(to);
  // The arc through three points turns twice as much as the two chords between them do.
  const auto bulge_through = [&](double share) {
    const Point p = curve(std::lerp(from, to, share));
    return std::tan(angle_between(p - start, end - p) / 2);
  };
  // A bulge is twice the arc's rise over its chord.
  const double bulge = bulge_through(0.5);
  const bool follows = std::abs(bulge) < 0.42 && std::abs(bulge_through(0.2) - bulge) < 6e-4 &&
                       std::abs(bulge_through(0.8) - bulge) < 6e-4;
  if (follows || depth == deepest) {
    line.push_back({start, follows ? bulge : 0});
    return;
  }
  follow_with_arcs(curve, from, (from + to) / 2, line, depth + 1);
  follow_with_arcs(curve, (from + to) / 2, to, line, depth + 1);
}

/// De Boor's algorithm, for a parameter within the span that starts at `knots[span]`.
Point spline_point(size_t degree, const std::vector<double>& knots,
                   const std::vector<ControlPoint>& controls, size_t span, double t) {
  std::vector<ControlPoint> weighted;
  for (size_t i = span - degree; i <= span; ++i)
    weighted.push_back({controls[i].weight * controls[i].at, controls[i].weight});
  for (size_t level = 1; level <= degree; ++level) {
    for (size_t j = degree; j >= level; --j) {
      const double low = knots[span - degree + j];
      const double share = (t - low) / (knots[span + 1 + j - level] - low);
      weighted[j] = {(1 - share) * weighted[j - 1].at + share * weighted[j].at,
                     std::lerp(weighted[j - 1].weight, weighted[j].weight, share)};
    }
  }
  return (1 / weighted[degree].weight) * weighted[degree].at;
}

Polyline spline(int degree, const std::vector<double>& knots,
                const std::vector<ControlPoint>& controls) {
  if (degree < 1 || degree > 15 || std::ssize(controls) <= degree ||
      std::ssize(knots) != std::ssize(controls) + degree + 1 || !std::ranges::is_sorted(knots) ||
      !(knots[degree] < knots[controls.size()]) ||
      std::ranges::min(controls, {}, &ControlPoint::weight).weight < 1e-9)
    throw InputError(
        fmt::format("its degree of {}, its {} knots and its {} control points make no curve",
                    degree, knots.size(), controls.size()));
  Polyline line;
  Point end;
  for (size_t span = degree; span < controls.size(); ++span) {
    if (knots[span] == knots[span + 1]) continue;
    const auto curve = [&](double t) { return spline_point(degree, knots, controls, span, t); };
    follow_with_arcs(curve, knots[span], knots[span + 1], line);
    end = curve(knots[span + 1]);
  }
  line.push_back({end});
  return line;
}

Polyline spline_through(std::vector<Point> points, bool is_closed, Point first_tangent,
                        Point last_tangent) {
  if (is_closed && !points.empty()) points.push_back(points.front());
  const auto repeated =
      std::ranges::unique(points, [](Point a, Point b) { return norm(a - b) < 1e-12; });
  points.erase(repeated.begin(), repeated.end());
  const int last = static_cast<int>(points.size()) - 1;
  if (last < 1) throw InputError("it has fewer than two points");
  const auto length = [&](int piece) { return norm(points[piece + 1] - points[piece]); };

  // The tangents that make the curvature continuous. Each piece adds its share at both of its ends.
  const int count = is_closed ? last : last + 1;
  std::vector<Eigen::Triplet<double>> entries;
  Eigen::MatrixX2d right = Eigen::MatrixX2d::Zero(count, 2);
  for (int piece = 0; piece < last; ++piece) {
    const Point chord = unit(points[piece + 1] - points[piece]);
    for (const int end : {piece, piece + 1}) {
      const Point given = is_closed     ? Point{}
                          : end == 0    ? first_tangent
                          : end == last ? last_tangent
                                        : Point{};
      const bool is_given = norm(given) > 0;
      const Point value = is_given ? unit(given) : 3 / length(piece) * chord;
      entries.emplace_back(end % count, end % count, is_given ? 1 : 2 / length(piece));
      if (!is_given)
        entries.emplace_back(end % count, (2 * piece + 1 - end) % count, 1 / length(piece));
      right.row(end % count) += Eigen::RowVector2d(value.x, value.y);
    }
  }
  Eigen::SparseMatrix<double> matrix(count, count);
  matrix.setFromTriplets(entries.begin(), entries.end());
  const Eigen::MatrixX2d tangents =
      Eigen::SparseLU<Eigen::SparseMatrix<double>>(matrix).solve(right);

  Polyline line;
  for (int piece = 0; piece < last; ++piece) {
    const auto arm = [&](int i) {
      return length(piece) / 3 * Point{tangents(i % count, 0), tangents(i % count, 1)};
    };
    const Polyline cubic = spline(3, {0, 0, 0, 0, 1, 1, 1, 1},
                                  {{points[piece]},
                                   {points[piece] + arm(piece)},
                                   {points[piece + 1] - arm(piece + 1)},
                                   {points[piece + 1]}});
    line.insert(line.end(), cubic.begin(), cubic.end() - 1);
    check_arc_count(line);
  }
  line.push_back({points.back()});
  return line;
}

}  // namespace

Polyline elliptical_arc(const Placement& axes, double from, double to) {
  constexpr double whole = 2 * std::numbers::pi;
  double sweep = std::fmod(std::fmod(to - from, whole) + whole, whole);
  // A whole turn is often written with π rounded up.
  if (sweep < 1e-5) sweep = whole;
  const auto curve = [&](double t) { return axes({std::cos(t), std::sin(t)}); };
  Polyline line;
  // Pieces of up to a quarter turn, so that none starts where it ends.
  const double pieces = std::ceil(sweep / whole * 4 - 1e-6);
  for (int i = 0; i < pieces; ++i)
    follow_with_arcs(curve, from + sweep * i / pieces, from + sweep * (i + 1) / pieces, line);
  line.push_back({curve(from + sweep)});
  return line;
}

Polyline arcs_of(const Spline& curve) {
  return curve.controls.empty() ? spline_through(curve.fit_points, curve.is_closed,
                                                 curve.first_tangent, curve.last_tangent)
                                : spline(curve.degree, curve.knots, curve.controls);
}

Polyline placed(const Polyline& line, const Placement& placement) {
  const double sense = cross(placement.x, placement.y) < 0 ? -1 : 1;
  const bool keeps_circles =
      norm(sense * left_of(placement.x) - placement.y) <= 1e-9 * norm(placement.y);
  Polyline moved_line;
  for (size_t i = 0; i < line.size(); ++i) {
    const auto [from, bulge] = line[i];
    if (keeps_circles || std::abs(bulge) < 1e-7 || i + 1 == line.size()) {
      moved_line.push_back({placement(from), sense * bulge});
      continue;
    }
    const Point chord = line[i + 1].at - from;
    const Point centre = from + 0.5 * chord + (1 - bulge * bulge) / (4 * bulge) * left_of(chord);
    const Placement circle = placement.after({from - centre, left_of(from - centre), centre});
    follow_with_arcs([&](double t) { return circle({std::cos(t), std::sin(t)}); }, 0,
                     4 * std::atan(bulge), moved_line);
  }
  return moved_line;
}

}  // namespace weldcrack::mesh
