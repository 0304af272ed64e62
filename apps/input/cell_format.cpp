#include "apps/input/cell_format.hpp"

#include <fmt/chrono.h>

#include <cmath>

#include "apps/input/names.hpp"
#include "apps/input/runouts.hpp"
#include "apps/input/units.hpp"

namespace weldcrack::apps {
namespace {

bool is_one_of(char c, std::string_view set) { return set.find(c) != npos; }

bool is_bare_unit(std::string_view text) {
  return text.find_first_of("\"\\_*[%0#?") == npos && !is_one_of(text[0], " ,.;") && is_unit(text);
}

bool meets(double value, std::string_view condition) {
  const std::string_view test = condition.substr(0, condition.find_first_not_of("<>="));
  const double limit = plain_number(trimmed(condition.substr(test.size()))).value_or(0);
  return is_one_of(value < limit ? '<' : value > limit ? '>' : '=', test);
}

std::string timestamp_text(double days, bool has_date, bool has_clock, bool from_1904) {
  const long long total = std::llround(days * 86'400'000);
  // Under a clock alone, a few days are a time that has elapsed, and more are a date.
  const bool is_dated = days >= (has_date ? 1 : 400) || !has_clock;
  const long long clock = is_dated ? total % 86'400'000 : total;
  const std::time_t seconds = total / 1000 - (from_1904 ? 24107 : 25569) * 86'400LL;
  const std::string date = is_dated ? fmt::format("{:%F} ", fmt::gmtime(seconds)) : "";
  if (!has_clock && clock == 0) return date.substr(0, 10);
  return fmt::format("{}{:02}:{:02}:{:02}.{:03}", date, clock / 3'600'000, clock / 60'000 % 60,
                     clock / 1000 % 60, clock % 1000);
}

}  // namespace

CellFormat::CellFormat(std::string_view code) {
  code = code.substr(0, 255);
  for (size_t i = 0; i < code.size(); ++i) {
    Section& section = sections_.back();
    std::string& literal = section.has_digits ? section.after : section.before;
    const char c = code[i];
    if (c == '"' || c == '[') {
      const std::string_view inside =
          code.substr(i + 1, code.find(c == '"' ? '"' : ']', i + 1) - i - 1);
      i += inside.size() + 1;
      if (c == '"') literal += inside;
      // [$text-locale] shows its text, as a currency's sign.
      if (c == '[' && inside.starts_with('$')) literal += inside.substr(1, inside.rfind('-') - 1);
      if (c == '[' && inside.find_first_of("<>=") == 0) section.condition = inside;
      if (c == '[' && inside.find_first_not_of("hHmMsS") == npos) section.has_clock = true;
    } else if (const std::string_view rest = code.substr(i, code.find(';', i) - i);
               c != ';' && section.has_digits && !section.has_clock && is_bare_unit(rest)) {
      // A spreadsheet quotes a unit, but a script that writes the file may not.
      literal += rest;
      i += rest.size() - 1;
    } else if (is_one_of(c, "\\_*")) {
      if (++i < code.size() && c == '\\') literal += code[i];
    } else if (c == ';') {
      sections_.emplace_back();
    } else if (is_one_of(c, "0#?G")) {
      // A comma between digits only groups them.
      section.has_digits = true;
      section.divisor = 1;
    } else if (c == ',') {
      section.divisor *= section.has_digits && section.after.empty() ? 1000 : 1;
    } else if (is_one_of(c, "<>") || (c == '+' && i + 1 == code.size()) || (c & 0x80) != 0 ||
               (is_one_of(c, "CF") && literal.ends_with("°"))) {
      literal += c;
    } else {
      section.has_date = section.has_date || is_one_of(c, "dDyY");
      section.has_clock = section.has_clock || is_one_of(c, "hHsS");
      section.is_percent = section.is_percent || c == '%';
    }
  }
}

const CellFormat::Section& CellFormat::section_for(double value) const {
  if (sections_[0].condition.empty()) {
    const size_t index = value < 0 ? 1 : value == 0 ? 2 : 0;
    // A unit is often written in the first section alone.
    const bool has_own = index < sections_.size() && is_unit(trimmed(sections_[index].after));
    return sections_[has_own ? index : 0];
  }
  const auto found = std::ranges::find_if(sections_, [&](const Section& section) {
    return section.condition.empty() || meets(value, section.condition);
  });
  static const Section plain{};
  return found == sections_.end() ? plain : *found;
}

CellFormat::Shown CellFormat::applied_to(double value, bool from_1904) const {
  const Section& section = section_for(value);
  if (section.is_percent) return {exact_text(tidied(100 * value)) + " %"};
  if ((section.has_date || section.has_clock) && value >= 0 && value < 2e6)
    return {timestamp_text(value, section.has_date, section.has_clock, from_1904)};
  const std::string_view before = trimmed(section.before);
  const std::string mark(is_among(before, "> >= ≥ < <=") ? before : "");
  std::string words(trimmed((mark.empty() ? section.before : "") + section.after));
  // Such a letter only names the divisor, so the stored number stands.
  if (section.divisor > 1 && is_among(words, "k K M m")) return {mark + exact_text(value)};
  if (is_unit(words)) {
    const double seen = section.divisor > 1 ? tidied(value / section.divisor) : value;
    return {fmt::format("{}{} {}", mark, exact_text(seen), words)};
  }
  if (is_among(words, "+ → ->") || says_runout(words)) return {exact_text(value) + " " + words};
  Shown cell{mark + exact_text(value)};
  if (section.divisor > 1) cell.doubt = fmt::format("divided by {:.0f}", section.divisor);
  if (words.find_first_not_of(" $()+-") != npos)
    cell.doubt += (cell.doubt.empty() ? "with " : ", with ") + shown(words);
  return cell;
}

}  // namespace weldcrack::apps
