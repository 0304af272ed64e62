#include "sif/formula/stepwise.hpp"

#include <algorithm>
#include <numeric>

#include "core/interrupt.hpp"
#include "core/wide_vectors.hpp"

namespace weldcrack::formula {
namespace {

/// The fall in the mean square from a term that has this much left of its own mean square, and of
/// its product with the target. Below 0 for one that is spanned already, to within rounding.
double gain_of(double own, double with_target) {
  return own > 1e-10 ? with_target * with_target / own : -1;
}

/// matrix −= column · ratiosᵀ, on and below the diagonal. A fit spends most of its time here.
WELDCRACK_WIDE_VECTORS void subtract_outer_product(double* __restrict matrix, const double* column,
                                                   const double* ratios, Eigen::Index size) {
  for (Eigen::Index j = 0; j < size; ++j) {
    for (Eigen::Index i = j; i < size; ++i) matrix[j * size + i] -= column[i] * ratios[j];
  }
}

}  // namespace

Stepwise::Stepwise(Eigen::MatrixXd mean_products)
    : matrix_(std::move(mean_products)), target_(matrix_.rows() - 1), others_(target_) {
  Eigen::VectorXd scales = matrix_.diagonal().cwiseSqrt().cwiseInverse();
  scales[target_] = 1;
  matrix_ = scales.asDiagonal() * matrix_ * scales.asDiagonal();
  std::iota(others_.begin(), others_.end(), 0);
  pivot(0);
}

Eigen::VectorXd Stepwise::column_of(Eigen::Index term) const {
  Eigen::VectorXd column = matrix_.col(term);
  column.head(term) = matrix_.row(term).head(term);
  return column;
}

void Stepwise::pivot(Eigen::Index term) {
  const bool leaves = std::erase(chosen_, term) > 0;
  std::erase(others_, term);
  (leaves ? others_ : chosen_).push_back(term);
  const Eigen::VectorXd column = column_of(term);
  const Eigen::VectorXd ratios = column / column[term];
  subtract_outer_product(matrix_.data(), column.data(), ratios.data(), column.size());
  matrix_.col(term) = (leaves ? -1 : 1) * ratios;
  matrix_.row(term) = (leaves ? -1 : 1) * ratios.transpose();
  matrix_(term, term) = -1 / column[term];
}

bool Stepwise::grow() {
  allow_interrupt();
  const auto gain = [&](Eigen::Index term) {
    return gain_of(matrix_(term, term), matrix_(target_, term));
  };
  const auto best = std::ranges::max_element(others_, {}, gain);
  if (best == others_.end() || gain(*best) < 0) return false;
  pivot(*best);
  exchange();
  return true;
}

void Stepwise::exchange() {
  for (size_t round = 0; round < chosen_.size(); ++round) {
    double best = 1e-3 * mean_square() + 1e-14;
    std::pair<Eigen::Index, Eigen::Index> pair{0, 0};
    const Eigen::VectorXd own = matrix_.diagonal();
    const Eigen::VectorXd with_target = column_of(target_);
    for (const Eigen::Index out : chosen_) {
      if (out == 0) continue;
      // A chosen term's diagonal is negative, so taking it out adds to what is left of the others.
      const double inverse = 1 / own[out];
      const double of_target = with_target[out];
      const Eigen::VectorXd shared = column_of(out);
      for (const Eigen::Index in : others_) {
        const double gain = gain_of(own[in] - shared[in] * shared[in] * inverse,
                                    with_target[in] - shared[in] * of_target * inverse) +
                            of_target * of_target * inverse;
        if (gain > best) std::tie(best, pair) = std::pair(gain, std::pair(out, in));
      }
    }
    if (pair.first == 0) return;
    pivot(pair.first);
    pivot(pair.second);
  }
}

}  // namespace weldcrack::formula
