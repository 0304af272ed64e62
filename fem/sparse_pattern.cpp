#include "fem/sparse_pattern.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "core/module.hpp"

namespace weldcrack::fem {
namespace {

const Cholmod& cholmod() {
  static const Cholmod* const adapter =
      module_function<decltype(weldcrack_cholmod)>("cholmod", "weldcrack_cholmod")();
  return *adapter;
}

/// For each of `count` integers, the lists that hold it.
Lists transposed(const Lists& lists, int count) {
  Lists result{std::vector<int>(count + 1), std::vector<int>(lists.items.size())};
  for (const int item : lists.items) ++result.starts[item + 1];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  std::vector<int> next = result.starts;
  for (int list = 0; list < lists.size(); ++list) {
    for (const int item : lists[list]) result.items[next[item]++] = list;
  }
  return result;
}

/// The corners, in an order that keeps the factor sparse. Any that are last come at the end.
std::vector<int> ordered_corners(const Connectivity& body, const Lists& elements_at,
                                 const std::vector<bool>& is_last) {
  std::vector<int> corners;
  std::vector<int> index(elements_at.size(), -1);
  std::vector<int> group;
  for (int node = 0; node < elements_at.size(); ++node) {
    if (!body.is_corner[node]) continue;
    index[node] = static_cast<int>(corners.size());
    corners.push_back(node);
    group.push_back(is_last[node] ? 1 : 0);
  }
  Lists graph;
  std::vector<int> seen_from(elements_at.size(), -1);
  for (const int corner : corners) {
    for (const int element : elements_at[corner]) {
      for (const int node : body.elements[element]) {
        if (index[node] > index[corner] && std::exchange(seen_from[node], corner) != corner)
          graph.items.push_back(index[node]);
      }
    }
    graph.close();
  }
  std::vector<int> order = cholmod().sparse_order(graph, std::move(group));
  for (int& entry : order) entry = corners[entry];
  return order;
}

/// Every node, in an order that keeps the factor sparse. Eliminating a corner couples all the nodes
/// of its elements. So a midside node whose elements all meet at that corner adds nothing if it
/// goes just before.
std::vector<int> ordered_nodes(const Connectivity& body, const Lists& elements_at) {
  std::vector<bool> is_placed(elements_at.size());
  for (const int node : body.last) is_placed[node] = true;
  std::vector<int> order;
  order.reserve(elements_at.size());
  const auto place = [&](int node) {
    if (!is_placed[node]) order.push_back(node);
    is_placed[node] = true;
  };
  std::vector<int> met_at(body.elements.size(), -1);
  for (const int corner : ordered_corners(body, elements_at, is_placed)) {
    for (const int element : elements_at[corner]) met_at[element] = corner;
    const auto meets_here = [&](int element) { return met_at[element] == corner; };
    for (const int element : elements_at[corner]) {
      for (const int node : body.elements[element]) {
        if (!is_placed[node] && !body.is_corner[node] &&
            std::ranges::all_of(elements_at[node], meets_here))
          place(node);
      }
    }
    place(corner);
  }
  for (int node = 0; node < elements_at.size(); ++node) place(node);
  order.insert(order.end(), body.last.begin(), body.last.end());
  return order;
}

}  // namespace

SparsePattern::SparsePattern(Connectivity body, int per_node)
    : body_(std::move(body)), per_node_(per_node), place_(body_.is_corner.size()) {
  const int nodes = static_cast<int>(place_.size());
  const Lists elements_at = transposed(body_.elements, nodes);
  const std::vector<int> first_order = ordered_nodes(body_, elements_at);
  const Lists graph = lower_graph(first_order, elements_at);
  analysis_ = cholmod().analyse(graph, per_node);

  // The analysis moves nodes, but never one past a neighbour, so the triangle stays the lower one.
  const std::span<const int> order = analysis_->order();
  for (int place = 0; place < nodes; ++place) place_[first_order[order[place]]] = place;
  for (int i = 1; i <= std::ssize(body_.last); ++i) {
    if (place_[body_.last.end()[-i]] != nodes - i)
      throw std::runtime_error("the crack's path cuts the mesh into separate parts");
  }
  columns_.starts.reserve(per_node * nodes + 1);
  columns_.items.resize(per_node * per_node * graph.items.size());
  int* row = columns_.items.data();
  for (const int column : order) {
    for (int axis = 0; axis < per_node; ++axis) {
      for (const int neighbour : graph[column]) {
        for (int i = 0; i < per_node; ++i) *row++ = unknown(first_order[neighbour], i);
      }
      columns_.starts.push_back(static_cast<int>(row - columns_.items.data()));
    }
  }
}

Lists SparsePattern::lower_graph(const std::vector<int>& order, const Lists& elements_at) {
  for (int place = 0; place < std::ssize(order); ++place) place_[order[place]] = place;
  for (int element = 0; element < body_.elements.size(); ++element) {
    const int count = static_cast<int>(body_.elements[element].size());
    element_rows_.starts.push_back(element_rows_.starts.back() + count * count);
  }
  element_rows_.items.assign(element_rows_.starts.back(), -1);

  Lists graph;
  std::vector<int> latest_entry(order.size(), -1);  // Of each row, in graph.items.
  for (int column = 0; column < std::ssize(order); ++column) {
    const int first = latest_entry[column] = graph.starts.back();
    graph.items.push_back(column);
    for (const int element : elements_at[order[column]]) {
      const std::span<const int> nodes = body_.elements[element];
      const auto j = std::ranges::find(nodes, order[column]) - nodes.begin();
      int* const rows = &element_rows_.items[element_rows_.starts[element] + j * nodes.size()];
      for (size_t i = 0; i < nodes.size(); ++i) {
        const int row = place_[nodes[i]];
        if (row < column) continue;
        if (latest_entry[row] < first) {
          latest_entry[row] = static_cast<int>(graph.items.size());
          graph.items.push_back(row);
        }
        rows[i] = latest_entry[row] - first;
      }
    }
    graph.close();
  }
  return graph;
}

void SparsePattern::hold(const std::vector<int>& held, std::vector<double>& values) const {
  std::vector<char> is_held(unknowns());
  for (const int unknown : held) is_held[unknown] = 1;
  for (size_t i = 0; i < values.size(); ++i) {
    if (is_held[columns_.items[i]] != 0) values[i] = 0;
  }
  for (const int unknown : held) {
    std::fill_n(&values[columns_.starts[unknown]], columns_[unknown].size(), 0);
    values[diagonal(unknown)] = 1;
  }
}

}  // namespace weldcrack::fem
