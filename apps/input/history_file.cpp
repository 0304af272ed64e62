#include <fmt/ranges.h>

#include "apps/input/data_files.hpp"
#include "apps/input/record_screen.hpp"
#include "apps/input/record_trace.hpp"
#include "apps/input/table_rows.hpp"
#include "apps/input/timestamps.hpp"
#include "sif/life/growth_rate.hpp"

namespace weldcrack::apps {
namespace {

enum : int { value_spec, time_spec };

/// The time is the column of that name; or else one of timestamps, one in a unit of time, or a
/// first one that only rises.
void place_time(std::vector<Heading>& headings) {
  const auto likeness = [&](const Heading& heading) {
    if (!heading.is_spare()) return heading.spec == time_spec ? 4 : 0;
    if (heading.content == Content::times) return 3;
    if (is_unit_of(heading.unit, Dimension::time)) return 2;
    const bool is_first = &heading == headings.data() && headings.size() > 1;
    return is_first && heading.unit.empty() && heading.content == Content::rising_numbers ? 1 : 0;
  };
  Heading& best = *std::ranges::max_element(headings, {}, likeness);
  if (likeness(best) > 0) best.spec = time_spec;
}

/// Without a name to go by, the stress is the only channel, or the only one that could be a stress.
void place_only_channel(const Source& source, TableLayout& layout) {
  std::vector<Heading*> channels;
  for (Heading& heading : layout.headings) {
    const bool counts_rows = is_among(squashed(heading.name), "record index sample scan no");
    if (heading.is_spare() && heading.holds_numbers() && !counts_rows &&
        !is_unit_of(heading.unit, Dimension::time))
      channels.push_back(&heading);
  }
  const auto is_other = [](const Heading* h) {
    return !h->unit.empty() && !is_unit_of(h->unit, Dimension::stress) &&
           !is_unit_of(h->unit, Dimension::strain);
  };
  if (channels.size() > 1) std::erase_if(channels, is_other);
  if (channels.size() != 1) {
    const auto offered = [&](const Heading* heading) {
      const size_t column = heading - layout.headings.data();
      return offer(layout.name_of(column), "history-column", layout.choice_of(column));
    };
    const bool may_be_decimals = layout.header_line == 0 && layout.delimiter == ',';
    source.fail(layout.header_line, "no header names the stress; give {} with one of {}{}",
                offer_flag("history-column"),
                channels.empty() ? layout.listed()
                                 : fmt::to_string(fmt::join(mapped(channels, offered), ", ")),
                may_be_decimals ? ", or " + offer_flag("decimal", "comma") : "");
  }
  channels[0]->spec = value_spec;
}

/// One reading of the whole file.
struct Pass {
  life::Rainflow rainflow;
  RecordScreen screen;
  RecordTrace trace;
  Clock clock;
  std::vector<HeadLine> remarks;
  Span span;
  Sample farthest{};  ///< From 0.
  size_t points = 0;

  Pass(const Source& source, const TableLayout& layout, Reading& reading,
       const HistoryRequest& request, const Suspects& to_skip) {
    TableReader table(source, history_schema(), layout, reading, SIZE_MAX);
    const size_t dates = std::ranges::find(layout.headings, Content::dates, &Heading::content) -
                         layout.headings.begin();
    // A column that is not read may still say that the rows are not one signal.
    std::vector<std::pair<size_t, LabelScreen>> labels;
    for (size_t i = 0; i < layout.headings.size() && !reading.choices.all_rows; ++i) {
      if (layout.headings[i].is_spare() && i != dates)
        labels.emplace_back(i, LabelScreen(!layout.headings[i].holds_numbers()));
    }
    while (table.next()) {
      const std::string_view time = table.text(time_spec);
      const std::string_view date =
          dates < layout.headings.size() ? table.cells()[dates] : std::string_view();
      if (!time.empty() && !clock.tick(time, date, table.line_number()))
        table.fail_row("time = " + shown(time) + ": this is no time, so the row is no reading");
      const std::string_view text = table.text(value_spec);
      const bool is_missing =
          text.empty() || ((text.back() < '0' || text.back() > '9') && is_missing_value(text));
      if (is_missing && request.bad_readings != BadReadings::skip)
        table.fail("the history has a gap: the stress is " + shown(text) +
                   ". To leave such rows out, give " + offer_flag("bad-readings", "skip"));
      const double stress = is_missing ? 0 : request.scale * table.number(value_spec);
      const Sample sample{stress, table.as_written(), table.line_number()};
      if (!std::isfinite(stress))
        table.fail_row("stress = " + shown(text) + ": must be a finite number");
      if (is_missing || to_skip.holds(sample)) continue;
      ++points;
      span.add(stress);
      if (std::abs(stress) > std::abs(farthest.stress)) farthest = sample;
      screen.add(sample);
      rainflow.add(stress);
      trace.add(stress);
      for (auto& [column, label] : labels) label.add(table.cells()[column], stress);
    }
    if (points == 0) table.fail("the history is empty");
    for (const auto& [column, label] : labels) {
      const std::string choice = std::to_string(column + 1) + label.choice();
      if (!label.choice().empty())
        source.fail(layout.header_line, "the column {} sets rows apart. Choose them with {}",
                    layout.name_of(column), reading.choices.flags("file-rows", {choice, "all"}));
    }
    remarks = table.layout().remarks;
    table.finish({{table.has(time_spec) ? dates : npos, ""}});
  }
};

/// A logger's means or extremes over intervals hold none of the cycles within those intervals.
void check_sampling(const Source& source, const TableLayout& layout, const Pass& pass,
                    Reading& reading) {
  const int time = layout.column_of(time_spec);
  const std::string unit = time < 0 ? "" : layout.headings[time].unit;
  // 0 if the file has no times.
  const double step = pass.clock.mean_step(
      is_unit_of(unit, Dimension::time) ? reading.units.factor(unit, Dimension::time) : 1);
  if (step >= 60)
    reading.read.notes.push_back(
        fmt::format("Readings {:.4g} s apart hold no faster cycles, such as traffic's.", step));
  if (step > 0 && step < 0.1) return;
  const auto check = [&](size_t line, const std::string& text, std::string_view statistics) {
    const auto is_statistic = [&](const std::string& word) {
      return word.starts_with("averag") || is_among(word, statistics);
    };
    if (std::ranges::none_of(Remark(replaced(text, "by means=")).words, is_statistic) &&
        !holds_any(squashed(text), "runningmean rollingmean minutemean"))
      return;
    const std::string cause =
        shown(text) +
        " speaks of averages or extremes, which hold no faster cycles, such as traffic's";
    if (!reading.choices.all_rows)
      source.fail(line, "{}. Give the raw record; or, for the slow cycles alone, {}", cause,
                  reading.choices.flag("file-rows", "all"));
    add_new(reading.warnings, {source.at_line(line, cause)});
  };
  for (const HeadLine& line : pass.remarks) check(line.number, line.text, "avg means");
  // "Max" has other senses in a heading, so there it counts only for slow readings.
  const size_t column = layout.column_of(value_spec);
  for (const HeadLine& line : layout.head) {
    if (layout.header_line == 0 || line.number < layout.header_line || column >= line.cells.size())
      continue;
    const bool is_slow = step >= 1.5 || line.number > layout.header_line;
    check(line.number, line.cells[column], is_slow ? "avg mean max min std rms median" : "avg");
  }
}

}  // namespace

Schema history_schema() {
  return {{"stress", Dimension::stress, "sigma σ", true, "strain microstrain ε"},
          {"time", Dimension::time, "t seconds timestamp datetime X_Value elapsed-time"}};
}

Loading read_history(const Source& source, Reading& reading, const HistoryRequest& request) {
  TableLayout layout =
      find_layout(source, history_schema(), reading, {"stress", request.column, "history-column"});
  place_time(layout.headings);
  const bool is_named = layout.column_of(value_spec) >= 0;
  if (!is_named) place_only_channel(source, layout);
  Pass pass(source, layout, reading, request, {});
  const Suspects suspects = pass.screen.suspects(reading.units.mpa());
  const bool has_spikes = !suspects.samples.empty();
  const bool skips = request.bad_readings == BadReadings::skip;
  const Sample suspect = has_spikes ? suspects.samples[0] : suspects.small_spike.value_or(Sample{});
  if (has_spikes && request.bad_readings == BadReadings::refuse)
    source.fail(
        suspect.place, "{:.10g} looks like a spike, or a code for a missing value. Give {} or {}",
        suspect.written, offer_flag("bad-readings", "skip"), offer_flag("bad-readings", "keep"));
  if (suspect.place > 0 && skips) pass = Pass(source, layout, reading, request, suspects);
  Remarks& notes = reading.read.notes;
  if (suspect.place > 0 && !skips)
    notes.push_back(
        fmt::format("The spike of {:.10g} on line {} is counted.", suspect.written, suspect.place));
  if (const size_t skipped = reading.read.rows - pass.points; skipped > 0)
    notes.push_back(fmt::format("Bad readings are left out, {} in all.", skipped));
  check_sampling(source, layout, pass, reading);
  pass.clock.warn_of_faults(source, reading.warnings);

  // A spike that the user keeps says nothing of the unit.
  const bool is_range = pass.span.low < 0 && pass.span.high > 0;
  const double size = is_range ? pass.span.width() : pass.farthest.stress;
  if (!has_spikes || skips || std::abs(size) > 5000 * reading.units.mpa())
    check_stress(source, pass.farthest.place, is_range ? "the range" : "the stress", size, reading);
  Loading loading{pass.rainflow.finish(request.residue), pass.span.high, pass.points,
                  pass.trace.readings()};
  if (loading.levels.empty())
    source.fail(reading.read.last_line, "the history has no cycles: its stress never changes");
  const size_t column = layout.column_of(value_spec);
  const bool turns =
      !std::ranges::is_sorted(loading.trace, {}, [](auto point) { return point[1]; });
  if (!turns && pass.points > 3 && !reading.choices.all_rows)
    source.fail(layout.header_line, "column {} only rises; give another history-column, or {}",
                column + 1, reading.choices.flag("file-rows", "all"));
  const std::string& heading = layout.headings[column].text;
  if (!is_named && reading.read.unit_assumed() && source.array_start == 0 && !heading.empty() &&
      !holds_any(squashed(heading), "stress"))
    source.fail(
        layout.header_line, "the channel {} needs a unit, as in {}", shown(heading),
        reading.choices.flags("file-unit", {reading.bare_units().stress_unit(), "microstrain"}));
  reading.read.largest_range = life::largest_range(loading.levels);
  return loading;
}

}  // namespace weldcrack::apps
