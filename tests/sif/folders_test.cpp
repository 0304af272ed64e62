#include <filesystem>
#include <fstream>
#include <regex>

#include "tests/support/checks.hpp"

namespace weldcrack::test::folders_test {
namespace {

TEST_SUITE_BEGIN("sif");

TEST_CASE("each folder of sif includes only those before it") {
  const std::vector<std::string> order{"plane",   "paths",       "elliptic", "published",
                                       "formula", "reliability", "life",     "assessment",
                                       "solves",  "flaw",        "study",    "questions"};
  const auto rank = [&](const std::string& folder) {
    return std::ranges::find(order, folder) - order.begin();
  };
  const std::regex include(R"(#include "(?:sif|\.\.)/(\w+)/)");
  for (const auto& folder : std::filesystem::directory_iterator(SOURCE_FOLDER "/sif")) {
    if (!folder.is_directory()) continue;
    const auto own = rank(folder.path().filename());
    REQUIRE_MESSAGE(own < std::ssize(order), folder.path().string());
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      std::ifstream text(file.path());
      std::smatch found;
      for (std::string line; std::getline(text, line);) {
        if (line.starts_with("#include") && std::regex_search(line, found, include))
          CHECK_MESSAGE(rank(found[1]) <= own, file.path().string(), ": ", line);
      }
    }
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::folders_test
