#pragma once

#include <span>
#include <vector>

namespace weldcrack::fem {

/// Lists of integers, stored end to end. This is also the layout of a sparse matrix's columns.
struct Lists {
  std::vector<int> starts{0};
  std::vector<int> items;

  [[nodiscard]] int size() const { return static_cast<int>(starts.size()) - 1; }
  [[nodiscard]] std::span<const int> operator[](int list) const {
    return {items.data() + starts[list], items.data() + starts[list + 1]};
  }
  /// Ends the list that the latest items belong to.
  void close() { starts.push_back(static_cast<int>(items.size())); }

  bool operator==(const Lists&) const = default;
};

}  // namespace weldcrack::fem
