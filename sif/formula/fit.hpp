#pragma once

#include <optional>

#include "../../core/input_error.hpp"
#include "../../core/messages.hpp"
#include "formula.hpp"

/// From solved joints to the shortest formula that reaches a tolerance.
namespace weldcrack::formula {

/// `count` points that spread evenly through the unit cube, the same on every call: its corners,
/// and then Sobol's sequence. A larger count keeps the points of a smaller one.
std::vector<std::vector<double>> spread(size_t dimensions, size_t count);

struct Sample {
  std::vector<double> variables;
  double value;
};

struct FitRequest {
  /// Only their names and `over_thickness` are read.
  std::vector<Variable> variables;
  std::vector<Sample> samples;
  /// Whether the last variable runs along each joint's curve, as a/w′ does. Samples that agree in
  /// all the others are one joint.
  bool has_curves = false;
  double tolerance = 0.01;           ///< On the worst error, as a fraction.
  std::optional<size_t> terms = {};  ///< In place of the tolerance.
};

struct FitResult {
  Formula formula;
  /// Errors as fractions of the value, or of `factor` if the formula is not exponential. They are
  /// measured on joints that were held back, and are never stated as less than on the others.
  double unseen_worst = 0;
  double unseen_rms = 0;
  size_t joints = 0;
  size_t unseen_joints = 0;
  std::vector<double> errors = {};   ///< For each sample; positive where the formula is too high.
  std::vector<bool> is_unseen = {};  ///< Whether the sample's joint was held back.
  Messages warnings = {};
};

/// The samples are too few for the tolerance.
class TooFewJoints : public InputError {
 public:
  TooFewJoints(const std::string& message, size_t more)
      : InputError("tolerance", message), joints_to_add(more) {}

  size_t joints_to_add;  ///< An estimate.
};

/// Throws InputError if no formula reaches the tolerance.
FitResult fit(const FitRequest& request);

}  // namespace weldcrack::formula
