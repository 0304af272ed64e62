#include "apps/input/runouts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

// As squashed, so "run-out", "Run out" and "RUNOUT" are one word.
constexpr std::string_view runout_words =
    "runout ranout unbroken unfailed uncracked nofail nonfail notfail notbroke notbreak nobreak "
    "nocrack notcrack nofracture notfracture norupture didntfail withoutfail surviv censored "
    "suspen "
    "stopped halted discontinued interrupted intact durchläufer durchlaeufer";
constexpr std::string_view failure_words =
    "fail broke break fractur crack ruptur bruch toe root weld throat";
constexpr std::string_view outcome_words = "status result outcome state flag event";

enum class Mark { none, runout, failure, unclear };

/// What a column's heading says that its `yes` means.
enum class Sense { unknown, outcome, runout, failure, failure_site };

Sense sense_of(const Heading& heading) {
  const std::string name = squashed(heading.name);
  const std::string legend = squashed(heading.text);
  const bool runout =
      holds_any(legend, runout_words) || holds_any(name, "censor") || is_among(name, "ro isro");
  const bool failure = is_among(name,
                                "failure failures failed fail isfailure isfailed hasfailed broken "
                                "broke fracture fractured cracked");
  // "failure/run-out" names both, and "runout (0 = yes)" turns the sense round.
  if (holds_any(legend, "0yes 1no") ||
      (runout && holds_any(legend,
                           "failurerunout runoutfail failedrunout failrunout 0runout 1fail 0fail "
                           "1runout uncensored")))
    return Sense::outcome;
  if (runout || failure) return runout ? Sense::runout : Sense::failure;
  if (holds_any(name, "failure fracture") &&
      holds_any(name, "mode location site type place origin"))
    return Sense::failure_site;
  return holds_any(name, outcome_words) && !heading.name.empty() ? Sense::outcome : Sense::unknown;
}

std::optional<bool> boolean_of(std::string_view cell) {
  if (const auto number = plain_number(cell); number == 0.0 || number == 1.0) return number == 1.0;
  const std::string word = squashed(cell);
  if (is_among(word, "yes y true t x ✓ ✔ ja") || is_among(cell, "* + > → ->")) return true;
  if (is_among(word, "no n false f nein")) return false;
  return std::nullopt;
}

/// What the words of a cell say, whatever its column.
Mark mark_in_words(std::string_view cell) {
  const std::string text = squashed(cell);
  if (is_among(text, "norunout notrunout notarunout uncensored notcensored")) return Mark::failure;
  const std::string_view body =
      cell.substr(std::min(cell.find_first_not_of("#/!% ("), cell.size()));
  const std::string_view lead = body.substr(
      0, std::min({body.find_first_of(",;(#"), body.find(" at "), body.find(" after ")}));
  if (says_runout(lead) && !holds_any(squashed(body.substr(lead.size())), "failed broke"))
    return Mark::runout;
  // "retest of a run-out", "failed at the weld's run-out"
  if (holds_any(text, runout_words)) return Mark::unclear;
  return is_among(text, "failure failed fail broken broke fracture fractured") ? Mark::failure
                                                                               : Mark::none;
}

Mark mark_of(std::string_view cell, Sense sense) {
  const Mark in_words = mark_in_words(cell);
  if (in_words != Mark::none || sense == Sense::unknown) return in_words;
  if (sense == Sense::failure_site) return squashed(cell) == "none" ? Mark::runout : Mark::none;
  if (sense == Sense::outcome) {
    return cell.empty()                                              ? Mark::none
           : holds_any(squashed(cell), failure_words) || cell == "F" ? Mark::failure
                                                                     : Mark::unclear;
  }
  const std::string_view bare = trimmed(cell.substr(0, cell.find('#')));
  if (bare.empty() || bare == "-" || squashed(bare) == "na") return Mark::none;
  // Under "failure", F is not "false".
  if (const auto flag = boolean_of(bare);
      flag && !(sense == Sense::failure && squashed(bare) == "f"))
    return *flag == (sense == Sense::runout) ? Mark::runout : Mark::failure;
  if (sense == Sense::runout) return Mark::unclear;
  // A column of failures may name the place of each: toe, root.
  return squashed(bare) == "none"                    ? Mark::runout
         : bare.size() == 1 && squashed(bare) != "f" ? Mark::unclear
                                                     : Mark::failure;
}

/// The first row of those that a column of two kinds of cell sets apart, if they are the
/// longest-lived.
std::optional<size_t> sets_longest_apart(const std::vector<MarkedRow>& rows, size_t column,
                                         const std::vector<FatigueTest>& tests) {
  std::map<std::string, std::vector<size_t>> kinds;
  for (size_t i = 0; i < rows.size(); ++i) {
    const std::string& cell = rows[i].cells[column];
    const bool is_mark = boolean_of(cell) || (cell.size() <= 2 && !plain_number(cell));
    if (!tests[i].runout)
      kinds[is_mark                                    ? cell
            : holds_any(squashed(cell), failure_words) ? "failure"
                                                       : "words"]
          .push_back(i);
  }
  if (kinds.size() != 2) return std::nullopt;
  for (const auto& [kind, members] : kinds) {
    const auto& rest = (kind == kinds.begin()->first ? *kinds.rbegin() : *kinds.begin()).second;
    std::map<std::string, double> shortest;
    for (const size_t i : members) {
      double& least = shortest.try_emplace(tests[i].series, tests[i].cycles).first->second;
      least = std::min(least, tests[i].cycles);
    }
    // A failure may come a little after the others were stopped.
    size_t compared = 0;
    size_t outliving = 0;
    for (const size_t i : rest) {
      const auto least = shortest.find(tests[i].series);
      compared += least != shortest.end() ? 1 : 0;
      outliving += least != shortest.end() && tests[i].cycles > least->second ? 1 : 0;
    }
    if (compared >= 3 && 8 * outliving <= compared) return members[0];
  }
  return std::nullopt;
}

void warn_of_round_lives(const Source& source, const std::vector<FatigueTest>& tests,
                         Reading& reading) {
  std::map<double, size_t> counts;
  for (const FatigueTest& test : tests) counts[test.cycles] += test.runout ? 0 : 1;
  for (const auto& [cycles, count] : counts) {
    if (count < (std::fmod(cycles, 5e5) == 0 ? 2 : 3) || std::fmod(cycles, 1e5) != 0) continue;
    reading.warnings.push_back(
        fmt::format("{}: {} tests stop at exactly {:.0f} cycles and are fitted as failures; if "
                    "they are run-outs, mark them",
                    source.label(), count, cycles));
  }
}

}  // namespace

bool says_runout(std::string_view text) {
  std::string word = squashed(text);
  for (const std::string_view filler : {"test", "specimen", "was", "did", "right"}) {
    if (word.starts_with(filler)) word.erase(0, filler.size());
  }
  if (is_among(word, "ro dnf nf")) return true;
  // What may follow is an ending: nofail(ure), surviv(ed), suspen(sion).
  return any_word(runout_words, [&](std::string_view stem) {
    return word.starts_with(stem) && word.size() <= stem.size() + 4;
  });
}

std::map<size_t, std::string> mark_runouts(const Source& source, const TableLayout& layout,
                                           const std::vector<MarkedRow>& rows,
                                           const std::string& rule, std::vector<FatigueTest>& tests,
                                           Reading& reading) {
  const std::vector<Heading>& headings = layout.headings;
  std::vector<Sense> senses(headings.size() + 1, Sense::unknown);
  std::ranges::transform(headings, senses.begin(), sense_of);
  int ruling = -1;
  const size_t equals = rule.find('=');
  if (equals != std::string::npos) {
    ruling = static_cast<int>(layout.find(source, "runout", split(rule, '=')[0]));
  } else if (!rule.empty() && squashed(rule) != "none") {
    throw InputError("runout",
                     fmt::format("runout = {}: write COLUMN=VALUE, or none", shown(rule)));
  }
  const std::string_view ruled_out = trimmed(std::string_view(rule).substr(equals + 1));
  const auto refuse = [&](const MarkedRow& row, size_t column) {
    const bool named = column < headings.size() && !headings[column].name.empty();
    const std::string name = named ? headings[column].name : std::to_string(column + 1);
    source.fail(
        row.line,
        fmt::format("{} = {}: it is unclear whether this marks a run-out. Write runout or "
                    "failure, or yes or no in a column named runout; "
                    "or give --runout '{}=VALUE' with the value that does, or --runout none",
                    column == headings.size() ? "its comment"
                    : named                   ? name
                                              : "column " + name,
                    shown(row.cells[column]), name));
  };

  std::map<size_t, std::string> marking;
  for (size_t i = 0; i < rows.size(); ++i) {
    const MarkedRow& row = rows[i];
    std::map<Mark, size_t> marks;
    if (row.beyond) marks[Mark::runout] = headings.size();
    for (size_t column = 0; column < row.cells.size(); ++column) {
      if (column < headings.size() && (headings[column].spec >= 0 || headings[column].is_chosen))
        continue;
      const std::string& cell = row.cells[column];
      const Mark mark = std::cmp_equal(column, ruling)
                            ? (is_same_value(cell, ruled_out) ? Mark::runout : Mark::none)
                            : mark_of(cell, senses[column]);
      marks.try_emplace(mark, column);
      if (mark == Mark::runout && column < headings.size()) marking[column] = "run-outs";
      if (mark == Mark::failure && column < headings.size()) marking.try_emplace(column);
      if (mark == Mark::unclear && senses[column] == Sense::runout && rule.empty())
        refuse(row, column);
    }
    const bool runout = tests[i].runout = marks.contains(Mark::runout);
    if (runout && marks.contains(Mark::failure) && ruling < 0) {
      source.fail(row.line, fmt::format("the test is marked as a run-out, and as a failure by {}; "
                                        "keep one, or give --runout COLUMN=VALUE",
                                        shown(row.cells[marks[Mark::failure]])));
    }
    if (marks.contains(Mark::unclear) && !runout && !marks.contains(Mark::failure) && rule.empty())
      refuse(row, marks[Mark::unclear]);
  }
  if (ruling >= 0 && !marking.contains(ruling))
    throw InputError("runout", fmt::format("runout = {}: no test has that value", shown(rule)));
  const bool any = std::ranges::any_of(tests, &FatigueTest::runout) ||
                   std::ranges::count(senses, Sense::runout) > 0;
  for (size_t column = 0; column < headings.size() && !any && rule.empty(); ++column) {
    if (headings[column].spec >= 0 || headings[column].is_chosen) continue;
    if (const auto row = sets_longest_apart(rows, column, tests)) refuse(rows[*row], column);
  }
  warn_of_round_lives(source, tests, reading);
  return marking;
}

}  // namespace weldcrack::apps
