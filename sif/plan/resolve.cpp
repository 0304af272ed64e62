#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/crack_path.hpp"
#include "sif/judge/metal.hpp"
#include "sif/life/girder.hpp"
#include "sif/life/plausibility.hpp"
#include "sif/life/weibull.hpp"
#include "sif/plan/plan.hpp"
#include "sif/plan/sizes.hpp"
#include "sif/plan/toe_models.hpp"
#include "sif/surface_section.hpp"
#include "sif/unit_curve.hpp"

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
  plan.notes.push_back(fmt::format(
      "The law is BS 7910's for environment = {}, from public transcriptions. It rests on tests at "
      "0.17 to 0.5 Hz, up to 20 °C; slower cycles or warmer water grow a crack faster.",
      name_of(request.environment)));
  if (request.failure.yield_stress > 600 * request.units.mpa())
    plan.warnings.emplace_back("the laws for sea water hold only up to a yield-stress of 600 MPa");
  if (request.failure.temperature > 20)
    plan.warnings.emplace_back("the laws for sea water hold only up to a temperature of 20 °C");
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

life::Front usual_shape(const LifeRequest& request) {
  using enum KModel;
  if (request.k_model == surface) return life::Front::free;
  const bool lehigh = std::ranges::count(std::array{albrecht_fisher, albrecht_fisher_parabolic,
                                                    zettlemoyer_fisher, zettlemoyer_fisher_ellipse},
                                         request.k_model) > 0;
  return (request.girder || lehigh) && !(request.joint && mesh::is_root(*request.joint))
             ? life::Front::albrecht_fisher
             : life::Front::straight;
}

void resolve_shape(LifeRequest& request, Plan& plan) {
  using enum life::Front;
  Flaw& flaw = request.flaw;
  const life::Front front = flaw.shape.emplace(flaw.shape.value_or(usual_shape(request)));
  if (front == straight && request.girder)
    throw InputError(
        "shape = straight: a girder starts with a surface crack; use albrecht-fisher, fixed or "
        "free");
  if (front != straight && !(request.joint && mesh::starts_at_surface(*request.joint)))
    throw InputError(fmt::format(
        "shape = {}: a surface crack needs a joint with a toe or edge crack; use straight",
        name_of(front)));
  if (front == straight) flaw.width.reset();
  if (front == straight || request.k_model != KModel::surface) flaw.pitch.reset();
  if (flaw.width) require_positive("width", *flaw.width);
  if (flaw.pitch) require_positive("pitch", *flaw.pitch);
  if (front == straight || front == albrecht_fisher) {
    flaw.aspect.reset();
    flaw.measured.length.reset();
  } else if (!flaw.aspect && !flaw.measured.length && !flaw.measured.through) {
    if (request.k_model != KModel::surface || front == fixed)
      throw InputError("aspect is missing: a/c of a fixed shape, or of a free one at the start");
    flaw.aspect = mean_toe_aspect;
    plan.warnings.push_back(
        fmt::format("no aspect is given, so a/c = {} at the start is assumed", mean_toe_aspect));
  }
}

/// Throws InputError unless a flaw that is buried, or goes through the wall, can be followed. The
/// request's shape is resolved.
void check_stages(const LifeRequest& request) {
  if (!needs_solid_k(request)) return;
  const Flaw& flaw = request.flaw;
  const bool goes_on = request.breakthrough == Breakthrough::go_on && !flaw.measured.through;
  const char* const key = flaw.measured.ligament ? "ligament"
                          : goes_on              ? "breakthrough = continue"
                                                 : "crack = through";
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("{}: {}", key, why));
  };
  if (request.girder)
    refuse("a girder has its own stages; for the web alone, use joint = stiffener");
  if (flaw.measured.ligament || flaw.measured.through) {
    if (request.k_model != KModel::surface)
      throw NotApplicable(model_of(request),
                          fmt::format("it has no K for {}; leave it out",
                                      flaw.measured.through ? key : "a buried flaw"));
    if (flaw.shape != life::Front::free && !request.loading.levels.empty())
      refuse("each part of the front grows by its own K; leave out shape");
    if (flaw.pitch) refuse("a row of such flaws is not modelled; leave out pitch");
  }
  if (flaw.shape == life::Front::straight)
    refuse("it is for a flaw with two ends; give flaw-length, and a shape that is not straight");
  if (const auto& profile = request.failure.residual_profile) {
    const double needed =
        sif::most_surface_share * mesh::reference_length(joint_request(request).joint);
    if (profile->depth.back() < needed)
      refuse(fmt::format("stress-profile must reach a depth of {:.6g}, but ends at {:.6g}", needed,
                         profile->depth.back()));
  }
  if (!goes_on) return;
  if (flaw.final_depth) refuse("the crack then has no final depth; leave out final-depth");
  if (!flaw.width && !request.loading.levels.empty())
    throw InputError(
        "width is missing: breakthrough = continue grows the crack across the plate's width");
}

/// Throws InputError unless the request, whose shape is resolved, can take its free path.
void check_free_path(const LifeRequest& request) {
  const sif::Options& options = request.options;
  if (!sif::is_free(options)) return;
  if (!request.joint)
    throw InputError("path = free: it needs a joint; a table of K has no path to find");
  const life::Front front = request.flaw.shape.value_or(life::Front::straight);
  if (front != life::Front::straight || request.k_model == KModel::surface) {
    sif::refuse_free_path_for_surface_crack(
        options, request.girder                                        ? "joint = girder"
                 : request.flaw.measured.length                        ? "flaw-length"
                 : request.loading.levels.empty()                      ? "aspect"
                 : request.basis && request.k_model == KModel::surface ? "basis, at a toe,"
                 : request.k_model == KModel::surface                  ? "k-model = surface"
                                                      : fmt::format("shape = {}", name_of(front)));
  }
  const KModel model = request.k_model.value_or(KModel::fe);
  if (model != KModel::fe && model != KModel::table)
    throw NotApplicable(model, "it is for a straight path; with path = free, use fe");
  if (!options.free_from || !mesh::is_root(*request.joint)) return;
  if (seeks(request, Unknown::penetration_percent))
    reject("free-from", *options.free_from,
           "the penetration sets a root's straight gap; leave it out to solve for that");
  if (const double gap = mesh::unfused_length(*request.joint); *options.free_from < 0.999 * gap) {
    reject("free-from", *options.free_from,
           fmt::format("the unfused gap is straight, and is {:.6g} long at penetration-percent = "
                       "{:g}; give at least that, leave it out, or give the true penetration",
                       gap, request.joint->penetration_percent));
  }
}

/// Throws InputError unless a flaw of this depth can lie in this joint. A free path's length is
/// known only once it is solved.
void check_flaw_fits(double depth, const Flaw& flaw, const mesh::Joint& joint,
                     const sif::Options& options) {
  require_fit(flaw, depth, joint);
  if (flaw.measured.through) return;
  const auto [key, scale] = depth_key(flaw, joint);
  const double whole = std::max(mesh::reference_length(joint), mesh::wall_thickness(joint));
  if (depth >= whole && !sif::is_free(options))
    reject(key, scale * depth,
           fmt::format("must be below the section's whole depth, {:.6g}", scale * whole));
  // The slack lets a printed length be typed back in.
  if (mesh::is_root(joint) && depth < 0.999 * mesh::unfused_length(joint)) {
    reject(key, scale * depth,
           fmt::format("a root crack includes the unfused gap, which is {:.6g} long already at "
                       "penetration-percent = {:g}; give at least that, leave it out, or give the "
                       "true penetration",
                       scale * mesh::unfused_length(joint), joint.penetration_percent));
  }
}

/// A buried or through flaw has no usual size.
void require_measured(const MeasuredFlaw& flaw) {
  if (flaw.through)
    throw InputError("flaw-length is missing: crack = through needs the crack's whole length");
  if (flaw.length || flaw.ligament)
    throw InputError("flaw-height is missing: the flaw's size through the wall");
}

/// Checks the flaw's measured sizes, and sets its depth from them.
void resolve_sizes(LifeRequest& request, Plan& plan) {
  Flaw& flaw = request.flaw;
  if (!request.joint && (flaw.measured.length || needs_solid_k(request)))
    throw InputError("joint is missing: a flaw that has a length needs one");
  const mesh::Joint joint = joint_request(request).joint;
  check_sizes(flaw, joint);
  if (request.joint) request.joint = joint_for(flaw.measured, joint);
  if (flaw.measured.through) {
    flaw.initial_depth = flaw.aspect = flaw.measured.height = std::nullopt;
  } else if (flaw.measured.ligament && flaw.initial_depth) {
    plan.notes.emplace_back("The flaw is buried, so initial-depth is half of its height.");
  }
  if (const auto depth = measured_depth(flaw.measured, joint)) flaw.initial_depth = depth;
}

void resolve_depth(LifeRequest& request, Plan& plan) {
  std::optional<double>& depth = request.flaw.initial_depth;
  const std::optional<mesh::Joint>& joint = request.joint;
  if (seeks(request, Unknown::initial_depth)) return;
  if (joint && mesh::is_root(*joint)) {
    if (seeks(request, Unknown::penetration_percent)) return;
    if (!depth && mesh::unfused_length(*joint) <= 0)
      reject("penetration-percent", joint->penetration_percent,
             "leaves no root crack; give less than 100, or initial-depth");
    if (!depth) return;
  } else if (!depth) {
    require_measured(request.flaw.measured);
    if (!joint || !mesh::is_at_toe(*joint))
      throw InputError(fmt::format("initial-depth is missing: a at the start ({})",
                                   request.units.length_unit()));
    depth = mean_toe_flaw(request.units);
    plan.warnings.emplace_back(
        "no initial-depth is given, so a toe flaw of 0.003 in (0.0762 mm) is assumed");
  }
  require_positive("initial-depth", *depth);
  if (joint && (request.k_model != KModel::table || mesh::is_root(*joint)))
    check_flaw_fits(*depth, request.flaw, *joint, request.options);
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

Plan resolve(LifeRequest request) {
  Plan plan;
  if (request.joint) request.joint = completed(*request.joint);
  resolve_sizes(request, plan);
  apply_basis(request, plan);
  if (request.k_model == KModel::all) request.k_model = KModel::fe;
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
