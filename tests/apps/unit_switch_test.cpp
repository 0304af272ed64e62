#include "apps/commands/unit_switch.hpp"

#include <fmt/format.h>

#include <set>

#include "apps/commands/commands.hpp"
#include "apps/results/fields.hpp"
#include "sif/study/random_keys.hpp"
#include "tests/support/program.hpp"
#include "tests/support/shapes.hpp"

/// A switch of units leaves every key's meaning, and every answer, as it was.
namespace weldcrack::test::unit_switch_test {
namespace {

using apps::Key;
using apps::Kind;
using apps::Settings;
using apps::Units;

TEST_SUITE_BEGIN("unit_switch");

/// From KEY=VALUE words, in which a tilde stands for a space.
Settings settings_of(const std::string& keys) {
  Settings settings;
  for (const std::string& word : apps::split(keys, ' ')) {
    const size_t equals = word.find('=');
    if (!word.empty())
      settings[word.substr(0, equals)] = {apps::replaced(word.substr(equals + 1), "~= "), "a file"};
  }
  return settings;
}

/// None of them states a unit.
apps::Tables bare_files() {
  std::string scan = "x,y\n";
  for (const auto& [x, y] : scan_of_toe(1.5, 45, 8, 400, 0, 1))
    scan += fmt::format("{:.4f},{:.4f}\n", x, y);
  apps::Tables tables;
  for (const auto& [key, text] : std::map<std::string, std::string>{
           {"outline", "x,y\n0,0\n200,0\n200,20\n0,20\n"},
           {"profile", scan},
           {"stress-profile", "depth,stress\n0,200\n20,100\n"},
           {"k-table", "a,K\n0.5,1.4\n5,4.5\n12,7\n"},
           {"k-formula", source_text("tests/data/formula.json")},
           {"spectrum", "range,count\n80,1000\n40,9000\n10 ksi,50\n"},
           {"history", "one,stress\n1,0\n4,80\n3,10\n1,60\n2,0\n"}})
    tables[key] = apps::Source::memory(key, text);
  return tables;
}

Json run(const std::string& command, const Settings& settings) {
  static const apps::Tables tables = bare_files();
  return apps::run_command({command, settings, tables}).result;
}

/// How many of the metric units make one of a field's or a key's unit in inches.
double size_of(std::string_view inch_unit) {
  const auto dimension = apps::dimension_of(inch_unit);
  return dimension && apps::differs_by_system(*dimension) ? Units().factor(inch_unit, *dimension)
                                                          : 1;
}

void check_same_answer(const Json& metric, const Json& inch) {
  CHECK(inch.at("units") == "in");
  CHECK(inch.at("warnings").size() == metric.at("warnings").size());
  int compared = 0;
  for (const apps::Record* record : apps::result_records(metric.at("command").get<std::string>())) {
    if (!apps::is_among(record->path, " curve path places")) continue;
    const auto rows_of = [&](const Json& result) {
      return record->path.empty() ? Json::array({result})
                                  : result.value(record->path, Json::array());
    };
    const Json before = rows_of(metric);
    const Json after = rows_of(inch);
    REQUIRE(before.size() == after.size());
    for (const apps::Field& field : record->fields) {
      const auto [in_mm, in_inches] = field.unit;
      // An error's estimate is a difference, in which rounding shows.
      if ((in_mm != in_inches && size_of(in_inches) == 1) || apps::holds_any(field.name, "error"))
        continue;
      // Rounding an outline's corners can also move a few of its triangles.
      if (metric.at("input").contains("outline") && apps::is_among(field.name, "unknowns elements"))
        continue;
      for (size_t row = 0; row < before.size(); ++row) {
        const double value = apps::number_in(before[row], field.name);
        if (!std::isfinite(value) || std::abs(value) < 1e-6) continue;
        CAPTURE(field.name);
        // A solution has the unit of its key.
        const double size = field.name == "solution" ? mpa_per_ksi : size_of(in_inches);
        CHECK(size * apps::number_in(after[row], field.name) == within(value, 1e-4));
        ++compared;
      }
    }
  }
  CHECK(compared > 0);
}

/// Between them they use every key of the case commands, which a test below insists on.
std::vector<std::pair<std::string, std::string>> cases() {
  const std::string toe = "joint=stiffener thickness=20 leg=8 back-face=free path=straight ";
  const std::string plate = "joint=plate thickness=20 path=straight ";
  const std::string steel = "max-stress=150 yield-stress=355 tensile-strength=510 ";
  const std::string grown = plate + "initial-depth=1 stress-range=80 ";
  const std::string risk = grown + "samples=500 ";
  return {
      {"sif",
       "joint=cruciform-nlc thickness=20 leg-main=9 leg-attachment=7 attachment-thickness=15 "
       "attachment-length=70 penetration-percent=20 crack-angle=5 toe-cracks=one "
       "misalignment=1 misalignment-angle=0.5 spans=300,500 span-ends=fixed crack-depths=1,4"},
      {"sif",
       "joint=butt thickness=20 cap-width=24 cap-height=2 back-cap-width=10 back-cap-height=1 "
       "toe-radius=1 undercut=0.3 load=bending stress=90 at=0.1 decimal=point"},
      {"sif",
       "outline=o crack-start=100,20 crack-direction=-90 load-at=200,10 fixed-at=0,10 at=0.2"},
      {"sif", "joint=plate thickness=20 path=free free-from=2 at=0.2"},
      {"sif", plate + "stress-profile=p at=0.2"},
      {"sif", toe + "method=frank degree=5 mesh-size=1.5"},
      {"stress",
       "joint=stiffener thickness=20 throat=5 weld-angle=40 depths=0.1,2 notch-radius=0.8 "
       "scf-depth=0.05"},
      {"stress",
       "joint=stiffener thickness=20 leg=8 profile=p smoothing=0.5 plate-end=last depths=1 "
       "compare=no"},
      {"life",
       toe + "k-model=albrecht-fisher scf=3 stress-range=80 weibull-shape=1 weibull-cycles=1e4 "
             "final-depth=12 cycles-per-year=1e6 law=bs7910-design environment=sea"},
      {"life", toe + "basis=mean stress-range=80 k-model=fe shape=straight"},
      {"life", grown + "paris-c=5e-13 paris-c2=2e-12 paris-m2=2.8 transition=900 threshold=60"},
      {"life", grown + "paris-c=1.6e-11 paris-units=m solve-for=stress-range target-cycles=1e6"},
      {"life", "k-table=k spectrum=s initial-depth=1 final-depth=9 blocks-per-year=5 scale=1.1"},
      {"life", toe + "k-formula=f stress-range=80"},
      {"life", plate + "initial-depth=1 history=h file-rows=all file-columns=none=1"},
      {"life",
       plate + "initial-depth=1 history=h history-column=2 stress-per-unit=2 file-rows=all"},
      {"life",
       "joint=girder thickness=8 leg=6 girder-depth=900 flange-width=200 flange-thickness=14 "
       "stiffener-gap=50 visible-length=30 stress-range=120 path=straight"},
      {"assess", plate + steel + "flaw-height=3 charpy=60 residual-stress=100 yield-plateau=no"},
      {"assess", plate + steel + "flaw-height=3 ctod=0.2 residual=relieved tolerable=no"},
      {"assess", plate + steel + "initial-depth=3 aspect=0.4 pitch=60 t27j=-30 temperature=-10"},
      {"assess", plate + steel +
                     "flaw-height=3 flaw-length=15 ligament=5 width=300 breakthrough=stop "
                     "t0=-50 temperature=-10"},
      {"risk", risk +
                   "random=initial-depth=lognormal(0.02,0.5) cycles-per-year=1e5 target-beta=3.1 "
                   "start-date=2026-06-01 at-years=5,50 inspected-years=2 pod-x0=2 pod-b=1"},
      {"risk", risk + "random=paris-c=lognormal(5e-13,0.6);stress-range=uniform(60~to~90) "
                      "at-cycles=1e5 inspected-cycles=1e4 inspection=ndt-good"},
      {"risk",
       risk + "law=bs7910-mean random=paris-m2=normal(2.88,0.01);initial-depth=uniform(3,0.2)"},
      {"risk", risk + steel + "toughness=3000 scatter=jcss random=toughness=normal(sd=200)"}};
}

TEST_CASE("every answer stays, and the cases use every key") {
  // A workbook's sheet has no unit, and the switch itself gives file-unit.
  std::set<std::string> used{"sheet"};
  for (const auto& [command, keys] : cases()) {
    CAPTURE(keys);
    const Settings in_inches = apps::in_other_units(command, settings_of(keys));
    const Json metric = run(command, settings_of(keys));
    const Json inch = run(command, in_inches);
    check_same_answer(metric, inch);
    check_same_answer(run(command, apps::in_other_units(command, in_inches)), inch);
    for (const auto& [name, value] : inch.at("input").items()) used.insert(name);
  }
  for (const Key& key : apps::all_keys())
    CHECK_MESSAGE((used.contains(key.name) || key.commands == "sn"), "no case uses ", key.name);
}

TEST_CASE("every number and list keeps its size, in either direction") {
  for (const Key& key : apps::all_keys()) {
    if (key.kind != Kind::number && key.kind != Kind::list) continue;
    CAPTURE(key.name);
    for (const Units units : {Units(false), Units(true)}) {
      // These two are not read at all, or are read in joules.
      if (units.inches && key.dimension >= apps::Dimension::energy) continue;
      const std::string text = key.kind == Kind::list    ? "150; 1 1/2"
                               : key.name == "threshold" ? "9"
                                                         : "150";
      const std::string stated =
          apps::with_own_units({{key.name, {text}}}, units).at(key.name).text;
      if (apps::likelier_unit(key.name, std::stod(text), units)) continue;
      const Json own = apps::resolve(key, {text}, units, {});
      CHECK(apps::resolve(key, {stated}, units, {}) == own);
      const Units other(!units.inches);
      const Json moved = apps::resolve(key, {stated}, other, {});
      CHECK((moved.is_array() ? moved.back() : moved).get<double>() ==
            within((own.is_array() ? own.back() : own).get<double>() *
                       other.factor(units.label(key.dimension), key.dimension),
                   1e-12));
    }
  }
}

TEST_CASE("every default that is a bare size is stated") {
  for (const Key& key : apps::all_keys()) {
    if (!apps::differs_by_system(key.dimension) ||
        apps::plain_number(key.fallback).value_or(0) == 0)
      continue;
    const std::string command = apps::split(key.commands, ' ')[0];
    CHECK(apps::in_other_units(command, {}).at(key.name).text ==
          key.fallback + " " + Units().label(key.dimension));
  }
}

TEST_CASE("every random key keeps its unit") {
  for (const auto& choice : choices<assessment::RandomKey>) {
    const Key* const key = apps::find_key(choice.name);
    const bool has_unit = key != nullptr && apps::with_own_unit(*key, "400", Units()) != "400";
    const std::string unit = has_unit ? " " + Units().label(key->dimension) : "";
    const auto item = [&](const std::string& own) {
      return fmt::format("{0}=normal(400{1},sd=4{1}); {0}=uniform(380{1} to 420{1})", choice.name,
                         own);
    };
    CHECK(apps::with_own_units({{"random", {item("")}}}, Units()).at("random").text == item(unit));
  }
}

TEST_CASE("a value with a unit of its own is left alone") {
  const Settings typed = settings_of(
      "yield-stress=355~N/mm2 toughness=110~MPa~m^0.5 width=unlimited "
      "thickness=3/4\" crack-angle=auto leg=abc");
  const Settings switched = apps::in_other_units("assess", typed);
  for (const auto& [name, setting] : typed) CHECK(switched.at(name).text == setting.text);
}

TEST_CASE("a switch settles no doubt about a unit") {
  const std::string grown = "joint=plate thickness=20 initial-depth=1 ";
  const auto switched = [](const std::string& keys) {
    return apps::in_other_units("life", settings_of(keys));
  };
  CHECK(switched("units=in yield-stress=355").at("yield-stress").text == "355");
  CHECK(!switched(grown + "units=in paris-c=5e-13").contains("paris-units"));
  CHECK(switched(grown + "paris-c=5e-13").at("paris-units").text == "mm");
  const apps::Tables tiny{{"spectrum", apps::Source::memory("s", "range,count\n1.5,1000\n")}};
  CHECK_MENTIONS(
      refusal([&] { apps::run_command({"life", switched(grown + "spectrum=s"), tiny}); }),
      "file-unit");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::unit_switch_test
