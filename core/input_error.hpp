#pragma once

#include <stdexcept>
#include <string>

namespace weldcrack {

/// The caller's mistake. The message names the case key, its value and what is allowed.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace weldcrack
