#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

bool has_several_sites(const Json& result) {
  return result.value("places", Json::array()).size() > 1;
}

}  // namespace

std::string place_text(const std::string& crack) {
  return crack == "base-toe"                 ? "the base's toe"
         : crack == "back-toe"               ? "the back cap's toe"
         : crack == "toe" || crack == "root" ? "the " + crack
                                             : fmt::format("the {} crack", crack);
}

void answer_place(const Json& result, Document& document) {
  if (!has_several_sites(result)) return;
  const Json& places = result.at("places");
  const bool is_beside_given =
      places[0].at("flaw") == "usual" &&
      std::ranges::any_of(places, [](const Json& row) { return row.at("flaw") == "given"; });
  const std::string choices = result.at("governing_choices");
  document.answer(
      fmt::format("{} {}{}{}{}.",
                  result.contains("acceptable") || result.contains("end") ? "That is at"
                                                                          : "The weakest site is",
                  place_text(result.at("governing")),
                  is_beside_given ? ", from the weld's usual flaws and not the given one" : "",
                  choices.empty() ? "" : ", with ", choices));
}

void describe_places(const Json& result, Document& document) {
  if (!has_several_sites(result)) return;
  Json rows = result.at("places");
  int number = 0;
  for (Json& row : rows) {
    row["site"] = ++number;
    std::vector<std::string> choices;
    for (const auto& [key, value] : row.at("choices").items())
      choices.push_back(fmt::format("{} = {}", key, value.get<std::string>()));
    row["choices"] = fmt::format("{}", fmt::join(choices, ", "));
    if (row.contains("cycles") && row.at("cycles").is_null()) row["cycles"] = "no failure";
  }
  const std::string command = result.at("command");
  document.paragraph(fmt::format("The sites that were tried{}. Give a key to settle its choice.",
                                 command == "risk" ? ", with each variable at its mean"
                                 : !result.contains("tolerable") || result.contains("acceptable")
                                     ? ""
                                     : ", for a flaw in the middle of the chart"));
  std::vector<Column> columns = columns_of(
      result, "places",
      command == "assess" ? "crack flaw choices load_factor cycles" : "crack flaw choices cycles");
  columns.insert(columns.begin(), {"site"});
  document.table(rows, columns);
}

}  // namespace weldcrack::apps
