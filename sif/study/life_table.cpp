#include "sif/study/life_table.hpp"

#include "core/lagrange.hpp"

namespace weldcrack::assessment {
namespace {

constexpr double widest_log_size_step = 0.2;
/// In ln N. It is about the usual error of the quick integration that the table replaces.
constexpr double cell_tolerance = 3e-4;

}  // namespace

LifeTable::LifeTable(const std::vector<Range>& ranges, std::function<Outcome(const Sizes&)> grow)
    : grow_(std::move(grow)) {
  for (size_t i = 0; i < ranges.size(); ++i) {
    const double span = std::log(ranges[i].most / ranges[i].least);
    const int steps = std::max(3, static_cast<int>(std::ceil(span / widest_log_size_step)));
    axes_.at(i) = {ranges[i], steps, span / steps};
  }
  const size_t count = index_of(axes_[0].steps, axes_[1].steps) + 1;
  nodes_ = std::vector<Lazy<Node>>(count);
  is_confirmed_ = std::vector<Lazy<bool>>(count);
}

LifeTable::Position LifeTable::position_of(const Sizes& sizes) const {
  Position position{};
  for (size_t i = 0; i < axes_.size() && axes_[i].steps > 0; ++i)
    position[i] = std::log(sizes[i] / axes_[i].range.least) / axes_[i].step;
  return position;
}

size_t LifeTable::index_of(int row, int column) const {
  return static_cast<size_t>(row) * (axes_[1].steps + 1) + column;
}

LifeTable::Node LifeTable::grown_at(const Position& position) const {
  Sizes sizes;
  for (size_t i = 0; i < axes_.size(); ++i) {
    const auto [least, most] = axes_[i].range;
    sizes[i] = std::min(least * std::exp(position[i] * axes_[i].step), most);
  }
  try {
    Outcome outcome = grow_(sizes);
    return {std::log(outcome.life()), std::move(outcome.growth)};
  } catch (const InputError&) {
    return {std::nan(""), {}};
  } catch (const std::runtime_error&) {
    // A node may lie beyond every sample, so a crack that defeats the solver only rules out its
    // cells.
    return {std::nan(""), {}};
  }
}

const LifeTable::Node& LifeTable::node(int row, int column) const {
  return nodes_[index_of(row, column)].get(
      [&] { return std::make_shared<const Node>(grown_at({1.0 * row, 1.0 * column})); });
}

template <int points, class Value>
double LifeTable::interpolated(const Position& position, const Value& value) const {
  const auto along = [&](size_t axis, const auto& value_at) -> double {
    if (axes_[axis].steps == 0) return value_at(0);
    const Lagrange<points> near(position[axis], 0, axes_[axis].steps);
    double sum = 0;
    for (int i = 0; i < points; ++i) sum += near.weight[i] * value_at(near.first + i);
    return sum;
  };
  return along(0, [&](int row) {
    return along(1, [&](int column) { return std::invoke(value, node(row, column)); });
  });
}

std::optional<double> LifeTable::cycles(const Sizes& sizes) const {
  const Position position = position_of(sizes);
  Position centre{};
  for (size_t i = 0; i < axes_.size() && axes_[i].steps > 0; ++i) {
    if (sizes[i] < axes_[i].range.least || sizes[i] > axes_[i].range.most) return std::nullopt;
    centre[i] = std::min(std::floor(position[i]), axes_[i].steps - 1.0) + 0.5;
  }
  const size_t cell = index_of(static_cast<int>(centre[0]), static_cast<int>(centre[1]));
  const bool is_confirmed = is_confirmed_[cell].get([&] {
    const double error = interpolated<4>(centre, &Node::log_cycles) - grown_at(centre).log_cycles;
    return std::make_shared<const bool>(std::abs(error) < cell_tolerance);
  });
  if (!is_confirmed) return std::nullopt;
  return std::exp(interpolated<4>(position, &Node::log_cycles));
}

double LifeTable::shown_after(double share, const Sizes& sizes, const ShownSize& shown) const {
  return std::exp(interpolated<2>(position_of(sizes), [&](const Node& near) {
    const double size = shown(near.growth, share * near.growth.back().cycles);
    return std::log(std::max(size, std::numeric_limits<double>::min()));
  }));
}

}  // namespace weldcrack::assessment
