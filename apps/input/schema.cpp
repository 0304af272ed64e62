#include "apps/input/schema.hpp"

#include "apps/input/stated_units.hpp"

namespace weldcrack::apps {

bool speaks_of(const ColumnSpec& column, std::string_view text) {
  std::string words;
  for (const std::string& word : split(replaced(std::string(text), "-= "), ' '))
    words += "-" + squashed(word);
  // These two only name a kind of test.
  return holds_any(replaced(words, "constant-amplitude=|variable-amplitude="), column.cues);
}

int rank_of_name(const ColumnSpec& column, std::string_view name) {
  const auto is_it = [&](std::string_view other) { return squashed(other) == squashed(name); };
  return is_it(column.name) ? 3 : any_word(column.last_resorts, is_it) ? 1 : 2;
}

ColumnNames::ColumnNames(const Schema& schema) : schema_(schema) {
  for (int spec = 0; spec < std::ssize(schema); ++spec) {
    const ColumnSpec& column = schema[spec];
    specs_.try_emplace(squashed(column.name), spec);
    for (const std::string& alias : split(column.aliases + " " + column.last_resorts, ' '))
      specs_.try_emplace(squashed(alias), spec);
    if (column.required) required.push_back(spec);
    has_clock = has_clock || column.dimension == Dimension::time;
  }
  specs_.erase("");
}

int ColumnNames::spec_of(std::string_view name) const {
  const auto found = specs_.find(squashed(name));
  if (found != specs_.end()) return found->second;
  // A name with its symbol: "Stress S", "Crack length a".
  const size_t gap = name.find_last_of(" _");
  if (gap == npos || name.size() > 60) return -1;
  const auto symbol = specs_.find(squashed(name.substr(gap)));
  return symbol != specs_.end() && symbol->second == spec_of(name.substr(0, gap)) ? symbol->second
                                                                                  : -1;
}

Heading ColumnNames::heading(const std::string& text, size_t line) const {
  const NameAndUnit parts = split_heading(text);
  const int whole = spec_of(text);
  const int spec = spec_of(parts.name);
  const Dimension given = dimension_of(parts.unit).value_or(Dimension::none);
  const Dimension wanted =
      spec < 0 ? Dimension::none : schema_[spec].dimension.value_or(Dimension::none);
  const bool is_own =
      given != Dimension::none && parts.unit != text &&
      (given == wanted || (given == Dimension::strain && wanted == Dimension::stress));
  // "leg (main)" is a whole name, "strain [%]" is not, and "microstrain" is both a name and a unit.
  if (whole >= 0 && !is_own && (parts.unit.empty() || !squashed(parts.unit).empty()))
    return {text, text, parts.unit == text ? text : "", line, whole};
  // "count (cumulative)" is the column that its cue speaks of.
  for (int other = 0; other < std::ssize(schema_) && spec >= 0; ++other) {
    if (schema_[other].stands_for == spec && speaks_of(schema_[other], text))
      return {text, parts.name, given == Dimension::none ? "" : parts.unit, line, other};
  }
  // load_kN and plane_strain are names of their own, not the keys load and plane.
  if (spec >= 0 && (is_own || text.ends_with(']') || text.ends_with(')') ||
                    given < Dimension::strain || (has_clock && parts.certain)))
    return {text, parts.name, parts.unit, line, spec};
  if (!parts.certain) return {text, text, "", line, whole};
  return {text, spec >= 0 ? text : parts.name, parts.unit, line};
}

}  // namespace weldcrack::apps
