#include <fmt/format.h>

#include <algorithm>

#include "apps/tables/chapters.hpp"
#include "apps/tables/lives.hpp"

namespace weldcrack::apps {
namespace {

struct Specimen {
  PublishedTest test;
  Pending published;
  Pending computed;
  Pending straight;  ///< By the computed K on a straight front.
  Pending free;      ///< A root's, on its free path and to the end of that.
};

/// A girder cannot start from a straight front, so it gives way to its web.
Settings with_straight_front(Settings life) {
  if (!life.contains("shape") && life.at("joint").text != "girder") return life;
  if (life.at("joint").text == "girder") life = with(life, {{"joint", "stiffener"}});
  life.erase("final-depth");
  return with(life, {{"shape", "straight"}});
}

Pending ask_free_path(Batch& batch, Settings life) {
  if (!life.contains("crack") || life.at("crack").text != "root") return nullptr;
  life.erase("final-depth");
  return ask_papers_life(batch, with(life, {{"path", "free"}}));
}

/// A root's life on its free path, up to the length at which its straight life ends.
double free_life(const Specimen& root) {
  const std::vector<double> a = column_of(root.free->at("growth"), "a");
  const std::vector<double> cycles = column_of(root.free->at("growth"), "N");
  const double last = std::min(number_in(*root.computed, "final_depth"), a.back());
  const auto i = std::ranges::lower_bound(a, last) - a.begin();
  return life_at(root.free, root.test.range) / cycles.back() *
         std::lerp(cycles[i - 1], cycles[i], (last - a[i - 1]) / (a[i] - a[i - 1]));
}

/// The geometric mean of predicted over measured life.
double mean_ratio(const Series& series) {
  return geometric_mean(series.y) / geometric_mean(series.x);
}

}  // namespace

std::vector<PublishedTest> published_tests() {
  std::vector<PublishedTest> specimens;
  const auto add = [&](const std::string& series, const char* assumptions, const Json& test,
                       const Settings& published, const Settings& computed) {
    specimens.push_back(
        {series, assumptions, test.at("stress_range_ksi"), test.at("cycles"), published, computed});
  };
  for (const Json& test : published_rows("frank_fatigue_tests")) {
    if (test.at("failure") == "shear") continue;
    const Settings life = frank_test_life(test);
    add(fmt::format("Frank: {}, {}", test.at("joint").get<std::string>(),
                    test.at("failure").get<std::string>()),
        test.at("failure") == "root" ? "Eq. 28; Barsom's law; straight, from the unfused length"
                                     : "Eq. 37; Barsom's law; straight, from 0.003 in",
        test, with(life, {{"k-model", "frank"}}), life);
  }
  std::map<std::string, std::pair<Settings, double>> details{
      {"web-stiffener-girder", {nchrp_girder(0.5), nchrp_girder_scf}}};
  for (const Json& row : published_rows("nchrp147_attachments")) {
    details[row.at("series")] = {lehigh_life(nchrp_attachment(row.at("length_in"))), row.at("KT")};
  }
  for (const Json& test : published_rows("nchrp147_fatigue_tests")) {
    if (test.at("runout") == "yes") continue;
    const auto& [life, scf] = details.at(test.at("series"));
    add("NCHRP 147: " + test.at("series").get<std::string>(),
        "Eq. 12; Hirt and Fisher's law; measured shape, from 0.003 in", test, by_eq9(life, scf),
        life);
  }
  return specimens;
}

WriteUp test_series(Batch& batch) {
  std::vector<Specimen> specimens;
  for (const PublishedTest& test : published_tests()) {
    specimens.push_back({test, ask_papers_life(batch, test.published),
                         ask_papers_life(batch, test.computed),
                         ask_papers_life(batch, with_straight_front(test.computed)),
                         ask_free_path(batch, test.computed)});
  }
  return [specimens](Findings& findings) {
    Plot published{"By the published models", "measured cycles", "predicted cycles",
                   Scale::log_log};
    Plot computed{"By the computed K", "measured cycles", "predicted cycles", Scale::log_log};
    Plot straight{"By the computed K, on a straight front", "measured cycles", "predicted cycles",
                  Scale::log_log};
    Json table = Json::array();
    std::map<size_t, std::vector<double>> on_free_path;
    for (const Specimen& specimen : specimens) {
      const size_t place =
          std::ranges::find(computed.series, specimen.test.series, &Series::label) -
          computed.series.begin();
      if (place == table.size())
        table.push_back(
            {{"series", specimen.test.series}, {"assumptions", specimen.test.assumptions}});
      for (const auto& [plot, life] :
           {std::pair{&published, specimen.published}, std::pair{&computed, specimen.computed},
            std::pair{&straight, specimen.straight}}) {
        if (place == plot->series.size())
          plot->series.push_back({specimen.test.series, {}, {}, Stroke::points});
        plot->series[place].x.push_back(specimen.test.cycles);
        plot->series[place].y.push_back(life_at(life, specimen.test.range));
      }
      if (specimen.free != nullptr)
        on_free_path[place].push_back(free_life(specimen) / specimen.test.cycles);
      findings.tables["test_predictions"].push_back(
          {{"series", specimen.test.series},
           {"stress_range_ksi", specimen.test.range},
           {"cycles", specimen.test.cycles},
           {"cycles_published_model", published.series[place].y.back()},
           {"cycles_computed_K", computed.series[place].y.back()},
           {"cycles_straight_front", straight.series[place].y.back()}});
    }
    for (size_t i = 0; i < table.size(); ++i) {
      table[i].update(
          {{"failures", computed.series[i].x.size()},
           {"published_over_measured", mean_ratio(published.series[i])},
           {"computed_over_measured", mean_ratio(computed.series[i])},
           {"straight_over_measured", mean_ratio(straight.series[i])},
           {"free_path_over_measured",
            on_free_path.contains(i) ? geometric_mean(on_free_path[i]) : not_a_number}});
    }
    findings.report.heading("Predicted over measured life");
    findings.report.paragraph(
        "The geometric mean for each test series; below 1 is on the safe side. The flaw and the "
        "law are the papers' own, the same for "
        "every prediction, and not tuned. Albrecht and Fisher inferred their 0.003 in flaw with "
        "their own model, which favours it. "
        "Their measured shape is that of a single, nearly round crack, while cracks along a toe "
        "join into longer ones: with the "
        "computed K, that shape overestimates life. The straight front, which is weldcrack's "
        "default, is the other extreme; for "
        "the girder it covers the web alone. Run-outs and Frank's three shear failures are left "
        "out.");
    findings.table("test_series", table,
                   {{"series"},
                    {"failures"},
                    {"published_over_measured", "", "{:.2f}", "published model"},
                    {"computed_over_measured", "", "{:.2f}", "computed K"},
                    {"straight_over_measured", "straight front", "{:.2f}", "computed K"},
                    {"free_path_over_measured", "free path", "{:.2f}", "computed K"},
                    {"assumptions", "", "", "published model, law and flaw"}});
    for (Plot* plot : {&published, &computed, &straight}) {
      plot->series.push_back({"", {5e2, 1e7}, {5e2, 1e7}, Stroke::guide});
      findings.report.plot(*plot);
    }
    const auto span = [&](const char* field) {
      const auto [least, most] = std::ranges::minmax(column_of(table, field));
      return fmt::format("{:.2f} to {:.2f}", least, most);
    };
    findings.summary.push_back(fmt::format(
        "Predicted over measured life in {} test series: {} by the papers' models;\n"
        "  by the computed K, {} with the papers' crack shapes and {} with a straight front.",
        table.size(), span("published_over_measured"), span("computed_over_measured"),
        span("straight_over_measured")));
  };
}

}  // namespace weldcrack::apps
