#include "apps/input/timestamps.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>
#include <utility>

#include "apps/input/names.hpp"
#include "apps/input/units.hpp"

namespace weldcrack::apps {
namespace {

constexpr double seconds_per_day = 86400;

bool starts_with_digit(std::string_view text) {
  return !text.empty() && text[0] >= '0' && text[0] <= '9';
}

bool take(std::string_view& text, char mark) {
  if (!text.starts_with(mark)) return false;
  text.remove_prefix(1);
  return true;
}

/// Takes up to four digits; −1 if there are none.
int take_whole(std::string_view& text) {
  if (!starts_with_digit(text)) return -1;
  int value = 0;
  for (int i = 0; i < 4 && starts_with_digit(text); ++i, text.remove_prefix(1))
    value = 10 * value + (text[0] - '0');
  return value;
}

int take_month(std::string_view& text) {
  if (starts_with_digit(text) || text.size() < 3) return take_whole(text);
  const size_t at = std::string_view("jan feb mar apr may jun jul aug sep oct nov dec")
                        .find(squashed(text.substr(0, 3)));
  text.remove_prefix(3);
  return at % 4 == 0 ? static_cast<int>(at / 4 + 1) : -1;
}

std::optional<double> midnight(int year, int month, int day_of_month) {
  if (year < 0 || month < 1 || month > 12 || day_of_month < 1 || day_of_month > 31) return {};
  // Counting from 2020 keeps microseconds within a double's digits.
  const std::chrono::year_month_day date(std::chrono::year(year < 100 ? year + 2000 : year),
                                         std::chrono::month(month), std::chrono::day(day_of_month));
  return seconds_per_day *
         static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count() - 18262);
}

bool take_date(std::string_view& text, Timestamp& stamp) {
  std::string_view rest = text;
  const int first = take_whole(rest);
  const char mark = rest.empty() ? ':' : rest[0];
  if (first < 0 || (mark != '-' && mark != '/' && mark != '.' && mark != ' ')) return false;
  rest.remove_prefix(1);
  if (mark == ' ' && starts_with_digit(rest)) return false;
  const int second = take_month(rest);
  if (!take(rest, mark)) return false;
  const int third = take_whole(rest);
  const auto one = first > 31 ? midnight(first, second, third) : midnight(third, second, first);
  const auto other = first > 31 ? one : midnight(third, first, second);
  if (!one && !other) return false;
  stamp = {{one.value_or(other.value_or(0)), other.value_or(one.value_or(0))}, true};
  text = rest;
  return true;
}

std::optional<double> clock_seconds(std::string_view text) {
  int hours = take_whole(text);
  if (hours < 0 || !take(text, ':')) return {};
  const int minutes = take_whole(text);
  const bool has_seconds = take(text, ':');
  double seconds = has_seconds ? take_whole(text) : 0;
  if (minutes < 0 || seconds < 0) return {};
  const bool has_fraction = take(text, '.') || take(text, ',') || take(text, ':');
  for (double place = 0.1; has_fraction && starts_with_digit(text); text.remove_prefix(1)) {
    seconds += place * (text[0] - '0');
    place /= 10;
  }
  // A spreadsheet shows a fast record as minutes and seconds: 59:58.7.
  if (has_fraction && !has_seconds) return 60.0 * hours + minutes + seconds;
  text = trimmed(text);
  if (text.starts_with('+') || text.starts_with('-')) {
    const double sign = text[0] == '+' ? 1 : -1;
    text.remove_prefix(1);
    const int offset = take_whole(text);
    const int offset_minutes = take(text, ':') ? 60 * offset + take_whole(text)
                               : offset < 15   ? 60 * offset
                                               : offset / 100 * 60 + offset % 100;
    seconds -= 60 * sign * offset_minutes;
  } else if (!text.empty() && text != "Z") {
    const std::string suffix = squashed(text);
    if (!is_among(suffix, "am pm utc gmt")) return {};
    if (suffix.ends_with('m')) hours = hours % 12 + (suffix == "pm" ? 12 : 0);
  }
  return 3600.0 * hours + 60 * minutes + seconds;
}

}  // namespace

std::optional<Timestamp> parse_timestamp(std::string_view text) {
  Timestamp stamp;
  if (take_date(text, stamp)) {
    if (text.empty()) return stamp;
    if (!take(text, 'T') && !take(text, '_')) text = trimmed(text);
  }
  const auto seconds = clock_seconds(text);
  if (!seconds) return {};
  for (double& total : stamp.seconds) total += *seconds;
  stamp.has_clock = true;
  return stamp;
}

bool Clock::tick(std::string_view time, std::string_view date, size_t line) {
  std::optional<Timestamp> now = in_seconds_ ? parse_timestamp(time) : std::nullopt;
  if (!now) {
    std::optional<double> number = plain_number(time);
    if (!number) now = parse_timestamp(time);
    in_seconds_ = now.has_value();
    if (!number && !now) {
      const auto quantity = parse_loosely(time);
      if (quantity && (quantity->unit.empty() || dimension_of(quantity->unit) == Dimension::time))
        number = quantity->value;
    }
    if (number) now = Timestamp{{*number, *number}};
  }
  if (!now) {
    if (unread_line_ == 0) unread_line_ = line;
    return !last_;
  }
  if (const auto on = date.empty() || now->has_date ? std::nullopt : parse_timestamp(date)) {
    now = Timestamp{{on->seconds[0] + now->seconds[0], on->seconds[1] + now->seconds[1]}, true};
  }
  const std::optional<Timestamp> before = std::exchange(last_, now);
  if (!before) return true;
  double step = std::min(now->seconds[0] - before->seconds[0], now->seconds[1] - before->seconds[1],
                         [](double a, double b) { return std::abs(a) < std::abs(b); });
  if (now->has_clock && !now->has_date && step < -seconds_per_day / 2) step += seconds_per_day;
  if (step < 0 && backward_line_ == 0) backward_line_ = line;
  // A time that is written more coarsely than it is sampled stands still for some rows.
  stood_still_ = step == 0;
  if (step <= 0) return true;
  total_ += step;
  ++steps_;
  if (step > longest_) {
    longest_ = step;
    longest_line_ = line;
  }
  return true;
}

std::vector<Clock::Fault> Clock::faults() const {
  std::vector<Fault> faults;
  const double usual = (total_ - longest_) / (steps_ - 1);
  if (steps_ >= 3 && longest_ > 1.75 * usual) {
    const char* const unit = in_seconds_ ? " s" : "";
    faults.push_back({longest_line_, fmt::format("time jumps by {:.6g}{} where its mean step is "
                                                 "{:.6g}{}; if that is a gap, cycles are missing",
                                                 longest_, unit, usual, unit)});
  }
  if (backward_line_ > 0)
    faults.push_back(
        {backward_line_, "time runs backwards; the stresses are counted in the file's order"});
  if (unread_line_ > 0)
    faults.push_back({unread_line_, "the time cannot be read, so it is not checked for gaps"});
  return faults;
}

}  // namespace weldcrack::apps
