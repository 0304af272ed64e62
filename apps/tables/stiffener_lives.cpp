#include <fmt/format.h>

#include "apps/input/names.hpp"
#include "apps/tables/chapters.hpp"
#include "apps/tables/flaw_curves.hpp"

namespace weldcrack::apps {
namespace {

/// The share of a web stiffener's life that Albrecht and Fisher saw spent in crossing the web.
constexpr double share_through_web = 0.8;

/// Of all three types of stiffener, at a range in ksi.
double stiffener_mean_life(double range) { return line_life(nchrp_eq1(), range); }

/// A test whose crack went through the plate.
struct Penetration {
  double range;   ///< In ksi: the principal stress in a web, and the bending stress in a flange.
  double cycles;  ///< To cross the plate.
};

/// A row of Albrecht and Fisher's Table 1.
struct Stiffener {
  Json row;
  ByFlaw eq9;
  ByFlaw eq10;
  ByFlaw computed;

  [[nodiscard]] std::string detail() const { return row.at("detail"); }
  [[nodiscard]] bool is_on_web() const { return detail().ends_with("web"); }
  [[nodiscard]] double share_through_plate() const { return is_on_web() ? share_through_web : 1; }

  [[nodiscard]] std::vector<Penetration> tests() const {
    std::vector<Penetration> found;
    for (const Json& test : published_rows("nchrp147_stiffener_tests")) {
      if (test.at("detail") != row.at("detail") || test.at("cracked_through") != "yes") continue;
      found.push_back({test.at(is_on_web() ? "principal_ksi" : "bending_ksi"),
                       share_through_plate() * number_in(test, "cycles")});
    }
    return found;
  }
};

Plot flaw_plot(int figure, const Stiffener& stiffener, bool parabolic) {
  const ByFlaw& lives = parabolic ? stiffener.eq10 : stiffener.eq9;
  Plot plot{fmt::format("Fig. {}: {}, Eq. {}", figure, stiffener.detail(), parabolic ? 10 : 9),
            "cycles through the plate", "initial depth [in]", Scale::log_log};
  const std::vector<Penetration> tests = stiffener.tests();
  int colour = 0;
  for (const std::string& text : split(stiffener.row.at("ranges_ksi").get<std::string>(), ' ')) {
    const double range = std::stod(text);
    Series observed{"", {}, {}, Stroke::points, colour};
    for (const Penetration& test : tests) {
      if (std::abs(test.range - range) > 0.01) continue;
      observed.x.push_back(test.cycles);
      observed.y.push_back(implied_flaw(lives, range, test.cycles));
    }
    plot.series.insert(
        plot.series.end(),
        {{text + " ksi", lives_at(lives, range), flaw_depths, Stroke::line, colour},
         {"", lives_at(stiffener.computed, range), flaw_depths, Stroke::dotted, colour},
         observed});
    ++colour;
  }
  return plot;
}

/// The flaw that explains the geometric mean of a detail's lives, by each model.
Json implied_flaws(const Stiffener& stiffener) {
  const std::vector<Penetration> tests = stiffener.tests();
  // With one slope in the law, the mean life belongs to the geometric mean of the ranges.
  const double range = geometric_mean(mapped(tests, [](Penetration test) { return test.range; }));
  const double cycles = geometric_mean(mapped(tests, [](Penetration test) { return test.cycles; }));
  const double pooled = stiffener.share_through_plate() * stiffener_mean_life(range);
  return {{"detail", stiffener.detail()},
          {"tests", tests.size()},
          {"flaw_eq9_in", implied_flaw(stiffener.eq9, range, cycles)},
          {"flaw_eq10_in", implied_flaw(stiffener.eq10, range, cycles)},
          {"flaw_computed_K_in", implied_flaw(stiffener.computed, range, cycles)},
          {"eq9_over_measured", life_at(from_flaw(stiffener.eq9, mean_flaw), range) / cycles},
          {"measured_over_eq1", cycles / pooled},
          {"flaw_eq9_from_eq1_in", implied_flaw(stiffener.eq9, range, pooled)}};
}

void write_implied_flaws(const std::vector<Stiffener>& stiffeners, Findings& findings) {
  const Json table = mapped(stiffeners, implied_flaws);
  const Json& girder_web = table.at(1);
  findings.report.subheading("The flaws that the tests imply");
  const auto mean_of_tests = [&](const char* field) {
    std::vector<double> by_test;
    for (const Json& row : table)
      by_test.insert(by_test.end(), row.at("tests").get<size_t>(), number_in(row, field));
    return geometric_mean(by_test);
  };
  findings.report.paragraph(fmt::format(
      "Albrecht and Fisher put the average flaw of Figs. 15 to 17 at 0.003 in, and NCHRP 147 at "
      "0.004 in. Neither gives it by detail, or says how it was averaged. The table has the flaw "
      "that explains each detail's mean life. Weighted by their tests, these have a geometric mean "
      "of {:.4f} in by Eq. 9 and {:.4f} in by Eq. 10. Eq. 9 decays over the plate's thickness, so "
      "it gives a thin web a lower K than Eq. 10 does. The flaw magnifies any error in life: in "
      "the girders' webs, Eq. 9 from 0.003 in gives {:.2f} times the measured life, and it takes a "
      "flaw of {:.3f} in to close that gap. The flanges' rows rest on the few tests that are "
      "legible in the copy at hand.",
      mean_of_tests("flaw_eq9_in"), mean_of_tests("flaw_eq10_in"),
      number_in(girder_web, "eq9_over_measured"), number_in(girder_web, "flaw_eq9_in")));
  findings.report.paragraph(
      "The last two columns show why NCHRP 147's Eq. 1 cannot stand in for a web's own tests. That "
      "line is in bending stress, which is below the principal stress of Fig. 15, and it pools "
      "these webs with two details that failed sooner. Read from it, a web's flaw is about ten "
      "times their average.");
  findings.table("albrecht_fisher_flaws", table,
                 {{"detail"},
                  {"tests"},
                  {"flaw_eq9_in", "Eq. 9, in", "{:.4f}", "flaw"},
                  {"flaw_eq10_in", "Eq. 10, in", "{:.4f}", "flaw"},
                  {"flaw_computed_K_in", "computed K, in", "{:.4f}", "flaw"},
                  {"eq9_over_measured", "over measured life", "{:.2f}", "Eq. 9 from 0.003 in"},
                  {"measured_over_eq1", "over Eq. 1", "{:.2f}", "measured life"},
                  {"flaw_eq9_from_eq1_in", "Eq. 9, in", "{:.4f}", "flaw from Eq. 1's life"}});
}

void write_stiffener_tables(const std::vector<Stiffener>& stiffeners, Findings& findings) {
  Json table = Json::array();
  for (const Stiffener& s : stiffeners) {
    for (size_t i = 0; i < flaw_depths.size(); ++i) {
      const Json line{{"detail", s.row.at("detail")},
                      {"KT", s.row.at("KT")},
                      {"initial_depth_in", flaw_depths[i]},
                      {"stress_range_ksi", reference_ksi},
                      {"cycles_eq9", s.eq9[i]->at("cycles")},
                      {"cycles_eq10", s.eq10[i]->at("cycles")},
                      {"cycles_computed_K", s.computed[i]->at("cycles")}};
      findings.tables["albrecht_fisher_figs15_18"].push_back(line);
      if (flaw_depths[i] != mean_flaw) continue;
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
                  {"tests_mean", "", "{:.0f}", "NCHRP 147's Eq. 1"},
                  {"percent_by_0.75t", "%, Eq. 9", "{:.1f}", "spent by 0.75 t"}});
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
        "lines are their model and dotted lines the computed K. Each point is a test of NCHRP "
        "147's Table E-1 or E-3 whose crack went through the plate, at the flaw that explains its "
        "life. As in their figures, a web takes its principal stress and 80% of its life.");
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
    for (const double flaw : {0.001, mean_flaw, 0.02}) {
      lines.series.push_back(sn_series(fmt::format("flaw {:g} in", flaw),
                                       from_flaw(stiffeners[3].eq9, flaw), ranges, Stroke::line,
                                       colour));
      lines.series.push_back(
          sn_series("", from_flaw(stiffeners[3].computed, flaw), ranges, Stroke::dotted, colour++));
    }
    const Json eq1 = nchrp_eq1();
    for (const int errors : {0, -2, 2}) {
      lines.series.push_back(
          regression_series(errors == 0 ? "tests: mean and ±2s" : "",
                            number_in(eq1, "intercept") + errors * number_in(eq1, "standard_error"),
                            eq1.at("slope"), ranges, Stroke::dashed, 6));
    }
    report.plot(lines);
    write_stiffener_tables(stiffeners, findings);
    write_implied_flaws(stiffeners, findings);
  };
}

}  // namespace weldcrack::apps
