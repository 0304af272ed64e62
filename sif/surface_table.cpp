#include "sif/surface_table.hpp"

#include "core/lagrange.hpp"
#include "core/parallel.hpp"

namespace weldcrack::sif {
namespace {

constexpr int stencil = 4;
constexpr double widest_row_step = 0.55;
constexpr double column_step = 0.4;
/// The first column lies just past a/c = 2.
constexpr int least_column = -2;
constexpr int most_column = 100;

}  // namespace

SurfaceSection table_section(const Model& model, const EndLoad& load, double least_depth,
                             bool fine) {
  const double deepest = deepest_surface_crack(model.outline);
  return {model,
          load,
          {least_depth, deepest, least_depth * std::exp(least_column * column_step),
           deepest / least_aspect},
          fine ? Resolution::fine : Resolution::table};
}

SurfaceTable::SurfaceTable(std::shared_ptr<const SurfaceSection> section, double least_depth,
                           double pitch)
    : section_(std::move(section)),
      pitch_(pitch),
      reach_(mesh::path_reach(section_->model().outline)),
      first_row_(stretched(least_depth)) {
  const double span = stretched(deepest_surface_crack(section_->model().outline)) - first_row_;
  last_row_ = std::max(stencil - 1, static_cast<int>(std::ceil(span / widest_row_step)));
  row_step_ = span / last_row_;
}

double SurfaceTable::stretched(double depth) const { return std::log(depth / (reach_ - depth)); }

SurfaceTable::Values SurfaceTable::solve(const Node& node) const {
  const double depth = reach_ / (1 + std::exp(-first_row_ - node.first * row_step_));
  const double half_length = 1 / (std::exp(-node.second * column_step) / depth + 2 / pitch_);
  const auto [full, lower] =
      section_->open({depth, half_length, pitch_}, {}, compliance::Means::lengthening);
  const compliance::FrontK deepest = full.k_at(std::numbers::pi / 2);
  const double mean = full.lengthening_k();
  const double change =
      std::max(std::abs(deepest.opening - lower.k_at(std::numbers::pi / 2).opening),
               std::abs(mean - lower.lengthening_k()));
  const auto stored = [&](double k) { return std::asinh(k / root_pi(depth)); };
  return {stored(deepest.opening), stored(deepest.sliding), stored(mean),
          change / std::max(std::abs(deepest.equivalent), std::abs(mean))};
}

void SurfaceTable::solve_near(int first_row, int first_column) const {
  // Cores that the stencil would leave idle solve the deeper cracks that are likely to come next.
  std::vector<Node> missing;
  for (int row = first_row;
       row < first_row + stencil || (row <= last_row_ && missing.size() < usable_threads());
       ++row) {
    for (int column = first_column; column < first_column + stencil; ++column) {
      if (!known_->nodes.contains({row, column})) missing.emplace_back(row, column);
    }
  }
  std::vector<Values> values(missing.size());
  parallel_for(missing.size(), [&](size_t i) { values[i] = solve(missing[i]); });
  for (size_t i = 0; i < missing.size(); ++i) known_->nodes[missing[i]] = values[i];
  show_progress("crack depths", first_row + stencil, last_row_ + 1);
}

SurfaceTable::Entry SurfaceTable::at(double depth, double half_length) const {
  const double slenderness = std::log(half_length / depth / (1 - 2 * half_length / pitch_));
  const Lagrange<stencil> rows((stretched(depth) - first_row_) / row_step_, 0, last_row_);
  const Lagrange<stencil> columns(std::max<double>(slenderness / column_step, least_column),
                                  least_column, most_column);
  Values sum = Values::Zero();
  const std::scoped_lock lock(known_->turn);
  for (int i = 0; i < stencil; ++i) {
    for (int j = 0; j < stencil; ++j) {
      const Node node{rows.first + i, columns.first + j};
      if (!known_->nodes.contains(node)) solve_near(rows.first, columns.first);
      sum += rows.weight[i] * columns.weight[j] * known_->nodes.at(node);
    }
  }
  const Eigen::Array3d k = sum.head<3>().sinh() * root_pi(depth);
  // Sliding alone grows no crack, so its part fades out as the faces shut.
  const double opening = std::max(k[0], 0.0);
  return {std::hypot(opening, std::min(std::abs(k[1]), 3 * opening)), std::max(k[2], 0.0), sum[3]};
}

}  // namespace weldcrack::sif
