#include <fmt/format.h>

#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

std::string critical_text(const Json& result, const Units& units) {
  const double depth = number_in(result, "critical_depth");
  if (depth == 0) return "No crack of this shape is acceptable";
  const std::string size = fmt::format("{} {}", round_down_text(depth), units.name());
  if (result.at("critical_by") == "range")
    return fmt::format("The critical depth is at least {}", size);
  return fmt::format("The critical depth is {}, by {}", size,
                     result.at("critical_by").get<std::string>());
}

void answer(const Json& result, const Units& units, Document& document) {
  const bool acceptable = result.at("acceptable");
  const Json& input = result.at("input");
  const double a = number_in(result, "a");
  document.answer(fmt::format("{}: a crack {:.4g} {} deep{}, under {:.4g} {}.",
                              acceptable ? "Acceptable" : "NOT ACCEPTABLE", a, units.name(),
                              input.contains("aspect")
                                  ? fmt::format(" and {:.3g} {} long",
                                                2 * a / number_in(input, "aspect"), units.name())
                                  : ", with a straight front",
                              number_in(input, "max-stress"), units.stress_unit()),
                  acceptable ? Document::Tone::good : Document::Tone::bad);
  const double factor = number_in(result, "load_factor");
  document.answer(fmt::format("{}. {}.",
                              factor == 0 ? "The residual stress alone takes it past the line"
                                          : "The factor on load is " + round_down_text(factor),
                              critical_text(result, units)));
  const double lr = number_in(result, "Lr");
  const double most_lr = number_in(result, "Lr_limit");
  document.answer(
      lr >= most_lr
          ? fmt::format("Lr = {:.3f} is past the cut-off of {:.3f}, so the section collapses.", lr,
                        most_lr)
          : fmt::format("Kr = {:.3f}, against {:.3f} on the line at Lr = {:.3f}.",
                        number_in(result, "Kr"), number_in(result, "Kr_limit"), lr));
}

void describe_terms(const Json& result, Document& document) {
  Json rows = Json::array();
  for (const Column& column :
       columns_of(result, "",
                  "phi K_primary K_secondary rho toughness reference_stress residual_stress")) {
    if (!result.contains(column.field)) continue;
    const double value = number_in(result, column.field);
    rows.push_back(
        {{"term", column.field},
         {"value", column.field == "phi" ? fmt::format("{:g}", value) : round_text(value)},
         {"unit", column.unit},
         {"meaning", field_of(result, "", column.field).meaning}});
  }
  document.table(rows, {{"term"}, {"value"}, {"unit"}, {"meaning"}});
}

}  // namespace

Plot diagram_plot(const Json& result) {
  const Json& line = result.at("line");
  return {"The failure assessment diagram",
          "Lr, towards collapse",
          "Kr, towards fracture",
          Scale::linear,
          {{"BS 7910 Option 1: acceptable within", column_of(line, "Lr"), column_of(line, "Kr"),
            Stroke::line, 6}}};
}

void describe_assess(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  answer(result, units, document);
  const Json& path = result.at("path");
  Plot plot = diagram_plot(result);
  plot.series.push_back(
      {fmt::format("as it grows, from {:.3g} to {:.3g} {}", number_in(path.front(), "a"),
                   number_in(path.back(), "a"), units.name()),
       column_of(path, "Lr"), column_of(path, "Kr"), Stroke::line, 0});
  plot.series.push_back(
      {"this crack", {number_in(result, "Lr")}, {number_in(result, "Kr")}, Stroke::mark, 1});
  document.plot(std::move(plot));
  describe_terms(result, document);
  document.table(thinned(path), columns_of(result, "path", "a c Lr Kr Kr_limit"));
  describe_notes(result, document);
}

}  // namespace weldcrack::apps
