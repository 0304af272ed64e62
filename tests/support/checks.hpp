#pragma once

#include <doctest/doctest.h>

#include <string>

#include "tests/support/joints.hpp"

namespace weldcrack::test {

/// Equal to within a share of the value itself, however small that is.
inline doctest::Approx within(double expected, double share) {
  return doctest::Approx(expected).epsilon(share).scale(0);
}

/// The message of the InputError that the call throws; empty if it throws none.
template <class Call>
std::string refusal(const Call& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

#define CHECK_MENTIONS(text, part)                   \
  do {                                               \
    const std::string said_{std::string_view(text)}; \
    INFO("in: ", said_);                             \
    CHECK(said_.find(part) != std::string::npos);    \
  } while (false)

}  // namespace weldcrack::test
