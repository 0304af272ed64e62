#include <fmt/format.h>

#include "apps/tables/chapters.hpp"
#include "apps/tables/lives.hpp"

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
        "measured shape, up to yield of the "
        "flange at 40.7 ksi. Its stiffeners stopped 1/2 in or 2 in short of the flange. Its second "
        "stage is stages 2 and 3 here.");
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

WriteUp sensitivities(Batch& batch) {
  const auto ask = [&](double thickness, double flaw, double radius) {
    return ask_papers_life(batch, with({}, {{"joint", "stiffener"},
                                            {"thickness", thickness},
                                            {"attachment-thickness", thickness / 2},
                                            {"leg", 0.4 * thickness},
                                            {"toe-radius", radius},
                                            {"shape", "free"},
                                            {"aspect", 0.5},
                                            {"initial-depth", flaw},
                                            {"final-depth", thickness},
                                            {"law", "hirt-fisher"},
                                            {"stress-range", 100}}));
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
                       {"computed_ratio",
                        number_in(*change.after, "cycles") / number_in(*change.before, "cycles")}});
    }
    findings.report.subheading("Wessel and Moan's sensitivities");
    findings.report.paragraph(
        "The factor on the life through the web. They give no dimensions, so these are assumed: a "
        "stiffener half as thick as the web, "
        "legs of 0.4 of it, a 1 mm toe radius, and a 0.1 mm flaw of a/c = 0.5 that grows freely in "
        "tension by a cubic law. Their "
        "girders also bent out of plane, and each thickness had its own measured crack shape, so "
        "only the trends can be compared.");
    findings.table("wessel_moan_sensitivities", table,
                   {{"change"},
                    {"printed_ratio", "", "{:.2f}", "printed"},
                    {"computed_ratio", "", "{:.2f}", "computed"}});
  };
}

}  // namespace

WriteUp girder_lives(Batch& batch) {
  return [shares = stage_shares(batch), changes = sensitivities(batch)](Findings& findings) {
    findings.report.heading("Plate girders");
    shares(findings);
    changes(findings);
  };
}

}  // namespace weldcrack::apps
