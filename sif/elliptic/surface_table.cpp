#include "sif/elliptic/surface_table.hpp"

namespace weldcrack::sif {
namespace {

/// asinh Y of K_I and K_II at the deepest point and of the mean, and the error.
Eigen::Array4d solve(const SurfaceSection& section, const Ellipse& crack) {
  const auto [full, lower] = section.open(crack, {}, compliance::Means::lengthening);
  const compliance::FrontK deepest = full.k_at(std::numbers::pi / 2);
  const double mean = full.lengthening_k();
  const double change =
      std::max(std::abs(deepest.opening - lower.k_at(std::numbers::pi / 2).opening),
               std::abs(mean - lower.lengthening_k()));
  const auto stored = [&](double k) { return std::asinh(k / root_pi(crack.depth)); };
  return {stored(deepest.opening), stored(deepest.sliding), stored(mean),
          change / std::max(std::abs(deepest.equivalent), std::abs(mean))};
}

}  // namespace

SurfaceTable::SurfaceTable(const std::shared_ptr<const SurfaceSection>& section, double least_depth,
                           double pitch)
    : grid_(CrackGrid::surface(
          section->model().outline, least_depth, pitch,
          [section](const Ellipse& crack) -> Eigen::ArrayXd { return solve(*section, crack); })) {}

SurfaceTable::Entry SurfaceTable::at(const Ellipse& crack) const {
  Eigen::Array4d sum = Eigen::Array4d::Zero();
  grid_.add_values_at(crack, sum);
  // For so few values, the library's exp answers sooner than asinh_y_to_k().
  const auto k = [&, scale = root_pi(crack.depth) / 2](Eigen::Index i) {
    const double rising = std::exp(sum[i]);
    return scale * (rising - 1 / rising);
  };
  // Sliding alone grows no crack, so its part fades out as the faces shut.
  const double opening = std::max(k(0), 0.0);
  const double sliding = std::min(std::abs(k(1)), 3 * opening);
  return {std::sqrt(opening * opening + sliding * sliding), std::max(k(2), 0.0), sum[3]};
}

}  // namespace weldcrack::sif
