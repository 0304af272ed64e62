#include "apps/input/stated_units.hpp"

namespace weldcrack::apps {
namespace {

/// All that a line may hold beside units, if it is to state nothing else.
constexpr std::string_view joining_words =
    "unit units all value values data in are is and given y label stress stresses range ranges "
    "strain strains history spectrum dimension dimensions length lengths depth depths size sizes "
    "cycles counts k time";

/// A word of a line, or the several words that make up one unit.
struct Word {
  std::string_view gap;  ///< What divides it from the one before.
  std::string_view text;
  bool is_unit = false;
  bool follows_number = false;

  /// Whether it is an ordinary word, or a name, as well as a unit.
  [[nodiscard]] bool is_doubtful() const {
    constexpr std::string_view words =
        " in m pa us strain bar s h min ms n v mn nm ε rad second cycles";
    return text != "Pa" && is_among(squashed(text), words);
  }
  /// With the bracket that closes `sqrt(m`, and without a full stop.
  [[nodiscard]] std::string unit() const {
    const bool open = std::ranges::count(text, '(') > std::ranges::count(text, ')');
    return std::string(text.substr(0, text.find_last_not_of('.') + 1)) + (open ? ")" : "");
  }
};

/// The first `names` words are never taken for units.
std::vector<Word> words_of(std::string_view text, size_t names) {
  constexpr std::string_view dividers = " \t,;|:=[](){}\"_#/-";
  constexpr size_t most_words = 4000;
  std::vector<Word> single;
  for (size_t end = 0, at = 0;
       single.size() < most_words && (at = text.find_first_not_of(dividers, end)) != npos;) {
    const std::string_view gap = text.substr(end, at - end);
    std::string_view word = text.substr(at, text.find_first_of(dividers, at) - at);
    // The commonest units are often run into a name or a number: StressKsi, 80MPa.
    if (word.size() > 3 && is_among(word.substr(word.size() - 3), "ksi Ksi KSI Psi kPa MPa GPa"))
      word.remove_suffix(3);
    single.push_back({gap, word});
    end = at + word.size();
  }
  std::vector<Word> words;
  for (size_t first = 0, next = 1; first < single.size(); first = next++) {
    Word& word = words.emplace_back(single[first]);
    word.follows_number = first > 0 && word.gap.find_first_not_of(" -") == npos &&
                          looks_numeric(single[first - 1].text);
    for (size_t last = first; first >= names && last < std::min(first + 5, single.size()); ++last) {
      const std::string_view run(word.text.begin(), single[last].text.end());
      // A known unit over something else, such as MPa/s, is a unit too, though an unknown one.
      const bool is_ratio =
          word.is_unit && word.text != "S" && last == next && single[last].gap == "/";
      if (!dimension_of(run) && !is_ratio) continue;
      word.text = run;
      word.is_unit = true;
      next = last + 1;
    }
  }
  return words;
}

/// Whether the words so far declare that a unit comes next: "units:", "all stresses in".
bool announces_unit(const std::vector<std::string>& before, const Word& word, bool is_last) {
  if (before.empty()) return false;
  if (is_among(before.back(), "unit units label")) return word.gap.find_first_of(":=,;\t") != npos;
  return is_last && before.back() == "in" && is_among(before.front(), "all values");
}

}  // namespace

NameAndUnit split_heading(const std::string& text) {
  const std::vector<Word> words = words_of(text, 1);
  const auto before = [&](size_t end) {
    std::string_view name = std::string_view(text).substr(0, end);
    name = name.substr(0, name.find_last_not_of(" _,/-:") + 1);
    if (name.ends_with(" in") || name.ends_with("_in")) name.remove_suffix(3);
    return std::string(name);
  };
  // Of several brackets, the last that holds a known unit is the one, or else the last of all.
  NameAndUnit found{text};
  for (size_t at = 0, depth = 0, open = 0; at < text.size(); ++at) {
    if ((text[at] == '[' || text[at] == '(') && depth++ == 0) open = at;
    if ((text[at] != ']' && text[at] != ')') || depth == 0) continue;
    if (--depth > 0) continue;
    const std::string inside(trimmed(std::string_view(text).substr(open + 1, at - open - 1)));
    // Neither the index of SG(1), nor the root of MPa sqrt(m), nor the aside of "SG (north) top".
    if (text[open] == '(' &&
        (inside.find_first_not_of("0123456789,") == npos || before(open).ends_with("sqrt") ||
         before(open).ends_with("√") || (at + 1 < text.size() && !dimension_of(inside))))
      continue;
    if (dimension_of(inside) || !dimension_of(found.unit))
      found = {before(open) + text.substr(at + 1), is_among(inside, "- 1") ? "" : inside, true};
  }
  if (found.certain || words.empty()) return found;
  if (dimension_of(text) && !Word{"", text}.is_doubtful()) return {text, text, true};
  const Word& last = words.back();
  if (!last.is_unit || last.follows_number) return found;
  return {before(last.text.data() - text.data()), last.unit(), !last.is_doubtful()};
}

std::string without_brackets(const std::string& cell) {
  if (cell.find_first_of("[(") == 0) return split_heading(cell).unit;
  return cell == "-" ? "" : cell;
}

Remark::Remark(std::string_view text, size_t on_line) : line(on_line) {
  const std::vector<Word> all = words_of(text, 0);
  for (size_t i = 0; i < all.size(); ++i) {
    const Word& word = all[i];
    const bool is_last = i + 1 == all.size();
    const std::string name = squashed(word.text);
    const bool is_announced = announces_unit(words, word, is_last) && units.empty();
    const bool follows_in = !words.empty() && words.back() == "in";
    const bool is_placed = (is_last || all[i + 1].gap != " ") && !is_among(word.text, "PA US") &&
                           (is_announced || follows_in || word.gap.find_first_of("[(") != npos);
    // The number of "in 1000 psi" is part of the unit, and that of "fy [ksi] = 50" comes after it.
    const bool is_multiple =
        word.follows_number && i > 1 && is_last &&
        (is_among(all[i - 2].text, "in x of") || all[i - 1].gap.ends_with('['));
    const bool leads_number =
        !is_last && all[i + 1].gap.find_first_of(":=") != npos && looks_numeric(all[i + 1].text);
    // A word that is no known unit is still one after "units:", or in "in tons/sq in".
    const bool is_declared = !is_among(name, joining_words) && !looks_numeric(word.text) &&
                             (is_announced || (follows_in && !is_last && all[i + 1].gap == "/"));
    if (word.is_unit && is_multiple) {
      units.push_back(std::string(all[i - 1].text) + " " + word.unit());
    } else if (word.is_unit && (word.follows_number || leads_number)) {
      if (!word.is_doubtful()) quantities.push_back(word.unit());
    } else if (word.is_unit ? !word.is_doubtful() || (is_placed && name != "cycles")
                            : is_declared) {
      units.push_back(word.unit());
    } else if (!name.empty()) {
      words.push_back(name);
    }
  }
}

bool Remark::states_only_units(std::string_view name) const {
  const std::vector<std::string> own = Remark(name).words;
  return quantities.empty() && std::ranges::all_of(words, [&](const std::string& word) {
           return is_among(word, joining_words) || std::ranges::count(own, word) > 0;
         });
}

}  // namespace weldcrack::apps
