#include "apps/results/rows.hpp"

#include <map>

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

/// The rows of the curve or the chart, or else one, each with the result's single values.
Json with_answers(const Json& result) {
  Json rows = result.value("curve", Json::array({Json::object()}));
  const Json chart = chart_rows(result);
  if (!chart.empty()) rows.clear();
  for (const Json& flaw : chart) {
    Json& row = rows.emplace_back(Json::object());
    // The found flaw has the columns flaw_length and flaw_height.
    for (const auto& [name, value] : flaw.items())
      row[name.starts_with("flaw_") ? "tolerable" + name.substr(4) : name] = value;
  }
  for (Json& row : rows) {
    for (const auto& [name, value] : result.items()) {
      if (value.is_primitive() && !is_among(name, "format_version command units"))
        row[name] = value;
    }
    row["units"] = result.at("units");
  }
  return rows;
}

}  // namespace

Json chart_rows(const Json& result) {
  std::multimap<double, Json> by_length;
  for (const bool capped : {false, true}) {
    for (Json row : result.value(capped ? "tolerable_capped" : "tolerable", Json::array())) {
      row["capped"] = capped;
      by_length.emplace(number_in(row, "flaw_length"), row);
    }
  }
  Json rows = Json::array();
  for (const auto& [length, row] : by_length) rows.push_back(row);
  return rows;
}

Json csv_rows(const Json& result) {
  const std::string command = result.at("command");
  if (command == "sn") return result.at("fits");
  if (command == "assess" || command == "risk") return with_answers(result);
  Json rows = result.at(command == "sif" ? "curve" : command == "stress" ? "path" : "growth");
  if (command == "life" && result.contains("models")) {
    rows = result.at("models");
    for (Json& row : rows) {
      for (const char* nested : {"growth", "cracks", "stages", "notes", "crack_path", "places"})
        row.erase(nested);
    }
  }
  for (Json& row : rows) {
    if (command == "sif") {
      row["stress"] = result.at("input").at("stress");
      row.erase("front");
    }
    if (command == "life" && !result.contains("models")) {
      row["cycles"] = result.at("cycles");
      row["end"] = result.at("end");
      if (result.contains("governing")) row["governing"] = result.at("governing");
    }
    if (command == "stress") row.update(result.value("scf", Json::object()));
    row["units"] = result.at("units");
    if (result.contains("years"))
      row["years"] = number_in(row, "cycles") / number_in(result, "cycles_per_year");
  }
  return rows;
}

}  // namespace weldcrack::apps
