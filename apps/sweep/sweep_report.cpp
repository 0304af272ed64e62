#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/input/names.hpp"
#include "apps/output/digits.hpp"
#include "apps/sweep/sweep.hpp"
#include "apps/sweep/sweep_plots.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t most_listed = 200;

/// One row of each case's curve. It is Y if the cases share only their a/w′ there, and otherwise K.
Measure curve_measure(const SweepFile& file, const Json& sample, size_t row, const Units& units) {
  const auto is_shared = [&](const char* field) {
    return std::ranges::all_of(file.cases, [&](const Json& rows) {
      return rows[0].at("status") != "ok" ||
             (row < rows.size() && number_in(rows[row], field) == number_in(sample[row], field));
    });
  };
  if (is_shared("a"))
    return {fmt::format("K at a = {:.4g} {}", number_in(sample[row], "a"), units.name()), "K", row,
            units.k_unit()};
  if (is_shared("a_over_w"))
    return {fmt::format("Y at a/w′ = {:g}", number_in(sample[row], "a_over_w")), "Y", row};
  return {fmt::format("K at point {}", row + 1), "K", row, units.k_unit()};
}

std::vector<Measure> measures_of(const std::string& command, const SweepFile& file,
                                 const Units& units) {
  std::vector<Measure> measures;
  const auto sound = std::ranges::find_if(
      file.cases, [](const Json& rows) { return rows[0].at("status") == "ok"; });
  if (sound == file.cases.end()) return measures;
  if (command == "sif") {
    for (const size_t row : {size_t{0}, sound->size() / 2, sound->size() - 1}) {
      if (!measures.empty() && measures.back().row == row) continue;
      measures.push_back(curve_measure(file, *sound, row, units));
    }
    return measures;
  }
  const std::vector<std::pair<const char*, Measure>> known{
      {"stress", {"The notch SCF", "notch", 0}},
      {"stress", {"The SCF at depth", "at_depth", 0}},
      {"stress", {"The hot-spot SCF", "hot_spot", 0}},
      {"life", {"The life", "cycles", 0, "cycles"}},
      {"life", {"The life in time", "years", 0, "years"}},
      {"life", {"The solution", "solution", 0}},
      {"assess", {"The factor on load", "load_factor", 0}},
      {"assess", {"The critical depth", "critical_depth", 0, units.name()}},
      {"risk", {"The life at the given survival", "life_at_survival", 0, "cycles"}},
      {"risk", {"The next inspection", "next_inspection", 0, "cycles"}}};
  for (const auto& [owner, measure] : known) {
    if (owner == command && file.ranges.contains({measure.field, 0})) measures.push_back(measure);
  }
  return measures;
}

void answer(const std::string& command, const SweepFile& file, const Units& units,
            Document& document) {
  if (command == "assess") {
    const size_t unsafe = file.total - file.acceptable;
    if (unsafe == 0) {
      document.answer("Every case is acceptable.", Document::Tone::good);
    } else {
      document.answer(fmt::format("{} of the {} cases are not acceptable{}.", unsafe, file.total,
                                  file.failed > 0 ? ", or failed" : ""),
                      Document::Tone::bad);
    }
  }
  for (const Measure& measure : measures_of(command, file, units)) {
    const auto range = file.ranges.find({measure.field, measure.row});
    if (range == file.ranges.end()) continue;
    const auto [least, most] = range->second;
    const std::string unit = measure.unit.empty() ? "" : " " + measure.unit;
    document.answer(fmt::format("{}: from {} to {}{}.", measure.label, round_down_text(least),
                                round_text(most), unit));
  }
  if (file.warned > 0)
    document.warning(
        fmt::format("{} of the cases have warnings, which stand in their rows.", file.warned));
}

}  // namespace

Document sweep_document(const Source& csv, const std::string& command, const Units& units) {
  const SweepFile file(csv);
  Document document(fmt::format("Sweep of {}", command));
  answer(command, file, units, document);
  document.answer(
      fmt::format("{} cases, from {}.{}", file.total, csv.name,
                  file.stride > 1 ? fmt::format(" One case in {} is shown.", file.stride) : ""));
  if (file.failed > 0)
    document.warning(fmt::format("{} of the cases failed and are not plotted.", file.failed));
  if (file.cases.empty()) return document;

  if (std::ranges::count(file.varied_keys(), "units") > 0)
    document.warning("The cases differ in their units; each is plotted in its own.");
  for (Plot& plot : plots_against_keys(file, measures_of(command, file, units), units))
    document.plot(std::move(plot));
  if (is_among(command, "sif stress risk")) document.plot(curves_plot(command, file));

  Json rows = Json::array();
  for (size_t i = 0; i < std::min(file.cases.size(), most_listed); ++i)
    rows.push_back(file.cases[i][0]);
  std::vector<Column> columns;
  for (const std::string& name : file.names) {
    if (name != "shard") columns.push_back({name, "", name == "case" ? "{:.0f}" : "{:.4g}"});
  }
  document.paragraph(fmt::format("The first row of {} cases:", rows.size()));
  document.table(rows, columns);
  return document;
}

}  // namespace weldcrack::apps
