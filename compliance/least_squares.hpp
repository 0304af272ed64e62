#pragma once

#include <Eigen/Core>

namespace weldcrack::compliance {

/// The c that minimises |terms · c − values|. `terms` has a row for each value, and independent
/// columns.
Eigen::VectorXd least_squares(const Eigen::MatrixXd& terms, const Eigen::VectorXd& values);

}  // namespace weldcrack::compliance
