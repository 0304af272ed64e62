#include "apps/input/data_files.hpp"

namespace weldcrack::apps {

std::optional<Json> json_in(const Source& source) {
  LineReader lines(source);
  std::string text;
  for (std::string_view line; lines.next(line);) {
    text.append(trimmed(line)).append("\n");
    if (!is_among(trimmed(text).substr(0, 1), " {")) return std::nullopt;
  }
  if (trimmed(text).empty()) return std::nullopt;
  return Json::parse(text, [](int depth, auto, Json&) { return depth < 8; });
}

void check_size(const Source& source, const std::optional<std::string>& doubt,
                const Reading& reading, size_t column) {
  if (!doubt || !reading.choices.units.empty()) return;
  const FileRead::Column& read = reading.read.columns.at(column);
  source.fail(fmt::format("read as {} ({}), {}. Give its unit, even if that one, with {}",
                          read.unit, read.unit_from, *doubt,
                          reading.choices.flag("file-unit", "UNIT")));
}

void check_stress(const Source& source, size_t line, std::string_view what, double value,
                  Reading& reading) {
  const auto doubt = doubt_of_stress(value, reading.units);
  if (!doubt) return;
  const std::string cause =
      fmt::format("{} is {:.5g} {}", what, value, reading.units.stress_unit());
  const std::string flag =
      reading.choices.flag("file-unit", reading.read_strain ? "microstrain" : "UNIT");
  if (doubt->is_impossible || reading.read.unit_assumed())
    source.fail(line, "{}: {}. Give the column's unit with {}", cause, doubt->reason, flag);
  reading.warnings.push_back(source.at_line(line, cause + ", past the yield of structural steels"));
}

}  // namespace weldcrack::apps
