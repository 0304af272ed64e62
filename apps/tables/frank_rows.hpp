#pragma once

#include <string>
#include <vector>

#include "apps/tables/study.hpp"

namespace weldcrack::apps {

/// Where a value of K comes from.
enum class Basis { regenerated, printed, converged };

/// One row of Frank's Table 6, 8 or 10, with its solution by his method.
struct FrankRow {
  int table;
  Json data;
  Settings settings;
  Pending result;

  [[nodiscard]] std::string id() const { return data.at("id"); }
  /// The id, and in Table 8 the penetration.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] double thickness() const { return data.at("Tp_in"); }
  [[nodiscard]] double leg_ratio() const { return number_in(data, "H_in") / thickness(); }
  [[nodiscard]] double weld_angle() const;
  [[nodiscard]] bool is_45_degrees() const { return data.at("H_in") == data.at("W_in"); }
  [[nodiscard]] double penetration() const { return data.value("penetration_percent", 0.0); }
  [[nodiscard]] double divisor() const { return data.at("coefficient_divisor"); }
  [[nodiscard]] double w_prime() const { return result->at("w_prime"); }

  /// 2A1, 3A2, …
  [[nodiscard]] std::vector<std::string> coefficient_names() const;
  /// The printed ones come divided by the divisor; one that is missing is NaN.
  [[nodiscard]] std::vector<double> coefficients(Basis basis) const;

  /// K/σ in √in. The converged K is interpolated between the values of solved_points().
  [[nodiscard]] double k(Basis basis, double x) const;
  /// λ_R or λ_T.
  [[nodiscard]] double lambda(Basis basis, double x) const;
  /// Eq. 34.
  [[nodiscard]] double lambda_bar(Basis basis) const;
  /// The largest percentage by which one K is off another, with its sign, for x from 0.2 to 0.7.
  [[nodiscard]] double worst_deviation(Basis of, Basis from) const;
};
using FrankRows = std::vector<FrankRow>;

/// The values of a/w′ at which Frank tabulated λ: 0.02 to 0.10 by 0.02, then to 0.70 by 0.05.
std::vector<double> frank_points();
/// The same, after three shorter cracks.
std::vector<double> solved_points();

FrankRows ask_frank_rows(Batch& batch);

/// For an id with two rows, the fully fused one unless `partial` is set.
const FrankRow& frank_row(const FrankRows& rows, const std::string& id, bool partial = false);

}  // namespace weldcrack::apps
