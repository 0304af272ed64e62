#include <unistd.h>

#include <cstdint>
#include <filesystem>
#include <fstream>

#include "apps/fit/fitted.hpp"
#include "apps/input/case.hpp"
#include "apps/input/case_file.hpp"
#include "apps/input/data_files.hpp"
#include "apps/input/distributions.hpp"
#include "apps/input/names.hpp"
#include "apps/input/shape_files.hpp"
#include "apps/input/timestamps.hpp"
#include "apps/input/unpack.hpp"
#include "apps/sweep/journal.hpp"
#include "apps/sweep/sweep.hpp"
#include "apps/sweep/sweep_plan.hpp"
#include "mesh/profile.hpp"
#include "tests/support/workbook.hpp"

namespace weldcrack::apps {
namespace {

void plan(const CaseSet& cases) {
  if (cases.size() > 50) return;
  for (size_t i = 0; i < cases.size(); ++i) {
    // A fuzzed path could name any file on the machine.
    for (const auto& setting : cases.settings(i)) {
      if (require_key(setting.first).kind == Kind::file) return;
    }
  }
  static_cast<void>(SweepPlan("life", cases, {}).table().lines(0, {{"error", "none"}}));
}

void read_from_disk(bool as_shard, const std::string& bytes) {
  const std::string path =
      std::filesystem::temp_directory_path() / ("weldcrack-fuzz-" + std::to_string(getpid()));
  std::ofstream(path, std::ios::binary) << bytes;
  if (as_shard) {
    merge_shards({path}, path + ".csv", true);
  } else {
    const Journal journal(path, "sweep", 10, true);
  }
}

/// A sound archive round fuzzed XML, which its checksums would otherwise keep from the parser.
std::string workbook_of(const std::string& bytes) {
  std::vector<std::string> parts = split(bytes, '\f');
  parts.resize(3);
  return test::workbook({{"Data", parts[0]}}, parts[1], parts[2]);
}

/// The first byte picks the parser. Any input must give a result or an InputError.
void parse(char choice, const std::string& bytes) {
  const Source source = Source::memory("fuzz", bytes);
  Reading reading{Units(), ""};
  switch (choice) {
    case 'c':
      static_cast<void>(Case("life", read_case_file(source)).result({}, Json::object()));
      break;
    case 'd': {
      Case input("risk", {{"random", {bytes}}});
      read_random(input);
      break;
    }
    case 'l': plan(CaseSet({}, source, {})); break;
    case 'v': plan(CaseSet({}, {}, {bytes.substr(0, 24)})); break;
    case 'h':
      reading.youngs_modulus = 207e3;
      read_history(source, reading,
                   {std::array{"", "", "2", "SG1 [ksi]", "SG1"}[bytes.size() % 5],
                    bytes.size() % 2 == 0 ? life::Residue::half : life::Residue::repeat, 1,
                    static_cast<BadReadings>(bytes.size() % 3)});
      break;
    case 's':
      reading.youngs_modulus = 207e3;
      read_spectrum(source, reading);
      break;
    case 'p': read_profile(source, reading); break;
    case 'o': read_section(source, reading, {5, 0}, 90); break;
    case 'r': {
      Remarks notes;
      std::vector<mesh::Point> points;
      for (const auto& [x, y] : read_scan(source, reading)) points.push_back({x, y});
      mesh::measure_profile(points, 1, notes);
      break;
    }
    case 'k': read_k_table(source, reading); break;
    case 'f': read_fitted(source); break;
    case 't': read_tests(source, reading, {"", bytes.size() % 7 == 0 ? "3=1" : "", true}); break;
    case 'z': read_history(table_in(source, bytes.size() % 2 == 0 ? "" : "1"), reading); break;
    case 'u': {
      // The first three lines are what the user says of the file.
      std::vector<std::string> lines = split(bytes, '\n');
      lines.resize(3);
      const Settings keys{
          {"file-columns", {lines[0]}}, {"file-unit", {lines[1]}}, {"file-rows", {lines[2]}}};
      reading.choices = FileChoices::of("spectrum", keys, true);
      if (bytes.size() % 3 == 0) read_spectrum(source, reading);
      if (bytes.size() % 3 == 1) read_profile(source, reading);
      if (bytes.size() % 3 == 2) read_history(source, reading);
      break;
    }
    case 'x':
      read_history(table_in(Source::memory("fuzz", workbook_of(bytes)), ""), reading);
      break;
    case 'm': read_from_disk(true, bytes); break;
    case 'j': read_from_disk(false, bytes); break;
    case 'i': parse_shard(bytes); break;
    default: parse_timestamp(bytes); parse_quantity(bytes);
  }
}

}  // namespace
}  // namespace weldcrack::apps

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  if (size == 0) return 0;
  try {
    weldcrack::apps::parse(static_cast<char>(data[0]), std::string(data + 1, data + size));
  } catch (const weldcrack::InputError&) {
    return 0;
  }
  return 0;
}
