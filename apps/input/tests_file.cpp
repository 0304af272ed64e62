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

}  // namespace

std::vector<FatigueTest> read_tests(const Source& source, Reading& reading,
                                    const TestsRequest& request) {
  enum : int { range, life, series };
  const Schema schema{range_column(),
                      {"cycles", Dimension::cycles, "N life cycles-to-failure", true,
                       "Nf number-of-cycles fatigue-life endurance"},
                      {"series", {}, "joint detail group"}};
  TableLayout layout = find_layout(source, schema, reading.decimal == "comma");
  for (Heading& heading : layout.headings) {
    const bool only_groups =
        heading.spec == range && is_among(squashed(heading.name), "bin bins class");
    if (only_groups || (heading.spec == series && !request.series.empty())) heading.spec = -1;
  }
  if (!request.series.empty()) place_asked_column(source, "series", request.series, series, layout);
  TableReader table(source, schema, layout, reading);
  std::vector<FatigueTest> tests;
  std::vector<MarkedRow> rows;
  while (table.next()) {
    if (request.adopt_units && tests.empty()) {
      const std::string unit = table.quantity(range).value_or(Quantity{0, ""}).unit;
      reading.units = Units(same_unit(unit, "ksi") || same_unit(unit, "psi"));
    }
    if (table.has(series) && table.text(series).empty())
      table.fail(layout.headings[layout.column_of(series)].name +
                 " is empty; every test needs its series");
    std::string_view cycles = table.text(life);
    rows.push_back({table.line_number(), take_bound(cycles), table.cells()});
    rows.back().cells.push_back(table.comment());
    tests.push_back({table.has(series) ? std::string(table.text(series)) : "all",
                     table.positive(range), table.positive(life, cycles), false});
  }
  if (tests.empty()) table.fail("the file holds no tests");
  const auto largest = std::ranges::max_element(tests, {}, &FatigueTest::range);
  check_stress(source, rows[largest - tests.begin()].line, "the range", largest->range, reading);
  warn_of_amplitudes(source, layout, reading);
  table.finish();
  reading.read.largest_range = largest->range;
  mark_runouts(source, layout, rows, request.runout, tests, reading);
  return tests;
}

}  // namespace weldcrack::apps
