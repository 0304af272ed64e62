#pragma once

#include <map>

#include "mesh/chains.hpp"
#include "mesh/loose_edges.hpp"

namespace weldcrack::mesh {

/// Edges of a drawing that hang together: a loop, or open lines.
struct Figure {
  Chain curves;                         ///< In order, unless they are open lines that branch.
  std::vector<Corner> corners;          ///< The same, for a section.
  std::vector<const LooseEdge*> edges;  ///< The same, with any that are drawn twice.
  std::vector<const LooseEdge*> inner;  ///< Further edges, which run across a loop and fork it.
  std::vector<Point> ends;              ///< None for a loop.
  std::string place;                    ///< Of its first edge in the file.
  std::string fault;                    ///< Where it forks or is open; empty if it is sound.
  bool is_closed = false;
  bool is_loaded = false;
  bool is_free = true;  ///< Without a load or a support, and no gap.
};

/// The edges that meet at each place. An edge that is drawn again, as a support over an outline is,
/// counts once.
class EdgeNetwork {
 public:
  /// Ends within about `tolerance` of each other meet.
  explicit EdgeNetwork(double tolerance) : tolerance_(tolerance) {}

  /// The edge must outlive the network and its figures.
  void add(const LooseEdge& edge);
  /// Takes out every edge that lies on a closed path. Loops that share only a point stay apart.
  /// Those that share an edge make one figure, which runs round them all.
  std::vector<Figure> take_loops();
  /// Takes out all the rest. Unless they are gaps, take_loops() comes first, and ends are a fault.
  std::vector<Figure> take_open_lines(bool are_gaps);

 private:
  struct Link {
    std::array<size_t, 2> ends;
    Corner style;
    std::vector<const LooseEdge*> edges;
    std::string fault = {};
    bool taken = false;

    [[nodiscard]] size_t far_from(size_t node) const { return ends[0] + ends[1] - node; }
  };
  struct Node {
    Point at;
    std::vector<size_t> links = {};
    bool is_on_loop = false;
  };
  /// A link, and the node from which it is followed.
  using Step = std::pair<size_t, size_t>;

  size_t node_at(Point p);
  [[nodiscard]] std::string fault_at(const Link& link, size_t node, std::string_view cause) const;
  [[nodiscard]] LooseEdge edge_along(Step step) const;
  void take(Step step, Figure& figure);
  /// The groups of links in which any two lie on one closed path: the biconnected components.
  [[nodiscard]] std::vector<std::vector<size_t>> closed_groups() const;
  /// The closed path round the outside of such a group.
  [[nodiscard]] std::vector<Step> path_round(const std::vector<size_t>& group) const;
  Figure take_loop(const std::vector<size_t>& group);
  Figure take_open_line(size_t start, bool is_gap);
  /// Of these loose ends, the one that comes nearest to another, and so was likeliest meant to
  /// meet.
  [[nodiscard]] size_t narrowest_opening(std::vector<size_t> ends) const;

  double tolerance_;
  std::map<std::pair<double, double>, size_t> cells_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
};

}  // namespace weldcrack::mesh
