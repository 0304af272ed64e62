#include "apps/input/cell_format.hpp"

#include <fmt/chrono.h>

#include <cmath>

#include "apps/input/units.hpp"

namespace weldcrack::apps {
namespace {

bool has_any(std::string_view text, std::string_view set) {
  return text.find_first_of(set) != npos;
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
  for (size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    std::string& literal = has_any(letters, "0#?G") ? after : before;
    const std::string_view rest = code.substr(i, code.find(';', i) - i);
    const std::string_view c = rest.substr(0, 1);
    if (has_any(c, "\"[")) {
      const std::string_view inside =
          code.substr(i + 1, code.find(c == "[" ? ']' : '"', i + 1) - i - 1);
      i += inside.size() + 1;
      if (c != "[") literal += inside;
      // [$text-locale] shows its text, as a currency's sign, and [hh] the hours that have elapsed.
      if (c == "[" && inside.starts_with('$')) literal += inside.substr(1, inside.rfind('-') - 1);
      if (c == "[" && inside.find_first_not_of("hHmMsS") == npos) letters += 'h';
      if (c == "[" && inside.find_first_of("<>=") == 0) is_conditional = has_any(code, "\"\\");
    } else if (&literal == &after && !has_any(letters, "hH") && !has_any(rest, "\"\\_*[%0#?") &&
               !has_any(c, " ,.") && is_unit(rest)) {
      // A spreadsheet quotes a unit, but a script that writes the file may not.
      literal += rest;
      break;
    } else if (has_any(c, "\\_*")) {
      if (++i < code.size() && c == "\\") literal += code[i];
    } else {
      const bool is_literal = has_any(c, "<>") || rest == "+" || (c[0] & 0x80) != 0 ||
                              (has_any(c, "CF") && literal.ends_with("°"));
      (is_literal ? literal : letters) += c;
    }
  }
}

std::pair<std::string, std::string> CellFormat::applied_to(double value, bool from_1904) const {
  if (is_conditional) return {exact_text(value), "with words that depend on its value"};
  if (has_any(letters, "%")) return {exact_text(tidied(100 * value)) + " %", ""};
  if (has_any(letters, "dDyYhHsS") && value >= 0 && value < 2e6)
    return {timestamp_text(value, has_any(letters, "dDyY"), has_any(letters, "hHsS"), from_1904),
            ""};
  const std::string mark(is_among(trimmed(before), "> >= ≥ < <=") ? trimmed(before) : "");
  const std::string words(trimmed((mark.empty() ? before : "") + after));
  // Each comma after the digits divides by a thousand. A letter such as k only names that divisor.
  const auto commas = std::ranges::count(letters.substr(letters.find_last_of("0#?") + 1), ',');
  const double divisor = std::pow(1000, commas);
  if (commas > 0 && is_among(words, "k K M m")) return {mark + exact_text(value), ""};
  if (is_unit(words) || is_among(words, "+ → ->") || is_among(squashed(words), "runout ro"))
    return {mark + exact_text(commas > 0 ? tidied(value / divisor) : value) + " " + words, ""};
  if (commas > 0) return {mark + exact_text(value), fmt::format("divided by {:.0f}", divisor)};
  return {mark + exact_text(value), squashed(words).empty() ? "" : "with " + shown(words)};
}

}  // namespace weldcrack::apps
