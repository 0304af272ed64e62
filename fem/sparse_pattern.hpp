#pragma once

#include <memory>
#include <vector>

#include "fem/cholmod_adapter.hpp"

namespace weldcrack::fem {

/// Which nodes each element joins.
struct Connectivity {
  Lists elements;  ///< The nodes of each, none of them twice.
  /// For each node, whether it is a corner. Only these are ordered, which costs a fifth as much.
  std::vector<bool> is_corner;
  std::vector<int> last = {};  ///< These nodes are eliminated last, in this order.

  bool operator==(const Connectivity&) const = default;
};

/// The entries of a sum of element matrices, ordered and analysed for factorising. It serves every
/// matrix of the same connectivity, and threads may share it.
///
/// A matrix is a vector of values, one for each entry of columns(). Only the lower triangle is
/// stored, and the whole of each node's block on the diagonal.
class SparsePattern {
 public:
  SparsePattern(Connectivity body, int per_node);

  [[nodiscard]] const Connectivity& body() const { return body_; }
  [[nodiscard]] const Lists& columns() const { return columns_; }
  [[nodiscard]] const SymbolicFactor& analysis() const { return *analysis_; }
  [[nodiscard]] int unknowns() const { return columns_.size(); }
  /// How many unknowns the last nodes have.
  [[nodiscard]] int last_unknowns() const { return per_node_ * std::ssize(body_.last); }
  /// The number of one of a node's unknowns, in the order of elimination.
  [[nodiscard]] int unknown(int node, int axis) const { return per_node_ * place_[node] + axis; }

  [[nodiscard]] std::vector<double> zeros() const {
    return std::vector<double>(columns_.items.size());
  }

  /// Adds an element's symmetric matrix to `values`. entry(i, r, j, c) gives the stiffness between
  /// axis r of the element's node i and axis c of its node j.
  template <int per_node, class Entry>
  void add(int element, const Entry& entry, std::vector<double>& values) const {
    const std::span<const int> nodes = body_.elements[element];
    const int* row_in_column = element_rows_[element].data();
    for (int j = 0; j < std::ssize(nodes); ++j) {
      const int* const starts = &columns_.starts[per_node * place_[nodes[j]]];
      for (int i = 0; i < std::ssize(nodes); ++i) {
        const int row = *row_in_column++;
        if (row < 0) continue;
        for (int c = 0; c < per_node; ++c) {
          for (int r = 0; r < per_node; ++r)
            values[starts[c] + per_node * row + r] += entry(i, r, j, c);
        }
      }
    }
  }

  /// The index in `values` of an unknown's entry on the diagonal.
  [[nodiscard]] int diagonal(int unknown) const {
    return columns_.starts[unknown] + unknown % per_node_;
  }

  /// Uncouples the `held` unknowns from all others. Each keeps its place, with 1 on the diagonal.
  void hold(const std::vector<int>& held, std::vector<double>& values) const;

 private:
  /// Numbers the nodes in this order, and returns the lower triangle of their graph.
  Lists lower_graph(const std::vector<int>& order, const Lists& elements_at);

  Connectivity body_;
  int per_node_;
  std::vector<int> place_;  ///< Of each node, in the order of elimination.
  Lists columns_;
  /// For each pair of an element's nodes, which of the second one's blocks the first one's is.
  /// It is −1 above the diagonal.
  Lists element_rows_;
  std::unique_ptr<const SymbolicFactor> analysis_;
};

}  // namespace weldcrack::fem
