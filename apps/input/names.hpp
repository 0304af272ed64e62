#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/input_error.hpp"
#include "core/mapped.hpp"
#include "core/messages.hpp"

namespace weldcrack::apps {

constexpr auto npos = std::string_view::npos;

std::string_view trimmed(std::string_view text);

std::string in_capitals(std::string text);

/// Lower case, without spaces or punctuation: `Leg_Main` and `leg-main` come out alike.
std::string squashed(std::string_view name);

/// Whether the test holds for any of the words of `list`, which stand between spaces. A list that
/// starts with a space holds the empty word too.
template <class Test>
bool any_word(std::string_view list, const Test& holds) {
  for (size_t start = 0, end = 0; start < list.size(); start = end + 1) {
    end = std::min(list.find(' ', start), list.size());
    if (holds(list.substr(start, end - start))) return true;
  }
  return false;
}

inline bool is_among(std::string_view word, std::string_view list) {
  return any_word(list, [&](std::string_view listed) { return listed == word; });
}

/// Whether any of the words of `list` stands within `text`.
inline bool holds_any(std::string_view text, std::string_view list) {
  return any_word(list, [&](std::string_view part) { return text.find(part) != npos; });
}

/// Whether a cell holds what a user asked for: the same number, or the same text in any case.
bool is_same_value(std::string_view cell, std::string_view asked);

/// The known name that `name` is probably a slip for.
std::optional<std::string> near_miss(std::string_view name, const std::vector<std::string>& known);

/// "; did you mean X?", for a near miss or a name that holds the other; else nothing.
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

/// The names that a user's text picks: those that it equals, or else those that it equals loosely,
/// or else the one that it numbers from 1.
std::vector<size_t> matches_of(const std::string& asked, const std::vector<std::string>& names);

/// The text with which a key picks one of the names: that name, if it is plain and stands only
/// once, or else its number from 1.
std::string name_or_number(const std::vector<std::string>& names, size_t index);

/// "1 'time', 2 'SG1'", for an error's message. With a `key`, each is offered as its value.
std::string numbered(const std::vector<std::string>& names, std::string_view key = "");

/// `changes` holds OLD=NEW items between bars.
std::string replaced(std::string text, std::string_view changes);

std::vector<std::string> split(std::string_view text, char separator);

}  // namespace weldcrack::apps
