#include <fmt/format.h>

#include <cmath>

#include "apps/tables/chapters.hpp"
#include "apps/tables/published.hpp"
#include "sif/published/toe_formulas.hpp"

namespace weldcrack::apps {
namespace {

struct Detail {
  std::string name;
  double printed;
  Pending result;
};

/// Zettlemoyer and Fisher's flange, in inches.
constexpr double flange = 0.78;

Settings zettlemoyer_joint(double leg, double cover) {
  const Settings base = with(
      {}, {{"units", "in"}, {"thickness", flange}, {"leg", leg * flange}, {"back-face", "held"}});
  if (cover > 0)
    return with(base, {{"joint", "cover-plate"}, {"attachment-thickness", cover * flange}});
  // They left the stiffener itself out, and held the weld on its line of symmetry.
  return with(base, {{"joint", "stiffener"},
                     {"attachment-thickness", 0.01 * flange},
                     {"attachment-length", leg * flange},
                     {"penetration-percent", 100}});
}

Json comparison(const std::vector<Detail>& details) {
  Json table = Json::array();
  for (const Detail& detail : details) {
    const Json& scf = detail.result->at("scf");
    const Json& path = detail.result->at("path");
    const auto log = [](double value) { return std::log(value); };
    table.push_back(
        {{"detail", detail.name},
         {"printed", detail.printed},
         {"at_depth", scf.at("at_depth")},
         {"difference_percent", percent_off(scf.at("at_depth"), detail.printed)},
         {"frank_element", scf.at("frank_element")},
         {"hot_spot", scf.at("hot_spot")},
         {"depth_of_printed",
          std::exp(interpolated(mapped(column_of(path, "Kt"), log),
                                mapped(column_of(path, "depth"), log), log(detail.printed)))}});
  }
  return table;
}

const std::vector<Column> comparison_columns{
    {"detail"},
    {"printed", "", "{:.2f}", "printed SCF"},
    {"at_depth", "at 0.001 in", "{:.2f}", "Kt"},
    {"difference_percent", "%", "{:+.0f}", "difference"},
    {"frank_element", "", "{:.2f}", "Frank's element"},
    {"hot_spot", "", "{:.2f}", "hot spot"},
    {"depth_of_printed", "in", "{:.4f}", "depth at which Kt is the printed SCF"}};

void write_gradient(const Json& result, const std::string& name, Findings& findings) {
  const Json& path = result.at("path");
  const std::vector<double> alpha =
      mapped(column_of(path, "depth"), [](double depth) { return depth / flange; });
  Plot plot{"Fg of the " + name, "a/Tf", "factor", Scale::log_x};
  for (const auto& [label, field] :
       {std::pair{"Fg computed", "Fg"}, std::pair{"Kt computed", "Kt"},
        std::pair{"Fg, Eq. 10", "Fg_zf_eq10"}, std::pair{"Fg, elliptical hole", "Fg_zf_ellipse"}}) {
    plot.series.push_back({label, alpha, column_of(path, field),
                           plot.series.size() < 2 ? Stroke::line : Stroke::dashed});
  }
  findings.report.plot(plot);
  for (const Json& point : path) {
    findings.tables["zettlemoyer_fisher_fg"].push_back(
        {{"detail", name},
         {"a_over_Tf", number_in(point, "depth") / flange},
         {"Kt", point.at("Kt")},
         {"Fg", point.at("Fg")},
         {"Fg_eq10", point.at("Fg_zf_eq10")},
         {"Fg_ellipse", point.at("Fg_zf_ellipse")},
         {"eq10_vs_computed_percent", percent_off(point.at("Fg_zf_eq10"), point.at("Fg"))},
         {"ellipse_vs_computed_percent", percent_off(point.at("Fg_zf_ellipse"), point.at("Fg"))}});
  }
}

}  // namespace

WriteUp lehigh_concentration(Batch& batch) {
  const auto ask = [&](const Settings& joint) {
    return batch.ask("stress", with(joint, {{"compare", "no"},
                                            {"depths", {0.0004, 0.001, 0.002, 0.004, 0.008}}}));
  };
  std::vector<Detail> stiffeners;
  for (const Json& row : published_rows("albrecht_fisher_table1")) {
    stiffeners.push_back({fmt::format("{}, back face {}", row.at("detail").get<std::string>(),
                                      row.at("back_face").get<std::string>()),
                          row.at("KT"), ask(albrecht_fisher_joint(row))});
  }
  std::vector<Detail> attachments;
  for (const Json& row : published_rows("nchrp147_attachments")) {
    attachments.push_back({fmt::format("{:g} in long", number_in(row, "length_in")), row.at("KT"),
                           ask(nchrp_attachment(row.at("length_in")))});
  }
  std::vector<Detail> flanges;
  for (const double cover : {0.0, 0.64, 1.44, 2.0}) {
    for (const double leg : {0.32, 0.64, 0.96}) {
      if (cover > 0 && leg > cover) continue;
      flanges.push_back({cover > 0 ? fmt::format("cover plate, Tcp/Tf {}, Z/Tf {}", cover, leg)
                                   : fmt::format("stiffener, Z/Tf {}", leg),
                         published::zettlemoyer_fisher_scf({cover > 0, leg, cover}),
                         ask(zettlemoyer_joint(leg, cover))});
    }
  }
  const Pending stiffener = batch.ask("stress", zettlemoyer_joint(0.64, 0));
  const Pending cover_plate = batch.ask("stress", zettlemoyer_joint(0.64, 1.44));

  return [=](Findings& findings) {
    Document& report = findings.report;
    report.heading("Stiffeners and cover plates: stress at the toe");
    report.subheading("Albrecht and Fisher's Table 1");
    report.paragraph(
        "Their KT was extrapolated from the centroids of a few elements, so it stands for the "
        "stress some way below the toe: "
        "the last column says how far. Their supports are not stated. Here a web is free to bend "
        "and a flange is held by its web.");
    findings.table("albrecht_fisher_table1", comparison(stiffeners), comparison_columns);

    report.subheading("NCHRP 147's Table F-1 and Fig. 58");
    report.paragraph(
        "Their values come from plate elements 0.25 in across, with the attachment welded along "
        "its sides too, and then a coarse "
        "mesh of the toe. A plane model makes the end weld carry all of the attachment's force, so "
        "its SCF rises faster with length.");
    const Json lengths = comparison(attachments);
    findings.table("nchrp147_table_f1", lengths, comparison_columns);
    const std::vector<double> inches =
        column_of(published_rows("nchrp147_attachments"), "length_in");
    report.plot(
        {"Fig. 58: SCF against attachment length",
         "length [in]",
         "SCF",
         Scale::linear,
         {{"printed", inches, column_of(lengths, "printed"), Stroke::line_points},
          {"Kt at 0.001 in", inches, column_of(lengths, "at_depth"), Stroke::line_points},
          {"Frank's element", inches, column_of(lengths, "frank_element"), Stroke::line_points}}});

    report.subheading("Zettlemoyer and Fisher's Eqs. 2 and 3, and their Fg");
    report.paragraph(
        "Their SCF is extrapolated to the toe from 0.001 in elements, within a three-dimensional "
        "model of the flange. Here it is "
        "the plane Kt at that depth, with the back face held. A plane cover plate is as wide as "
        "the flange and has no side welds. "
        "A leg of 0.96 Tf does not fit their thinnest cover plate, so that case is left out.");
    const Json regressions = comparison(flanges);
    findings.table("zettlemoyer_fisher_scf", regressions, comparison_columns);
    write_gradient(*stiffener, "stiffener, Z/Tf 0.64", findings);
    write_gradient(*cover_plate, "cover plate, Tcp/Tf 1.44, Z/Tf 0.64", findings);
    const auto [least, most] = std::ranges::minmax(column_of(regressions, "difference_percent"));
    findings.summary.push_back(
        fmt::format("Kt at 0.001 in is {:+.0f}% to {:+.0f}% off Zettlemoyer and Fisher's "
                    "three-dimensional SCF.",
                    least, most));
  };
}

}  // namespace weldcrack::apps
