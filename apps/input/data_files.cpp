#include "apps/input/data_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "apps/input/names.hpp"
#include "apps/json.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;

void finish(const TableReader& table, Reading& reading) {
  std::ranges::copy(table.warnings(), std::back_inserter(reading.warnings));
}

double positive(TableReader& table, int spec, Dimension dimension, const Units& units,
                std::string_view name, const std::optional<Units>& bare = {}) {
  const double value = table.number(spec, dimension, units, bare);
  if (value <= 0) table.fail(fmt::format("{} = {}: must be above 0", name, value));
  return value;
}

/// The unit system that a row of weldcrack's own CSV names.
std::optional<Units> row_units(const TableReader& table, int spec) {
  const std::string name = squashed(table.text(spec));
  if (name.empty()) return std::nullopt;
  if (name != "mm" && name != "in")
    table.fail(fmt::format("units = {}: must be mm or in", shown(name)));
  return Units(name == "in");
}

const std::vector<std::string> range_names{"stress-range", "delta-sigma", "Δσ", "ΔS", "Sr", "S"};

/// Watches a history's time for rows that are missing or out of order.
class Clock {
 public:
  void tick(std::string_view text, const TableReader& table, const std::string& name,
            std::vector<std::string>& warnings) {
    // Only steps matter, so any plain number will do; dates and clock times are not checked.
    const auto now = warned_ ? std::nullopt : parse_quantity(text, [](char mark) {
      return Marks::declared(mark == ',' ? "comma" : "point");
    });
    if (!now || !now->unit.empty()) return;
    const double step = now->value - std::exchange(last_, now->value);
    if (std::isnan(step)) return;
    if (step < 0 || (steps_ >= 2 && total_ > 0 && step > 1.75 * total_ / steps_)) {
      warnings.push_back(fmt::format(
          "{}, line {}: time {}; the stresses are counted in the file's order", name,
          table.line_number(), step < 0 ? "runs backwards" : "jumps, so there may be a gap"));
      warned_ = true;
    }
    total_ += step;
    ++steps_;
  }

 private:
  double last_ = not_a_number;
  double total_ = 0;
  double steps_ = 0;
  bool warned_ = false;
};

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

bool is_runout(const TableReader& table, int spec, bool inverted) {
  static const std::vector<std::string> yes{"yes", "y", "true", "1", "x"};
  static const std::vector<std::string> no{"no", "n", "false", "0"};
  const std::string word = squashed(table.text(spec));
  if (word == "runout" || word == "ro" || word == "unbroken" || word == "nofailure") return true;
  if (std::ranges::count(yes, word) > 0) return !inverted;
  if (std::ranges::count(no, word) > 0) return inverted;
  // A column of failures may name the place of each: toe, root.
  if (inverted) return word == "none";
  if (word.empty() || word == "failure" || word == "failed") return false;
  table.fail(fmt::format("runout = {}: must be yes or no", shown(table.text(spec))));
}

}  // namespace

bool next_row(TableReader& table, size_t rows_so_far) {
  if (!table.next()) return false;
  if (rows_so_far >= most_table_rows)
    table.fail(fmt::format("the limit is {} rows", most_table_rows));
  return true;
}

sif::StressProfile read_profile(const Source& source, Reading& reading) {
  enum : int { depth, normal, shear, units };
  TableReader table(source,
                    {{"depth", {"distance", "x", "z"}, true},
                     {"stress", {"residual-stress", "normal", "normal-stress", "sigma", "σ"}, true},
                     {"shear", {"shear-stress", "tau", "τ"}},
                     {"units"}},
                    reading.decimal);
  sif::StressProfile profile;
  while (next_row(table, profile.depth.size())) {
    const auto bare = row_units(table, units);
    const double at = table.number(depth, length, reading.units, bare);
    if (at < 0) table.fail(fmt::format("depth = {:g}: must be 0 or more", at));
    if (!profile.depth.empty() && at <= profile.depth.back()) {
      table.fail(fmt::format("depth = {:g} follows {:g}: the depths must be sorted, rising", at,
                             profile.depth.back()));
    }
    profile.depth.push_back(at);
    profile.normal.push_back(table.number(normal, stress, reading.units, bare));
    if (table.has(shear)) profile.shear.push_back(table.number(shear, stress, reading.units, bare));
  }
  if (profile.depth.size() < 2) table.fail("a stress profile needs two or more rows");
  finish(table, reading);
  return profile;
}

Loading read_spectrum(const Source& source, Reading& reading) {
  enum : int { range, count };
  TableReader table(source,
                    {{"range", range_names, true}, {"count", {"counts", "cycles", "n"}, true}},
                    reading.decimal);
  Loading loading;
  while (next_row(table, loading.levels.size())) {
    const life::Level level{table.number(range, stress, reading.units),
                            table.number(count, cycles, reading.units)};
    if (level.range < 0 || level.count < 0) {
      table.fail(fmt::format("range = {:g}, count = {:g}: both must be 0 or more", level.range,
                             level.count));
    }
    loading.levels.push_back(level);
  }
  if (std::ranges::none_of(loading.levels,
                           [](life::Level l) { return l.range > 0 && l.count > 0; })) {
    table.fail("the spectrum is empty: it has no cycle with a range above 0");
  }
  finish(table, reading);
  return loading;
}

Loading read_history(const Source& source, Reading& reading, const std::string& column,
                     life::Residue residue) {
  enum : int { value, time };
  const ColumnSpec wanted =
      column.empty() ? ColumnSpec{"stress", {"sigma", "σ"}, true} : ColumnSpec{column, {}, true};
  TableReader table(source, {wanted, {"time", {"t", "seconds"}}}, reading.decimal);
  life::Rainflow rainflow;
  Clock clock;
  Loading loading;
  double peak = -std::numeric_limits<double>::infinity();
  size_t first_gap = 0;
  for (; table.next(); ++loading.points) {
    if (table.text(value).empty()) table.fail("the history has a gap: the stress is empty");
    const double now = table.number(value, stress, reading.units);
    if (table.follows_gap() && first_gap == 0) first_gap = table.line_number();
    if (table.has(time)) clock.tick(table.text(time), table, source.name, reading.warnings);
    peak = std::max(peak, now);
    rainflow.add(now);
  }
  if (loading.points == 0) table.fail("the history is empty");
  loading.peak = peak;
  loading.levels = rainflow.finish(residue);
  if (loading.levels.empty()) table.fail("the history has no cycles: its stress never changes");
  if (first_gap > 0) {
    reading.warnings.push_back(
        fmt::format("{}, line {}: an empty row comes before it; if that is a gap in the record, "
                    "cycles are missing",
                    source.name, first_gap));
  }
  finish(table, reading);
  return loading;
}

KTable read_k_table(const Source& source, Reading& reading) {
  enum : int { a, y, k, nominal, units };
  TableReader table(
      table_of_json(source).value_or(source),
      {{"a", {"depth", "crack-length", "crack-depth"}, true}, {"Y"}, {"K"}, {"stress"}, {"units"}},
      reading.decimal);
  if (!table.has(y) && !table.has(k)) table.fail("a table of K needs a column named Y or K");
  std::vector<std::pair<double, double>> rows;
  while (next_row(table, rows.size())) {
    const auto bare = row_units(table, units);
    const double at = positive(table, a, length, reading.units, "a", bare);
    double value = table.has(y) ? positive(table, y, none, reading.units, "Y") *
                                      std::sqrt(std::numbers::pi * at)
                                : positive(table, k, intensity, reading.units, "K", bare);
    if (!table.has(y) && table.has(nominal))
      value /= positive(table, nominal, stress, reading.units, "stress", bare);
    rows.emplace_back(at, value);
  }
  if (rows.size() < 2) table.fail("a table of K needs two or more rows");
  std::ranges::sort(rows);
  KTable result{{}, {}, !table.has(y) && !table.has(nominal)};
  for (const auto& [at, value] : rows) {
    if (!result.a.empty() && at <= result.a.back() * (1 + 1e-12)) {
      throw InputError(
          fmt::format("{}: a = {:g} stands twice; a table holds one curve", source.name, at));
    }
    result.a.push_back(at);
    result.k.push_back(value);
  }
  finish(table, reading);
  return result;
}

std::vector<FatigueTest> read_tests(const Source& source, Reading& reading,
                                    const std::string& series_column, bool adopt_units) {
  enum : int { series, range, life, runout, failure };
  const ColumnSpec grouping = series_column.empty()
                                  ? ColumnSpec{"series", {"joint", "detail", "group"}}
                                  : ColumnSpec{series_column, {}, true};
  TableReader table(source,
                    {grouping,
                     {"range", range_names, true},
                     {"cycles", {"N", "life", "cycles-to-failure"}, true},
                     {"runout", {"runouts", "censored"}},
                     {"failure", {"failed"}}},
                    reading.decimal);
  const std::string unit = squashed(table.unit(range));
  if (adopt_units) reading.units = Units(unit == "ksi" || unit == "psi");
  std::vector<FatigueTest> tests;
  while (next_row(table, tests.size())) {
    if (table.has(series) && table.text(series).empty())
      table.fail(grouping.name + " is empty; every test needs its series");
    tests.push_back({table.has(series) ? std::string(table.text(series)) : "all",
                     positive(table, range, stress, reading.units, "range"),
                     positive(table, life, cycles, reading.units, "cycles"),
                     is_runout(table, runout, false) || is_runout(table, failure, true)});
  }
  if (tests.empty()) table.fail("the file holds no tests");
  finish(table, reading);
  return tests;
}

}  // namespace weldcrack::apps
