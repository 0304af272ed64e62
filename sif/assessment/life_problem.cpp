#include "sif/assessment/life_problem.hpp"

#include <algorithm>

#include "core/interrupt.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/assessment/basis.hpp"
#include "sif/assessment/k_sources.hpp"
#include "sif/assessment/surface_solves.hpp"
#include "sif/life/plausibility.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

bool is_root(const std::optional<mesh::Joint>& joint) {
  return joint && joint->crack == mesh::CrackType::root;
}

/// Whether the model keeps from bending a plate that a crack on one face would bend.
bool is_restrained(const mesh::Joint& joint) {
  return !mesh::can_bend(joint) && !joint.section &&
         (joint.crack == mesh::CrackType::toe || joint.crack == mesh::CrackType::edge);
}

life::GrowthLaw law_of(const LifeRequest& request, Messages& warnings) {
  const auto* const own = std::get_if<life::GrowthLaw>(&request.law);
  const auto* const named = std::get_if<life::NamedLaw>(&request.law);
  if (own == nullptr && named == nullptr) {
    const bool welded = request.joint && mesh::kind_of(request.joint->type).is_welded();
    warnings.push_back(
        fmt::format("no growth law is given, so law = bs7910-simple is assumed{}",
                    welded && !request.flaw.initial_depth
                        ? "; basis = mean or design sets a flaw, a law and a shape that match tests"
                        : ""));
  }
  life::GrowthLaw law =
      own != nullptr ? *own
                     : life::named_law(named != nullptr ? *named : life::NamedLaw::bs7910_simple,
                                       request.units);
  for (size_t i = 1; i < law.stages.size(); ++i) {
    const life::Stage& last = law.stages[i - 1];
    life::Stage& stage = law.stages[i];
    if (stage.from != 0) continue;
    stage.from = std::pow(stage.c / last.c, 1 / (last.m - stage.m));
    if (!std::isnormal(stage.from * (last.m - stage.m)))
      reject("paris-m2", stage.m, "these stages never cross; give transition");
  }
  law.threshold = request.threshold.value_or(law.threshold);
  life::validate(law);
  add_new(warnings, life::doubts_of_law(law, request.units));
  return law;
}

void check_joint(const mesh::Joint& joint, const LifeRequest& request, KModel model,
                 Messages& warnings) {
  sif::validate(joint, request.options);
  const bool toe = joint.crack == mesh::CrackType::toe;
  const bool has_root = mesh::kind_of(joint.type).has_root_crack;
  if (request.root_too && !(has_root && toe))
    throw InputError("crack = both: only cruciform-lc, tee and butt have a root crack; use toe");
  if (has_root && toe && !request.root_too && joint.penetration_percent < 100)
    warnings.emplace_back("this joint may fail from its root first; crack = both checks that too");
  if (request.root_too && (model == KModel::table || sif::end_load(request.options).bending != 0))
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

/// An outline's section carries what its uncracked path does. Either sense of bending counts.
void load_by_path(const mesh::Joint& joint, const sif::Options& options, life::Section& section) {
  const auto stress = shared_toe_stress(joint, options, 1);
  constexpr int strips = 400;
  double force = 0;
  double moment = 0;
  for (int i = 0; i < strips; ++i) {
    const double share = (i + 0.5) / strips;
    const double normal = stress->on_path(std::min(share, stress->deepest())).normal;
    force += normal / strips;
    moment += normal * (0.5 - share) / strips;
  }
  section.tension = std::abs(force);
  section.bending = 6 * std::abs(moment);
}

Outcome first_of(const Outcome& toe, const std::optional<Outcome>& root) {
  const bool root_first = root && root->life() < toe.life();
  Outcome first = root_first ? *root : toe;
  if (first.cycles) first.first = root_first ? mesh::CrackType::root : mesh::CrackType::toe;
  first.toe = toe;
  first.root = root;
  first.notes = toe.notes;
  first.warnings.clear();
  add_new(first.warnings, toe.warnings, "toe: ");
  if (root) add_new(first.warnings, root->warnings, "root: ");
  return first;
}

}  // namespace

struct LifeProblem::Site {
  DescribedSource described;
  life::Section section;
  life::Flaw flaw;
};

LifeProblem::LifeProblem(LifeRequest given, LifeResult& shared)
    : request(std::move(given)), result(shared) {
  if (request.joint) request.joint = completed(*request.joint);
  apply_basis(request, result);
  const KModel model = result.used.k_model =
      request.k_model.value_or(request.k_table ? KModel::table : KModel::fe);
  if (request.joint) {
    if (model == KModel::surface) request.joint = sif::surface_joint(*request.joint, "k-model");
    check_joint(*request.joint, request, model, result.warnings);
  } else if (model != KModel::table || request.root_too || request.girder) {
    throw InputError("joint is missing: only a table of K can do without");
  }
  result.law = law_of(request, result.warnings);
  if (const auto* named = std::get_if<life::NamedLaw>(&request.law)) result.used.law = *named;
  if (std::holds_alternative<std::monostate>(request.law))
    result.used.law = life::NamedLaw::bs7910_simple;
  Loading& loading = request.loading;
  if (loading.levels.empty()) {
    if (!request.solve_for || request.solve_for->unknown != Unknown::stress_range)
      throw InputError("stress-range is missing: give it, or a spectrum or a history");
    // When the range is what is sought, any will do to start from.
    loading.levels = {{10 * request.units.ksi()}};
  }
  if (loading.from) {
    add_new(result.warnings, loading.from->warnings);
    add_new(result.notes, loading.from->notes);
  } else {
    life::check_stress("stress-range", life::largest_range(loading.levels), request.units,
                       result.warnings);
  }
}

life::Shape LifeProblem::shape(KModel model, const std::optional<mesh::Joint>& joint) const {
  using enum life::Front;
  if (request.root_too && is_root(joint)) return {};
  const bool lehigh =
      model == KModel::albrecht_fisher || model == KModel::albrecht_fisher_parabolic ||
      model == KModel::zettlemoyer_fisher || model == KModel::zettlemoyer_fisher_ellipse;
  const life::Front usual = model == KModel::surface                        ? free
                            : (request.girder || lehigh) && !is_root(joint) ? albrecht_fisher
                                                                            : straight;
  const life::Front front = use(request.flaw.shape, usual, result.used.flaw.shape);
  if (front == straight && request.girder)
    throw InputError(
        "shape = straight: a girder starts with a surface crack; use albrecht-fisher, fixed or "
        "free");
  if (front != straight &&
      (!joint || (joint->crack != mesh::CrackType::toe && joint->crack != mesh::CrackType::edge))) {
    throw InputError(fmt::format(
        "shape = {}: a surface crack needs a joint with a toe or edge crack; use straight",
        name_of(front)));
  }
  life::Shape shape{front, 0, request.units.inch()};
  if (front == straight) return shape;
  if (model == KModel::surface) shape.pitch = pitch();
  if (front == albrecht_fisher) return shape;
  if (!request.flaw.aspect && (model != KModel::surface || front == fixed))
    throw InputError("aspect is missing: a/c of a fixed shape, or of a free one at the start");
  if (!request.flaw.aspect)
    warn(fmt::format("no aspect is given, so a/c = {} at the start is assumed", mean_toe_aspect));
  shape.aspect = use(request.flaw.aspect, mean_toe_aspect, result.used.flaw.aspect);
  return shape;
}

double LifeProblem::pitch() const {
  const std::optional<double>& width = request.flaw.width;
  const double pitch = (result.used.flaw.pitch = request.flaw.pitch).value_or(life::unlimited);
  if (request.flaw.pitch) require_positive("pitch", pitch);
  if (!width || *width >= pitch) return pitch;
  require_positive("width", *width);
  return *width;
}

double LifeProblem::initial_depth(const std::optional<mesh::Joint>& joint,
                                  const Trial& trial) const {
  const std::optional<double>& given = request.flaw.initial_depth;
  std::optional<double>& used = result.used.flaw.initial_depth;
  if (joint && is_root(joint) && (request.root_too || !(trial.initial_depth || given))) {
    const double unfused = mesh::unfused_length(*joint);
    if (unfused <= 0) {
      reject("penetration-percent", joint->penetration_percent,
             "leaves no root crack; give less than 100, or initial-depth");
    }
    return request.root_too || trial.penetration ? unfused : use(given, unfused, used);
  }
  if (trial.initial_depth) return *trial.initial_depth;
  if (!given && !(joint && joint->crack == mesh::CrackType::toe))
    throw InputError(
        fmt::format("initial-depth is missing: a at the start ({})", request.units.length_unit()));
  if (!given) warn("no initial-depth is given, so a toe flaw of 0.003 in (0.0762 mm) is assumed");
  return use(given, mean_toe_flaw(request.units), used);
}

LifeProblem::Site LifeProblem::site(KModel model, const std::optional<mesh::Joint>& joint,
                                    const Trial& trial) const {
  life::Flaw flaw{shape(model, joint), initial_depth(joint, trial), 0};
  const life::Front front = flaw.shape.front;
  const bool surface = front != life::Front::straight;
  // A basis's flaws, or those that a search tries, may be so deep that they have joined already.
  if (model == KModel::surface && surface && request.flaw.pitch && !request.basis &&
      !trial.initial_depth)
    require_room_in_row(*request.flaw.pitch,
                        2 * life::SurfaceCrack({}, {}, flaw.shape).half_length(flaw.initial_depth));
  DescribedSource described =
      make_k_source({model, joint, surface, flaw.initial_depth, flaw.shape.pitch}, *this);
  if (front == life::Front::albrecht_fisher && !described.source.uses_irwin &&
      !request.flaw.pitch) {
    described.warnings.emplace_back(
        "shape = albrecht-fisher is that of a single round crack; with this K it overestimates the "
        "lives of NCHRP 147's tests, so check a longer crack too");
  }
  if (trial.supports == Supports::freed_by_formula && !surface && joint && is_restrained(*joint))
    described.source =
        life::free_to_bend(described.source, joint->thickness, mesh::models_half_thickness(*joint));
  life::Section section;
  if (joint) {
    const double w = mesh::reference_length(*joint);
    const sif::EndLoad load = sif::end_load(request.options);
    section = {
        w,           joint->thickness, life::unlimited, mesh::gross_stress(*joint), load.tension,
        load.bending};
    if (joint->section && request.failure.yield_stress)
      load_by_path(*joint, request.options, section);
    if (surface)
      section.width = (result.used.flaw.width = request.flaw.width).value_or(life::unlimited);
  }
  flaw.final_depth = life::usual_final_depth(described.source, section, front);
  if (request.girder) {
    flaw.final_depth = section.thickness;
  } else if (!(request.root_too && is_root(joint))) {
    flaw.final_depth =
        use(request.flaw.final_depth, flaw.final_depth, result.used.flaw.final_depth);
  }
  if (trial.within_known)
    flaw.final_depth =
        std::min(flaw.final_depth, life::deepest_flaw(described.source, section, front));
  return {std::move(described), section, flaw};
}

std::pair<double, double> LifeProblem::flaw_range(KModel model) const {
  const Site probe = site(model, request.joint, {1, mean_toe_flaw(request.units)});
  const double deepest =
      std::min(probe.flaw.final_depth,
               life::deepest_flaw(probe.described.source, probe.section, probe.flaw.shape.front));
  return {std::max(probe.described.source.least, 1e-6 * deepest), deepest * (1 - 1e-6)};
}

life::Limits LifeProblem::limits(double stress_scale) const {
  const Failure& failure = request.failure;
  const Loading& loading = request.loading;
  life::Limits limits{0, failure.toughness, failure.yield_stress};
  if (!limits.toughness && !limits.yield_stress) return limits;
  life::check_stress("yield-stress", failure.yield_stress.value_or(0), request.units,
                     result.warnings);
  if (failure.max_stress) {
    limits.max_stress = use(failure.max_stress, 0.0, result.used.max_stress);
    life::check_stress("max-stress", limits.max_stress, request.units, result.warnings);
    if (limits.max_stress < loading.peak.value_or(0))
      warn(fmt::format("max-stress is below the loading's own peak, {:.5g}",
                       loading.peak.value_or(0)));
    return limits;
  }
  limits.max_stress = stress_scale * loading.peak.value_or(life::largest_range(loading.levels));
  if (limits.max_stress <= 0)
    reject("max-stress", limits.max_stress,
           "the history never reaches tension; give the peak with its dead load");
  warn(
      fmt::format("no max-stress is given, so yield and toughness are checked at the {}, without "
                  "dead load or residual stress",
                  !loading.peak     ? "largest range"
                  : loading.residue ? "history's peak"
                                    : "spectrum's peak"));
  return limits;
}

void LifeProblem::add_growth(const life::Life& life, double stress_scale, Outcome& outcome) const {
  const double range = stress_scale * life::largest_range(request.loading.levels);
  const double done = outcome.growth.empty() ? 0 : outcome.growth.back().cycles;
  const auto stage =
      outcome.stages.empty() ? std::nullopt : std::optional(outcome.stages.back().number);
  for (const life::GrowthPoint& point : life.growth) {
    // The secant corrections are infinite where the section is severed.
    const bool severed = &point == &life.growth.back() && point.k > 1e4 * life.growth.front().k;
    outcome.growth.push_back(
        {point.a, done + point.cycles, severed ? std::nan("") : range * point.k, point.c, stage});
  }
  outcome.final_depth = life.growth.back().a;
}

void LifeProblem::grow(const Site& site, const life::GrowthRate& rate, double stress_scale,
                       Outcome& outcome) const {
  const life::Assessment grown =
      life::assess(site.described.source, site.section, site.flaw, {rate, limits(stress_scale)});
  add_growth(grown.life, stress_scale, outcome);
  outcome.cycles = grown.life.cycles;
  outcome.end = grown.life.end;
  outcome.joined_depth = grown.straight_from;
  outcome.warnings = grown.warnings;
  if (outcome.cycles == 0)
    outcome.warnings.push_back(
        fmt::format("the initial crack already fails, by {}", name_of(outcome.end)));
}

void LifeProblem::grow_girder(const Site& site, const life::GrowthRate& rate, double stress_scale,
                              Outcome& outcome) const {
  const life::Limits whole = limits(stress_scale);
  // A ligament that gives way in stage 1 only lets the crack through the web.
  life::Limits local = whole;
  local.yield_stress.reset();
  life::Assessment web =
      life::assess(site.described.source, site.section, site.flaw, {rate, local});
  outcome.joined_depth = web.straight_from;
  if (web.straight_from) life::give_length_to_joined(web.life);
  if (web.life.end == life::End::toughness) {
    life::GrowthPoint& last = web.life.growth.back();
    web.warnings.push_back(fmt::format(
        "K reaches the toughness at a depth of {:.4g}, and the crack jumps through the web",
        last.a));
    last.c = std::max(last.c.value_or(0), site.section.thickness);
    web.life.end = life::End::final_depth;
  }
  const life::GirderLife life = life::grow_through_girder(
      request.girder.value_or(life::Girder{}), web.life, {rate, whole}, request.visible_length);
  for (const auto& [name, stage] : life.stages) {
    outcome.stages.push_back({static_cast<int>(outcome.stages.size()) + 1, name, stage.cycles,
                              stage.growth.back().cycles / life.cycles.value_or(std::nan("")),
                              stage.growth.front().a, stage.growth.back().a});
    add_growth(stage, stress_scale, outcome);
  }
  outcome.cycles = life.cycles;
  outcome.end = life.end;
  outcome.cycles_after_visible = life.cycles_after_visible;
  outcome.warnings = life.warnings;
  add_new(outcome.warnings, web.warnings, "stage 1: ");
}

void LifeProblem::add_notes(const Site& site, Outcome& outcome) const {
  if (outcome.shape == life::Front::straight) return;
  const life::KSource& source = site.described.source;
  const bool reached = outcome.end == life::End::final_depth;
  if (!source.solid) {
    const double share = site.flaw.final_depth / site.section.thickness;
    if (request.flaw.final_depth || share >= 0.79 || !reached) return;
    outcome.notes.push_back(
        fmt::format("The surface crack ends at {:.2f} of the thickness, as far as this model's K "
                    "is known; final-depth takes it further.",
                    share));
    return;
  }
  const double pitch = site.flaw.shape.pitch;
  const auto is_wide = [&](const GrowthRow& row) {
    return row.stage.value_or(1) == 1 && row.c > pitch / 4;
  };
  if (pitch == request.flaw.width && std::ranges::any_of(outcome.growth, is_wide)) {
    outcome.warnings.emplace_back(
        "the crack grows past half the width; k-model = surface keeps the plate's edges straight, "
        "and free ones would raise K further");
  }
  if (outcome.joined_depth) {
    const double a = *outcome.joined_depth;
    outcome.notes.push_back(fmt::format(
        "At a = {:.4g} {}, and the front goes on as a straight one.", a,
        pitch < 2 * a / source.least_aspect ? "the cracks join"
                                            : "the crack is 100 times as long as it is deep"));
  } else if (std::isinf(pitch)) {
    outcome.notes.emplace_back(
        "This is one crack alone. Cracks that join along a toe grow faster: give pitch, or basis.");
  }
  if (!request.girder && reached && outcome.final_depth < site.flaw.final_depth * (1 - 1e-6)) {
    outcome.notes.push_back(fmt::format(
        "K is known to a = {:.4g}, and no cycles are counted past it.", outcome.final_depth));
  }
}

Outcome LifeProblem::evaluate(KModel model, const Trial& trial) const {
  allow_interrupt();
  std::vector<life::Level> levels = request.loading.levels;
  for (life::Level& level : levels) level.range *= trial.stress_scale;
  const life::GrowthRate rate(result.law, std::move(levels));

  const auto at = [&](std::optional<mesh::Joint> joint) {
    Outcome outcome;
    outcome.k_model =
        model == KModel::surface && request.root_too && is_root(joint) ? KModel::fe : model;
    if (joint && outcome.k_model == KModel::surface) joint = sif::surface_joint(*joint, "k-model");
    const Site place = site(outcome.k_model, joint, trial);
    outcome.shape = place.flaw.shape.front;
    outcome.scf = place.described.scf;
    outcome.initial_depth = place.flaw.initial_depth;
    request.girder ? grow_girder(place, rate, trial.stress_scale, outcome)
                   : grow(place, rate, trial.stress_scale, outcome);
    add_new(outcome.warnings, place.described.warnings);
    add_notes(place, outcome);
    return outcome;
  };
  if (!request.joint) return at(request.joint);
  mesh::Joint joint = *request.joint;
  joint.penetration_percent = trial.penetration.value_or(joint.penetration_percent);
  mesh::Joint root = joint;
  if (trial.supports == Supports::freed) {
    joint.back_face = mesh::BackFace::free;
    if (mesh::is_cruciform(joint)) joint.toe_cracks = mesh::ToeCracks::one;
  }
  if (!request.root_too) return at(joint);

  root.crack = mesh::CrackType::root;
  root.crack_angle = 0;
  root.toe_cracks = mesh::ToeCracks::all;
  // A one-sided gap, or a base that bends, can shut one crack while the other grows.
  const auto unless_shut = [&](const mesh::Joint& cracked) {
    try {
      return at(cracked);
    } catch (const sif::ShutCrack&) {
      Outcome shut;
      shut.k_model = model;
      shut.end = life::End::arrest;
      shut.initial_depth = shut.final_depth = initial_depth(cracked, trial);
      shut.growth = {{shut.initial_depth, 0, 0}};
      shut.warnings = {
          "the load closes this crack, so it is not grown; with residual tension it still could"};
      return shut;
    }
  };
  const Outcome toe = unless_shut(joint);
  return first_of(toe,
                  root.penetration_percent < 100 ? std::optional(unless_shut(root)) : std::nullopt);
}

}  // namespace weldcrack::assessment
