#include "sif/elliptic/crack_grid.hpp"

#include <cstring>
#include <span>

#include "core/lagrange.hpp"
#include "core/wide_vectors.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::sif {
namespace {

constexpr int stencil = 4;
constexpr double widest_row_step = 0.55;
/// A buried crack keeps clear of the toe, where Y changes the fastest.
constexpr double widest_buried_step = 0.7;
constexpr double column_step = 0.4;
/// The first column lies just past a/c = 2, and the last past any crack that has not joined.
constexpr int least_column = -2;
constexpr int most_column = 22;
constexpr int columns = most_column - least_column + 1;
constexpr int layers_each_way = 8;

double layer_step() { return std::log(most_pitch_ratio) / layers_each_way; }

using StencilWeights = std::array<double, stencil>;
using FourValues [[gnu::vector_size(4 * sizeof(double))]] = double;

/// Adds the weighted values of the stencil that starts at the node `first`. If one of its nodes is
/// not solved yet, it adds nothing and returns false.
WELDCRACK_WIDE_VECTORS bool add_if_solved(const std::atomic<const double*>* first, double weight,
                                          const StencilWeights& down, const StencilWeights& along,
                                          std::span<double> sum) {
  std::array<std::array<const double*, stencil>, stencil> nodes;
  for (int i = 0; i < stencil; ++i) {
    for (int j = 0; j < stencil; ++j) {
      nodes[i][j] = first[i * columns + j];
      if (nodes[i][j] == nullptr) return false;
    }
  }
  // `Block` is one value or a vector of them.
  const auto add = [&]<class Block> [[gnu::always_inline]] (size_t at) {
    Block total;
    std::memcpy(&total, &sum[at], sizeof total);
    for (int i = 0; i < stencil; ++i) {
      Block row{};
      for (int j = 0; j < stencil; ++j) {
        Block values;
        std::memcpy(&values, nodes[i][j] + at, sizeof values);
        row += along[j] * values;
      }
      total += weight * down[i] * row;
    }
    std::memcpy(&sum[at], &total, sizeof total);
  };
  size_t at = 0;
  for (; at + 4 <= sum.size(); at += 4) add.operator()<FourValues>(at);
  for (; at < sum.size(); ++at) add.operator()<double>(at);
  return true;
}

/// Replaces each x by scale · sinh x. Unlike a call of the library's, this is vectorised. It is
/// good to 13 digits up to |x| = 12, where Y is 80,000.
WELDCRACK_WIDE_VECTORS void scaled_sinh(std::span<double> values, double scale) {
  for (double& x : values) {
    // Taylor's series gives exp(|x|/32) − 1, and each squaring doubles the argument.
    const double small = std::abs(x) / 32;
    double series = 1;
    double factorial = 1;
#pragma GCC unroll 12
    for (int n = 12; n > 1; --n) {
      factorial *= n;
      series = series * small + factorial;
    }
    double rise = series * small * (1 / factorial);
#pragma GCC unroll 5
    for (int i = 0; i < 5; ++i) rise *= 2 + rise;
    x = scale / 2 * std::copysign(rise + rise / (1 + rise), x);
  }
}

}  // namespace

void asinh_y_to_k(Eigen::Ref<Eigen::ArrayXd> values, double depth) {
  scaled_sinh({values.data(), static_cast<size_t>(values.size())}, root_pi(depth));
}

CrackRange grid_range(const mesh::Outline& outline, double least_depth) {
  const double deepest = deepest_surface_crack(outline);
  return {least_depth, deepest, least_depth * std::exp(least_column * column_step),
          deepest / least_aspect};
}

CrackGrid CrackGrid::surface(const mesh::Outline& outline, double least_depth, double pitch,
                             Solve solve) {
  const double reach = mesh::path_reach(outline);
  return {false,
          reach,
          stretched(least_depth, reach),
          stretched(deepest_surface_crack(outline), reach),
          pitch,
          std::move(solve)};
}

CrackGrid CrackGrid::buried(const mesh::Outline& outline, double pitch, Solve solve) {
  return {true,  buried_reach(outline), std::log(least_a_over_w), -std::log(least_ligament_over_a),
          pitch, std::move(solve)};
}

CrackGrid::CrackGrid(bool buried, double reach, double first_row, double last_row, double pitch,
                     Solve solve)
    : solve_(std::move(solve)),
      buried_(buried),
      pitch_(pitch),
      reach_(reach),
      first_row_(first_row),
      last_row_(std::max(stencil - 1, static_cast<int>(std::ceil(
                                          (last_row - first_row) /
                                          (buried ? widest_buried_step : widest_row_step))))),
      row_step_((last_row - first_row) / last_row_),
      levels_(buried ? last_row_ + 1 : 1),
      most_layer_(std::isinf(pitch) ? 0 : layers_each_way),
      nodes_((2 * most_layer_ + 1) * levels_ * (last_row_ + 1) * columns) {}

Ellipse CrackGrid::crack_at(const Node& node) const {
  const double row = first_row_ + node.row * row_step_;
  Ellipse crack{unstretched(row, reach_), 0, pitch_ * std::exp(node.layer * layer_step())};
  if (buried_) {
    // The ligaments are counted from the margins, so that every node lies on the mesh.
    const double margin = buried_margin * reach_;
    const double near = std::exp(-row);
    crack.depth =
        (reach_ - 2 * margin) / (2 + near + std::exp(-first_row_ - node.level * row_step_));
    crack.centre = margin + (near + 1) * crack.depth;
  }
  crack.half_length = 1 / (std::exp(-node.column * column_step) / crack.depth + 2 / crack.pitch);
  return crack;
}

std::atomic<const double*>& CrackGrid::values_of(const Node& node) const {
  const int sheet = (node.layer + most_layer_) * levels_ + node.level;
  return nodes_[(sheet * (last_row_ + 1) + node.row) * columns + node.column - least_column];
}

void CrackGrid::solve_stencil(const Node& first) const {
  const std::scoped_lock lock(turn_);
  // Cores that the stencil would leave idle solve the deeper cracks that are likely to come next.
  std::vector<Node> missing;
  for (int row = first.row;
       row < first.row + stencil || (row <= last_row_ && missing.size() < usable_threads());
       ++row) {
    for (int column = first.column; column < first.column + stencil; ++column) {
      const Node node{first.layer, first.level, row, column};
      if (values_of(node) == nullptr) missing.push_back(node);
    }
  }
  std::vector<Eigen::ArrayXd> values(missing.size());
  parallel_for(missing.size(), [&](size_t i) { values[i] = solve_(crack_at(missing[i])); });
  for (size_t i = 0; i < missing.size(); ++i)
    values_of(missing[i]) = solved_.emplace_back(std::move(values[i])).data();
  if (!buried_) show_progress("crack depths", first.row + stencil, last_row_ + 1);
}

void CrackGrid::add_stencil(const Node& first, double weight, const std::array<double, 4>& down,
                            const std::array<double, 4>& along,
                            Eigen::Ref<Eigen::ArrayXd>& sum) const {
  const std::span values(sum.data(), static_cast<size_t>(sum.size()));
  while (!add_if_solved(&values_of(first), weight, down, along, values)) solve_stencil(first);
}

// Each step of a growing crack waits for this. Multiplying by a reciprocal keeps the slow divisions
// out of that wait.
void CrackGrid::add_values_at(const Ellipse& crack, Eigen::Ref<Eigen::ArrayXd> sum) const {
  const double slenderness =
      std::log(crack.half_length / (crack.depth * (1 - 2 / crack.pitch * crack.half_length)));
  const Lagrange<stencil> along(
      std::clamp<double>(slenderness * (1 / column_step), least_column, most_column), least_column,
      most_column);
  const auto rows_at = [&](double place) {
    return Lagrange<stencil>((place - first_row_) * (1 / row_step_), 0, last_row_);
  };
  const auto rows_for = [&](double ligament) {
    // An integrator's trial steps run past the least ligament.
    return rows_at(-std::log(
        std::max((ligament - buried_margin * reach_) / crack.depth, least_ligament_over_a / 2)));
  };
  const auto down = buried_ ? rows_for(crack.near_tip()) : rows_at(stretched(crack.depth, reach_));
  const auto add_layer = [&](int layer, double weight) {
    if (!buried_) {
      add_stencil({layer, 0, down.first, along.first}, weight, down.weight, along.weight, sum);
      return;
    }
    const auto levels = rows_for(reach_ - crack.far_tip());
    for (int i = 0; i < stencil; ++i)
      add_stencil({layer, levels.first + i, down.first, along.first}, weight * levels.weight[i],
                  down.weight, along.weight, sum);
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
