#include "apps/input/distributions.hpp"

#include <fmt/ranges.h>

#include <numbers>

namespace weldcrack::apps {
namespace {

using reliability::Family;

template <class Enum>
Enum named(std::string_view text, const char* fault) {
  std::vector<std::string> names;
  for (const auto& [value, name] : choices<Enum>) {
    if (squashed(name) == squashed(text)) return value;
    names.emplace_back(name);
  }
  throw InputError(fmt::format("{} {}: use {}{}", shown(trimmed(text)), fault,
                               fmt::join(names, ", "), suggestion(text, names)));
}

/// What follows `label=`, if the text starts so.
std::optional<std::string> labelled(const std::string& text, std::string_view label) {
  const size_t equals = text.find('=');
  if (equals == npos || squashed(text.substr(0, equals)) != label) return std::nullopt;
  return text.substr(equals + 1);
}

class ItemReader {
 public:
  ItemReader(Case& input, const std::string& name)
      : input_(input), key_{name, "", "", Kind::number, Dimension::none, Sign::any, {}, "", ""} {
    if (const Key* known = find_key(name)) key_.dimension = known->dimension;
  }

  reliability::Distribution read(Family family, const std::string& within) {
    if (const size_t to = within.find(" to "); family == Family::uniform && to != npos) {
      require_alike(within.substr(0, to), within.substr(to + 4));
      const double low = value(within.substr(0, to));
      const double high = value(within.substr(to + 4));
      if (is_bare_number(within.substr(0, to)))
        require_one_meaning(key_.name, (low + high) / 2, input_.units());
      if (high < low) throw InputError("write the lower end first");
      return {family, (low + high) / 2, (high - low) / 2 / std::numbers::sqrt3};
    }
    const std::vector<std::string> parts = split(within, ',');
    const auto cov = labelled(parts.back(), "cov");
    const auto sd = labelled(parts.back(), "sd");
    if (parts.size() != 2 && !(parts.size() == 1 && (cov || sd)))
      throw InputError("give MEAN,COV with decimal points; MEAN,sd=DEVIATION; or just cov=COV");
    const std::string first = labelled(parts[0], "mean").value_or(parts[0]);
    const double mean = parts.size() == 2 ? value(first) : own_value();
    if (parts.size() == 2 && is_bare_number(first))
      require_one_meaning(key_.name, mean, input_.units());
    if (sd) {
      require_alike(parts.size() == 2 ? first : input_.text_of(key_.name).value_or(*sd), *sd);
      return {family, mean, difference(*sd)};
    }
    if (key_.dimension == Dimension::temperature)
      throw InputError("a temperature has no CoV; write normal(MEAN,sd=DEVIATION)");
    const double deviation = share(cov.value_or(parts.back())) * std::abs(mean);
    if (family == Family::uniform && !cov &&
        share(parts.back()) > parse_loosely(trimmed(first)).value_or(Quantity{}).value)
      throw InputError(
          "write its ends as uniform(LOW to HIGH), or its mean and CoV as uniform(MEAN,cov=COV)");
    return {family, mean, deviation};
  }

 private:
  [[nodiscard]] double value(const std::string& text) const {
    input_.check_metric_unit(key_, text);
    return input_.number_from(key_, text);
  }

  /// In normal(90 MPa√m,sd=15) the 15 is meant in that unit too, but would be read in the case's.
  void require_alike(const std::string& one, const std::string& other) const {
    if (is_bare_number(one) == is_bare_number(other)) return;
    const auto stated = parse_loosely(trimmed(is_bare_number(one) ? other : one));
    if (stated && input_.units().factor(stated->unit, key_.dimension) != 1)
      throw InputError(fmt::format("only one of {} and {} has a unit; give it with both",
                                   shown(trimmed(one)), shown(trimmed(other))));
  }

  [[nodiscard]] double difference(const std::string& text) const {
    const auto quantity = parse_loosely(trimmed(text));
    return value(text) - (quantity ? input_.number_from(key_, "0 " + quantity->unit) : 0);
  }

  [[nodiscard]] double share(const std::string& text) const {
    const bool percent = text.ends_with('%');
    const Dimension dimension = percent ? Dimension::percent : Dimension::none;
    const Key key{"its CoV", "", "", Kind::number, dimension, Sign::not_negative, {}, "", ""};
    return input_.number_from(key, text) / (percent ? 100 : 1);
  }

  [[nodiscard]] double own_value() const {
    if (key_.name == "paris-m" && !input_.has("paris-m") && !input_.has("paris-c") &&
        (input_.has("law") || input_.has("basis") || input_.has("scatter")))
      throw InputError("give its mean, since a named law has an exponent of its own");
    const Json own = find_key(key_.name) == nullptr ? Json(1) : input_.peek(key_.name);
    if (!own.is_number())
      throw InputError(fmt::format("it has no mean; give one, or give {}", key_.name));
    return own;
  }

  Case& input_;
  Key key_;
};

/// KEY=FAMILY(WITHIN).
struct Item {
  std::string key;
  std::string family;
  std::string within;
};

std::optional<Item> item_in(const std::string& text) {
  const size_t equals = text.find('=');
  const size_t open = text.find('(');
  if (equals >= open || open == npos || !text.ends_with(')')) return std::nullopt;
  return Item{text.substr(0, equals), text.substr(equals + 1, open - equals - 1),
              text.substr(open + 1, text.size() - open - 2)};
}

/// An item's numbers, each with its unit. A CoV has none.
std::string with_units(const Key& key, const std::string& within, const Units& units) {
  const auto value_of = [](const std::string& text) {
    return parse_loosely(trimmed(text)).value_or(Quantity{}).value;
  };
  if (const size_t to = within.find(" to "); to != npos) {
    const std::string low = within.substr(0, to);
    const std::string high = within.substr(to + 4);
    const double middle = (value_of(low) + value_of(high)) / 2;
    return with_own_unit(key, low, units, middle) + " to " +
           with_own_unit(key, high, units, middle);
  }
  std::vector<std::string> parts = split(within, ',');
  if (parts.size() == 2)
    parts[0] = with_own_unit(key, labelled(parts[0], "mean").value_or(parts[0]), units);
  // A deviation is never judged by a steel's usual values.
  if (const auto sd = labelled(parts.back(), "sd"))
    parts.back() = "sd=" + with_own_unit(key, *sd, units, not_a_number);
  return fmt::to_string(fmt::join(parts, ","));
}

assessment::RandomVariable read_item(Case& input, const std::string& text) {
  const std::optional<Item> item = item_in(text);
  if (!item) throw InputError("write KEY=lognormal(MEAN,COV), with a semicolon between keys");
  const auto key = named<assessment::RandomKey>(
      item->key, "cannot be random, since all samples share the joint's solves");
  const auto family = named<Family>(item->family, "is no distribution");
  return {key, ItemReader(input, std::string(name_of(key))).read(family, item->within)};
}

}  // namespace

std::string random_with_units(const std::string& text, const Units& units) {
  std::vector<std::string> items = split(text, ';');
  for (std::string& each : items) {
    const std::optional<Item> item = item_in(each);
    const Key* const key = item ? find_key(item->key) : nullptr;
    if (item && key != nullptr && key->dimension != Dimension::none)
      each =
          fmt::format("{}={}({})", item->key, item->family, with_units(*key, item->within, units));
  }
  return fmt::to_string(fmt::join(items, "; "));
}

std::vector<assessment::RandomVariable> read_random(Case& input) {
  std::vector<assessment::RandomVariable> variables;
  if (!input.has("random")) return variables;
  for (const std::string& item : split(input.word("random"), ';')) {
    try {
      if (!item.empty()) variables.push_back(read_item(input, item));
    } catch (const InputError& error) {
      throw InputError("random", fmt::format("random = {}: {}", shown(item), error.marked()));
    }
  }
  return variables;
}

}  // namespace weldcrack::apps
