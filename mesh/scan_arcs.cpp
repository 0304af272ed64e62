#include "mesh/scan_arcs.hpp"

#include <algorithm>

#include "mesh/biarc.hpp"

namespace weldcrack::mesh {
namespace {

/// Whether an arc's curvature lies between zero and the line's own from sample `from` to `to`.
bool is_no_sharper(const Curve& arc, const ScanLine& line, int from, int to) {
  const double sense = arc.turn() < 0 ? -1 : 1;
  double sharpest = 0;
  for (int i = from; i <= to; ++i) sharpest = std::max(sharpest, sense * line.curvature(i));
  // On a true arc or straight the two are equal but for rounding. The excess allowed for that turns
  // the arc by too little to move the stress by 0.1%.
  constexpr double spare_turn = 5e-4;
  return std::abs(arc.turn()) <= sharpest * arc.length() + spare_turn;
}

bool follows(const std::array<Curve, 2>& pair, const ScanLine& line, int from, int to,
             std::span<const double> tolerances) {
  for (int i = from + 1; i < to; ++i) {
    const Point p = line.samples[i];
    if (!(std::min(pair[0].distance(p), pair[1].distance(p)) < tolerances[i])) return false;
  }
  const double share = pair[0].length() / length_of(pair);
  const int joint = from + static_cast<int>(share * (to - from));
  return is_no_sharper(pair[0], line, from, std::min(joint + 1, to)) &&
         is_no_sharper(pair[1], line, joint, to);
}

}  // namespace

Chain fitted_arcs(const ScanLine& line, int from, int to, std::span<const double> tolerances) {
  const Point a = line.samples[from];
  const Point b = line.samples[to];
  const Point tangent_a = line.tangent(from);
  const Point tangent_b = line.tangent(to);
  const auto pair = biarc(a, tangent_a, b, tangent_b);
  if (to - from < 2 || (dot(tangent_a, tangent_b) > 0.5 && dot(b - a, tangent_a + tangent_b) > 0 &&
                        follows(pair, line, from, to, tolerances)))
    return {pair.begin(), pair.end()};
  Chain arcs = fitted_arcs(line, from, (from + to) / 2, tolerances);
  const Chain rest = fitted_arcs(line, (from + to) / 2, to, tolerances);
  arcs.insert(arcs.end(), rest.begin(), rest.end());
  return arcs;
}

}  // namespace weldcrack::mesh
