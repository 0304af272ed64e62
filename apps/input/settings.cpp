#include "apps/input/settings.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "apps/input/stated_units.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t most_list_items = 2000;

/// What structural metals have, in MPa or MPa√mm. Soft alloys yield at any low stress.
struct UsualRange {
  std::string_view key;
  Dimension dimension;
  double least;
  double most;
};
constexpr std::array usual_ranges{UsualRange{"yield-stress", Dimension::stress, 0, 1400},
                                  UsualRange{"toughness", Dimension::intensity, 250, 19'000},
                                  UsualRange{"threshold", Dimension::intensity, 20, 600}};

double resolve_number(const Key& key, std::string_view text, const Units& units,
                      const Marks& marks) {
  const size_t mark = std::min(text.find('#'), text.size());
  const std::string_view number = trimmed(text.substr(0, mark));
  if (const auto other = other_unit_in(text.substr(mark), key, units))
    throw InputError(
        "a remark names another unit; write its own, as in " +
        offer_flag(key.name, fmt::format("{} {}", number, *other)) + " or " +
        offer_flag(key.name, fmt::format("{} {}", number, units.label(key.dimension))));
  const auto quantity = parse_quantity(number, [&](char) { return marks; });
  const double value = quantity ? units.convert(*quantity, key.dimension) : not_a_number;
  const bool allowed = key.sign == Sign::positive ? value > 0 : key.sign == Sign::any || value >= 0;
  if (std::isfinite(value) && allowed) return value;
  static constexpr std::array limits{"", " above 0", ", 0 or more"};
  throw InputError(std::string("must be a finite number") +
                   limits.at(static_cast<size_t>(key.sign)));
}

std::string resolve_choice(const Key& key, std::string_view text) {
  static const std::map<std::string, std::string> other_spellings{
      {"center", "centre"}, {"true", "yes"}, {"false", "no"}, {"inch", "in"}, {"inches", "in"}};
  std::string word = squashed(text);
  if (other_spellings.contains(word)) word = other_spellings.at(word);
  for (const std::string& choice : key.choices) {
    if (squashed(choice) == word) return choice;
  }
  throw InputError(fmt::format("must be one of {}{}", fmt::join(key.choices, ", "),
                               suggestion(text, key.choices)));
}

/// A time that is misread would credit an inspection that never was.
void check_times(const Key& key, const std::string& text, const std::vector<std::string>& items) {
  if (!is_bare_number(items.back()) && std::ranges::any_of(items, is_bare_number))
    throw InputError("only some of the times have a unit; give it with each");
  const auto is_group = [](const std::string& item) {
    return item.size() >= 3 && std::min(item.find_first_not_of("0123456789"), item.size()) == 3 &&
           item[3] <= ' ';
  };
  if (key.dimension == Dimension::cycles && text.find(';') == npos &&
      std::any_of(items.begin() + 1, items.end(), is_group))
    throw AmbiguousNumber("its commas may divide thousands; write 2.5e6, or use semicolons");
}

Json resolve_text(const Key& key, const std::string& text, const Units& units, const Marks& marks) {
  if (key.kind == Kind::number && std::ranges::count(key.choices, squashed(text)) > 0)
    return squashed(text);
  if (key.kind == Kind::number) return resolve_number(key, text, units, marks);
  if (key.kind == Kind::choice) return resolve_choice(key, text);
  if (trimmed(text).empty()) throw InputError("must not be empty");
  if (key.kind != Kind::list) return text;
  const std::vector<std::string> items = list_items(text);
  if (items.size() > most_list_items)
    throw InputError(fmt::format("the limit is {} values", most_list_items));
  Json values = Json::array();
  for (const std::string& item : items) values.push_back(resolve_number(key, item, units, marks));
  if (key.dimension == Dimension::cycles || key.dimension == Dimension::years)
    check_times(key, text, items);
  return values;
}

/// The items of `base` whose names `over` lacks, each with a semicolon after it.
std::string items_beside(const std::string& base, const std::string& over) {
  const auto name_in = [](const std::string& item) {
    return squashed(item.substr(0, item.find('=')));
  };
  std::string kept;
  for (const std::string& item : split(base, ';')) {
    if (std::ranges::count(split(over, ';'), name_in(item), name_in) == 0) kept += item + "; ";
  }
  return kept;
}

}  // namespace

Settings overlaid(Settings base, const Settings& over) {
  for (const auto& entry : over) {
    for (const std::string& rival : rivals_of(entry.first)) base.erase(rival);
  }
  if (over.contains("leg"))
    std::erase_if(base, [](const auto& entry) { return entry.first.starts_with("leg-"); });
  for (const auto& [name, setting] : over) {
    const bool adds = require_key(name).repeats && base.contains(name);
    base[name] = {(adds ? items_beside(base[name].text, setting.text) : "") + setting.text,
                  setting.origin};
  }
  return base;
}

Json resolve(const Key& key, const Setting& setting, const Units& units, const Marks& marks) {
  const auto message = [&](const InputError& error) {
    return fmt::format("{}{}{} = {}: {}", setting.origin, setting.origin.empty() ? "" : ": ",
                       key.name, shown(setting.text), error.marked());
  };
  try {
    return resolve_text(key, setting.text, units, marks);
  } catch (const AmbiguousNumber& error) {
    throw AmbiguousNumber(key.name, message(error));
  } catch (const InputError& error) {
    throw InputError(key.name, message(error));
  }
}

std::optional<std::string> other_unit_in(std::string_view remark, const Key& key,
                                         const Units& units) {
  for (const std::string& unit : Remark(remark).units) {
    if (is_unit_of(unit, key.dimension) && units.factor(unit, key.dimension) != 1) return unit;
  }
  return std::nullopt;
}

std::optional<std::string> likelier_unit(const std::string& key, double value, const Units& units) {
  const auto* const usual = std::ranges::find(usual_ranges, key, &UsualRange::key);
  if (usual == usual_ranges.end()) return std::nullopt;
  const auto is_usual_in = [&](std::string_view unit) {
    if (!is_unit_of(unit, usual->dimension)) return false;
    const double metric = value * Units().factor(unit, usual->dimension);
    return metric >= usual->least && metric <= usual->most;
  };
  if (is_usual_in(units.label(usual->dimension))) return std::nullopt;
  for (const char* other : {"MPa", "MPa√m", "MPa√mm"}) {
    if (is_usual_in(other)) return other;
  }
  return std::nullopt;
}

void require_one_meaning(const std::string& key, double value, const Units& units) {
  const std::optional<std::string> other = likelier_unit(key, value, units);
  if (!other) return;
  const std::string own = units.label(require_key(key).dimension);
  reject(key, value,
         "in {1} that is unlike any steel's; write its unit, as in '{0:g} {2}' or '{0:g} {1}'",
         value, own, *other);
}

std::string with_own_unit(const Key& key, std::string_view number, const Units& units,
                          std::optional<double> judged) {
  const std::optional<Quantity> quantity = parse_loosely(trimmed(number));
  // In inches, a bare energy draws a note and a bare temperature is refused.
  const bool is_metric_only =
      key.dimension == Dimension::energy || key.dimension == Dimension::temperature;
  const bool needs_unit = is_metric_only ? !units.inches : differs_by_system(key.dimension);
  if (!needs_unit || !quantity || !quantity->unit.empty() ||
      likelier_unit(key.name, judged.value_or(quantity->value), units))
    return std::string(number);
  return fmt::format("{} {}", trimmed(number), units.label(key.dimension));
}

std::string choice_in(const Settings& settings, const std::string& name) {
  const Key& key = require_key(name);
  return settings.contains(name) ? resolve(key, settings.at(name), Units(), {}).get<std::string>()
                                 : key.fallback;
}

}  // namespace weldcrack::apps
