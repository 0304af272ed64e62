#include "apps/sweep/result_columns.hpp"

#include <fmt/format.h>

#include "apps/commands/commands.hpp"
#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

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
  row["units"] = result.at("units");
  return row;
}

}  // namespace

ResultColumns::ResultColumns(const std::string& command) {
  if (command == "sif") {
    groups_ = {{"a a_over_w compliance K Y lambda error", {}},
               {"K_I K_II", {{"method", "interaction"}, {"stress-profile", ""}}},
               {"Y_converged lambda_bar 2A1 3A2 4A3 5A4 6A5", {{"method", "frank"}}}};
  } else if (command == "stress") {
    groups_ = {{"depth Kt Fg frank_element at_depth hot_spot", {}},
               {"notch", {{"toe-radius", ""}}},
               {"Mk Mk_bs7910 Fg_zf_eq10 Fg_zf_ellipse Fg_zf_eq8 Fg_af_eq9 Fg_af_eq10",
                {{"compare", "yes"}}}};
  } else {
    groups_ = {{"k_model", {{"k-model", "all"}}},
               {"cycles end initial_depth final_depth", {}},
               {"solution", {{"solve-for", ""}}},
               {"blocks", {{"history", ""}, {"spectrum", ""}}},
               {"first root_cycles toe_cycles", {{"crack", "both"}}},
               {"stage1_cycles stage2_cycles stage3_cycles stage4_cycles cycles_after_visible",
                {{"joint", "girder"}}}};
  }
}

void ResultColumns::include(const Settings& settings) {
  for (Group& group : groups_) {
    for (const auto& [key, value] : group.when) {
      group.included = group.included ||
                       (value.empty() ? settings.contains(key) : choice_in(settings, key) == value);
    }
  }
}

std::vector<std::string> ResultColumns::names() const {
  std::vector<std::string> all;
  for (const Group& group : groups_) {
    if (!group.included && !group.when.empty()) continue;
    for (std::string& name : split(group.names, ' ')) all.push_back(std::move(name));
  }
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
