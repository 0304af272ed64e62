#include <fmt/format.h>

#include "apps/input/data_files.hpp"
#include "apps/results/fields.hpp"
#include "apps/tables/chapters.hpp"
#include "apps/tables/flaw_curves.hpp"

namespace weldcrack::apps {
namespace {

WriteUp thickness_study(Batch& batch) {
  const std::vector<double> thicknesses{0.5, 1, 1.5, 2};
  std::vector<std::pair<ByFlaw, ByFlaw>> lives;
  for (const double thickness : thicknesses) {
    const Settings life = lehigh_life(albrecht_fisher_joint({{"thickness_in", thickness},
                                                             {"stiffener_in", 0.5},
                                                             {"leg_in", 0.25},
                                                             {"back_face", "held"}}));
    lives.emplace_back(ask_flaws(batch, by_eq9(life, 2.64)), ask_flaws(batch, life));
  }
  return [=](Findings& findings) {
    Plot plot{"Fig. 57: the flange's thickness, at 20 ksi", "cycles through the flange",
              "initial depth [in]", Scale::log_log};
    Json table = Json::array();
    for (int i = 0; i < std::ssize(lives); ++i) {
      plot.series.push_back({fmt::format("{:g} in", thicknesses[i]),
                             lives_at(lives[i].first, reference_ksi), flaw_depths, Stroke::line,
                             i});
      plot.series.push_back(
          {"", lives_at(lives[i].second, reference_ksi), flaw_depths, Stroke::dotted, i});
      table.push_back({{"thickness_in", thicknesses[i]},
                       {"cycles_eq12", from_flaw(lives[i].first, mean_flaw)->at("cycles")},
                       {"cycles_computed_K", from_flaw(lives[i].second, mean_flaw)->at("cycles")}});
    }
    findings.report.subheading("Thickness");
    findings.report.paragraph(
        "A 1/2 in stiffener with 1/4 in welds on a held flange. The report finds the thickness "
        "insignificant. Its KT for the thicker flanges is not in the text, so the lines keep the "
        "2.64 of the 1/2 in flange; the dotted lines and the last column are by the computed K. "
        "The table is for a 0.003 in flaw.");
    findings.table("nchrp147_fig57", table,
                   {{"thickness_in", "in", "{:g}", "flange"},
                    {"cycles_eq12", "", "{:.0f}", "Eq. 12"},
                    {"cycles_computed_K", "", "{:.0f}", "computed K"}});
    findings.report.plot(plot);
  };
}

/// The legible tests of Tables F-2 to F-5 and E-1's girders; then those of Eq. 1, by bending
/// stress, together and by type.
std::vector<assessment::FatigueTest> nchrp_tests(Reading& reading) {
  auto tests = read_tests(published_file("nchrp147_fatigue_tests"), reading);
  std::ranges::copy(read_tests(published_file("nchrp147_longitudinal_welds"), reading),
                    std::back_inserter(tests));
  for (const Json& test : published_rows("nchrp147_stiffener_tests")) {
    if (test.at("in_eq1") != "yes") continue;
    for (const std::string& series :
         {std::string("stiffeners"), fmt::format("stiffeners-type-{:g}", number_in(test, "type"))})
      tests.push_back({series, test.at("bending_ksi"), test.at("cycles")});
  }
  return tests;
}

Json regressions() {
  Reading reading{Units(true), ""};
  const auto tests = nchrp_tests(reading);
  Json fits =
      fields_of(assessment::sn_lines(tests, reading.units), tests, reading.units).at("fits");
  const Json printed = published_rows("nchrp147_regressions");
  for (Json& fit : fits) {
    fit["cycles_at_20_ksi"] = line_life(fit, reference_ksi);
    for (const Json& line : printed) {
      if (line.at("series") != fit.at("series")) continue;
      for (const std::string name : {"equation", "intercept", "slope", "standard_error"})
        fit["printed_" + name] = line.at(name);
      fit["printed_cycles_at_20_ksi"] = line_life(line, reference_ksi);
    }
  }
  return fits;
}

void write_regressions(const Json& fits, Findings& findings) {
  findings.report.paragraph(
      "log N = intercept − slope log S, from the failures that are legible in the copy at hand. "
      "Eq. 1 pools 131 stiffeners by bending stress: type 1 on a web in shear, type 2 on a web in "
      "pure bending, and type 3 on a flange. Half of the 40 lives of type 3 are illegible. The "
      "report leaves out the lowest range of the beams' type 1 and the girders' type 3, and its "
      "count of 131 includes tests that were stopped early. This fit does the same. Eq. 4 is for "
      "the longitudinal welds of Table F-4. Their cracks start at a weld's end, which no joint "
      "here models, so they have no predicted life.");
  findings.table("nchrp147_regressions", fits,
                 {{"series"},
                  {"printed_equation", "", "{:g}", "Eq."},
                  {"failures"},
                  {"intercept", "", "{:.4f}"},
                  {"slope", "", "{:.3f}"},
                  {"standard_error", "", "{:.4f}", "s"},
                  {"cycles_at_20_ksi", "at 20 ksi", "{:.0f}", "cycles"},
                  {"printed_intercept", "printed", "{:.4f}", "intercept"},
                  {"printed_slope", "printed", "{:.2f}", "slope"},
                  {"printed_standard_error", "printed", "{:.4f}", "s"},
                  {"printed_cycles_at_20_ksi", "printed", "{:.0f}", "cycles"},
                  {"category", "", "", "AASHTO"}});
}

}  // namespace

WriteUp attachment_lives(Batch& batch) {
  const Json attachments = published_rows("nchrp147_attachments");
  std::vector<std::pair<Pending, Pending>> lives;
  for (const Json& row : attachments) {
    const Settings life = lehigh_life(nchrp_attachment(row.at("length_in")));
    lives.emplace_back(ask_papers_life(batch, by_eq9(life, row.at("KT"))),
                       ask_papers_life(batch, life));
  }
  return [=, thickness = thickness_study(batch)](Findings& findings) {
    Document& report = findings.report;
    report.heading("NCHRP 147: regressions, thickness and attachment length");
    const Json fits = regressions();
    write_regressions(fits, findings);
    thickness(findings);

    const std::vector<double> ranges{8, 30};
    Plot plot{"Fig. 59: attachments; Eq. 12, computed K (dotted), tests (dashed)", "cycles",
              "stress range [ksi]", Scale::log_log};
    Json table = Json::array();
    for (int i = 0; i < std::ssize(lives); ++i) {
      const Json& fit = *std::find_if(fits.begin(), fits.end(), [&](const Json& f) {
        return f.at("series") == attachments[i].at("series");
      });
      table.push_back({{"length_in", attachments[i].at("length_in")},
                       {"cycles_eq12", lives[i].first->at("cycles")},
                       {"cycles_computed_K", lives[i].second->at("cycles")},
                       {"tests_mean", line_life(fit, reference_ksi)}});
      if (i == 0) continue;
      plot.series.insert(
          plot.series.end(),
          {sn_series(fmt::format("{:g} in", number_in(attachments[i], "length_in")), lives[i].first,
                     ranges, Stroke::line, i),
           sn_series("", lives[i].second, ranges, Stroke::dotted, i),
           regression_series("", fit.at("intercept"), fit.at("slope"), ranges, Stroke::dashed, i)});
    }
    report.subheading("Attachment length");
    report.paragraph(
        "Cycles through the flange at 20 ksi from a 0.003 in flaw. Fig. 58 stands with Table F-1, "
        "above.");
    findings.table("nchrp147_fig59", table,
                   {{"length_in", "in", "{:g}", "length"},
                    {"cycles_eq12", "", "{:.0f}", "Eq. 12"},
                    {"cycles_computed_K", "", "{:.0f}", "computed K"},
                    {"tests_mean", "", "{:.0f}", "the tests' mean line"}});
    report.plot(plot);
  };
}

}  // namespace weldcrack::apps
