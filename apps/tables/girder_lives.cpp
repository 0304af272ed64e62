#include <fmt/format.h>

#include "apps/tables/chapters.hpp"
#include "apps/tables/lives.hpp"
#include "sif/life/girder.hpp"

namespace weldcrack::apps {
namespace {

WriteUp stage_shares(Batch& batch) {
  std::vector<std::pair<std::string, Pending>> girders;
  for (const double gap : {0.5, 2.0}) {
    girders.emplace_back(fmt::format("cut {:g} in short, computed K", gap),
                         ask_papers_life(batch, nchrp_girder(gap)));
    girders.emplace_back(fmt::format("cut {:g} in short, Eq. 12", gap),
                         ask_papers_life(batch, by_eq9(nchrp_girder(gap), nchrp_girder_scf)));
  }
  return [=](Findings& findings) {
    Json table = Json::array();
    const auto add = [&](const std::string& name, double through_web, double to_outer_fibre,
                         double across, const Json& cycles) {
      table.push_back({{"girder", name},
                       {"through_web_percent", through_web},
                       {"to_outer_fibre_percent", to_outer_fibre},
                       {"across_flange_percent", across},
                       {"cycles", cycles}});
    };
    for (const auto& [name, life] : girders) {
      std::vector<double> shares =
          mapped(column_of(life->at("stages"), "share"), [](double share) { return 100 * share; });
      shares.resize(4);
      add(name, shares[0], shares[1] + shares[2], shares[3], life->at("cycles"));
    }
    add("observed, NCHRP 147", 80, 16, 4, {});
    add("Wessel and Moan's own girders, their stages 1 to 3", 92, 6 + 2, not_a_number, {});
    findings.report.paragraph(
        "NCHRP 147's 38 in girder at 21.5 ksi, with Hirt and Fisher's law, a 0.003 in flaw and the "
        "measured shape, up to yield of the flange at 40.7 ksi. Its stiffeners stopped 1/2 in or 2 "
        "in short of the flange. Its second stage is stages 2 and 3 here.");
    findings.table("girder_stages", table,
                   {{"girder"},
                    {"through_web_percent", "%", "{:.0f}", "through the web"},
                    {"to_outer_fibre_percent", "%", "{:.0f}", "to the outer fibre"},
                    {"across_flange_percent", "%", "{:.0f}", "across the flange"},
                    {"cycles", "", "{:.0f}"}});
    findings.summary.push_back(fmt::format(
        "NCHRP 147's girder spends {:.0f}, {:.0f} and {:.0f}% of its life in its three stages; "
        "observed: 80, 16 and 4%.",
        number_in(table[0], "through_web_percent"), number_in(table[0], "to_outer_fibre_percent"),
        number_in(table[0], "across_flange_percent")));
  };
}

/// The web that stands in for Wessel and Moan's, whose dimensions they do not give. In mm and MPa.
Settings assumed_web(double thickness, double flaw, double radius) {
  return with({}, {{"joint", "stiffener"},
                   {"thickness", thickness},
                   {"attachment-thickness", thickness / 2},
                   {"leg", 0.4 * thickness},
                   {"toe-radius", radius},
                   {"shape", "free"},
                   {"aspect", 0.5},
                   {"initial-depth", flaw},
                   {"final-depth", thickness},
                   {"law", "hirt-fisher"},
                   {"stress-range", 100}});
}

WriteUp sensitivities(Batch& batch) {
  const auto ask = [&](double thickness, double flaw, double radius) {
    return ask_papers_life(batch, assumed_web(thickness, flaw, radius));
  };
  struct Change {
    std::string what;
    double printed;
    Pending after;
    Pending before;
  };
  const std::vector<Change> changes{
      {"flaw from 0.1 to 0.3 mm, 20 mm web", 0.74, ask(20, 0.3, 1), ask(20, 0.1, 1)},
      {"flaw from 0.1 to 0.3 mm, 40 mm web", 0.80, ask(40, 0.3, 1), ask(40, 0.1, 1)},
      {"web from 40 to 20 mm", 2.0, ask(20, 0.1, 1), ask(40, 0.1, 1)},
      {"toe radius from 0.67 to 2 mm, 20 mm web", 1.10, ask(20, 0.1, 2), ask(20, 0.1, 0.67)}};
  return [=](Findings& findings) {
    Json table = Json::array();
    for (const Change& change : changes) {
      table.push_back({{"change", change.what},
                       {"printed_ratio", change.printed},
                       {"computed_ratio", life_ratio(change.after, change.before)}});
    }
    findings.report.subheading("Wessel and Moan's sensitivities");
    findings.report.paragraph(
        "The factor on the life through the web. They give no dimensions, so these are assumed: a "
        "stiffener half as thick as the web, legs of 0.4 of it, a 1 mm toe radius, and a 0.1 mm "
        "flaw of a/c = 0.5 that grows freely in tension by a cubic law. Their girders also bent "
        "out of plane, and each thickness had its own measured crack shape, so only the trends can "
        "be compared.");
    findings.table("wessel_moan_sensitivities", table,
                   {{"change"},
                    {"printed_ratio", "", "{:.2f}", "printed"},
                    {"computed_ratio", "", "{:.2f}", "computed"}});
  };
}

/// The flange's stress over the stress at the stiffener's end.
double flange_over_end(const Settings& girder) {
  const auto size = [&](const char* key) { return std::stod(girder.at(key).text); };
  return life::flange_stress({size("girder-depth"), size("thickness"), size("flange-width"),
                              size("flange-thickness"), size("stiffener-gap")});
}

WriteUp stiffener_length(Batch& batch) {
  const std::vector<double> gaps{0.5, 1, 2, 3, 4};
  const Settings longest = nchrp_girder(gaps[0]);
  const std::vector<Pending> lives = mapped(gaps, [&](double gap) {
    Settings girder = nchrp_girder(gap);
    // The moment stays the same, so the stress at the stiffener's end falls as that end moves up.
    const double relief = flange_over_end(longest) / flange_over_end(girder);
    for (const char* key : {"stress-range", "max-stress"})
      girder = with(girder, {{key, relief * std::stod(longest.at(key).text)}});
    return ask_papers_life(batch, girder);
  });
  return [=](Findings& findings) {
    const auto stage_cycles = [](Pending life, size_t stage) {
      return number_in(*life, "cycles") * number_in(life->at("stages").at(stage), "share");
    };
    Json table = Json::array();
    for (size_t i = 0; i < gaps.size(); ++i) {
      table.push_back({{"gap_in", gaps[i]},
                       {"stress_range_ksi", lives[i]->at("input").at("stress-range")},
                       {"stage1_cycles", stage_cycles(lives[i], 0)},
                       {"stage2_cycles", stage_cycles(lives[i], 1)},
                       {"cycles", lives[i]->at("cycles")},
                       {"gain_percent", 100 * (life_ratio(lives[i], lives[0]) - 1)}});
    }
    findings.report.subheading("Wessel and Moan: the stiffener's length");
    findings.report.paragraph(
        "They find that a shorter stiffener lengthens stages 1 and 2, and can add some tens of per "
        "cent to the life. They give neither the girder nor the lengths, so this is NCHRP 147's "
        "girder, by the computed K and under one bending moment. The web's buckling and its "
        "bending in the gap, which limit how short a stiffener may be, are not modelled.");
    findings.table("wessel_moan_stiffener_length", table,
                   {{"gap_in", "in", "{:g}", "gap to the flange"},
                    {"stress_range_ksi", "ksi", "{:.1f}", "range at the stiffener's end"},
                    {"stage1_cycles", "cycles", "{:.0f}", "stage 1"},
                    {"stage2_cycles", "cycles", "{:.0f}", "stage 2"},
                    {"cycles", "cycles", "{:.0f}", "life"},
                    {"gain_percent", "%", "{:+.0f}", "gain"}});
  };
}

WriteUp design_growth_rate(Batch& batch) {
  const auto ask = [&](const char* law, double range) {
    return ask_papers_life(batch,
                           with(assumed_web(20, 0.1, 1), {{"law", law}, {"stress-range", range}}));
  };
  struct Margin {
    std::string source;
    Pending design;
    Pending mean;
  };
  // BS 7910's two stages have different margins, so its ratio depends on the range.
  const std::vector<Margin> margins = mapped(std::vector{100.0, 150.0, 200.0}, [&](double range) {
    return Margin{fmt::format("BS 7910's two-stage laws, at {:g} MPa", range),
                  ask("bs7910-design", range), ask("bs7910-mean", range)};
  });
  return [=](Findings& findings) {
    Json table = Json::array();
    const auto add = [&](const std::string& source, double ratio) {
      table.push_back({{"source", source},
                       {"design_over_mean_life", ratio},
                       {"deviation_of_log_life", -std::log10(ratio) / 2}});
    };
    add("Wessel and Moan, printed", 0.35);
    for (const Margin& margin : margins) add(margin.source, life_ratio(margin.design, margin.mean));
    add("the scatter of NCHRP 147's Eq. 1",
        std::pow(10, -2 * number_in(nchrp_eq1(), "standard_error")));
    findings.report.subheading("Wessel and Moan: the design value of C");
    findings.report.paragraph(
        "The life at 97.7% survival, two standard deviations from the mean, over the mean life. "
        "They give neither their C nor its scatter, so their own ratio cannot be recomputed. BS "
        "7910's mean and design laws are the same two deviations apart, and are run here through "
        "the 20 mm web assumed above. The last column is the deviation of log N that each ratio "
        "implies.");
    findings.table("wessel_moan_design_c", table,
                   {{"source"},
                    {"design_over_mean_life", "", "{:.2f}", "design over mean life"},
                    {"deviation_of_log_life", "", "{:.3f}", "s"}});
  };
}

}  // namespace

WriteUp girder_lives(Batch& batch) {
  return chapter("Plate girders", {stage_shares(batch), sensitivities(batch),
                                   stiffener_length(batch), design_growth_rate(batch)});
}

}  // namespace weldcrack::apps
