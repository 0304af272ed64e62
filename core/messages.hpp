#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace weldcrack {

/// The text of a warning or a note, with the case key that it concerns.
struct Message : std::string {
  Message(std::string_view of_key, std::string text) : std::string(std::move(text)), key(of_key) {}

  std::string key;  ///< Such as "max-stress". Empty if it concerns the case as a whole.
};
using Messages = std::vector<Message>;

/// Messages from code that does not know its key, such as a file's reader.
using Remarks = std::vector<std::string>;

inline Messages about(std::string_view key, const Remarks& remarks) {
  Messages messages;
  for (const std::string& remark : remarks) messages.emplace_back(key, remark);
  return messages;
}

/// Adds the messages or remarks that are not there yet.
template <class Text>
void add_new(std::vector<Text>& to, const std::vector<Text>& more, const std::string& prefix = "") {
  for (Text text : more) {
    text.insert(0, prefix);
    if (std::ranges::count(to, text) == 0) to.push_back(std::move(text));
  }
}

/// Each of the messages once, in their order.
inline Messages joined(std::initializer_list<Messages> lists) {
  Messages all;
  for (const Messages& list : lists) add_new(all, list);
  return all;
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
