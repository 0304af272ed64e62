#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "apps/input/data_files.hpp"

namespace weldcrack::apps {
namespace {

// As squashed, so "run-out", "Run out" and "RUNOUT" are one word.
constexpr std::string_view runout_words =
    "runout runouts ranout unbroken unfailed nofailure notfailed didnotfail nocrack survived "
    "censored suspended stopped discontinued intact durchläufer";
constexpr std::string_view failure_words = "failure failed fail broken fracture fractured cracked";

bool says_runout(std::string_view text) {
  return is_among(squashed(text), runout_words) || is_among(squashed(text), "ro dnf nf");
}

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

struct TestRow : FatigueTest {
  size_t line;
  std::vector<std::string> cells;  ///< One for each of the headings, then the row's comment.
};

enum class Mark { none, runout, failure, unclear };

Mark mark_of(const std::string& cell, const std::string& heading) {
  const std::string word = squashed(cell);
  if (says_runout(cell)) return Mark::runout;
  if (is_among(word, failure_words)) return Mark::failure;
  if (holds_any(word, runout_words)) return Mark::unclear;  // "retest of a run-out"
  const std::string name = squashed(heading).substr(squashed(heading).starts_with("is") ? 2 : 0);
  const bool is_yes =
      is_among(word, "yes y true x ✓ ja") || plain_number(cell) == 1.0 || cell == "*";
  const bool is_boolean = is_yes || is_among(word, "no n false nein") || plain_number(cell) == 0.0;
  if (is_boolean && (says_runout(name) || is_among(name, failure_words)))
    return is_yes == says_runout(name) ? Mark::runout : Mark::failure;
  // Under a heading on the outcome, any other word must tell of a failure, or of its place.
  const bool is_outcome =
      holds_any(name, runout_words) || holds_any(name, "status result outcome fail");
  if (!is_outcome || is_among(cell, " -") || (plain_number(cell) && !is_boolean)) return Mark::none;
  const bool is_mode = name.starts_with("failure") && word.size() > 2 && !word.starts_with("no");
  const bool is_failure = holds_any(word, "fail fractur crack ruptur bruch toe root weld throat");
  return is_mode || is_failure || cell == "F" ? Mark::failure : Mark::unclear;
}

/// Whether the longest life has a short mark that sets the long lives of each series apart. A few
/// failures may come later still.
bool sets_longest_apart(const std::vector<TestRow>& rows, size_t column, const std::string& mark) {
  std::set<std::string> values;
  std::map<std::string, std::set<double>> marked_lives;
  for (const TestRow& row : rows) {
    if (*values.insert(row.cells[column]).first == mark)
      marked_lives[row.series].insert(row.cycles);
  }
  std::vector<bool> outlive;
  for (const TestRow& row : rows) {
    if (row.cells[column] != mark && marked_lives.contains(row.series))
      outlive.push_back(row.cycles > *marked_lives[row.series].begin());
  }
  const bool is_mark = plain_number(mark) ? values.size() == 2 && is_among(mark, "0 1 0.0 1.0")
                                          : mark.size() <= 5 && values.size() <= 4;
  return is_mark && outlive.size() >= 3 &&
         8 * std::ranges::count(outlive, true) <= std::ssize(outlive);
}

/// Marks the run-outs by a word in any spare column, or by a boolean whose heading gives its sense.
class RunoutMarker {
 public:
  RunoutMarker(const Source& source, const TableLayout& layout, std::vector<TestRow>& rows)
      : source_(source), layout_(layout), rows_(rows) {}

  /// A `rule` is `none`, or COLUMN=VALUE items between semicolons. Without one, whatever else may
  /// mark run-outs is refused.
  void mark(const std::string& rule) {
    for (TestRow& row : rows_) read_marks(row, rule.empty());
    for (const std::string& item : split(rule, ';')) {
      if (!is_among(squashed(item), " none")) apply(item);
    }
    if (!rule.empty()) return;
    if (unclear_.first != nullptr) refuse_cell(*unclear_.first, unclear_.second);
    if (!columns_read.empty() || std::ranges::any_of(rows_, &TestRow::runout)) return;
    const TestRow& longest = *std::ranges::max_element(rows_, {}, &TestRow::cycles);
    for (size_t i = 0; i < layout_.headings.size(); ++i) {
      if (layout_.headings[i].is_spare() && sets_longest_apart(rows_, i, longest.cells[i]))
        refuse_cell(longest, i);
    }
    std::set<double> lives;
    std::set<std::string> round;
    for (const TestRow& row : rows_) {
      if (!lives.insert(row.cycles).second && std::fmod(row.cycles, 5e5) == 0)
        round.insert(fmt::format("cycles={:.0f}", row.cycles));
    }
    if (!round.empty())
      refuse(longest.line, "several tests end at one round number",
             fmt::to_string(fmt::join(round, "; ")));
    for (const HeadLine& remark : layout_.remarks) {
      if (holds_any(squashed(remark.text), "runout"))
        refuse(remark.number, "a remark says " + shown(remark.text), "COLUMN=VALUE");
    }
  }

  std::map<size_t, std::string> columns_read;

 private:
  void read_marks(TestRow& row, bool must_agree) {
    std::map<Mark, size_t> marks;
    for (size_t i = 0; i < row.cells.size(); ++i) {
      const Heading heading = i < layout_.headings.size() ? layout_.headings[i] : Heading();
      const Mark mark = heading.is_spare() ? mark_of(row.cells[i], heading.text) : Mark::none;
      marks.try_emplace(mark, i);
      if (mark == Mark::runout || mark == Mark::failure) columns_read[i] = "run-outs";
    }
    row.runout = row.runout || marks.contains(Mark::runout);
    if (row.runout && marks.contains(Mark::failure) && must_agree)
      source_.fail(row.line, "the test is marked as a run-out, and as a failure by {}; keep one",
                   shown(row.cells[marks[Mark::failure]]));
    // The longest life is the likeliest to show the mark of a run-out.
    if (!row.runout && marks.contains(Mark::unclear) && !marks.contains(Mark::failure) &&
        (unclear_.first == nullptr || row.cycles > unclear_.first->cycles))
      unclear_ = {&row, marks[Mark::unclear]};
  }

  void apply(const std::string& item) {
    const std::vector<std::string> sides = split(item, '=');
    if (sides.size() != 2) reject("runout", shown(item), "write COLUMN=VALUE, or none");
    const size_t column = sides[0] == "cycles" ? npos : layout_.find(source_, "runout", sides[0]);
    bool is_found = false;
    for (TestRow& row : rows_) {
      if (is_same_value(column == npos ? exact_text(row.cycles) : row.cells[column], sides[1]))
        is_found = row.runout = true;
    }
    if (!is_found) reject("runout", shown(item), "no test has that value");
    columns_read[column] = "run-outs";
  }

  [[noreturn]] void refuse(size_t line, const std::string& cause, const std::string& rule) const {
    source_.fail(line, "{}, which may mark run-outs. Give --runout '{}' or --runout none", cause,
                 rule);
  }
  [[noreturn]] void refuse_cell(const TestRow& row, size_t column) const {
    refuse(row.line, fmt::format("column {} holds {}", column + 1, shown(row.cells[column])),
           column == layout_.headings.size() ? "cycles=" + exact_text(row.cycles)
                                             : fmt::format("{}={}", column + 1, row.cells[column]));
  }

  const Source& source_;
  const TableLayout& layout_;
  std::vector<TestRow>& rows_;
  std::pair<const TestRow*, size_t> unclear_{};
};

}  // namespace

std::vector<FatigueTest> read_tests(const Source& source, Reading& reading,
                                    const TestsRequest& request) {
  enum : int { range, amplitude, life, reversals, series };
  const Schema schema{range_column(""),
                      amplitude_column(),
                      {"cycles", Dimension::cycles, "N life cycles-to-failure", true,
                       "Nf number-of-cycles fatigue-life endurance"},
                      half_cycles_column(life),
                      {"series", {}, "joint detail group"}};
  TableReader table(source, schema,
                    find_layout(source, schema, reading, {"series", request.series, "series"}),
                    reading);
  const TableLayout& layout = table.layout();
  const int size = layout.first_of({range, amplitude});
  const int length = layout.first_of({life, reversals});
  std::vector<TestRow> rows;
  while (table.next()) {
    if (request.adopt_units && rows.empty()) {
      const std::string unit = table.quantity(size).value_or(Quantity{}).unit;
      reading.units = Units(same_unit(unit, "ksi") || same_unit(unit, "psi"));
    }
    if (table.has(series) && table.text(series).empty()) table.fail_row("the test has no series");
    std::string_view cycles = table.text(length);
    const bool is_bound = take_bound(cycles);
    const FatigueTest test{table.has(series) ? std::string(table.text(series)) : "all",
                           table.positive(size) * (size == amplitude ? 2 : 1),
                           table.positive(length, cycles) / (length == reversals ? 2 : 1),
                           is_bound};
    rows.push_back({test, table.line_number(), table.cells()});
    rows.back().cells.push_back(table.comment());
  }
  if (rows.empty()) table.fail("the file holds no tests");
  RunoutMarker marker(source, layout, rows);
  marker.mark(request.runout);
  table.finish(marker.columns_read);
  const TestRow& largest = *std::ranges::max_element(rows, {}, &TestRow::range);
  // One series may have been typed with its columns the other way round.
  const std::string others = fmt::format("{}!={}", layout.column_of(series) + 1, largest.series);
  if (table.has(series) && largest.range > 5000 * reading.units.mpa())
    source.fail(largest.line, "no metal carries a range of {:.5g}. Give {} or {}", largest.range,
                reading.choices.flag("file-rows", others),
                reading.choices.flag("file-unit", "UNIT"));
  check_stress(source, largest.line, "the range", largest.range, reading);
  reading.read.largest_range = largest.range;
  return {rows.begin(), rows.end()};
}

}  // namespace weldcrack::apps
