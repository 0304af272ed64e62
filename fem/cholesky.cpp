#include "fem/cholesky.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "fem/dense_front.hpp"

namespace weldcrack::fem {
namespace {

/// The entries of a lower triangle's first columns.
size_t trapezoid(size_t columns, size_t rows) { return columns * (2 * rows - columns + 1) / 2; }

template <int n>
void add_element(const DenseFront& front, std::span<const int> rows, const double* matrix) {
  const size_t size = n * rows.size();
  for (size_t j = 0; j < rows.size(); ++j) {
    for (size_t i = 0; i < rows.size(); ++i) {
      if (rows[i] < rows[j]) continue;
      for (int c = 0; c < n; ++c) {
        for (int r = 0; r < n; ++r)
          front.column(n * rows[j] + c)[n * rows[i] + r] += matrix[(n * j + c) * size + n * i + r];
      }
    }
  }
}

template <int n>
void add_child(const DenseFront& front, std::span<const int> rows, const double* triangle) {
  for (size_t j = 0; j < rows.size(); ++j) {
    for (int c = 0; c < n; ++c) {
      double* const column = front.column(n * rows[j] + c);
      for (int r = c; r < n; ++r) column[n * rows[j] + r] += *triangle++;
      for (size_t i = j + 1; i < rows.size(); ++i, triangle += n) {
        std::array<double, n> sums;
        for (int r = 0; r < n; ++r) sums[r] = column[n * rows[i] + r] + triangle[r];
        std::ranges::copy(sums, column + n * rows[i]);
      }
    }
  }
}

}  // namespace

Cholesky::Cholesky(const Elimination& plan, int per_node, const ElementSource& source)
    : plan_(plan), per_node_(per_node), starts_{0} {
  for (int f = 0; f < plan.kept.size(); ++f)
    starts_.push_back(starts_.back() + trapezoid(pivots_of(f), size_of(f)));
  columns_ = std::make_unique_for_overwrite<double[]>(starts_.back() + lanes);
  if (per_node != 2 && per_node != 3) throw std::logic_error("a node has two or three unknowns");
  per_node == 2 ? factorise<2>(source) : factorise<3>(source);
}

template <int per_node>
void Cholesky::factorise(const ElementSource& source) {
  // What each front hands on waits on a stack, as a packed triangle.
  const auto handed_on = [&](int f) {
    return trapezoid(size_of(f) - pivots_of(f), size_of(f) - pivots_of(f));
  };
  std::vector<int> waiting;
  size_t height = 0;
  size_t most_height = 0;
  std::ptrdiff_t most_stride = lanes;
  for (int f = 0; f < plan_.kept.size(); ++f) {
    for (int child = 0; child < plan_.fronts[f].children; ++child, waiting.pop_back())
      height -= handed_on(waiting.back());
    waiting.push_back(f);
    most_height = std::max(most_height, height += handed_on(f));
    most_stride = std::max(most_stride, DenseFront::stride_for(size_of(f)));
  }
  const auto room =
      std::make_unique_for_overwrite<double[]>(most_stride * most_stride + most_height + lanes);
  double* top = room.get() + most_stride * most_stride;

  for (int f = 0; f < plan_.kept.size(); ++f) {
    const DenseFront front{room.get(), size_of(f)};
    front.clear();
    for (int child = 0; child < plan_.fronts[f].children; ++child, waiting.pop_back()) {
      top -= handed_on(waiting.back());
      add_child<per_node>(front, plan_.kept_rows[waiting.back()], top);
    }
    for (const int element : plan_.front_elements[f])
      add_element<per_node>(front, plan_.element_rows[element], source(element));
    if (!front.eliminate(pivots_of(f)))
      throw std::runtime_error("the stiffness is not positive definite: a part is free to move");
    front.pack(0, pivots_of(f), columns_.get() + starts_[f]);
    top = front.pack(pivots_of(f), front.size, top);
    waiting.push_back(f);
  }
}

std::vector<double> Cholesky::solve(std::vector<double> b, bool forwards) const {
  const size_t unknowns = per_node_ * plan_.place.size();
  const int fronts = plan_.kept.size();
  const int block = lanes * per_node_;
  const size_t sides = b.size() / unknowns;
  const auto place = [&](size_t side, size_t i) {
    return lanes * (side / lanes * unknowns + i) + side % lanes;
  };
  std::vector<double> x((sides + lanes - 1) / lanes * lanes * unknowns);
  for (size_t side = 0; side < sides; ++side) {
    for (size_t i = 0; i < unknowns; ++i) x[place(side, i)] = b[side * unknowns + i];
  }
  std::vector<double> local;
  for (int step = 0; step < fronts; ++step) {
    const int f = forwards ? step : fronts - 1 - step;
    const std::span<const int> kept = plan_.kept[f];
    local.resize(std::max<size_t>(local.size(), lanes * size_of(f)));
    // Every group of sides takes its turn while the front is in the cache.
    for (auto group = x.begin(); group != x.end(); group += lanes * unknowns) {
      const auto own = group + block * plan_.fronts[f].first;
      // A load on one edge reaches only the fronts between it and the root.
      if (forwards && std::all_of(own, own + lanes * pivots_of(f), std::logical_not())) continue;
      const auto rest = std::copy_n(own, lanes * pivots_of(f), local.begin());
      for (int i = 0; i < std::ssize(kept); ++i)
        std::copy_n(group + block * kept[i], block, rest + block * i);
      (forwards ? solve_forward : solve_backward)(columns_.get() + starts_[f], pivots_of(f),
                                                  size_of(f), local.data());
      std::copy(local.begin(), rest, own);
      for (int i = 0; forwards && i < std::ssize(kept); ++i)
        std::copy_n(rest + block * i, block, group + block * kept[i]);
    }
  }
  for (size_t side = 0; side < sides; ++side) {
    for (size_t i = 0; i < unknowns; ++i) b[side * unknowns + i] = x[place(side, i)];
  }
  return b;
}

double Cholesky::entry(int row, int column) const {
  const int root = plan_.kept.size() - 1;
  const int first = per_node_ * plan_.fronts[root].first;
  return columns_[starts_[root] + trapezoid(column - first, size_of(root)) + row - column];
}

}  // namespace weldcrack::fem
