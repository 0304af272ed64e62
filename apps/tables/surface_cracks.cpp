#include <fmt/format.h>

#include <numbers>

#include "apps/tables/chapters.hpp"
#include "apps/tables/lives.hpp"
#include "sif/published/plate_formulas.hpp"

namespace weldcrack::apps {
namespace {

Settings girder_flange() {
  return albrecht_fisher_joint(published_rows("albrecht_fisher_table1").back());
}

/// a/c along a life's growth, where the crack has a length.
Series aspects(const std::string& label, Pending life, Stroke stroke, int colour) {
  Series series{label, {}, {}, stroke, colour};
  for (const Json& row : life->at("growth")) {
    if (!row.contains("c")) continue;
    series.x.push_back(row.at("a"));
    series.y.push_back(number_in(row, "a") / number_in(row, "c"));
  }
  return series;
}

WriteUp shapes(Batch& batch) {
  const Settings life = with(girder_flange(), {{"law", "jcss-mean"},
                                               {"initial-depth", "0.15 mm"},
                                               {"shape", "free"},
                                               {"aspect", 0.62},
                                               {"stress-range", reference_ksi}});
  const Pending solid = ask_papers_life(batch, with(life, {{"k-model", "surface"}}));
  const Pending formula = ask_papers_life(batch, life);
  return [=](Findings& findings) {
    const Series by_solid = aspects("k-model = surface", solid, Stroke::line, 0);
    const Series by_formula = aspects("k-model = fe", formula, Stroke::dotted, 1);
    const auto by_eq_e2 = [](double a) { return a / published::albrecht_fisher_half_length(a, 1); };
    Plot plot{"The shapes of cracks at stiffeners' toes",
              "a [in]",
              "a/c",
              Scale::log_x,
              {by_solid,
               by_formula,
               {"Eq. E-2", by_solid.x, mapped(by_solid.x, by_eq_e2), Stroke::dashed, 2},
               {"measured: single", {}, {}, Stroke::points, 2},
               {"measured: joined", {}, {}, Stroke::open_points, 6}}};
    Json singles = Json::array();
    for (Json row : published_rows("nchrp147_table_e11")) {
      const double a = row.at("depth_in");
      row.update({{"measured_aspect", 2 * a / number_in(row, "length_in")},
                  {"eq_e2_aspect", by_eq_e2(a)},
                  {"surface_aspect", interpolated(by_solid.x, by_solid.y, a)},
                  {"fe_aspect", interpolated(by_formula.x, by_formula.y, a)}});
      Series& points = plot.series[row.at("kind") == "single" ? 3 : 4];
      points.x.push_back(a);
      points.y.push_back(row.at("measured_aspect"));
      if (row.at("kind") == "single") singles.push_back(row);
      findings.tables["nchrp147_table_e11"].push_back(row);
    }
    Json table = Json::array();
    for (const auto& [from, to] : {std::pair{0.0, 0.03}, {0.03, 0.06}, {0.06, 0.15}, {0.15, 0.3}}) {
      Json within = Json::array();
      for (const Json& row : singles) {
        if (row.at("depth_in") > from && row.at("depth_in") <= to) within.push_back(row);
      }
      Json& line = table.emplace_back(
          Json{{"depths_in", fmt::format("{:g} to {:g}", from, to)}, {"cracks", within.size()}});
      for (const char* name : {"measured_aspect", "eq_e2_aspect", "surface_aspect", "fe_aspect"})
        line[name] = geometric_mean(column_of(within, name));
    }
    findings.report.subheading("Computed and measured shapes");
    findings.report.paragraph(
        "The single cracks of NCHRP 147's Table E-11, beside one crack that grows freely from 0.15 "
        "mm "
        "and a/c = 0.62 at the stiffener on its girder's flange. The table gives geometric means "
        "of a/c.");
    findings.table("surface_shapes", table,
                   {{"depths_in", "in", "", "depths"},
                    {"cracks"},
                    {"measured_aspect", "", "{:.2f}", "measured"},
                    {"eq_e2_aspect", "", "{:.2f}", "Eq. E-2"},
                    {"surface_aspect", "", "{:.2f}", "k-model = surface"},
                    {"fe_aspect", "", "{:.2f}", "k-model = fe"}});
    findings.report.plot(plot);
    findings.summary.push_back(
        fmt::format("NCHRP 147's single cracks have a/c = {:.2f}; grown in three dimensions "
                    "{:.2f}, and by k-model = fe {:.2f}.",
                    geometric_mean(column_of(singles, "measured_aspect")),
                    geometric_mean(column_of(singles, "surface_aspect")),
                    geometric_mean(column_of(singles, "fe_aspect"))));
  };
}

WriteUp factors(Batch& batch) {
  constexpr double thickness = 20;
  const std::vector<double> depths{0.2, 1, 4, 8, 12, 16};
  struct Crack {
    std::string joint;
    double aspect;
    Pending solid;
    std::vector<Pending> by_fe = {};  ///< Each is a life that starts at one of the depths.
  };
  std::vector<Crack> cracks;
  for (const std::string joint : {"plate", "stiffener"}) {
    for (const double aspect : {0.2, 1.0}) {
      Settings settings =
          with({}, {{"joint", joint}, {"thickness", thickness}, {"aspect", aspect}});
      if (joint != "plate") settings = with(settings, {{"attachment-thickness", 10}, {"leg", 8}});
      Crack& crack = cracks.emplace_back(Crack{
          joint, aspect,
          batch.ask("sif", with(settings, {{"method", "surface"}, {"crack-depths", depths}}))});
      for (const double a : depths) {
        crack.by_fe.push_back(ask_papers_life(batch, with(settings, {{"shape", "fixed"},
                                                                     {"law", "jcss-mean"},
                                                                     {"initial-depth", a},
                                                                     {"final-depth", 1.01 * a},
                                                                     {"stress-range", 100}})));
      }
    }
  }
  return [=](Findings& findings) {
    Json table = Json::array();
    for (const Crack& crack : cracks) {
      for (size_t i = 0; i < depths.size(); ++i) {
        const double a = depths[i];
        const double y = crack.solid->at("curve")[i].at("Y");
        const double by_fe = number_in(crack.by_fe[i]->at("growth")[0], "delta_K") / 100 /
                             std::sqrt(std::numbers::pi * a);
        table.push_back({{"joint", crack.joint},
                         {"aspect", crack.aspect},
                         {"a_over_t", a / thickness},
                         {"Y_surface", y},
                         {"Y_newman_raju", published::newman_raju(a, a / crack.aspect, thickness,
                                                                  HUGE_VAL, std::numbers::pi / 2)
                                               .tension},
                         {"Y_fe", by_fe},
                         {"fe_vs_surface_percent", percent_off(by_fe, y)}});
      }
    }
    findings.report.subheading("K at the deepest point");
    findings.report.paragraph(
        "Y = K / σ√(πa) in tension, in a 20 mm plate, alone or with a 10 mm stiffener on 8 mm "
        "legs. "
        "Newman and Raju's formula is for the plate alone, and k-model = fe multiplies it by the "
        "plane Mk.");
    findings.table("surface_factors", table,
                   {{"joint"},
                    {"aspect", "", "{:g}", "a/c"},
                    {"a_over_t", "", "{:g}", "a/t"},
                    {"Y_surface", "", "{:.3f}", "method = surface"},
                    {"Y_newman_raju", "", "{:.3f}", "Newman and Raju"},
                    {"Y_fe", "", "{:.3f}", "k-model = fe"},
                    {"fe_vs_surface_percent", "%", "{:+.1f}", "fe, off surface"}});
  };
}

}  // namespace

WriteUp surface_cracks(Batch& batch) {
  return [parts = std::vector{factors(batch), shapes(batch)}](Findings& findings) {
    findings.report.heading("Surface cracks in three dimensions");
    for (const WriteUp& part : parts) part(findings);
  };
}

}  // namespace weldcrack::apps
