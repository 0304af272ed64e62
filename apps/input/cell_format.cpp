#include "apps/input/cell_format.hpp"

#include <fmt/chrono.h>

#include <cmath>

#include "apps/input/units.hpp"

namespace weldcrack::apps {
namespace {

bool is_one_of(char c, std::string_view set) { return set.find(c) != npos; }

bool is_bare_unit(std::string_view text) {
  return text.find_first_of("\"\\_*[%0#?") == npos && !is_one_of(text[0], " ,.;") && is_unit(text);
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
    std::string& literal = has_digits_ ? after_ : before_;
    const char c = code[i];
    if (c == '"' || c == '[') {
      const std::string_view inside =
          code.substr(i + 1, code.find(c == '"' ? '"' : ']', i + 1) - i - 1);
      i += inside.size() + 1;
      if (c == '"') literal += inside;
      // [$text-locale] shows its text, as a currency's sign.
      if (c == '[' && inside.starts_with('$')) literal += inside.substr(1, inside.rfind('-') - 1);
      if (c == '[' && inside.find_first_of("<>=") == 0)
        is_conditional_ = code.find_first_of("\"\\") != npos;
      if (c == '[' && inside.find_first_not_of("hHmMsS") == npos) has_clock_ = true;
    } else if (const std::string_view rest = code.substr(i, code.find(';', i) - i);
               has_digits_ && !has_clock_ && is_bare_unit(rest)) {
      // A spreadsheet quotes a unit, but a script that writes the file may not.
      literal += rest;
      break;
    } else if (is_one_of(c, "\\_*")) {
      if (++i < code.size() && c == '\\') literal += code[i];
    } else if (is_one_of(c, "<>") || (c == '+' && i + 1 == code.size()) || (c & 0x80) != 0 ||
               (is_one_of(c, "CF") && literal.ends_with("°"))) {
      literal += c;
    } else {
      // A comma between digits only groups them.
      if (is_one_of(c, "0#?G")) std::tie(has_digits_, divisor_) = std::pair(true, 1);
      if (c == ',' && has_digits_ && after_.empty()) divisor_ *= 1000;
      has_date_ = has_date_ || is_one_of(c, "dDyY");
      has_clock_ = has_clock_ || is_one_of(c, "hHsS");
      is_percent_ = is_percent_ || c == '%';
    }
  }
}

CellFormat::Shown CellFormat::applied_to(double value, bool from_1904) const {
  if (is_conditional_) return {exact_text(value), "with words that depend on its value"};
  if (is_percent_) return {exact_text(tidied(100 * value)) + " %"};
  if ((has_date_ || has_clock_) && value >= 0 && value < 2e6)
    return {timestamp_text(value, has_date_, has_clock_, from_1904)};
  const std::string mark(is_among(trimmed(before_), "> >= ≥ < <=") ? trimmed(before_) : "");
  const std::string words(trimmed((mark.empty() ? before_ : "") + after_));
  // Such a letter only names the divisor, so the stored number stands.
  if (divisor_ > 1 && is_among(words, "k K M m")) return {mark + exact_text(value)};
  if (is_unit(words) || is_among(words, "+ → ->") || is_among(squashed(words), "runout ro"))
    return {mark + exact_text(divisor_ > 1 ? tidied(value / divisor_) : value) + " " + words};
  if (divisor_ > 1) return {mark + exact_text(value), fmt::format("divided by {:.0f}", divisor_)};
  return {mark + exact_text(value), squashed(words).empty() ? "" : "with " + shown(words)};
}

}  // namespace weldcrack::apps
