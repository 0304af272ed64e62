#include "sif/formula/series.hpp"

#include <numeric>
#include <set>

#include "core/parallel.hpp"
#include "fem/dense.hpp"

namespace weldcrack::formula {
namespace {

constexpr size_t most_series_terms = 800;
/// Each degree is expected to be this much smaller than the one before.
constexpr double decay = 2.75;
/// So many rows' terms are held at a time, which keeps them in the cache.
constexpr Eigen::Index block_rows = 256;

/// A curve has many points, and bends more than a joint's sizes make it, so its degree counts half.
double weighted_degree(const Powers& powers, bool has_curves) {
  return std::accumulate(powers.begin(), powers.end(), 0.0) -
         (has_curves ? powers.back() / 2.0 : 0);
}

/// The terms of the lowest degrees, in that order.
std::vector<Powers> lowest_degrees(const ScaledSamples& samples) {
  std::set<std::pair<double, Powers>> waiting{{0, Powers(samples.most_powers.size())}};
  std::vector<Powers> terms;
  while (!waiting.empty() && terms.size() < most_series_terms) {
    terms.push_back(waiting.extract(waiting.begin()).value().second);
    for (size_t i = 0; i < samples.most_powers.size(); ++i) {
      Powers next = terms.back();
      if (++next[i] <= samples.most_powers[i])
        waiting.emplace(weighted_degree(next, samples.has_curves), next);
    }
  }
  return terms;
}

}  // namespace

Eigen::ArrayXXd chebyshev_polynomials(const Eigen::ArrayXd& at, int degree) {
  Eigen::ArrayXXd table = Eigen::ArrayXXd::Ones(at.size(), degree + 1);
  if (degree > 0) table.col(1) = at;
  for (int n = 2; n <= degree; ++n) table.col(n) = 2 * at * table.col(n - 1) - table.col(n - 2);
  return table;
}

Eigen::ArrayXXd plain_powers(const Eigen::ArrayXd& at, int degree) {
  Eigen::ArrayXXd table = Eigen::ArrayXXd::Ones(at.size(), degree + 1);
  for (int n = 1; n <= degree; ++n) table.col(n) = at * table.col(n - 1);
  return table;
}

Eigen::MatrixXd products(Polynomials polynomials, const Eigen::MatrixXd& places,
                         const std::vector<Powers>& terms) {
  Eigen::MatrixXd result = Eigen::MatrixXd::Ones(places.rows(), std::ssize(terms));
  for (Eigen::Index i = 0; i < places.cols(); ++i) {
    const Eigen::ArrayXXd table = polynomials(places.col(i), most_degree);
    for (Eigen::Index term = 0; term < result.cols(); ++term) {
      if (terms[term][i] > 0) result.col(term).array() *= table.col(terms[term][i]);
    }
  }
  return result;
}

Eigen::VectorXd Series::at(const Eigen::MatrixXd& places) const {
  Eigen::VectorXd sums(places.rows());
  for (Eigen::Index first = 0; first < places.rows(); first += block_rows) {
    const Eigen::Index count = std::min(block_rows, places.rows() - first);
    sums.segment(first, count) =
        products(chebyshev_polynomials, places.middleRows(first, count), degrees) * coefficients;
  }
  return sums;
}

FoldedSeries::FoldedSeries(const ScaledSamples& samples, double scatter)
    : samples_(samples),
      degrees_(lowest_degrees(samples)),
      penalties_(Eigen::VectorXd::Zero(std::ssize(degrees_))),
      normal_matrices_(samples.folds.size(),
                       Eigen::MatrixXd::Zero(penalties_.size(), penalties_.size())),
      right_sides_(samples.folds.size(), penalties_) {
  // The points of one curve err together, so they count as one joint. The constant is free.
  const double rows_per_joint =
      static_cast<double>(samples.values.size()) / static_cast<double>(samples.joints);
  for (Eigen::Index term = 1; term < penalties_.size(); ++term) {
    const double expected = std::pow(decay, -weighted_degree(degrees_[term], samples.has_curves));
    penalties_[term] = rows_per_joint * std::pow(scatter / expected, 2);
  }
  parallel_for(samples.folds.size(), [&](size_t fold) {
    const std::vector<Eigen::Index>& rows = samples.folds[fold];
    for (auto first = rows.begin(); first != rows.end();) {
      allow_interrupt();
      const std::vector block(first, first + std::min(block_rows, rows.end() - first));
      const Eigen::MatrixXd terms =
          products(chebyshev_polynomials, samples.places(block, Eigen::all), degrees_);
      fem::add_rank_update(normal_matrices_[fold], Eigen::MatrixXd(terms.transpose()));
      right_sides_[fold] += terms.transpose() * samples.values(block);
      first += std::ssize(block);
    }
  });
}

Series FoldedSeries::without(const std::vector<size_t>& left_out) const {
  Eigen::MatrixXd normal = penalties_.asDiagonal();
  Eigen::VectorXd right = Eigen::VectorXd::Zero(penalties_.size());
  for (size_t fold = 0; fold < normal_matrices_.size(); ++fold) {
    if (std::ranges::count(left_out, fold) > 0) continue;
    normal += normal_matrices_[fold];
    right += right_sides_[fold];
  }
  // Under very light penalties, rounding can leave the matrix short of positive definite.
  const std::optional<Eigen::MatrixXd> solution = fem::solve_positive_definite(normal, right);
  return {degrees_, solution ? *solution : fem::least_squares(normal, right)};
}

std::vector<double> FoldedSeries::residuals(const Series& series,
                                            const std::vector<size_t>& folds) const {
  std::vector<double> all;
  for (const size_t fold : folds) {
    const std::vector<Eigen::Index>& rows = samples_.folds[fold];
    const Eigen::VectorXd own =
        series.at(samples_.places(rows, Eigen::all)) - samples_.values(rows);
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

FoldedSeries::CrossValidation FoldedSeries::cross_validated(size_t groups) const {
  CrossValidation result{std::vector<Series>(groups), {}};
  std::vector<std::vector<double>> parts(groups);
  parallel_for(groups, [&](size_t group) {
    std::vector<size_t> folds;
    for (size_t fold = group; fold + 1 < samples_.folds.size(); fold += groups)
      folds.push_back(fold);
    result.series[group] = without(folds);
    parts[group] = residuals(result.series[group], folds);
  });
  for (const std::vector<double>& part : parts)
    result.residuals.insert(result.residuals.end(), part.begin(), part.end());
  return result;
}

double FoldedSeries::CrossValidation::largest_standard_error(const Eigen::MatrixXd& places) const {
  Eigen::MatrixXd deviations(series[0].coefficients.size(), std::ssize(series));
  for (Eigen::Index i = 0; i < deviations.cols(); ++i) deviations.col(i) = series[i].coefficients;
  deviations.colwise() -= deviations.rowwise().mean().eval();
  const Eigen::MatrixXd at_places =
      products(chebyshev_polynomials, places, series[0].degrees) * deviations;
  return at_places.rowwise().norm().maxCoeff() *
         std::sqrt(1 - 1.0 / static_cast<double>(series.size()));
}

}  // namespace weldcrack::formula
