#include "apps/sweep/result_columns.hpp"

#include <fmt/format.h>

#include "apps/input/names.hpp"
#include "apps/results/rows.hpp"

namespace weldcrack::apps {
namespace {

void add_path_end(const Json& answer, Json& row) {
  if (!answer.contains("crack_path")) return;
  row["path_end"] = answer.at("crack_path").at("end");
  row["path_length"] = answer.at("crack_path").at("length");
}

Json life_row(const Json& life, const Json& result) {
  Json row = Json::object();
  for (const auto& [name, value] : life.items()) {
    if (value.is_primitive()) row[name] = value;
  }
  for (const Json& stage : life.value("stages", Json::array())) {
    row[fmt::format("stage{}_cycles", stage.at("stage").get<int>())] = stage.at("cycles");
  }
  const Json cracks = life.value("cracks", Json::object());
  for (const auto& [name, crack] : cracks.items()) row[name + "_cycles"] = crack.at("cycles");
  if (result.contains("blocks"))
    row["blocks"] = number_in(life, "cycles") / number_in(result.at("loading"), "cycles_per_block");
  row["years"] = number_in(life, "cycles") / number_in(result, "cycles_per_year");
  row["units"] = result.at("units");
  add_path_end(life, row);
  return row;
}

}  // namespace

ResultColumns::ResultColumns(const std::string& command) {
  for (const Record* record : result_records(command)) {
    for (const Field& field : record->fields) {
      if (field.sweep_place > 0)
        (field.sweep_when.empty() ? included_ : others_)[field.sweep_place] = &field;
    }
  }
}

void ResultColumns::include(const Settings& settings) {
  const auto holds = [&](std::string_view condition) {
    const size_t equals = condition.find('=');
    const std::string key(condition.substr(0, equals));
    const bool is_random =
        settings.contains("random") &&
        squashed(settings.at("random").text).find(squashed(key)) != std::string::npos;
    return equals == std::string_view::npos
               ? settings.contains(key) || is_random
               : choice_in(settings, key) == condition.substr(equals + 1);
  };
  std::erase_if(others_, [&](const auto& entry) {
    return any_word(entry.second->sweep_when, holds) && included_.insert(entry).second;
  });
}

std::vector<std::string> ResultColumns::names() const {
  std::vector<std::string> all;
  for (const auto& [place, field] : included_)
    std::ranges::move(split(field->sweep_names.empty() ? field->name : field->sweep_names, ' '),
                      std::back_inserter(all));
  return all;
}

Json result_rows(const Json& result) {
  if (result.at("command") == "life") {
    Json rows = Json::array();
    if (!result.contains("models")) return Json::array({life_row(result, result)});
    for (const Json& life : result.at("models")) rows.push_back(life_row(life, result));
    return rows;
  }
  Json rows = csv_rows(result);
  for (Json& row : rows) {
    add_path_end(result, row);
    for (const char* count : {"unknowns", "elements"}) row[count] = result.value(count, Json());
  }
  if (!result.contains("coefficients")) return rows;
  for (Json& row : rows) {
    row["lambda_bar"] = number_in(result, "lambda_bar");
    int n = 0;
    for (const Json& coefficient : result.at("coefficients")) {
      ++n;
      row[fmt::format("{}A{}", n + 1, n)] = coefficient;
    }
  }
  return rows;
}

}  // namespace weldcrack::apps
