#include "sif/formula/fit.hpp"

#include <fmt/ranges.h>

#include <numeric>

#include "core/digits.hpp"
#include "core/require.hpp"
#include "sif/formula/term_search.hpp"

namespace weldcrack::formula {
namespace {

/// A spreadsheet's cell holds a formula of about this length.
constexpr size_t longest_formula = 150;
/// Fewer joints between the corners say too little of the error.
constexpr size_t least_folds = 8;
constexpr size_t least_curve_points = 7;

struct Errors {
  double worst = 0;
  double rms = 0;

  explicit Errors(const std::vector<double>& errors) {
    for (const double error : errors) {
      worst = std::max(worst, std::abs(error));
      rms += error * error / static_cast<double>(errors.size());
    }
    rms = std::sqrt(rms);
  }
};

Errors errors_of(const ScaledSamples& samples, std::vector<double> residuals) {
  for (double& residual : residuals) residual = samples.error_of(residual);
  return Errors(residuals);
}

/// The variables of the joint that have so few distinct values that they limit its powers.
std::vector<std::string> coarse_variables(const ScaledSamples& samples) {
  std::vector<std::string> names;
  for (size_t i = 0; i + (samples.has_curves ? 1 : 0) < samples.most_powers.size(); ++i) {
    if (samples.half_widths[i] > 0 && samples.most_powers[i] < 4)
      names.push_back(samples.blank.variables[i].name);
  }
  return names;
}

[[noreturn]] void ask_for_joints(const std::string& cause, const ScaledSamples& samples,
                                 double wanted) {
  const auto total = static_cast<size_t>(8 * std::ceil(std::min(wanted, 1e6) / 8));
  const std::vector<std::string> coarse = coarse_variables(samples);
  throw TooFewJoints(
      fmt::format("{}. Add about {} cases: sweep {} with {}. Narrower ranges need fewer", cause,
                  total - samples.joints,
                  coarse.empty() ? "the same ranges"
                                 : fmt::format("{} as FROM:TO,", fmt::join(coarse, " and ")),
                  offer_flag("fill", std::to_string(total))),
      total - samples.joints);
}

/// About what a first fit of so many varied keys takes.
double usual_joints(const ScaledSamples& samples) {
  const auto varied = static_cast<double>(
      std::ranges::count_if(samples.half_widths, [](double width) { return width > 0; }) -
      (samples.has_curves ? 1 : 0));
  return std::exp2(varied) + 24 * varied;
}

/// Says whether more joints would reach the tolerance, and how many.
[[noreturn]] void refuse_tolerance(const ScaledSamples& samples, const FoldedSeries& folded,
                                   const Errors& unseen, double tolerance, double reached) {
  const auto joints = static_cast<double>(samples.joints);
  const std::string cause = fmt::format("tolerance = {:g}: {} joints give a formula only to {}%",
                                        tolerance, samples.joints, to_digits(100 * reached, 2));
  if (!coarse_variables(samples).empty())
    ask_for_joints(cause + ", so the sweep is too thin", samples,
                   std::max(usual_joints(samples), 1.5 * joints));
  std::vector<size_t> every_fold(samples.folds.size());
  std::iota(every_fold.begin(), every_fold.end(), 0);
  const Errors seen = errors_of(samples, folded.residuals(folded.without({}), every_fold));
  if (seen.worst > (unseen.rms < 1.5 * seen.rms ? 1 : 5) * tolerance) {
    throw InputError("tolerance",
                     cause +
                         ", and more would not help: the values are not that smooth. Give a "
                         "larger tolerance, or sweep narrower ranges");
  }
  // The error falls as a power of the number of joints, which a fit to half of them measures.
  const double from_half = errors_of(samples, folded.cross_validated(2).residuals).rms;
  const double rate = std::clamp(std::log(from_half / unseen.rms) / std::log(1.75), 1.0, 1.5);
  ask_for_joints(cause + ", so the sweep is too thin", samples,
                 joints * std::pow(1.5 * reached / tolerance, 1 / rate));
}

/// The formula's errors on the first fold, which it has not seen. A few joints can be lucky, so the
/// figures are raised to its errors on all the samples, and to its distance from the series
/// combined with the series' own error.
FitResult measured(TermSearch::Candidate candidate, const FitRequest& request,
                   const ScaledSamples& samples, const Errors& of_series) {
  FitResult result{.formula = std::move(candidate.formula),
                   .unseen_worst = std::hypot(candidate.worst, of_series.worst),
                   .unseen_rms = of_series.rms,
                   .joints = samples.joints,
                   .unseen_joints = samples.joints_in_first_fold,
                   .is_unseen = std::vector<bool>(request.samples.size())};
  for (const Sample& sample : request.samples) {
    const double scale = result.formula.is_exponential ? sample.value : result.formula.factor;
    result.errors.push_back((result.formula(sample.variables) - sample.value) / scale);
  }
  std::vector<double> unseen;
  for (const Eigen::Index row : samples.folds[0]) {
    result.is_unseen[row] = true;
    unseen.push_back(result.errors[row]);
  }
  for (const Errors& errors : {Errors(unseen), Errors(result.errors)}) {
    result.unseen_worst = std::max(result.unseen_worst, errors.worst);
    result.unseen_rms = std::max(result.unseen_rms, errors.rms);
  }
  if (samples.has_curves && samples.curve_points > 1 && samples.curve_points < least_curve_points) {
    say(result.warnings, "",
        "the error is known only at the sweep's {} values of {}, and may be larger between them; "
        "sweep {} or more",
        samples.curve_points, result.formula.variables.back().name, least_curve_points);
  }
  return result;
}

}  // namespace

FitResult fit(const FitRequest& request) {
  const double tolerance = request.tolerance;
  require_within("tolerance", tolerance, 1e-5, 0.25, ", as a fraction: 1% is 0.01");
  if (request.terms)
    require_within("terms", static_cast<double>(*request.terms), 1, longest_formula);
  const ScaledSamples samples(request);
  if (samples.folds.size() <= least_folds) {
    ask_for_joints(fmt::format("the sweep is too thin: {} joints leave too few between the corners "
                               "of the ranges to check a formula on",
                               samples.joints),
                   samples, usual_joints(samples));
  }
  const FoldedSeries folded(samples, 0.1 * std::min(tolerance, 0.01));
  const FoldedSeries::CrossValidation validation = folded.cross_validated(samples.folds.size() - 1);
  const Series& series = validation.series[0];
  const Errors unseen = errors_of(samples, validation.residuals);
  Errors of_series = unseen;
  of_series.worst =
      std::max(unseen.worst, validation.largest_standard_error(samples.checked_places));

  if (const auto terms = request.terms) {
    TermSearch search(samples, series, 1e-7, *terms);
    while (search.size() < *terms) {
      if (!search.grow())
        reject("terms", static_cast<double>(*terms), "this sweep supports at most {}",
               search.size());
    }
    return measured(search.candidate(), request, samples, of_series);
  }

  if (of_series.worst > tolerance)
    refuse_tolerance(samples, folded, unseen, tolerance, of_series.worst);
  // The series has an error of its own, so the formula must keep closer to it than the tolerance.
  const double allowed = std::max(0.93 * tolerance - unseen.worst / 2, tolerance / 2);
  TermSearch search(samples, series, allowed / 4, longest_formula);
  // A levelled error's peaks are at least twice its root mean square.
  for (double next_rms = allowed / 2;;) {
    bool can_grow = true;
    while (can_grow && search.rms() > next_rms)
      can_grow = search.size() < longest_formula && search.grow();
    const TermSearch::Candidate candidate = search.candidate();
    const double worst = candidate.worst;
    FitResult result = measured(candidate, request, samples, of_series);
    if (worst <= allowed && result.unseen_worst <= tolerance) return result;
    if (!can_grow || search.rms() < allowed / 100)
      refuse_tolerance(samples, folded, unseen, tolerance,
                       std::max(result.unseen_worst, worst + tolerance - allowed));
    next_rms = search.rms() * std::min(0.97, std::sqrt(allowed / worst));
  }
}

}  // namespace weldcrack::formula
