#include "mesh/edge_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "mesh/corner_loops.hpp"

namespace weldcrack::mesh {
namespace {

constexpr std::string_view forks =
    "more than two edges meet, so the outline forks; a support or a load must cover whole edges. "
    "Look at";

}  // namespace

size_t EdgeNetwork::node_at(Point p) {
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

std::string EdgeNetwork::fault_at(const Link& link, size_t node, std::string_view cause) const {
  return fmt::format("{}: {} {}", link.style.place, cause, text_of(nodes_[node].at));
}

void EdgeNetwork::add(const LooseEdge& edge) {
  Link link{{node_at(edge.from), node_at(edge.to)}, edge.style, {&edge}};
  if (link.ends[0] == link.ends[1]) return;
  // Where many edges meet, the figure forks whether or not some of them are the same.
  for (const size_t other : nodes_[link.ends[0]].links | std::views::take(16)) {
    Link& known = links_[other];
    const bool forward = known.ends == link.ends;
    if (known.far_from(link.ends[0]) != link.ends[1] ||
        std::abs(known.style.radius - link.style.radius) > 1e-3 * link.style.radius ||
        (link.style.radius != 0 && (known.style.clockwise == link.style.clockwise) != forward))
      continue;
    known.edges.push_back(&edge);
    if (link.style.edge == EdgeKind::free) return;
    if (known.style.edge != EdgeKind::free &&
        (known.style.edge != link.style.edge || known.style.traction != link.style.traction))
      known.fault = fault_at(link, link.ends[0],
                             "this edge is drawn twice, with two supports or loads, from");
    known.ends = link.ends;
    known.style = link.style;
    return;
  }
  for (const size_t end : link.ends) nodes_[end].links.push_back(links_.size());
  links_.push_back(std::move(link));
}

LooseEdge EdgeNetwork::edge_along(Step step) const {
  const auto [index, node] = step;
  const Link& link = links_[index];
  LooseEdge edge{nodes_[node].at, nodes_[link.far_from(node)].at, link.style};
  edge.style.x = edge.from.x;
  edge.style.y = edge.from.y;
  if (link.ends[0] != node) edge.style.clockwise = link.style.clockwise == false;
  return edge;
}

void EdgeNetwork::take(Step step, Figure& figure) {
  Link& link = links_[step.first];
  link.taken = true;
  const LooseEdge edge = edge_along(step);
  figure.corners.push_back(edge.style);
  figure.curves.push_back(curve_of(edge));
  figure.edges.insert(figure.edges.end(), link.edges.begin(), link.edges.end());
  if (figure.place.empty()) figure.place = link.style.place;
  if (figure.fault.empty()) figure.fault = link.fault;
  figure.is_loaded = figure.is_loaded || link.style.edge == EdgeKind::load;
  figure.is_free = figure.is_free && link.style.edge == EdgeKind::free;
}

// Hopcroft and Tarjan's depth-first search. A group is complete when the search returns to a node
// that no link from further down has passed over.
std::vector<std::vector<size_t>> EdgeNetwork::closed_groups() const {
  struct Visit {
    size_t node;
    size_t first;    ///< The place in `pending` of the link that led here.
    size_t highest;  ///< The least depth that a link from here, or from further down, leads to.
    size_t next = 0;
  };
  std::vector<std::vector<size_t>> groups;
  std::vector<size_t> pending;
  std::vector<size_t> depths(nodes_.size(), 0);
  std::vector<bool> is_followed(links_.size(), false);
  for (size_t root = 0; root < nodes_.size(); ++root) {
    if (depths[root] > 0) continue;
    depths[root] = 1;
    for (std::vector<Visit> path{{root, 0, 1}}; !path.empty();) {
      Visit& visit = path.back();
      if (visit.next < nodes_[visit.node].links.size()) {
        const size_t link = nodes_[visit.node].links[visit.next++];
        if (is_followed[link]) continue;
        is_followed[link] = true;
        pending.push_back(link);
        const size_t far = links_[link].far_from(visit.node);
        if (depths[far] > 0) {
          visit.highest = std::min(visit.highest, depths[far]);
        } else {
          depths[far] = path.size() + 1;
          path.push_back({far, pending.size() - 1, depths[far]});
        }
        continue;
      }
      const Visit done = visit;
      path.pop_back();
      if (done.highest < path.size()) {
        path.back().highest = std::min(path.back().highest, done.highest);
        continue;
      }
      if (pending.size() > done.first + 1)
        groups.emplace_back(pending.begin() + static_cast<std::ptrdiff_t>(done.first),
                            pending.end());
      pending.resize(done.first);
    }
  }
  return groups;
}

// To turn the same way at every node is to go round one face. The outside has the largest area.
std::vector<EdgeNetwork::Step> EdgeNetwork::path_round(const std::vector<size_t>& group) const {
  std::map<size_t, std::vector<std::pair<double, size_t>>> fans;
  for (const size_t link : group) {
    for (const size_t node : links_[link].ends) {
      const Curve curve = curve_of(edge_along({link, node}));
      fans[node].emplace_back(angle_of(curve.at(0.01) - curve.from), link);
    }
  }
  std::map<Step, Step> next;
  for (auto& [node, fan] : fans) {
    std::ranges::sort(fan);
    for (size_t i = 0; i < fan.size(); ++i)
      next[{fan[i].second, links_[fan[i].second].far_from(node)}] = {
          fan[(i + 1) % fan.size()].second, node};
  }
  std::vector<Step> outside;
  double largest = -1;
  while (!next.empty()) {
    std::vector<Step> face;
    Chain curves;
    for (Step step = next.begin()->first; next.contains(step); step = next.extract(step).mapped()) {
      face.push_back(step);
      curves.push_back(curve_of(edge_along(step)));
    }
    if (const double area = std::abs(area_of(curves)); area > (1 + 1e-6) * largest) {
      largest = area;
      outside = std::move(face);
    }
  }
  return outside;
}

Figure EdgeNetwork::take_loop(const std::vector<size_t>& group) {
  Figure figure;
  figure.is_closed = true;
  for (const Step& step : path_round(group)) take(step, figure);
  std::map<size_t, int> meetings;
  for (const size_t index : group) {
    Link& link = links_[index];
    if (!link.taken) figure.inner.insert(figure.inner.end(), link.edges.begin(), link.edges.end());
    link.taken = true;
    figure.is_loaded = figure.is_loaded || link.style.edge == EdgeKind::load;
    figure.is_free = figure.is_free && link.style.edge == EdgeKind::free;
    for (const size_t node : link.ends) {
      nodes_[node].is_on_loop = true;
      if (++meetings[node] > 2 && figure.fault.empty()) figure.fault = fault_at(link, node, forks);
    }
  }
  return figure;
}

std::vector<Figure> EdgeNetwork::take_loops() {
  std::vector<std::vector<size_t>> groups = closed_groups();
  // In the order of the file.
  for (std::vector<size_t>& group : groups) std::ranges::sort(group);
  std::ranges::sort(groups);
  std::vector<Figure> loops;
  loops.reserve(groups.size());
  for (const std::vector<size_t>& group : groups) loops.push_back(take_loop(group));
  for (Node& node : nodes_)
    std::erase_if(node.links, [&](size_t link) { return links_[link].taken; });
  return loops;
}

size_t EdgeNetwork::narrowest_opening(std::vector<size_t> ends) const {
  ends.resize(std::min<size_t>(ends.size(), 100));
  return std::ranges::min(ends, {}, [&](size_t end) {
    double least = HUGE_VAL;
    for (const size_t other : ends) {
      if (other != end) least = std::min(least, norm(nodes_[other].at - nodes_[end].at));
    }
    return least;
  });
}

Figure EdgeNetwork::take_open_line(size_t start, bool is_gap) {
  Figure figure;
  std::vector<size_t> ends;
  // Depth first, so that a chain comes out in its order.
  for (std::vector<std::pair<size_t, size_t>> path{{start, 0}}; !path.empty();) {
    const size_t node = path.back().first;
    const std::vector<size_t>& links = nodes_[node].links;
    if ((is_gap ? links.size() > 2 : nodes_[node].is_on_loop) && figure.fault.empty())
      figure.fault = fault_at(links_[links.back()], node, forks);
    if (path.back().second == links.size()) {
      if (links.size() == 1) ends.push_back(node);
      path.pop_back();
    } else if (const size_t link = links[path.back().second++]; !links_[link].taken) {
      take({link, node}, figure);
      path.emplace_back(links_[link].far_from(node), 0);
    }
  }
  std::ranges::sort(ends);
  for (const size_t end : ends) figure.ends.push_back(nodes_[end].at);
  if (!is_gap && figure.fault.empty()) {
    const size_t end = narrowest_opening(ends);
    figure.fault = fault_at(links_[nodes_[end].links[0]], end,
                            "the outline is open: no other edge meets this one at");
  }
  if (const Point end = figure.curves.back().to; end != figure.curves.front().from) {
    figure.corners.push_back(figure.corners.back());
    figure.corners.back().x = end.x;
    figure.corners.back().y = end.y;
  }
  return figure;
}

std::vector<Figure> EdgeNetwork::take_open_lines(bool are_gaps) {
  std::vector<Figure> figures;
  // A chain that has ends is followed from one of them.
  for (const bool from_ends : {true, false}) {
    for (size_t node = 0; node < nodes_.size(); ++node) {
      const std::vector<size_t>& links = nodes_[node].links;
      if (!links.empty() && !links_[links[0]].taken && (links.size() == 1 || !from_ends))
        figures.push_back(take_open_line(node, are_gaps));
    }
  }
  return figures;
}

}  // namespace weldcrack::mesh
