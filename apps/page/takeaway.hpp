#pragma once

#include <map>
#include <string>

#include "apps/input/settings.hpp"

/// A case in the forms that can be taken from the page, and run without it.
namespace weldcrack::apps {

/// All of the keys, so that the file serves each question as the page does.
std::string case_file_text(const std::string& command, const Settings& settings);

/// The keys that the command reads, given that its result echoed this `input`. Flags for other
/// commands would only be warned of.
Settings keys_in_play(const std::string& command, const Settings& settings, const Json& input);

/// For a POSIX shell. `command` may be several words.
std::string command_line(const std::string& command, const Settings& settings);
std::string shell_word(const std::string& text);

std::string python_call(const std::string& command, const Settings& settings);

/// A ZIP archive of these files, by name, in Base64.
std::string zip_in_base64(const std::map<std::string, std::string>& files);

}  // namespace weldcrack::apps
