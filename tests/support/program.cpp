#include "tests/support/program.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "apps/commands/commands.hpp"
#include "apps/input/names.hpp"
#include "apps/input/records.hpp"

namespace weldcrack::test {
namespace {

std::string file_text(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "weldcrack-XXXXXX";
  REQUIRE(mkdtemp(pattern.data()) != nullptr);
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code error;
  std::filesystem::remove_all(folder_, error);
}

void Scratch::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Scratch::read(const std::string& name) const { return file_text(path(name)); }

std::vector<std::string> Scratch::names(const std::string& subfolder) const {
  std::vector<std::string> found;
  for (const auto& entry : std::filesystem::directory_iterator(path(subfolder)))
    found.push_back(entry.path().filename());
  std::ranges::sort(found);
  return found;
}

apps::Finished Scratch::shell(const std::string& script) const {
  return apps::run_program({"bash", "-c", "cd \"$1\" && PATH=$2:$PATH SOURCE=$3 || exit; " + script,
                            "bash", path(), PROGRAM_FOLDER, SOURCE_FOLDER});
}

std::string Scratch::ok(const std::string& arguments) const {
  const apps::Finished finished = run(arguments);
  INFO(arguments, "\n", finished.errors);
  REQUIRE(finished.status == 0);
  return finished.output;
}

Json Scratch::json(const std::string& arguments) const {
  return Json::parse(ok(arguments + " --format json"));
}

std::string Scratch::refused(const std::string& arguments) const {
  const apps::Finished finished = run(arguments);
  INFO(arguments, "\n", finished.errors);
  CHECK(finished.status == 2);
  return finished.errors;
}

Json result_of(const std::string& command, const std::string& keys) {
  apps::Settings settings;
  for (const std::string& word : apps::split(keys, ' ')) {
    if (!word.empty()) settings[word.substr(0, word.find('='))] = {word.substr(word.find('=') + 1)};
  }
  return apps::run_command({command, settings}).result;
}

std::map<double, double> tolerable_heights(const Json& result) {
  std::map<double, double> heights;
  for (const char* table : {"tolerable", "tolerable_capped"}) {
    for (const Json& row : result.at(table)) heights[row.at("flaw_length")] = row.at("flaw_height");
  }
  return heights;
}

Json csv_objects(const std::string& text) {
  apps::LineReader lines(apps::Source::memory("csv", text));
  std::vector<std::string> names;
  read_record(lines, ',', names);
  Json rows = Json::array();
  for (std::vector<std::string> cells; read_record(lines, ',', cells);) {
    REQUIRE(cells.size() == names.size());
    Json& row = rows.emplace_back();
    for (size_t i = 0; i < names.size(); ++i) {
      const Json number = Json::parse(cells[i], nullptr, false);
      row[names[i]] = number.is_number() ? number : Json(cells[i]);
    }
  }
  return rows;
}

std::string source_text(const std::string& name) { return file_text(SOURCE_FOLDER "/" + name); }

}  // namespace weldcrack::test
