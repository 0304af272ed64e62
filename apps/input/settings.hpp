#pragma once

#include "apps/input/keys.hpp"

namespace weldcrack::apps {

/// A key's value as the user wrote it.
struct Setting {
  std::string text;
  std::string origin = {};  ///< "case.toml, line 3"; empty for a flag.
};

inline void to_json(Json& json, const Setting& setting) {
  json = Json::array({setting.text, setting.origin});
}
inline void from_json(const Json& json, Setting& setting) { setting = {json.at(0), json.at(1)}; }

/// By the keys' proper names.
using Settings = std::map<std::string, Setting>;

/// `over` wins, also against keys of `base` that say the same in another way.
Settings overlaid(Settings base, const Settings& over);

/// A setting as a number, a list or a word, in the given units. Throws InputError, naming the
/// origin, the key, the value and what is allowed.
Json resolve(const Key& key, const Setting& setting, const Units& units, const Marks& marks);

/// A unit of the key's quantity that a remark names, if it is not the one of `units`.
std::optional<std::string> other_unit_in(std::string_view remark, const Key& key,
                                         const Units& units);

/// For a value that is written without a unit: the unit in which steels have that value, if no
/// metal has it in the case's.
std::optional<std::string> likelier_unit(const std::string& key, double value, const Units& units);
/// Throws InputError if there is such a unit.
void require_one_meaning(const std::string& key, double value, const Units& units);

/// A bare number with the unit that it has in `units`, where the other system would read it
/// otherwise. Any other text stays as it is. So does a number that is refused for its likelier
/// unit, or that goes with a `judged` one that is: a unit would hide that doubt.
std::string with_own_unit(const Key& key, std::string_view number, const Units& units,
                          std::optional<double> judged = {});

/// The text of a choice, in its proper spelling, or its default.
std::string choice_in(const Settings& settings, const std::string& name);

inline Units units_of(const Settings& settings) {
  return Units(choice_in(settings, "units") == "in");
}
inline Marks marks_of(const Settings& settings) {
  return Marks::declared(choice_in(settings, "decimal"));
}

/// The items of a list: divided by semicolons if it has any, else by commas.
inline std::vector<std::string> list_items(std::string_view text) {
  return split(text, text.find(';') == npos ? ',' : ';');
}

}  // namespace weldcrack::apps
