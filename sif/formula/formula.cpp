#include "sif/formula/formula.hpp"

#include <algorithm>
#include <optional>

#include "compliance/polynomial.hpp"
#include "core/require.hpp"
#include "sif/plane/k_factors.hpp"

namespace weldcrack::formula {
namespace {

constexpr double rounding = 1e-6;

/// The values may stop short of the last variable.
std::optional<InputError> range_error(const Formula& formula, std::span<const double> values) {
  const auto outside = [](const std::string& key, const std::string& divisor, double value,
                          const Range& range) {
    return InputError(
        key, fmt::format("{}{} = {:.6g}: the formula holds only from {:.6g} to {:.6g}", key,
                         divisor.empty() ? "" : " / " + divisor, value, range.least, range.most));
  };
  for (size_t i = 0; i < values.size(); ++i) {
    const Variable& variable = formula.variables[i];
    if (!variable.range.holds(values[i]))
      return outside(variable.name, variable.over_thickness ? "thickness" : "", values[i],
                     variable.range);
  }
  for (const auto& [dividend, divisor, range] : formula.quotients) {
    if (std::max(dividend, divisor) >= values.size()) continue;
    if (const double value = values[dividend] / values[divisor]; !range.holds(value))
      return outside(formula.variables[dividend].name, formula.variables[divisor].name, value,
                     range);
  }
  return std::nullopt;
}

void require_in_range(const Formula& formula, std::span<const double> values, size_t left_out = 0) {
  if (values.size() + left_out != formula.variables.size())
    throw InputError(fmt::format("the formula takes {} values, and {} are given",
                                 formula.variables.size(), values.size() + left_out));
  if (const auto error = range_error(formula, values)) throw InputError(*error);
}

}  // namespace

double Range::lowest() const { return least - rounding * std::abs(least); }
double Range::highest() const { return most + rounding * std::abs(most); }

double Variable::transformed(double value) const {
  if (transform == Transform::linear) return value - centre;
  return transform == Transform::log ? std::log(value / centre)
                                     : sif::stretched(value, 1) - std::log(centre);
}

double Variable::value_at(double u) const {
  if (transform == Transform::linear) return u + centre;
  return transform == Transform::log ? centre * std::exp(u)
                                     : sif::unstretched(u + std::log(centre), 1);
}

bool Formula::holds(std::span<const double> values) const {
  return values.size() == variables.size() && !range_error(*this, values);
}

double Formula::operator()(std::span<const double> values) const {
  require_in_range(*this, values);
  return curve({values.begin(), values.end() - 1})(values.back());
}

std::function<double(double)> Formula::curve(std::vector<double> others) const {
  require_in_range(*this, others, 1);
  for (size_t i = 0; i < others.size(); ++i) others[i] = variables[i].transformed(others[i]);
  std::vector<double> coefficients;
  for (const Term& term : terms) {
    double product = term.coefficient;
    for (size_t i = 0; i < others.size(); ++i) {
      for (int power = 0; power < term.powers[i]; ++power) product *= others[i];
    }
    coefficients.resize(std::max<size_t>(coefficients.size(), term.powers.back() + 1));
    coefficients[term.powers.back()] += product;
  }
  return [coefficients, last = variables.back(), exponential = is_exponential,
          scale = factor](double value) {
    const double sum = compliance::polynomial(coefficients, last.transformed(value));
    return scale * (exponential ? std::exp(sum) : sum);
  };
}

}  // namespace weldcrack::formula
