#pragma once

#include "apps/input/data_files.hpp"
#include "apps/input/unpack.hpp"
#include "sif/life/growth_rate.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test {

using namespace apps;
using Texts = std::vector<std::string>;

constexpr double ksi = 6.894757293168;
constexpr double modulus = 200'000;

/// Each `--key value` or `--key 'some value'` of a message.
inline std::vector<std::pair<std::string, std::string>> flags_in(const std::string& message) {
  std::vector<std::pair<std::string, std::string>> flags;
  for (size_t at = 0; (at = message.find(" --", at)) != std::string::npos;) {
    const size_t gap = message.find(' ', at += 3);
    if (gap == std::string::npos) break;
    const bool is_quoted = message[gap + 1] == '\'';
    const size_t start = gap + (is_quoted ? 2 : 1);
    flags.emplace_back(
        message.substr(at, gap - at),
        message.substr(start, message.find_first_of(is_quoted ? "'" : " ,.", start) - start));
  }
  return flags;
}

/// Reads text as one kind of file or another, and keeps what came of it.
struct Reader {
  Reading reading{Units(), ""};
  Settings keys = {};  ///< What the user says of the file.

  Source start(const std::string& bytes) {
    reading = {Units(), choice_in(keys, "decimal"), modulus};
    reading.choices = FileChoices::of("", keys, true);
    return table_in(Source::memory("file", bytes), "");
  }
  double history(const std::string& bytes, const HistoryRequest& request = {}) {
    return life::largest_range(read_history(start(bytes), reading, request).levels);
  }
  std::vector<double> spectrum(const std::string& bytes) {
    std::vector<double> ranges;
    for (const life::Level& level : read_spectrum(start(bytes), reading).levels)
      ranges.push_back(level.range);
    return ranges;
  }
  std::string runouts(const std::string& bytes) {
    const std::string rule = keys.contains("runout") ? keys.at("runout").text : "";
    std::string marks;
    const Source source = start(bytes);
    reading.youngs_modulus.reset();
    for (const FatigueTest& test : read_tests(source, reading, {"", rule}))
      marks += test.runout ? 'R' : 'f';
    return marks;
  }
  [[nodiscard]] std::string warnings() const { return Json(reading.warnings).dump(); }
  [[nodiscard]] std::string notes() const { return Json(reading.read.notes).dump(); }

  /// Requires a refusal, and reads again with the nth of the flags that it advises, from 0.
  template <class Read>
  auto as_advised(size_t nth, const Read& read) {
    const std::string message = refusal(read);
    const std::vector<std::pair<std::string, std::string>> flags = flags_in(message);
    REQUIRE_MESSAGE(nth < flags.size(), message);
    const Settings before = keys;
    keys[flags[nth].first] = {flags[nth].second};
    auto result = read();
    keys = before;
    return result;
  }
};

const std::string rows = "0,0\n1,10\n2,2\n3,12\n4,0\n";

}  // namespace weldcrack::test
