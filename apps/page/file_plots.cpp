#include "apps/page/file_plots.hpp"

#include <fmt/format.h>

#include "apps/commands/requests.hpp"
#include "apps/input/names.hpp"
#include "apps/input/shape_files.hpp"

namespace weldcrack::apps {
namespace {

/// Each range against the number of cycles that reach it, as a staircase.
Plot exceedance_plot(std::vector<life::Level> levels, const std::string& title,
                     const Units& units) {
  std::ranges::sort(levels, std::greater(), &life::Level::range);
  Series steps;
  double cycles = 0;
  for (const life::Level& level : levels) {
    const double before = std::exchange(cycles, cycles + level.count);
    // Of a long record's many small steps, only those that can be seen are kept.
    if (!steps.y.empty() && steps.y.back() - level.range < 2e-3 * levels[0].range) {
      steps.x.back() = cycles;
      continue;
    }
    steps.x.insert(steps.x.end(), {before > 0 ? before : cycles / 3, cycles});
    steps.y.insert(steps.y.end(), {level.range, level.range});
  }
  steps.x.push_back(cycles);
  steps.y.push_back(0);
  return {title,
          "cycles of this range or more",
          fmt::format("range [{}]", units.stress_unit()),
          Scale::log_x,
          {steps}};
}

std::vector<Plot> loading_plots(const std::string& key, Case& input) {
  const auto [loading, from] = read_loading(key, input, false);
  input.add(about(key, from.warnings), {});
  if (key == "spectrum") return {exceedance_plot(loading->levels, "The spectrum", input.units())};
  Series record;
  for (const auto& [number, stress] : loading->trace) {
    record.x.push_back(number);
    record.y.push_back(stress);
  }
  return {{"The record",
           "reading",
           fmt::format("stress [{}]", input.units().stress_unit()),
           Scale::linear,
           {record}},
          exceedance_plot(loading->levels, "Its cycles, counted by rainflow", input.units())};
}

Plot scan_plot(Case& input) {
  const std::vector<assessment::XY> points = input.read("profile", read_scan);
  Series line{"", {}, {}, Stroke::points};
  for (size_t i = 0; i < points.size(); i += 1 + points.size() / 600) {
    line.x.push_back(points[i][0]);
    line.y.push_back(points[i][1]);
  }
  const std::string unit = input.units().name();
  return {"The scan, as measured", "x [" + unit + "]", "y [" + unit + "]", Scale::equal, {line}};
}

Plot stress_profile_plot(Case& input) {
  const sif::StressProfile profile = read_stress_profile(input, 0);
  Plot plot{"The stress on the crack's path",
            fmt::format("depth [{}]", input.units().name()),
            fmt::format("stress [{}]", input.units().stress_unit()),
            Scale::linear,
            {{"normal", profile.depth, profile.normal}}};
  if (!profile.shear.empty()) plot.series.push_back({"shear", profile.depth, profile.shear});
  return plot;
}

Plot k_table_plot(Case& input) {
  const KTable table = input.read("k-table", [&](const Source& source, Reading& reading) {
    return read_k_table(source, reading, input.given("stress"));
  });
  const std::string unit = input.units().name();
  const std::array<std::string, 4> labels{table.needs_stress
                                              ? fmt::format("K [{}]", input.units().k_unit())
                                              : fmt::format("K / σ [√{}]", unit),
                                          "Y", "λ", "Mk"};
  return {"The table of K",
          table.holds_a_over_w ? "a/w′" : fmt::format("a [{}]", unit),
          labels.at(static_cast<size_t>(table.measure)),
          Scale::linear,
          {{"", table.a, table.k, Stroke::line_points}}};
}

}  // namespace

std::vector<Plot> plots_of(const std::string& key, Case& input) {
  if (key == "history" || key == "spectrum") return loading_plots(key, input);
  if (key == "profile") return {scan_plot(input)};
  if (key == "stress-profile") return {stress_profile_plot(input)};
  return {k_table_plot(input)};
}

}  // namespace weldcrack::apps
