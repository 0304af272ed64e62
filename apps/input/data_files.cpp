#include "apps/input/data_files.hpp"

#include <numbers>

#include "sif/life/unit_slips.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;

/// The curve of a JSON result, as the table that the CSV format would have held.
std::optional<Source> table_of_json(const Source& source) {
  LineReader lines(source);
  std::string text;
  for (std::string_view line; lines.next(line);) {
    text.append(trimmed(line)).append("\n");
    if (!is_among(trimmed(text).substr(0, 1), " {")) return std::nullopt;
  }
  if (trimmed(text).empty()) return std::nullopt;
  try {
    const Json result = Json::parse(text, [](int depth, auto, Json&) { return depth < 8; });
    std::string table = "a,Y,units\n";
    for (const Json& point : result.at("curve")) {
      table += fmt::format("{},{},{}\n", number_in(point, "a"), number_in(point, "Y"),
                           squashed(result.at("units").get<std::string>()));
    }
    return Source::memory(source.name, table);
  } catch (const Json::exception& error) {
    source.fail(fmt::format("not a JSON result of weldcrack sif ({})", error.what()));
  }
}

}  // namespace

void check_size(const Source& source, const std::optional<std::string>& doubt,
                const Reading& reading, size_t column) {
  if (!doubt || !reading.choices.units.empty()) return;
  const FileRead::Column& read = reading.read.columns.at(column);
  source.fail(fmt::format("read as {} ({}), {}. Give its unit, even if that one, with {}",
                          read.unit, read.unit_from, *doubt,
                          reading.choices.flag("file-unit", "UNIT")));
}

void check_stress(const Source& source, size_t line, std::string_view what, double value,
                  Reading& reading) {
  const auto doubt = doubt_of_stress(value, reading.units);
  if (!doubt) return;
  const std::string cause =
      fmt::format("{} is {:.5g} {}", what, value, reading.units.stress_unit());
  const std::string flag =
      reading.choices.flag("file-unit", reading.read_strain ? "microstrain" : "UNIT");
  if (doubt->is_impossible || reading.read.unit_assumed())
    source.fail(line, "{}: {}. Give the column's unit with {}", cause, doubt->reason, flag);
  reading.warnings.push_back(source.at_line(line, cause + ", past the yield of structural steels"));
}

Schema k_table_schema() {
  constexpr int y = 1;
  return {{"a", length, "depth crack-length crack-depth", true, "crack-size"},
          {"Y", none},
          {"K", intensity, "KI K1 SIF stress-intensity stress-intensity-factor"},
          {"stress", Dimension::stress, "nominal-stress"},
          {"beta", none, "β geometry-factor", false, "", y}};
}

KTable read_k_table(const Source& source, Reading& reading, std::optional<double> stress) {
  enum : int { a, y, k, nominal, beta };
  const Schema schema = k_table_schema();
  const Source text = table_of_json(source).value_or(source);
  TableLayout layout = find_layout(text, schema, reading);
  // Of two columns named y, one that follows x is a coordinate, and the other is the factor Y.
  for (size_t i = 1; i < layout.headings.size(); ++i) {
    if (squashed(layout.headings[i - 1].name) == "x" &&
        std::ranges::count(layout.headings, y, &Heading::spec) > 1)
      layout.headings[i].spec = -1;
  }
  TableReader table(text, schema, layout, reading);
  // Beside a K, beta may as well be an angle.
  const int by = layout.first_of({y, k, beta});
  if (!table.has(by))
    text.fail(layout.header_line,
              "no column is Y, Beta, K or KI. For Y = K/σ√(πa), which is not Mk or lambda, give {}",
              reading.choices.column_flag("Y", npos));
  std::map<double, double> curve;
  while (table.next()) {
    const double at = table.positive(a);
    double value = table.positive(by) * (by == k ? 1 : std::sqrt(std::numbers::pi * at));
    if (by == k && table.has(nominal)) value /= table.positive(nominal);
    if (!curve.emplace(tidied(at), value).second)
      text.fail(table.line_number(), "a = {:g} stands twice; choose one curve with {}", at,
                reading.choices.flag("file-rows", "COLUMN=VALUE"));
  }
  if (curve.size() < 2) table.fail("a table of K needs two or more rows");
  using Point = std::pair<const double, double>;
  KTable result{mapped(curve, &Point::first), mapped(curve, &Point::second),
                by == k && !table.has(nominal), stress};
  table.finish();
  const auto doubt =
      life::doubt_of_k_table(result.a, result.k, result.needs_stress ? stress.value_or(1) : 1);
  if (doubt && result.needs_stress && !stress)
    throw MissingKey("stress", "The nominal stress behind the table's K; for 1, " + *doubt);
  if (by == k) check_size(source, doubt, reading, 1);
  if (const int column = layout.column_of(by);
      doubt && by != k && !layout.headings[column].is_chosen)
    text.fail(layout.header_line, "{}. If the column {} does hold Y, say so with {}", *doubt,
              layout.name_of(column), reading.choices.column_flag("Y", column));
  return result;
}

}  // namespace weldcrack::apps
