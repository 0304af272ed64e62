#include "mesh/named_edges.hpp"

#include <deque>

#include "core/require.hpp"

namespace weldcrack::mesh {
namespace {

/// Whether b, which follows a, is a further piece of the same line or circle.
bool is_same_edge(const Curve& a, const Curve& b) {
  constexpr double rounding = 2e-3;
  return a.side == b.side && a.centre.has_value() == b.centre.has_value() &&
         std::abs(angle_between(a.tangent(1), b.tangent(0))) < rounding &&
         norm(a.centre.value_or(Point{}) - b.centre.value_or(Point{})) < rounding * a.radius();
}

/// The pieces of the edge that holds one curve of a closed loop, in order.
std::deque<Curve*> whole_edge(Chain& loop, size_t index) {
  const size_t count = loop.size();
  std::deque<Curve*> edge{&loop[index]};
  for (size_t i = index + 1; edge.size() < count && is_same_edge(*edge.back(), loop[i % count]);
       ++i)
    edge.push_back(&loop[i % count]);
  for (size_t i = index + count - 1;
       edge.size() < count && is_same_edge(loop[i % count], *edge.front()); --i)
    edge.push_front(&loop[i % count]);
  return edge;
}

/// The edge that passes nearest to a point. The first loop is closed.
std::deque<Curve*> edge_near(std::vector<Loop>& loops, Point p) {
  Chain* nearest = &loops[0].curves;
  size_t index = 0;
  for (Loop& loop : loops) {
    for (size_t i = 0; i < loop.curves.size() && !loop.is_gap; ++i) {
      if (loop.curves[i].distance(p) >= (*nearest)[index].distance(p)) continue;
      nearest = &loop.curves;
      index = i;
    }
  }
  return whole_edge(*nearest, index);
}

void mark_edge(std::vector<Loop>& loops, Point p, Side side, double reach, Remarks& notes) {
  const char* const key = side == Side::loaded ? "load-at" : "fixed-at";
  for (const double value : {p.x, p.y}) require_within(key, value, -1e12, 1e12);
  const std::deque<Curve*> edge = edge_near(loops, p);
  const Curve& piece = *std::ranges::min(edge, {}, [&](const Curve* c) { return c->distance(p); });
  if (piece.distance(p) > reach)
    reject(key, text_of(p), "it lies off the boundary, whose nearest point is {}",
           text_of(piece.at(piece.share_at(p))));
  const Point from = edge.front()->from;
  const Point to = edge.back()->to;
  if (from != to && std::min(norm(p - from), norm(p - to)) <= reach)
    reject(key, text_of(p), "two edges meet there; give a point within one of them, such as {}",
           text_of(piece.at(0.5)));
  if (piece.side != Side::free && piece.side != side)
    reject(key, text_of(p), "its edge already has another support or load");
  for (Curve* curve : edge) curve->side = side;
  const std::string name =
      from == to ? fmt::format("circle of radius {:.6g}", piece.radius())
                 : fmt::format("{} from {} to {}", piece.centre ? "arc" : "straight edge",
                               text_of(from), text_of(to));
  const bool is_pulled = side == Side::loaded && !piece.traction;
  notes.push_back(fmt::format("{} = {} names the {}.{}", key, text_of(p), name,
                              is_pulled ? " The nominal stress pulls square to it." : ""));
}

}  // namespace

std::vector<Curve> edge_through(std::span<const Curve> curves, Point p, double tolerance) {
  const auto turned = [](Curve curve) {
    std::swap(curve.from, curve.to);
    return curve;
  };
  std::vector<Curve> rest(curves.begin(), curves.end());
  const auto nearest =
      std::ranges::min_element(rest, {}, [&](const Curve& c) { return c.distance(p); });
  std::vector<Curve> edge{*nearest};
  rest.erase(nearest);
  for (Curve last : {edge[0], turned(edge[0])}) {
    const auto follows = [&](const Curve& next) {
      return norm(next.from - last.to) <= tolerance && is_same_edge(last, next);
    };
    const auto adjoins = [&](const Curve& next) { return follows(next) || follows(turned(next)); };
    for (auto next = std::ranges::find_if(rest, adjoins); next != rest.end();
         next = std::ranges::find_if(rest, adjoins)) {
      last = edge.emplace_back(follows(*next) ? *next : turned(*next));
      rest.erase(next);
    }
  }
  return edge;
}

void mark_named_edges(std::vector<Loop>& loops, const NamedEdges& named, double reach,
                      Remarks& notes) {
  for (const auto& [x, y] : named.load_at) mark_edge(loops, {x, y}, Side::loaded, reach, notes);
  for (const auto& [x, y] : named.fixed_at) mark_edge(loops, {x, y}, Side::fixed, reach, notes);
}

}  // namespace weldcrack::mesh
