#include "sif/formula/samples.hpp"

#include <map>
#include <numbers>
#include <random>
#include <set>

#include "core/mapped.hpp"
#include "core/require.hpp"

namespace weldcrack::formula {
namespace {

constexpr size_t most_folds = 8;
constexpr size_t most_variables = 12;

template <class Get>
Range range_over(const std::vector<Sample>& samples, const Get& get) {
  const auto [least, most] = std::ranges::minmax(mapped(samples, get));
  return {least, most};
}

void check_samples(const FitRequest& request) {
  if (request.samples.empty() || request.variables.empty())
    throw InputError("a formula needs samples, and at least one variable");
  if (request.variables.size() > most_variables)
    throw InputError(fmt::format("a formula takes at most {} variables, and there are {}",
                                 most_variables, request.variables.size()));
  const auto is_finite = [](double value) { return std::isfinite(value); };
  for (const Sample& sample : request.samples) {
    if (sample.variables.size() != request.variables.size() || !is_finite(sample.value) ||
        !std::ranges::all_of(sample.variables, is_finite))
      throw InputError("each sample needs a finite value, and a finite number for each variable");
  }
}

Variable centred_variable(const FitRequest& request, size_t index) {
  Variable variable = request.variables[index];
  variable.range = range_over(request.samples, [&](const Sample& s) { return s.variables[index]; });
  const auto [least, most] = variable.range;
  variable.transform = least <= 0                                 ? Transform::linear
                       : variable.name == crack_share && most < 1 ? Transform::logit
                                                                  : Transform::log;
  variable.centre = 1;
  const double middle = (variable.transformed(least) + variable.transformed(most)) / 2;
  variable.centre = variable.transform == Transform::linear ? 1 + middle : std::exp(middle);
  return variable;
}

/// For each two sizes that rise and fall together, and so leave much of their ranges empty.
std::vector<Quotient> quotients_of(const FitRequest& request, const Formula& formula) {
  const auto width = [](const Range& range) { return std::log(range.most / range.least); };
  const auto is_size = [](const Variable& v) {
    return v.over_thickness && v.transform == Transform::log;
  };
  std::vector<Quotient> quotients;
  for (size_t i = 0; i < formula.variables.size(); ++i) {
    for (size_t j = i + 1; j < formula.variables.size(); ++j) {
      if (!is_size(formula.variables[i]) || !is_size(formula.variables[j])) continue;
      const Range range = range_over(
          request.samples, [&](const Sample& s) { return s.variables[i] / s.variables[j]; });
      const double widest = width(formula.variables[i].range) + width(formula.variables[j].range);
      if (width(range) < 0.8 * widest) quotients.push_back({i, j, range});
    }
  }
  return quotients;
}

/// Places that differ only by the rounding of a file's digits are the same.
long level_of(double place) { return std::lround(place * 1e6); }

void divide_into_folds(ScaledSamples& samples) {
  const Eigen::Index of_joint = samples.places.cols() - (samples.has_curves ? 1 : 0);
  std::map<std::vector<long>, std::vector<Eigen::Index>> joints;
  for (Eigen::Index row = 0; row < samples.places.rows(); ++row) {
    std::vector<long> levels;
    for (const double place : samples.places.row(row).head(of_joint))
      levels.push_back(level_of(place));
    joints[levels].push_back(row);
  }
  std::vector<Eigen::Index> corners;
  std::vector<std::vector<Eigen::Index>> inner;
  for (const auto& [levels, rows] : joints) {
    bool is_corner = true;
    for (size_t i = 0; i < levels.size(); ++i)
      is_corner = is_corner && (samples.half_widths[i] == 0 || std::abs(levels[i]) == level_of(1));
    if (is_corner) {
      corners.insert(corners.end(), rows.begin(), rows.end());
    } else {
      inner.push_back(rows);
    }
  }
  // Every nth joint of a grid, or of Sobol's sequence, would lie in one slice of the ranges.
  std::ranges::shuffle(inner, std::mt19937());
  samples.folds.resize(std::min(inner.size(), most_folds));
  for (size_t i = 0; i < inner.size(); ++i) {
    std::ranges::copy(inner[i], std::back_inserter(samples.folds[i % most_folds]));
    samples.joints_in_first_fold += i % most_folds == 0 ? 1 : 0;
  }
  samples.folds.push_back(corners);
  samples.joints = joints.size();
}

Eigen::MatrixXd places_to_check(const ScaledSamples& samples) {
  const Eigen::Index columns = samples.places.cols();
  const auto points = spread(columns, 2048 + (size_t{1} << columns));
  // Tight quotients may leave few of those, so some of the samples' own places are added.
  const Eigen::Index own = std::min<Eigen::Index>(samples.places.rows(), 256);
  Eigen::MatrixXd places(std::ssize(points) + own, columns);
  Eigen::Index count = 0;
  for (const std::vector<double>& point : points) {
    places.row(count) = -(Eigen::ArrayXd::Map(point.data(), columns) * std::numbers::pi).cos();
    count += samples.blank.holds(samples.variables_at(places.row(count))) ? 1 : 0;
  }
  for (Eigen::Index i = 0; i < own; ++i)
    places.row(count++) = samples.places.row(i * samples.places.rows() / own);
  return places.topRows(count);
}

}  // namespace

ScaledSamples::ScaledSamples(const FitRequest& request) : has_curves(request.has_curves) {
  check_samples(request);
  const Eigen::Index rows = std::ssize(request.samples);
  const Eigen::Index columns = std::ssize(request.variables);
  places.setZero(rows, columns);
  for (Eigen::Index i = 0; i < columns; ++i) {
    const Variable& variable = blank.variables.emplace_back(centred_variable(request, i));
    const bool is_fixed =
        Range{variable.range.least, variable.range.least}.holds(variable.range.most);
    half_widths.push_back(is_fixed ? 0 : variable.transformed(variable.range.most));
    std::set<long> levels;
    for (Eigen::Index row = 0; row < rows && !is_fixed; ++row) {
      places(row, i) = variable.transformed(request.samples[row].variables[i]) / half_widths[i];
      levels.insert(level_of(places(row, i)));
    }
    curve_points = levels.size();
    // A polynomial through all of a grid's values could be anything between them, and no joint of
    // that grid would show it. So one value is kept to spare. A curve has no such limit, and passes
    // smoothly through its points instead.
    const bool is_curve = has_curves && i + 1 == columns && !is_fixed;
    most_powers.push_back(
        is_curve ? most_degree : std::clamp(static_cast<int>(levels.size()) - 2, 0, most_degree));
  }
  blank.quotients = quotients_of(request, blank);

  const auto [least, most] = range_over(request.samples, &Sample::value);
  blank.is_exponential = least > 0 || most < 0;
  blank.factor = blank.is_exponential ? std::copysign(1, most) : std::max(-least, most);
  if (blank.factor == 0) throw InputError("of", "every value is 0, so there is nothing to fit");
  values.resize(rows);
  for (Eigen::Index row = 0; row < rows; ++row) {
    const double value = request.samples[row].value / blank.factor;
    values[row] = blank.is_exponential ? std::log(value) : value;
  }
  divide_into_folds(*this);
  checked_places = places_to_check(*this);
}

std::vector<double> ScaledSamples::variables_at(const Eigen::RowVectorXd& place) const {
  std::vector<double> variables(place.size());
  for (Eigen::Index i = 0; i < place.size(); ++i)
    variables[i] = blank.variables[i].value_at(place[i] * half_widths[i]);
  return variables;
}

}  // namespace weldcrack::formula
