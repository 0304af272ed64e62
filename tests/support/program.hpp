#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "apps/json.hpp"
#include "apps/output/process.hpp"
#include "tests/support/checks.hpp"

/// Runs the real program, as a user would.
namespace weldcrack::test {

using apps::Json;

/// A folder that goes when the test ends.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::string path(const std::string& name = "") const { return folder_ / name; }
  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> names(const std::string& subfolder = "") const;

  /// Runs a shell script here, with the program on PATH and the source tree in $SOURCE.
  [[nodiscard]] apps::Finished shell(const std::string& script) const;
  [[nodiscard]] apps::Finished run(const std::string& arguments) const {
    return shell("weldcrack " + arguments);
  }
  /// Requires success, and gives standard output.
  std::string ok(const std::string& arguments) const;
  [[nodiscard]] Json json(const std::string& arguments) const;
  /// Requires exit status 2, and gives the message.
  [[nodiscard]] std::string refused(const std::string& arguments) const;

 private:
  std::filesystem::path folder_;
};

/// A command run within this process, which is quicker. Arguments are `key=value` words.
Json result_of(const std::string& command, const std::string& keys);

/// The chart of an assess with tolerable = yes: each length's height, capped or not.
std::map<double, double> tolerable_heights(const Json& result);

/// A CSV text as objects, with numbers as numbers.
Json csv_objects(const std::string& text);

/// A file of the source tree.
std::string source_text(const std::string& name);

}  // namespace weldcrack::test
