#include "apps/input/reading.hpp"

namespace weldcrack::apps {

std::string FileRead::summary(const Units& units) const {
  std::string text = fmt::format("{} rows ({} {} to {})", rows,
                                 sheet.empty() ? "lines" : "sheet " + shown(sheet) + ", rows",
                                 first_line, last_line);
  for (const Column& column : columns) {
    text += fmt::format("; {} from column {}", column.name, column.number);
    if (!column.heading.empty() && squashed(column.heading) != squashed(column.name))
      text += " " + shown(column.heading);
    if (!column.unit.empty()) text += fmt::format(" as {} ({})", column.unit, column.unit_from);
  }
  if (is_drawing)
    text = fmt::format("{} edges, in {} ({})", rows, columns[0].unit, columns[0].unit_from);
  if (largest_range)
    text += fmt::format("; largest range {:.5g} {}", *largest_range, units.stress_unit());
  constexpr size_t most_listed = 12;
  for (size_t i = 0; i < std::min(unused.size(), most_listed); ++i)
    text += (i == 0 ? ". Not used: " : ", ") + unused[i];
  if (unused.size() > most_listed) text += fmt::format(" and {} more", unused.size() - most_listed);
  return text;
}

Json FileRead::json(const std::string& key, const Units& units) const {
  const auto or_none = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  Json list = Json::array();
  for (const Column& column : columns) {
    list.push_back({{"name", column.name},
                    {"number", column.number},
                    {"heading", or_none(column.heading)},
                    {"unit", or_none(column.unit)},
                    {"unit_from", or_none(column.unit_from)}});
  }
  return {{"key", key},
          {"path", path},
          {"sheet", or_none(sheet)},
          {"rows", rows},
          {"first_line", first_line},
          {"last_line", last_line},
          {"columns", list},
          {"largest_range", or_null(largest_range)},
          {"unused", unused},
          {"summary", summary(units)}};
}

}  // namespace weldcrack::apps
