#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace weldcrack {

using Messages = std::vector<std::string>;

/// Adds the messages that are not there yet.
inline void add_new(Messages& to, const Messages& more, const std::string& prefix = "") {
  for (const std::string& message : more) {
    if (std::ranges::count(to, prefix + message) == 0) to.push_back(prefix + message);
  }
}

/// A user's text, cut short and without control characters, in quotes, for a message.
inline std::string shown(std::string_view text) {
  size_t length = std::min<size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string result(text.substr(0, length));
  std::ranges::replace_if(result, [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
  return "'" + result + (length < text.size() ? "...'" : "'");
}

}  // namespace weldcrack
