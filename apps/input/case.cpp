#include "apps/input/case.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/input/workbook.hpp"
#include "sif/life/plausibility.hpp"

namespace weldcrack::apps {

Case::Case(std::string command, Settings settings)
    : command_(std::move(command)), settings_(std::move(settings)), units_(units_of(settings_)) {
  const Marks marks = marks_of(settings_);
  for (const auto& [name, setting] : settings_) {
    given_[name] = resolve(require_key(name), setting, units_, marks);
    for (const std::string& rival : rivals_of(name)) {
      if (settings_.contains(rival) && require_key(name).serves(command_)) {
        throw InputError(fmt::format("{} and {} are both given; give one of them", name, rival));
      }
    }
  }
  word("units");
  if (has("decimal")) word("decimal");
}

Json Case::value(const std::string& name, const Json& fallback) {
  const Key& key = require_key(name);
  if (has(name)) {
    const bool is_carried =
        key.dimension == Dimension::stress && name != "youngs-modulus" && name != "stress-per-unit";
    if (is_carried) check_stress(name, given_[name]);
    return read_[name] = given_[name];
  }
  if (!fallback.is_null()) {
    read_.try_emplace(name, fallback);
    return fallback;
  }
  if (key.has_fixed_default()) return read_[name] = peek(name);
  const std::string allowed = key.kind == Kind::choice
                                  ? fmt::format("one of {}", fmt::join(key.choices, ", "))
                                  : units_.label(key.dimension);
  throw InputError(fmt::format("{} is missing: {}{}", name, key.help,
                               allowed.empty() ? "" : " (" + allowed + ")"));
}

double Case::number(const std::string& name, std::optional<double> fallback) {
  return value(name, or_null(fallback));
}

std::string Case::word(const std::string& name, const std::optional<std::string>& fallback) {
  return value(name, or_null(fallback));
}

std::optional<double> Case::number_if_given(const std::string& name) {
  return has(name) ? std::optional(number(name)) : std::nullopt;
}

Json Case::peek(const std::string& name) const {
  const Key& key = require_key(name);
  if (has(name)) return given_.at(name);
  return key.has_fixed_default() ? resolve(key, {key.fallback}, units_, {}) : Json();
}

std::vector<double> Case::list(const std::string& name) {
  return has(name) ? value(name, {}).get<std::vector<double>>() : std::vector<double>();
}

Source Case::file(const std::string& name, std::uintmax_t most_bytes) {
  return table_in(Source::file(name, word(name), most_bytes),
                  has("sheet") ? sheet_for(name, given_["sheet"]) : "");
}

Reading Case::reading() { return {units_, has("decimal") ? word("decimal") : ""}; }

void Case::has_read(const std::string& key, const Reading& reading) {
  warn(reading.warnings);
  if (!reading.read.sheet.empty() && has("sheet")) word("sheet");
  files_[key] = reading.read.json(key, units_);
  note(fmt::format("Read the {} {}: {}.", key, reading.read.path, reading.read.summary(units_)));
  for (const std::string& text : reading.read.notes) note(text);
}

void Case::check_stress(const std::string& name, double value) {
  const auto doubt = life::doubt_of_stress(value, units_.mpa());
  if (!doubt) return;
  const std::string message = fmt::format("{} = {:.5g} {}: {}", name, value,
                                          units_.label(Dimension::stress), doubt->reason);
  if (doubt->is_impossible) throw InputError(message);
  warn(message);
}

void Case::note(const std::string& note) {
  if (std::ranges::count(notes_, note) == 0) notes_.push_back(note);
}

size_t Case::choice_index(const std::string& name, const std::string& choice) {
  const std::vector<std::string>& choices = require_key(name).choices;
  return std::ranges::find(choices, choice) - choices.begin();
}

void Case::warn(const std::string& warning) {
  if (std::ranges::count(warnings_, warning) == 0) warnings_.push_back(warning);
}

void Case::warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) warn(warning);
}

Json Case::result(const Json& fields) {
  Json input = Json::object();
  std::vector<std::string> idle;
  for (const Key& key : all_keys()) {
    if (read_.contains(key.name)) {
      input[key.name] = read_[key.name];
    } else if (has(key.name) && (key.serves(command_) || settings_[key.name].origin.empty())) {
      // A case file may serve several commands, so its keys for the others pass in silence.
      idle.push_back(key.name);
    }
  }
  if (!idle.empty()) warn(fmt::format("no effect on this case: {}", fmt::join(idle, ", ")));
  Json result{{"format_version", format_version},
              {"command", command_},
              {"units", units_.name()},
              {"input", input},
              {"warnings", warnings_}};
  result.update(fields);
  for (const Json& file : files_) result["files"].push_back(file);
  for (const std::string& text : notes_) result["notes"].push_back(text);
  return result;
}

}  // namespace weldcrack::apps
