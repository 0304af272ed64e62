#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/judge/metal.hpp"
#include "sif/life/girder.hpp"
#include "sif/life/unit_slips.hpp"
#include "sif/life/weibull.hpp"
#include "sif/plan/resolve_flaw.hpp"
#include "sif/elliptic/surface_section.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::assessment {
namespace {

void check_joint(const mesh::Joint& joint, const LifeRequest& request) {
  sif::validate(joint, request.options);
  if (request.root_too &&
      !(mesh::kind_of(joint.type).has_root_crack && joint.crack == mesh::CrackType::toe))
    throw InputError("crack = both: only cruciform-lc, tee and butt have a root crack; use toe");
  if (request.root_too &&
      (request.k_model == KModel::table || sif::end_load(request.options).bending != 0))
    throw InputError("crack = both: it takes tension only, and no k-table; run root and toe apart");
  if (!request.girder) return;
  if (joint.type != mesh::JointType::stiffener || joint.thickness != request.girder->web_thickness)
    throw InputError("girder: its joint must be a stiffener as thick as its web");
  life::validate(*request.girder);
  if (request.options.load == sif::Load::bending)
    throw InputError(
        "load = bending: a girder's web is in tension; add bending-ratio for bending out of its "
        "plane");
}

void check_sea_water(const LifeRequest& request, Plan& plan) {
  if (request.environment == life::Environment::air) return;
  if (!std::holds_alternative<life::NamedLaw>(request.law)) {
    throw InputError(fmt::format(
        "environment = {}: it picks the constants of a bs7910 law, but paris-c gives them; leave "
        "out one of the two",
        name_of(request.environment)));
  }
  explain_sea_water(request, plan.warnings, plan.notes);
}

void resolve_law(LifeRequest& request, Plan& plan) {
  if (!stated_law(request)) {
    request.law = life::NamedLaw::bs7910_simple;
    const bool welded = request.joint && mesh::kind_of(request.joint->type).is_welded();
    plan.warnings.push_back(
        fmt::format("no growth law is given, so law = bs7910-simple is assumed{}",
                    welded && !request.flaw.initial_depth
                        ? "; basis = mean or design sets a flaw, a law and a shape that match tests"
                        : ""));
  }
  check_sea_water(request, plan);
  life::GrowthLaw& law = plan.law = stated_law(request).value_or(life::GrowthLaw());
  for (size_t i = 1; i < law.stages.size(); ++i) {
    if (law.stages[i].from != 0) continue;
    law.stages[i].from = life::crossing(law.stages[i - 1], law.stages[i]);
    if (!std::isnormal(law.stages[i].from * (law.stages[i - 1].m - law.stages[i].m)))
      reject("paris-m2", law.stages[i].m, "these stages never cross; give transition");
  }
  law.threshold = request.threshold.value_or(law.threshold);
  life::validate(law);
  const double share = share_of_steels_k(request);
  life::GrowthLaw doubted = law;
  // Sea water truly is far faster than air, so there only the threshold can be a slip of units.
  if (request.environment != life::Environment::air)
    doubted.stages = life::named_law(life::NamedLaw::hirt_fisher, request.units).stages;
  add_new(plan.warnings, life::doubts_of_law(doubted, request.units, share));
  if (is_steel(request.options, request.units) ||
      !std::holds_alternative<life::NamedLaw>(request.law))
    return;
  plan.warnings.push_back(fmt::format(
      "youngs-modulus = {:.6g} {} is not steel's, but the named laws and the bases are. {}; give "
      "paris-c for this metal's own law",
      request.options.material.youngs_modulus, request.units.stress_unit(),
      share < 1
          ? fmt::format("As BS 7910 allows, the law is scaled to act at {:.3g} of its ΔK", share)
          : "The law is used as it stands"));
}

void check_weibull(const Loading& loading, Plan& plan) {
  if (!loading.weibull) return;
  const auto [shape, cycles] = *loading.weibull;
  if (loading.from || loading.levels.size() > 1)
    reject("weibull-shape", shape,
           "it spreads one stress-range; leave out the spectrum or history");
  require_within("weibull-shape", shape, 0.3, 10);
  require_within("weibull-cycles", cycles, 10, 1e15);
  plan.notes.push_back(
      fmt::format("The ranges follow Weibull's distribution of shape {:g}, and stress-range is "
                  "exceeded once in "
                  "{:.4g} cycles. The rarer ranges above it are counted too.",
                  shape, cycles));
}

void resolve_loading(LifeRequest& request, Plan& plan) {
  Loading& loading = request.loading;
  if (loading.levels.empty()) {
    if (!seeks(request, Unknown::stress_range))
      throw InputError("stress-range is missing: give it, or a spectrum or a history");
    // When the range is what is sought, any will do to start from.
    loading.levels = {{10 * request.units.ksi()}};
  }
  check_weibull(loading, plan);
  if (loading.from) {
    add_new(plan.warnings, loading.from->warnings);
    add_new(plan.notes, loading.from->notes);
  } else {
    life::check_stress("stress-range", life::largest_range(loading.levels), request.units,
                       plan.warnings);
  }
  if (request.cycles_per_year && request.blocks_per_year)
    throw InputError("cycles-per-year and blocks-per-year are both given; give one of them");
  plan.cycles_per_year = request.cycles_per_year;
  if (request.cycles_per_year) require_positive("cycles-per-year", *request.cycles_per_year);
  if (!request.blocks_per_year) return;
  require_positive("blocks-per-year", *request.blocks_per_year);
  if (!loading.from && loading.levels.size() == 1 && loading.levels[0].count == 1)
    reject("blocks-per-year", *request.blocks_per_year,
           "a block is one spectrum or history; with stress-range, give cycles-per-year");
  plan.cycles_per_year = *request.blocks_per_year * life::total_count(loading.levels);
}

void resolve_failure(LifeRequest& request, Plan& plan) {
  Failure& failure = request.failure;
  if (failure.tensile_strength && !request.joint) {
    reject("tensile-strength", *failure.tensile_strength,
           "the assessment line needs a joint, for its K and its section");
  }
  if (failure.yield_stress && !request.joint)
    reject("yield-stress", *failure.yield_stress, "needs a joint, to give the net section");
  check_failure(failure, joint_request(request), plan.warnings, plan.notes);
  if (!failure.yield_stress && !toughness_of(failure, joint_request(request), 1)) {
    failure.max_stress.reset();
    plan.notes.emplace_back(
        "Neither yield nor fracture is checked: give yield-stress or toughness, with max-stress, "
        "to end growth by them.");
  } else if (failure.max_stress) {
    require_positive("max-stress", *failure.max_stress);
    life::check_stress("max-stress", *failure.max_stress, request.units, plan.warnings);
  } else {
    const Loading& loading = request.loading;
    if (loading_peak(loading) <= 0)
      reject("max-stress", loading_peak(loading),
             "the history never reaches tension; give the peak with its dead load");
    plan.warnings.push_back(fmt::format(
        "no max-stress is given, so yield and toughness are checked at the {}, without dead load{}",
        loading.residue                                               ? "history's peak"
        : loading_peak(loading) > life::largest_range(loading.levels) ? "spectrum's peak"
                                                                      : "largest range",
        failure.tensile_strength ? "" : " or residual stress"));
  }
}

}  // namespace

KModel model_of(const LifeRequest& request) {
  if (request.k_model) return *request.k_model;
  if (request.k_table) return KModel::table;
  const bool has_length =
      request.flaw.measured.length && request.flaw.shape != life::Front::straight;
  return has_length || needs_solid_k(request) ? KModel::surface : KModel::fe;
}

std::vector<life::Level> cycles_of(const Loading& loading) {
  if (!loading.weibull) return loading.levels;
  return life::weibull_levels(life::largest_range(loading.levels), loading.weibull->shape,
                              loading.weibull->cycles);
}

double loading_peak(const Loading& loading) {
  const double range = life::largest_range(loading.levels);
  // Only a history shows every stress. A spectrum's mean may be left out for some of its rows.
  return loading.residue ? loading.peak.value_or(range) : std::max(range, loading.peak.value_or(0));
}

LifeRequest at_root(LifeRequest request) {
  request.joint = mesh::with_root_crack(joint_request(request).joint);
  request.flaw = {life::Front::straight};
  request.root_too = false;
  request.breakthrough = Breakthrough::stop;
  if (request.k_model == KModel::surface) request.k_model = KModel::fe;
  request.options.free_from.reset();
  if (!request.options.path && basis_frees_root(request)) request.options.path = sif::Path::free;
  return request;
}

double share_of_steels_k(const LifeRequest& request) {
  const double modulus = modulus_in_mpa(request.options, request.units);
  // Below 40 GPa it is no metal's modulus, but one in another unit.
  const bool softer = !is_steel(request.options, request.units) && modulus >= 40'000;
  return softer ? std::min(modulus / steel_modulus_mpa, 1.0) : 1;
}

std::optional<life::GrowthLaw> stated_law(const LifeRequest& request) {
  if (const auto* own = std::get_if<life::GrowthLaw>(&request.law)) return *own;
  const auto* const named = std::get_if<life::NamedLaw>(&request.law);
  if (named == nullptr && !request.basis) return std::nullopt;
  const life::NamedLaw name =
      named != nullptr ? *named : law_of_basis(request.basis.value_or(Basis::mean));
  // Scaling ΔK is the same as a change in the unit of stress.
  return life::in_units(life::named_law(name, request.environment, request.units), 1,
                        1 / share_of_steels_k(request));
}

void explain_sea_water(const LifeRequest& request, Messages& warnings, Messages& notes) {
  if (request.environment == life::Environment::air) return;
  notes.push_back(fmt::format(
      "The law is BS 7910's for environment = {}, from public transcriptions. It rests on tests at "
      "0.17 to 0.5 Hz, up to 20 °C; slower cycles or warmer water grow a crack faster.",
      name_of(request.environment)));
  if (request.failure.yield_stress > 600 * request.units.mpa())
    warnings.emplace_back("the laws for sea water hold only up to a yield-stress of 600 MPa");
  if (request.failure.temperature > 20)
    warnings.emplace_back("the laws for sea water hold only up to a temperature of 20 °C");
}

Plan resolve(LifeRequest request) {
  Plan plan;
  if (request.joint) request.joint = completed(*request.joint);
  resolve_sizes(request, plan);
  apply_basis(request, plan);
  const MeasuredFlaw& measured = request.flaw.measured;
  // Only one model has a K for these two, and check_stages() says so.
  if (request.k_model == KModel::all && !measured.ligament && !measured.through)
    request.k_model = KModel::fe;
  request.k_model = model_of(request);
  if (request.joint) {
    if (request.k_model == KModel::surface)
      request.joint = sif::surface_joint(*request.joint, "k-model");
    check_joint(*request.joint, request);
  } else if (request.k_model != KModel::table || request.root_too || request.girder) {
    throw InputError("joint is missing: only a table of K can do without");
  }
  resolve_law(request, plan);
  resolve_loading(request, plan);
  resolve_failure(request, plan);
  resolve_shape(request, plan);
  check_stages(request);
  check_free_path(request);
  resolve_depth(request, plan);
  if (request.girder) request.flaw.final_depth.reset();
  plan.cracks = {request};
  if (request.root_too) plan.cracks.push_back(at_root(request));
  return plan;
}

LifeRequest as_verdict(const LifeRequest& request) {
  const sif::Options& options = request.options;
  LifeRequest verdict{.joint = request.joint,
                      .options = {.accuracy = options.accuracy,
                                  .material = options.material,
                                  .load = options.load,
                                  .bending_ratio = options.bending_ratio,
                                  .path = options.path,
                                  .free_from = options.free_from},
                      .units = request.units,
                      .flaw = request.flaw,
                      .failure = request.failure,
                      .breakthrough = request.breakthrough};
  verdict.flaw.shape.reset();
  verdict.flaw.final_depth.reset();
  return verdict;
}

Plan resolve_verdict(LifeRequest request) {
  Plan plan;
  request.joint = completed(joint_request(request).joint);
  resolve_sizes(request, plan);
  mesh::Joint joint = joint_request(request).joint;
  Flaw& flaw = request.flaw;
  const bool has_ends = flaw.aspect || flaw.measured.length || flaw.measured.through;
  if (has_ends && mesh::starts_at_surface(joint)) joint = sif::surface_joint(joint, "aspect");
  sif::validate(joint, request.options);
  for (const auto& [key, value] : {std::pair{"max-stress", request.failure.max_stress},
                                   {"tensile-strength", request.failure.tensile_strength}}) {
    if (!value)
      throw InputError(fmt::format("{} is missing ({})", key, request.units.stress_unit()));
  }
  if (flaw.aspect) {
    if (!mesh::starts_at_surface(joint))
      reject("aspect", *flaw.aspect,
             "a surface crack needs a toe or edge crack; leave it out for a straight front");
    if (!(*flaw.aspect > 0 && *flaw.aspect <= sif::most_aspect))
      reject("aspect", *flaw.aspect, "must be above 0 and at most 2 (a/c)");
  }
  if (!flaw.initial_depth && mesh::is_root(joint) && mesh::unfused_length(joint) > 0)
    flaw.initial_depth = mesh::unfused_length(joint);
  if (!flaw.initial_depth) require_measured(flaw.measured);
  if (!flaw.initial_depth)
    throw InputError(fmt::format(
        "initial-depth is missing: the depth of the crack that was found; or give flaw-height ({})",
        request.units.length_unit()));
  request.joint = joint;
  request.k_model = has_ends ? KModel::surface : KModel::fe;
  flaw.shape = has_ends ? life::Front::fixed : life::Front::straight;
  resolve_failure(request, plan);
  resolve_shape(request, plan);
  check_stages(request);
  check_free_path(request);
  resolve_depth(request, plan);
  plan.cracks = {request};
  return plan;
}

}  // namespace weldcrack::assessment
