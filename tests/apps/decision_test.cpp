#include <sstream>

#include "apps/sweep/sweep.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::decision_test {
namespace {

using apps::number_in;

TEST_SUITE_BEGIN("decision");

const std::string joint = " --joint stiffener --thickness 20 --leg 8 ";
const std::string crack =
    joint + "--initial-depth 3 --max-stress 150 --yield-stress 355 --tensile-strength 510 ";
const std::string grown = joint + "--initial-depth 0.2 --stress-range 80 --law jcss-mean ";

TEST_CASE("the manual's example prints what the manual shows") {
  const Scratch scratch;
  REQUIRE(scratch.shell("cp -r $SOURCE/examples .").status == 0);
  std::istringstream page(source_text("docs/example.md"));
  std::string printed;
  int commands = 0;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("$ weldcrack ")) {
      for (std::string more; line.ends_with('\\') && std::getline(page, more);)
        line.replace(line.size() - 1, 1, more);
      printed = scratch.ok(line.substr(12));
      ++commands;
    } else if (line.starts_with("```")) {
      printed.clear();
    } else if (!printed.empty()) {
      CHECK_MENTIONS(printed, line);
    }
  }
  CHECK(commands == 5);
  const std::string report = scratch.read("verdict.html");
  size_t last = 0;
  for (const char* part : {"Acceptable", "<svg", ">Input<", ">Assumptions<",
                           "public transcriptions", "Computed by weldcrack"}) {
    CAPTURE(part);
    last = report.find(part, last);
    REQUIRE(last != std::string::npos);
  }
}

TEST_CASE("toughness comes in any measure and unit") {
  const Scratch scratch;
  const auto toughness = [&](const std::string& more) {
    return number_in(scratch.json("assess" + crack + "--thickness 25 " + more), "toughness") /
           std::sqrt(1000.0);
  };
  CHECK(toughness("--charpy 27") == within(62.35, 1e-4));
  CHECK(toughness("--charpy '19.914 ft-lbf'") == within(62.35, 1e-4));
  // A straight front counts as twice the thickness: 20 + 41.88 (25/50)^¼.
  CHECK(toughness("--t0 -40 --temperature '-40 °F'") == within(55.217, 1e-4));
  CHECK(toughness("--t27j -46.675 --temperature -40") == within(61.88, 1e-4));
  CHECK(toughness("--ctod 0.1") == within(117.26, 1e-4));
  CHECK_MENTIONS(scratch.refused("assess" + crack + "--charpy '27 MPa'"), "J, ft-lbf");
  CHECK_MENTIONS(scratch.refused("assess" + crack + "--charpy 27 --toughness 3000"), "both given");
  CHECK_MENTIONS(scratch.refused("assess" + joint + "--initial-depth 3"), "max-stress is missing");
  CHECK_MENTIONS(scratch.refused("life" + grown + "--residual relieved"),
                 "yield-stress is missing");
}

TEST_CASE("an outline is judged as the plate that it draws") {
  const Scratch scratch;
  scratch.write("plate.csv",
                "x,y,edge,tx,ty\n0,0,free,,\n200,0,load,1,0\n200,20,free,,\n0,20,load,-1,0\n");
  const std::string steel =
      " --initial-depth 5 --max-stress 120 --yield-stress 355 --tensile-strength 510 --toughness "
      "3000";
  const Json drawn =
      scratch.json("assess --outline plate.csv --crack-start 100,20 --crack-direction -90" + steel);
  const Json built_in = scratch.json("assess --joint plate --thickness 20" + steel);
  for (const char* field : {"Kr", "Lr", "load_factor", "critical_depth"})
    CHECK(number_in(drawn, field) == within(number_in(built_in, field), 0.003));
  CHECK_MENTIONS(drawn.at("notes").dump(), "A safe one is taken");
}

TEST_CASE("traffic gives years, and a life its categories") {
  const Scratch scratch;
  const Json life = scratch.json("life" + grown + "--cycles-per-year '0.2 million'");
  CHECK(number_in(life, "years") == within(number_in(life, "cycles") / 2e5, 1e-12));
  const Json& found = life.at("categories");
  CHECK(number_in(found, "range_at_2e6") ==
        within(80 * std::cbrt(number_in(life, "cycles") / 2e6), 1e-12));
  CHECK(std::stod(found.at("eurocode").get<std::string>()) <= number_in(found, "range_at_2e6"));
  CHECK(found.at("detail") == 80);
  CHECK(number_in(found, "detail_cycles") == within(2e6, 1e-12));

  // The ranges lie above category 80's limit of 58.9, between that and its cut-off of 32.4, and
  // below.
  scratch.write("day.csv", "range,count\n100,10\n50,100\n30,1000\n");
  const Json days =
      scratch.json("life" + joint + "--spectrum day.csv --blocks-per-year 365 --law barsom");
  CHECK(number_in(days, "years") == within(number_in(days, "blocks") / 365, 1e-12));
  CHECK(number_in(days.at("categories"), "detail_cycles") ==
        within(1110 / (10 / (2e6 * std::pow(0.8, 3)) + 100 / (5e6 * std::pow(0.737 * 80 / 50, 5))),
               0.002));
  CHECK_MENTIONS(scratch.refused("life" + grown + "--blocks-per-year 365"), "give cycles-per-year");

  std::string tests = "range,cycles\n";
  for (const double range : {100, 150, 200}) {
    for (const double scatter : {0.99, 1.01})
      tests += std::to_string(range) + "," +
               std::to_string(scatter * 2e6 * std::pow(85 / range, 3)) + "\n";
  }
  scratch.write("tests.csv", tests);
  CHECK(scratch.json("sn tests.csv").at("fits")[0].at("eurocode_category") == "80");
}

TEST_CASE("random variables come from flags and case files, in several forms") {
  const Scratch scratch;
  const std::string risk = "risk --samples 200" + grown;
  scratch.write(
      "case.toml",
      "random = [\n \"stress-range = Normal(11.6 ksi, 10%)\",\n "
      "\"paris-c=weibull(1e-12,0.3)\"\n]\nrandom = 'initial_depth=uniform(0.1 to 0.3)'\n");
  std::map<std::string, Json> rows;
  const Json result = scratch.json(risk +
                                   "case.toml --random 'paris-c=lognormal(5e-13,sd=1e-13)' "
                                   "--random 'k-factor=lognormal(cov=0.07)'");
  for (const Json& row : result.at("variables")) rows[row.at("key")] = row;
  REQUIRE(rows.size() == 4);
  CHECK(number_in(rows["stress-range"], "deviation") == within(7.998, 1e-4));
  CHECK(rows["paris-c"].at("distribution") == "lognormal");
  CHECK(number_in(rows["initial-depth"], "deviation") == within(0.2 / std::sqrt(12.0), 1e-9));
  CHECK_MENTIONS(result.at("warnings").dump(), "stress-range = 80 gives way");
  for (const auto& [item, fault] : {std::pair{"leg=normal(8,0.1)", "cannot be random"},
                                    {"paris-c=gumbel(1,1)", "no distribution"},
                                    {"paris-c=lognormal(1e-13)", "MEAN,COV"},
                                    {"paris-c=lognormal(1e-13,-1)", "0 or more"},
                                    {"paris-c=lognormal(-1e-13,1)", "above 0"},
                                    {"aspect", "KEY=lognormal"},
                                    {"initial-depth=normal(1 MPa,0.1)", "unit"},
                                    {"stress-range=uniform(60,100)", "LOW to HIGH"}}) {
    CHECK_MENTIONS(scratch.refused(risk + "--random '" + item + "'"), fault);
  }
  CHECK_MENTIONS(scratch.refused(risk + "--scatter jcss --at-years 10"), "cycles-per-year");
  CHECK_MENTIONS(scratch.refused(risk + "--random 'scale=normal(1,0.1)' --inspected-cycles 1e5"),
                 "inspection is missing");
}

TEST_CASE("a unit or an exponent that could be misread is refused") {
  const Scratch scratch;
  const std::string risk = "risk --samples 200 --cycles-per-year 1e5 " + grown;
  for (const char* item :
       {"toughness=normal(90 MPa√m,sd=15)", "initial-depth=uniform(0.01 to 0.02 in)",
        "toughness=normal(sd=15)' --toughness '90 MPa√m"})
    CHECK_MENTIONS(scratch.refused(risk + "--random '" + item + "'"), "give it with both");
  scratch.ok(risk + "--random 'initial-depth=uniform(0.1 to 0.2 mm)'");
  CHECK_MENTIONS(scratch.refused(risk + "--random 'paris-m=normal(cov=0.02)'"), "give its mean");
  const std::string inspected = risk + "--random 'scale=normal(1,0.1)' --inspection ndt-good ";
  CHECK_MENTIONS(scratch.refused(inspected + "--inspected-years '6,12,18 months'"), "with each");
  CHECK_MENTIONS(scratch.refused(inspected + "--inspected-cycles 2,500,000"), "thousands");
  CHECK(scratch.json(inspected + "--inspected-cycles '1,000,000; 2e6'").at("inspections") ==
        Json({1e6, 2e6}));
}

TEST_CASE("a case file's units in comments are used") {
  const Scratch scratch;
  scratch.write("cold.toml", "t0 = -40  # series F\ntemperature = 14  # lowest, in °F\n");
  const Json result = scratch.json("assess cold.toml" + crack);
  CHECK(result.at("input").at("t0") == -40);
  CHECK(result.at("input").at("temperature") == -10);
}

TEST_CASE("a life keeps its own notes beside those on its input") {
  const Scratch scratch;
  const std::string notes =
      scratch.json("life --joint stiffener --thickness 20 --throat 6 --stress-range 80")
          .at("notes")
          .dump();
  CHECK_MENTIONS(notes, "The throat gives legs");
  CHECK_MENTIONS(notes, "Neither yield nor fracture is checked");
}

TEST_CASE("a long sweep's report answers for the cases that it does not show") {
  const Scratch scratch;
  std::string file = "case,status,acceptable,load_factor,warnings\n";
  for (int i = 1; i <= 5000; ++i)
    file += std::to_string(i) + (i == 4002 ? ",ok,no,0.9996,\n" : ",ok,yes,2,\n");
  scratch.write("long.csv", file);
  const std::string report =
      apps::sweep_document({scratch.path("long.csv")}, "assess", apps::Units()).html();
  CHECK_MENTIONS(report, "1 of the 5000 cases are not acceptable");
  CHECK_MENTIONS(report, "from 0.999 to");
}

TEST_CASE("both commands sweep, alike on any number of workers") {
  const Scratch scratch;
  scratch.write("cracks.csv", "site,charpy [ft-lbf],residual\nA,20,as-welded\nB,60,relieved\n");
  scratch.ok("sweep assess" + crack + "--cases cracks.csv --out a.csv --report a.html");
  const Json verdicts = csv_objects(scratch.read("a.csv"));
  CHECK(
      number_in(verdicts[1], "load_factor") ==
      within(number_in(scratch.json("assess" + crack + "--charpy '60 ft-lbf' --residual relieved"),
                       "load_factor"),
             1e-8));
  const std::string sweep = "sweep risk" + grown +
                            "--random 'stress-range=lognormal(cov=0.1)' --vary stress-range=60,90 "
                            "--at-cycles 1e6,2e6 --samples 2000 --back-face free --path straight ";
  scratch.ok(sweep + "--jobs 1 --out one.csv --report one.html");
  scratch.ok(sweep + "--jobs 2 --out two.csv");
  CHECK(scratch.read("one.csv") == scratch.read("two.csv"));
  const Json rows = csv_objects(scratch.read("one.csv"));
  REQUIRE(rows.size() == 4);
  CHECK(number_in(rows[0], "life_at_survival") ==
        within(std::pow(1.5, 2.88) * number_in(rows[2], "life_at_survival"), 0.002));
}

TEST_CASE("a list's steel ends a life where the same keys do") {
  const Scratch scratch;
  scratch.write("steel.csv",
                "yield-stress,tensile strength,charpy,seed,residual\n355,510,27,7,high\n");
  scratch.ok("sweep life" + grown + "--max-stress 80 --cases steel.csv --out out.csv");
  const Json row = csv_objects(scratch.read("out.csv")).at(0);
  CHECK(row.at("end") == "assessment-line");
  CHECK(row.at("residual") == "high");
  CHECK(row.at("cycles") ==
        within(scratch
                   .json("life" + grown +
                         "--max-stress 80 --yield-stress 355 --tensile-strength 510 --charpy 27")
                   .at("cycles"),
               1e-8));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::decision_test
