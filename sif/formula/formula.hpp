#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

/// A closed formula for one result over a family of joints. The logarithm of the result is a
/// polynomial in the logarithms of the variables:
///
///     value = factor · exp(Σ coefficient · u₁^p₁ · u₂^p₂ ⋯)
namespace weldcrack::formula {

/// How a variable v becomes the u that the terms raise to their powers.
enum class Transform {
  log,     ///< u = ln(v / centre)
  logit,   ///< u = ln(v / (1 − v) / centre), for a share of the crack's path
  linear,  ///< u = v − centre, for a variable that is not always above 0
};

struct Range {
  double least = 0;
  double most = 0;

  /// Both ends are included, to within the rounding of a printed number.
  [[nodiscard]] bool holds(double value) const { return value >= lowest() && value <= highest(); }
  [[nodiscard]] double lowest() const;
  [[nodiscard]] double highest() const;
};

struct Variable {
  std::string name;             ///< A case key, such as "leg-main", or `crack_share`.
  bool over_thickness = false;  ///< Whether it is that key's value divided by the thickness.
  Range range = {};
  Transform transform = Transform::log;
  double centre = 1;

  [[nodiscard]] double transformed(double value) const;
  /// The inverse of transformed().
  [[nodiscard]] double value_at(double u) const;
};

/// The name of the variable a/w′.
inline const std::string crack_share = "a_over_w";

/// A limit on one variable divided by another. It cuts off the corners of their ranges where no
/// joint was solved, as when two lengths are both divided by a thickness that varies.
struct Quotient {
  size_t dividend;
  size_t divisor;
  Range range;
};

struct Term {
  double coefficient;
  std::vector<int> powers;  ///< One for each variable.
};

struct Formula {
  std::vector<Variable> variables;
  std::vector<Quotient> quotients = {};
  std::vector<Term> terms = {};
  /// False for a result that changes its sign, which is then `factor` times the sum itself.
  bool is_exponential = true;
  double factor = 1;

  /// These take a value for each variable. Outside the ranges, operator() throws InputError.
  [[nodiscard]] double operator()(std::span<const double> values) const;
  [[nodiscard]] bool holds(std::span<const double> values) const;

  /// The formula as a quick function of its last variable, given all the others. Throws InputError
  /// if those are outside their ranges; the function does not check its own.
  [[nodiscard]] std::function<double(double)> curve(std::vector<double> others) const;
};

}  // namespace weldcrack::formula
