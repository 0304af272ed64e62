#include "apps/tables/frank_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/tables/published.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/plane/frank_method.hpp"
#include "sif/plane/model.hpp"

namespace weldcrack::apps {

std::string FrankRow::name() const {
  return table == 8 ? fmt::format("{} at {:g}%", id(), penetration()) : id();
}

double FrankRow::weld_angle() const {
  return std::atan2(number_in(data, "H_in"), number_in(data, "W_in")) / mesh::degree;
}

std::vector<std::string> FrankRow::coefficient_names() const {
  std::vector<std::string> names{"2A1", "3A2", "4A3", "5A4", "6A5"};
  if (table == 6) names.pop_back();
  return names;
}

std::vector<double> FrankRow::coefficients(Basis basis) const {
  if (basis != Basis::printed) return result->at("coefficients");
  std::vector<double> values;
  for (const std::string& column : coefficient_names())
    values.push_back(number_in(data, column) / divisor());
  return values;
}

double FrankRow::k(Basis basis, double x) const {
  if (basis != Basis::converged)
    return sif::frank_eq19(coefficients(basis), thickness(), w_prime(), x);
  return interpolated(solved_points(), column_of(result->at("curve"), "Y_converged"), x) *
         sif::root_pi(x * w_prime());
}

double FrankRow::lambda(Basis basis, double x) const {
  const double nominal = table == 6 ? thickness() / (2 * w_prime()) : 1;
  return k(basis, x) / (nominal * sif::root_pi(x * w_prime()) * sif::secant_correction(x));
}

double FrankRow::lambda_bar(Basis basis) const {
  return sif::frank_eq34(coefficients(basis)[0], thickness(), w_prime());
}

double FrankRow::worst_deviation(Basis of, Basis from) const {
  const int step = of == Basis::converged || from == Basis::converged ? 5 : 1;
  double worst = 0;
  for (int hundredths = 20; hundredths <= 70; hundredths += step) {
    const double off = percent_off(k(of, hundredths / 100.0), k(from, hundredths / 100.0));
    if (!(std::abs(off) <= std::abs(worst))) worst = off;
  }
  return worst;
}

std::vector<double> frank_points() {
  std::vector<double> points{0.02, 0.04, 0.06, 0.08};
  for (int twentieths = 2; twentieths <= 14; ++twentieths) points.push_back(twentieths / 20.0);
  return points;
}

std::vector<double> solved_points() {
  std::vector<double> points = frank_points();
  points.insert(points.begin(), {0.002, 0.005, 0.01});
  return points;
}

FrankRows ask_frank_rows(Batch& batch) {
  FrankRows rows;
  for (const auto& [table, file] :
       {std::pair{6, "frank_root_cracks"}, std::pair{8, "frank_toe_cracks_load_carrying"},
        std::pair{10, "frank_toe_cracks_non_load_carrying"}}) {
    for (const Json& data : published_rows(file)) {
      const Settings joint = frank_joint(data, table == 10 ? "cruciform-nlc" : "cruciform-lc",
                                         table == 6 ? "root" : "toe");
      rows.push_back(
          {table, data, joint,
           batch.ask("sif", with(joint, {{"method", "frank"}, {"at", solved_points()}}))});
    }
  }
  return rows;
}

const FrankRow& frank_row(const FrankRows& rows, const std::string& id, bool partial) {
  const auto found = std::ranges::find_if(rows, [&](const FrankRow& row) {
    return row.id() == id && !(partial && row.penetration() == 100);
  });
  return rows.at(found - rows.begin());
}

}  // namespace weldcrack::apps
