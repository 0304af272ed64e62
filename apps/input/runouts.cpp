#include "apps/input/runouts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

// As squashed, so "run-out", "Run out" and "RUNOUT" are one word.
constexpr std::string_view runout_words =
    "runout runouts ranout unbroken unfailed nofailure notfailed didnotfail nocrack survived "
    "censored "
    "suspended stopped discontinued intact durchläufer";
constexpr std::string_view failure_words = "failure failed fail broken fracture fractured cracked";

enum class Mark { none, runout, failure, unclear };

Mark mark_of(const std::string& cell, const std::string& heading) {
  const std::string word = squashed(cell);
  if (says_runout(cell)) return Mark::runout;
  if (is_among(word, failure_words)) return Mark::failure;
  if (holds_any(word, runout_words)) return Mark::unclear;  // "retest of a run-out"
  const std::string name = squashed(heading).substr(squashed(heading).starts_with("is") ? 2 : 0);
  const bool is_yes =
      is_among(word, "yes y true x ✓ ja") || plain_number(cell) == 1.0 || cell == "*";
  const bool is_no = is_among(word, "no n false nein") || plain_number(cell) == 0.0;
  if ((is_yes || is_no) && (says_runout(name) || is_among(name, failure_words)))
    return is_yes == says_runout(name) ? Mark::runout : Mark::failure;
  // Under a heading on the outcome, any other word must tell of a failure, or of its place.
  const bool is_outcome =
      holds_any(name, runout_words) || holds_any(name, "status result outcome fail");
  if (!is_outcome || cell.empty() || cell == "-" || (plain_number(cell) && !is_yes && !is_no))
    return Mark::none;
  return holds_any(word, "fail fractur crack ruptur bruch toe root weld throat") || cell == "F"
             ? Mark::failure
             : Mark::unclear;
}

/// A row whose short mark sets the longest lives apart. A few failures may come later still.
const MarkedRow* sets_longest_apart(const std::vector<MarkedRow>& rows, size_t column) {
  const MarkedRow& longest =
      *std::ranges::max_element(rows, {}, [](const MarkedRow& row) { return row.test.cycles; });
  const std::string& mark = longest.cells[column];
  std::set<std::string> values;
  std::map<std::string, double> shortest_marked;
  for (const MarkedRow& row : rows) {
    values.insert(row.cells[column]);
    if (row.cells[column] != mark) continue;
    double& least = shortest_marked.try_emplace(row.test.series, HUGE_VAL).first->second;
    least = std::min(least, row.test.cycles);
  }
  size_t compared = 0;
  size_t outliving = 0;
  for (const MarkedRow& row : rows) {
    if (row.cells[column] == mark || !shortest_marked.contains(row.test.series)) continue;
    ++compared;
    outliving += row.test.cycles > shortest_marked[row.test.series] ? 1 : 0;
  }
  const bool is_mark = plain_number(mark) ? values.size() == 2 && (plain_number(mark) == 0.0 ||
                                                                   plain_number(mark) == 1.0)
                                          : mark.size() <= 5 && values.size() <= 4;
  return is_mark && compared >= 3 && 8 * outliving <= compared ? &longest : nullptr;
}

[[noreturn]] void refuse(const Source& source, size_t line, const std::string& cause,
                         const std::string& rule) {
  source.fail(
      line,
      fmt::format(
          "{}, which may mark run-outs. Say which tests are with --runout '{}' or --runout none",
          cause, rule));
}

/// In a file without marks, tests that stop at one round number were probably stopped there.
void refuse_round_lives(const Source& source, const TableLayout& layout,
                        const std::vector<MarkedRow>& rows) {
  std::map<double, size_t> counts;
  std::set<std::string> rules;
  size_t line = 0;
  for (const MarkedRow& row : rows) {
    if (std::fmod(row.test.cycles, 5e5) != 0 || ++counts[row.test.cycles] != 2) continue;
    rules.insert(fmt::format("cycles={:.0f}", row.test.cycles));
    line = row.line;
  }
  if (line > 0)
    refuse(source, line, "several tests end at one round number",
           fmt::format("{}", fmt::join(rules, "; ")));
  for (const HeadLine& remark : layout.remarks(source)) {
    if (holds_any(squashed(remark.text), "runout"))
      refuse(source, remark.number, "a remark says " + shown(remark.text), "COLUMN=VALUE");
  }
}

void apply_rule(const Source& source, const TableLayout& layout, const std::string& item,
                std::vector<MarkedRow>& rows, std::map<size_t, std::string>& marking) {
  const size_t equals = item.find('=');
  if (equals == npos)
    throw InputError("runout", "runout = " + shown(item) + ": write COLUMN=VALUE, or none");
  const std::string name = split(item, '=')[0];
  const std::string_view value = trimmed(std::string_view(item).substr(equals + 1));
  const bool is_life = name == "cycles";
  const size_t column = is_life ? npos : layout.find(source, "runout", name);
  bool is_found = false;
  for (MarkedRow& row : rows) {
    if (is_same_value(is_life ? exact_text(row.test.cycles) : row.cells[column], value))
      is_found = row.test.runout = true;
  }
  if (!is_found) throw InputError("runout", "runout = " + shown(item) + ": no test has that value");
  if (!is_life && layout.headings[column].spec < 0) marking[column] = "run-outs";
}

}  // namespace

bool says_runout(std::string_view text) {
  return is_among(squashed(text), runout_words) || is_among(squashed(text), "ro dnf nf");
}

std::map<size_t, std::string> mark_runouts(const Source& source, const TableLayout& layout,
                                           const std::string& rule, std::vector<MarkedRow>& rows) {
  std::vector<Heading> headings = layout.headings;
  headings.emplace_back();  // For the comments.
  const auto refuse_cell = [&](const MarkedRow& row, size_t column) {
    refuse(source, row.line,
           fmt::format("column {} holds {}", column + 1, shown(row.cells[column])),
           column + 1 == headings.size() ? "cycles=" + exact_text(row.test.cycles)
                                         : fmt::format("{}={}", column + 1, row.cells[column]));
  };
  const auto is_spare = [&](size_t i) { return headings[i].spec < 0 && !headings[i].is_chosen; };
  std::map<size_t, std::string> marking;
  std::pair<const MarkedRow*, size_t> unclear{};
  for (MarkedRow& row : rows) {
    std::map<Mark, size_t> marks;
    for (size_t i = 0; i < headings.size(); ++i) {
      const Mark mark = is_spare(i) ? mark_of(row.cells[i], headings[i].text) : Mark::none;
      marks.try_emplace(mark, i);
      if (mark == Mark::runout) marking[i] = "run-outs";
      if (mark == Mark::failure) marking.try_emplace(i);
    }
    row.test.runout = row.test.runout || marks.contains(Mark::runout);
    if (row.test.runout && marks.contains(Mark::failure) && rule.empty())
      source.fail(row.line, "the test is marked as a run-out, and as a failure by " +
                                shown(row.cells[marks[Mark::failure]]) + "; keep one");
    // The longest life is the likeliest to show the mark of a run-out.
    if (!row.test.runout && marks.contains(Mark::unclear) && !marks.contains(Mark::failure) &&
        (unclear.first == nullptr || row.test.cycles > unclear.first->test.cycles))
      unclear = {&row, marks[Mark::unclear]};
  }
  if (!rule.empty()) {
    for (const std::string& item : split(rule, ';')) {
      if (squashed(item) != "none") apply_rule(source, layout, item, rows, marking);
    }
    return marking;
  }
  if (unclear.first != nullptr) refuse_cell(*unclear.first, unclear.second);
  if (std::ranges::any_of(rows, [](const MarkedRow& row) { return row.test.runout; }))
    return marking;
  for (size_t i = 0; i + 1 < headings.size(); ++i) {
    if (const MarkedRow* row = is_spare(i) ? sets_longest_apart(rows, i) : nullptr)
      refuse_cell(*row, i);
  }
  if (marking.empty()) refuse_round_lives(source, layout, rows);
  return marking;
}

}  // namespace weldcrack::apps
