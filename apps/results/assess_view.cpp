#include <fmt/format.h>

#include "apps/results/rows.hpp"
#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

std::string critical_text(const Json& result, const Units& units) {
  const double depth = number_in(result, "critical_depth");
  const std::string place = result.at("critical_at");
  const std::string where = result.at("governing") == place ? "" : " at " + place_text(place);
  if (depth == 0) return "No crack of this shape is acceptable" + where;
  // Its depth alone would mislead where a is only half of a size.
  const bool is_through = result.at("input").at("crack") == "through";
  const bool by_height =
      result.contains("critical_height") && number_in(result, "critical_height") != depth;
  const char* const name = is_through ? "length" : by_height ? "height" : "depth";
  const std::string size = fmt::format(
      "{} {}", round_down_text(number_in(result, std::string("critical_") + name)), units.name());
  if (result.at("critical_by") == "range")
    return fmt::format("The critical {}{} is at least {}", name, where, size);
  return fmt::format("The critical {}{} is {}, by {}", name, where, size,
                     result.at("critical_by").get<std::string>());
}

std::string found_text(const Json& result, const std::string& unit) {
  const Json& input = result.at("input");
  const double a = number_in(result, "a");
  const double length = number_in(result, "flaw_length");
  if (result.at("places")[0].at("flaw") == "gap")
    return fmt::format("the root's unfused gap of {:.4g} {}", number_in(result, "flaw_height"),
                       unit);
  if (input.at("crack") == "through")
    return fmt::format("a through crack {:.4g} {} long", length, unit);
  if (input.contains("ligament")) {
    return fmt::format("a flaw {1:.4g} {0} high and {2:.4g} {0} long, buried {3:.4g} {0} deep",
                       unit, 2 * a, length, number_in(input, "ligament"));
  }
  return fmt::format("a crack {:.4g} {} deep{}", number_in(result, "flaw_height"), unit,
                     std::isnan(length) ? ", with a straight front"
                                        : fmt::format(" and {:.4g} {} long", length, unit));
}

void answer(const Json& result, const Units& units, Document& document) {
  const bool acceptable = result.at("acceptable");
  const Json& input = result.at("input");
  document.answer(
      fmt::format("{}: {}, under {:.4g} {}.", acceptable ? "Acceptable" : "NOT ACCEPTABLE",
                  found_text(result, units.name()), number_in(input, "max-stress"),
                  units.stress_unit()),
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

/// The given flaw's length and height, which are not the result's own if the root governs. They are
/// NaN if there is no such size.
std::array<double, 2> given_sizes(const Json& result) {
  const Json& input = result.at("input");
  const double tips = input.contains("ligament") ? 2 : 1;
  const double height = input.value("flaw-height", tips * number_in(input, "initial-depth"));
  return {input.value("flaw-length", 2 * height / tips / number_in(input, "aspect")), height};
}

bool is_own_length(const Json& result, double length) {
  return std::abs(length / given_sizes(result)[0] - 1) < 1e-9;
}

bool has_barred_length(const Json& result) {
  return std::ranges::any_of(result.at("tolerable_none"),
                             [&](const Json& length) { return is_own_length(result, length); });
}

/// The chart's row at the found flaw's own length; null if it has none.
Json own_row(const Json& result) {
  for (const Json& row : chart_rows(result)) {
    if (is_own_length(result, number_in(row, "flaw_length"))) return row;
  }
  return {};
}

bool lies_above_chart(const Json& result) {
  const Json own = own_row(result);
  return own.is_null() ? has_barred_length(result)
                       : given_sizes(result)[1] > number_in(own, "flaw_height");
}

void answer_chart(const Json& result, const Units& units, Document& document) {
  const Json& input = result.at("input");
  const Json chart = chart_rows(result);
  const std::string aim =
      input.contains("target-cycles")
          ? fmt::format("last {} cycles", round_text(number_in(input, "target-cycles")))
          : "be acceptable";
  const std::string flaw =
      input.contains("ligament")
          ? fmt::format("a flaw buried {:.4g} {} deep", number_in(input, "ligament"), units.name())
          : "a surface flaw";
  if (chart.empty()) {
    document.answer(fmt::format("No flaw is small enough to {}.", aim), Document::Tone::bad);
    return;
  }
  const auto limit = [&](const Json& row) {
    return fmt::format("{1} {0} high at a length of {2:.4g} {0}", units.name(),
                       round_down_text(number_in(row, "flaw_height")),
                       number_in(row, "flaw_length"));
  };
  const Json own = own_row(result);
  if (has_barred_length(result)) {
    document.answer(fmt::format("TOO LONG to {}: no flaw of this length may stay.", aim),
                    Document::Tone::bad);
  } else if (own.is_null()) {
    // Few real flaws are higher than they are long.
    const auto first = std::find_if(chart.begin(), chart.end() - 1, [](const Json& row) {
      return number_in(row, "flaw_height") <= number_in(row, "flaw_length");
    });
    document.answer(fmt::format("To {}, {} may be {}, and {}.", aim, flaw,
                                limit(first + 1 == chart.end() ? chart.front() : *first),
                                limit(chart.back())));
    if (const Json& barred = result.at("tolerable_none"); !barred.empty())
      document.answer(fmt::format("From a length of {:.4g} {}, none may stay.",
                                  barred[0].get<double>(), units.name()));
  } else if (lies_above_chart(result)) {
    document.answer(fmt::format("TOO HIGH to {}: {} may be only {}.", aim, flaw, limit(own)),
                    Document::Tone::bad);
  } else {
    document.answer(fmt::format("To {}, {} may be {}.", aim, flaw, limit(own)));
  }
}

void describe_chart(const Json& result, const Units& units, Document& document) {
  const Json chart = chart_rows(result);
  if (chart.empty()) return;
  const std::vector<double> lengths = column_of(chart, "flaw_length");
  const double target = number_in(result.at("input"), "target-cycles");
  Plot plot{"The largest flaws that may be left in",
            fmt::format("flaw length [{}]", units.name()),
            fmt::format("flaw height [{}]", units.name()),
            std::isnan(target) ? Scale::log_x : Scale::log_log,
            {{"acceptable now", lengths,
              column_of(chart, std::isnan(target) ? "flaw_height" : "height_today"),
              Stroke::line_points, 0}}};
  if (!std::isnan(target))
    plot.series.push_back({fmt::format("lasts {} cycles", round_text(target)), lengths,
                           column_of(chart, "flaw_height"), Stroke::line_points, 2});
  if (const auto [length, height] = given_sizes(result); std::isfinite(length + height))
    plot.series.push_back({"this flaw", {length}, {height}, Stroke::mark, 1});
  document.plot(std::move(plot));
  std::vector<Column> columns =
      columns_of(result, "tolerable", "flaw_length flaw_height height_today");
  if (!result.at("tolerable_capped").empty()) columns.push_back({"capped"});
  document.table(chart, columns);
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
  const bool has_flaw = result.contains("acceptable");
  const bool has_chart = result.contains("tolerable");
  // The bad news is the headline, if a flaw that is acceptable today will not last.
  const bool chart_leads = has_chart && result.value("acceptable", false) &&
                           result.at("input").contains("target-cycles") &&
                           (lies_above_chart(result) || chart_rows(result).empty());
  if (chart_leads) answer_chart(result, units, document);
  if (has_flaw) answer(result, units, document);
  if (has_flaw) answer_place(result, document);
  if (has_chart && !chart_leads) answer_chart(result, units, document);
  if (!has_flaw) answer_place(result, document);
  if (has_chart) describe_chart(result, units, document);
  describe_places(result, document);
  if (!has_flaw) {
    describe_notes(result, document);
    return;
  }
  const Json& path = result.at("path");
  Plot plot = diagram_plot(result);
  plot.series.push_back(
      {fmt::format("as it grows, from a = {:.3g} to {:.3g} {}", number_in(path.front(), "a"),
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
