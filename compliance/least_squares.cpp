#include "compliance/least_squares.hpp"

#include <Eigen/QR>

namespace weldcrack::compliance {

Eigen::VectorXd least_squares(const Eigen::MatrixXd& terms, const Eigen::VectorXd& values) {
  // High powers are nearly dependent, and the normal equations would lose twice as many digits.
  return terms.householderQr().solve(values);
}

}  // namespace weldcrack::compliance
