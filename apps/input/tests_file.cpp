#include <fmt/format.h>

#include <algorithm>

#include "apps/input/data_files.hpp"
#include "apps/input/names.hpp"
#include "apps/input/runouts.hpp"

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

/// A series with a range that no metal carries need not keep the others from being fitted.
void leave_out_impossible_series(const Source& source, std::vector<FatigueTest>& tests,
                                 std::vector<MarkedRow>& rows, Reading& reading) {
  std::map<std::string, std::string> causes;
  for (size_t i = 0; i < tests.size(); ++i) {
    const auto doubt = doubt_of_stress(tests[i].range, reading.units);
    if (!doubt || !doubt->is_impossible) continue;
    causes.try_emplace(
        tests[i].series,
        source.at_line(rows[i].line,
                       fmt::format("series {} is left out, since its range is {:.5g}: {}",
                                   shown(tests[i].series), tests[i].range, doubt->reason)));
  }
  const auto is_out = [&](const FatigueTest& test) { return causes.contains(test.series); };
  if (std::ranges::all_of(tests, is_out)) return;
  for (const auto& entry : causes) reading.warnings.push_back(entry.second);
  for (size_t i = 0; i < tests.size(); ++i) rows[i].line = is_out(tests[i]) ? 0 : rows[i].line;
  std::erase_if(rows, [](const MarkedRow& row) { return row.line == 0; });
  std::erase_if(tests, is_out);
}

}  // namespace

std::vector<FatigueTest> read_tests(const Source& source, Reading& reading,
                                    const TestsRequest& request) {
  enum : int { range, life, series };
  const Schema schema{range_column(),
                      {"cycles", Dimension::cycles, "N life cycles-to-failure", true,
                       "Nf number-of-cycles fatigue-life endurance"},
                      {"series", {}, "joint detail group"}};
  TableLayout layout = find_layout(source, schema, reading, {"series", request.series, "series"});
  for (Heading& heading : layout.headings) {
    if (heading.spec == range && !heading.is_chosen &&
        is_among(squashed(heading.name), "bin bins class"))
      heading.spec = -1;
  }
  TableReader table(source, schema, layout, reading);
  std::vector<FatigueTest> tests;
  std::vector<MarkedRow> rows;
  while (table.next()) {
    if (request.adopt_units && tests.empty()) {
      const std::string unit = table.quantity(range).value_or(Quantity{0, ""}).unit;
      reading.units = Units(same_unit(unit, "ksi") || same_unit(unit, "psi"));
    }
    if (table.has(series) && table.text(series).empty())
      table.fail_row(layout.headings[layout.column_of(series)].name +
                     " is empty; every test needs its series");
    std::string_view cycles = table.text(life);
    rows.push_back({table.line_number(), take_bound(cycles), table.cells()});
    rows.back().cells.push_back(table.comment());
    tests.push_back({table.has(series) ? std::string(table.text(series)) : "all",
                     table.positive(range), table.positive(life, cycles), false});
  }
  if (tests.empty()) table.fail("the file holds no tests");
  leave_out_impossible_series(source, tests, rows, reading);
  const auto largest = std::ranges::max_element(tests, {}, &FatigueTest::range);
  check_stress(source, rows[largest - tests.begin()].line, "the range", largest->range, reading);
  warn_of_amplitudes(source, layout, reading);
  table.finish(mark_runouts(source, layout, rows, request.runout, tests, reading));
  reading.read.largest_range = largest->range;
  return tests;
}

}  // namespace weldcrack::apps
