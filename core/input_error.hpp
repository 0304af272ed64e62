#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace weldcrack {

/// The caller's mistake. The message names the case key, its value and what is allowed.
class InputError : public std::invalid_argument {
 public:
  /// For code that does not know the key, such as a file's reader. Its caller sets that.
  using std::invalid_argument::invalid_argument;
  InputError(std::string_view key, const std::string& message)
      : std::invalid_argument(message), key_(key) {}

  /// The case key to change, such as "leg-main". Empty if the mistake is in none.
  [[nodiscard]] const std::string& key() const { return key_; }
  void set_key(std::string_view key) { key_ = key; }

 private:
  std::string key_;
};

/// The case needs a key that it does not give.
class MissingKey : public InputError {
 public:
  MissingKey(std::string_view key, const std::string& advice)
      : InputError(key, std::string(key) + " is missing: " + advice) {}
};

}  // namespace weldcrack
