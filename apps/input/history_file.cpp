#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/input/data_files.hpp"
#include "apps/input/label_screen.hpp"
#include "apps/input/names.hpp"
#include "apps/input/record_screen.hpp"
#include "apps/input/record_trace.hpp"
#include "apps/input/table_rows.hpp"
#include "apps/input/timestamps.hpp"
#include "sif/life/growth_rate.hpp"

namespace weldcrack::apps {
namespace {

enum : int { value_spec, time_spec };

Schema history_schema() {
  return {{"stress", Dimension::stress, "sigma σ", true, "strain microstrain ε"},
          {"time", Dimension::time, "t seconds timestamp datetime X_Value elapsed-time"}};
}

bool is_unplaced(const Heading& heading) { return heading.spec < 0 && !heading.is_chosen; }

/// The time is the column of that name; or else one of timestamps, one in a unit of time, or a
/// first one that only rises.
void place_time(TableLayout& layout) {
  std::vector<Heading>& headings = layout.headings;
  const std::vector<bool (*)(const Heading&)> signs{
      [](const Heading& h) { return h.content == Content::times; },
      [](const Heading& h) { return dimension_of(h.unit) == Dimension::time; }};
  for (const auto sign : signs) {
    for (Heading& heading : headings) {
      if (layout.column_of(time_spec) < 0 && is_unplaced(heading) && sign(heading))
        heading.spec = time_spec;
    }
  }
  Heading& first = headings[0];
  if (layout.column_of(time_spec) < 0 && headings.size() > 1 && is_unplaced(first) &&
      first.content == Content::rising_numbers && first.unit.empty())
    first.spec = time_spec;
}

/// Without a name to go by, the stress is the only channel, or the only one in a unit of stress or
/// strain.
void place_only_channel(const Source& source, TableLayout& layout) {
  std::vector<Heading*> channels;
  for (Heading& heading : layout.headings) {
    const bool counts_rows = is_among(squashed(heading.name), "record index sample scan no");
    if (is_unplaced(heading) && heading.holds_numbers() && !counts_rows &&
        dimension_of(heading.unit) != Dimension::time)
      channels.push_back(&heading);
  }
  if (channels.size() > 1) {
    std::erase_if(channels, [](const Heading* h) {
      const auto dimension = dimension_of(h->unit);
      return !h->unit.empty() && dimension != Dimension::stress && dimension != Dimension::strain;
    });
  }
  if (channels.size() == 1) {
    channels[0]->spec = value_spec;
    return;
  }
  const bool bare = layout.header_line == 0;
  source.fail(
      bare ? layout.head.size() + 1 : layout.header_line,
      fmt::format("{}; give --history-column with the {} of one of the columns: {}{}",
                  bare ? "no header says which column is the stress" : "no column is named stress",
                  bare ? "number" : "name or number", layout.listed(),
                  bare && layout.delimiter == ','
                      ? ". If the commas are decimal marks, give --decimal comma"
                      : ""));
}

/// One reading of the whole file.
struct Pass {
  life::Rainflow rainflow;
  RecordScreen screen;
  RecordTrace trace;
  std::vector<std::pair<size_t, LabelScreen>> labels;  ///< By the unused column.
  Clock clock;
  std::vector<HeadLine> remarks;
  size_t skipped = 0;
  size_t first_skipped = 0;

  Pass(const Source& source, const TableLayout& layout, Reading& reading,
       const HistoryRequest& request, const Suspects& to_skip) {
    TableReader table(source, history_schema(), layout, reading,
                      std::numeric_limits<size_t>::max());
    const size_t dates = std::ranges::find(layout.headings, Content::dates, &Heading::content) -
                         layout.headings.begin();
    for (size_t i = 0; i < layout.headings.size(); ++i) {
      if (!table.is_accounted_for(i) && i != dates)
        labels.emplace_back(i, LabelScreen(!layout.headings[i].holds_numbers()));
    }
    while (table.next()) {
      const size_t line = table.line_number();
      const std::string_view date =
          dates < layout.headings.size() ? table.cells()[dates] : std::string_view();
      if (!table.text(time_spec).empty() && !clock.tick(table.text(time_spec), date, line))
        table.fail_row(fmt::format("time = {}: this is no time, so the row is no reading",
                                   shown(table.text(time_spec))));
      const std::string_view text = table.text(value_spec);
      const bool is_number = !text.empty() && text.back() >= '0' && text.back() <= '9';
      const bool missing = !is_number && (text.empty() || is_missing_value(text));
      if (missing && request.bad_readings != BadReadings::skip) {
        table.fail(
            fmt::format("the history has a gap: the stress is {}. To leave such rows out, give "
                        "--bad-readings skip",
                        text.empty() ? "empty" : shown(text)));
      }
      const double stress = missing ? 0 : request.scale * table.number(value_spec);
      const Sample sample{stress, table.as_written(), line};
      if (!std::isfinite(stress))
        table.fail_row(fmt::format("stress = {}: must be a finite number", shown(text)));
      if (missing || to_skip.holds(sample)) {
        if (skipped++ == 0) first_skipped = line;
        continue;
      }
      screen.add(sample);
      rainflow.add(stress);
      trace.add(stress);
      for (auto& [column, label] : labels) label.add(table.cells()[column], stress);
      if (screen.count() % 1024 == 0)
        std::erase_if(labels, [](const auto& entry) { return !entry.second.may_matter(); });
    }
    if (screen.count() == 0) table.fail("the history is empty");
    remarks = table.remarks();
    table.finish(dates < layout.headings.size() && table.has(time_spec)
                     ? std::map<size_t, std::string>{{dates, ""}}
                     : std::map<size_t, std::string>());
  }
};

/// A column that is not read may still say that the rows are not one signal.
void check_labels(const Source& source, const TableLayout& layout, const Pass& pass,
                  const FileChoices& choices) {
  for (const auto& [column, screen] : pass.labels) {
    const bool are_several = screen.interleaves() || screen.joins_levels();
    const std::optional<std::string> rare = screen.label_of_extremes();
    if (!are_several && !rare) continue;
    source.fail(
        layout.header_line,
        fmt::format("the column {} {}. Choose rows with {}, or count them as one record with {}",
                    layout.name_of(column),
                    are_several ? "divides the rows into several signals"
                                : "sets the largest readings apart",
                    choices.flag("file-rows", std::to_string(column + 1) +
                                                  (are_several ? "=" + screen.first_label()
                                                               : "!=" + rare.value_or(""))),
                    choices.flag("file-rows", "all")));
  }
}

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
        fmt::format("The readings are {:.4g} s apart, so the history holds no faster cycles, such "
                    "as traffic's.",
                    step));
  if (step > 0 && step < 0.1) return;
  const auto check = [&](size_t line, const std::string& text, std::string_view statistics) {
    const auto is_statistic = [&](const std::string& word) {
      return word.starts_with("averag") || is_among(word, statistics);
    };
    if (std::ranges::none_of(Remark(text).words, is_statistic) &&
        !holds_any(squashed(text), "runningmean rollingmean minutemean"))
      return;
    const std::string cause = shown(trimmed(text)) +
                              " says that the readings are averages or other statistics, which "
                              "hold no faster cycles, such as traffic's";
    if (!reading.choices.all_rows)
      source.fail(line, cause + ". Give the raw record; or, to count the slow cycles alone, " +
                            reading.choices.flag("file-rows", "all"));
    add_new(reading.warnings, {source.at_line(line, cause)});
  };
  for (const HeadLine& line : pass.remarks) check(line.number, line.text, "avg means");
  // "Max" has other senses in a heading, so there it counts only for slow readings.
  const size_t column = layout.column_of(value_spec);
  for (const HeadLine& line : layout.head) {
    if (layout.header_line > 0 && line.number >= layout.header_line && column < line.cells.size())
      check(line.number, line.cells[column],
            step >= 1.5 || line.number > layout.header_line ? "avg mean max min std rms median"
                                                            : "avg");
  }
}

std::string described(const Suspects& suspects) {
  const Sample& first = suspects.samples.front();
  return fmt::format("{:.10g} {}", first.written,
                     is_missing_value_code(first.written)
                         ? "looks like a logger's code for a missing value"
                         : "is a lone spike, far outside the rest of the record");
}

}  // namespace

Loading read_history(const Source& source, Reading& reading, const HistoryRequest& request) {
  TableLayout layout =
      find_layout(source, history_schema(), reading, {"stress", request.column, "history-column"});
  place_time(layout);
  const bool named = layout.column_of(value_spec) >= 0;
  if (!named) place_only_channel(source, layout);

  const Reading untouched = reading;
  Pass pass(source, layout, reading, request, {});
  const Suspects suspects = pass.screen.suspects(reading.units.mpa());
  if (!suspects.samples.empty() && request.bad_readings == BadReadings::refuse) {
    source.fail(suspects.samples.front().place,
                described(suspects) +
                    ". To leave such readings out or to count them, give --bad-readings skip or "
                    "--bad-readings keep");
  }
  if ((!suspects.samples.empty() || suspects.small_spike) &&
      request.bad_readings == BadReadings::skip) {
    reading = untouched;
    pass = Pass(source, layout, reading, request, suspects);
  }
  const auto note = [&](size_t line, const std::string& what) {
    reading.read.notes.push_back(source.at_line(line, what + "."));
  };
  const bool keeps_suspects =
      !suspects.samples.empty() && request.bad_readings == BadReadings::keep;
  if (keeps_suspects)
    note(suspects.samples.front().place, described(suspects) + ", and is counted");
  if (suspects.small_spike && request.bad_readings == BadReadings::refuse)
    note(suspects.small_spike->place,
         fmt::format("the lone spike of {:.10g} is counted; --bad-readings skip leaves it out",
                     suspects.small_spike->written));
  if (pass.skipped > 0)
    note(pass.first_skipped,
         fmt::format("bad readings are left out from this one on, {} in all", pass.skipped));
  check_labels(source, layout, pass, reading.choices);
  check_sampling(source, layout, pass, reading);
  pass.clock.warn_of_faults(source, reading.warnings);

  const Sample high = pass.screen.highest();
  const Sample low = pass.screen.lowest();
  const Sample extreme = high.stress > -low.stress ? high : low;
  const bool about_zero = high.stress > 0 && low.stress < 0;
  if (!keeps_suspects || std::abs(extreme.stress) > 5000 * reading.units.mpa())
    check_stress(source, extreme.place, about_zero ? "the largest range" : "the stress",
                 about_zero ? high.stress - low.stress : extreme.stress, reading);
  Loading loading{pass.rainflow.finish(request.residue), high.stress, pass.screen.count(),
                  pass.trace.readings()};
  if (loading.levels.empty())
    source.fail(reading.read.last_line, "the history has no cycles: its stress never changes");
  const size_t column = layout.column_of(value_spec);
  const Heading& heading = layout.headings[column];
  if (loading.points > 3 && !pass.screen.turns() && !reading.choices.all_rows)
    source.fail(
        fmt::format("column {} only rises or only falls, as a time would. Give the stress's column "
                    "as --history-column, or count that one swing with {}",
                    column + 1, reading.choices.flag("file-rows", "all")));
  if (!named && reading.read.unit_assumed() && source.array_start == 0 && !heading.text.empty() &&
      !holds_any(squashed(heading.text), "stress"))
    source.fail(
        layout.header_line,
        fmt::format(
            "its one channel, {}, has no unit. Give it with {}, or another such as microstrain",
            shown(heading.text),
            reading.choices.flag("file-unit", reading.units.label(Dimension::stress))));
  reading.read.largest_range = life::largest_range(loading.levels);
  return loading;
}

}  // namespace weldcrack::apps
