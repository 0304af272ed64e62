#include "sif/flaw/judge.hpp"

#include <fmt/format.h>

#include "core/mapped.hpp"

namespace weldcrack::assessment {

namespace {

struct FlawStresses {
  double reference;
  double lr;
  double residual;
};

FlawStresses stresses_on(const Criterion& criterion, const FlawResponse& flaw, double stress) {
  const published::TensileProperties& steel = criterion.tensile;
  const double reference = stress * flaw.section_stress;
  return {reference, reference / criterion.mpa / steel.yield,
          criterion.fixed_residual.value_or(
              criterion.mpa * published::as_welded_residual(steel, reference / criterion.mpa))};
}

/// An upper bound on what place() gives for Kr, from the largest K of each kind along the front.
/// It costs far less, and clears a flaw that is well inside the line.
bool is_well_inside(const Criterion& criterion, const FlawResponse& flaw, double stress) {
  const auto [reference, lr, residual] = stresses_on(criterion, flaw, stress);
  const Eigen::Array<double, 1, 4> most = flaw.front.k.abs().colwise().maxCoeff();
  using enum sif::FrontKs::Column;
  const Eigen::Vector2d total(
      stress * most[primary_opening] + std::abs(residual) * most[secondary_opening],
      stress * most[primary_shear] + std::abs(residual) * most[secondary_shear]);
  const double toughness = criterion.toughness ? criterion.toughness->at(flaw.front_length) : 0;
  return total.norm() / toughness + published::plasticity_correction(HUGE_VAL, lr) <
         (1 - 1e-9) * published::assessment_line(criterion.tensile, lr);
}

}  // namespace

Criterion::Criterion(const Failure& failure, bool has_plateau, const JointRequest& joint,
                     double thickness)
    : yield_stress(failure.yield_stress),
      has_line(is_on_line(failure)),
      tensile(tensile_properties(failure, joint)),
      mpa(joint.units.mpa()),
      fixed_residual(failure.residual_profile ? 1 : failure.residual_stress) {
  if (has_toughness(failure)) toughness.emplace(failure, joint, thickness);
  tensile.has_plateau = has_plateau;
  // The weaker the steel, the more it relaxes, so an unknown strength must relax nothing.
  if (!fixed_residual && !failure.tensile_strength) fixed_residual = failure.yield_stress;
  if (failure.residual == Residual::none) fixed_residual = 0;
  if (failure.residual == Residual::relieved)
    fixed_residual = mpa * published::relieved_residual(tensile);
}

std::optional<life::End> judge(const Criterion& criterion, const FlawResponse& flaw,
                               double stress) {
  if (!criterion.has_line) {
    std::optional<double> toughness;
    if (criterion.toughness) toughness = criterion.toughness->at(flaw.front_length);
    return life::limit_reached({stress, toughness, criterion.yield_stress},
                               flaw.front.k(0, sif::FrontKs::primary_opening), flaw.section_stress);
  }
  const auto is_outside = [&](double load) {
    if (flaw.front.k.rows() > 1 && is_well_inside(criterion, flaw, load)) return false;
    const LinePoint point = place(criterion, flaw, load);
    return !(point.kr < point.kr_limit);
  };
  if (is_outside(stress)) return life::End::assessment_line;
  if (criterion.fixed_residual == 0) return std::nullopt;
  // A lower load can be worse, since loading relaxes the residual stress and fades ρ. Kr − f(Lr)
  // peaks only where one of its formulas changes, so those loads are tried too.
  const double at_yield = criterion.tensile.yield * criterion.mpa / flaw.section_stress;
  for (const double lr : published::corners_of_line(criterion.tensile))
    if (lr * at_yield < stress && is_outside(lr * at_yield)) return life::End::assessment_line;
  return std::nullopt;
}

LinePoint place(const Criterion& criterion, const FlawResponse& flaw, double stress) {
  using enum sif::FrontKs::Column;
  const published::TensileProperties& steel = criterion.tensile;
  const auto [reference, lr, residual] = stresses_on(criterion, flaw, stress);
  using PerPoint = Eigen::Array<double, Eigen::Dynamic, 1, 0, sif::buried_points>;
  const auto size = [](const PerPoint& opening, const PerPoint& shear) -> PerPoint {
    return (opening.max(0).square() + shear.square()).sqrt();
  };
  const auto& k = flaw.front.k;
  const PerPoint primary = stress * size(k.col(primary_opening), k.col(primary_shear));
  // The two shears are taken to act in the same sense, which is on the safe side. A residual stress
  // that would lower K counts for nothing, as BS 7910 has it.
  const PerPoint total =
      size(stress * k.col(primary_opening) + (residual * k.col(secondary_opening)).max(0),
           stress * k.col(primary_shear).abs() +
               (residual * k.col(secondary_opening) < 0)
                   .select(0, (residual * k.col(secondary_shear)).abs()));
  const double toughness = criterion.toughness ? criterion.toughness->at(flaw.front_length) : 0;
  LinePoint worst{
      {lr, -1}, published::assessment_line(steel, lr), reference, residual, 0, 0, 0, 0, 0,
      toughness};
  double highest_chi = -1;
  double highest_total = -1;
  for (Eigen::Index i = k.rows(); i-- > 0;) {
    const double secondary = total[i] > primary[i] * (1 + 1e-12) ? total[i] - primary[i] : 0;
    const double chi = secondary > 0 ? secondary * lr / primary[i] : 0;
    // ρ rises with χ, so a point that trails the worst one in both K and χ cannot pass it.
    if (total[i] <= highest_total && chi <= highest_chi) continue;
    const double rho = published::plasticity_correction(chi, lr);
    const double kr = total[i] / toughness + rho;
    if (kr <= worst.kr) continue;
    worst = {{lr, kr}, worst.kr_limit, reference, residual, primary[i], secondary, chi, rho,
             i,        toughness};
    highest_chi = chi;
    highest_total = total[i];
  }
  return worst;
}

std::vector<DiagramPoint> line_of(const Criterion& criterion) {
  if (!criterion.has_line) return {};
  const published::TensileProperties& steel = criterion.tensile;
  const double last = published::collapse_ratio(steel) * (1 - 1e-9);
  std::vector<double> ratios{last, published::collapse_ratio(steel)};
  for (int i = 0; i * 0.02 < last; ++i) ratios.push_back(i * 0.02);
  if (steel.has_plateau && last > 1) ratios.push_back(1 - 1e-9);
  std::ranges::sort(ratios);
  return mapped(ratios,
                [&](double lr) { return DiagramPoint{lr, published::assessment_line(steel, lr)}; });
}

Messages doubt_of_chi(const LinePoint& point, double depth) {
  if (!point.is_past_rho()) return {};
  return {{"residual-stress",
           fmt::format("at a = {:.4g}, χ = {:.3g} is past 4, where the range of ρ ends; ρ = {:.2f} "
                       "is used, and so high a residual stress needs a fuller analysis",
                       depth, point.chi, point.rho)}};
}

}  // namespace weldcrack::assessment
