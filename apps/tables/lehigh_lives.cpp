#include <fmt/format.h>

#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "apps/results/fields.hpp"
#include "apps/tables/chapters.hpp"
#include "apps/tables/lives.hpp"

namespace weldcrack::apps {
namespace {

const std::vector<double> flaws{0.0005, 0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.05};
constexpr size_t mean_flaw = 3;

/// NCHRP 147's Eq. 1: the mean line of its 131 stiffener tests.
constexpr double stiffener_intercept = 10.0852;
constexpr double stiffener_slope = 3.10;
constexpr double stiffener_error = 0.1581;
double stiffener_mean_life(double range) {
  return std::pow(10, stiffener_intercept - stiffener_slope * std::log10(range));
}

using ByFlaw = std::vector<Pending>;

ByFlaw ask_flaws(Batch& batch, const Settings& life) {
  ByFlaw lives;
  for (const double flaw : flaws)
    lives.push_back(ask_papers_life(batch, with(life, {{"initial-depth", flaw}})));
  return lives;
}

std::vector<double> lives_at(const ByFlaw& lives, double range) {
  std::vector<double> cycles;
  for (const Pending life : lives) cycles.push_back(life_at(life, range));
  return cycles;
}

struct Stiffener {
  Json row;
  ByFlaw eq9;
  ByFlaw eq10;
  ByFlaw computed;
};

Plot flaw_plot(int figure, const Stiffener& stiffener, bool parabolic) {
  const std::string detail = stiffener.row.at("detail");
  const ByFlaw& lives = parabolic ? stiffener.eq10 : stiffener.eq9;
  Plot plot{fmt::format("Fig. {}: {}, Eq. {}", figure, detail, parabolic ? 10 : 9),
            "cycles through the plate", "initial depth [in]", Scale::log_log};
  const auto log = [](double value) { return std::log(value); };
  int colour = 0;
  for (const std::string& text : split(stiffener.row.at("ranges_ksi").get<std::string>(), ' ')) {
    const double range = std::stod(text);
    const std::vector<double> cycles = lives_at(lives, range);
    const double observed = stiffener_mean_life(range) * (detail.ends_with("web") ? 0.8 : 1);
    plot.series.push_back({text + " ksi", cycles, flaws, Stroke::line, colour});
    plot.series.push_back({"", lives_at(stiffener.computed, range), flaws, Stroke::dotted, colour});
    plot.series.push_back(
        {"",
         {observed},
         {std::exp(interpolated(mapped(cycles, log), mapped(flaws, log), log(observed)))},
         Stroke::points,
         colour++});
  }
  return plot;
}

void write_stiffener_tables(const std::vector<Stiffener>& stiffeners, Findings& findings) {
  Json table = Json::array();
  for (const Stiffener& s : stiffeners) {
    for (size_t i = 0; i < flaws.size(); ++i) {
      const Json line{{"detail", s.row.at("detail")},
                      {"KT", s.row.at("KT")},
                      {"initial_depth_in", flaws[i]},
                      {"stress_range_ksi", reference_ksi},
                      {"cycles_eq9", s.eq9[i]->at("cycles")},
                      {"cycles_eq10", s.eq10[i]->at("cycles")},
                      {"cycles_computed_K", s.computed[i]->at("cycles")}};
      findings.tables["albrecht_fisher_figs15_18"].push_back(line);
      if (i != mean_flaw) continue;
      const Json& growth = s.eq9[i]->at("growth");
      const double early = interpolated(column_of(growth, "a"), column_of(growth, "N"),
                                        0.75 * number_in(s.row, "thickness_in"));
      table.emplace_back(line).update(
          {{"tests_mean", stiffener_mean_life(reference_ksi)},
           {"percent_by_0.75t", 100 * early / number_in(line, "cycles_eq9")}});
    }
  }
  findings.report.paragraph(
      "Cycles through the plate at 20 ksi from a 0.003 in flaw. They say that 98% of them are "
      "spent by a depth of 0.75 t.");
  findings.table("albrecht_fisher_lives", table,
                 {{"detail"},
                  {"KT"},
                  {"cycles_eq9", "", "{:.0f}", "Eq. 9"},
                  {"cycles_eq10", "", "{:.0f}", "Eq. 10"},
                  {"cycles_computed_K", "", "{:.0f}", "computed K"},
                  {"tests_mean", "", "{:.0f}", "the tests' mean line"},
                  {"percent_by_0.75t", "%, Eq. 9", "{:.1f}", "spent by 0.75 t"}});
}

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
                             lives_at(lives[i].first, reference_ksi), flaws, Stroke::line, i});
      plot.series.push_back(
          {"", lives_at(lives[i].second, reference_ksi), flaws, Stroke::dotted, i});
      table.push_back({{"thickness_in", thicknesses[i]},
                       {"cycles_eq12", lives[i].first[mean_flaw]->at("cycles")},
                       {"cycles_computed_K", lives[i].second[mean_flaw]->at("cycles")}});
    }
    findings.report.subheading("Thickness");
    findings.report.paragraph(
        "A 1/2 in stiffener with 1/4 in welds on a held flange. The report finds the thickness "
        "insignificant. Its KT for the thicker "
        "flanges is not in the text, so the lines keep the 2.64 of the 1/2 in flange; the dotted "
        "lines and the last column are by "
        "the computed K. The table is for a 0.003 in flaw.");
    findings.table("nchrp147_fig57", table,
                   {{"thickness_in", "in", "{:g}", "flange"},
                    {"cycles_eq12", "", "{:.0f}", "Eq. 12"},
                    {"cycles_computed_K", "", "{:.0f}", "computed K"}});
    findings.report.plot(plot);
  };
}

Json regressions(const Json& attachments) {
  Reading reading{Units(true), ""};
  const auto tests = read_tests(published_file("nchrp147_fatigue_tests"), reading);
  Json fits =
      fields_of(assessment::sn_lines(tests, reading.units), tests, reading.units).at("fits");
  for (Json& fit : fits) {
    for (const Json& row : attachments) {
      if (row.at("series") != fit.at("series")) continue;
      for (const std::string name : {"intercept", "slope", "standard_error"})
        fit["printed_" + name] = row.at(name);
    }
  }
  return fits;
}

}  // namespace

WriteUp stiffener_lives(Batch& batch) {
  std::vector<Stiffener> stiffeners;
  for (const Json& row : published_rows("albrecht_fisher_table1")) {
    const Settings life = lehigh_life(albrecht_fisher_joint(row));
    const Settings eq9 = by_eq9(life, row.at("KT"));
    stiffeners.push_back({row, ask_flaws(batch, eq9),
                          ask_flaws(batch, with(eq9, {{"k-model", "albrecht-fisher-parabolic"}})),
                          ask_flaws(batch, life)});
  }
  const Json& girder = stiffeners.back().row;
  const Pending stress =
      batch.ask("stress", with(albrecht_fisher_joint(girder), {{"scf", girder.at("KT")}}));

  return [=](Findings& findings) {
    Document& report = findings.report;
    report.heading("Albrecht and Fisher: life at stiffeners");
    report.paragraph(
        "All with their law (C = 2e-10, n = 3) and their measured crack shape. In Figs. 15 to 18, "
        "lines are their model and dotted "
        "lines the computed K. Points mark the mean life of NCHRP 147's stiffener tests (80% of it "
        "for a web), and so the flaw that explains it.");
    const Json& path = stress->at("path");
    const std::vector<double> depth = mapped(
        column_of(path, "depth"), [&](double a) { return a / number_in(*stress, "w_prime"); });
    report.plot({"Fig. 14: the weld's correction to K, girder flange",
                 "a/t",
                 "factor",
                 Scale::log_x,
                 {{"Eq. 9", depth, column_of(path, "Fg_af_eq9")},
                  {"Eq. 10", depth, column_of(path, "Fg_af_eq10")},
                  {"computed Mk", depth, column_of(path, "Mk"), Stroke::dotted}}});
    findings.tables["albrecht_fisher_fig14"] = path;
    for (const size_t web : {0, 1}) report.plot(flaw_plot(15, stiffeners[web], false));
    for (const bool parabolic : {false, true}) {
      for (const size_t on_flange : {2, 3})
        report.plot(flaw_plot(parabolic ? 17 : 16, stiffeners[on_flange], parabolic));
    }
    const std::vector<double> ranges{12, 32};
    Plot lines{"Fig. 18: S-N lines of the girder flange", "cycles", "stress range [ksi]",
               Scale::log_log};
    int colour = 0;
    for (const size_t flaw : {size_t{1}, mean_flaw, size_t{6}}) {
      lines.series.push_back(sn_series(fmt::format("flaw {:g} in", flaws[flaw]),
                                       stiffeners[3].eq9[flaw], ranges, Stroke::line, colour));
      lines.series.push_back(
          sn_series("", stiffeners[3].computed[flaw], ranges, Stroke::dotted, colour++));
    }
    for (const int errors : {0, -2, 2}) {
      lines.series.push_back(regression_series(errors == 0 ? "tests: mean and ±2s" : "",
                                               stiffener_intercept + errors * stiffener_error,
                                               stiffener_slope, ranges, Stroke::dashed, 6));
    }
    report.plot(lines);
    write_stiffener_tables(stiffeners, findings);
  };
}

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
    report.paragraph(
        "log N = intercept − slope log S, from the failures that are legible in the copy at hand.");
    const Json fits = regressions(attachments);
    findings.table("nchrp147_regressions", fits,
                   {{"series"},
                    {"failures"},
                    {"intercept", "", "{:.4f}"},
                    {"slope", "", "{:.3f}"},
                    {"standard_error", "", "{:.4f}", "s"},
                    {"printed_intercept", "printed", "{:.4f}", "intercept"},
                    {"printed_slope", "printed", "{:.2f}", "slope"},
                    {"printed_standard_error", "printed", "{:.4f}", "s"},
                    {"category", "", "", "AASHTO"}});
    thickness(findings);

    const std::vector<double> ranges{8, 30};
    Plot plot{"Fig. 59: attachments; Eq. 12, computed K (dotted), tests (dashed)", "cycles",
              "stress range [ksi]", Scale::log_log};
    Json table = Json::array();
    for (int i = 0; i < std::ssize(lives); ++i) {
      const Json& fit = *std::find_if(fits.begin(), fits.end(), [&](const Json& f) {
        return f.at("series") == attachments[i].at("series");
      });
      const auto tests = [&](const std::vector<double>& at) {
        return regression_series("", fit.at("intercept"), fit.at("slope"), at, Stroke::dashed, i);
      };
      table.push_back({{"length_in", attachments[i].at("length_in")},
                       {"cycles_eq12", lives[i].first->at("cycles")},
                       {"cycles_computed_K", lives[i].second->at("cycles")},
                       {"tests_mean", tests({reference_ksi}).x[0]}});
      if (i == 0) continue;
      plot.series.insert(
          plot.series.end(),
          {sn_series(fmt::format("{:g} in", number_in(attachments[i], "length_in")), lives[i].first,
                     ranges, Stroke::line, i),
           sn_series("", lives[i].second, ranges, Stroke::dotted, i), tests(ranges)});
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
