#include "apps/page/embedded/embedded.hpp"

namespace weldcrack::apps {

const std::map<std::string, std::string>& web_files() {
  static const std::map<std::string, std::string> files{
#include "web_files.inc"
  };
  return files;
}

const std::map<std::string, std::string>& example_files() {
  static const std::map<std::string, std::string> files{
#include "example_files.inc"
  };
  return files;
}

}  // namespace weldcrack::apps
