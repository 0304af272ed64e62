#pragma once

#include <array>

#include "apps/input/source.hpp"

namespace weldcrack::apps {

/// A date, a time of day, or both.
struct Timestamp {
  /// In seconds, with 01/02/2026 read day first and month first. Dates that can be read in only
  /// one way have the same value in both.
  std::array<double, 2> seconds{};
  bool has_date = false;
  bool has_clock = false;
};

/// Reads 2026-01-02, 02.01.2026, 1/2/26, 02-Jan-2026 or Jan 2, 2026; 10:00, 10:00:00.25 or 10:00:00
/// PM; or a date and then a time, with any offset from UTC.
std::optional<Timestamp> parse_timestamp(std::string_view text);

/// Watches a record's time for rows that are missing or out of order.
class Clock {
 public:
  /// A time is a timestamp, or a number in any unit. `date` is for a file that gives it apart.
  /// False for a row that has no time where those before it had one, such as a total.
  [[nodiscard]] bool tick(std::string_view time, std::string_view date, size_t line);

  /// In seconds, where a time that is a number counts `unit` of them; 0 if there was no step.
  [[nodiscard]] double mean_step(double unit) const {
    return steps_ > 0 ? total_ / steps_ * (in_seconds_ ? 1 : unit) : 0;
  }
  void warn_of_faults(const Source& source, Remarks& warnings) const;

 private:
  std::optional<Timestamp> last_;
  double total_ = 0;
  double steps_ = 0;
  double longest_ = 0;
  size_t longest_line_ = 0;
  size_t backward_line_ = 0;
  bool in_seconds_ = false;
};

}  // namespace weldcrack::apps
