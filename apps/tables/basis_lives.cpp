#include <fmt/format.h>

#include <numbers>
#include <numeric>

#include "apps/tables/chapters.hpp"
#include "apps/tables/lives.hpp"

namespace weldcrack::apps {
namespace {

/// One joint's lives by both bases.
struct Lives {
  Pending mean;
  Pending design;
};

/// In place of whatever flaw and law the settings have. Each series is supported as it was tested:
/// NCHRP 147's attachments on a flange over its web, and the others free to bend. The path is left
/// open, as a user of a basis leaves it.
Lives ask_bases(Batch& batch, Settings life) {
  for (const char* key : {"law", "shape", "initial-depth", "final-depth"}) life.erase(key);
  return {batch.ask("life", with(life, {{"basis", "mean"}})),
          batch.ask("life", with(life, {{"basis", "design"}}))};
}

/// Predicted over measured life, for failures that are known singly or as a series' scatter.
struct Tally {
  std::string series;
  std::vector<double> mean = {};
  std::vector<double> design = {};
  double failures = 0;
  std::vector<double> counts = {};
  std::vector<double> scatters = {};  ///< Of log N; 0 for one failure.

  void add(const Lives& lives, double range, double cycles, double count = 1, double sd_log_n = 0) {
    mean.push_back(life_at(lives.mean, range) / cycles);
    design.push_back(life_at(lives.design, range) / cycles);
    failures += count;
    counts.push_back(count);
    scatters.push_back(sd_log_n);
  }

  /// The failures that come before each of these predictions, once it is divided by a margin.
  [[nodiscard]] double early(const std::vector<double>& predicted, double margin = 1) const {
    double sum = 0;
    for (size_t i = 0; i < predicted.size(); ++i)
      sum += counts[i] *
             std::erfc(-std::log10(predicted[i] / margin) / (scatters[i] * std::numbers::sqrt2)) /
             2;
    return sum;
  }

  [[nodiscard]] Json row() const {
    return {{"series", series},
            {"failures", failures},
            {"mean_over_measured", geometric_mean(mean)},
            {"design_over_measured", geometric_mean(design)},
            {"before_design", early(design)}};
  }
};

/// The public data give no weld sizes.
Settings public_joint(const Json& row) {
  const double t = row.at("thickness");
  const Settings joint =
      with({}, {{"joint", row.at("joint")}, {"thickness", t}, {"stress-range", 100}});
  if (row.at("joint") != "butt") return with(joint, {{"leg", 0.6 * t}});
  return with(joint, {{"cap-width", 1.2 * t},
                      {"cap-height", 0.12 * t},
                      {"back-cap-width", 1.2 * t},
                      {"back-cap-height", 0.12 * t}});
}

using PublicSeries = std::vector<std::pair<Json, Lives>>;

/// Adds the public series of one joint to the plot, and to their own table.
Tally tally_public(const PublicSeries& all, const std::string& joint, Plot& plot,
                   Findings& findings) {
  Tally tally;
  std::vector<double> thickness;
  for (const auto& [row, lives] : all) {
    if (row.at("joint") != joint) continue;
    tally.add(lives, row.at("range_at_2e6"), 2e6, row.at("failures"), row.at("sd_log_N"));
    thickness.push_back(row.at("thickness"));
    findings.tables["basis_public_series"].emplace_back(row).update(
        {{"mean_over_measured", tally.mean.back()}, {"design_over_measured", tally.design.back()}});
  }
  const std::string name = joint.substr(0, joint.find('-'));
  const int colour = static_cast<int>(plot.series.size()) / 2;
  tally.series = fmt::format("{} public {} series", thickness.size(), name);
  plot.series.push_back({name + ", mean", thickness, tally.mean, Stroke::points, colour});
  plot.series.push_back({name + ", design", thickness, tally.design, Stroke::open_points, colour});
  return tally;
}

/// The rule that sets NamedLaw::basis_design: the least multiple of ¼ on the mean rate at which
/// under 2.3% of the fillet welds and of the butts fail early, and at most one of Frank's
/// load-carrying joints.
double least_margin(const std::vector<Tally>& fillets, const Tally& butts) {
  constexpr double most_early = 0.023;
  for (int quarters = 4;; ++quarters) {
    const double margin = quarters / 4.0;
    double failures = 0;
    double early = 0;
    double load_carrying = 0;
    for (const Tally& tally : fillets) {
      failures += tally.failures;
      early += tally.early(tally.mean, margin);
      if (tally.series.starts_with("Frank: load-carrying"))
        load_carrying += tally.early(tally.mean, margin);
    }
    if (!(early >= most_early * failures || load_carrying > 1 ||
          butts.early(butts.mean, margin) >= most_early * butts.failures))
      return margin;
  }
}

}  // namespace

WriteUp basis_lives(Batch& batch) {
  std::vector<std::pair<PublishedTest, Lives>> tests;
  for (const PublishedTest& test : published_tests())
    tests.emplace_back(test, ask_bases(batch, test.computed));
  PublicSeries public_series;
  for (const Json& row : published_rows("public_series"))
    public_series.emplace_back(row, ask_bases(batch, public_joint(row)));
  return [=](Findings& findings) {
    std::vector<Tally> tallies;
    Plot plot{"By basis = mean", "measured cycles", "predicted cycles", Scale::log_log};
    for (const auto& [test, lives] : tests) {
      const size_t place =
          std::ranges::find(tallies, test.series, &Tally::series) - tallies.begin();
      if (place == tallies.size()) {
        tallies.push_back({test.series});
        plot.series.push_back({test.series, {}, {}, Stroke::points});
      }
      tallies[place].add(lives, test.range, test.cycles);
      plot.series[place].x.push_back(test.cycles);
      plot.series[place].y.push_back(life_at(lives.mean, test.range));
    }
    plot.series.push_back({"", {5e2, 1e7}, {5e2, 1e7}, Stroke::guide});
    Json table = Json::array();
    for (const Tally& tally : tallies) table.push_back(tally.row());
    const auto [least, most] = std::ranges::minmax(column_of(table, "mean_over_measured"));

    Plot by_thickness{"The public series", "thickness [mm]", "predicted over measured life",
                      Scale::log_log};
    const Tally cruciforms = tally_public(public_series, "cruciform-nlc", by_thickness, findings);
    const Tally butts = tally_public(public_series, "butt", by_thickness, findings);
    by_thickness.series.push_back({"", {2, 100}, {1, 1}, Stroke::guide});
    table.push_back(cruciforms.row());
    const auto total = [&](const char* field) {
      const std::vector<double> values = column_of(table, field);
      return std::accumulate(values.begin(), values.end(), 0.0);
    };
    findings.summary.push_back(
        fmt::format("By basis = mean, {:.2f} to {:.2f} in those series and {:.2f} in the public "
                    "cruciform ones;\n"
                    "  {:.1f}% of these {:.0f} failures come before basis = design. In the public "
                    "butt series, {:.2f} and {:.1f}%.",
                    least, most, geometric_mean(cruciforms.mean),
                    100 * total("before_design") / total("failures"), total("failures"),
                    geometric_mean(butts.mean), 100 * butts.early(butts.design) / butts.failures));
    table.push_back(butts.row());
    tallies.push_back(cruciforms);
    findings.summary.push_back(
        fmt::format("These failures call for a design margin of {:g} on the mean rate.",
                    least_margin(tallies, butts)));

    findings.report.subheading("The two bases");
    findings.report.paragraph(
        "The same tests, and public ones, from the joint and the stress alone. Each is supported "
        "as it "
        "was tested, and takes the worse of the straight and the free path. The pitch was "
        "chosen on the papers' toe failures, so only the public series check the mean "
        "independently. The design margin was chosen on all of them. The public figures "
        "derive from C. Deng et al., A Dataset of Fatigue Properties for Welded Joints (Scientific "
        "Data, 2025; CC BY 4.0), and basis_public_series.csv credits each series. They were chosen "
        "by keyword and model-labelled, and give no weld sizes: legs of 0.6 thicknesses are "
        "assumed, or two caps 1.2 wide and 0.12 high. Each is compared at its mean strength at two "
        "million cycles, and its early failures are those that its scatter implies.");
    findings.table("basis_series", table,
                   {{"series"},
                    {"failures"},
                    {"mean_over_measured", "", "{:.2f}", "basis = mean"},
                    {"design_over_measured", "", "{:.2f}", "basis = design"},
                    {"before_design", "", "{:.1f}", "failures before it"}});
    findings.report.plot(plot);
    findings.report.plot(by_thickness);
  };
}

}  // namespace weldcrack::apps
