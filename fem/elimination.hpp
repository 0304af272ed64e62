#pragma once

#include <span>
#include <vector>

/// The plan of a multifrontal factorisation (Duff and Reid, 1983), made from the elements alone.
///
/// Patches of elements are joined into ever larger ones. A node whose elements all lie in one patch
/// is eliminated there, and what is left of the patch acts as one element in the next. The dense
/// matrix of a patch is its front.
namespace weldcrack::fem {

/// Lists of integers, end to end.
struct Lists {
  std::vector<int> starts{0};
  std::vector<int> items;

  [[nodiscard]] int size() const { return static_cast<int>(starts.size()) - 1; }
  [[nodiscard]] std::span<const int> operator[](int list) const {
    return {items.data() + starts[list], items.data() + starts[list + 1]};
  }
  /// Ends the list that the latest items belong to.
  void close() { starts.push_back(static_cast<int>(items.size())); }
};

struct Connectivity {
  Lists elements;  ///< The nodes of each.
  /// For each node, whether it is a corner. Only these are ordered, which costs a fifth as much;
  /// the others go as soon as they can. Every element needs one that is not among the last.
  std::vector<bool> is_corner;
  std::vector<int> last = {};  ///< These nodes go last, in this order.
};

struct Elimination {
  explicit Elimination(const Connectivity& body);

  struct Front {
    int first;   ///< The place of the first node that it eliminates.
    int pivots;  ///< How many it eliminates.
    /// Its children are the latest fronts that no other has taken.
    int children;
  };

  std::vector<int> place;  ///< Of each node, in the order of elimination.
  /// Children come before their parent. The last eliminates just the `last` nodes.
  std::vector<Front> fronts;
  Lists kept;       ///< For each front, the rising places of the nodes that it hands on.
  Lists kept_rows;  ///< The rows of those in its parent.
  Lists front_elements;
  Lists element_rows;  ///< For each element, the rows of its nodes in its front.
};

}  // namespace weldcrack::fem
