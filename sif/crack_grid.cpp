#include "sif/crack_grid.hpp"

#include "core/lagrange.hpp"

namespace weldcrack::sif {
namespace {

constexpr int stencil = 4;
constexpr double widest_row_step = 0.55;
constexpr double column_step = 0.4;
/// The first column lies just past a/c = 2, and the last past any crack that has not joined.
constexpr int least_column = -2;
constexpr int most_column = 22;
constexpr int columns = most_column - least_column + 1;
constexpr int layers_each_way = 8;

double layer_step() { return std::log(most_pitch_ratio) / layers_each_way; }

}  // namespace

CrackRange grid_range(const mesh::Outline& outline, double least_depth) {
  const double deepest = deepest_surface_crack(outline);
  return {least_depth, deepest, least_depth * std::exp(least_column * column_step),
          deepest / least_aspect};
}

CrackGrid::CrackGrid(const mesh::Outline& outline, double least_depth, double pitch, Solve solve)
    : solve_(std::move(solve)),
      pitch_(pitch),
      reach_(mesh::path_reach(outline)),
      first_row_(stretched(least_depth, reach_)),
      most_layer_(std::isinf(pitch) ? 0 : layers_each_way) {
  const double span = stretched(deepest_surface_crack(outline), reach_) - first_row_;
  last_row_ = std::max(stencil - 1, static_cast<int>(std::ceil(span / widest_row_step)));
  row_step_ = span / last_row_;
  nodes_ = decltype(nodes_)((2 * most_layer_ + 1) * (last_row_ + 1) * columns);
}

Ellipse CrackGrid::crack_at(const Node& node) const {
  const double depth = unstretched(first_row_ + node.row * row_step_, reach_);
  const double pitch = pitch_ * std::exp(node.layer * layer_step());
  return {depth, 1 / (std::exp(-node.column * column_step) / depth + 2 / pitch), pitch};
}

std::atomic<const double*>& CrackGrid::values_of(const Node& node) const {
  return nodes_[((node.layer + most_layer_) * (last_row_ + 1) + node.row) * columns + node.column -
                least_column];
}

void CrackGrid::solve_stencil(const Node& first) const {
  const std::scoped_lock lock(turn_);
  // Cores that the stencil would leave idle solve the deeper cracks that are likely to come next.
  std::vector<Node> missing;
  for (int row = first.row;
       row < first.row + stencil || (row <= last_row_ && missing.size() < usable_threads());
       ++row) {
    for (int column = first.column; column < first.column + stencil; ++column) {
      const Node node{first.layer, row, column};
      if (values_of(node) == nullptr) missing.push_back(node);
    }
  }
  std::vector<Eigen::ArrayXd> values(missing.size());
  parallel_for(missing.size(), [&](size_t i) { values[i] = solve_(crack_at(missing[i])); });
  for (size_t i = 0; i < missing.size(); ++i)
    values_of(missing[i]) = solved_.emplace_back(std::move(values[i])).data();
  show_progress("crack depths", first.row + stencil, last_row_ + 1);
}

void CrackGrid::add_values_at(const Ellipse& crack, Eigen::Ref<Eigen::ArrayXd> sum) const {
  const double slenderness =
      std::log(crack.half_length / crack.depth / (1 - 2 * crack.half_length / crack.pitch));
  const Lagrange<stencil> down((stretched(crack.depth, reach_) - first_row_) / row_step_, 0,
                               last_row_);
  const Lagrange<stencil> along(std::max<double>(slenderness / column_step, least_column),
                                least_column, most_column);
  const auto add_layer = [&](int layer, double weight) {
    for (int i = 0; i < stencil; ++i) {
      for (int j = 0; j < stencil; ++j) {
        const auto& values = values_of({layer, down.first + i, along.first + j});
        if (values == nullptr) solve_stencil({layer, down.first, along.first});
        sum += weight * down.weight[i] * along.weight[j] *
               Eigen::ArrayXd::Map(values.load(), sum.size());
      }
    }
  };
  if (crack.pitch == pitch_) {
    add_layer(0, 1);
    return;
  }
  const Lagrange<2> layers(std::log(crack.pitch / pitch_) / layer_step(), -most_layer_,
                           most_layer_);
  for (int i = 0; i < 2; ++i) add_layer(layers.first + i, layers.weight[i]);
}

}  // namespace weldcrack::sif
