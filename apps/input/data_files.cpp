#include "apps/input/data_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <utility>

#include "apps/input/names.hpp"
#include "sif/life/growth_rate.hpp"
#include "sif/life/plausibility.hpp"
#include "sif/life/record_screen.hpp"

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

/// The largest magnitude in a column, and where it stood.
struct Largest {
  double value = 0;
  size_t line = 0;

  double add(double next, const TableReader& table) {
    if (std::abs(next) > std::abs(value)) *this = {next, table.line_number()};
    return next;
  }
};

/// Whether pairs of stresses follow each other as the classes of a histogram do.
bool are_classes(std::vector<std::pair<double, double>> pairs) {
  std::ranges::sort(pairs);
  const auto width = [](const auto& pair) { return pair.second - pair.first; };
  bool touch = false;
  bool alike = true;
  for (size_t i = 1; i < pairs.size(); ++i) {
    if (pairs[i].first < pairs[i - 1].second || width(pairs[i]) <= 0 || width(pairs[i - 1]) <= 0)
      return false;
    touch = touch || pairs[i].first == pairs[i - 1].second;
    alike = alike && std::abs(width(pairs[i]) / width(pairs[0]) - 1) < 0.3;
  }
  return pairs.size() > 1 && pairs[0].first >= 0 && (touch || alike);
}

}  // namespace

ColumnSpec range_column() {
  return {
      "range", stress, "stress-range delta-sigma Δσ ΔS Sr S", true,
      "ranges strain-range nominal-stress-range delta-S dS dsigma stress bin bins class range-bin"};
}

void place_asked_column(const Source& source, std::string_view key, const std::string& asked,
                        int spec, TableLayout& layout) {
  std::vector<Heading>& headings = layout.headings;
  const NameAndUnit parts = split_heading(asked);
  const std::vector<std::function<bool(const Heading&)>> matches{
      [&](const Heading& h) { return h.text == asked; },
      [&](const Heading& h) {
        return !squashed(asked).empty() &&
               (squashed(h.text) == squashed(asked) || squashed(h.name) == squashed(asked));
      },
      [&](const Heading& h) {
        return !squashed(parts.name).empty() && squashed(h.name) == squashed(parts.name);
      },
      [&](const Heading& h) { return std::to_string(&h - headings.data() + 1) == parts.name; }};
  const auto match = std::ranges::find_if(
      matches, [&](const auto& m) { return std::ranges::any_of(headings, m); });
  if (match == matches.end() || std::ranges::count_if(headings, *match) > 1) {
    source.fail(
        layout.header_line,
        fmt::format("{} = {}: {} column has that name; give the name or number of one of: {}", key,
                    shown(asked), match == matches.end() ? "no" : "more than one",
                    layout.listed()));
  }
  Heading& chosen = *std::ranges::find_if(headings, *match);
  for (Heading& heading : headings) {
    if (heading.spec == spec) heading.spec = -1;
  }
  chosen.spec = spec;
  if (match < matches.begin() + 2 || parts.unit.empty() || same_unit(parts.unit, chosen.unit))
    return;
  if (!chosen.unit.empty()) {
    source.fail(chosen.unit_line, fmt::format("{} = {}: the file gives this column the unit {}",
                                              key, shown(asked), shown(chosen.unit)));
  }
  chosen.unit = parts.unit;
  chosen.unit_line = 0;
}

void check_stress(const Source& source, size_t line, std::string_view what, double value,
                  Reading& reading) {
  const auto doubt = life::doubt_of_stress(value, reading.units);
  if (!doubt) return;
  const std::string cause =
      fmt::format("{} is {:.5g} {}: {}", what, value, reading.units.label(stress), doubt->reason);
  if (doubt->is_impossible)
    source.fail(line, cause + (reading.read_strain
                                   ? ". If the strain is in millionths, head it [microstrain]"
                                   : ". Give the column's unit in its heading"));
  reading.warnings.push_back(source.at_line(line, cause));
}

void warn_of_amplitudes(const Source& source, const TableLayout& layout, Reading& reading) {
  const auto is_range = [](const Heading& heading) { return heading.spec == 0; };
  if (std::ranges::count_if(layout.headings, is_range) == 1 &&
      squashed(std::ranges::find_if(layout.headings, is_range)->name) == "stress")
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

sif::StressProfile read_profile(const Source& source, Reading& reading) {
  enum : int { depth, normal, shear };
  TableReader table(source,
                    {{"depth", length, "distance x z", true},
                     {"stress", stress, "residual-stress normal normal-stress sigma σ", true},
                     {"shear", stress, "shear-stress tau τ"}},
                    reading);
  sif::StressProfile profile;
  Largest largest;
  life::RecordScreen screen;
  double area = 0;
  while (table.next()) {
    const double at = table.number(depth);
    if (at < 0) table.fail(fmt::format("depth = {:g}: must be 0 or more", at));
    if (!profile.depth.empty() && at <= profile.depth.back()) {
      table.fail(fmt::format("depth = {:g} follows {:g}: the depths must be sorted, rising", at,
                             profile.depth.back()));
    }
    profile.normal.push_back(largest.add(table.number(normal), table));
    screen.add({profile.normal.back(), table.as_written(), table.line_number()});
    if (table.has(shear)) profile.shear.push_back(largest.add(table.number(shear), table));
    area += std::hypot(profile.normal.back(), table.has(shear) ? profile.shear.back() : 0) *
            (at - (profile.depth.empty() ? 0 : profile.depth.back()));
    profile.depth.push_back(at);
  }
  if (profile.depth.size() < 2) table.fail("a stress profile needs two or more rows");
  for (const life::Sample& suspect : screen.suspects(reading.units.mpa()).samples) {
    if (life::is_missing_value_code(suspect.written))
      source.fail(suspect.place,
                  fmt::format("{:.10g} looks like a code for a missing value; remove the row",
                              suspect.written));
  }
  // The elastic stress at a sharp toe has no bound, so only the mean can be impossible.
  const auto doubt = life::doubt_of_stress(largest.value, reading.units);
  if (doubt) {
    if (doubt->is_impossible)
      check_stress(source, largest.line, "the mean stress", area / profile.depth.back(), reading);
    reading.warnings.push_back(
        source.at_line(largest.line, fmt::format("the stress is {:.5g} {}: {}", largest.value,
                                                 reading.units.label(stress), doubt->reason)));
  }
  table.finish();
  return profile;
}

Loading read_spectrum(const Source& source, Reading& reading, double scale) {
  enum : int { range, count, mean, from, to, upper };
  Schema schema{
      range_column(),
      {"count", cycles, "counts cycles n", true,
       "number-of-cycles cycle-count ni occurrences frequency"},
      {"mean", stress, "mean-stress Sm σm"},
      {"from-stress", stress,
       "from min minimum min-stress Smin σmin stress-min sigma-min valley trough", false, "start"},
      {"to-stress", stress, "to max maximum max-stress Smax σmax stress-max sigma-max peak", false,
       "end"},
      {"upper-edge", stress,
       "upper range-max range-to range-upper range-high max-range bin-max bin-upper bin-high "
       "bin-end bin-to upper-bound upper-limit"}};
  TableLayout layout = find_layout(source, schema, reading.decimal == "comma");
  const bool has_ends = layout.column_of(from) >= 0 && layout.column_of(to) >= 0;
  // "bin" and "class" may only number the rows.
  for (Heading& heading : layout.headings) {
    const bool numbers_rows = is_among(squashed(heading.name), "bin bins class") &&
                              (has_ends || layout.column_of(upper) >= 0 || heading.unit.empty());
    if (heading.spec == range && numbers_rows && heading.content != Content::classes)
      heading.spec = -1;
  }
  const bool has_upper = layout.column_of(range) < 0 && layout.column_of(upper) >= 0;
  if (has_upper) layout.headings[layout.column_of(upper)].spec = range;
  const int by = layout.column_of(range) < 0 && has_ends ? to : range;
  schema[range].required = by == range;
  for (Heading& heading : layout.headings) {
    const bool needed =
        heading.spec == count || heading.spec == by ||
        (by == to ? heading.spec == from : heading.spec == mean && heading.holds_numbers());
    if (!needed) heading.spec = -1;
  }
  TableReader table(source, schema, layout, reading);
  Loading loading;
  std::vector<std::pair<double, double>> ends;
  Largest largest;
  double peak = 0;
  bool by_classes = has_upper;
  while (table.next()) {
    const std::optional<std::string_view> edge = upper_edge(table.text(by));
    if (table.text(by).starts_with('>') || table.text(by).ends_with('+'))
      table.fail(fmt::format("range = {}: the class needs an upper edge", shown(table.text(by))));
    by_classes = by_classes || edge;
    life::Level level{scale * table.number(by, edge.value_or(table.text(by))), table.number(count)};
    life::Swing swing{level.range, level.range};
    if (by == to) {
      const auto [first, second] = ends.emplace_back(scale * table.number(from), level.range);
      swing = life::swing_between(first, second);
    } else if (!table.text(mean).empty()) {
      swing = life::swing_about(
          scale * table.number(mean, upper_edge(table.text(mean)).value_or(table.text(mean))),
          level.range);
    }
    level.range = swing.range;
    if (level.range < 0 || level.count < 0) {
      table.fail(fmt::format("range = {:g}, count = {:g}: both must be 0 or more", level.range,
                             level.count));
    }
    if (level.count > 0) peak = std::max(peak, largest.add(swing.peak, table));
    if (level.count > 0) largest.add(level.range, table);
    loading.levels.push_back(level);
  }
  if (are_classes(ends)) {
    for (size_t i = 0; i < ends.size(); ++i) loading.levels[i].range = ends[i].second;
    reading.warnings.push_back(
        source.label() +
        ": its rows look like classes of range, not the two ends of cycles, so each is taken at "
        "its upper edge, which is the more severe; if they are cycles, add a column of range");
  }
  const double largest_range = life::largest_range(loading.levels);
  if (largest_range == 0) table.fail("the spectrum is empty: it has no cycle with a range above 0");
  check_stress(source, largest.line, "a stress", largest.value, reading);
  if (peak > largest_range) loading.peak = peak;
  warn_of_amplitudes(source, layout, reading);
  table.finish();
  reading.read.largest_range = largest_range;
  if (by_classes)
    reading.read.notes.emplace_back(
        "Each bin of the spectrum is taken at its upper edge, which is on the safe side.");
  return loading;
}

KTable read_k_table(const Source& source, Reading& reading) {
  enum : int { a, y, k, nominal, beta };
  TableReader table(table_of_json(source).value_or(source),
                    {{"a", length, "depth crack-length crack-depth", true, "crack-size"},
                     {"Y", none},
                     {"K", intensity, "KI K1 SIF stress-intensity stress-intensity-factor"},
                     {"stress", stress},
                     {"beta", none, "β geometry-factor"}},
                    reading);
  // Beside a K, beta may as well be an angle.
  const int by = table.has(y) ? y : table.has(k) ? k : beta;
  if (!table.has(by)) table.fail("a table of K needs a column named Y, Beta, K or KI");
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
      throw InputError(
          fmt::format("{}: a = {:g} stands twice; a table holds one curve", source.label(), at));
    }
    result.a.push_back(at);
    result.k.push_back(value);
  }
  table.finish();
  return result;
}

}  // namespace weldcrack::apps
