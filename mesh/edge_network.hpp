#pragma once

#include <map>

#include "mesh/chains.hpp"
#include "mesh/loose_edges.hpp"

namespace weldcrack::mesh {

/// Edges of a drawing that hang together.
struct Figure {
  Chain curves;                 ///< In order, if it is one chain.
  std::vector<Corner> corners;  ///< The same, for a section.
  std::string place;            ///< Of its first edge in the file.
  std::string fault;            ///< Where it forks or is open; empty for a sound loop or gap.
  bool is_loaded = false;
  bool is_free = true;  ///< Without a load or a support.
};

/// The edges that meet at each place.
class EdgeNetwork {
 public:
  /// Ends within about `tolerance` of each other meet.
  explicit EdgeNetwork(double tolerance) : tolerance_(tolerance) {}

  void add(const LooseEdge& edge);
  /// Takes out each free straight line that stands alone, or sticks out from a corner.
  std::vector<Figure> take_stray_lines();
  /// Takes out all the rest. Only gaps may have ends.
  std::vector<Figure> take_figures(bool are_gaps);

 private:
  struct Link {
    std::array<size_t, 2> ends;
    Corner style;
    std::string fault = {};
    bool taken = false;

    [[nodiscard]] size_t far_from(size_t node) const { return ends[0] + ends[1] - node; }
  };
  struct Node {
    Point at;
    std::vector<size_t> links = {};
  };

  size_t node_at(Point p);
  [[nodiscard]] std::string fault_at(const Link& link, size_t node, std::string_view cause) const;
  /// Adds a link to a figure, as it runs from one of its ends.
  void take(Link& link, size_t node, Figure& figure);
  Figure take_figure(size_t start, bool is_gap);

  double tolerance_;
  std::map<std::pair<double, double>, size_t> cells_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
};

}  // namespace weldcrack::mesh
