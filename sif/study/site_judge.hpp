#pragma once

#include "sif/flaw/judge.hpp"
#include "sif/study/study.hpp"

namespace weldcrack::assessment {

/// How one flaw stands under max-stress.
struct Verdict {
  AnyFlaw flaw;  ///< What it is judged as.
  FlawResponse response;
  double load_factor;  ///< Above 1 exactly when it is acceptable.
  /// Set if the given flaw's ligament fails, and `flaw` is therefore a later kind. It is the given
  /// flaw's own Lr, which tells yield from fracture.
  std::optional<double> snapped_at = {};
};

/// Judges flaws of any size at one site, under its study's max-stress. Threads may share it.
class SiteJudge {
 public:
  /// The study and the site must outlive this. No surface flaw will be shallower than the site's
  /// own. Throws InputError if that flaw does not fit.
  SiteJudge(const Study& study, const Site& site);

  /// Of a flaw as the site's keys would state it.
  [[nodiscard]] Verdict of(const AnyFlaw& stated) const;
  [[nodiscard]] LinePoint place(const Verdict& verdict) const {
    return assessment::place(criterion_, verdict.response, stress_);
  }

  /// The range of a in which the site's kind of flaw can be judged.
  [[nodiscard]] std::pair<double, double> range() const {
    return flaws_->depth_range(site_.flaw(), room_);
  }

  [[nodiscard]] const Criterion& criterion() const { return criterion_; }
  [[nodiscard]] const FlawModel& flaws() const { return *flaws_; }
  [[nodiscard]] const Room& room() const { return room_; }

 private:
  [[nodiscard]] Verdict alone(const AnyFlaw& flaw, double least_section_stress = 0) const;

  const Study& study_;
  const Site& site_;
  double stress_;
  Room room_;
  Criterion criterion_;
  std::shared_ptr<const FlawModel> flaws_;
  Lazy<SiteJudge> far_side_;
};

/// Finds where margin() stops being above 0, and returns the value just on the acceptable side.
/// `at_acceptable` and `at_failing` are the margins at the two ends. The margin may jump. The
/// search stops once the ends agree to `bits`, or at a margin above 0 that is at most
/// `close_enough`.
double last_acceptable(const std::function<double(double)>& margin, double acceptable,
                       double failing, double at_acceptable, double at_failing, int bits,
                       double close_enough = 0);

}  // namespace weldcrack::assessment
