#include "apps/input/timestamps.hpp"

#include <charconv>
#include <chrono>
#include <clocale>
#include <cmath>
#include <ctime>
#include <utility>

#include "apps/input/units.hpp"

namespace weldcrack::apps {
namespace {

constexpr double seconds_per_day = 86400;

/// What follows the part of the text that has this format; null if it has not.
const char* after(const char* text, const char* format, std::tm& parts) {
  static auto* const english = newlocale(LC_ALL_MASK, "C", nullptr);
  return strptime_l(text, format, &parts, english);
}

/// Gives what follows the date, which is all of the text if it starts with none.
const char* take_date(const char* text, Timestamp& stamp) {
  const char* rest = text;
  // A clock alone is common, and the names of the months are slow to try.
  if (std::string_view(text).find(':') < 3) return rest;
  for (const char* const format :
       {"%Y-%m-%d", "%d-%m-%Y", "%m-%d-%Y", "%d-%b-%Y", "%d %b %Y", "%b %d, %Y", "%b %d %Y"}) {
    // Only a date that can be read day first has a second reading, month first.
    if (stamp.has_date && format[1] != 'm') break;
    std::tm parts{};
    const char* const end = after(text, format, parts);
    const int year = 1900 + parts.tm_year;
    if (end == nullptr || (format[1] == 'Y' && year < 100)) continue;
    const std::chrono::sys_days day(std::chrono::year(year < 100 ? year + 2000 : year) /
                                    (parts.tm_mon + 1) / parts.tm_mday);
    // Counting from 2020 keeps microseconds within a double's digits.
    stamp.seconds[1] =
        seconds_per_day * static_cast<double>(day.time_since_epoch().count() - 18262);
    if (!std::exchange(stamp.has_date, true)) stamp.seconds[0] = stamp.seconds[1];
    rest = end;
  }
  return rest;
}

/// The hours may pass 24, as those of a time that has elapsed do.
std::optional<double> clock_seconds(std::string_view text) {
  std::array<double, 4> parts{};
  size_t count = 0;
  for (bool has_more = true; has_more && count < parts.size(); ++count) {
    const auto [end, error] = std::from_chars(text.begin(), text.end(), parts[count]);
    if (error != std::errc() || !(parts[count] >= 0 && parts[count] < 1e6)) return {};
    has_more = end != text.end() && *end == ':';
    text = {end + (has_more ? 1 : 0), text.end()};
  }
  // A spreadsheet shows a fast record as minutes and seconds: 59:58.7.
  if (count == 2 && parts[1] != std::floor(parts[1])) return 60 * parts[0] + parts[1];
  const std::string suffix(trimmed(text));
  const std::string word = squashed(suffix);
  std::tm zone{};
  if (count < 2 || !(suffix.empty() || is_among(word, "am pm utc gmt") ||
                     after(suffix.c_str(), "%z", zone) != nullptr))
    return {};
  if (word.ends_with('m')) parts[0] = std::fmod(parts[0], 12) + (word == "pm" ? 12 : 0);
  return 3600 * parts[0] + 60 * parts[1] + parts[2] + parts[3] / 1000 -
         static_cast<double>(zone.tm_gmtoff);
}

}  // namespace

std::optional<Timestamp> parse_timestamp(std::string_view text) {
  // One mark within the date, and a decimal point in the seconds.
  thread_local std::string plain;
  plain = text;
  const size_t clock = std::min(plain.find(':'), plain.size());
  for (size_t i = 0; i < plain.size(); ++i) {
    if (i < clock && (plain[i] == '.' || plain[i] == '/')) plain[i] = '-';
    if (i > clock && plain[i] == ',') plain[i] = '.';
  }
  Timestamp stamp;
  std::string_view rest = take_date(plain.c_str(), stamp);
  if (stamp.has_date && rest.empty()) return stamp;
  if (stamp.has_date) rest.remove_prefix(std::min(rest.find_first_not_of("T_, "), rest.size()));
  const std::optional<double> seconds = clock_seconds(rest);
  if (!seconds) return {};
  return Timestamp{
      {stamp.seconds[0] + *seconds, stamp.seconds[1] + *seconds}, stamp.has_date, true};
}

bool Clock::tick(std::string_view time, std::string_view date, size_t line) {
  std::optional<double> number = plain_number(time);
  std::optional<Timestamp> now = number ? std::nullopt : parse_timestamp(time);
  in_seconds_ = now.has_value();
  const auto loose = number || now ? std::nullopt : parse_loosely(time);
  if (loose && (loose->unit.empty() || is_unit(loose->unit))) number = loose->value;
  if (number) now = Timestamp{{*number, *number}};
  if (!now) return !last_;
  if (const auto on = date.empty() || now->has_date ? std::nullopt : parse_timestamp(date))
    now = Timestamp{{on->seconds[0] + now->seconds[0], on->seconds[1] + now->seconds[1]}, true};
  const std::optional<Timestamp> before = std::exchange(last_, now);
  if (!before) return true;
  double step = std::min(now->seconds[0] - before->seconds[0], now->seconds[1] - before->seconds[1],
                         [](double a, double b) { return std::abs(a) < std::abs(b); });
  if (now->has_clock && !now->has_date && step < -seconds_per_day / 2) step += seconds_per_day;
  if (step < 0 && backward_line_ == 0) backward_line_ = line;
  // A time that is written more coarsely than it is sampled stands still for some rows.
  if (step <= 0) return true;
  total_ += step;
  ++steps_;
  if (step > longest_) std::tie(longest_, longest_line_) = std::pair(step, line);
  return true;
}

void Clock::warn_of_faults(const Source& source, Remarks& warnings) const {
  const double usual = (total_ - longest_) / (steps_ - 1);
  if (steps_ >= 3 && longest_ > 1.75 * usual)
    warnings.push_back(source.at_line(
        longest_line_, fmt::format("time jumps by {0:.6g}{2}, where its mean step is {1:.6g}{2}",
                                   longest_, usual, in_seconds_ ? " s" : "")));
  if (backward_line_ > 0)
    warnings.push_back(source.at_line(
        backward_line_, "time runs backwards; the stresses are counted in the file's order"));
}

}  // namespace weldcrack::apps
