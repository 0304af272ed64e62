#pragma once

#include <map>
#include <string>

/// Files that are built into the program, by name, so that the page works wherever it is installed.
namespace weldcrack::apps {

/// Those of apps/page/web.
const std::map<std::string, std::string>& web_files();
/// The case files of `examples`, and its tables.
const std::map<std::string, std::string>& example_files();

}  // namespace weldcrack::apps
