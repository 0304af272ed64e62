#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/results/views.hpp"

namespace weldcrack::apps {

void describe_sif(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  const Json& input = result.at("input");
  const std::string k_unit = units.label(Dimension::intensity);
  const std::string stress_unit = units.label(Dimension::stress);
  const Json& curve = result.at("curve");
  const std::vector<double> a = column_of(curve, "a");
  const std::vector<double> x = column_of(curve, "a_over_w");

  Plot k{"K against crack length", fmt::format("a [{}]", units.name()),
         fmt::format("K [{}]", k_unit)};
  for (const char* name : {"K", "K_I", "K_II"})
    k.series.push_back({name, a, column_of(curve, name), Stroke::line_points});
  document.plot(k);
  const std::string lambda = input.at("crack") == "root" ? "lambda_R" : "lambda_T";
  document.plot({"The geometry factors",
                 "a/w′",
                 "factor",
                 Scale::log_x,
                 {{"Y = K / σ√(πa)", x, column_of(curve, "Y"), Stroke::line_points},
                  {lambda, x, column_of(curve, "lambda"), Stroke::line_points},
                  {"Y, converged", x, column_of(curve, "Y_converged"), Stroke::dashed}}});

  document.paragraph(fmt::format(
      "By the {} method, in plane {}, under {}; σ = {:g} {}, w′ = {:.6g} {}.",
      input.at("method").get<std::string>(), input.at("plane").get<std::string>(), load_text(input),
      number_in(input, "stress"), stress_unit, number_in(result, "w_prime"), units.name()));
  if (result.contains("coefficients")) {
    document.paragraph(
        fmt::format("Coefficients 2A1, 3A2, ... of Frank's Eq. 19: {:.5g}.",
                    fmt::join(result.at("coefficients").get<std::vector<double>>(), ", ")));
    document.paragraph(fmt::format(
        "Standard error of the fit to EBC: {:.2g}.{}", number_in(result, "standard_error"),
        result.contains("lambda_bar")
            ? fmt::format(" λ̄_T (Eq. 34): {:.4g}.", number_in(result, "lambda_bar"))
            : ""));
  }
  describe_notes(result, document);
  std::vector<Column> columns =
      columns_of(result, "curve", "a a_over_w compliance K K_I K_II Y Y_converged lambda error");
  std::ranges::find(columns, "lambda", &Column::field)->label = lambda;
  document.table(curve, columns);
}

}  // namespace weldcrack::apps
