#include "compliance/polynomial.hpp"

#include "fem/dense.hpp"

namespace weldcrack::compliance {

PolynomialFit fit_polynomial(std::span<const double> x, std::span<const double> y, int degree,
                             int left_out) {
  const Eigen::Map<const Eigen::VectorXd> abscissae(x.data(), std::ssize(x));
  const Eigen::Map<const Eigen::VectorXd> values(y.data(), std::ssize(y));
  Eigen::MatrixXd powers(abscissae.size(), degree + (left_out < 0 ? 1 : 0));
  for (int power = 0, column = 0; power <= degree; ++power) {
    if (power != left_out) powers.col(column++) = abscissae.array().pow(power);
  }
  const Eigen::VectorXd solution = fem::least_squares(powers, values);
  const auto spare = static_cast<double>(powers.rows() - powers.cols());
  PolynomialFit fit{
      {solution.begin(), solution.end()},
      spare > 0 ? (fem::product(powers, solution) - values).norm() / std::sqrt(spare) : 0};
  if (left_out >= 0) fit.coefficients.insert(fit.coefficients.begin() + left_out, 0);
  return fit;
}

}  // namespace weldcrack::compliance
