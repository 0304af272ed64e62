#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "apps/input/table_rows.hpp"
#include "apps/input/timestamps.hpp"
#include "sif/life/growth_rate.hpp"
#include "sif/life/record_screen.hpp"

namespace weldcrack::apps {
namespace {

enum : int { value_spec, time_spec };

Schema history_schema(const std::string& column) {
  Schema schema{{"stress", Dimension::stress, "sigma σ", true, "strain microstrain ε"},
                {"time", Dimension::time, "t seconds timestamp datetime X_Value elapsed-time"}};
  // The name that is asked for helps to find the header.
  if (!plain_number(split_heading(column).name))
    schema[value_spec].last_resorts += " " + squashed(split_heading(column).name);
  return schema;
}

/// The time is the column of that name; or else one of timestamps, one in a unit of time, or a
/// first one that only rises.
void place_time(TableLayout& layout) {
  std::vector<Heading>& headings = layout.headings;
  const std::vector<bool (*)(const Heading&)> signs{
      [](const Heading& h) { return h.content == Content::times; },
      [](const Heading& h) { return dimension_of(h.unit) == Dimension::time; }};
  for (const auto sign : signs) {
    for (Heading& heading : headings) {
      if (layout.column_of(time_spec) < 0 && heading.spec < 0 && sign(heading))
        heading.spec = time_spec;
    }
  }
  Heading& first = headings[0];
  if (layout.column_of(time_spec) < 0 && headings.size() > 1 && first.spec < 0 &&
      first.content == Content::rising_numbers && first.unit.empty())
    first.spec = time_spec;
}

/// Without a name to go by, the stress is the only channel, or the only one in a unit of stress or
/// strain.
void place_only_channel(const Source& source, TableLayout& layout) {
  std::vector<Heading*> channels;
  for (Heading& heading : layout.headings) {
    const bool counts_rows = is_among(squashed(heading.name), "record index sample scan no");
    if (heading.spec < 0 && heading.holds_numbers() && !counts_rows &&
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
      fmt::format("{}; give history-column as the {} of one of the columns: {}{}",
                  bare ? "no header says which column is the stress" : "no column is named stress",
                  bare ? "number" : "name or number", layout.listed(),
                  bare && layout.delimiter == ','
                      ? ". If the commas are decimal marks, set decimal = comma"
                      : ""));
}

/// One reading of the whole file.
struct Pass {
  life::Rainflow rainflow;
  life::RecordScreen screen;
  Clock clock;
  size_t first_gap = 0;
  size_t skipped = 0;
  size_t first_skipped = 0;

  Pass(const Source& source, const TableLayout& layout, Reading& reading,
       const HistoryRequest& request, const life::Suspects& to_skip) {
    TableReader table(source, history_schema(request.column), layout, reading,
                      std::numeric_limits<size_t>::max());
    const auto dates = std::ranges::find(layout.headings, Content::dates, &Heading::content);
    while (table.next()) {
      const size_t line = table.line_number();
      if (table.follows_gap() && first_gap == 0) first_gap = line;
      const std::string_view date = dates == layout.headings.end()
                                        ? std::string_view()
                                        : table.cells()[dates - layout.headings.begin()];
      if (!table.text(time_spec).empty() && !clock.tick(table.text(time_spec), date, line))
        table.fail(fmt::format("time = {}: this is no time, so the row is no reading; remove it",
                               shown(table.text(time_spec))));
      const std::string_view text = table.text(value_spec);
      const bool is_number = !text.empty() && text.back() >= '0' && text.back() <= '9';
      const bool missing = !is_number && (text.empty() || is_missing_value(text));
      if (missing && request.bad_readings != BadReadings::skip) {
        table.fail(fmt::format(
            "the history has a gap: the stress is {}; bad-readings = skip leaves such rows out",
            text.empty() ? "empty" : shown(text)));
      }
      const double stress = missing ? 0 : request.scale * table.number(value_spec);
      const life::Sample sample{stress, table.as_written(), line};
      if (!std::isfinite(stress))
        table.fail(fmt::format("stress = {}: must be a finite number", shown(text)));
      if (missing || to_skip.holds(sample)) {
        if (skipped++ == 0) first_skipped = line;
        continue;
      }
      screen.add(sample);
      rainflow.add(stress);
    }
    if (screen.count() == 0) table.fail("the history is empty");
    table.finish();
  }
};

std::string described(const life::Suspects& suspects) {
  const life::Sample& first = suspects.samples.front();
  return fmt::format("{:.10g} {}", first.written,
                     life::is_missing_value_code(first.written)
                         ? "looks like a logger's code for a missing value"
                         : "is a lone spike, far outside the rest of the record");
}

}  // namespace

Loading read_history(const Source& source, Reading& reading, const HistoryRequest& request) {
  TableLayout layout =
      find_layout(source, history_schema(request.column), reading.decimal == "comma");
  const bool bare_column =
      layout.header_line == 0 && layout.headings.size() == 1 && !plain_number(request.column);
  if (bare_column) layout.headings[0].name = split_heading(request.column).name;
  if (!request.column.empty())
    place_asked_column(source, "history-column", request.column, value_spec, layout);
  place_time(layout);
  const bool named = layout.column_of(value_spec) >= 0;
  if (!named) place_only_channel(source, layout);

  const Reading untouched = reading;
  Pass pass(source, layout, reading, request, {});
  const life::Suspects suspects = pass.screen.suspects(reading.units.mpa());
  if (!suspects.samples.empty() && request.bad_readings == BadReadings::refuse) {
    source.fail(suspects.samples.front().place,
                described(suspects) +
                    "; set bad-readings = skip to leave such readings out, or bad-readings = keep "
                    "to count them");
  }
  if (!suspects.samples.empty() && request.bad_readings == BadReadings::skip) {
    reading = untouched;
    pass = Pass(source, layout, reading, request, suspects);
  }
  const auto warn = [&](size_t line, const std::string& what) {
    reading.warnings.push_back(source.at_line(line, what));
  };
  if (!suspects.samples.empty() && request.bad_readings == BadReadings::keep)
    warn(suspects.samples.front().place, described(suspects) + ", and is counted");
  if (pass.skipped > 0)
    warn(pass.first_skipped, fmt::format("{} bad reading{} left out, from this one on",
                                         pass.skipped, pass.skipped == 1 ? " is" : "s are"));

  const life::Sample high = pass.screen.highest();
  const life::Sample low = pass.screen.lowest();
  const life::Sample extreme = high.stress > -low.stress ? high : low;
  const bool about_zero = high.stress > 0 && low.stress < 0;
  check_stress(source, extreme.place, about_zero ? "the largest range" : "the stress",
               about_zero ? high.stress - low.stress : extreme.stress, reading);
  Loading loading{pass.rainflow.finish(request.residue), high.stress, pass.screen.count()};
  if (loading.levels.empty())
    source.fail(reading.read.last_line, "the history has no cycles: its stress never changes");
  if (loading.points > 3 && !pass.screen.turns()) {
    warn(reading.read.first_line,
         fmt::format("column {} only rises or only falls, as a time would; check history-column",
                     layout.column_of(value_spec) + 1));
  }
  const std::string& heading = layout.headings[layout.column_of(value_spec)].text;
  if (!named && !heading.empty() && reading.read.unit_assumed()) {
    warn(
        layout.header_line,
        fmt::format("its one channel is headed {} and has no unit, so it is read as a stress in {}",
                    shown(heading), reading.units.label(Dimension::stress)));
  }
  if (pass.first_gap > 0)
    warn(pass.first_gap,
         "an empty row comes before it; if that is a gap in the record, cycles are missing");
  for (const Clock::Fault& fault : pass.clock.faults()) warn(fault.line, fault.what);
  reading.read.largest_range = life::largest_range(loading.levels);
  return loading;
}

}  // namespace weldcrack::apps
