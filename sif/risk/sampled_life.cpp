#include "sif/risk/sampled_life.hpp"

#include <fmt/format.h>

#include "sif/plane/dense_curves.hpp"
#include "sif/plan/sizes.hpp"

namespace weldcrack::assessment {
namespace {

using Key = RandomKey;

/// Each variable's two, for its low and its high side, follow these.
enum Departure : size_t { no_room, weak_steel, high_chi, first_of_variables };

constexpr const char* fails_at_once = "counted as failed at the start";

bool multiplies_load(Key key) {
  return key == Key::stress_range || key == Key::scale || key == Key::stress_per_unit;
}

/// Deep enough for all but a few flaws, whose depth is raised.
double shallowest_of(const std::vector<RandomVariable>& variables) {
  const auto depth = std::ranges::find_if(variables, [](const RandomVariable& variable) {
    return variable.key == Key::initial_depth || variable.key == Key::flaw_height;
  });
  return depth == variables.end()
             ? life::unlimited
             : std::max(reliability::Variate(depth->distribution).at(-2.5), 0.0);
}

/// Gives a site a flaw that was drawn.
void set_flaw(const Flaw& drawn, Site& site) {
  site.resize(drawn, measured_depth(drawn.measured, site.joint.joint)
                         .value_or(drawn.initial_depth.value_or(site.start.a)));
  if (site.flaw.shape.front != life::Front::straight) {
    site.section.width = site.room.width = drawn.width.value_or(life::unlimited);
    site.room.pitch = site.k->source.solid ? pitch_of(drawn) : site.room.width;
    if (site.k->source.solid) site.flaw.shape.pitch = site.room.pitch;
  }
  // A final depth that is not random may have been cut back to where K is known.
  if (!site.crack->girder && drawn.final_depth != site.crack->flaw.final_depth)
    site.flaw.final_depth = drawn.final_depth.value_or(site.flaw.final_depth);
}

}  // namespace

struct SampledLife::Values {
  Flaw flaw;  ///< That of the plan's first crack.
  Failure failure;
  life::GrowthLaw law;
  double load = 1;
  double model_factor = 1;
  double traffic = 1;
  bool is_too_weak = false;  ///< Whether a value lay below a range that `fails_below`.
};

SampledLife::SampledLife(const RandomLife& random, const Plan& plan)
    : random_(random),
      plan_(plan),
      rate_(plan.law, cycles_of(plan.request().loading)),
      loading_peak_(loading_peak(plan.request().loading)),
      failure_(plan.request().failure),
      departures_{
          {"the flaw is past its final depth or the plate's width, or outside what K is known for",
           fails_at_once, 0, 0},
          {"yield-stress is above tensile-strength", "lowered to it", 0, 0},
          {"χ is past 4 on the assessment line", "given a ρ of up to 0.25", 0, 0}} {
  // The sites hold the profile's K, and a sample only needs to know that there is one.
  if (failure_.residual_profile) failure_.residual_profile.emplace();
  const Trial trial{.shallowest = shallowest_of(random.variables)};
  for (const LifeRequest& crack : plan.cracks) {
    try {
      if (starting_depth(crack, trial) > 0) sites_.push_back(make_site(crack, trial));
    } catch (const sif::ShutCrack&) {
      first_is_shut_ = first_is_shut_ || sites_.empty();
    }
  }
  for (const RandomVariable& variable : random.variables) {
    variates_.emplace_back(variable.distribution);
    const Range range = ranges_.emplace_back(range_of(variable));
    const bool only_positive =
        range.least < 1e-5 * variable.distribution.mean && !is_signed(variable.key);
    departures_.push_back(
        {fmt::format("{} is below {:.4g}", name_of(variable.key), only_positive ? 0 : range.least),
         range.fails_below ? fails_at_once : "raised to that", 0, 0});
    departures_.push_back({fmt::format("{} is above {:.4g}", name_of(variable.key), range.most),
                           "lowered to that", 0, 0});
  }
}

SampledLife::Range SampledLife::range_of(const RandomVariable& variable) const {
  const double mean = variable.distribution.mean;
  const Range positive{1e-6 * mean, HUGE_VAL};
  if (is_signed(variable.key)) return {-HUGE_VAL, HUGE_VAL};
  if (sites_.empty()) return positive;
  const Site& site = sites_[0];
  const life::KSource& source = site.k->source;
  const double in_table = site.least_depth * (1 + 1e-9);
  switch (variable.key) {
    case Key::initial_depth: return {std::max(in_table, positive.least), HUGE_VAL};
    case Key::flaw_height:
      return {in_table * height_over_depth(site.crack->flaw.measured, site.joint.joint), HUGE_VAL};
    case Key::ligament: return {0, HUGE_VAL};
    case Key::final_depth:
      if (site.start.through) return {positive.least, site.room.severing_half_length(), true};
      return {positive.least,
              std::min(life::deepest_flaw(source, site.section, site.flaw.shape.front),
                       failure_.tensile_strength ? site.flaws->most_depth() : HUGE_VAL),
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

SampledLife::Values SampledLife::values_at(const Eigen::VectorXd& u, Sample& sample) const {
  Values values{plan_.request().flaw, failure_, plan_.law};
  for (size_t i = 0; i < variates_.size(); ++i) {
    const auto& [key, distribution] = random_.variables[i];
    const auto [least, most, fails_below] = ranges_[i];
    const double drawn = variates_[i].at(u[static_cast<Eigen::Index>(i)]);
    const double value = std::clamp(drawn, least, most);
    if (value != drawn)
      sample.departures.push_back(first_of_variables + 2 * i + (drawn > most ? 1 : 0));
    values.is_too_weak = values.is_too_weak || (drawn < least && fails_below);
    if (auto* const size = member_of(key, values.flaw)) {
      *size = value;
    } else if (auto* const limit = member_of(key, values.failure)) {
      *limit = value;
    } else if (double* const constant = member_of(key, values.law)) {
      *constant = value;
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
  std::vector<life::Stage>& stages = values.law.stages;
  if (random_.stages_cross) stages[1].from = life::crossing(stages[0], stages[1]);
  // Cycles are counted at the mean traffic, so more of it acts as a faster law.
  for (life::Stage& stage : stages) stage.c *= values.traffic;
  Failure& failure = values.failure;
  if (failure.tensile_strength && failure.yield_stress > failure.tensile_strength) {
    failure.yield_stress = failure.tensile_strength;
    sample.departures.push_back(weak_steel);
  }
  return {rate_.varied(values.law, values.load * values.model_factor), 1, failure,
          failure.max_stress.value_or(values.load * loading_peak_), life::Precision::quick};
}

void SampledLife::grow_sites(const Values& values, const Conditions& conditions,
                             Sample& sample) const {
  constexpr double stopped = 1000;
  sample.life = sample.score = life::unlimited;
  for (const Site& usual : sites_) {
    Site site = usual;
    const bool is_first = &usual == &sites_.front() && !first_is_shut_;
    if (is_first) set_flaw(values.flaw, site);
    Outcome outcome = grow(site, conditions);
    const GrowthRow& last = outcome.growth.back();
    if (outcome.end == life::End::assessment_line && outcome.last_on_line &&
        outcome.last_on_line->is_past_rho() && std::ranges::count(sample.departures, high_chi) == 0)
      sample.departures.push_back(high_chi);
    sample.life = std::min(sample.life, outcome.life());
    sample.score =
        std::min(sample.score, outcome.cycles ? std::log(*outcome.cycles)
                                              : stopped - last.delta_k / conditions.rate.least_k());
    if (is_first) sample.growth = std::move(outcome.growth);
  }
}

Sample SampledLife::at(const Eigen::VectorXd& u, double watched_to) const {
  Sample sample{.score = -life::unlimited};
  try {
    Values values = values_at(u, sample);
    const Conditions conditions = conditions_of(values, sample);
    if (!values.is_too_weak) grow_sites(values, conditions, sample);
    sample.stands = sample.life;
    if (sample.life > watched_to || conditions.max_stress <= values.load * loading_peak_)
      return sample;
    // The loading never reaches max-stress, so standing says nothing of the strength under it.
    const Failure unbreakable;
    Sample unloaded;
    grow_sites(values, {conditions.rate, 1, unbreakable, 0, life::Precision::quick}, unloaded);
    sample.stands = unloaded.life;
    sample.growth = std::move(unloaded.growth);
  } catch (const InputError&) {
    sample.departures.push_back(no_room);
    sample.life = sample.stands = 0;
    sample.score = -life::unlimited;
  }
  return sample;
}

}  // namespace weldcrack::assessment
