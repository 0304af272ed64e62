#include "apps/input/number.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace weldcrack::apps {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Spells out what word processors and spreadsheets put in numbers.
std::string in_ascii(std::string_view text) {
  if (std::ranges::all_of(text, [](signed char c) { return c > ' '; })) return std::string(text);
  constexpr std::string_view changes =
      "−=-|–=-|’='|⁄=/|½= 1/2|¼= 1/4|¾= 3/4|⅛= 1/8|⅜= 3/8|⅝= 5/8|⅞= 7/8|  = |  = ";
  return std::string(trimmed(replaced(std::string(text), changes)));
}

/// Takes the leading digits, with the marks that stand between them.
std::string_view take_figures(std::string_view& text) {
  size_t end = 0;
  while (end < text.size()) {
    const char c = text[end];
    const std::string_view rest = text.substr(end + 1);
    const size_t run = std::ranges::find_if_not(rest, is_digit) - rest.begin();
    const bool groups =
        (c == ' ' || c == '\'') && end > 0 && run == 3 && !rest.substr(3).starts_with('/');
    if (!is_digit(c) && c != '.' && !(c == ',' && run > 0) && !groups) break;
    ++end;
  }
  const std::string_view figures = text.substr(0, end);
  text.remove_prefix(end);
  return figures;
}

/// 1 to 3 digits that do not start with 0, then threes, all divided by one mark.
bool is_grouped(std::string_view whole) {
  const size_t first = whole.find_first_of(".,' ");
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return false;
  for (size_t i = first; i < whole.size(); ++i) {
    if ((i - first) % 4 == 0 ? whole[i] != whole[first] : !is_digit(whole[i])) return false;
  }
  return true;
}

bool is_in_doubt(std::string_view figures) {
  return figures.size() <= 7 && figures.find_first_of(".,") != npos && is_grouped(figures);
}

/// Where the decimal mark stands in figures that are not in doubt.
size_t decimal_place(std::string_view figures) {
  return is_grouped(figures) ? npos : figures.find_last_of(".,");
}

size_t settle_doubt(std::string_view figures, const Marks& marks) {
  const size_t place = figures.size() - 4;
  const bool comma = figures[place] == ',';
  if (comma ? marks.comma_groups && !marks.decimal_comma
            : marks.point_groups && !marks.decimal_point)
    return npos;
  if (comma ? marks.decimal_comma && !marks.decimal_point && !marks.comma_groups
            : !marks.decimal_comma)
    return place;
  throw AmbiguousNumber(fmt::format("{0} is ambiguous: {1}{2}, or {1}.{2}. Give {3}", figures,
                                    figures.substr(0, place), figures.substr(place + 1),
                                    decimal_flags()));
}

std::string_view take_exponent(std::string_view& text) {
  if (!text.starts_with('e') && !text.starts_with('E')) return {};
  const size_t first = text.size() > 1 && (text[1] == '+' || text[1] == '-') ? 2 : 1;
  const size_t end = std::min(text.find_first_not_of("0123456789", first), text.size());
  if (end == first) return {};
  const std::string_view exponent = text.substr(0, end);
  text.remove_prefix(end);
  return exponent;
}

std::optional<double> take_decimal(std::string_view& text,
                                   const std::function<Marks(char)>& marks) {
  const std::string_view figures = take_figures(text);
  if (figures.empty()) return {};
  const std::string_view exponent = take_exponent(text);
  size_t place = decimal_place(figures);
  if (is_in_doubt(figures)) {
    const char mark = figures[figures.size() - 4];
    place = exponent.empty() ? settle_doubt(figures, marks ? marks(mark) : Marks{})
                             : figures.size() - 4;
  }
  std::string digits(figures.substr(0, place));
  if (!std::ranges::all_of(digits, is_digit)) {
    if (!is_grouped(digits) || (place != npos && digits.find(figures[place]) != npos)) return {};
    std::erase_if(digits, [](char c) { return !is_digit(c); });
  }
  if (place != npos) digits.append(".").append(figures.substr(place + 1));
  return plain_number(digits.append(exponent));
}

/// Takes n/d, for whole numbers.
std::optional<double> take_fraction(std::string_view& text) {
  const size_t slash = text.find_first_not_of("0123456789");
  if (slash == 0 || slash == npos || text[slash] != '/') return {};
  const size_t end = std::min(text.find_first_not_of("0123456789", slash + 1), text.size());
  const auto top = plain_number(text.substr(0, slash));
  const auto bottom = plain_number(text.substr(slash + 1, end - slash - 1));
  if (!top || !bottom || *bottom == 0) return {};
  text.remove_prefix(end);
  return *top / *bottom;
}

std::string_view without_sign(std::string_view text) {
  return text.starts_with('-') || text.starts_with('+') ? trimmed(text.substr(1)) : text;
}

}  // namespace

std::optional<double> plain_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return {};
  return value;
}

void Marks::learn_from(std::string_view text) {
  const std::string ascii = in_ascii(text);
  std::string_view rest = without_sign(ascii);
  const std::string_view figures = take_figures(rest);
  if (figures.empty() || is_in_doubt(figures)) return;
  const size_t place = decimal_place(figures);
  if (place != npos) (figures[place] == ',' ? decimal_comma : decimal_point) = true;
  const std::string_view whole = figures.substr(0, place);
  comma_groups = comma_groups || whole.find(',') != npos;
  point_groups = point_groups || whole.find('.') != npos;
}

Marks Marks::declared(std::string_view decimal) {
  const bool point = decimal == "point";
  const bool comma = decimal == "comma";
  return {point, comma, comma, point};
}

std::optional<Quantity> parse_quantity(std::string_view text,
                                       const std::function<Marks(char)>& marks) {
  if (const auto value = plain_number(text); value && !(marks && is_in_doubt(without_sign(text))))
    return Quantity{*value, {}};
  if (text.size() > 200) return {};
  const std::string ascii = in_ascii(text);
  std::string_view rest = without_sign(ascii);
  std::optional<double> value = take_fraction(rest);
  if (!value) {
    value = take_decimal(rest, marks);
    if (!value) return {};
    std::string_view after = rest.substr(rest.find_first_of(" -") == 0 ? 1 : rest.size());
    const std::optional<double> fraction = take_fraction(after);
    if (*value == std::floor(*value) && fraction && *fraction < 1)
      std::tie(value, rest) = std::pair(*value + *fraction, after);
  }
  return Quantity{ascii.starts_with('-') ? -*value : *value, std::string(trimmed(rest))};
}

std::optional<Quantity> parse_loosely(std::string_view text) {
  return parse_quantity(text,
                        [](char mark) { return Marks::declared(mark == ',' ? "comma" : "point"); });
}

std::optional<std::string_view> upper_edge(std::string_view text) {
  if (text.starts_with('<')) return text.substr(text.starts_with("<=") ? 2 : 1);
  const bool interval = text.size() > 2 && std::string_view("[(]").find(text[0]) != npos &&
                        std::string_view("[)]").find(text.back()) != npos;
  if (interval) text = text.substr(1, text.size() - 2);
  for (const std::string_view between : {"...", "..", "…", " to ", "–", "—", "-", ";", ", ", ","}) {
    const size_t at = text.find(between, 1);
    if (at == npos || (!interval && between.find_first_of(",;") != npos)) continue;
    const std::string_view lower = trimmed(text.substr(0, at));
    const std::string_view upper = trimmed(text.substr(at + between.size()));
    // Neither 1e-3 nor 1-1/4 is a class.
    std::string_view rest = upper;
    if (between == "-" && take_fraction(rest)) continue;
    if (looks_numeric(lower) && is_digit(lower.back()) && looks_numeric(upper)) return upper;
  }
  return std::nullopt;
}

std::string exact_text(double value) {
  const std::string text = fmt::format("{}", value);
  return is_in_doubt(without_sign(text)) ? text + "0" : text;
}

}  // namespace weldcrack::apps
