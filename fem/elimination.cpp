#include "fem/elimination.hpp"

#include <camd.h>

#include <algorithm>
#include <new>
#include <numeric>
#include <utility>

namespace weldcrack::fem {
namespace {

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

/// The corners that are not last, in an order that keeps the fronts small.
std::vector<int> ordered_corners(const Connectivity& body, const Lists& elements_at,
                                 const std::vector<bool>& is_last) {
  std::vector<int> corners;
  std::vector<int> index(elements_at.size(), -1);
  std::vector<int> set;
  for (int node = 0; node < elements_at.size(); ++node) {
    if (!body.is_corner[node]) continue;
    index[node] = static_cast<int>(corners.size());
    corners.push_back(node);
    set.push_back(is_last[node] ? 1 : 0);
  }
  Lists graph;
  std::vector<int> seen_from(elements_at.size(), -1);
  for (const int corner : corners) {
    for (const int element : elements_at[corner]) {
      for (const int node : body.elements[element]) {
        if (index[node] >= 0 && std::exchange(seen_from[node], corner) != corner)
          graph.items.push_back(index[node]);
      }
    }
    graph.close();
  }
  // The graph is symmetric, so this only sorts its lists, as CAMD wants them.
  graph = transposed(graph, graph.size());
  std::vector<int> order(corners.size());
  if (camd_order(graph.size(), graph.starts.data(), graph.items.data(), order.data(), nullptr,
                 nullptr, set.data()) < CAMD_OK)
    throw std::bad_alloc();
  for (int& entry : order) entry = corners[entry];
  std::erase_if(order, [&](int node) { return is_last[node]; });
  return order;
}

struct Patch {
  std::vector<int> elements;  ///< Those that none of its children holds.
  std::vector<int> children;
  std::vector<int> pivots;
  std::vector<std::pair<int, int>> kept;  ///< Each node, with how many of its elements are within.
};

/// Grows the tree of patches, by joining all that meet at each corner in turn.
class Joiner {
 public:
  Joiner(const Connectivity& body, const Lists& elements_at, const std::vector<bool>& is_last)
      : body_(body),
        elements_at_(elements_at),
        is_last_(is_last),
        patch_of_(body.elements.size(), -1),
        within_(elements_at.size()) {}

  void join_at(int corner) {
    Patch patch;
    for (const int element : elements_at_[corner]) take(element, patch);
    if (patch.elements.empty() && patch.children.size() <= 1) return;
    finish(patch);
    absorb_children(patch);
    add(std::move(patch));
  }

  /// The tree, whose last patch is its root.
  std::vector<Patch> with_root() && {
    // Patches that share no corner may still share another node.
    for (const int child : all_patches().children) {
      for (const auto& [node, elements] : std::vector(patches_[child].kept)) {
        if (!is_last_[node]) join_at(node);
      }
    }
    Patch root = all_patches();
    root.pivots = body_.last;
    add(std::move(root));
    return std::move(patches_);
  }

 private:
  Patch all_patches() {
    Patch all;
    for (int element = 0; element < body_.elements.size(); ++element) take(element, all);
    return all;
  }

  void take(int element, Patch& patch) {
    int holder = patch_of_[element];
    if (holder < 0) {
      if (patch.elements.empty() || patch.elements.back() != element)
        patch.elements.push_back(element);
      return;
    }
    while (taken_by_[holder] != holder) holder = taken_by_[holder] = taken_by_[taken_by_[holder]];
    if (std::ranges::count(patch.children, holder) == 0) patch.children.push_back(holder);
  }

  void finish(Patch& patch) {
    touched_.clear();
    const auto count = [&](int node, int elements) {
      if (within_[node] == 0) touched_.push_back(node);
      within_[node] += elements;
    };
    for (const int element : patch.elements) {
      for (const int node : body_.elements[element]) count(node, 1);
      patch_of_[element] = static_cast<int>(patches_.size());
    }
    for (const int child : patch.children) {
      for (const auto& [node, elements] : patches_[child].kept) count(node, elements);
      taken_by_[child] = static_cast<int>(patches_.size());
    }
    patch.kept.reserve(touched_.size());
    for (const int node : touched_) {
      const int elements = std::exchange(within_[node], 0);
      if (elements == std::ssize(elements_at_[node]) && !is_last_[node]) {
        patch.pivots.push_back(node);
      } else {
        patch.kept.emplace_back(node, elements);
      }
    }
  }

  /// A child joins its parent's front if the zeros that this adds cost less than handing it on.
  /// The two costs were weighed by the benchmark.
  void absorb_children(Patch& patch) {
    for (const int index : std::exchange(patch.children, {})) {
      Patch& child = patches_[index];
      const auto square = [](size_t n) { return static_cast<double>(n * n); };
      const size_t rows = patch.pivots.size() + patch.kept.size();
      const double wasted = static_cast<double>(child.pivots.size()) *
                            (square(rows + child.pivots.size() / 2) -
                             square(child.kept.size() + child.pivots.size() / 2));
      if (wasted > 8 * square(child.kept.size()) + 1000) {
        patch.children.push_back(index);
        continue;
      }
      for (const auto list : {&Patch::elements, &Patch::children, &Patch::pivots})
        (patch.*list).insert((patch.*list).end(), (child.*list).begin(), (child.*list).end());
      child = {};
    }
  }

  void add(Patch patch) {
    taken_by_.push_back(static_cast<int>(patches_.size()));
    patches_.push_back(std::move(patch));
  }

  const Connectivity& body_;
  const Lists& elements_at_;
  const std::vector<bool>& is_last_;
  std::vector<Patch> patches_;
  std::vector<int> taken_by_;  ///< Leads from each patch to the largest that holds it.
  std::vector<int> patch_of_;  ///< The first that took each element.
  std::vector<int> within_;
  std::vector<int> touched_;
};

/// Each after all of its descendants, which stand together.
std::vector<int> children_first(const std::vector<Patch>& patches) {
  std::vector<int> order;
  for (std::vector pending{static_cast<int>(patches.size()) - 1}; !pending.empty();) {
    order.push_back(pending.back());
    pending.pop_back();
    std::ranges::copy(patches[order.back()].children, std::back_inserter(pending));
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace

Elimination::Elimination(const Connectivity& body)
    : place(body.is_corner.size(), -1), element_rows(body.elements) {
  const Lists elements_at = transposed(body.elements, static_cast<int>(place.size()));
  std::vector<bool> is_last(place.size());
  for (const int node : body.last) is_last[node] = true;
  Joiner joiner(body, elements_at, is_last);
  for (const int corner : ordered_corners(body, elements_at, is_last)) joiner.join_at(corner);
  const std::vector<Patch> patches = std::move(joiner).with_root();
  const std::vector<int> order = children_first(patches);

  int placed = 0;
  for (const int index : order) {
    const Patch& patch = patches[index];
    fronts.push_back(
        {placed, static_cast<int>(patch.pivots.size()), static_cast<int>(patch.children.size())});
    for (const int node : patch.pivots) place[node] = placed++;
  }
  for (const int index : order) {
    for (const auto& [node, count] : patches[index].kept) kept.items.push_back(place[node]);
    std::sort(kept.items.begin() + kept.starts.back(), kept.items.end());
    kept.close();
    std::ranges::copy(patches[index].elements, std::back_inserter(front_elements.items));
    front_elements.close();
  }

  kept_rows = kept;
  std::vector<int> row_of(placed);
  std::vector<int> waiting;
  for (int f = 0; f < kept.size(); ++f) {
    const Front& front = fronts[f];
    std::iota(row_of.begin() + front.first, row_of.begin() + front.first + front.pivots, 0);
    int row = front.pivots;
    for (const int at : kept[f]) row_of[at] = row++;
    for (int child = 0; child < front.children; ++child, waiting.pop_back()) {
      for (int i = kept.starts[waiting.back()]; i < kept.starts[waiting.back() + 1]; ++i)
        kept_rows.items[i] = row_of[kept.items[i]];
    }
    waiting.push_back(f);
    for (const int element : front_elements[f]) {
      for (int i = element_rows.starts[element]; i < element_rows.starts[element + 1]; ++i)
        element_rows.items[i] = row_of[place[element_rows.items[i]]];
    }
  }
}

}  // namespace weldcrack::fem
