#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "apps/input/names.hpp"
#include "apps/input/records.hpp"
#include "apps/output/digits.hpp"
#include "apps/sweep/sweep.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t most_plotted = 2000;
constexpr size_t most_listed = 200;
constexpr size_t most_lines = 10;

Json cell_value(const std::string& text) {
  if (text.empty()) return {};
  const std::optional<double> value = plain_number(text);
  return value ? Json(*value) : Json(text);
}

/// A sweep's file, with the rows of each case together. A long one is thinned evenly.
struct SweepFile {
  std::vector<std::string> names;
  std::vector<Json> cases;
  size_t total = 0;
  size_t failed = 0;
  size_t stride = 1;
  /// These three are of all the cases, kept or not.
  size_t acceptable = 0;
  size_t warned = 0;
  std::map<std::pair<std::string, size_t>, std::array<double, 2>> ranges;  ///< By column and row.

  explicit SweepFile(const Source& csv) {
    LineReader lines(csv);
    read_record(lines, ',', names);
    const size_t status = std::ranges::find(names, "status") - names.begin();
    std::string current;
    size_t row_in_case = 0;
    for (std::vector<std::string> cells;
         read_record(lines, ',', cells) && cells.size() == names.size();) {
      if (cells[0] != current) {
        begin_case(cells.at(status) != "ok");
        row_in_case = 0;
      }
      current = cells[0];
      for (size_t i = status; i < names.size(); ++i) tally(names[i], row_in_case, cells[i]);
      ++row_in_case;
      if ((total - 1) % stride != 0) continue;
      Json& row = cases.back().emplace_back(Json::object());
      for (size_t i = 0; i < names.size(); ++i) {
        const bool carried = i > 0 && i < status && find_key(names[i]) == nullptr;
        const bool repeated = cases.back().size() > 1 &&
                              (i <= status || names[i] == "warnings" || names[i] == "files_read");
        if (!repeated) row[names[i]] = carried ? Json(cells[i]) : cell_value(cells[i]);
      }
    }
  }

  void tally(const std::string& name, size_t row, const std::string& cell) {
    acceptable += row == 0 && name == "acceptable" && cell == "yes" ? 1 : 0;
    warned += row == 0 && name == "warnings" && !cell.empty() ? 1 : 0;
    if (const std::optional<double> value = plain_number(cell)) {
      auto& [least, most] =
          ranges.try_emplace({name, row}, std::array{*value, *value}).first->second;
      least = std::min(least, *value);
      most = std::max(most, *value);
    }
  }

  void begin_case(bool has_failed) {
    failed += has_failed ? 1 : 0;
    if (cases.size() == most_plotted && total % stride == 0) {
      for (size_t i = 1; i < most_plotted / 2; ++i) cases[i] = std::move(cases[2 * i]);
      cases.resize(most_plotted / 2);
      stride *= 2;
    }
    if (total++ % stride == 0) cases.push_back(Json::array());
  }

  /// The keys whose values differ among the cases.
  [[nodiscard]] std::vector<std::string> varied_keys() const {
    std::vector<std::string> keys;
    for (auto name = names.begin(); name != names.end() && *name != "status"; ++name) {
      const auto differs = [&](const Json& rows) {
        return rows[0].at(*name) != cases[0][0].at(*name);
      };
      if (find_key(*name) != nullptr && std::ranges::any_of(cases, differs)) keys.push_back(*name);
    }
    return keys;
  }
};

std::string label_of(const Json& row, const std::vector<std::string>& keys,
                     const std::string& except = "") {
  std::vector<std::string> parts;
  for (const std::string& key : keys) {
    const Json& value = row.at(key);
    if (key == except || value.is_null()) continue;
    parts.push_back(value.is_string() ? value.get<std::string>()
                                      : fmt::format("{} {:.4g}", key, value.get<double>()));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

struct Measure {
  std::string label;
  std::string field;
  size_t row;  ///< Of the case.
  std::string unit = {};
};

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

/// A line for each setting of the other keys if those are few; else a cloud of points.
Plot plot_against(const std::string& key, const Measure& measure, const SweepFile& file,
                  const std::vector<std::string>& keys, const Units& units) {
  const std::string unit = key == "case" ? "" : units.label(require_key(key).dimension);
  const auto range = file.ranges.find({measure.field, measure.row});
  const bool spans_decades = is_among(measure.unit, "cycles years") && range != file.ranges.end() &&
                             range->second[1] > 5 * range->second[0];
  Plot plot{fmt::format("{} against {}", measure.label, key),
            unit.empty() ? key : fmt::format("{} [{}]", key, unit),
            is_among(measure.unit, "cycles years") ? measure.unit
            : measure.unit.empty()                 ? measure.field
                                   : fmt::format("{} [{}]", measure.field, measure.unit),
            spans_decades ? Scale::log_y : Scale::linear};
  std::vector<std::string> labels;
  std::vector<std::tuple<double, double, size_t>> points;
  for (const Json& rows : file.cases) {
    const double x = number_in(rows[0], key);
    if (measure.row >= rows.size() || rows[0].at("status") != "ok" || std::isnan(x)) continue;
    const std::string label = label_of(rows[0], keys, key);
    if (labels.size() <= most_lines && std::ranges::count(labels, label) == 0)
      labels.push_back(label);
    points.emplace_back(x, number_in(rows[measure.row], measure.field),
                        std::ranges::find(labels, label) - labels.begin());
  }
  std::ranges::stable_sort(points, {}, [](const auto& point) { return std::get<0>(point); });
  const bool cloud = labels.size() > most_lines || labels.size() == points.size();
  if (cloud) labels = {""};
  for (const std::string& label : labels)
    plot.series.push_back({label, {}, {}, cloud ? Stroke::points : Stroke::line_points});
  for (const auto& [x, y, line] : points) {
    plot.series[cloud ? 0 : line].x.push_back(x);
    plot.series[cloud ? 0 : line].y.push_back(y);
  }
  return plot;
}

Plot curves_plot(const std::string& command, const SweepFile& file,
                 const std::vector<std::string>& keys) {
  const bool sif = command == "sif";
  const char* const x = sif ? "a_over_w" : command == "risk" ? "cycles" : "depth";
  const char* const y = sif ? "Y" : command == "risk" ? "beta" : "Kt";
  const size_t count = std::min(file.cases.size(), most_lines);
  Plot plot{fmt::format("The curves of {} of the cases", count), sif ? "a/w′" : x, y, Scale::log_x};
  for (size_t i = 0; i < count; ++i) {
    const Json& rows = file.cases[i * (file.cases.size() - 1) / std::max<size_t>(count - 1, 1)];
    plot.series.push_back({label_of(rows[0], keys), column_of(rows, x), column_of(rows, y),
                           rows.size() > 1 ? Stroke::line : Stroke::points});
  }
  return plot;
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

  const std::vector<std::string> keys = file.varied_keys();
  std::vector<std::string> axes = keys;
  std::erase_if(axes, [](const std::string& key) { return require_key(key).kind != Kind::number; });
  if (axes.empty()) axes = {"case"};
  if (std::ranges::count(keys, "units") > 0)
    document.warning("The cases differ in their units; each is plotted in its own.");
  const std::vector<Measure> measures = measures_of(command, file, units);
  for (const std::string& key : axes) {
    for (const Measure& measure : measures)
      document.plot(plot_against(key, measure, file, keys, units));
  }
  if (is_among(command, "sif stress risk")) document.plot(curves_plot(command, file, keys));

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
