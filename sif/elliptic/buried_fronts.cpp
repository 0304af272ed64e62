#include "sif/elliptic/buried_fronts.hpp"

namespace weldcrack::sif {
namespace {

/// A node holds Y for growth, and then for the front. Growth has the opening and the shear at each
/// tip. Its ends have their mean opening, and what the mean square holds besides: both are smooth
/// where the stress changes sign, which their sum is not.
constexpr int growth_values = 6;
constexpr int front_values = 4 * buried_points;

}  // namespace

BuriedFronts::BuriedFronts(std::shared_ptr<const SurfaceSection> section, PathLoad secondary,
                           double pitch)
    : section_(std::move(section)),
      load_(std::move(secondary)),
      grid_(CrackGrid::buried(section_->model().outline, pitch,
                              [this](const Ellipse& crack) { return values_of(crack); })) {}

FrontKs BuriedFronts::solve(const Ellipse& crack) const {
  return *solved_.get(sizes_of(crack),
                      [&] { return read_front(section_->open_both(shortened(crack), load_)); });
}

Eigen::ArrayXd BuriedFronts::values_of(const Ellipse& crack) const {
  using enum FrontKs::Column;
  // The grid has three axes, and so many nodes.
  const FrontKs front = read_front(section_->open_both(shortened(crack), load_, true));
  const auto opening = front.k.col(primary_opening);
  const auto shear = front.k.col(primary_shear);
  constexpr double quarter = std::numbers::pi / 2;
  Eigen::ArrayXd weights =
      Eigen::ArrayXd::LinSpaced(buried_points, -quarter, quarter).cos().square();
  weights /= weights.sum();
  const double mean = (weights * opening).sum();
  Eigen::ArrayXd values(growth_values + front_values);
  values << opening[0], shear[0], opening[buried_points - 1], shear[buried_points - 1], mean,
      std::sqrt((weights * ((opening - mean).square() + shear.square())).sum()), front.k.reshaped();
  return values / root_pi(crack.depth);
}

FrontKs BuriedFronts::at(const Ellipse& crack) const {
  using Values = Eigen::Array<double, growth_values + front_values, 1>;
  Values sum = Values::Zero();
  grid_.add_values_at(shortened(crack), sum);
  return {sum.tail<front_values>().reshaped(buried_points, 4) * root_pi(crack.depth)};
}

Eigen::Array<double, 2, 3> BuriedFronts::growing(const Ellipse& crack) const {
  Eigen::Array<double, growth_values, 1> y = Eigen::Array<double, growth_values, 1>::Zero();
  grid_.add_values_at(shortened(crack), y);
  return y.reshaped(2, 3) * root_pi(crack.depth);
}

}  // namespace weldcrack::sif
