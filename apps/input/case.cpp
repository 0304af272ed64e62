#include "apps/input/case.hpp"

#include <fmt/ranges.h>

#include "apps/input/unpack.hpp"

namespace weldcrack::apps {

Case::Case(std::string command, Settings settings, Tables tables)
    : command_(std::move(command)),
      settings_(std::move(settings)),
      tables_(std::move(tables)),
      units_(units_of(settings_)) {
  const Marks marks = marks_of(settings_);
  for (const auto& [name, setting] : settings_)
    given_[name] = resolve(require_key(name), setting, units_, marks);
  refuse_rivals_in(command_);
  for (const auto& [name, setting] : settings_) {
    if (given_[name].is_number() && serves(name) && is_bare_number(setting.text))
      require_one_meaning(name, given_[name], units_);
  }
  word("units");
  if (has("decimal")) word("decimal");
}

void Case::refuse_rivals_in(const std::string& command) const {
  for (const auto& [name, setting] : settings_) {
    for (const std::string& rival : rivals_of(name))
      forbid_both(name, rival,
                  settings_.contains(rival) && require_key(name).serves(command) &&
                      require_key(rival).serves(command));
  }
}

void Case::assume(const std::string& name, double value) {
  if (has(name) && std::abs(given_[name].get<double>() - value) > 1e-9 * std::abs(value))
    say(warnings_, name, "{} = {:.6g} gives way to its random variable, whose mean is {:.6g}", name,
        given_[name].get<double>(), value);
  given_[name] = value;
  settings_.try_emplace(name);
}

void Case::check_metric_unit(const Key& key, const std::string& text) {
  if (!units_.inches || !is_bare_number(text)) return;
  if (key.dimension == Dimension::temperature)
    reject(key.name, trimmed(text), "with units = in, write its unit, as in '{0} °F' or '{0} °C'",
           trimmed(text));
  // A foot-pound is more than a joule, so this reading is on the safe side.
  if (key.dimension == Dimension::energy)
    say(notes_, key.name, "{0} = {1} is read in J, also with units = in; or write '{1} ft-lbf'",
        key.name, trimmed(text));
}

Json Case::value(const std::string& name, const Json& fallback) {
  const Key& key = require_key(name);
  if (has(name)) {
    check_metric_unit(key, settings_.at(name).text);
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
  throw MissingKey(name, key.help + (allowed.empty() ? "" : " (" + allowed + ")"));
}

Json Case::peek(const std::string& name) const {
  const Key& key = require_key(name);
  if (has(name)) return given_.at(name);
  return key.has_fixed_default() ? resolve(key, {key.fallback}, units_, {}) : Json();
}

Source Case::file(const std::string& name, std::uintmax_t most_bytes) {
  const std::string path = word(name);
  return table_in(tables_.contains(name) ? tables_.at(name) : Source::file(name, path, most_bytes),
                  has("sheet") ? sheet_for(name, given_["sheet"]) : "");
}

Reading Case::reading(const std::string& file) {
  const auto files = std::ranges::count_if(all_keys(), [&](const Key& key) {
    return key.kind == Kind::file && key.serves(command_) && has(key.name);
  });
  Reading reading{units_, has("decimal") ? word("decimal") : ""};
  reading.choices = FileChoices::of(file, settings_, files <= 1);
  return reading;
}

assessment::Provenance Case::has_read(const std::string& key, const Reading& reading) {
  const FileRead& read = reading.read;
  if (!read.sheet.empty() && has("sheet")) word("sheet");
  for (const std::string& name : file_choice_keys) {
    for (const std::string& item : split(text_of(name).value_or(""), ';')) {
      if (item.empty()) continue;
      const std::string file = file_named_in(item);
      word(name);
      if (!file.empty() && file != key && !settings_.contains(file))
        say(warnings_, name, "{} = {} has no effect: the case has no such file", name, shown(item));
    }
  }
  files_.push_back(read.json(key, units_));
  const bool is_array = tables_.contains(key) && tables_.at(key).array_start > 0;
  Remarks notes{fmt::format("Read the {} {}: {}.", key, is_array ? "array" : read.path,
                            read.summary(units_))};
  add_new(notes, read.notes);
  return {reading.warnings, notes, read.unit_assumed()};
}

Json Case::result(const Messages& warnings, Json fields, const Messages& notes) {
  add(warnings, notes);
  Json input = Json::object();
  const bool has_unread_file = std::ranges::any_of(settings_, [&](const auto& setting) {
    return require_key(setting.first).kind == Kind::file && !read_.contains(setting.first);
  });
  std::vector<std::string> idle;
  for (const Key& key : all_keys()) {
    if (read_.contains(key.name)) {
      input[key.name] = read_[key.name];
      continue;
    }
    // A case file may serve several commands, so its keys for the others pass in silence.
    const bool is_for_others = !key.serves(command_) || (key.group == "Files" && has_unread_file);
    if (has(key.name) && (!is_for_others || settings_[key.name].origin.empty()))
      idle.push_back(key.name);
  }
  if (!idle.empty()) say(warnings_, idle[0], "no effect on this case: {}", fmt::join(idle, ", "));
  Json result{{"format_version", format_version},
              {"command", command_},
              {"units", units_.name()},
              {"input", input},
              {"warnings", Remarks(warnings_.begin(), warnings_.end())}};
  for (auto& [name, field] : fields.get_ref<Json::object_t&>()) result[name] = std::move(field);
  if (!files_.empty()) result["files"] = files_;
  if (!notes_.empty()) result["notes"] = Remarks(notes_.begin(), notes_.end());
  return result;
}

}  // namespace weldcrack::apps
