#include "sif/study/random_keys.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/flaw/metal.hpp"
#include "sif/study/resolve.hpp"

namespace weldcrack::assessment {
namespace {

using enum RandomKey;
using reliability::Family;

bool has(const std::vector<RandomVariable>& variables, RandomKey key) {
  return std::ranges::count(variables, key, &RandomVariable::key) > 0;
}

void check(const RandomVariable& variable) {
  const auto [family, mean, deviation] = variable.distribution;
  try {
    const reliability::Variate variate(variable.distribution);
    if (is_signed(variable.key)) return;
    if (mean <= 0) throw InputError("its mean must be above 0");
    if (family == Family::uniform && variate.at(-HUGE_VAL) < -1e-9 * mean)
      throw InputError(
          "it would reach below 0; a uniform variable's CoV is at most 0.577, or write uniform(LOW "
          "to HIGH)");
    if (deviation > 5 * mean) throw InputError("its CoV must be at most 5; 20% is 0.2");
  } catch (const InputError& error) {
    reject("random",
           fmt::format("{} = {}({:g}, {:g}): {}", name_of(variable.key), name_of(family), mean,
                       mean == 0 ? deviation : deviation / std::abs(mean), error.what()));
  }
}

/// The CoV of C in each stage of a law. JCSS has none for cathodic protection. There the first
/// stage is that in air, and the second's CoV follows from BS 7910's mean and mean plus two
/// deviations.
std::array<double, 2> scatter_of_law(const life::GrowthLaw& law, life::Environment environment) {
  using enum life::Environment;
  if (environment == sea) return {1.10, 0.16};
  if (law.stages.size() == 1) return {0.6, 0};
  return {1.7, environment == sea_850mv ? 0.67 : environment == sea_1100mv ? 0.34 : 0.6};
}

/// The set gives each variable its scatter. The means are the case's own, and else the set's.
void add_scatter(Scatter scatter, RandomLife& random) {
  LifeRequest& request = random.request;
  const UnitSystem units = request.units;
  const std::vector<RandomVariable> given = random.variables;
  const auto add = [&](RandomKey key, double mean, double cov) {
    if (!has(random.variables, key))
      random.variables.push_back({key, {Family::lognormal, mean, cov * mean}});
  };
  const bool is_weld = request.joint && request.joint->type != mesh::JointType::plate;
  const bool at_toe = is_weld && !mesh::is_root(*request.joint) && !request.flaw.measured.through;
  if (request.basis == Basis::design)
    say(random.notes, "basis",
        "basis = design has a margin in its law, which now stands on top of the scatter; mean has "
        "none.");
  if (is_weld && !request.basis) request.basis = Basis::mean;
  random.assumes_threshold = !request.threshold && !has(given, threshold) &&
                             !std::holds_alternative<life::GrowthLaw>(request.law);
  if (scatter == Scatter::jcss_two_stage) {
    if (std::holds_alternative<std::monostate>(request.law))
      request.law = life::NamedLaw::bs7910_mean;
    if (!request.threshold && request.environment == life::Environment::air)
      request.threshold =
          140 * share_of_steels_k(request.options, units) * units.mpa() * std::sqrt(units.mm());
  }
  if (!stated_laws(request)) request.law = life::NamedLaw::jcss_mean;
  const Laws laws = stated_laws(request).value_or(Laws());
  const life::GrowthLaw law = ParisScale(request).to_paris_units(laws.stated);
  for (size_t i = 0; i < std::min<size_t>(law.stages.size(), 2); ++i) {
    const RandomKey key = i == 0 ? paris_c : paris_c2;
    add(key, law.stages[i].c, scatter_of_law(law, request.environment)[i]);
    if (laws.in_air && !has(given, key))
      random.cov_in_air[key] = scatter_of_law(*laws.in_air, life::Environment::air)[i];
  }
  if (const double least = request.threshold.value_or(law.threshold); least > 0)
    add(threshold, least, 0.4);

  // The basis has the same means. Beside a measured flaw, these are for the weld's usual ones.
  const auto add_to_usual_flaw = [&](RandomKey key, double mean, double cov) {
    if (!has(given, key)) random.of_usual_flaw.push_back(key);
    add(key, mean, cov);
  };
  const bool has_usual_depth = at_toe && !request.flaw.initial_depth;
  if (has_usual_depth) add_to_usual_flaw(initial_depth, mean_toe_flaw_mm * units.mm(), 0.66);
  const KModel model = model_of(request);
  const life::Front shape = request.flaw.shape.value_or(
      model == KModel::table ? life::Front::straight : life::Front::free);
  if (at_toe && !request.flaw.aspect && (shape == life::Front::free || shape == life::Front::fixed))
    add_to_usual_flaw(aspect, mean_toe_aspect, 0.4);
  add(stress_factor, 1, 0.1);
  add(scf_factor, 1, 0.2);
  const bool solved = model == KModel::fe || model == KModel::surface || model == KModel::formula;
  add(k_factor, 1, solved ? 0.07 : 0.2);
  if (!solved && !has(given, k_factor))
    say(random.notes, "random",
        "K is not the joint's own solution, so k-factor has a hand formula's CoV of 0.20, not "
        "0.07.");
  const Failure& failure = request.failure;
  // The code's 300 MPa is for a mild steel, taken as S355. A weld's residual stress goes with
  // yield.
  random.assumes_residual = leaves_residual_open(failure) && failure.yield_stress > 0;
  if (random.assumes_residual)
    add(residual_stress, 300.0 / 355 * failure.yield_stress.value_or(0), 0.2);
  say(random.notes, "scatter",
      "The scatter is that of the JCSS Probabilistic Model Code, part 3. A law that is given keeps "
      "its constants as the means, and a flaw that is given stays fixed unless random names it.");
  if (scatter == Scatter::jcss_two_stage && has_usual_depth && !request.flaw.measured.is_given())
    say(random.warnings, "scatter",
        "the slow first stage of jcss-two-stage is for long cracks, and on the unsafe side for a "
        "weld's own flaws");
}

void put_law_at_means(RandomLife& random) {
  LifeRequest& request = random.request;
  const auto is_constant = [](const RandomVariable& v) {
    return v.key >= paris_c && v.key <= transition;
  };
  if (std::ranges::none_of(random.variables, is_constant)) return;
  const std::optional<Laws> stated = stated_laws(request);
  if (!stated && !has(random.variables, paris_c))
    throw MissingKey("paris-c", "give it, or law or basis");
  life::GrowthLaw law =
      stated ? ParisScale(request).to_paris_units(stated->stated) : life::GrowthLaw{{{0, 3}}};
  bool moved = false;
  for (const RandomVariable& variable : random.variables) {
    if (!is_constant(variable)) continue;
    double* const value = member_of(variable.key, law);
    if (value == nullptr)
      reject(
          "random",
          fmt::format("{} needs a law of two stages, such as bs7910-mean, or paris-c2 and paris-m2",
                      name_of(variable.key)));
    moved = moved || std::abs(*value / variable.distribution.mean - 1) > 1e-9;
    *value = variable.distribution.mean;
  }
  const auto* const own = std::get_if<life::GrowthLaw>(&request.law);
  random.stages_cross = law.stages.size() > 1 && !has(random.variables, transition) &&
                        (own == nullptr || own->stages[1].from == 0);
  if (random.stages_cross) law.stages[1].from = 0;
  if (moved) {
    // The constants that were not moved are those of the environment already.
    if (own == nullptr && stated) {
      explain_sea_water(request, random.warnings, random.notes);
      request.environment = life::Environment::air;
      random.assumes_threshold =
          random.assumes_threshold || (!request.threshold && law.threshold > 0);
    }
    request.law = law;
  }
  if (has(random.variables, paris_m) || has(random.variables, paris_m2)) {
    say(random.warnings, "random",
        "a random exponent turns the law about ΔK = 1 in the units of C, which scatters the rate "
        "far more than tests do, where C and m move together");
  }
}

void put_at_mean(const RandomVariable& variable, LifeRequest& request) {
  const double mean = variable.distribution.mean;
  for (auto* member :
       {member_of(variable.key, request.flaw), member_of(variable.key, request.failure)}) {
    if (member != nullptr) *member = mean;
  }
  if (variable.key == threshold) request.threshold = mean;
  if (variable.key == cycles_per_year) request.cycles_per_year = mean;
  if (variable.key == blocks_per_year) request.blocks_per_year = mean;
  if (variable.key != stress_range) return;
  if (request.loading.from || request.loading.levels.size() > 1)
    reject("random", "stress-range is for one plain range; for a spectrum or history, use scale");
  request.loading.levels = {{mean}};
}

}  // namespace

std::optional<double>* member_of(RandomKey key, Flaw& flaw) {
  switch (key) {
    case RandomKey::initial_depth: return &flaw.initial_depth;
    case final_depth: return &flaw.final_depth;
    case aspect: return &flaw.aspect;
    case width: return &flaw.width;
    case pitch: return &flaw.pitch;
    case flaw_height: return &flaw.measured.height;
    case flaw_length: return &flaw.measured.length;
    case ligament: return &flaw.measured.ligament;
    default: return nullptr;
  }
}

std::optional<double>* member_of(RandomKey key, Failure& failure) {
  switch (key) {
    case max_stress: return &failure.max_stress;
    case toughness: return &failure.toughness;
    case charpy: return &failure.charpy;
    case ctod: return &failure.ctod;
    case t0: return &failure.t0;
    case t27j: return &failure.t27j;
    case temperature: return &failure.temperature;
    case yield_stress: return &failure.yield_stress;
    case tensile_strength: return &failure.tensile_strength;
    case residual_stress: return &failure.residual_stress;
    default: return nullptr;
  }
}

double* member_of(RandomKey key, life::GrowthLaw& law) {
  if (key == threshold) return &law.threshold;
  const size_t stage = key == paris_c || key == paris_m ? 0 : 1;
  if (stage >= law.stages.size()) return nullptr;
  if (key == paris_c || key == paris_c2) return &law.stages[stage].c;
  if (key == paris_m || key == paris_m2) return &law.stages[stage].m;
  return key == transition ? &law.stages[stage].from : nullptr;
}

RandomLife random_life(const RiskRequest& request) {
  require_within("samples", static_cast<double>(request.samples), 100, 1e9);
  require_within("survival", request.survival, 0.01, 1 - 1e-7, " (a probability, such as 0.977)");
  if (!(request.survival < 1)) reject("survival", request.survival, "must be below 1");
  if (request.target_beta)
    require_within("target-beta", *request.target_beta, 0.5, 5.2,
                   " (the index, not a probability)");
  RandomLife random{request.life, request.variables};
  if (request.life.solve_for) reject("solve-for", "only life takes it; leave it out");
  if (request.life.k_model == KModel::all)
    reject("k-model", "all", "only life takes it; choose one model");
  for (const RandomVariable& variable : request.variables) {
    check(variable);
    if (std::ranges::count(request.variables, variable.key, &RandomVariable::key) > 1)
      reject("random", fmt::format("{} is given twice", name_of(variable.key)));
  }
  for (const RandomVariable& variable : request.variables) {
    if (auto* const limit = member_of(variable.key, random.request.failure))
      *limit = variable.distribution.mean;
    // The measured sizes decide which of a scatter set's own apply.
    if (variable.key >= flaw_height) put_at_mean(variable, random.request);
  }
  if (request.scatter) add_scatter(*request.scatter, random);
  if (random.variables.empty())
    throw MissingKey("random", "give one or more, as in 'paris-c=lognormal(5.86e-13,0.6)', or " +
                                   offer("scatter = jcss", "scatter", "jcss"));
  std::ranges::sort(random.variables, {}, &RandomVariable::key);
  for (const RandomVariable& variable : random.variables)
    if (!random.is_of_usual_flaw(variable.key)) put_at_mean(variable, random.request);
  put_law_at_means(random);
  if (has(random.variables, cycles_per_year) || has(random.variables, blocks_per_year))
    say(random.notes, "random",
        "The traffic is random, so cycles are those that the mean traffic would bring in the same "
        "time.");
  return random;
}

}  // namespace weldcrack::assessment
