#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "apps/results/categories.hpp"
#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

std::string verdict(const Json& result, const Units& units) {
  const double a = number_in(result, "final_depth");
  const Json& last = result.at("growth").back();
  const bool is_through =
      result.contains("stages") && result.at("stages").back().at("name") == "through the wall";
  const std::string size =
      is_through ? fmt::format("a length of {:.3g} {}, through the wall", 2 * a, units.name())
      : last.contains("ligament")
          ? fmt::format("a height of {:.3g} {}, still buried", 2 * a, units.name())
          : fmt::format("a = {:.3g} {}", a, units.name());
  const std::string end = result.at("end");
  if (end == "arrest")
    return fmt::format("The crack stops growing at {}: ΔK is not above the threshold.", size);
  const std::string cause =
      end == "toughness"                        ? "K reaches the toughness at " + size
      : end == "net-section-yield"              ? "the net section yields at " + size
      : end == "assessment-line"                ? "the crack meets the assessment line at " + size
      : result.contains("cycles_after_visible") ? "the flange is severed"
      : last.contains("ligament")
          ? fmt::format("the flaw opens through the wall, {:.3g} {} high", 2 * a, units.name())
          : "the crack reaches " + size;
  return fmt::format("Life: {}, until {}.", time_text(number_in(result, "cycles"), result), cause);
}

std::string law_text(const Json& law) {
  std::vector<std::string> stages;
  for (const Json& stage : law.at("stages")) {
    stages.push_back(fmt::format(
        "{:.4g} ΔK^{:g}{}", number_in(stage, "C"), number_in(stage, "m"),
        stages.empty() ? "" : fmt::format(" above ΔK = {:.4g}", number_in(stage, "from"))));
  }
  return fmt::format("Law: da/dN = {}, in {} with ΔK in {}; threshold {:.4g}.",
                     fmt::join(stages, ", then "), law.at("rate_unit").get<std::string>(),
                     law.at("K_unit").get<std::string>(), number_in(law, "threshold"));
}

void describe_summary(const Json& result, const Units& units, Document& document) {
  const Json& input = result.at("input");
  if (result.contains("solution")) {
    const Key& key = require_key(input.at("solve-for").get<std::string>());
    // More penetration is on the safe side, and less of the others.
    const double solution = number_in(result, "solution");
    document.answer(fmt::format(
        "For {} cycles: {} = {} {}.", round_text(number_in(input, "target-cycles")), key.name,
        key.dimension == Dimension::percent ? fmt::format("{:g}", std::ceil(100 * solution) / 100)
                                            : round_down_text(solution, 4),
        units.label(key.dimension)));
  }
  document.answer(verdict(result, units),
                  number_in(result, "cycles") == 0 ? Document::Tone::bad : Document::Tone::plain);
  answer_place(result, document);
  const bool may_break =
      std::ranges::any_of(std::array{"yield-stress", "toughness", "charpy", "t0", "t27j"},
                          [&](const char* key) { return input.contains(key); });
  if (may_break && result.contains("breaks_through") && result.at("end") != "arrest") {
    document.answer(result.at("breaks_through").get<bool>()
                        ? "The crack breaks through the wall before the plate breaks."
                        : "The life ends without a through crack that the plate could bear.");
  }
  if (const double left = number_in(result, "cycles_after_visible"); !std::isnan(left)) {
    document.answer(fmt::format("Left once the crack can be seen: {}.", time_text(left, result)));
  }
  if (result.contains("k_model"))
    document.assumption(fmt::format(
        "K by {}, shape {}, from a = {:.4g} {}.", result.at("k_model").get<std::string>(),
        result.at("shape").get<std::string>(), number_in(result, "initial_depth"), units.name()));
  document.assumption(law_text(result.at("law")));
  const Json& loading = result.at("loading");
  const std::string stress_unit = units.label(Dimension::stress);
  if (input.contains("weibull-shape")) {
    document.assumption(fmt::format(
        "Stress range: {0:.4g} {1} once in {2:.4g} cycles; equivalent range {3:.4g} {1}.",
        number_in(loading, "largest_range"), stress_unit, number_in(loading, "cycles_per_block"),
        number_in(loading, "equivalent_range")));
  } else if (!result.contains("blocks")) {
    document.assumption(
        fmt::format("Stress range: {:.4g} {}.", number_in(loading, "largest_range"), stress_unit));
  } else {
    const double blocks = number_in(result, "blocks");
    document.assumption(fmt::format(
        "Loading: blocks of {:.10g} cycles; largest range {:.4g} {}, equivalent range {:.4g} {}{}.",
        number_in(loading, "cycles_per_block"), number_in(loading, "largest_range"), stress_unit,
        number_in(loading, "equivalent_range"), stress_unit,
        std::isnan(blocks) ? "" : fmt::format("; the life is {} blocks", round_down_text(blocks))));
  }
  describe_notes(result, document);
}

void describe_basis(const Json& result, const Units& units, Document& document) {
  Json rows = result.at("basis");
  for (Json& row : rows) {
    if (!row.at("value").is_number()) continue;
    const std::string unit = units.label(require_key(row.at("key").get<std::string>()).dimension);
    row["value"] =
        fmt::format("{:.4g}{}{}", number_in(row, "value"), unit.empty() ? "" : " ", unit);
  }
  document.assumption(
      fmt::format("The {} basis sets:", result.at("input").at("basis").get<std::string>()));
  document.table(rows, columns_of(result, "basis", "key value source"),
                 Document::Part::assumptions);
}

/// The name and the rows of each stage that has any. The crack jumps between them.
std::vector<std::pair<std::string, Json>> growth_by_stage(const Json& life) {
  std::vector<std::pair<std::string, Json>> stages;
  for (const Json& row : life.at("growth")) {
    const std::string name = life.at("stages").at(row.at("stage").get<size_t>() - 1).at("name");
    if (stages.empty() || stages.back().first != name) stages.emplace_back(name, Json::array());
    stages.back().second.push_back(row);
  }
  return stages;
}

/// With crack = both: the toe and the root, and any other crack that governs.
Json cracks_of(const Json& result) {
  Json cracks = result.at("cracks");
  const std::string governing = result.at("governing");
  if (!cracks.contains(governing)) cracks[governing] = {{"growth", result.at("growth")}};
  return cracks;
}

Plot growth_plot(const Json& result, const Units& units) {
  const bool in_years = result.contains("years");
  Plot plot{"Crack growth", in_years ? "years" : "cycles", fmt::format("a [{}]", units.name()),
            Scale::log_y};
  const auto add = [&](const std::string& label, const Json& growth, const char* field = "a") {
    plot.series.push_back({label, column_of(growth, "N"), column_of(growth, field)});
    for (double& time : plot.series.back().x)
      time /= in_years ? number_in(result, "cycles_per_year") : 1;
  };
  if (result.contains("models")) {
    for (const Json& model : result.at("models")) add(model.at("k_model"), model.at("growth"));
  } else if (result.contains("cracks")) {
    const Json cracks = cracks_of(result);
    for (const auto& [name, crack] : cracks.items()) add(name, crack.at("growth"));
  } else if (result.contains("stages")) {
    for (const auto& [name, rows] : growth_by_stage(result)) add(name, rows);
  } else {
    add("a", result.at("growth"));
    add("half-length c", result.at("growth"), "c");
  }
  return plot;
}

void plot_sn_line(const Json& result, const Units& units, Document& document) {
  Json line = Json::array();
  for (const Json& point : result.at("sn_line")) {
    if (const double cycles = point.at("cycles"); cycles >= 3e4 && cycles <= 1e8)
      line.push_back(point);
  }
  for (const auto& [catalogue, owner] : {std::pair{Catalogue::aashto, "AASHTO's"},
                                         {Catalogue::eurocode, "Eurocode 3's"},
                                         {Catalogue::nchrp, "NCHRP 147's"}}) {
    Plot plot = category_plot(catalogue,
                              fmt::format("The predicted line among {} categories", owner), units);
    plot.series.push_back(
        {"predicted", column_of(line, "cycles"), column_of(line, "range"), Stroke::line, 0});
    plot.series.push_back({"this case",
                           {number_in(result, "cycles")},
                           {number_in(result.at("loading"), "equivalent_range")},
                           Stroke::points,
                           1});
    document.plot(std::move(plot));
  }
}

void plot_diagram(const Json& result, Document& document) {
  Plot plot = diagram_plot(result);
  const auto add = [&](const std::string& name, const Json& growth) {
    plot.series.push_back(
        {name, column_of(growth, "Lr"), column_of(growth, "Kr"), Stroke::line_points});
  };
  if (result.contains("stages") && !result.contains("cracks")) {
    for (const auto& [name, rows] : growth_by_stage(result)) add(name, rows);
  } else {
    const Json cracks =
        result.contains("cracks") ? cracks_of(result) : Json{{"the crack as it grows", result}};
    for (const auto& [name, crack] : cracks.items()) add(name, crack.at("growth"));
  }
  document.plot(std::move(plot));
}

void describe_categories(const Json& result, const Units& units, Document& document) {
  const Json& found = result.at("categories");
  std::string text = fmt::format(
      "On a slope of 3, this life is that of {} {} at 2 million cycles, which meets {}.",
      round_down_text(number_in(found, "range_at_2e6")), units.stress_unit(),
      categories_text(found.at("aashto"), found.at("eurocode")));
  if (found.contains("detail")) {
    const double cycles = number_in(found, "detail_cycles");
    text += fmt::format(
        " Eurocode 3 puts such a detail, uncracked, in category {:g}, which gives {}.",
        number_in(found, "detail"), std::isnan(cycles) ? "no failure" : time_text(cycles, result));
  }
  document.paragraph(text);
}

}  // namespace

void describe_life(const Json& result, Document& document) {
  const Units units = units_of_result(result);
  // A crack that has failed already has no growth to plot.
  const bool grows =
      number_in(result, "cycles") != 0 || result.contains("models") || result.contains("cracks");
  if (grows) document.plot(growth_plot(result, units));
  if (result.contains("line")) plot_diagram(result, document);
  describe_summary(result, units, document);
  describe_places(result, document);
  if (result.contains("categories")) describe_categories(result, units, document);
  if (result.contains("basis")) describe_basis(result, units, document);
  if (result.contains("models")) {
    document.table(
        result.at("models"),
        columns_of(result, "",
                   "k_model shape scf solution cycles governing end initial_depth final_depth"));
    for (const Json& model : result.at("not_applicable")) {
      document.paragraph(fmt::format("Left out, {}: {}", model.at("k_model").get<std::string>(),
                                     model.at("reason").get<std::string>()));
    }
  }
  if (result.contains("stages")) {
    document.table(result.at("stages"),
                   columns_of(result, "stages", "stage name cycles share from to"));
  }
  if (!result.contains("models") && !result.contains("cycles_after_visible")) {
    document.table(thinned(result.at("growth")),
                   columns_of(result, "growth", "stage a c ligament N delta_K Lr Kr"));
  }
  if (grows && result.contains("sn_line")) plot_sn_line(result, units, document);
}

}  // namespace weldcrack::apps
