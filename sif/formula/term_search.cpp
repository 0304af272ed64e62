#include "sif/formula/term_search.hpp"

#include <numbers>
#include <numeric>

#include "core/digits.hpp"
#include "core/mapped.hpp"
#include "core/parallel.hpp"
#include "fem/dense.hpp"

namespace weldcrack::formula {
namespace {

int degree_of(const Powers& powers) { return std::accumulate(powers.begin(), powers.end(), 0); }

/// The series' largest terms, with every lower term that their polynomials contain.
std::vector<Powers> candidate_terms(const Series& series, double negligible, size_t at_least) {
  std::vector<double> sizes;
  for (const double coefficient : series.coefficients) sizes.push_back(std::abs(coefficient));
  std::vector<double> falling = sizes;
  std::ranges::sort(falling, std::greater());
  const double least = std::min(negligible, falling[std::min(at_least, falling.size() - 1)]);
  std::vector<Powers> terms;
  for (const Powers& powers : series.degrees) {
    bool is_needed = false;
    for (size_t i = 0; i < sizes.size() && !is_needed; ++i)
      is_needed =
          sizes[i] >= least && std::ranges::equal(powers, series.degrees[i], std::less_equal());
    if (is_needed) terms.push_back(powers);
  }
  return terms;
}

/// Stepwise's matrix for powers about these centres, and the series. The cube's means are products
/// of one variable's, which Gauss–Chebyshev quadrature gives exactly.
Eigen::MatrixXd mean_products(const std::vector<Powers>& terms, const Eigen::RowVectorXd& centres,
                              const Series& series) {
  constexpr int points = most_degree + 1;
  const Eigen::ArrayXd nodes =
      (Eigen::ArrayXd::LinSpaced(points, 0.5, points - 0.5) * std::numbers::pi / points).cos();
  const Eigen::MatrixXd chebyshev = chebyshev_polynomials(nodes, most_degree);
  const Eigen::Index count = std::ssize(terms);
  Eigen::ArrayXXd among = Eigen::ArrayXXd::Ones(count, count);
  Eigen::ArrayXXd with_series = Eigen::ArrayXXd::Ones(count, series.coefficients.size());
  // The constant is always chosen, so it is left out of the target, where it would cost digits.
  Eigen::VectorXd coefficients = series.coefficients;
  coefficients[0] = 0;
  Eigen::ArrayXd squares = coefficients.array().square();
  for (Eigen::Index i = 0; i < centres.size(); ++i) {
    const auto of_variable = [&](const Powers& powers) { return powers[i]; };
    const std::vector own = mapped(terms, of_variable);
    const std::vector theirs = mapped(series.degrees, of_variable);
    const Eigen::MatrixXd powers = plain_powers(nodes - centres[i], most_degree);
    among *= Eigen::ArrayXXd(powers.transpose() * powers / points)(own, own);
    with_series *= Eigen::ArrayXXd(powers.transpose() * chebyshev / points)(own, theirs);
    squares *= Eigen::ArrayXd(chebyshev.colwise().squaredNorm() / points)(theirs);
  }
  const Eigen::VectorXd with_target = with_series.matrix() * coefficients;
  Eigen::MatrixXd matrix(count + 1, count + 1);
  matrix << among.matrix(), with_target, with_target.transpose(), squares.sum();
  return matrix;
}

/// About a well-chosen centre, one high power does the work of several low ones, and saves up to a
/// third of the terms. Each centre in turn is moved either way, by steps that shrink.
Eigen::RowVectorXd best_centres(const std::vector<Powers>& terms, const Series& series, double rms,
                                size_t most_terms) {
  const auto cost_of = [&](const Eigen::RowVectorXd& centres) {
    Stepwise stepwise(mean_products(terms, centres, series));
    double cost = 0;
    for (size_t n = 1; n <= most_terms && stepwise.mean_square() > rms * rms; ++n) {
      cost += static_cast<double>(n) * std::log(stepwise.mean_square() / (rms * rms));
      stepwise.grow();
    }
    return cost;
  };
  Eigen::RowVectorXd best = Eigen::RowVectorXd::Zero(std::ssize(terms[0]));
  double least_cost = cost_of(best);
  for (const double step : {0.5, 0.5, 0.25, 0.125}) {
    for (Eigen::Index i = 0; i < best.size(); ++i) {
      std::array trials{best, best};
      trials[0][i] -= step;
      trials[1][i] += step;
      std::array<double, 2> costs{};
      parallel_for(2, [&](size_t side) { costs[side] = cost_of(trials[side]); });
      const size_t side = costs[0] <= costs[1] ? 0 : 1;
      if (costs[side] < 0.999 * least_cost)
        std::tie(least_cost, best) = std::tie(costs[side], trials[side]);
    }
  }
  return best;
}

/// With its centres at these places, rounded for print.
Formula centred_formula(const ScaledSamples& samples, const Eigen::RowVectorXd& centres) {
  Formula formula = samples.blank;
  for (Eigen::Index i = 0; i < centres.size(); ++i) {
    Variable& variable = formula.variables[i];
    const double half_width = samples.half_widths[i];
    if (half_width == 0) continue;
    const bool is_linear = variable.transform == Transform::linear;
    const double u = centres[i] * half_width;
    const double centre = is_linear ? variable.centre + u : variable.centre * std::exp(u);
    variable.centre = rounded_to(centre, (is_linear ? 1 : centre) * std::min(half_width, 1.0) / 10);
  }
  return formula;
}

Eigen::RowVectorXd places_of_centres(const ScaledSamples& samples, const Formula& formula) {
  Eigen::RowVectorXd places = Eigen::RowVectorXd::Zero(std::ssize(formula.variables));
  for (Eigen::Index i = 0; i < places.size(); ++i) {
    if (samples.half_widths[i] > 0)
      places[i] = samples.blank.variables[i].transformed(formula.variables[i].value_at(0)) /
                  samples.half_widths[i];
  }
  return places;
}

}  // namespace

TermSearch::TermSearch(const ScaledSamples& samples, const Series& series, double rms,
                       size_t most_terms)
    : samples_(samples),
      terms_(candidate_terms(series, rms / 40, most_terms)),
      formula_(centred_formula(samples, best_centres(terms_, series, rms, most_terms))),
      centres_(places_of_centres(samples, formula_)),
      stepwise_(mean_products(terms_, centres_, series)),
      targets_(series.at(samples.checked_places)) {}

TermSearch::Candidate TermSearch::candidate() const {
  std::vector chosen = mapped(stepwise_.chosen(), [&](Eigen::Index term) { return terms_[term]; });
  std::ranges::sort(chosen, std::greater());
  std::ranges::stable_sort(chosen, {}, degree_of);
  const Eigen::MatrixXd terms =
      products(plain_powers, samples_.checked_places.rowwise() - centres_, chosen);

  // Lawson's iteration: each fit gives more weight to the places where the last one was worst.
  constexpr int iterations = 5;
  Candidate best{formula_, HUGE_VAL};
  Eigen::VectorXd coefficients;
  Eigen::VectorXd scales = Eigen::VectorXd::Ones(targets_.size());
  for (int i = 0; i < iterations && best.worst > 1e-12; ++i) {
    const Eigen::VectorXd trial =
        fem::least_squares(scales.asDiagonal() * terms, scales.asDiagonal() * targets_);
    const Eigen::ArrayXd errors = (terms * trial - targets_).array().abs();
    if (i == 0 || errors.maxCoeff() < best.worst) {
      best.worst = errors.maxCoeff();
      coefficients = trial;
    }
    scales.array() *= (errors / errors.mean() + 0.3).sqrt();
  }

  for (Eigen::Index term = 0; term < coefficients.size(); ++term) {
    double coefficient = coefficients[term];
    for (size_t i = 0; i < samples_.half_widths.size(); ++i)
      coefficient /= std::pow(samples_.half_widths[i], chosen[term][i]);
    // The digits that are printed are then the whole formula.
    best.formula.terms.push_back({to_digits(coefficient, 7), chosen[term]});
  }
  return best;
}

}  // namespace weldcrack::formula
