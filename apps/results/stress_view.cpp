#include <fmt/format.h>

#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

std::string meaning_of(const Json& result, const std::string& scf) {
  if (scf != "at_depth") return field_of(result, "scf", scf).meaning;
  return fmt::format("Kt at a depth of {:g} {}", number_in(result.at("input"), "scf-depth"),
                     units_of_result(result).name());
}

}  // namespace

void answer_stress(const Json& result, Document& document) {
  const Json& factors = result.at("scf");
  const Units units = units_of_result(result);
  for (const auto& [name, title] : {std::pair{"notch", "Notch"},
                                    {"effective_notch", "Effective notch"},
                                    {"hot_spot", "Hot-spot"}}) {
    if (!factors.contains(name)) continue;
    const double factor = number_in(factors, name);
    document.answer(fmt::format("{} SCF: {}, or {} {}.", title, round_text(factor),
                                round_text(factor * number_in(result.at("input"), "stress")),
                                units.stress_unit()));
  }
  const Json& first = result.at("path").at(0);
  document.answer(
      fmt::format("Across the crack's path, the stress at a depth of {:.3g} {} is {} times the "
                  "nominal {:g} {}.",
                  number_in(first, "depth"), units.name(), round_text(number_in(first, "Kt")),
                  number_in(result.at("input"), "stress"), units.stress_unit()));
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

  describe_notes(result, document);
  Json factors = Json::array();
  for (const auto& [name, value] : result.at("scf").items()) {
    factors.push_back({{"SCF", name}, {"value", value}, {"definition", meaning_of(result, name)}});
  }
  if (!factors.empty()) document.table(factors, {{"SCF"}, {"value", "", "{:.3f}"}, {"definition"}});
  document.paragraph(
      "Kt is the stress across the path over σ, Fg its Green's-function mean, and Mk the joint's K "
      "over the plain plate's.");
  document.table(
      path,
      columns_of(
          result, "path",
          "depth Kt Fg Mk Mk_bs7910 Fg_zf_eq10 Fg_zf_ellipse Fg_zf_eq8 Fg_af_eq9 Fg_af_eq10"));
  if (result.contains("published"))
    document.table(result.at("published"),
                   columns_of(result, "published", "field source scf within_range range"));
}

}  // namespace weldcrack::apps
