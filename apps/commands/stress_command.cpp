#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/commands/commands.hpp"
#include "apps/commands/joint_input.hpp"
#include "apps/commands/solves.hpp"
#include "apps/commands/toe_models.hpp"
#include "sif/published/toe_formulas.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::apps {
namespace {

struct Prediction {
  std::string model;
  std::string field;
  std::string source;
  std::string range;
};

const std::vector<Prediction> predictions{
    {"zettlemoyer-fisher", "Fg_zf_eq10", "Zettlemoyer and Fisher, Eqs. 2, 3, 10",
     "held flange; leg 0.32 to 0.96 t; cover 0.64 to 2 t"},
    {"zettlemoyer-fisher-ellipse", "Fg_zf_ellipse", "Zettlemoyer and Fisher, Eqs. 11 to 16",
     "the same; hole sized for a 0.003 in flaw"},
    {"albrecht-fisher", "Fg_af_eq9", "Albrecht and Fisher, Eq. 9",
     "no load in the weld; leg 0.125 to 1 t"},
    {"albrecht-fisher-parabolic", "Fg_af_eq10", "Albrecht and Fisher, Eq. 10", "the same"},
    {"bs7910", "Mk_bs7910", "BS 7910", "sharp 45° toe"}};

std::vector<double> default_depths(const mesh::Joint& joint, double deepest) {
  std::vector<double> depths;
  for (const double x : {0.001, 0.002, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02, 0.03, 0.05,
                         0.07,  0.1,   0.15,  0.2,   0.3,   0.4,  0.5,   0.6,  0.7,  0.8}) {
    const double depth = x * mesh::reference_length(joint);
    if (depth <= deepest) depths.push_back(depth);
  }
  return depths;
}

Json concentration_factors(Case& input, const mesh::Joint& joint, const sif::Options& options,
                           const sif::ToeStress& stress) {
  Json scf = Json::object();
  if (joint.crack != mesh::CrackType::toe) return scf;
  if (joint.toe_radius == 0) scf["frank_element"] = shared_element_stress(joint, options);
  try {
    scf["at_depth"] = scf_at_depth(input, joint, options);
  } catch (const NotApplicable& error) {
    input.warn(fmt::format("no SCF at depth is given; {}", error.what()));
  }
  if (const auto hot_spot = stress.hot_spot()) scf["hot_spot"] = *hot_spot;
  if (const auto notch = stress.notch()) scf["notch"] = *notch;
  return scf;
}

/// Adds M_k and the published curves to the path, and gives the list of those that apply.
Json add_comparisons(Case& input, const mesh::Joint& joint, const sif::Options& options,
                     const sif::ToeStress& stress, Json& path) {
  const double w = mesh::reference_length(joint);
  const ComputedMk mk = computed_mk(joint, options);
  const std::array<double, 5> quartic = stress.quartic();
  for (Json& point : path) {
    const double a = point["depth"];
    const bool known = a >= sif::least_a_over_w * w && a <= mk.most_x * w;
    point["Mk"] = known ? mk.under_load(a) : not_a_number;
    point["Fg_zf_eq8"] = published::zettlemoyer_fisher_eq8(quartic, a / joint.thickness);
  }
  Json published = Json::array({{{"field", "Fg_zf_eq8"},
                                 {"source", "Zettlemoyer and Fisher, Eqs. 7, 8"},
                                 {"scf", quartic[0]},
                                 {"range", "a quartic through the computed Kt; misses its peak"}}});
  const sif::EndLoad load = sif::end_load(options);
  for (const Prediction& prediction : predictions) {
    if (load.tension != 0 && load.bending != 0) break;
    ToeModel model;
    try {
      model = published_toe_model(prediction.model, input, joint, options,
                                  mean_toe_flaw(input.units()));
    } catch (const NotApplicable&) {
      continue;
    }
    for (Json& point : path) {
      const published::PlateFactors factors = model.magnification(point["depth"]);
      point[prediction.field] = load.bending != 0 ? factors.bending : factors.tension;
    }
    published.push_back({{"field", prediction.field},
                         {"source", prediction.source},
                         {"scf", or_null(model.scf)},
                         {"range", prediction.range},
                         {"within_range", model.outside.empty()}});
    if (!model.outside.empty()) {
      input.warn(fmt::format("the prediction of {} is outside its range: {}",
                             prediction.source.substr(0, prediction.source.find(',')),
                             fmt::join(model.outside, "; ")));
    }
  }
  return published;
}

}  // namespace

Json run_stress(Case& input) {
  const mesh::Joint joint = read_joint(input);
  const sif::Options options = read_loading(input);
  const double nominal = input.number("stress");
  const double t = joint.thickness;
  std::vector<double> depths = input.list("depths");
  if (depths.empty())
    depths = default_depths(joint, sif::deepest_stress(shared_model(joint, options)->outline) * t);
  for (const double depth : depths) require_depth("depths", depth, joint, options);
  const auto stress = shared_toe_stress(joint, options, std::ranges::min(depths) / t);

  Json path = Json::array();
  for (const double depth : depths) {
    const fem::PathStress local = stress->on_path(depth / t);
    path.push_back({{"depth", depth},
                    {"Kt", local.normal},
                    {"Fg", stress->gradient_factor(depth / t)},
                    {"stress", nominal * local.normal},
                    {"shear", nominal * local.shear}});
  }
  Json fields{{"w_prime", mesh::reference_length(joint)},
              {"scf", concentration_factors(input, joint, options, *stress)}};
  if (joint.crack != mesh::CrackType::toe) {
    input.warn("this crack's path starts at no weld toe, so no SCF is given");
  } else if (input.word("compare") == "yes") {
    fields["published"] = add_comparisons(input, joint, options, *stress, path);
  }
  fields["path"] = std::move(path);
  return input.result(fields);
}

void describe_stress(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  const Json& path = result.at("path");
  const auto curve = [&](const char* label, const char* field, Stroke stroke) {
    return Series{label, column_of(path, "depth"), column_of(path, field), stroke};
  };
  const std::string depth_label = fmt::format("depth along the path [{}]", units.name());
  document.plot({"Stress in the uncracked joint",
                 depth_label,
                 "stress / σ",
                 Scale::log_x,
                 {curve("Kt", "Kt", Stroke::line_points), curve("Fg", "Fg", Stroke::line_points)}});
  if (result.contains("published")) {
    document.plot({"The stress-gradient factor",
                   depth_label,
                   "Fg",
                   Scale::log_x,
                   {curve("computed", "Fg", Stroke::line_points),
                    curve("Zettlemoyer-Fisher Eq. 10", "Fg_zf_eq10", Stroke::dashed),
                    curve("Zettlemoyer-Fisher ellipse", "Fg_zf_ellipse", Stroke::dashed),
                    curve("Zettlemoyer-Fisher Eq. 8", "Fg_zf_eq8", Stroke::dashed),
                    curve("Albrecht-Fisher Eq. 9", "Fg_af_eq9", Stroke::dotted),
                    curve("Albrecht-Fisher Eq. 10", "Fg_af_eq10", Stroke::dotted)}});
    document.plot({"The weld's magnification of K",
                   depth_label,
                   "Mk",
                   Scale::log_x,
                   {curve("computed", "Mk", Stroke::line_points),
                    curve("BS 7910", "Mk_bs7910", Stroke::dashed)}});
  }

  const std::map<std::string, std::string> meanings{
      {"frank_element", "Frank's: the principal stress in a CST of area (w'/10)² at the toe"},
      {"at_depth", fmt::format("Kt at a depth of {:g} {}",
                               number_in(result.at("input"), "scf-depth"), units.name())},
      {"hot_spot", "the surface stress at 0.4 t and 1.0 t, extrapolated to the toe"},
      {"notch", "the peak stress on the rounded toe"}};
  Json factors = Json::array();
  for (const auto& [name, value] : result.at("scf").items()) {
    factors.push_back({{"SCF", name}, {"value", value}, {"definition", meanings.at(name)}});
  }
  if (!factors.empty()) document.table(factors, {{"SCF"}, {"value", "", "{:.3f}"}, {"definition"}});
  document.paragraph(
      "Kt is the stress across the path over σ, Fg its Green's-function mean, and Mk the joint's K "
      "over the plain plate's.");
  std::vector<Column> columns{{"depth", units.name()}};
  for (const char* field : {"Kt", "Fg", "Mk", "Mk_bs7910", "Fg_zf_eq10", "Fg_zf_ellipse",
                            "Fg_zf_eq8", "Fg_af_eq9", "Fg_af_eq10"}) {
    columns.push_back({field, "", "{:.3f}"});
  }
  document.table(path, columns);
  if (result.contains("published")) {
    document.table(result.at("published"), {{"field", "", "", "column"},
                                            {"source"},
                                            {"scf", "", "{:.3f}", "its SCF"},
                                            {"within_range", "", "", "in range"},
                                            {"range"}});
  }
}

}  // namespace weldcrack::apps
