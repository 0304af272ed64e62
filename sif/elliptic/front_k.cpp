#include "sif/elliptic/front_k.hpp"

#include "core/lagrange.hpp"
#include "sif/plane/interaction.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::sif {
namespace {

constexpr int straight_steps = 160;

double shear_of(const compliance::FrontK& k) {
  return std::sqrt(std::max(k.equivalent * k.equivalent - k.opening * k.opening, 0.0));
}

Eigen::ArrayXd stored(const FrontKs& front, double depth) {
  return (front.k.reshaped() / root_pi(depth)).unaryExpr([](double y) { return std::asinh(y); });
}

}  // namespace

StraightFronts::StraightFronts(const Model& model, const EndLoad& primary, PathLoad secondary,
                               Accuracy accuracy)
    : model_(model),
      load_(std::move(secondary)),
      notch_(model.outline.curved.notch()),
      shortest_(shortest_crack(model.outline, least_a_over_w)),
      deepest_(most_x_of(model.outline) * model.outline.w_prime),
      reach_(mesh::path_reach(model.outline) - notch_),
      within_notch_(notch_ > 0 ? std::make_unique<const StraightFronts>(straightened(model),
                                                                        primary, load_, accuracy)
                               : nullptr),
      // A profile can change faster along the path than an end load's stress does.
      seam_(model, shortest_, deepest_,
            seam_density(
                std::max(accuracy, load_.kinks.empty() ? Accuracy::normal : Accuracy::fine), true)),
      primary_(seam_.trace(primary)),
      secondary_(seam_.trace(load_)),
      body_error_(seam_.body_error(primary_)),
      first_(stretched(shortest_ - notch_, reach_)),
      step_((stretched(deepest_ - notch_, reach_) - first_) / straight_steps) {
  for (const double depth : lengths_between(model.outline, shortest_, deepest_, straight_steps))
    table_.emplace_back(stored(solve(depth), depth));
}

FrontKs StraightFronts::solve(double depth) const {
  if (is_within_notch(model_.outline, depth)) return within_notch_->solve(depth);
  depth = std::clamp(depth, shortest_, deepest_);
  const EstimatedK primary = seam_.estimate_at(primary_, body_error_, depth);
  const MixedK secondary =
      load_.kinks.empty() || seam_.is_smooth_near(secondary_, depth)
          ? seam_.k_at(secondary_, depth)
          : solve_tip(model_, depth, load_, tip_density(Accuracy::normal)).estimate.k;
  return {Eigen::RowVector4d(primary.k.opening, std::abs(primary.k.sliding), secondary.opening,
                             std::abs(secondary.sliding))
              .array(),
          primary.error / primary.k.equivalent()};
}

FrontKs StraightFronts::at(double depth) const {
  if (is_within_notch(model_.outline, depth)) return within_notch_->at(depth);
  depth = std::clamp(depth, shortest_, deepest_);
  const Lagrange<4> near((stretched(depth - notch_, reach_) - first_) / step_, 0, straight_steps);
  Eigen::Array4d sum = Eigen::Array4d::Zero();
  for (int i = 0; i < 4; ++i) sum += near.weight[i] * table_[near.first + i];
  asinh_y_to_k(sum, depth);
  return {sum.transpose()};
}

SurfaceFronts::SurfaceFronts(std::shared_ptr<const SurfaceSection> section, PathLoad secondary,
                             double least_depth, double pitch)
    : section_(std::move(section)),
      load_(std::move(secondary)),
      grid_(CrackGrid::surface(
          section_->model().outline, least_depth, pitch, [this](const Ellipse& crack) {
            return stored(read_front(section_->open_both(crack, load_)), crack.depth);
          })) {}

FrontKs SurfaceFronts::solve(const Ellipse& crack) const {
  return *solved_.get(sizes_of(crack),
                      [&] { return read_front(section_->open_both(crack, load_)); });
}

FrontKs read_front(const std::vector<compliance::CrackSolution>& both) {
  const int points = both[0].full.shape().is_buried() ? buried_points : front_points;
  FrontKs front;
  front.k.resize(points, 4);
  double largest = 0;
  for (int i = 0; i < points; ++i) {
    const double phi = front_degrees(i, points) * std::numbers::pi / 180;
    const compliance::FrontK primary = both[0].full.k_at(phi);
    const compliance::FrontK secondary = both[1].full.k_at(phi);
    front.k.row(i) << primary.opening, shear_of(primary), secondary.opening, shear_of(secondary);
    if (std::abs(primary.equivalent) <= largest) continue;
    largest = std::abs(primary.equivalent);
    front.error = std::abs(both[0].lower.k_at(phi).equivalent / primary.equivalent - 1);
  }
  return front;
}

FrontKs SurfaceFronts::at(const Ellipse& crack) const {
  using Values = Eigen::Array<double, 4 * front_points, 1>;
  Values sum = Values::Zero();
  grid_.add_values_at(crack, sum);
  asinh_y_to_k(sum, crack.depth);
  return {Eigen::Array<double, front_points, 4>::Map(sum.data())};
}

}  // namespace weldcrack::sif
