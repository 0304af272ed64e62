#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/results/views.hpp"

namespace weldcrack::apps {

void answer_sif(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  std::vector<Json> rows = result.at("curve");
  std::ranges::sort(rows, {}, [](const Json& row) { return number_in(row, "a"); });
  double error = 0;
  for (const Json& row : rows) error = std::max(error, number_in(row, "error"));
  const auto at = [&](const Json& row) {
    return fmt::format("{} {} at a = {:.4g} {}",
                       round_text(number_in(row, "K"), error < 0.002 ? 4 : 3), units.k_unit(),
                       number_in(row, "a"), units.name());
  };
  document.answer(rows.size() == 1
                      ? fmt::format("K = {}.", at(rows[0]))
                      : fmt::format("K runs from {} to {}.", at(rows.front()), at(rows.back())));
  const Json& input = result.at("input");
  document.answer(fmt::format("That is {}under {}. The estimated error is {}{}%.",
                              input.contains("ligament") ? "at the worse of its two tips, "
                              : rows[0].contains("c")    ? "at the deepest point, "
                                                         : "",
                              input.contains("stress-profile")
                                  ? load_text(input)
                                  : fmt::format("a nominal stress of {:g} {}",
                                                number_in(input, "stress"), units.stress_unit()),
                              rows.size() == 1 ? "" : "at most ", round_text(100 * error, 2)));
}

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

  document.assumption(fmt::format(
      "By the {} method, in plane {}, under {}; σ = {:g} {}, w′ = {:.6g} {}.",
      input.at("method").get<std::string>(), input.at("plane").get<std::string>(), load_text(input),
      number_in(input, "stress"), stress_unit, number_in(result, "w_prime"), units.name()));
  document.assumption(fmt::format("The {}mesh has {:.0f} elements and {:.0f} unknowns.",
                                  input.at("method") == "interaction" ? "largest " : "",
                                  number_in(result, "elements"), number_in(result, "unknowns")));
  if (result.contains("coefficients")) {
    document.paragraph(
        fmt::format("Coefficients 2A1, 3A2, ... of Frank's Eq. 19, of degree {:.0f}: {:.5g}.",
                    number_in(result, "degree"),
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
  if (result.contains("crack_path"))
    std::ranges::move(columns_of(result, "curve", "x y"), std::back_inserter(columns));
  std::ranges::find(columns, "lambda", &Column::field)->label = lambda;
  document.table(curve, columns);
}

}  // namespace weldcrack::apps
