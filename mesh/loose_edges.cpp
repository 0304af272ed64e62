#include "mesh/loose_edges.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/input_error.hpp"

namespace weldcrack::mesh {
namespace {

/// The edges that meet at each place.
class Network {
 public:
  explicit Network(double tolerance) : tolerance_(tolerance) {}

  void add(const LooseEdge& edge) {
    Link link{{node_at(edge.from), node_at(edge.to)}, edge.style};
    if (link.ends[0] == link.ends[1]) return;
    for (const size_t other : nodes_[link.ends[0]].links) {
      Link& known = links_[other];
      const bool forward = known.ends == link.ends;
      if (known.far_from(link.ends[0]) != link.ends[1] ||
          std::abs(known.style.radius - link.style.radius) > 1e-3 * link.style.radius ||
          (link.style.radius != 0 && (known.style.clockwise == link.style.clockwise) != forward))
        continue;
      if (known.style.edge != EdgeKind::free && link.style.edge != EdgeKind::free &&
          (known.style.edge != link.style.edge || known.style.traction != link.style.traction))
        fail(link, link.ends[0], "this edge is drawn twice, with two supports or loads, from");
      if (link.style.edge != EdgeKind::free) known = link;
      return;
    }
    for (const size_t end : link.ends) {
      nodes_[end].links.push_back(links_.size());
      if (nodes_[end].links.size() > 2)
        fail(link, end,
             "more than two edges meet, so the outline forks; a support or a load must cover whole "
             "edges. Look at");
    }
    links_.push_back(std::move(link));
  }

  /// Appends each chain as a loop. Only a gap may have ends.
  void walk(bool are_gaps, std::vector<Corner>& corners) {
    for (size_t node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].links.size() != 1) continue;
      if (!are_gaps)
        fail(links_[nodes_[node].links[0]], node,
             "the outline is open: no other edge meets this one at");
      follow(node, corners);
    }
    for (size_t node = 0; node < nodes_.size(); ++node) follow(node, corners);
  }

 private:
  struct Link {
    std::array<size_t, 2> ends;
    Corner style;
    bool taken = false;

    [[nodiscard]] size_t far_from(size_t node) const { return ends[0] + ends[1] - node; }
  };
  struct Node {
    Point at;
    std::vector<size_t> links = {};
  };

  [[noreturn]] void fail(const Link& link, size_t node, std::string_view cause) const {
    throw InputError(fmt::format("outline: {}: {} ({:.6g}, {:.6g})", link.style.place, cause,
                                 nodes_[node].at.x, nodes_[node].at.y));
  }

  size_t node_at(Point p) {
    const Point cell{std::floor(p.x / tolerance_), std::floor(p.y / tolerance_)};
    for (const double dx : {0, -1, 1}) {
      for (const double dy : {0, -1, 1}) {
        if (const auto found = cells_.find({cell.x + dx, cell.y + dy}); found != cells_.end())
          return found->second;
      }
    }
    nodes_.push_back({p});
    return cells_[{cell.x, cell.y}] = nodes_.size() - 1;
  }

  void follow(size_t start, std::vector<Corner>& corners) {
    const int loop = corners.empty() ? 0 : corners.back().loop + 1;
    const auto add_corner = [&](Corner corner, size_t node) {
      corner.x = nodes_[node].at.x;
      corner.y = nodes_[node].at.y;
      corner.loop = loop;
      corners.push_back(std::move(corner));
    };
    size_t node = start;
    for (;;) {
      const auto next = std::ranges::find_if(nodes_[node].links,
                                             [&](size_t link) { return !links_[link].taken; });
      if (next == nodes_[node].links.end()) break;
      Link& link = links_[*next];
      link.taken = true;
      add_corner(link.style, node);
      if (link.ends[0] != node) corners.back().clockwise = link.style.clockwise == false;
      node = link.far_from(node);
    }
    if (node != start) add_corner(corners.back(), node);
  }

  double tolerance_;
  std::map<std::pair<double, double>, size_t> cells_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
};

}  // namespace

std::vector<Corner> corners_of(const std::vector<LooseEdge>& edges) {
  double size = 1e-9;
  for (const LooseEdge& edge : edges)
    size = std::max({size, norm(edge.from - edges[0].from), norm(edge.to - edges[0].from)});
  std::vector<Corner> corners;
  // A gap may end on the boundary, so the two are joined apart.
  for (const bool gaps : {false, true}) {
    Network network(2e-6 * size);
    for (const LooseEdge& edge : edges) {
      if ((edge.style.edge == EdgeKind::gap) == gaps) network.add(edge);
    }
    network.walk(gaps, corners);
  }
  return corners;
}

}  // namespace weldcrack::mesh
