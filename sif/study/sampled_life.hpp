#pragma once

#include <list>

#include "sif/study/life_table.hpp"
#include "sif/study/random_keys.hpp"

namespace weldcrack::assessment {

/// One life among many.
struct Sample {
  double life = 0;  ///< Infinite if every crack stops.
  /// The cycles until it would be seen to have broken. That can be long after its life, which ends
  /// when it could no longer bear a max-stress that it may never meet.
  double stands = 0;
  /// The lower, the worse: ln life, and above all of those a stopped crack's margin.
  double score = 0;
  /// The size that the worst crack within an inspector's reach shows, at each inspection that the
  /// joint stands to see.
  std::vector<double> shown = {};
  /// How it left the models' ranges, by their places in `departures`.
  std::vector<size_t> departures = {};
};

/// When a crack is looked for, and what it then shows.
struct InspectionPlan {
  std::vector<double> times;  ///< In cycles, rising.
  ShownSize shown;
};

/// The least life of a study's sites, as a function of standard normal variables. All its values
/// share one set of solves, and threads may ask for them at once.
class SampledLife {
 public:
  /// The study is that of `random`. Both must outlive this.
  SampledLife(const RandomLife& random, const Study& study);

  /// `stands` is followed past the end of the life only if that comes by the last inspection.
  [[nodiscard]] Sample at(const Eigen::VectorXd& u, const InspectionPlan& plan = {}) const;

  /// Stops growing the sites that have been the worst in no sample so far.
  void drop_sites_that_never_led();

  /// Each way to leave a range, with its counts at 0.
  [[nodiscard]] const std::vector<OutOfRange>& departures() const { return departures_; }

 private:
  /// A value outside the range is brought to its end, unless it is below one that `fails_below`.
  struct Range {
    double least;
    double most;
    bool fails_below = false;
  };
  struct Values;
  struct SampledSite {
    explicit SampledSite(SolvedSite site) : solved(std::move(site)) {}
    SolvedSite solved;
    mutable std::atomic<bool> has_led = false;
    std::vector<RandomKey> sizes;    ///< The variables that describe its flaw.
    std::optional<LifeTable> table;  ///< Against those, for the rate at the means.
  };
  struct SiteLife;

  [[nodiscard]] static SolvedSite with_drawn_flaw(const SampledSite& sampled, Flaw drawn);
  [[nodiscard]] Range range_of(const RandomVariable& variable) const;
  void add_table(SampledSite& site) const;
  [[nodiscard]] Values values_at(const Eigen::VectorXd& u, Sample& sample) const;
  [[nodiscard]] Conditions conditions_of(Values& values, Sample& sample) const;
  [[nodiscard]] std::optional<SiteLife> life_from_table(const SampledSite& site, Flaw drawn,
                                                        const Conditions& conditions) const;
  [[nodiscard]] static SiteLife integrated_life(const SampledSite& site, const Flaw& drawn,
                                                const Conditions& conditions);
  /// Sets the sample's life and score, and returns the crack that an inspector would see.
  SiteLife grow_sites(const Values& values, const Conditions& conditions, Sample& sample) const;

  const RandomLife& random_;
  const Study& study_;
  Conditions at_means_;
  Laws laws_;  ///< With the stated one in its paris-units, as its variables are.
  double loading_peak_;
  Failure failure_;
  std::list<SampledSite> sites_;
  std::vector<reliability::Variate> variates_;
  /// In sea water, what multiplies the C in air that goes with each variable.
  std::vector<std::optional<reliability::Variate>> factors_in_air_;
  std::vector<Range> ranges_;
  std::vector<OutOfRange> departures_;
};

}  // namespace weldcrack::assessment
