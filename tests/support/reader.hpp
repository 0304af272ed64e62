#pragma once

#include "apps/input/archive.hpp"
#include "apps/input/data_files.hpp"
#include "sif/life/growth_rate.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test {

using namespace apps;
using Texts = std::vector<std::string>;

constexpr double ksi = 6.894757293168;
constexpr double modulus = 200'000;

/// Reads text as one kind of file or another, and keeps what came of it.
struct Reader {
  Reading reading{Units(), ""};
  Settings keys = {};  ///< What the user says of the file.

  Source start(const std::string& bytes) {
    reading = {Units(), "", modulus};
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
  std::string runouts(const std::string& bytes, const std::string& rule = "") {
    std::string marks;
    const Source source = start(bytes);
    reading.youngs_modulus.reset();
    for (const FatigueTest& test : read_tests(source, reading, {"", rule}))
      marks += test.runout ? 'R' : 'f';
    return marks;
  }
  [[nodiscard]] std::string warnings() const { return Json(reading.warnings).dump(); }
};

const std::string rows = "0,0\n1,10\n2,2\n3,12\n4,0\n";

}  // namespace weldcrack::test
