#include "apps/input/names.hpp"

#include <array>
#include <ranges>

#include "apps/input/number.hpp"

namespace weldcrack::apps {
namespace {

/// Insertions, deletions, changes and swaps of neighbours.
size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::vector<size_t>> d(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      d[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      const size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      d[i][j] = std::min({d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
    }
  }
  return d.back().back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string in_capitals(std::string text) {
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

std::string squashed(std::string_view name) {
  std::string result;
  for (const unsigned char c : name) {
    if (c >= 0x80 || std::isalnum(c) != 0) result += static_cast<char>(std::tolower(c));
  }
  return result;
}

bool is_same_value(std::string_view cell, std::string_view asked) {
  if (is_bare_number(cell) && is_bare_number(asked))
    return parse_loosely(cell).value_or(Quantity{}).value ==
           parse_loosely(asked).value_or(Quantity{}).value;
  return cell == asked ||
         (!squashed(cell).empty() && !is_bare_number(cell) && squashed(cell) == squashed(asked));
}

std::optional<std::string> near_miss(std::string_view name, const std::vector<std::string>& known) {
  const std::string word = squashed(name);
  if (word.size() < 3 || word.size() > 60) return std::nullopt;
  std::optional<std::string> best;
  size_t best_distance = 3;
  for (const std::string& candidate : known) {
    const std::string other = squashed(candidate);
    const bool reordered = word.size() > 5 && std::ranges::is_permutation(word, other);
    const size_t distance = reordered ? 1 : edit_distance(word, other);
    const size_t allowed = other.size() < 3 ? 0 : other.size() < 7 ? 1 : 2;
    if (distance <= allowed && distance < best_distance)
      std::tie(best, best_distance) = std::pair(candidate, distance);
  }
  return best;
}

std::string suggestion(std::string_view name, const std::vector<std::string>& known) {
  const std::string word = squashed(name);
  const auto distance = [&](const std::string& candidate) {
    const std::string other = squashed(candidate);
    const auto [part, whole] = std::ranges::minmax(word, other, {}, &std::string::size);
    return part.size() >= 3 && whole.find(part) != npos ? whole.size() - part.size() : npos;
  };
  std::optional<std::string> match = near_miss(name, known);
  const auto nearest = std::ranges::min_element(known, {}, distance);
  if (!match && nearest != known.end() && distance(*nearest) != npos) match = *nearest;
  return match ? "; did you mean " + *match + "?" : "";
}

std::vector<size_t> matches_of(const std::string& asked, const std::vector<std::string>& names) {
  std::array<std::vector<size_t>, 3> found;
  for (size_t i = 0; i < names.size(); ++i) {
    if (names[i] == asked) found[0].push_back(i);
    if (!squashed(asked).empty() && squashed(names[i]) == squashed(asked)) found[1].push_back(i);
    if (std::to_string(i + 1) == asked) found[2].push_back(i);
  }
  return !found[0].empty() ? found[0] : !found[1].empty() ? found[1] : found[2];
}

std::string name_or_number(const std::vector<std::string>& names, size_t index) {
  const std::string& name = names[index];
  const bool is_plain =
      !name.empty() && name == trimmed(name) && name.find_first_of(",;:=[(") == npos;
  return is_plain && matches_of(name, names).size() == 1 ? name : std::to_string(index + 1);
}

std::string numbered(const std::vector<std::string>& names, std::string_view key) {
  constexpr size_t most_listed = 30;
  std::string text;
  for (size_t i = 0; i < std::min(names.size(), most_listed); ++i) {
    const std::string item =
        std::to_string(i + 1) + (names[i].empty() ? "" : " " + shown(names[i]));
    text.append(i == 0 ? "" : ", ")
        .append(key.empty() ? item : offer(item, key, name_or_number(names, i)));
  }
  return names.size() > most_listed ? text + ", ..." : text;
}

std::string replaced(std::string text, std::string_view changes) {
  for (const auto item : std::views::split(changes, '|')) {
    const std::string_view change(item.begin(), item.end());
    const std::string_view from = change.substr(0, change.find('='));
    const std::string_view to = change.substr(from.size() + 1);
    for (size_t at = 0; (at = text.find(from, at)) != npos; at += to.size())
      text.replace(at, from.size(), to);
  }
  return text;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(separator, start), text.size());
    parts.emplace_back(trimmed(text.substr(start, end - start)));
    start = end + 1;
  }
  return parts;
}

}  // namespace weldcrack::apps
