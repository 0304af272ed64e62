#include "apps/input/data_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;

/// The curve of a JSON result, as the table that the CSV format would have held.
std::optional<Source> table_of_json(const Source& source) {
  LineReader lines(source);
  std::string text;
  for (std::string_view line; lines.next(line);) {
    text.append(trimmed(line)).append("\n");
    if (!trimmed(text).empty() && !trimmed(text).starts_with('{')) return std::nullopt;
  }
  if (trimmed(text).empty()) return std::nullopt;
  try {
    const Json result =
        Json::parse(text, [](int depth, Json::parse_event_t, Json&) { return depth < 8; });
    std::string table = "a,Y,units\n";
    for (const Json& point : result.at("curve")) {
      table += fmt::format("{},{},{}\n", number_in(point, "a"), number_in(point, "Y"),
                           squashed(result.at("units").get<std::string>()));
    }
    return Source::memory(source.name, table);
  } catch (const Json::exception& error) {
    throw InputError(
        fmt::format("{}: not a JSON result of weldcrack sif ({})", source.name, error.what()));
  }
}

}  // namespace

ColumnSpec range_column() {
  return {
      "range", stress, "stress-range delta-sigma Δσ ΔS Sr S", true,
      "ranges strain-range nominal-stress-range delta-S dS dsigma stress bin bins class range-bin"};
}

void check_size(const Source& source, const std::optional<UnitDoubt>& doubt, Reading& reading) {
  if (!doubt || !reading.choices.units.empty()) return;
  const FileRead::Column& first = reading.read.columns.at(0);
  const std::string cause =
      fmt::format("read as {} ({}), {}. Correct or confirm its unit with {}", first.unit,
                  first.unit_from, doubt->reason, reading.choices.flag("file-unit", "UNIT"));
  if (doubt->is_impossible) source.fail(cause);
  reading.warnings.push_back(source.label() + ": " + cause);
}

void check_remarked_unit(const Source& source, double largest, const Reading& reading) {
  // ksi for MPa, or the reverse, is a factor of 7; psi, kPa and Pa are far more.
  const double as_written = largest / reading.remarked_factor;
  if (reading.remarked_factor > 0.02 || doubt_of_stress(as_written, reading.units)) return;
  source.fail(fmt::format(
      "a remark names a unit that would make the stress only {0:.3g} {2}, where {1:.5g} {2} is as "
      "believable; settle it with {3}",
      largest, as_written, reading.units.label(stress), reading.choices.flag("file-unit", "UNIT")));
}

void check_stress(const Source& source, size_t line, std::string_view what, double value,
                  Reading& reading) {
  check_remarked_unit(source, value, reading);
  const auto doubt = doubt_of_stress(value, reading.units);
  if (!doubt) return;
  const std::string cause =
      fmt::format("{} is {:.5g} {}: {}", what, value, reading.units.label(stress), doubt->reason);
  if (doubt->is_impossible)
    source.fail(line, fmt::format("{}. {}, or give {}", cause,
                                  reading.read_strain
                                      ? "If the strain is in millionths, head it [microstrain]"
                                      : "Put the column's unit in its heading",
                                  reading.choices.flag("file-unit", "UNIT")));
  reading.warnings.push_back(source.at_line(line, cause));
}

void warn_of_amplitudes(const Source& source, const TableLayout& layout, Reading& reading) {
  const auto is_range = [](const Heading& heading) { return heading.spec == 0; };
  if (std::ranges::count_if(layout.headings, is_range) == 1 &&
      !layout.headings[layout.column_of(0)].is_chosen &&
      squashed(layout.headings[layout.column_of(0)].name) == "stress")
    reading.warnings.push_back(source.at_line(
        layout.header_line, "the column stress is read as a range, which is twice the amplitude"));
  for (const HeadLine& line : layout.head) {
    const std::string text = squashed(line.text);
    if (!line.is_prose || !holds_any(text, "amplitude") ||
        holds_any(text, "constantamplitude variableamplitude"))
      continue;
    reading.warnings.push_back(source.at_line(line.number,
                                              "this speaks of amplitudes, but the stresses are "
                                              "read as ranges; a range is twice its amplitude"));
  }
}

KTable read_k_table(const Source& source, Reading& reading) {
  enum : int { a, y, k, nominal, beta };
  const Schema schema{{"a", length, "depth crack-length crack-depth", true, "crack-size"},
                      {"Y", none},
                      {"K", intensity, "KI K1 SIF stress-intensity stress-intensity-factor"},
                      {"stress", stress},
                      {"beta", none, "β geometry-factor"}};
  const Source text = table_of_json(source).value_or(source);
  const TableLayout layout = find_layout(text, schema, reading);
  TableReader table(text, schema, layout, reading);
  // Beside a K, beta may as well be an angle.
  const int by = layout.first_of({y, k, beta});
  if (by < 0)
    table.fail("a table of K needs a column named Y, Beta, K or KI; or give " +
               reading.choices.flag("file-columns", "Y=COLUMN"));
  std::vector<std::pair<double, double>> rows;
  while (table.next()) {
    const double at = table.positive(a);
    double value = table.positive(by) * (by == k ? 1 : std::sqrt(std::numbers::pi * at));
    if (by == k && table.has(nominal)) value /= table.positive(nominal);
    rows.emplace_back(at, value);
  }
  if (rows.size() < 2) table.fail("a table of K needs two or more rows");
  std::ranges::sort(rows);
  KTable result{{}, {}, by == k && !table.has(nominal)};
  for (const auto& [at, value] : rows) {
    if (!result.a.empty() && at <= result.a.back() * (1 + 1e-12)) {
      source.fail(
          fmt::format("a = {:g} stands twice, but a table holds one curve; choose it with {}", at,
                      reading.choices.flag("file-rows", "COLUMN=VALUE")));
    }
    result.a.push_back(at);
    result.k.push_back(value);
  }
  table.finish();
  return result;
}

}  // namespace weldcrack::apps
