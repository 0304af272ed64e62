#include <fmt/format.h>

#include <algorithm>

#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "apps/input/runouts.hpp"
#include "core/mapped.hpp"

namespace weldcrack::apps {
namespace {

/// Takes from a test's cycles the marks that make them a lower bound: >2e6, 2e6+, 2e6 (run-out).
bool take_bound(std::string_view& cycles) {
  const size_t size = cycles.size();
  for (const std::string_view mark : {">=", ">", "≥"}) {
    if (cycles.starts_with(mark)) cycles = trimmed(cycles.substr(mark.size()));
  }
  const size_t end = cycles.find_last_of("0123456789") + 1;
  const std::string_view after = trimmed(cycles.substr(end));
  if (end > 0 && (is_among(after, "+ → ->") || says_runout(after))) cycles = cycles.substr(0, end);
  return cycles.size() < size;
}

}  // namespace

std::vector<FatigueTest> read_tests(const Source& source, Reading& reading,
                                    const TestsRequest& request) {
  enum : int { range, amplitude, life, reversals, series };
  Schema schema = range_columns("");
  schema.insert(schema.end(), {{"cycles", Dimension::cycles, "N life cycles-to-failure", true,
                                "Nf number-of-cycles fatigue-life endurance"},
                               {"half-cycles", Dimension::cycles, "reversals 2Nf", false, "", life,
                                "halfcycle reversal"},
                               {"series", {}, "joint detail group"}});
  const TableLayout layout =
      find_layout(source, schema, reading, {"series", request.series, "series"});
  TableReader table(source, schema, layout, reading);
  const int size = std::max<int>(range, layout.first_of({range, amplitude}));
  const int length = std::max<int>(life, layout.first_of({life, reversals}));
  std::vector<MarkedRow> rows;
  while (table.next()) {
    if (request.adopt_units && rows.empty()) {
      const std::string unit = table.quantity(size).value_or(Quantity{0, ""}).unit;
      reading.units = Units(same_unit(unit, "ksi") || same_unit(unit, "psi"));
    }
    if (table.has(series) && table.text(series).empty())
      table.fail_row(layout.headings[layout.column_of(series)].name +
                     " is empty; every test needs its series");
    std::string_view cycles = table.text(length);
    const bool is_bound = take_bound(cycles);
    rows.push_back({{table.has(series) ? std::string(table.text(series)) : "all",
                     table.positive(size) * (size == amplitude ? 2 : 1),
                     table.positive(length, cycles) / (length == reversals ? 2 : 1), is_bound},
                    table.line_number(),
                    table.cells()});
    rows.back().cells.push_back(table.comment());
  }
  if (rows.empty()) table.fail("the file holds no tests");
  table.finish(mark_runouts(source, layout, request.runout, rows));
  const auto range_of = [](const MarkedRow& row) { return row.test.range; };
  const MarkedRow& largest = *std::ranges::max_element(rows, {}, range_of);
  const auto is_apart = [&](const MarkedRow& row) {
    return !doubt_of_stress(range_of(row), reading.units) && row.test.series != largest.test.series;
  };
  const auto doubt = doubt_of_stress(largest.test.range, reading.units);
  if (doubt && doubt->is_impossible && std::ranges::any_of(rows, is_apart))
    source.fail(largest.line,
                fmt::format("the range is {:.5g}: {}. To fit the other series, give {}",
                            largest.test.range, doubt->reason,
                            reading.choices.flag("file-rows",
                                                 fmt::format("{}!={}", layout.column_of(series) + 1,
                                                             largest.test.series))));
  check_stress(source, largest.line, "the range", largest.test.range, reading);
  reading.read.largest_range = largest.test.range;
  return mapped(rows, [](const MarkedRow& row) { return row.test; });
}

}  // namespace weldcrack::apps
