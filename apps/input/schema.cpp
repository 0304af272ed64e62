#include "apps/input/schema.hpp"

#include "apps/input/names.hpp"
#include "apps/input/stated_units.hpp"

namespace weldcrack::apps {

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
  if (gap == std::string_view::npos || name.size() > 60) return -1;
  const auto symbol = specs_.find(squashed(name.substr(gap)));
  return symbol != specs_.end() && symbol->second == spec_of(name.substr(0, gap)) ? symbol->second
                                                                                  : -1;
}

Heading ColumnNames::heading(const std::string& text, size_t line) const {
  const NameAndUnit parts = split_heading(text);
  const int whole = spec_of(text);
  const int spec = spec_of(parts.name);
  const Dimension dimension = dimension_of(parts.unit).value_or(Dimension::none);
  // load_kN and plane_strain are names of their own, not the keys load and plane.
  const bool suits =
      spec >= 0 && (text.ends_with(']') || text.ends_with(')') || dimension < Dimension::strain ||
                    dimension == schema_[spec].dimension || (has_clock && parts.certain));
  // "leg (main)" is a whole name, "strain [%]" is not, and "microstrain" is both a name and a unit.
  if (whole >= 0 && (parts.unit.empty() || !squashed(parts.unit).empty()))
    return {text, text, parts.unit == text ? text : "", line, whole};
  if (suits) return {text, parts.name, parts.unit, line, spec};
  if (!parts.certain) return {text, text, "", line, whole};
  return {text, spec >= 0 ? text : parts.name, parts.unit, line};
}

}  // namespace weldcrack::apps
