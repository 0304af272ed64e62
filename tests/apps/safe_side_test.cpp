#include <fmt/format.h>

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

TEST_CASE("a tee's base toe is its outline's, and the place that fails first is named") {
  const Scratch scratch;
  scratch.write("tee.csv",
                "x,y,edge\n-70,-20,\n70,-20,fixed\n70,0,\n22,0,\n10,12,\n10,112,load\n-10,112,\n"
                "-10,12,\n-22,0,\n-70,0,fixed\n");
  const std::string drawn = " --outline tee.csv --crack-start 22,0 --crack-direction -90 ";
  const std::string fused = "penetration-percent=100 attachment-length=60 attachment-thickness=20 ";
  const double base = life(tee + fused + "crack=base-toe");
  CHECK(base ==
        within(scratch.json("life --stress-range 60 --basis design" + drawn).at("cycles"), 0.01));
  CHECK_MENTIONS(warnings(result_of("life", tee + fused)),
                 fmt::format("the base's toe fails sooner. With crack = base-toe, k-model = "
                             "surface gives {:.0f} cycles",
                             base));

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

TEST_CASE("a root or a back cap that fails before the toe is named, with its figure") {
  const std::string loaded = "stress-range=60 law=barsom ";
  CHECK_MENTIONS(warnings(result_of("life", root + loaded + "crack=toe initial-depth=0.1")),
                 fmt::format("the root fails sooner. With crack = root, k-model = fe gives {:.0f}",
                             life(root + loaded)));
  const Json verdict =
      result_of("assess", root + s355 + "crack=toe initial-depth=1 max-stress=150 charpy=100");
  CHECK(verdict.at("acceptable") == true);
  CHECK_MENTIONS(warnings(verdict), "the root fails sooner");
  CHECK_MENTIONS(warnings(verdict), "not acceptable");

  const std::string butt =
      "joint=butt thickness=20 cap-width=24 back-cap-width=24 initial-depth=0.1 " + loaded;
  CHECK_MENTIONS(warnings(result_of("life", butt + "cap-height=1 back-cap-height=5")),
                 fmt::format("{:.0f}", life(butt + "cap-height=5 back-cap-height=1")));
}

TEST_CASE("a choice that is left open is named with both figures, if the answer turns on it") {
  const std::string at_root = tee + "penetration-percent=50 crack=root ";
  CHECK_MENTIONS(warnings(result_of("life", at_root)),
                 fmt::format("With attachment-length = 13, k-model = fe gives {:.0f} cycles",
                             life(at_root + "attachment-length=13")));
  CHECK(warnings(result_of("life", at_root + "attachment-length=60")).find("attachment-length") ==
        std::string::npos);

  const std::string flaw =
      stiffener + s355 + "initial-depth=3 aspect=0.3 charpy=100 max-stress=325 ";
  CHECK(result_of("assess", flaw + "yield-plateau=yes").at("acceptable") == false);
  CHECK_MENTIONS(warnings(result_of("assess", flaw)),
                 "With yield-plateau = yes, the load factor is 0.98");
  CHECK(warnings(result_of("assess", flaw + "yield-plateau=no")) == "[]");

  const std::string deep =
      stiffener + s355 + "initial-depth=6 charpy=200 residual=none max-stress=200 ";
  CHECK(result_of("assess", deep).at("acceptable") == false);
  CHECK_MENTIONS(warnings(result_of("assess", deep + "restraint=restrained")),
                 "With restraint = pinned");
  CHECK_MENTIONS(warnings(result_of("assess", deep + "back-face=held")), "With back-face = free");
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
      "stiffener-gap=40 stress-range=60 max-stress=120 law=barsom initial-depth=0.1 ";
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
  CHECK_MENTIONS(refusal([&] { life(keys + "youngs-modulus=70GPa charpy=40 max-stress=100"); }),
                 "only for steel");

  const auto variable = [&](const std::string& more, const char* key, const char* field) {
    const Json risk =
        result_of("risk", keys + "scatter=jcss samples=200 sampling=plain shape=straight " + more);
    const Json& rows = risk.at("variables");
    return number_in(*std::ranges::find(rows, key, [](const Json& row) { return row.at("key"); }),
                     field);
  };
  const std::string on_line =
      "k-model=fe max-stress=100 charpy=100 tensile-strength=770 yield-stress=";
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
                 "--samples 2000 "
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
