#include "apps/commands/life_input.hpp"

#include <algorithm>
#include <cmath>

#include "apps/commands/joint_input.hpp"
#include "apps/commands/memo.hpp"
#include "core/require.hpp"
#include "sif/life/growth_rate.hpp"
#include "sif/life/named_laws.hpp"

namespace weldcrack::apps {
namespace {

life::GrowthLaw read_paris(Case& input) {
  life::GrowthLaw law{{{input.number("paris-c"), input.number("paris-m")}}};
  if (!input.has("paris-c2") && !input.has("paris-m2") && !input.has("transition")) return law;
  const life::Stage first = law.stages[0];
  life::Stage second{input.number("paris-c2"), input.number("paris-m2")};
  const double crossing = std::pow(second.c / first.c, 1 / (first.m - second.m));
  if (!input.has("transition") && !std::isnormal(crossing * (first.m - second.m))) {
    reject("paris-m2", second.m, "these stages never cross; give transition");
  }
  second.from = input.number("transition", crossing);
  law.stages.push_back(second);
  return law;
}

/// At most this many levels are listed in a result; more are grouped into classes.
constexpr size_t most_listed = 64;

Json listed_levels(const std::vector<life::Level>& levels, double scale) {
  std::vector<life::Level> shown_levels = levels;
  if (levels.size() > most_listed) {
    const double width = life::largest_range(levels) / most_listed;
    shown_levels.assign(most_listed, {0, 0});
    for (const life::Level& level : levels) {
      life::Level& group =
          shown_levels[std::min(most_listed - 1, static_cast<size_t>(level.range / width))];
      group.count += level.count;
      if (level.count > 0) group.range += (level.range - group.range) * level.count / group.count;
    }
  }
  Json list = Json::array();
  for (const life::Level& level : shown_levels) {
    if (level.count > 0) list.push_back({{"range", scale * level.range}, {"count", level.count}});
  }
  return list;
}

}  // namespace

life::GrowthLaw read_law(Case& input) {
  const Units& units = input.units();
  const double mm = units.factor("mm", Dimension::length);
  const double mpa = units.factor("MPa", Dimension::stress);
  const auto given = [&](const std::string& key) { return input.has(key); };
  life::GrowthLaw law;
  if (std::ranges::any_of(rivals_of("law"), given)) {
    law = read_paris(input);
  } else {
    if (!input.has("law")) input.warn("no growth law is given, so law = bs7910-simple is assumed");
    law = life::in_units(life::named_law(input.word("law", "bs7910-simple")).value_or(law), 1 / mm,
                         1 / mpa);
  }
  law.threshold = input.number("threshold", law.threshold);
  life::validate(law);

  const life::GrowthLaw in_mm = life::in_units(law, mm, mpa);
  const double ratio = life::rate_over_steel(in_mm);
  if (ratio > 20 || ratio < 0.05) {
    input.warn(
        fmt::format("paris-c = {:g} makes cracks grow {:.3g} times {} than in a typical steel: "
                    "check its units, which "
                    "must be {} per cycle with ΔK in {} (for m = 3, steel has about {})",
                    law.stages[0].c, std::max(ratio, 1 / ratio), ratio > 1 ? "faster" : "slower",
                    units.name(), units.label(Dimension::intensity),
                    units.name() == "mm" ? "1e-13 to 5e-13" : "2e-10 to 9e-10"));
  }
  // Steels have thresholds from about 2 to 15 MPa√m.
  if (in_mm.threshold > 0 && (in_mm.threshold < 20 || in_mm.threshold > 600)) {
    input.warn(fmt::format("threshold = {:g} {} is far from any steel's: check its units",
                           law.threshold, units.label(Dimension::intensity)));
  }
  return law;
}

Json law_result(const life::GrowthLaw& law, const Units& units) {
  Json stages = Json::array();
  for (const life::Stage& stage : law.stages)
    stages.push_back({{"C", stage.c}, {"m", stage.m}, {"from", stage.from}});
  return {{"stages", stages},
          {"threshold", law.threshold},
          {"rate_unit", units.name() + "/cycle"},
          {"K_unit", units.label(Dimension::intensity)}};
}

std::shared_ptr<const LifeLoading> read_life_loading(Case& input) {
  if (!input.has("history") && !input.has("spectrum")) {
    // When the range is what is sought, any will do to start from.
    const bool sought = input.has("solve-for") && input.word("solve-for") == "stress-range";
    if (!sought && !input.has("stress-range")) {
      throw InputError("stress-range is missing: give it, or a spectrum or a history");
    }
    LifeLoading one_range;
    one_range.levels = {{input.number("stress-range", 10 * input.units().ksi())}};
    return std::make_shared<const LifeLoading>(std::move(one_range));
  }
  const bool history = input.has("history");
  const std::string key = history ? "history" : "spectrum";
  HistoryRequest request{.scale = input.number("scale")};
  if (history) {
    request.column = input.has("history-column") ? input.word("history-column") : "";
    request.residue = input.pick<life::Residue>("residue");
    request.bad_readings = input.pick<BadReadings>("bad-readings");
  }
  Reading reading = input.reading();
  reading.youngs_modulus = input.peek("youngs-modulus").get<double>();
  reading.stress_per_unit = input.number_if_given("stress-per-unit");

  static Memo<LifeLoading> memo;
  const Json how =
      Json::array({key, input.word(key), input.peek("sheet"), request.column, request.residue,
                   request.scale, request.bad_readings, reading.units.name(), reading.decimal,
                   or_null(reading.youngs_modulus), or_null(reading.stress_per_unit)});
  auto loading = memo.get(json_text(how), [&] {
    const Source source = input.file(key, history ? most_history_bytes : most_table_bytes);
    return LifeLoading{history ? read_history(source, reading, request)
                               : read_spectrum(source, reading, request.scale),
                       reading};
  });
  input.has_read(key, loading->reading);
  if (loading->reading.read_strain) {
    const double modulus = input.number("youngs-modulus");
    const double gpa = input.units().factor("GPa", Dimension::stress);
    require_within("youngs-modulus", modulus, 40 * gpa, 450 * gpa,
                   " to turn strain into stress, as for any structural metal");
    input.note(
        fmt::format("The strain is turned into stress by E = {:.6g} {}, as in uniaxial tension.",
                    modulus, input.units().label(Dimension::stress)));
  }
  return loading;
}

Json loading_result(const Loading& loading, double scale, double exponent) {
  Json result{{"cycles_per_block", life::total_count(loading.levels)},
              {"largest_range", scale * life::largest_range(loading.levels)},
              {"equivalent_range", scale * life::equivalent_range(loading.levels, exponent)},
              {"levels", listed_levels(loading.levels, scale)}};
  if (loading.points > 0) result["points"] = loading.points;
  return result;
}

}  // namespace weldcrack::apps
