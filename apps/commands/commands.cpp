#include "apps/commands/commands.hpp"

#include <fmt/format.h>

#include "apps/commands/joint_input.hpp"
#include "apps/output/drawing.hpp"

namespace weldcrack::apps {
namespace {

std::string title_of(const Json& result) {
  const std::string command = result.at("command");
  if (command == "sn") return "S-N lines";
  const Json& input = result.at("input");
  std::string subject = command == "sif"      ? "Stress-intensity factor"
                        : command == "stress" ? "Stress at the toe"
                                              : "Fatigue life";
  if (!input.contains("joint")) return subject;
  const std::string crack = input.at("crack");
  return fmt::format("{}: {}, {}", subject, input.at("joint").get<std::string>(),
                     crack == "both" ? "root and toe cracks"
                                     : crack + (command == "stress" ? " crack's path" : " crack"));
}

void describe_input(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  Json rows = Json::array();
  for (const auto& [name, value] : result.at("input").items()) {
    rows.push_back({{"key", name},
                    {"value", value.is_number()   ? fmt::format("{:.6g}", value.get<double>())
                              : value.is_string() ? value.get<std::string>()
                                                  : json_text(value)},
                    {"unit", units.label(require_key(name).dimension)}});
  }
  document.heading("Input");
  document.table(rows, {{"key"}, {"value"}, {"unit"}});
}

void draw_joint(const Json& result, Document& document) {
  if (!result.at("input").contains("joint")) return;
  Case input("life", settings_of(result));
  document.drawing(joint_drawing(read_joint(input, true), "The model", input.units().name()));
}

}  // namespace

Json run_case(const std::string& command, const Settings& settings, bool for_report) {
  Case input(command, settings);
  if (command == "sif") return run_sif(input);
  return command == "stress" ? run_stress(input) : run_life(input, for_report);
}

Json csv_rows(const Json& result) {
  const std::string command = result.at("command");
  if (command == "sn") return result.at("fits");
  Json rows = result.at(command == "sif" ? "curve" : command == "stress" ? "path" : "growth");
  if (command == "life" && result.contains("models")) {
    rows = result.at("models");
    for (Json& row : rows) {
      for (const char* nested : {"growth", "cracks", "stages", "notes"}) row.erase(nested);
    }
  }
  for (Json& row : rows) {
    if (command == "sif") row["stress"] = result.at("input").at("stress");
    if (command == "life" && !result.contains("models")) {
      row["cycles"] = result.at("cycles");
      row["end"] = result.at("end");
    }
    if (command == "stress") row.update(result.at("scf"));
    row["units"] = result.at("units");
  }
  return rows;
}

Document describe(const Json& result, bool as_page) {
  Document document(title_of(result));
  for (const Json& warning : result.at("warnings"))
    document.warning("Warning: " + warning.get<std::string>());
  if (as_page) draw_joint(result, document);
  const std::string command = result.at("command");
  (command == "sif"      ? describe_sif
   : command == "stress" ? describe_stress
   : command == "life"   ? describe_life
                         : describe_sn)(result, document);
  if (as_page) describe_input(result, document);
  return document;
}

Settings settings_of(const Json& result) {
  Settings settings;
  for (const auto& [name, value] : result.at("input").items()) {
    if (value.is_string()) settings[name] = {value.get<std::string>()};
    if (value.is_number()) settings[name] = {exact_text(value.get<double>())};
  }
  return settings;
}

}  // namespace weldcrack::apps
