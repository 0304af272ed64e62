#include <fmt/format.h>

#include <random>
#include <set>

#include "apps/fit/fitted.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::fit_command_test {
namespace {

TEST_SUITE_BEGIN("fit");

const std::string ranges = " --thickness 20 --vary leg-main=5:20 --vary weld-angle=30:60 ";
const std::string one_site = " back-face=free path=straight";
const std::string growth = " stress-range=100 law=bs7910-simple initial-depth=0.15";

/// Holds k.csv, a sweep of stiffeners, and k.json, the formula of its λ.
const Scratch& stiffeners() {
  static const Scratch scratch;
  if (scratch.names().empty()) {
    scratch.ok("sweep sif --joint stiffener" + ranges + "--fill 40 --out k.csv");
    scratch.ok("fit k.csv --of lambda --out k.json --report k.html");
  }
  return scratch;
}

double cycles_of(const std::string& keys) { return result_of("life", keys).at("cycles"); }

std::string key_at_fault(const std::string& keys) {
  try {
    result_of("life", keys);
  } catch (const InputError& error) {
    return error.key();
  }
  return "";
}

double value_of(const Scratch& scratch, const std::string& file,
                const std::vector<double>& variables) {
  return apps::read_fitted({scratch.path(file)}).formula(variables);
}

TEST_CASE("a range is filled with its corners, the same in shards, and times a grid") {
  const Scratch scratch;
  const std::string sweep =
      "sweep sif --joint plate --at 0.5 --vary thickness=1:100:log --vary 'stress=1 ksi:2 ksi' "
      "--vary plane=stress,strain --fill 20 ";
  scratch.ok(sweep + "--out all.csv");
  const Json rows = csv_objects(scratch.read("all.csv"));
  REQUIRE(rows.size() == 40);
  const std::vector thickness = apps::column_of(rows, "thickness");
  CHECK(std::set(thickness.begin(), thickness.begin() + 8) == std::set{1.0, 100.0});
  CHECK(std::abs(std::ranges::count_if(thickness, [](double t) { return t < 10; }) - 20) <= 2);
  CHECK(std::ranges::max(apps::column_of(rows, "stress")) == within(2 * 6.894757, 1e-6));
  CHECK(rows[9].at("plane") == "strain");
  scratch.ok(sweep + "--shard 1/2 --out a.csv");
  scratch.ok(sweep + "--shard 2/2 --out b.csv");
  scratch.ok("merge a.csv b.csv --out merged.csv");
  CHECK(scratch.read("merged.csv") == scratch.read("all.csv"));
  CHECK(scratch.read("merged.csv.json") == scratch.read("all.csv.json"));

  const std::string plate =
      "sweep sif --joint plate --at 0.5 --overwrite --out k.csv --vary thickness=";
  scratch.ok(plate + "2:32:5:log");
  CHECK(apps::column_of(csv_objects(scratch.read("k.csv")), "thickness") ==
        std::vector<double>{2, 4, 8, 16, 32});
  CHECK_MENTIONS(scratch.refused(plate + "2:32"), "--fill");
  CHECK_MENTIONS(scratch.refused(plate + "2:32:5 --fill 9"), "fill = 9");
  CHECK_MENTIONS(scratch.refused(plate + "2:32 --vary stress=1:2 --fill 3"), "at least 4");
  CHECK_MENTIONS(scratch.refused(plate + "0:32:5:log"), "above 0");
}

TEST_CASE("a sweep records what auto found, and its report labels three keys") {
  const Scratch scratch;
  scratch.ok(
      "sweep sif --joint cruciform-nlc --thickness 20 --leg 8 --at 0.1 --vary crack-angle=0,auto "
      "--out a.csv");
  const Json rows = csv_objects(scratch.read("a.csv"));
  CHECK(rows[1].at("auto") == "crack-angle");
  CHECK(rows[1].at("crack-angle") ==
        result_of("sif", "joint=cruciform-nlc thickness=20 leg=8 at=0.1 crack-angle=auto")
            .at("input")
            .at("crack-angle"));
  scratch.ok(
      "sweep life --joint plate --vary thickness=10:30:5 --vary stress-range=50:80:4 --vary "
      "initial-depth=1,2,3 --out g.csv --report g.html");
  for (const char* label : {"stress-range 70", "initial-depth 1", "initial-depth 3"})
    CHECK_MENTIONS(scratch.read("g.html"), label);
}

TEST_CASE("a formula gives λ and a life of fresh joints, of any size and in either unit") {
  const Json fitted = Json::parse(stiffeners().read("k.json"));
  CHECK(fitted.at("ranges").at("leg-main") == Json::array({0.25, 1}));
  CHECK(fitted.at("unseen_worst") <= 0.01);
  CHECK_MENTIONS(stiffeners().read("k.html"), "\n    return math.exp(\n");
  const std::string by_formula = " k-formula=" + stiffeners().path("k.json");
  std::mt19937 engine(5);
  std::uniform_real_distribution share;
  for (int i = 0; i < 6; ++i) {
    const double t = 10 + 40 * share(engine);
    const double leg = 0.25 + 0.75 * share(engine);
    const double angle = 30 + 30 * share(engine);
    const std::string joint = fmt::format(
        "joint=stiffener thickness={:.8f} leg-main={:.8f} weld-angle={:.8f}", t, leg * t, angle);
    for (const Json curve = result_of("sif", joint + " at=0.004,0.06,0.33,0.72").at("curve");
         const Json& row : curve)
      CHECK(value_of(stiffeners(), "k.json", {leg, angle, row.at("a_over_w")}) ==
            within(row.at("lambda"), 0.01));
    const std::string life = fmt::format("{}{}{}", joint, one_site, growth);
    CHECK(cycles_of(life + by_formula) == within(cycles_of(life), 0.03));
  }
  // The legs may be stated in any way.
  const std::string life = "joint=stiffener law=barsom" + one_site + by_formula;
  CHECK(cycles_of(life + " units=in thickness=1 leg=0.5 initial-depth=0.01 stress-range=100MPa") ==
        within(
            cycles_of(life + " thickness=25.4 throat=8.98026 initial-depth=0.254 stress-range=100"),
            1e-4));
  const std::string risk =
      "joint=stiffener thickness=30 leg=12 random=paris-c=lognormal(5e-13,0.5) samples=2000 "
      "stress-range=80" +
      one_site;
  CHECK(result_of("risk", risk + by_formula).at("life_at_survival") ==
        within(result_of("risk", risk).at("life_at_survival"), 0.03));
}

TEST_CASE("a formula serves only its family, and the choices that it is not for are solved") {
  const std::string open = "thickness=30 stress-range=100 law=barsom";
  const std::string life = open + " k-formula=" + stiffeners().path("k.json") + " ";
  for (const auto& [key, keys] : std::map<std::string, std::string>{
           {"joint", "joint=cover-plate leg=12"},
           {"leg-main", "joint=stiffener leg=31"},
           {"weld-angle", "joint=stiffener leg-main=12 leg-attachment=24"},
           {"attachment-thickness", "joint=stiffener leg=12 attachment-thickness=20"},
           {"toe-radius", "joint=stiffener leg=12 toe-radius=1"},
           {"back-face", "joint=stiffener leg=12 back-face=held"},
           {"path", "joint=stiffener leg=12 path=free"},
           {"bending-ratio", "joint=stiffener leg=12 misalignment=1"},
           {"width", "joint=stiffener leg=12 width=300"},
           {"initial-depth", "joint=stiffener leg=12 initial-depth=0.01"},
           {"final-depth", "joint=stiffener leg=12 final-depth=27"}})
    CHECK(key_at_fault(life + keys) == key);
  const std::string joint = " joint=stiffener leg=12 path=straight";
  const Json worst = result_of("life", life + joint);
  CHECK(worst.at("cycles") == within(cycles_of(open + joint), 1e-9));
  CHECK(worst.at("places")[1].at("choices").at("k-model") == "formula");
}

TEST_CASE("a damaged formula, or one of something else, is refused") {
  const Scratch& scratch = stiffeners();
  const std::string life =
      "joint=stiffener thickness=20 leg=8 stress-range=100 k-formula=" + scratch.path("bad.json");
  const Json sound = Json::parse(scratch.read("k.json"));
  for (const char* change :
       {R"({"terms": []})", R"({"terms": [{"coefficient": 1, "powers": [0]}]})",
        R"({"of": "notch"})", R"({"family": null})", R"({"family": {"aspect": 0.5}})",
        R"({"ranges": {"leg-main": "all"}})", R"({"command": "sif"})"}) {
    Json damaged = sound;
    damaged.merge_patch(Json::parse(change));
    scratch.write("bad.json", damaged.dump());
    CHECK_MESSAGE(key_at_fault(life) == "k-formula", change);
  }
}

TEST_CASE("K goes with the root of the size, and a life with no size but its own") {
  const Scratch& scratch = stiffeners();
  const Json k = scratch.json("fit k.csv --of K --out stress.json");
  CHECK(k.at("thickness_power") == 0.5);
  CHECK(
      std::sqrt(45) * value_of(scratch, "stress.json", {0.4, 45, 0.1}) ==
      within(result_of("sif", "joint=stiffener thickness=45 leg=18 at=0.1").at("curve")[0].at("K"),
             0.01));
  scratch.ok(
      "sweep life --joint plate --thickness 20 --law barsom --vary stress-range=40:200:log --vary "
      "initial-depth=0.1:2 --fill 40 --out n.csv");
  const Json life = scratch.json("fit n.csv --of cycles --out n.json");
  CHECK(life.at("ranges").at("thickness") == Json::array({20, 20}));
  CHECK(life.at("arguments") == Json::array({"thickness", "stress_range", "initial_depth"}));
  CHECK(value_of(scratch, "n.json", {20, 77, 0.7}) ==
        within(cycles_of("joint=plate thickness=20 law=barsom stress-range=77 initial-depth=0.7"),
               0.01));
}

TEST_CASE("a formula of M_k drives a life, and a column of one value a case takes no a/w′") {
  const Scratch scratch;
  scratch.ok(
      "sweep stress --joint butt --thickness 20 --cap-width 24 --toe-radius 1 --vary "
      "cap-height=1:4 --fill 12 --out s.csv");
  CHECK(scratch.json("fit s.csv --of notch").at("arguments") ==
        Json::array({"thickness", "cap_height"}));
  scratch.ok("fit s.csv --of Mk --out mk.json");
  const std::string life =
      "joint=butt thickness=30 cap-width=36 cap-height=4 toe-radius=1.5 path=straight "
      "final-depth=15" +
      growth;
  CHECK(cycles_of(life + " k-formula=" + scratch.path("mk.json")) == within(cycles_of(life), 0.03));
}

TEST_CASE("fit names what it lacks, and replaces nothing but a formula") {
  const Scratch& scratch = stiffeners();
  CHECK_MENTIONS(scratch.refused("fit k.csv"), "'lambda'");
  CHECK_MENTIONS(scratch.refused("fit k.csv --of lambda --tolerance 1"), "tolerance = 1");
  CHECK_MENTIONS(scratch.refused("fit k.csv --of lambda --file-rows 1-401 --tolerance 0.001"),
                 "--fill");
  const std::string record = scratch.read("k.csv.json");
  scratch.write("notes.json", "{}");
  for (const std::string output :
       {"--out k.csv", "--out k.csv.json", "--report k.csv.json", "--out notes.json"})
    CHECK_MENTIONS(scratch.refused("fit k.csv --of lambda " + output),
                   output.substr(output.find(' ')));
  CHECK(scratch.read("k.csv.json") == record);

  scratch.write("alone.csv", scratch.read("k.csv"));
  CHECK_MENTIONS(scratch.refused("fit alone.csv --of lambda"), "thickness");
  CHECK(scratch.json("fit alone.csv --of lambda --thickness 20").at("terms") ==
        Json::parse(scratch.read("k.json")).at("terms"));

  scratch.ok(
      "sweep sif --joint plate --thickness 9 --vary crack=edge,centre --vary stress=1:9:12 --out "
      "two.csv");
  CHECK_MENTIONS(scratch.refused("fit two.csv --of K"), "crack=edge");
  CHECK(scratch.json("fit two.csv --of K --file-rows crack=centre").at("family").at("crack") ==
        "centre");
}

TEST_CASE("a table of λ or M_k, against a or a/w′, gives the solver's life") {
  const Scratch scratch;
  const auto by_table = [&](const std::string& life, const std::string& written) {
    REQUIRE(scratch.shell(written + " > k.csv").status == 0);
    return cycles_of(life + " k-table=" + scratch.path("k.csv"));
  };
  const std::string toe = "joint=stiffener thickness=20 leg=8 final-depth=10" + growth;
  const std::string flags = " --joint stiffener --thickness 20 --leg 8 --format ";
  const double solved = cycles_of(toe + one_site);
  CHECK(solved == within(356'000, 0.002));
  for (const std::string& written :
       {"stress" + flags + "csv", "stress" + flags + "json", "sif" + flags + "csv | cut -d, -f1,6",
        "sif" + flags + "csv | cut -d, -f2,6", "sif" + flags + "csv | cut -d, -f2,5"})
    CHECK(by_table(toe, "weldcrack " + written) == within(solved, 0.002));
  const std::string rounded = toe + " toe-radius=1 bending-ratio=0.5" + one_site;
  CHECK(by_table(rounded, "weldcrack stress --toe-radius 1 --bending-ratio 0.5" + flags + "csv") ==
        within(cycles_of(rounded), 0.002));
  for (const char* format : {"csv", "json"})
    CHECK(by_table(rounded, "weldcrack sif --toe-radius 1 --bending-ratio 0.5" + flags + format) ==
          within(cycles_of(rounded), 0.002));

  const std::string root =
      "joint=cruciform-lc thickness=20 leg=12 crack=root path=straight stress-range=80 "
      "final-depth=17";
  CHECK(by_table(root,
                 "weldcrack sif --joint cruciform-lc --thickness 20 --leg 12 --crack root --format "
                 "csv | cut -d, -f2,6") == within(cycles_of(root), 0.002));
  CHECK(key_at_fault(growth.substr(1) + " k-table=" + scratch.path("k.csv")) == "joint");
  scratch.write("k.csv", "a,Mk\n5,1.2\n18,1\n");
  CHECK(key_at_fault(root + " k-table=" + scratch.path("k.csv")) == "k-table");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::fit_command_test
