#include "apps/sweep/sweep_table.hpp"

#include <fmt/ranges.h>

#include "apps/input/names.hpp"
#include "apps/output/csv.hpp"

namespace weldcrack::apps {
namespace {

std::string cell_of(const Json& value) {
  if (!value.is_array()) return csv_cell(value);
  return csv_text(fmt::format("{:.10g}", fmt::join(value.get<std::vector<double>>(), ";")));
}

/// Whether the key takes `auto` for a number that the program finds.
bool can_be_found(const Key& key) {
  return key.kind == Kind::number && std::ranges::count(key.choices, "auto") > 0;
}

std::vector<std::string> keys_to_find(const Settings& settings) {
  std::vector<std::string> keys;
  for (const auto& [name, setting] : settings) {
    if (can_be_found(require_key(name)) && squashed(setting.text) == "auto") keys.push_back(name);
  }
  return keys;
}

}  // namespace

Json value_or_text(const std::string& name, const Settings& settings) {
  const auto setting = settings.find(name);
  if (setting == settings.end()) return {};
  try {
    return resolve(require_key(name), setting->second, units_of(settings), marks_of(settings));
  } catch (const AmbiguousNumber&) {
    throw;
  } catch (const InputError&) {
    return setting->second.text;
  }
}

Json answer_as_rows(const Json& result, const std::vector<std::string>& columns) {
  Json rows = Json::array();
  for (const Json& row : result_rows(result)) rows.push_back(csv_row(row, columns));
  Json files = Json::array();
  for (const Json& file : result.value("files", Json::array()))
    files.push_back(file.at("key").get<std::string>() + ": " +
                    file.at("summary").get<std::string>());
  Json found = Json::object();
  for (const auto& [name, value] : result.at("input").items()) {
    if (can_be_found(require_key(name))) found[name] = value;
  }
  return {{"rows", std::move(rows)},
          {"found", found},
          {"files", files},
          {"warnings", result.at("warnings")}};
}

SweepTable::SweepTable(const std::string& command, const CaseSet& cases)
    : command_(command), cases_(cases), columns_(command) {}

void SweepTable::include(const Settings& settings) {
  reads_files_ = reads_files_ || std::ranges::any_of(settings, [&](const auto& setting) {
                   const Key& key = require_key(setting.first);
                   return key.kind == Kind::file && key.serves(command_);
                 });
  std::ranges::copy(keys_to_find(settings), std::inserter(found_keys_, found_keys_.end()));
  try {
    columns_.include(settings);
  } catch (const InputError&) {
    return;  // The case will fail, and fill no column.
  }
}

std::vector<std::string> SweepTable::key_names() const {
  std::vector<std::string> names = cases_.varied_keys();
  add_new(names, {found_keys_.begin(), found_keys_.end()});
  return names;
}

std::vector<std::string> SweepTable::result_names() const {
  std::vector<std::string> names = columns_.names();
  if (std::ranges::count(cases_.varied_keys(), "units") == 0) names.emplace_back("units");
  return names;
}

std::string SweepTable::header() const {
  std::vector<std::string> names = key_names();
  names.insert(names.begin(), "case");
  if (!found_keys_.empty()) names.emplace_back("auto");
  names.emplace_back("status");
  std::ranges::move(result_names(), std::back_inserter(names));
  names.emplace_back("warnings");
  if (reads_files_) names.emplace_back("files_read");
  std::ptrdiff_t place = 1;
  for (std::string name : cases_.carried_names()) {
    while (name == "shard" || std::ranges::count(names, name) > 0) name.insert(0, "input_");
    names.insert(names.begin() + place++, name);
  }
  return csv_header(names);
}

std::vector<std::string> SweepTable::lines(size_t index, const Json& answer) const {
  std::string start = std::to_string(index + 1);
  for (const std::string& cell : cases_.carried(index)) start += "," + csv_text(cell);
  const Settings settings = cases_.settings(index);
  const std::vector<std::string> to_find = keys_to_find(settings);
  const Json found = answer.value("found", Json::object());
  for (const std::string& key : key_names()) {
    const bool is_found = std::ranges::count(to_find, key) > 0 && found.contains(key);
    start += "," + cell_of(is_found ? found.at(key) : value_or_text(key, settings));
  }
  if (!found_keys_.empty()) start += fmt::format(",{}", fmt::join(to_find, " "));

  if (answer.contains("error")) {
    return {fmt::format("{},{},{},{}", start,
                        csv_text("failed: " + answer.at("error").get<std::string>()),
                        csv_row(Json::object(), result_names()), reads_files_ ? "," : "")};
  }
  const auto joined = [&](const char* field) {
    return csv_text(
        fmt::format("{}", fmt::join(answer.at(field).get<std::vector<std::string>>(), " | ")));
  };
  const std::string end = joined("warnings") + (reads_files_ ? "," + joined("files") : "");
  std::vector<std::string> result;
  for (const Json& row : answer.at("rows"))
    result.push_back(fmt::format("{},ok,{},{}", start, row.get_ref<const std::string&>(), end));
  return result;
}

}  // namespace weldcrack::apps
