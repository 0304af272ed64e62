#include "mesh/edge_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

namespace weldcrack::mesh {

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
  return fmt::format("{}: {} ({:.6g}, {:.6g})", link.style.place, cause, nodes_[node].at.x,
                     nodes_[node].at.y);
}

void EdgeNetwork::add(const LooseEdge& edge) {
  Link link{{node_at(edge.from), node_at(edge.to)}, edge.style};
  if (link.ends[0] == link.ends[1]) return;
  // Where many edges meet, the figure forks whether or not some of them are the same.
  for (const size_t other : nodes_[link.ends[0]].links | std::views::take(16)) {
    Link& known = links_[other];
    const bool forward = known.ends == link.ends;
    if (known.far_from(link.ends[0]) != link.ends[1] ||
        std::abs(known.style.radius - link.style.radius) > 1e-3 * link.style.radius ||
        (link.style.radius != 0 && (known.style.clockwise == link.style.clockwise) != forward))
      continue;
    if (link.style.edge == EdgeKind::free) return;
    link.fault = known.fault;
    if (known.style.edge != EdgeKind::free &&
        (known.style.edge != link.style.edge || known.style.traction != link.style.traction))
      link.fault = fault_at(link, link.ends[0],
                            "this edge is drawn twice, with two supports or loads, from");
    known = link;
    return;
  }
  for (const size_t end : link.ends) nodes_[end].links.push_back(links_.size());
  links_.push_back(std::move(link));
}

void EdgeNetwork::take(Link& link, size_t node, Figure& figure) {
  link.taken = true;
  Corner& corner = figure.corners.emplace_back(link.style);
  corner.x = nodes_[node].at.x;
  corner.y = nodes_[node].at.y;
  if (link.ends[0] != node) corner.clockwise = link.style.clockwise == false;
  figure.curves.push_back(curve_of({nodes_[node].at, nodes_[link.far_from(node)].at, corner}));
  if (figure.place.empty()) figure.place = corner.place;
  if (figure.fault.empty()) figure.fault = link.fault;
  figure.is_loaded = figure.is_loaded || corner.edge == EdgeKind::load;
  figure.is_free = figure.is_free && corner.edge == EdgeKind::free;
}

std::vector<Figure> EdgeNetwork::take_stray_lines() {
  std::vector<Figure> lines;
  for (Link& link : links_) {
    const auto [fewer, more] =
        std::minmax({nodes_[link.ends[0]].links.size(), nodes_[link.ends[1]].links.size()});
    if (fewer == 1 && more != 2 && link.style.edge == EdgeKind::free && link.style.radius == 0)
      take(link, link.ends[0], lines.emplace_back());
  }
  for (Node& node : nodes_)
    std::erase_if(node.links, [&](size_t link) { return links_[link].taken; });
  return lines;
}

Figure EdgeNetwork::take_figure(size_t start, bool is_gap) {
  Figure figure;
  std::string fork;
  std::string open_end;
  // Depth first, so that a chain comes out in its order.
  for (std::vector<std::pair<size_t, size_t>> path{{start, 0}}; !path.empty();) {
    const size_t node = path.back().first;
    const std::vector<size_t>& links = nodes_[node].links;
    if (links.size() > 2 && fork.empty())
      fork =
          fault_at(links_[links.back()], node,
                   "more than two edges meet, so the outline forks; a support or a load must cover "
                   "whole edges. Look at");
    if (links.size() == 1 && !is_gap && open_end.empty())
      open_end =
          fault_at(links_[links[0]], node, "the outline is open: no other edge meets this one at");
    if (path.back().second == links.size()) {
      path.pop_back();
    } else if (Link& link = links_[links[path.back().second++]]; !link.taken) {
      take(link, node, figure);
      path.emplace_back(link.far_from(node), 0);
    }
  }
  if (figure.fault.empty()) figure.fault = fork.empty() ? open_end : fork;
  if (const Point end = figure.curves.back().to; end != figure.curves.front().from) {
    figure.corners.push_back(figure.corners.back());
    figure.corners.back().x = end.x;
    figure.corners.back().y = end.y;
  }
  return figure;
}

std::vector<Figure> EdgeNetwork::take_figures(bool are_gaps) {
  std::vector<Figure> figures;
  // A chain that has ends is followed from one of them.
  for (const bool from_ends : {true, false}) {
    for (size_t node = 0; node < nodes_.size(); ++node) {
      const std::vector<size_t>& links = nodes_[node].links;
      if (!links.empty() && !links_[links[0]].taken && (links.size() == 1 || !from_ends))
        figures.push_back(take_figure(node, are_gaps));
    }
  }
  return figures;
}

}  // namespace weldcrack::mesh
