#include "sif/study/sampled_life.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/flaw/metal.hpp"
#include "sif/study/sizes.hpp"
#include "sif/study/worst.hpp"

namespace weldcrack::assessment {
namespace {

using Key = RandomKey;

/// Each variable's two, for its low and its high side, follow these.
enum Departure : size_t { no_room, weak_steel, high_chi, first_of_variables };

constexpr const char* fails_at_once = "counted as failed at the start";

bool multiplies_load(Key key) {
  return key == Key::stress_range || key == Key::scale || key == Key::stress_per_unit;
}

/// A depth that all but a few flaws of this key exceed. The others have their depth raised.
double shallowest_of(const std::vector<RandomVariable>& variables, Key key) {
  const auto depth = std::ranges::find(variables, key, &RandomVariable::key);
  return depth == variables.end()
             ? life::unlimited
             : std::max(reliability::Variate(depth->distribution).at(-2.5), 0.0);
}

/// Whether a variable describes this site's flaw.
bool applies(Key key, const Site& site, const RandomLife& random) {
  Flaw sizes = site.sizes;
  if (sizes.measured.height || sizes.measured.through) sizes.initial_depth.reset();
  const std::optional<double>* const size = member_of(key, sizes);
  return size != nullptr && *size &&
         (site.is_asked || key == Key::width ||
          (site.place.flaw == FlawOrigin::usual && random.is_of_usual_flaw(key)));
}

/// Sea water is never slower than air, in any sample. So each C of the law in air is random too,
/// and is as far out in its own distribution as the C of the same stage at sea.
std::optional<reliability::Variate> factor_in_air(const RandomVariable& variable,
                                                  const RandomLife& random, Laws laws) {
  if ((variable.key != Key::paris_c && variable.key != Key::paris_c2) || !laws.in_air ||
      member_of(variable.key, *laws.in_air) == nullptr)
    return std::nullopt;
  const auto [family, mean, deviation] = variable.distribution;
  const auto cov = random.cov_in_air.find(variable.key);
  return reliability::Variate(
      {family, 1, cov == random.cov_in_air.end() ? deviation / mean : cov->second});
}

/// For a crack that only its final depth or an arrest can end.
Conditions never_failing(life::GrowthRate rate, const std::optional<life::GrowthRate>& dry_rate) {
  static const Failure unbreakable;
  return {std::move(rate), dry_rate, 1, unbreakable, 0, life::Precision::quick};
}

}  // namespace

struct SampledLife::Values {
  Flaw flaw;  ///< Only the sizes that were drawn.
  Failure failure;
  Laws laws;
  double load = 1;
  double model_factor = 1;
  double traffic = 1;
  bool is_too_weak = false;  ///< Whether a value lay below a range that `fails_below`.
};

/// One site's crack in one sample. It has either its own growth, or its sizes in a table.
struct SampledLife::SiteLife {
  double life = 0;
  double score = 0;
  bool is_past_rho = false;
  std::vector<GrowthRow> growth = {};
  const LifeTable* table = nullptr;
  LifeTable::Sizes sizes = {};

  [[nodiscard]] double shown_at(double time, const ShownSize& shown) const {
    return table != nullptr ? table->shown_after(time / life, sizes, shown) : shown(growth, time);
  }
};

SampledLife::SampledLife(const RandomLife& random, const Study& study)
    : random_(random),
      study_(study),
      at_means_(assessment::conditions_of(study)),
      laws_{study.paris_scale.to_paris_units(study.laws.stated), study.laws.in_air},
      loading_peak_(loading_peak(study.loading)),
      failure_(study.failure),
      departures_{
          {"the flaw is past its final depth or the plate's width, or outside what K is known for",
           fails_at_once, 0, 0},
          {"yield-stress is above tensile-strength", "lowered to it", 0, 0},
          {"χ is past 4 on the assessment line", "given a ρ of up to 0.25", 0, 0}} {
  // The sites hold the profile's K, and a sample only needs to know that there is one.
  if (failure_.residual_profile) failure_.residual_profile.emplace();
  std::vector<std::optional<SolvedSite>> solved(study.sites.size());
  at_means_.precision = life::Precision::quick;
  const SiteFigures lives = ask_each_site(
      study, Figure::cycles, [&](const Site& site, size_t i) -> std::optional<double> {
        if (!site.decides) return std::nullopt;
        const Key depth = site.sizes.measured.height ? Key::flaw_height : Key::initial_depth;
        try {
          const double shallowest =
              applies(depth, site, random) ? shallowest_of(random.variables, depth) : HUGE_VAL;
          return grow_stages(solved[i].emplace(solve(study, site, shallowest)), at_means_).life();
        } catch (const sif::ShutCrack&) {
          return std::nullopt;
        }
      });
  for (size_t i = 0; i < solved.size(); ++i)
    if (const auto& site = solved[i]; site && lives.values[i]) sites_.emplace_back(*site);
  for (const RandomVariable& variable : random.variables) {
    variates_.emplace_back(variable.distribution);
    factors_in_air_.push_back(factor_in_air(variable, random, laws_));
    const Range range = ranges_.emplace_back(range_of(variable));
    const bool only_positive =
        range.least < 1e-5 * variable.distribution.mean && !is_signed(variable.key);
    departures_.push_back(
        {fmt::format("{} is below {:.4g}", name_of(variable.key), only_positive ? 0 : range.least),
         range.fails_below ? fails_at_once : "raised to that", 0, 0});
    departures_.push_back({fmt::format("{} is above {:.4g}", name_of(variable.key), range.most),
                           "lowered to that", 0, 0});
    // Both make the flaw larger.
    departures_.end()[-2].is_safe =
        variable.key == Key::initial_depth || variable.key == Key::flaw_height;
    departures_.back().is_safe = variable.key == Key::aspect;
  }
  for (SampledSite& site : sites_) {
    for (const RandomVariable& variable : random.variables)
      if (applies(variable.key, *site.solved.site, random)) site.sizes.push_back(variable.key);
    add_table(site);
  }
  // Of sites that tie, the first counts as the worst, so that should be the one that most often is.
  sites_.sort([&](const SampledSite& a, const SampledSite& b) {
    return lives.values[a.solved.site - study.sites.data()] <
           lives.values[b.solved.site - study.sites.data()];
  });
}

void SampledLife::drop_sites_that_never_led() {
  if (std::ranges::any_of(sites_, [](const SampledSite& site) { return site.has_led.load(); }))
    sites_.remove_if([](const SampledSite& site) { return !site.has_led; });
}

SolvedSite SampledLife::with_drawn_flaw(const SampledSite& sampled, Flaw drawn) {
  SolvedSite solved = sampled.solved;
  const Site& site = *solved.site;
  Flaw sizes = site.sizes;
  for (const Key key : sampled.sizes) *member_of(key, sizes) = *member_of(key, drawn);
  solved.section.width = solved.room.width = sizes.width.value_or(life::unlimited);
  solved.room.pitch = pitch_of(sizes);
  if (solved.k->source.solid) solved.shape.pitch = solved.room.pitch;
  solved.start_from(sizes);
  // A final depth that is not random may have been cut back to where K is known.
  if (sizes.final_depth != site.sizes.final_depth) {
    solved.final_depth = sizes.final_depth.value_or(0);
    if (site.ends_where_known && !site.place.is_through)
      solved.final_depth = std::min(
          solved.final_depth, life::deepest_flaw(solved.k->source, solved.section, site.shape));
  }
  return solved;
}

SampledLife::Range SampledLife::range_of(const RandomVariable& variable) const {
  const double mean = variable.distribution.mean;
  const Range positive{1e-6 * mean, HUGE_VAL};
  if (is_signed(variable.key)) return {-HUGE_VAL, HUGE_VAL};
  // The first site that it describes sets the range, but none may start too shallow to solve.
  const SolvedSite* first = nullptr;
  double in_table = 0;
  for (const SampledSite& sampled : sites_) {
    if (!applies(variable.key, *sampled.solved.site, random_)) continue;
    if (first == nullptr) first = &sampled.solved;
    in_table = std::max(in_table, sampled.solved.least_depth * (1 + 1e-9));
  }
  if (sites_.empty()) return positive;
  const SolvedSite& site = first != nullptr ? *first : sites_.front().solved;
  const life::KSource& source = site.k->source;
  switch (variable.key) {
    case Key::initial_depth: return {std::max(in_table, positive.least), HUGE_VAL};
    case Key::flaw_height:
      return {in_table * height_over_depth(site.site->sizes.measured, site.site->model.joint),
              HUGE_VAL};
    case Key::ligament: return {0, HUGE_VAL};
    case Key::final_depth:
      if (site.site->place.is_through)
        return {positive.least, site.room.severing_half_length(), true};
      return {positive.least,
              std::min(life::deepest_flaw(source, site.section, site.shape.front),
                       is_on_line(failure_) ? site.flaws->most_depth() : HUGE_VAL),
              true};
    case Key::aspect: return {std::max(1e-3, source.least_aspect), sif::most_aspect};
    case Key::width:
    case Key::pitch: {
      const double own = std::min(site.room.pitch, mean);
      return {own / sif::most_pitch_ratio,
              own * sif::most_pitch_ratio + (mean > own ? HUGE_VAL : 0), true};
    }
    case Key::paris_m:
    case Key::paris_m2: return {0.5, 12};
    case Key::threshold: return {0, HUGE_VAL};
    case Key::charpy: return {3, HUGE_VAL, true};
    case Key::toughness:
    case Key::ctod:
    case Key::yield_stress:
    case Key::tensile_strength: return {positive.least, HUGE_VAL, true};
    default: return positive;
  }
}

void SampledLife::add_table(SampledSite& site) const {
  // What a buried flaw shows jumps as it opens, and its law may change there too.
  if (site.sizes.size() > LifeTable::Sizes().size() ||
      kind_of(site.solved.start) == FlawKind::buried)
    return;
  std::vector<LifeTable::Range> spans;
  for (const Key key : site.sizes) {
    // Nodes at new pitches would need more solves than the table saves.
    if (key == Key::pitch || key == Key::width) return;
    const size_t i =
        std::ranges::find(random_.variables, key, &RandomVariable::key) - random_.variables.begin();
    constexpr double far_out = 6;
    const double most = std::min(variates_[i].at(far_out), ranges_[i].most);
    const double least = std::max({variates_[i].at(-far_out), ranges_[i].least, 1e-4 * most});
    if (!(least > 0 && least < most)) return;
    spans.push_back({least, most});
  }
  site.table.emplace(spans, [this, &site](const LifeTable::Sizes& sizes) {
    Flaw drawn;
    for (size_t i = 0; i < site.sizes.size(); ++i) *member_of(site.sizes[i], drawn) = sizes[i];
    Conditions conditions = never_failing(at_means_.rate.without_threshold(), {});
    conditions.precision = life::Precision::smooth;
    return grow_stages(with_drawn_flaw(site, drawn), conditions);
  });
}

SampledLife::Values SampledLife::values_at(const Eigen::VectorXd& u, Sample& sample) const {
  Values values{{}, failure_, laws_};
  std::optional<life::GrowthLaw>& in_air = values.laws.in_air;
  for (size_t i = 0; i < variates_.size(); ++i) {
    const auto& [key, distribution] = random_.variables[i];
    const auto [least, most, fails_below] = ranges_[i];
    const double normal = u[static_cast<Eigen::Index>(i)];
    const double drawn = variates_[i].at(normal);
    const double value = std::clamp(drawn, least, most);
    if (value != drawn)
      sample.departures.push_back(first_of_variables + 2 * i + (drawn > most ? 1 : 0));
    values.is_too_weak = values.is_too_weak || (drawn < least && fails_below);
    if (auto* const size = member_of(key, values.flaw)) {
      *size = value;
    } else if (auto* const limit = member_of(key, values.failure)) {
      *limit = value;
    } else if (double* const constant = member_of(key, values.laws.stated)) {
      *constant = value;
      if (in_air && key == Key::threshold) in_air->threshold = value;
      if (const auto& factor = factors_in_air_[i]; factor && in_air)
        *member_of(key, *in_air) *= std::max(factor->at(normal), 1e-6);
    } else if (multiplies_load(key)) {
      values.load *= value / distribution.mean;
    } else if (key == Key::cycles_per_year || key == Key::blocks_per_year) {
      values.traffic = value / distribution.mean;
    } else {
      values.model_factor *= value;
    }
  }
  return values;
}

Conditions SampledLife::conditions_of(Values& values, Sample& sample) const {
  const auto finish = [&](life::GrowthLaw& law) {
    if (random_.stages_cross && law.stages.size() > 1)
      law.stages[1].from = life::crossing(law.stages[0], law.stages[1]);
    // Cycles are counted at the mean traffic, so more of it acts as a faster law.
    for (life::Stage& stage : law.stages) stage.c *= values.traffic;
  };
  Laws& laws = values.laws;
  laws.stated = study_.paris_scale.from_paris_units(std::move(laws.stated));
  finish(laws.stated);
  const double scale = values.load * values.model_factor;
  std::optional<life::GrowthRate> dry_rate;
  if (laws.in_air && at_means_.dry_rate) {
    finish(*laws.in_air);
    dry_rate = at_means_.dry_rate->varied(*laws.in_air, scale);
  }
  Failure& failure = values.failure;
  if (failure.tensile_strength && failure.yield_stress > failure.tensile_strength) {
    failure.yield_stress = failure.tensile_strength;
    sample.departures.push_back(weak_steel);
  }
  return {at_means_.rate.varied(laws.acting(), scale),
          dry_rate,
          1,
          failure,
          std::max(failure.max_stress.value_or(0), values.load * study_.loading.peak.value_or(0)),
          life::Precision::quick};
}

std::optional<SampledLife::SiteLife> SampledLife::life_from_table(
    const SampledSite& site, Flaw drawn, const Conditions& conditions) const {
  const bool has_threshold = site.solved.site->takes_threshold && conditions.rate.least_k() > 0;
  if (!site.table || has_threshold || conditions.failure.yield_stress ||
      has_toughness(conditions.failure))
    return std::nullopt;
  const std::optional<double> speed = conditions.rate.multiple_of(at_means_.rate);
  if (!speed) return std::nullopt;
  LifeTable::Sizes sizes{};
  for (size_t i = 0; i < site.sizes.size(); ++i)
    sizes[i] = member_of(site.sizes[i], drawn)->value_or(0);
  const std::optional<double> cycles = site.table->cycles(sizes);
  if (!cycles) return std::nullopt;
  const double life = *cycles / *speed;
  return SiteLife{.life = life, .score = std::log(life), .table = &*site.table, .sizes = sizes};
}

SampledLife::SiteLife SampledLife::integrated_life(const SampledSite& site, const Flaw& drawn,
                                                   const Conditions& conditions) {
  constexpr double stopped = 1000;
  Outcome outcome = grow_stages(with_drawn_flaw(site, drawn), conditions);
  return {outcome.life(),
          outcome.cycles ? std::log(*outcome.cycles)
                         : stopped - outcome.growth.back().delta_k / conditions.rate.least_k(),
          outcome.end == life::End::assessment_line && outcome.last_on_line &&
              outcome.last_on_line->is_past_rho(),
          std::move(outcome.growth)};
}

SampledLife::SiteLife SampledLife::grow_sites(const Values& values, const Conditions& conditions,
                                              Sample& sample) const {
  sample.life = sample.score = life::unlimited;
  const SampledSite* worst = nullptr;
  const SampledSite* watched = nullptr;
  std::pair watched_rank{true, life::unlimited};
  SiteLife seen;
  for (const SampledSite& site : sites_) {
    std::optional<SiteLife> own = life_from_table(site, values.flaw, conditions);
    if (!own) own = integrated_life(site, values.flaw, conditions);
    if (own->is_past_rho && std::ranges::count(sample.departures, high_chi) == 0)
      sample.departures.push_back(high_chi);
    if (worst == nullptr || own->score < sample.score) worst = &site;
    sample.life = std::min(sample.life, own->life);
    sample.score = std::min(sample.score, own->score);
    // An inspector sees a root only where no toe is asked about.
    const std::pair rank{mesh::is_root(site.solved.site->model.joint), own->score};
    if (watched != nullptr && !(rank < watched_rank)) continue;
    watched = &site;
    watched_rank = rank;
    seen = std::move(*own);
  }
  for (const SampledSite* site : {worst, watched})
    if (site != nullptr && !site->has_led) site->has_led = true;
  return seen;
}

Sample SampledLife::at(const Eigen::VectorXd& u, const InspectionPlan& plan) const {
  Sample sample{.score = -life::unlimited};
  SiteLife seen;
  try {
    Values values = values_at(u, sample);
    const Conditions conditions = conditions_of(values, sample);
    if (!values.is_too_weak) seen = grow_sites(values, conditions, sample);
    sample.stands = sample.life;
    if (!plan.times.empty() && sample.life <= plan.times.back() &&
        conditions.max_stress > values.load * loading_peak_) {
      // The loading never reaches max-stress, so standing says nothing of the strength under it.
      Sample unloaded;
      seen = grow_sites(values, never_failing(conditions.rate, conditions.dry_rate), unloaded);
      sample.stands = unloaded.life;
    }
  } catch (const InputError&) {
    sample.departures.push_back(no_room);
    sample.life = sample.stands = 0;
    sample.score = -life::unlimited;
  }
  for (const double time : plan.times) {
    // At the very start, the joint has carried nothing yet.
    if (time > 0 && sample.stands <= time) break;
    sample.shown.push_back(seen.shown_at(time, plan.shown));
  }
  return sample;
}

}  // namespace weldcrack::assessment
