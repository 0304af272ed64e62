#include "apps/input/stated_units.hpp"

#include <algorithm>
#include <cctype>
#include <functional>
#include <tuple>
#include <utility>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

using enum Statement::Force;

constexpr std::string_view any_quantity = "unit units all value values data y uom";
constexpr std::string_view stress_words =
    "stress stresses range ranges strain strains reading readings signal history spectrum";
constexpr std::string_view length_words =
    "dimension dimensions length lengths depth depths size sizes";
constexpr std::string_view cycle_words = "cycles count counts life lives n";
constexpr std::string_view plain_words =
    "in are is of the and at given measured expressed recorded label engineering physical "
    "measurement k ki sif x z time nominal residual normal shear crack weld plate gauge channel "
    "record coordinates temperature temperatures energy hz";
/// Words that say that the numbers were once in the unit, or are not in it.
constexpr std::string_view words_of_change = "convert original previous former instead";

/// A word of a line, or the several words that make up one unit.
struct Word {
  std::string_view gap;  ///< What divides it from the one before.
  std::string_view text;
  std::optional<Dimension> dimension = {};

  [[nodiscard]] bool follows(std::string_view marks) const {
    return gap.find_first_of(marks) != npos;
  }
  [[nodiscard]] bool is_number() const {
    return !dimension && text.find_first_not_of("0123456789.+eEx^*±~<>") == npos &&
           text.find_first_of("0123456789") != npos;
  }
  /// Whether it is an ordinary word, or a name, as well as a unit.
  [[nodiscard]] bool is_doubtful() const {
    return is_among(squashed(text),
                    "in m pa us strain bar s h min ms n v mn nm ε rad second cycles") ||
           squashed(text).empty();
  }
};

std::string_view spanning(const Word& first, const Word& last) {
  return {first.text.begin(), last.text.end()};
}

/// The first `names` words are never taken for units.
std::vector<Word> words_of(std::string_view text, size_t names) {
  constexpr std::string_view dividers = " \t,;|:=[](){}\"_#/-";
  constexpr size_t most_words = 4000;
  std::vector<Word> single;
  for (size_t end = 0, at = 0;
       single.size() < most_words && (at = text.find_first_not_of(dividers, end)) != npos;) {
    const std::string_view gap = text.substr(end, at - end);
    end = std::min(text.find_first_of(dividers, at), text.size());
    single.push_back({gap, text.substr(at, end - at)});
  }
  std::vector<Word> words;
  for (size_t i = 0; i < single.size(); ++i) {
    Word& word = words.emplace_back(single[i]);
    if (i < names) continue;
    const size_t first = i;
    for (size_t last = first; last < std::min(first + 5, single.size()); ++last) {
      const std::string_view run = spanning(single[first], single[last]);
      if (const auto dimension = dimension_of(run)) word = {word.gap, run, dimension}, i = last;
    }
    // A known unit over something else, such as MPa/s, is an unknown one.
    if (word.dimension && word.dimension != Dimension::time && i + 1 < single.size() &&
        single[i + 1].gap == "/") {
      word = {word.gap, spanning(word, single[++i]), Dimension::foreign};
    }
  }
  return words;
}

/// With the bracket that closes `sqrt(m`.
std::string unit_text(std::string_view text) {
  const bool open = std::ranges::count(text, '(') > std::ranges::count(text, ')');
  if (text.ends_with('.')) text.remove_suffix(1);
  return std::string(text) + (open ? ")" : "");
}

bool has_word(const std::vector<std::string>& subject, std::string_view list) {
  return std::ranges::any_of(subject,
                             [&](const std::string& word) { return is_among(word, list); });
}

bool has_name(const std::vector<std::string>& subject, const std::string& name) {
  const std::string wanted = squashed(name);
  for (size_t first = 0; first < subject.size() && !wanted.empty(); ++first) {
    std::string run;
    for (size_t i = first; i < subject.size() && run.size() < wanted.size(); ++i) run += subject[i];
    if (run == wanted) return true;
  }
  return false;
}

bool speaks_of_change(const std::vector<std::string>& subject) {
  return std::ranges::any_of(subject, [](const std::string& word) {
    return word == "not" || holds_any(word, words_of_change);
  });
}

/// How firmly the unit at `words[i]` is given; nothing if it is no unit there.
std::optional<Statement::Force> force_of(const std::vector<Word>& words, size_t i,
                                         const std::vector<std::string>& subject) {
  const Word& word = words[i];
  const Word* const next = i + 1 < words.size() ? &words[i + 1] : nullptr;
  const std::string before = i == 0 ? "" : squashed(words[i - 1].text);
  const bool bracketed = word.follows("[(");
  const bool after_number =
      i > 0 && words[i - 1].is_number() && !word.follows("[(:") && word.gap.size() == 1;
  const bool before_number = next != nullptr && next->is_number() &&
                             (next->follows(":=") || (bracketed && next->follows(",;\t")));
  if (word.is_doubtful()) {
    const bool ends_phrase = next == nullptr || next->gap != " ";
    const bool placed = bracketed || has_word(subject, "unit units") ||
                        (before == "in" && !is_among(word.text, "PA US"));
    if (!placed || !ends_phrase || after_number || squashed(word.text) == "cycles") return {};
  }
  if (after_number || before_number) return aside;
  const bool placed = i == 0
                          ? next == nullptr || next->gap != " "
                          : word.gap != " " || before == "in" || is_among(before, any_quantity) ||
                                is_among(before, stress_words) || has_word(subject, "unit units");
  return placed && !speaks_of_change(subject) ? likely : mentioned;
}

/// The words round the unit at `words[i]` that say more than which quantity has it. They are those
/// of its own clause, or of the one before if it stands alone.
std::vector<std::string> other_words_at(const std::vector<Word>& words, size_t i) {
  constexpr std::string_view clause_marks = ",;|\t[(";
  const auto starts_clause = [&](size_t k) {
    return k == 0 || words[k].follows(clause_marks) || words[k - 1].text.ends_with('.');
  };
  size_t first = i;
  while (first > 0 && i - first < 20 &&
         (!starts_clause(first) || first == i || (first + 1 == i && words[first].text == "in")))
    --first;
  const auto is_id = [&](size_t k) {
    return k < words.size() && words[k].text.find_first_of("0123456789") != npos;
  };
  std::vector<std::string> others;
  for (size_t k = first; k < std::min(words.size(), i + 20) && (k <= i || !starts_clause(k)); ++k) {
    // "Girder G3" only says which file this is.
    if (words[k].dimension || is_id(k) || (k < i && is_id(k + 1))) continue;
    const std::string word = squashed(words[k].text);
    const auto lists = {any_quantity, stress_words, length_words, cycle_words, plain_words};
    if (!word.empty() && std::ranges::none_of(lists, std::bind_front(is_among, word)))
      others.push_back(word);
  }
  return others;
}

/// What a line without a known unit still declares as one: "units: bogus", "all stresses in bogus".
std::optional<Statement> unknown_unit(std::string_view text, const std::vector<Word>& words,
                                      size_t line) {
  std::vector<std::string> subject;
  bool declaring = false;
  for (const Word& word : words) {
    const std::string name = squashed(word.text);
    const std::string_view rest = trimmed(text.substr(word.text.data() - text.data()));
    const std::string_view unit = rest.substr(0, rest.find_first_of(",;\t]\""));
    const std::string before = subject.empty() ? "" : subject.back();
    declaring = declaring || (is_among(before, "unit units label") && word.follows(":=,;\t") &&
                              has_word(subject, "unit units"));
    const bool after_in =
        before == "in" && (unit.find('/') < unit.find(' ') ||
                           (unit.find(' ') == npos && has_word(subject, "all are given values")));
    const bool filler = word.dimension || word.is_number() || name == "time" ||
                        is_among(name, any_quantity) || is_among(name, stress_words);
    if (!filler && (declaring || after_in || (word.follows("[") && is_among(before, stress_words))))
      return Statement{std::string(unit), likely, subject, line};
    subject.push_back(name);
  }
  return std::nullopt;
}

/// Whether the words before a unit say that it is the unit of this kind of column.
bool speaks_of(const std::vector<std::string>& subject, Dimension dimension) {
  const std::string_view own = dimension == Dimension::stress   ? stress_words
                               : dimension == Dimension::length ? length_words
                               : dimension == Dimension::cycles ? cycle_words
                               : dimension == Dimension::intensity
                                   ? "k ki sif"
                                   : "temperature temperatures energy time times";
  return has_word(subject, own) || std::ranges::all_of(subject, [](const std::string& word) {
           return is_among(word, any_quantity) ||
                  is_among(word, "in are is of the given label engineering physical measurement");
         });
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
  const auto start_of = [&](const Word& word) {
    return static_cast<size_t>(word.text.data() - text.data());
  };
  // Of several brackets, the last that holds a known unit is the one, or else the last of all.
  std::optional<NameAndUnit> bracketed;
  size_t open = 0;
  for (size_t at = 0, depth = 0; at < text.size(); ++at) {
    if ((text[at] == '[' || text[at] == '(') && depth++ == 0) open = at;
    if ((text[at] != ']' && text[at] != ')') || depth == 0) continue;
    if (--depth > 0) continue;
    const std::string inside(trimmed(std::string_view(text).substr(open + 1, at - open - 1)));
    const bool round = text[open] == '(';
    // Neither the index of SG(1), nor the root of MPa sqrt(m), nor the aside of "SG (north) top".
    const bool in_unit = std::ranges::any_of(words, [&](const Word& w) {
      return w.dimension && start_of(w) < open && start_of(w) + w.text.size() > open;
    });
    if (in_unit || (round && inside.find_first_not_of("0123456789,") == npos)) continue;
    if (dimension_of(inside) ||
        (!(bracketed && dimension_of(bracketed->unit)) && (!round || at + 1 == text.size())))
      bracketed = {before(open) + text.substr(at + 1), inside == "-" || inside == "1" ? "" : inside,
                   true};
  }
  if (bracketed) return *bracketed;
  if (dimension_of(text) && !words.empty() && !Word{"", text}.is_doubtful())
    return {text, text, true};
  for (size_t i = words.size(); i-- > 1;) {
    const Word& word = words[i];
    if (!word.dimension || (word.is_doubtful() && i + 1 < words.size())) continue;
    if (i + 1 < words.size()) return {text, unit_text(word.text), true};
    return {before(start_of(word)), unit_text(word.text), !word.is_doubtful()};
  }
  // A unit may also lead, or be run into the name: ksi_1, SG1ksi, StressMPa.
  const std::string run = squashed(text);
  for (const std::string unit : {"microstrain", "ksi", "MPa"}) {
    const size_t at = run.find(squashed(unit));
    const size_t end = at + unit.size();
    if (at == npos ||
        (end < run.size() && std::isalpha(static_cast<unsigned char>(run[end])) != 0 &&
         words[0].text.size() != unit.size()))
      continue;
    return {at > 0 && end == run.size() && text.size() > unit.size()
                ? before(text.size() - unit.size())
                : text,
            unit, true};
  }
  return {text};
}

std::vector<Statement> statements_in(std::string_view text, size_t line) {
  constexpr size_t longest_subject = 12;
  const std::vector<Word> words = words_of(text, 0);
  std::vector<Statement> found;
  std::vector<std::string> subject;
  bool subject_used = false;
  for (size_t i = 0; i < words.size(); ++i) {
    const Word& word = words[i];
    const auto force = word.dimension ? force_of(words, i, subject) : std::nullopt;
    if (!force) {
      // Units in a row share a subject, and so does whatever follows "units".
      if (std::exchange(subject_used, false))
        std::erase_if(subject, [](const std::string& name) { return !name.starts_with("unit"); });
      if (subject.size() == longest_subject) subject.erase(subject.begin());
      subject.push_back(squashed(word.text));
      continue;
    }
    subject_used = true;
    if (word.dimension == Dimension::time) continue;
    // "in 1000 psi" is a unit of its own, and not one that is known.
    const bool multiple =
        i >= 2 && i + 1 == words.size() && words[i - 1].is_number() &&
        (is_among(squashed(words[i - 2].text), "in unit units x") || words[i - 1].follows("[") ||
         (has_word(subject, "units") && words[i - 2].text == "of"));
    found.push_back({unit_text(multiple ? spanning(words[i - 1], word) : word.text),
                     multiple ? likely : *force, subject, line, other_words_at(words, i)});
    if (multiple) found.back().subject.pop_back();
  }
  if (!found.empty()) return found;
  if (auto unknown = unknown_unit(text, words, line)) found.push_back(std::move(*unknown));
  return found;
}

bool Subject::takes(std::string_view unit) const {
  return is_unit_of(unit, dimension) || (takes_strain && is_unit_of(unit, Dimension::strain));
}

std::vector<Statement> statements_on(const Subject& column, const std::vector<Statement>& all) {
  const bool is_strain = column.takes_strain && holds_any(squashed(column.name), "strain");
  std::string own_words = squashed(column.name);
  const std::string own_text = column.name + " " + column.description;
  for (const Word& word : words_of(own_text, npos)) own_words += " " + squashed(word.text);
  std::vector<Statement> best;
  std::tuple<Statement::Force, bool, bool, bool> best_rank{};
  for (Statement statement : all) {
    const std::vector<std::string>& subject = statement.subject;
    const bool named = has_name(subject, column.name);
    std::erase_if(statement.other_words,
                  [&](const std::string& word) { return is_among(word, own_words); });
    const bool is_plain = statement.other_words.empty() && !speaks_of_change(subject);
    const bool ours =
        named || speaks_of(subject, column.dimension) || (is_plain && !column.description.empty());
    if (is_plain && ours && statement.force == mentioned) statement.force = likely;
    const Dimension dimension = dimension_of(statement.unit).value_or(Dimension::foreign);
    // "units: in" names a whole system, as the key does.
    const bool system = dimension == Dimension::length &&
                        is_among(squashed(statement.unit), "mm in inches") &&
                        !column.takes(statement.unit) && column.dimension != Dimension::cycles &&
                        has_word(subject, "unit units") && ours;
    if (system) statement.unit = Units(squashed(statement.unit) != "mm").label(column.dimension);
    const bool usable = column.takes(statement.unit);
    if (!usable && (dimension != Dimension::foreign || column.dimension == Dimension::cycles))
      continue;
    if (is_strain && dimension == Dimension::stress && !named) continue;
    const bool of_neighbour =
        !ours && std::ranges::any_of(column.others, [&](const std::string& other) {
          return has_name(subject, other);
        });
    // A stress in a file of stresses is the column's unless it is the material's. A length or an
    // unknown unit could be anything's.
    const bool is_telling =
        usable && column.dimension != Dimension::length && column.dimension != Dimension::cycles;
    if (has_word(subject, "modulus yield strength e fy toughness threshold") ? !named
                                                                             : !ours && !usable)
      statement.force = aside;
    if (of_neighbour || (!ours && !is_telling))
      statement.force = std::min(statement.force, mentioned);
    if (statement.force == aside &&
        (column.dimension != Dimension::stress || !(usable || dimension_of(statement.unit))))
      continue;
    const std::tuple rank{statement.force, usable, named && statement.force == likely, !system};
    if (is_plain && statement.force == likely) statement.force = stated;
    if (best.empty() || rank > best_rank) best.clear(), best_rank = rank;
    if (rank == best_rank) best.push_back(std::move(statement));
  }
  return best;
}

}  // namespace weldcrack::apps
