#include <fmt/format.h>

#include "core/input_error.hpp"
#include "tests/support/program.hpp"

/// Cases in which an answer could look safe and not be.
namespace weldcrack::test::safe_side_test {
namespace {

using apps::number_in;

TEST_SUITE_BEGIN("safe_side");

const std::string stiffener = "joint=stiffener thickness=20 leg=8 ";
const std::string root = "joint=cruciform-lc crack=root thickness=20 leg=8 ";
const std::string tee = "joint=tee thickness=20 leg=12 stress-range=60 basis=design ";
const std::string s355 = "yield-stress=355 tensile-strength=510 ";

double life(const std::string& keys) { return result_of("life", keys).at("cycles"); }
double probability(const Json& risk) { return risk.at("curve").at(0).at("probability"); }
std::string warnings(const Json& result) { return result.at("warnings").dump(); }

TEST_CASE("a root crack cannot be shorter than its gap") {
  const std::string growing = root + "stress-range=30 law=barsom ";
  for (const auto& [command, keys] :
       {std::pair{"assess", root + s355 + "initial-depth=2 max-stress=150 charpy=40"},
        {"life", growing + "initial-depth=2"},
        {"life", growing + "initial-depth=2 solve-for=stress-range target-cycles=1e6"},
        {"risk", growing + "random=initial-depth=lognormal(2,0.1)"}}) {
    CHECK_MENTIONS(refusal([&, name = command, given = keys] { result_of(name, given); }),
                   "10 long already");
  }
  CHECK_MENTIONS(refusal([&] { life(growing + "solve-for=initial-depth target-cycles=1e8"); }),
                 "from 10 to");
  const Json scattered =
      result_of("risk", growing + "random=initial-depth=normal(10,0.1) samples=500");
  CHECK_MENTIONS(warnings(scattered), "initial-depth is below 10");
}

TEST_CASE("a root's net section is its throats") {
  // Two throats of 8/√2 mm carry a 20 mm plate, so they yield at 355 · 0.566 = 200.8 MPa.
  const std::string keys = root + "stress-range=30 basis=design yield-stress=355 max-stress=";
  CHECK(life(keys + "201") == 0);
  CHECK(life(keys + "200") > 0);
}

TEST_CASE("a tee's base toe is its outline's, and leads where it fails first") {
  const Scratch scratch;
  scratch.write("tee.csv",
                "x,y,edge\n-70,-20,\n70,-20,fixed\n70,0,\n22,0,\n10,12,\n10,112,load\n-10,112,\n"
                "-10,12,\n-22,0,\n-70,0,fixed\n");
  const std::string drawn = " --outline tee.csv --crack-start 22,0 --crack-direction -90 ";
  const std::string fused = "penetration-percent=100 attachment-length=60 attachment-thickness=20 ";
  const double base = life(tee + fused + "crack=base-toe");
  CHECK(base ==
        within(scratch.json("life --stress-range 60 --basis design" + drawn).at("cycles"), 0.01));
  const Json whole = result_of("life", tee + fused);
  CHECK(whole.at("cycles") == base);
  CHECK(whole.at("governing") == "base-toe");

  const Json built_in =
      result_of("assess", "joint=tee thickness=20 leg=12 crack=base-toe " + fused + s355 +
                              "initial-depth=2 max-stress=80 charpy=60");
  const Json outline = scratch.json(
      "assess --initial-depth 2 --max-stress 80 --charpy 60 --yield-stress 355 "
      "--tensile-strength 510" +
      drawn);
  for (const char* field : {"Kr", "Lr", "load_factor", "critical_depth"})
    CHECK(number_in(built_in, field) == within(number_in(outline, field), 0.005));
  CHECK_MENTIONS(refusal([&] { life(stiffener + "crack=base-toe stress-range=60"); }),
                 "only for a tee");
}

TEST_CASE("a named crack leads, and a place that is worse is warned of with its figure") {
  const std::string loaded = "stress-range=60 law=barsom ";
  const Json at_toe = result_of("life", root + loaded + "crack=toe initial-depth=0.1");
  CHECK(at_toe.at("governing") == "toe");
  CHECK(number_in(at_toe, "cycles") > life(root + loaded));
  CHECK_MENTIONS(warnings(at_toe), fmt::format("{:.0f}", life(root + loaded)));
  const Json verdict = result_of(
      "assess", root + s355 + "crack=toe flaw-height=1 flaw-length=10 max-stress=150 charpy=100");
  CHECK(verdict.at("acceptable") == true);
  CHECK_MENTIONS(warnings(verdict), "crack = root");
  CHECK_MENTIONS(warnings(verdict), "not acceptable");
}

TEST_CASE("a butt and its mirror image are one joint") {
  const std::string butt = "joint=butt thickness=20 cap-width=24 back-cap-width=24 ";
  const std::string high_back = butt + "cap-height=1 back-cap-height=5 ";
  const std::string high_front = butt + "cap-height=5 back-cap-height=1 ";
  const std::string loaded = "initial-depth=0.1 stress-range=60 law=barsom ";
  const Json back = result_of("life", high_back + loaded);
  CHECK(back.at("governing") == "back-toe");
  CHECK(back.at("cycles") == within(life(high_front + loaded), 1e-9));
  const auto k = [](const std::string& keys) {
    return number_in(result_of("sif", keys + "at=0.1").at("curve")[0], "K");
  };
  CHECK(k(high_back + "crack=back-toe ") == within(k(high_front), 1e-9));
  // A buried flaw stays where it is in the wall.
  const std::string buried = "flaw-height=4 flaw-length=30 stress-range=60 law=barsom ligament=";
  CHECK(life(high_back + buried + "14") == within(life(high_front + buried + "2"), 1e-6));
}

TEST_CASE("what has no bound is asked for by its key") {
  const auto asked_for = [](const std::string& command, const std::string& keys) -> std::string {
    try {
      result_of(command, keys);
    } catch (const InputError& error) {
      return error.key();
    }
    return "";
  };
  CHECK(asked_for("life", tee + "crack=both") == "attachment-thickness");
  CHECK(asked_for("life", tee + "attachment-thickness=20") == "attachment-length");
  CHECK(asked_for("life", tee + "penetration-percent=100 crack=toe").empty());

  // The yield stress, assumed across the whole gap, breaks this root under no load.
  const std::string heavy =
      "joint=cruciform-lc thickness=25 leg=20 flaw-height=1 flaw-length=10 "
      "max-stress=100 charpy=60 " +
      s355;
  CHECK(asked_for("assess", heavy) == "residual-stress");
  CHECK(result_of("assess", heavy + "residual-stress=50").at("acceptable") == true);
  CHECK(result_of("assess", heavy + "residual=as-welded").at("acceptable") == false);
  CHECK(result_of(
            "assess",
            "joint=cruciform-lc thickness=25 leg=20 max-stress=100 charpy=60 crack=root " + s355)
            .at("acceptable") == false);
}

TEST_CASE("a choice that is left open takes its worse value, and one that is given is obeyed") {
  const std::string flaw =
      stiffener + s355 + "initial-depth=3 aspect=0.3 charpy=100 max-stress=325 ";
  const Json open = result_of("assess", flaw);
  CHECK(open.at("acceptable") == false);
  CHECK(open.at("places")[0].at("choices").at("yield-plateau") == "yes");
  CHECK(warnings(open) == "[]");
  const Json named = result_of("assess", flaw + "yield-plateau=no");
  CHECK(named.at("acceptable") == true);
  CHECK(warnings(named) == "[]");

  const std::string deep =
      stiffener + s355 + "initial-depth=6 charpy=200 residual=none max-stress=200 ";
  CHECK(result_of("assess", deep).at("acceptable") == false);
  CHECK(result_of("assess", deep + "back-face=held").at("acceptable") == true);
}

TEST_CASE(
    "a flaw that fails on the way up to its load has no life, and lies past the critical depth") {
  const std::string keys =
      "joint=cover-plate thickness=25 leg=10 attachment-thickness=20 yield-stress=355 "
      "tensile-strength=470 charpy=150 yield-plateau=yes initial-depth=8 max-stress=130 ";
  const Json verdict = result_of("assess", keys);
  CHECK(number_in(verdict, "Kr") < number_in(verdict, "Kr_limit"));
  CHECK(verdict.at("acceptable") == false);
  CHECK(number_in(verdict, "critical_depth") == within(7.50, 0.002));
  CHECK(life(keys + "stress-range=30 law=bs7910-design") == 0);
}

TEST_CASE("a compressive residual stress counts for nothing") {
  const std::string keys = stiffener + s355 + "initial-depth=4 max-stress=200 toughness=1200 ";
  const Json pressed = result_of("assess", keys + "residual-stress=-200");
  CHECK(pressed.at("acceptable") == false);
  CHECK(pressed.at("rho") == 0);
  CHECK(pressed.at("Kr") == result_of("assess", keys + "residual=none").at("Kr"));
}

TEST_CASE("a toughness is that of the whole wall that the crack cuts") {
  const Scratch scratch;
  scratch.write("half.csv", "x,y,edge\n-60,0,fixed-y\n60,0,load\n60,30,free\n-60,30,load\n");
  const std::string keys =
      " --yield-stress 355 --tensile-strength 510 --charpy 27 --max-stress 150 --initial-depth 2.5";
  CHECK(number_in(scratch.json(
                      "assess --outline half.csv --crack-start 0,30 --crack-direction -90" + keys),
                  "load_factor") ==
        within(number_in(
                   scratch.json("assess --joint plate --crack double-edge --thickness 60" + keys),
                   "load_factor"),
               0.003));

  // 27 J gives (12 √27 − 20)(25/50)^¼ + 20 = 55.6 MPa√m in the flange, which breaks first.
  const std::string girder =
      "joint=girder thickness=10 leg=6 girder-depth=1200 flange-width=400 flange-thickness=50 "
      "stiffener-gap=40 stress-range=60 max-stress=120 law=barsom initial-depth=0.1 residual=none ";
  const Json by_charpy = result_of("life", girder + "charpy=27");
  CHECK(by_charpy.at("stages").size() > 2);
  CHECK(by_charpy.at("final_depth") ==
        within(result_of("life", girder + "toughness=55.615MPa√m").at("final_depth"), 1e-3));
}

TEST_CASE("a rule for mild steel is scaled or refused for another metal") {
  const std::string keys = stiffener + "stress-range=60 initial-depth=0.2 law=jcss-mean ";
  const Json aluminium = result_of("life", keys + "youngs-modulus=70GPa");
  CHECK(life(keys) / number_in(aluminium, "cycles") == within(std::pow(207 / 70.0, 2.88), 1e-6));
  CHECK_MENTIONS(warnings(aluminium), "is not steel's");
  CHECK_FALSE(aluminium.contains("categories"));
  CHECK(life(keys + "youngs-modulus=200GPa") == life(keys));
  CHECK_MENTIONS(refusal([&] {
                   life(keys + "youngs-modulus=70GPa charpy=40 max-stress=100 yield-stress=200");
                 }),
                 "only for steel");

  const auto variable = [&](const std::string& more, const char* key, const char* field) {
    const Json risk =
        result_of("risk", keys + "scatter=jcss samples=200 sampling=plain shape=straight " + more);
    const Json& rows = risk.at("variables");
    return number_in(*std::ranges::find(rows, key, [](const Json& row) { return row.at("key"); }),
                     field);
  };
  const std::string on_line =
      "k-model=fe max-stress=100 toughness=3500 tensile-strength=770 yield-stress=";
  CHECK(variable(on_line + "355", "residual-stress", "mean") == within(300, 1e-12));
  CHECK(variable(on_line + "710", "residual-stress", "mean") == within(600, 1e-12));
  CHECK(variable("k-model=fe", "k-factor", "deviation") == within(0.07, 1e-12));
  CHECK(variable("k-model=bs7910", "k-factor", "deviation") == within(0.2, 1e-12));
}

TEST_CASE("a blind inspection does not prove that max-stress has been borne") {
  const std::string keys =
      stiffener + s355 +
      "stress-range=25 cycles-per-year=2e5 law=jcss-mean initial-depth=3 max-stress=200 "
      "random=toughness=weibull(3200,0.25) samples=2000 at-years=1 ";
  const double uninspected = probability(result_of("risk", keys));
  CHECK(uninspected > 0.01);
  for (const char* when : {"0", "0.5"})
    CHECK(probability(result_of("risk", keys + "pod-x0=1e5 pod-b=2 inspected-years=" + when)) ==
          within(uninspected, 1e-6));
}

TEST_CASE("an inspection that cannot restore the target does not set a date") {
  const Scratch scratch;
  CHECK_MENTIONS(
      scratch.ok("risk --joint stiffener --thickness 20 --leg 8 --stress-range 25 --law jcss-mean "
                 "--initial-depth 3 --max-stress 200 --random 'toughness=weibull(1200,0.25)' "
                 "--samples 2000 --residual none "
                 "--inspected-cycles 1e5 --pod-x0 1e5 --pod-b 2 --target-beta 3"),
      "Act now");
}

TEST_CASE("a peak stress far below the range is doubted") {
  const std::string keys = stiffener + "stress-range=150 yield-stress=355 max-stress=";
  CHECK_MENTIONS(warnings(result_of("life", keys + "15")), "far below the largest range");
  CHECK(warnings(result_of("life", keys + "75")).find("far below") == std::string::npos);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::safe_side_test
