#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/commands/commands.hpp"
#include "apps/commands/joint_input.hpp"
#include "apps/commands/solves.hpp"

namespace weldcrack::apps {

sif::Options read_sif_options(Case& input) {
  sif::Options options = read_loading(input);
  options.stress = input.number("stress");
  options.method = input.pick<sif::Method>("method");
  options.element = input.pick<sif::ElementKind>(
      "element", options.method == sif::Method::frank ? "cst" : "quadratic");
  options.at = input.list("at");
  if (input.has("stress-profile"))
    options.profile = read_file(input, "stress-profile", most_table_bytes, read_profile);
  return options;
}

Json run_sif(Case& input) {
  const mesh::Joint joint = read_joint(input);
  const sif::Options options = read_sif_options(input);
  const sif::KCurve curve = shared_k_curve(joint, options);
  input.warn(curve.warnings);
  if (curve.frank && options.accuracy == sif::Accuracy::fine) {
    input.warn("accuracy = fine has no effect on method = frank, which keeps a mesh of his size");
  }

  Json points = Json::array();
  for (const sif::KPoint& p : curve.points) {
    Json point{{"a", p.a},
               {"a_over_w", p.a_over_w},
               {"compliance", p.compliance},
               {"K", p.k},
               {"Y", p.y},
               {"lambda", p.lambda},
               {"error", p.error}};
    if (options.method == sif::Method::interaction || options.profile) {
      point.update({{"K_I", p.k_opening}, {"K_II", p.k_sliding}});
    }
    if (curve.frank) point["Y_converged"] = curve.frank->converged_y[points.size()];
    points.push_back(std::move(point));
  }
  Json fields{{"w_prime", curve.w_prime}, {"curve", std::move(points)}};
  if (curve.frank) {
    fields["coefficients"] = curve.frank->coefficients;
    fields["standard_error"] = curve.frank->standard_error;
    fields["EBC_uncracked"] = curve.frank->intercept;
    if (joint.crack != mesh::CrackType::root) fields["lambda_bar"] = curve.frank->lambda_bar;
  }
  return input.result(fields);
}

void describe_sif(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  const Json& input = result.at("input");
  const std::string k_unit = units.label(Dimension::intensity);
  const std::string stress_unit = units.label(Dimension::stress);
  Json curve = result.at("curve");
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
      input.at("method").get<std::string>(), input.at("plane").get<std::string>(),
      input.contains("stress-profile") ? "the given profile alone"
                                       : input.at("load").get<std::string>(),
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
  for (Json& point : curve) point["error"] = 100 * number_in(point, "error");
  document.table(curve, {{"a", units.name(), "{:.6g}"},
                         {"a_over_w", "", "{:.4g}", "a/w'"},
                         {"compliance", "1/" + stress_unit, "{:.5e}"},
                         {"K", k_unit, "{:#.5g}"},
                         {"K_I", k_unit, "{:#.5g}"},
                         {"K_II", k_unit, "{:#.5g}"},
                         {"Y", "", "{:.4f}"},
                         {"Y_converged", "", "{:.4f}"},
                         {"lambda", "", "{:.4f}", lambda},
                         {"error", "%", "{:.3f}"}});
}

}  // namespace weldcrack::apps
