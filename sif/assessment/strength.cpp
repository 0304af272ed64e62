#include "sif/assessment/strength.hpp"

#include "core/require.hpp"
#include "sif/life/plausibility.hpp"

namespace weldcrack::assessment {
namespace {

constexpr double fracture_probability = 0.05;

double k_per_mm_unit(UnitSystem units) { return units.mpa() * std::sqrt(units.mm()); }

/// The library's own default modulus is 1, which says that none was given.
double modulus_in_mpa(const JointRequest& joint) {
  const double given = joint.options.material.youngs_modulus;
  return given == 1 ? 207'000 : given / joint.units.mpa();
}

published::TensileProperties steel_of(const Failure& failure, const JointRequest& joint) {
  const double mpa = joint.units.mpa();
  return {failure.yield_stress.value_or(0) / mpa, failure.tensile_strength.value_or(0) / mpa,
          modulus_in_mpa(joint), failure.has_yield_plateau};
}

double above_t0(const Failure& failure) {
  return failure.temperature.value_or(0) -
         failure.t0.value_or(published::t0_from_t27j(failure.t27j.value_or(0)));
}

std::optional<double> fixed_residual(const Failure& failure, const JointRequest& joint) {
  if (failure.residual_profile) return 1;
  if (failure.residual_stress) return failure.residual_stress;
  if (failure.residual == Residual::none) return 0;
  if (failure.residual == Residual::relieved)
    return published::relieved_residual(steel_of(failure, joint)) * joint.units.mpa();
  return std::nullopt;
}

void check_tensile(const Failure& failure, const JointRequest& joint, Messages& warnings) {
  const UnitSystem units = joint.units;
  if (!failure.yield_stress)
    throw InputError(fmt::format("yield-stress is missing: tensile-strength needs it ({})",
                                 units.stress_unit()));
  const double yield = *failure.yield_stress;
  const double tensile = failure.tensile_strength.value_or(0);
  require_positive("yield-stress", yield);
  require_positive("tensile-strength", tensile);
  life::check_stress("yield-stress", yield, units, warnings);
  if (tensile < yield)
    reject("tensile-strength", tensile,
           fmt::format("must be at least yield-stress = {:.6g}", yield));
  if (tensile > 3 * yield)
    reject(
        "tensile-strength", tensile,
        fmt::format("must be at most three times yield-stress = {:.6g}; check their units", yield));
  if (yield < 150 * units.mpa())
    warnings.push_back(
        fmt::format("yield-stress = {:.5g} {} is below any structural steel's; check its unit",
                    yield, units.stress_unit()));
  if (failure.has_yield_plateau && yield >= 1000 * units.mpa())
    reject("yield-stress", yield,
           fmt::format("with yield-plateau it must be below {:.4g}", 1000 * units.mpa()));
  require_within("youngs-modulus", modulus_in_mpa(joint) * units.mpa(), 4e4 * units.mpa(),
                 4.5e5 * units.mpa(), " for the assessment line");
}

void check_residual(const Failure& failure, const JointRequest& joint, Messages& warnings,
                    Messages& notes) {
  if (!failure.residual && !failure.residual_stress && !failure.residual_profile)
    notes.emplace_back(
        "No residual stress is given, so it is taken as welded: uniform, and of yield size.");
  double peak = failure.residual_stress.value_or(0);
  if (!std::isfinite(peak)) reject("residual-stress", peak, "must be finite");
  if (peak < 0)
    warnings.emplace_back("residual-stress is compressive, which lowers Kr; be sure that it lasts");
  if (failure.residual_profile) {
    for (const double stress : failure.residual_profile->normal)
      peak = std::max(peak, std::abs(stress));
  }
  const char* const key = failure.residual_profile ? "stress-profile" : "residual-stress";
  life::check_stress(key, std::abs(peak), joint.units, warnings);
  if (std::abs(peak) > 1.2 * failure.yield_stress.value_or(0))
    warnings.push_back(fmt::format("{} reaches {:.4g}, well above the yield stress", key, peak));
}

void check_toughness(const Failure& failure, const JointRequest& joint, Messages& warnings,
                     Messages& notes) {
  const UnitSystem units = joint.units;
  const bool by_temperature = failure.t0 || failure.t27j;
  if (std::ranges::count(std::array{&failure.toughness, &failure.charpy, &failure.ctod, &failure.t0,
                                    &failure.t27j},
                         true, [](const auto* measure) { return measure->has_value(); }) > 1)
    throw InputError("toughness, charpy, ctod, t0 and t27j: give only one of them");
  if ((failure.charpy || by_temperature) && joint.joint.thickness <= 0)
    throw InputError("joint is missing: charpy, t0 and t27j need its thickness; or give toughness");
  if (failure.toughness) require_positive("toughness", *failure.toughness);
  if (failure.charpy) require_within("charpy", *failure.charpy, 3, 500, " J");
  if (failure.ctod)
    require_within("ctod", *failure.ctod, 1e-3 * units.mm(), 5 * units.mm(),
                   fmt::format(" {}", units.length_unit()));
  if (by_temperature) {
    if (!failure.temperature)
      throw InputError("temperature is missing: the lowest in service (°C), for t0 or t27j");
    require_within("temperature", *failure.temperature, -200, 200, " °C");
    require_within(failure.t0 ? "t0" : "t27j", failure.t0.value_or(failure.t27j.value_or(0)), -200,
                   200, " °C");
    if (std::abs(above_t0(failure)) > 50) {
      warnings.push_back(
          fmt::format("T − T₀ = {:.0f} °C is outside the Master Curve's range of ±50{}",
                      above_t0(failure), above_t0(failure) > 0 ? ", so it is taken as 50" : ""));
    }
  }
  const std::optional<double> toughness = toughness_of(failure, joint);
  if (!toughness) return;
  if (failure.toughness) {
    // In MPa√m; no steel is below 20.
    const double usual = *toughness / k_per_mm_unit(units) / std::sqrt(1000.0);
    if (failure.tensile_strength && (usual < 19.9 || usual > 600)) {
      warnings.push_back(
          fmt::format("toughness = {:.5g} {} is {:.3g} MPa√m, unlike any steel's; give its unit, "
                      "as in '90 MPa√m'",
                      *toughness, units.k_unit(), usual));
    }
    return;
  }
  const std::string size =
      fmt::format("a thickness of {:.4g} {}", joint.joint.thickness, units.length_unit());
  notes.push_back(fmt::format(
      "The toughness is {:.4g} {}, from {}.", *toughness, units.k_unit(),
      failure.ctod ? "the CTOD"
      : failure.charpy
          ? fmt::format("{:.3g} J at the service temperature, for {}", *failure.charpy, size)
          : fmt::format("the Master Curve at 5% and T − T₀ = {:.0f} °C, for {}{}",
                        above_t0(failure), size,
                        failure.t27j ? "; T₀ is the 95% upper bound from T27J" : "")));
}

}  // namespace

std::optional<double> toughness_of(const Failure& failure, const JointRequest& joint) {
  const double mm = joint.units.mm();
  const double unit = k_per_mm_unit(joint.units);
  const double thickness = joint.joint.thickness / mm;
  if (failure.charpy) return unit * published::toughness_from_charpy(*failure.charpy, thickness);
  if (failure.ctod)
    return unit * published::toughness_from_ctod(*failure.ctod / mm, steel_of(failure, joint),
                                                 joint.options.material.poisson);
  if (failure.t0 || failure.t27j)
    return unit * published::master_curve_toughness(std::min(above_t0(failure), 50.0), thickness,
                                                    fracture_probability);
  return failure.toughness;
}

void check_failure(const Failure& failure, const JointRequest& joint, Messages& warnings,
                   Messages& notes) {
  const auto residuals = std::ranges::count(
      std::array{failure.residual.has_value(), failure.residual_stress.has_value(),
                 failure.residual_profile.has_value()},
      true);
  if (residuals > 1)
    throw InputError("residual, residual-stress and stress-profile: give only one of them");
  if (failure.tensile_strength) {
    check_tensile(failure, joint, warnings);
  } else if (residuals > 0 || failure.ctod || failure.restraint || failure.has_yield_plateau) {
    throw InputError(
        fmt::format("tensile-strength is missing: ctod, residual stress, restraint and "
                    "yield-plateau need it ({})",
                    joint.units.stress_unit()));
  }
  check_toughness(failure, joint, warnings, notes);
  if (!failure.tensile_strength) return;
  if (!toughness_of(failure, joint))
    throw InputError(fmt::format("toughness is missing: give it ({}), or charpy, ctod, t0 or t27j",
                                 joint.units.k_unit()));
  check_residual(failure, joint, warnings, notes);
  notes.push_back(
      fmt::format("The assessment line is BS 7910's Option 1, {}, without partial factors. Its "
                  "formulas come from public transcriptions, not from the standard itself.",
                  failure.has_yield_plateau ? "with a yield plateau" : "for continuous yielding"));
}

Strength::Strength(const Failure& failure, const JointRequest& joint)
    : steel_(steel_of(failure, joint)),
      mpa_(joint.units.mpa()),
      toughness_(toughness_of(failure, joint).value_or(0)),
      fixed_residual_(fixed_residual(failure, joint)) {}

LinePoint Strength::place(const FlawResponse& flaw, double stress) const {
  using enum sif::FrontKs::Column;
  LinePoint worst{};
  worst.reference_stress = stress * flaw.reference;
  worst.lr = worst.reference_stress / mpa_ / steel_.yield;
  worst.kr = -1;
  worst.kr_limit = published::assessment_line(steel_, worst.lr);
  const double residual = worst.residual_stress = fixed_residual_.value_or(
      mpa_ * published::as_welded_residual(steel_, worst.reference_stress / mpa_));
  const auto size = [](double opening, double shear) {
    return std::sqrt(std::pow(std::max(opening, 0.0), 2) + shear * shear);
  };
  const auto& k = flaw.front.k;
  for (Eigen::Index i = 0; i < k.rows(); ++i) {
    // The two shears are taken to act in the same sense, which is on the safe side.
    const double primary = stress * size(k(i, primary_opening), k(i, primary_shear));
    const double total =
        size(stress * k(i, primary_opening) + residual * k(i, secondary_opening),
             stress * std::abs(k(i, primary_shear)) + std::abs(residual * k(i, secondary_shear)));
    const double secondary = residual == 0 ? 0 : total - primary;
    const double chi = secondary > 0 ? secondary * worst.lr / primary : 0;
    const double rho = published::plasticity_correction(chi, worst.lr);
    const double kr = total / toughness_ + rho;
    if (kr <= worst.kr) continue;
    worst.kr = kr;
    worst.k_primary = primary;
    worst.k_secondary = secondary;
    worst.chi = chi;
    worst.rho = rho;
    worst.point = i;
  }
  return worst;
}

std::vector<DiagramPoint> Strength::line() const {
  const double last = most_lr() * (1 - 1e-9);
  std::vector<double> ratios{last};
  for (int i = 0; i * 0.02 < last; ++i) ratios.push_back(i * 0.02);
  if (steel_.has_plateau && last > 1) ratios.push_back(1 - 1e-9);
  std::ranges::sort(ratios);
  std::vector<DiagramPoint> points;
  points.reserve(ratios.size() + 1);
  for (const double lr : ratios) points.push_back({lr, published::assessment_line(steel_, lr)});
  points.push_back({most_lr(), 0});
  return points;
}

std::optional<std::string> doubt_of_chi(const LinePoint& point, double depth) {
  if (!is_past_rho(point)) return std::nullopt;
  return fmt::format(
      "at a = {:.4g}, χ = {:.3g} is past 4, where the range of ρ ends; ρ = {:.2f} is used, and so "
      "high a residual stress needs a fuller analysis",
      depth, point.chi, point.rho);
}

}  // namespace weldcrack::assessment
