#pragma once

#include <map>
#include <string>

#include "apps/input/settings.hpp"

/// A case in the forms that can be taken from the page, and run without it.
namespace weldcrack::apps {

/// The keys that a result echoed in its `input`. The others had no effect, and as flags they would
/// only be warned of.
Settings keys_in_play(Settings settings, const Json& input);

/// For a POSIX shell. `command` may be several words.
std::string command_line(const std::string& command, const Settings& settings);
std::string shell_word(const std::string& text);

std::string python_call(const std::string& command, const Settings& settings);

/// A ZIP archive of these files, by name, in Base64.
std::string zip_in_base64(const std::map<std::string, std::string>& files);

}  // namespace weldcrack::apps
