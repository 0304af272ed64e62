#include "mesh/loose_edges.hpp"

#include "mesh/corner_loops.hpp"

namespace weldcrack::mesh {

Curve curve_of(const LooseEdge& edge) {
  Curve curve{edge.from, edge.to, side_of(edge.style.edge)};
  const double radius = edge.style.radius;
  const double half = curve.length() / 2;
  if (radius > half && radius < 1e5 * half) {
    const double rise = std::sqrt((radius - half) * (radius + half));
    curve.centre =
        curve.at(0.5) + (edge.style.clockwise == true ? -rise : rise) * left_of(curve.tangent(0));
  }
  return curve;
}

void add_edges(const Polyline& line, LooseEdge like, std::vector<LooseEdge>& edges) {
  for (size_t i = 1; i < line.size(); ++i) {
    const auto [from, bulge] = line[i - 1];
    const Point to = line[i].at;
    // A section's arcs are the shorter way round, so wide ones are halved.
    if (std::abs(bulge) > 0.5) {
      const double half = std::tan(std::atan(bulge) / 2);
      add_edges({{from, half}, {0.5 * (from + to) - bulge / 2 * left_of(to - from), half}, {to}},
                like, edges);
      continue;
    }
    like.from = from;
    like.to = to;
    like.style.radius =
        std::abs(bulge) > 1e-7 ? norm(to - from) * (1 + bulge * bulge) / (4 * std::abs(bulge)) : 0;
    like.style.clockwise = bulge < 0;
    edges.push_back(like);
  }
}

}  // namespace weldcrack::mesh
