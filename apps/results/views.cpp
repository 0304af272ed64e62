#include "apps/results/views.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/input/names.hpp"
#include "apps/results/pictures.hpp"

namespace weldcrack::apps {
namespace {

std::string title_of(const Json& result) {
  const std::string command = result.at("command");
  if (command == "sn") return "S-N lines";
  const Json& input = result.at("input");
  std::string subject = command == "sif"      ? "Stress-intensity factor"
                        : command == "stress" ? "Stress at the toe"
                        : command == "assess" ? "Fracture assessment"
                        : command == "risk"   ? "Probability of failure"
                                              : "Fatigue life";
  if (!input.contains("joint")) return subject;
  const std::string crack = input.at("crack");
  if (input.contains("outline")) return subject + ": your own section";
  return fmt::format("{}: {}, {}", subject, input.at("joint").get<std::string>(),
                     crack == "both" ? "every place"
                     : input.contains("ligament")
                         ? "buried flaw"
                         : crack + (command == "stress" ? " crack's path" : " crack"));
}

/// All of the scan, and then its toe alone.
void plot_profile(const assessment::MeasuredToe& toe, const std::string& unit, Document& document) {
  const double near = std::max(1.5 * toe.radius, 4 * toe.smoothing);
  for (const double reach : {HUGE_VAL, near}) {
    Plot plot{reach == near ? "The profile's toe" : "The profile, levelled",
              fmt::format("x [{}]", unit), fmt::format("y [{}]", unit), Scale::equal};
    const auto add = [&](const char* label, std::vector<assessment::XY> points, Stroke stroke,
                         size_t most) {
      std::erase_if(points,
                    [&](const assessment::XY& p) { return std::hypot(p[0], p[1]) > reach; });
      Series& series = plot.series.emplace_back(Series{label, {}, {}, stroke});
      for (size_t i = 0; i < points.size(); i += 1 + points.size() / most) {
        series.x.push_back(points[i][0]);
        series.y.push_back(points[i][1]);
      }
    };
    add("measured", toe.points, Stroke::open_points, 300);
    add("meshed", toe.line, Stroke::line, 5000);
    document.plot(std::move(plot));
  }
}

void describe_input(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  Json rows = Json::array();
  for (const auto& [name, value] : result.at("input").items()) {
    rows.push_back(
        {{"key", name},
         {"value", value.is_number() ? fmt::format("{:.6g}", value.get<double>())
                   : value.is_string()
                       ? value.get<std::string>()
                       : fmt::format("{:.6g}", fmt::join(value.get<std::vector<double>>(), ", "))},
         {"unit", units.label(require_key(name).dimension)}});
  }
  document.table(rows, {{"key"}, {"value"}, {"unit"}}, Document::Part::input);
}

}  // namespace

const Field& field_of(const Json& result, std::string_view path, std::string_view name) {
  for (const Record* record : result_records(result.at("command").get<std::string>())) {
    const auto found = std::ranges::find(record->fields, name, &Field::name);
    if (record->path == path && found != record->fields.end()) return *found;
  }
  throw std::logic_error(fmt::format("no field {} is described", name));
}

std::vector<Column> columns_of(const Json& result, std::string_view path, std::string_view names) {
  std::vector<Column> columns;
  for (const std::string& name : split(names, ' ')) {
    const Field& field = field_of(result, path, name);
    const std::string unit(units_of_result(result).inches ? field.unit.in_inches
                                                          : field.unit.in_mm);
    columns.push_back({name, field.is_share ? "%" : unit, field.format, field.label,
                       field.is_share ? 100.0 : 1.0});
  }
  return columns;
}

std::string time_text(double cycles, const Json& result) {
  const double years = cycles / number_in(result, "cycles_per_year");
  const std::string text = round_down_text(cycles) + " cycles";
  return std::isnan(years) ? text : fmt::format("{}, or {} years", text, round_down_text(years));
}

std::string categories_text(const std::string& aashto, const std::string& eurocode) {
  return fmt::format("{} of AASHTO and {} of Eurocode 3",
                     aashto == "none" ? "no category" : "category " + aashto, eurocode);
}

Json thinned(const Json& rows) {
  const size_t stride = rows.size() / 12 + 1;
  Json few = Json::array();
  for (size_t i = 0; i < rows.size(); ++i) {
    if (i % stride == 0 || i + 1 == rows.size()) few.push_back(rows[i]);
  }
  return few;
}

Document describe(const Json& result, bool as_page,
                  const std::optional<assessment::JointRequest>& model) {
  Document document(title_of(result));
  for (const Json& warning : result.at("warnings"))
    document.warning("Warning: " + warning.get<std::string>());
  const std::string command = result.at("command");
  const bool surface = command == "sif" && result.at("input").at("method") == "surface";
  (surface               ? describe_surface
   : command == "sif"    ? describe_sif
   : command == "stress" ? describe_stress
   : command == "life"   ? describe_life
   : command == "assess" ? describe_assess
   : command == "risk"   ? describe_risk
                         : describe_sn)(result, document);
  if (!as_page) return document;
  if (command == "sif") answer_sif(result, document);
  if (command == "stress") answer_stress(result, document);
  if (command == "sn") answer_sn(result, document);
  if (model) {
    for (NamedDrawing& drawing : model_drawings(result, *model))
      document.drawing(std::move(drawing.svg));
    if (const auto toe = assessment::measured_toe(model->joint))
      plot_profile(*toe, result.at("units"), document);
  }
  describe_input(result, document);
  return document;
}

}  // namespace weldcrack::apps
