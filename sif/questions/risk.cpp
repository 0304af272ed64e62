#include "sif/assessment/risk.hpp"

#include <fmt/ranges.h>

#include "core/mapped.hpp"
#include "core/parallel.hpp"
#include "core/require.hpp"
#include "sif/questions/answers.hpp"
#include "sif/questions/inspections.hpp"
#include "sif/reliability/proposal.hpp"
#include "sif/reliability/tally.hpp"
#include "sif/study/resolve.hpp"
#include "sif/study/sampled_life.hpp"

namespace weldcrack::assessment {
namespace {

using reliability::Estimate;

/// The lives of all the samples, and again of those that pass each inspection.
class Lives {
 public:
  Lives(const Inspections& inspections, const std::vector<double>& marks, int variables,
        std::vector<OutOfRange> departures)
      : inspections_(inspections), times_(inspections.times()), departures_(std::move(departures)) {
    for (size_t stage = 0; stage <= times_.size(); ++stage)
      tallies_.emplace_back(stage == 0 ? 0 : times_[stage - 1], marks,
                            stage == times_.size() ? variables : 0);
  }

  /// Threads fill a batch, which is then added in order, so that no sum depends on them.
  void draw(const SampledLife& life, const reliability::Proposal& proposal, std::uint64_t count) {
    struct Drawn {
      Eigen::VectorXd u;
      Sample sample;
      std::vector<double> weights;  ///< For each stage that it lives to see.
    };
    const InspectionPlan plan{times_, [&](const std::vector<GrowthRow>& growth, double time) {
                                return inspections_.shown_size(growth, time);
                              }};
    std::vector<Drawn> batch(2000);
    for (std::uint64_t first = 0; first < count; first += batch.size()) {
      batch.resize(std::min<std::uint64_t>(batch.size(), count - first));
      parallel_for(batch.size(), [&](size_t i) {
        auto& [u, sample, weights] = batch[i];
        u = proposal.sample(first + i);
        sample = life.at(u, plan);
        weights = {proposal.weight(u)};
        for (const double size : sample.shown)
          weights.push_back(weights.back() * inspections_.chance_to_miss(size));
      });
      for (const auto& [u, sample, weights] : batch) {
        for (size_t stage = 0; stage < weights.size(); ++stage)
          tallies_[stage].add(std::max(sample.life, stage == 0 ? 0 : times_[stage - 1]),
                              weights[stage], u);
        for (const size_t way : sample.departures) {
          ++departures_[way].samples;
          departures_[way].probability += weights[0];
        }
      }
      show_progress("samples", first + batch.size(), count);
    }
  }

  [[nodiscard]] const reliability::Tally& inspected() const { return tallies_.back(); }
  [[nodiscard]] double nothing_found() const { return inspected().total() / tallies_[0].total(); }

  [[nodiscard]] RiskPoint point(double cycles) const {
    const auto stage = std::ranges::lower_bound(times_, cycles) - times_.begin();
    const auto [probability, error] = tallies_[stage].probability(cycles);
    const Estimate before = tallies_[0].probability(cycles);
    const double beta = reliability::index_of_probability(probability);
    const double density = std::exp(-beta * beta / 2) / std::sqrt(2 * std::numbers::pi);
    return {cycles, probability, error, beta, error / density, before.value, before.standard_error};
  }

  /// At round multiples of `unit`, and at each inspection.
  [[nodiscard]] std::vector<RiskPoint> whole_curve(double unit) const {
    const double ever = inspected().probability(std::numeric_limits<double>::max()).value;
    const double last = inspected().quantile(0.99 * ever).value;
    std::vector<double> times = times_;
    for (size_t stage = 0; stage < tallies_.size() && std::isfinite(last); ++stage) {
      const double start = stage == 0 ? 0 : times_[stage - 1];
      const double to = (stage < times_.size() ? times_[stage] : last) - start;
      const double from =
          std::max(tallies_[stage].quantile(std::min(1e-6, ever / 100)).value - start,
                   (stage == 0 ? 1e-4 : 1e-5) * to);
      const int steps = stage == times_.size() ? 30 : 10;
      for (int i = 0; i <= steps && from <= to; ++i) {
        const double time = start + (to > 0 ? from * std::pow(to / from, 1.0 * i / steps) : 0);
        times.push_back(unit * std::stod(fmt::format("{:.3g}", time / unit)));
      }
    }
    if (times.empty()) times = {1e6, 1e7, 1e8, 1e9};
    std::ranges::sort(times);
    times.erase(std::ranges::unique(times).begin(), times.end());
    return points(times);
  }

  [[nodiscard]] std::vector<RiskPoint> points(const std::vector<double>& times) const {
    return mapped(times, [&](double time) { return point(time); });
  }

  [[nodiscard]] std::vector<OutOfRange> out_of_range() const {
    std::vector<OutOfRange> found = departures_;
    std::erase_if(found, [](const OutOfRange& way) { return way.samples == 0; });
    for (OutOfRange& way : found) way.probability /= tallies_[0].total();
    return found;
  }

 private:
  const Inspections& inspections_;
  const std::vector<double>& times_;
  std::vector<OutOfRange> departures_;
  std::vector<reliability::Tally> tallies_;
};

RiskTime time_at(const reliability::Tally& tally, double probability) {
  const Estimate life = tally.quantile(probability);
  return {life.value, life.standard_error};
}

std::vector<Importance> ranked(const std::vector<RandomVariable>& variables,
                               const std::vector<Estimate>& shares) {
  std::vector<Importance> rows;
  rows.reserve(variables.size());
  for (size_t i = 0; i < variables.size(); ++i) {
    const Estimate share = shares.empty() ? Estimate{std::nan(""), std::nan("")} : shares[i];
    rows.push_back({variables[i], std::abs(share.value), share.standard_error, share.value > 0});
  }
  if (!shares.empty()) std::ranges::stable_sort(rows, std::greater(), &Importance::share);
  return rows;
}

std::string basis_note(const std::vector<BasisChoice>& basis) {
  const std::vector choices = mapped(basis, [](const BasisChoice& choice) {
    const auto* const size = std::get_if<double>(&choice.value);
    return choice.key + " = " +
           (size != nullptr ? fmt::format("{:.4g}", *size) : std::get<std::string>(choice.value));
  });
  return fmt::format("The basis sets {}.", fmt::join(choices, ", "));
}

/// Whether the life at the means made any use of it.
bool has_effect(RandomKey key, const RandomLife& random, const LifeResult& at_means) {
  if (random.is_of_usual_flaw(key)) return true;
  const LifeRequest& request = random.request;
  Flaw used = at_means.used.flaw;
  if (const auto* size = member_of(key, used)) return size->has_value();
  if (key == RandomKey::max_stress) return at_means.used.max_stress.has_value();
  return key != RandomKey::temperature || request.failure.t0 || request.failure.t27j;
}

void warn_of_errors(const RiskRequest& request, RiskResult& result) {
  std::vector<std::string> rough;
  std::vector<std::string> unreached;
  const bool asked = !request.at_cycles.empty() || !request.at_years.empty();
  for (const RiskPoint& point : result.curve) {
    if (asked && point.standard_error > 0.1 * point.probability)
      rough.push_back(fmt::format("{:.3g}", point.cycles));
    if (asked && point.probability == 0) unreached.push_back(fmt::format("{:.3g}", point.cycles));
  }
  const char* const remedy =
      request.sampling == Sampling::plain ? "use sampling = importance" : "give more samples";
  if (!rough.empty())
    say(result.warnings, "samples",
        "at {} cycles the standard error is over 10% of the probability; {}",
        fmt::join(rough, ", "), remedy);
  if (!unreached.empty()) {
    say(result.warnings, "samples",
        "no sample failed by {} cycles, so the probability there is given as 0; it is below about "
        "{:.0e}",
        fmt::join(unreached, ", "),
        request.sampling == Sampling::plain || result.nothing_found
            ? 3.0 / static_cast<double>(request.samples)
            : 1e-7);
  }
  const auto check = [&](const char* name, const RiskTime& time, double probability) {
    const bool too_few = request.sampling == Sampling::plain &&
                         probability * static_cast<double>(request.samples) < 10;
    const double start = result.inspections.empty() ? 0 : result.inspections.back();
    if (too_few || time.standard_error > 0.1 * (time.cycles - start))
      say(result.warnings, "samples", "too few samples fail by {} to settle it; {}", name, remedy);
  };
  check("the life at survival", result.life_at_survival, 1 - request.survival);
  if (result.next_inspection)
    check("the next inspection", *result.next_inspection,
          reliability::probability_of_index(request.target_beta.value_or(0)));
}

void add_warnings(const RiskRequest& request, const RandomLife& life, RiskResult& result) {
  for (const Importance& row : result.variables) {
    if (!has_effect(row.variable.key, life, result.at_means))
      say(result.warnings, "random", "random: {} has no effect on this case",
          name_of(row.variable.key));
  }
  for (const OutOfRange& way : result.out_of_range) {
    const std::string text =
        fmt::format("{} of the samples, which stand for a probability of {:.2g}, {}; they are {}",
                    way.samples, way.probability, way.what, way.treatment);
    // Many such samples would mean that the distribution does not suit the joint.
    if (way.is_safe && way.probability < 0.02) {
      result.notes.emplace_back("random", "In " + text + ".");
    } else {
      result.warnings.emplace_back("random", "in " + text);
    }
  }
  if (result.nothing_found.value_or(1) < 0.01) {
    say(result.warnings, "inspection",
        "the joint had only a chance of {:.2g} to stand and show nothing at those inspections, so "
        "the model or the finding is in doubt",
        result.nothing_found.value_or(1));
  }
  if (result.next_inspection && !result.inspections.empty() &&
      result.next_inspection->cycles <= result.inspections.back()) {
    say(result.notes, "target-beta",
        "The index is below target-beta even straight after the last inspection: a crack that it "
        "missed may be too large for max-stress already.");
  }
  warn_of_errors(request, result);
}

}  // namespace

RiskResult failure_risk(const RiskRequest& request) {
  const RandomLife random = random_life(request);
  Study study = resolve(random.request);
  study.assumes_residual = study.assumes_residual || random.assumes_residual;
  if (random.assumes_threshold) drop_threshold_of_usual_flaws(study);
  RiskResult result;
  result.at_means = life_of(study);
  result.warnings = joined({random.warnings, result.at_means.warnings});
  result.notes = joined({random.notes, result.at_means.notes});
  if (!result.at_means.basis.empty())
    result.notes.emplace_back("basis", basis_note(result.at_means.basis));
  const std::optional<double> traffic = result.at_means.cycles_per_year;
  const std::vector<double> marks =
      times_in_cycles("at", request.at_cycles, request.at_years, traffic);
  const Inspections inspections(request, study, result.notes);
  result.inspections = inspections.times();

  SampledLife life(random, study);
  const auto variables = static_cast<int>(random.variables.size());
  reliability::Proposal proposal(variables, request.seed);
  if (request.sampling == Sampling::importance) {
    proposal.aim([&](const Eigen::VectorXd& u) { return life.at(u).score; },
                 marks.empty() ? HUGE_VAL : std::log(std::ranges::min(marks)));
    // That search has covered the usual values and every level of failure.
    life.drop_sites_that_never_led();
  }
  Lives lives(inspections, marks, variables, life.departures());
  lives.draw(life, proposal, request.samples);
  if (!(lives.nothing_found() > 1e-100))
    reject(times_key(request),
           "every sample would have failed or been found by then, so the model contradicts the "
           "inspections");

  if (!result.inspections.empty()) result.nothing_found = lives.nothing_found();
  result.whole_curve = lives.whole_curve(traffic.value_or(1));
  result.curve = marks.empty() ? result.whole_curve : lives.points(marks);
  result.life_at_survival = time_at(lives.inspected(), 1 - request.survival);
  result.median_life = time_at(lives.inspected(), 0.5);
  if (request.target_beta)
    result.next_inspection =
        time_at(lives.inspected(), reliability::probability_of_index(*request.target_beta));
  result.variables = ranked(random.variables,
                            lives.inspected().importance(
                                result.next_inspection.value_or(result.life_at_survival).cycles));
  result.out_of_range = lives.out_of_range();
  say(result.notes, "random",
      "The variables are independent. Each probability is that of this one joint by then, not in "
      "one year; its standard error is the sampling's alone.");
  add_warnings(request, random, result);
  return result;
}

}  // namespace weldcrack::assessment
