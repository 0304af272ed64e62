#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace weldcrack {

/// A piece of an error's message. With a key, it offers that key as a way to settle the error.
struct MessagePart {
  std::string text;
  std::string key = {};
  std::string value = {};  ///< Empty where it is the user's to supply.
};

/// Marks `text` as an offer within a message, so that a form can show a control in its place. The
/// marks are ASCII's separators, and InputError takes them out.
inline std::string offer(std::string_view text, std::string_view key, std::string_view value = "") {
  std::string marked = "\x1E";
  return marked.append(text).append("\x1F").append(key).append("\x1F").append(value).append("\x1E");
}

/// An offer that a command line spells as a flag.
inline std::string offer_flag(std::string_view key, std::string_view value = "") {
  const char* const quote = value.find_first_of(" =") == std::string_view::npos ? "" : "'";
  std::string flag = "--" + std::string(key);
  if (!value.empty()) flag.append(" ").append(quote).append(value).append(quote);
  return offer(flag, key, value);
}

/// The caller's mistake. The message names the case key, its value and what is allowed.
class InputError : public std::invalid_argument {
 public:
  /// For code that does not know the key, such as a file's reader. Its caller sets that.
  explicit InputError(const std::string& message) : InputError("", message) {}
  InputError(std::string_view key, const std::string& message)
      : std::invalid_argument(without_marks(message)), key_(key), marked_(message) {}

  /// The case key to change, such as "leg-main". Empty if the mistake is in none.
  [[nodiscard]] const std::string& key() const { return key_; }
  void set_key(std::string_view key) { key_ = key; }

  /// what(), divided at its offers.
  [[nodiscard]] std::vector<MessagePart> parts() const { return parts_of(marked_); }
  /// what() with its offers still marked, for the message of another InputError.
  [[nodiscard]] const std::string& marked() const { return marked_; }

 private:
  static std::vector<MessagePart> parts_of(const std::string& marked) {
    std::vector<MessagePart> parts(1);
    std::string* field = &parts[0].text;
    for (const char c : marked) {
      if (c == '\x1E') {
        field = &parts.emplace_back().text;
      } else if (c == '\x1F') {
        field = field == &parts.back().text ? &parts.back().key : &parts.back().value;
      } else {
        *field += c;
      }
    }
    return parts;
  }
  static std::string without_marks(const std::string& marked) {
    std::string text;
    for (const MessagePart& part : parts_of(marked)) text += part.text;
    return text;
  }

  std::string key_;
  std::string marked_;
};

/// The case needs a key that it does not give.
class MissingKey : public InputError {
 public:
  MissingKey(std::string_view key, const std::string& advice)
      : InputError(key, std::string(key) + " is missing: " + advice) {}
};

}  // namespace weldcrack
