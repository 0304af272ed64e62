#include <fmt/format.h>

#include "tests/support/program.hpp"

namespace weldcrack::test::flaw_command_test {
namespace {

using apps::number_in;

TEST_SUITE_BEGIN("flaw_command");

const std::string joint = "joint=stiffener thickness=20 leg=8 ";
const std::string steel =
    "max-stress=150 yield-stress=355 tensile-strength=510 toughness=3400 yield-plateau=no ";
const std::string load = "stress-range=80 law=bs7910-mean ";
const std::string buried = "flaw-height=4 flaw-length=30 ligament=3 ";

TEST_CASE("measured sizes stand for the depth and the aspect") {
  const std::string measured = "flaw-height=3 flaw-length=20 ";
  const std::string worked_out = "initial-depth=3 aspect=0.3 ";
  const auto same = [](const std::string& command, const std::string& one, const std::string& other,
                       const char* field) {
    const Json result = result_of(command, one);
    CHECK(result["warnings"].empty());
    CHECK(number_in(result, field) == within(number_in(result_of(command, other), field), 1e-6));
  };
  same("assess", joint + steel + measured, joint + steel + worked_out, "critical_depth");
  same("life", joint + load + measured, joint + load + worked_out + "k-model=surface", "cycles");
  same("life", joint + load + "flaw-height=3", joint + load + "initial-depth=3", "cycles");
  same("life", joint + load + buried, joint + load + "initial-depth=2 flaw-length=30 ligament=3",
       "cycles");
  same("life",
       "units=in joint=stiffener thickness=20mm leg=8mm stress-range=80MPa law=bs7910-mean "
       "flaw-height=4mm flaw-length=30mm ligament=3mm",
       joint + load + buried, "cycles");
  const std::string centre = "joint=plate crack=centre thickness=20 " + steel;
  same("assess", centre + "flaw-height=4", centre + "initial-depth=2", "Kr");
  CHECK(result_of("sif", joint + measured)["curve"] ==
        result_of("sif", joint + "method=surface aspect=0.3 crack-depths=3")["curve"]);
}

TEST_CASE("a result's input can be run again") {
  const std::vector<std::array<std::string, 3>> cases{
      {"life", joint + load + buried + "width=300 breakthrough=continue", "cycles"},
      {"life", joint + load + buried + "solve-for=initial-depth target-cycles=1e6", "cycles"},
      {"life", joint + load + "crack=through flaw-length=50 width=300", "cycles"},
      {"assess", joint + steel + "crack=through flaw-length=20 width=300", "load_factor"},
      {"assess", joint + steel + buried, "load_factor"}};
  for (const auto& [command, keys, field] : cases) {
    CAPTURE(keys);
    const Json first = result_of(command, keys);
    std::string again;
    for (const auto& [name, value] : first["input"].items())
      again +=
          fmt::format("{}={} ", name, value.is_string() ? value.get<std::string>() : value.dump());
    const Json second = result_of(command, again);
    CHECK(number_in(second, field) == within(number_in(first, field), 1e-6));
  }
}

TEST_CASE("a flaw that does not fit, or cannot be followed, is refused by name") {
  const std::string verdict = joint + steel;
  const std::string life = joint + load;
  for (const auto& [keys, message] : std::vector<std::array<std::string, 2>>{
           {"flaw-height=4 flaw-length=30 ligament=17", "ligament = 17"},
           {"flaw-height=21 flaw-length=30 ligament=1", "flaw-height = 21"},
           {"flaw-height=21 flaw-length=30", "flaw-height = 21"},
           {"flaw-height=19 flaw-length=30", "flaw-height = 19"},
           {"flaw-height=4 flaw-length=301 width=300", "flaw-length = 301"},
           {"flaw-height=4 ligament=3", "flaw-length is missing"},
           {"flaw-length=30 ligament=3", "flaw-height is missing"},
           {"flaw-height=4 initial-depth=4", "both given"},
           {"crack=through flaw-length=290 width=300", "flaw-length = 290"},
           {"crack=through flaw-length=50", "width is missing"},
           {"crack=through width=300", "flaw-length is missing"},
           {"crack=through flaw-length=50 width=300 ligament=2", "ligament = 2"},
           {buried + "pitch=100", "pitch"},
           {buried + "joint=cruciform-lc crack=root", "ligament"}}) {
    CAPTURE(keys);
    CHECK_MENTIONS(refusal([&, &keys = keys] { result_of("assess", verdict + keys); }), message);
    CHECK_MENTIONS(refusal([&, &keys = keys] { result_of("life", life + keys); }), message);
  }
  CHECK_MENTIONS(refusal([] { result_of("life", joint + load + buried + "k-model=bs7910"); }),
                 "k-model = bs7910");
  CHECK_MENTIONS(
      refusal([] { result_of("life", joint + load + buried + "breakthrough=continue"); }),
      "width is missing");
  CHECK_MENTIONS(
      refusal([] { result_of("sif", joint + "flaw-height=4 flaw-length=30 ligament=0.1"); }),
      "ligament = 0.1");
  CHECK_MENTIONS(refusal([] { result_of("sif", joint + buried + "method=compliance"); }),
                 "method = surface");
  CHECK_MENTIONS(
      refusal([] { result_of("sif", joint + "crack=through flaw-length=50 width=300"); }),
      "crack = through");
}

TEST_CASE("a verdict says what it has taken the flaw for") {
  const auto verdict = [](const std::string& keys) {
    return result_of("assess", joint + steel + keys);
  };
  const Json open = verdict("flaw-height=4 flaw-length=30 ligament=0.2");
  CHECK(open["judged_as"] == "surface");
  CHECK_MENTIONS(open["notes"].dump(), "a surface flaw 4.2 mm deep and 34.2 mm long");
  CHECK(number_in(open, "Kr") ==
        within(number_in(verdict("flaw-height=4.2 flaw-length=34.2"), "Kr"), 1e-9));
  CHECK(number_in(open, "Kr") ==
        within(number_in(verdict("flaw-height=4 flaw-length=30 ligament=15.8"), "Kr"), 1e-9));
  CHECK(verdict("flaw-height=4 flaw-length=100 width=100")["judged_as"] == "straight");
  const auto stress_at = [&](const char* length) {
    return number_in(verdict(std::string("flaw-height=4 width=100 flaw-length=") + length),
                     "reference_stress");
  };
  CHECK(stress_at("85") == within((2 * stress_at("80") + stress_at("100")) / 3, 1e-9));

  // A flaw that fills the wall is no better than the lesser one inside it, though a through crack
  // would be.
  const std::string filling = "flaw-length=60 ligament=1.9 residual=none flaw-height=";
  CHECK(number_in(verdict(filling + "17"), "load_factor") <
        number_in(verdict(filling + "15"), "load_factor"));
  CHECK(verdict(filling + "17")["acceptable"] == false);

  const std::string deep = "flaw-height=17 flaw-length=60 width=600 residual=none ";
  CHECK(verdict(deep)["acceptable"] == false);
  const Json leaking = verdict(deep + "breakthrough=continue");
  CHECK(leaking["acceptable"] == true);
  CHECK_MENTIONS(leaking["notes"].dump(), "ligament yields");
  CHECK(leaking["load_factor"] ==
        verdict("crack=through flaw-length=80 width=600 residual=none")["load_factor"]);
}

TEST_CASE("a girder ends on the assessment line") {
  const std::string girder =
      "joint=girder thickness=10 leg=6 girder-depth=900 flange-width=250 flange-thickness=20 "
      "stiffener-gap=50 initial-depth=0.5 "
      "stress-range=80 law=bs7910-mean max-stress=100 yield-stress=355 toughness=";
  const Json on_line =
      result_of("life", girder + "3000 tensile-strength=510 residual=relieved yield-plateau=no");
  CHECK(on_line["end"] == "assessment-line");
  CHECK(on_line["stages"].size() > 2);
  CHECK(on_line["warnings"].dump().find("checked only") == std::string::npos);
  CHECK(number_in(on_line, "cycles") > number_in(result_of("life", girder + "3000"), "cycles"));
  const Json& last = on_line["growth"].back();
  const double lr = number_in(last, "Lr");
  CHECK(number_in(last, "Kr") ==
        within((0.3 + 0.7 * std::exp(-207.0 / 355 * std::pow(lr, 6))) / std::sqrt(1 + lr * lr / 2),
               1e-4));
  // So tough a steel ends by collapse, at its flow stress where the simpler check takes yield.
  const Json tough = result_of("life", girder + "1e6 tensile-strength=510 residual=none");
  CHECK(number_in(tough["growth"].back(), "Lr") == within((355.0 + 510) / 2 / 355, 1e-4));
}

TEST_CASE("flaws and charts reach sweeps, reports and fields") {
  const Scratch scratch;
  const std::string stiffener = " --joint stiffener --thickness 20 --leg 8 ";
  const std::string flaw = stiffener + "--flaw-height 4 --flaw-length 30 ";
  const std::string metal =
      "--max-stress 200 --yield-stress 355 --tensile-strength 510 --toughness 2500 ";
  scratch.ok("sweep life" + flaw +
             "--stress-range 80 --law bs7910-mean --width 300 --breakthrough continue --vary "
             "ligament=0,4 --out lives.csv");
  const Json lives = csv_objects(scratch.read("lives.csv"));
  REQUIRE(lives.size() == 2);
  CHECK(number_in(lives[0], "stage1_cycles") + number_in(lives[0], "stage2_cycles") +
            number_in(lives[0], "stage3_cycles") ==
        within(number_in(lives[0], "cycles"), 1e-8));
  CHECK(lives[0]["stage1_cycles"] == 0);
  CHECK(lives[1]["breaks_through"] == "yes");

  scratch.ok("sweep assess" + stiffener + metal +
             "--tolerable yes --vary residual=as-welded,relieved --out charts.csv");
  const Json chart = scratch.json("assess" + stiffener + metal + "--tolerable yes")["tolerable"];
  const Json rows = csv_objects(scratch.read("charts.csv"));
  REQUIRE(rows.size() > chart.size());
  CHECK(number_in(rows[2], "tolerable_height") == within(number_in(chart[2], "flaw_height"), 1e-8));

  CHECK_MENTIONS(scratch.ok("assess" + flaw + metal +
                            "--ligament 3 --tolerable yes --target-cycles 2e6 --stress-range 80 "
                            "--law bs7910-mean --report chart.html"),
                 "TOO HIGH");
  const std::string report = scratch.read("chart.html");
  for (const char* part : {"this flaw", "acceptable now", "lasts 2,000,000 cycles",
                           "on its own plane", "under a ligament of 3 mm", "flaw, to scale"})
    CHECK(report.find(part) != std::string::npos);
  scratch.ok("sif" + flaw + "--ligament 3 --fields faces --report front.html");
  CHECK(scratch.names("faces").size() == 2);
}

TEST_CASE("a chart says where today's height is only the tallest that can be solved") {
  const Json chart = result_of("assess", joint + load +
                                             "max-stress=80 yield-stress=355 tensile-strength=510 "
                                             "toughness=9000 tolerable=yes target-cycles=1e6");
  CHECK_MENTIONS(chart["notes"].dump(), "is no limit of the steel");
}

TEST_CASE("a chart refuses two loadings or two laws, as a life does") {
  const std::string chart = joint + steel + load + "tolerable=yes target-cycles=1e6 ";
  for (const char* rival : {"spectrum=s.csv", "paris-c=3e-13"})
    CHECK_MENTIONS(refusal([&] { result_of("assess", chart + rival); }), "are both given");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::flaw_command_test
