#include <fmt/format.h>

#include <numbers>

#include "tests/support/program.hpp"

namespace weldcrack::test::life_command_test {
namespace {

TEST_SUITE_BEGIN("life_command");

const std::string stiffener = "joint=stiffener thickness=20 leg=10 back-face=held path=straight ";
const std::string toe_life = stiffener + "initial-depth=0.1 law=barsom ";
const std::string carrying =
    "joint=cruciform-lc thickness=16 law=barsom stress-range=80 path=straight ";

double cycles(const std::string& keys) { return result_of("life", keys).at("cycles"); }
std::string warnings(const std::string& keys) {
  return result_of("life", keys).at("warnings").dump();
}
std::string refused(const std::string& keys) {
  return refusal([&] { cycles(keys); });
}

TEST_CASE("a life is the same in mm and in inches, for every model, shape and law") {
  const std::string keys =
      "joint=stiffener thickness=3/4in leg=3/8in back-face=held initial-depth=0.2mm "
      "stress-range=15ksi k-model=all ";
  for (const char* more : {"law=bs7910-design", "law=hirt-fisher shape=albrecht-fisher",
                           "law=bs7910-mean shape=free aspect=0.3 toughness=40ksi√in "
                           "max-stress=200MPa residual=none"}) {
    const Json mm = result_of("life", keys + more).at("models");
    const Json in = result_of("life", keys + more + " units=in").at("models");
    REQUIRE(mm.size() == 6);
    for (size_t i = 0; i < mm.size(); ++i)
      CHECK(in[i].at("cycles") == within(mm[i].at("cycles"), 1e-6));
  }
  CHECK(cycles(stiffener + "units=in initial-depth=0.1 stress-range=10 law=barsom") ==
        within(cycles(stiffener + "units=in initial-depth=0.1 stress-range=10 paris-c=3.6e-10"),
               1e-12));
}

TEST_CASE("a constant history and a spectrum equal their single ranges") {
  const Scratch scratch;
  scratch.write("h.csv", "stress\n-20\n80\n-20\n80\n-20\n80\n");
  scratch.write("s.csv", "range,count\n100,1\n50,7\n");
  const double single = cycles(toe_life + "stress-range=100");
  CHECK(cycles(toe_life + "history=" + scratch.path("h.csv")) == within(single, 1e-12));
  const Json mixed = result_of("life", toe_life + "spectrum=" + scratch.path("s.csv"));
  CHECK(mixed.at("cycles") == within(single * 8 / (1 + 7.0 / 8), 1e-12));
  CHECK(mixed.at("blocks") == within(single / (1 + 7.0 / 8), 1e-12));
}

TEST_CASE("a table of constant Y gives the closed form, and is never extrapolated") {
  const Scratch scratch;
  scratch.write("y.csv", "a,Y\n0.1,1.2\n10,1.2\n");
  const std::string keys =
      "stress-range=50 paris-c=1e-10 paris-m=2 k-table=" + scratch.path("y.csv");
  CHECK(cycles(keys + " initial-depth=0.5") ==
        within(std::log(20) / (1e-10 * 3600 * std::numbers::pi), 1e-9));
  CHECK_MENTIONS(refused(keys + " initial-depth=0.05"),
                 "initial-depth = 0.05: K is known for cracks from 0.1 to 10");
  CHECK_MENTIONS(refused(keys + " initial-depth=1 final-depth=11"), "final-depth = 11");
}

TEST_CASE("every format that sif writes serves as a table of K") {
  const Scratch scratch;
  const double direct = cycles(toe_life + "stress-range=100 final-depth=15");
  for (const std::string format : {"csv", "json", "table"}) {
    scratch.write(format, scratch.ok("sif --units in --joint stiffener --thickness 20mm --leg 10mm "
                                     "--back-face held --stress 7 --format " +
                                     format));
    CHECK(cycles("initial-depth=0.1 final-depth=15 law=barsom stress-range=100 k-table=" +
                 scratch.path(format)) == within(direct, 2e-3));
  }
  const std::string surface = toe_life + "stress-range=100 final-depth=15 shape=fixed aspect=0.2 ";
  CHECK(cycles(surface + "k-table=" + scratch.path("csv")) == within(cycles(surface), 2e-3));
}

TEST_CASE("Frank's Eq. 37 integrates to the values worked out from it") {
  const auto integral = [](double flaw) {
    return cycles(
        fmt::format("units=in joint=cruciform-nlc thickness=0.25 leg=0.25 k-model=frank scf=1 "
                    "paris-c=1 paris-units=in stress-range=1 final-depth=0.06414 initial-depth={}",
                    flaw));
  };
  CHECK(integral(0.001) == within(15.2, 0.005));
  CHECK(integral(0.007) == within(6.8, 0.008));
}

TEST_CASE("the published models lie near the computed K where they were made for it") {
  const std::string root = carrying + "crack=root leg=10 final-depth=12.5 ";
  CHECK(cycles(root + "k-model=frank") == within(cycles(root), 0.1));
  CHECK(cycles(root + "k-model=harrison") > 3 * cycles(root));
  const std::string toe = toe_life + "stress-range=100 final-depth=10 ";
  CHECK(cycles(toe + "k-model=bs7910") == within(cycles(toe), 0.15));
  const std::string bent =
      "joint=stiffener thickness=20 leg=10 initial-depth=0.1 law=barsom stress-range=100 "
      "shape=free aspect=0.3 ";
  CHECK(cycles(bent + "bending-ratio=0.5") < 0.5 * cycles(bent));
  CHECK(cycles(bent + "bending-ratio=1e-6") == within(cycles(bent), 1e-4));
}

TEST_CASE("a small weld fails from the root and a fused one from the toe") {
  const std::string both = carrying + "crack=both initial-depth=0.1 leg=8 ";
  const Json unfused = result_of("life", both);
  CHECK(unfused.at("first") == "root");
  CHECK(unfused.at("initial_depth") == 8);
  CHECK(unfused.at("cycles") == within(cycles(carrying + "crack=root leg=8"), 1e-12));
  CHECK(result_of("life", both + "penetration-percent=80").at("first") == "toe");
  CHECK(result_of("life", both + "penetration-percent=100").at("cracks").size() == 1);
  // The net section of the throat is 2 (w′ − a), and carries the plate's force.
  CHECK(result_of("life", carrying + "crack=root leg=8 yield-stress=400 max-stress=200")
            .at("final_depth") == within(16 - 4 * std::sqrt(2.0), 1e-9));
}

TEST_CASE("each inverse question finds the value that gave the life") {
  const auto solution = [](const std::string& keys, const std::string& key,
                           const std::string& value) -> double {
    return result_of("life", fmt::format("{} solve-for={} target-cycles={:.12e}", keys, key,
                                         cycles(keys + key + "=" + value)))
        .at("solution");
  };
  CHECK(solution(stiffener + "law=barsom stress-range=100 ", "initial-depth", "0.3") ==
        within(0.3, 1e-6));
  CHECK(solution(stiffener + "law=barsom stress-range=100 k-model=zettlemoyer-fisher-ellipse ",
                 "initial-depth", "0.1") == within(0.1, 1e-6));
  CHECK(solution(stiffener + "law=bs7910-mean initial-depth=0.2 ", "stress-range", "70") ==
        within(70, 1e-6));
  CHECK(solution(carrying + "crack=root leg=8 ", "penetration-percent", "35") == within(35, 1e-6));
  CHECK(solution(carrying + "crack=both initial-depth=0.1 leg=8 ", "penetration-percent", "50") ==
        within(50, 0.01));
  CHECK_MENTIONS(refused(toe_life + "stress-range=100 solve-for=initial-depth target-cycles=1e12"),
                 "no initial-depth gives it");
}

TEST_CASE("a penetration gives its target or just over, whichever site leads") {
  const std::string keys = carrying + "initial-depth=0.1 leg=8 solve-for=penetration-percent ";
  for (const double percent : {20, 60, 90, 97}) {
    const double target =
        cycles(carrying + fmt::format("initial-depth=0.1 leg=8 penetration-percent={}", percent));
    const Json found = result_of("life", keys + fmt::format("target-cycles={:.12e}", target));
    CAPTURE(percent);
    CHECK(found.at("cycles") >= target * (1 - 1e-11));
    CHECK(found.at("cycles") <= target * 1.001);
  }
}

TEST_CASE("doubtful input to a life is named") {
  const std::string keys = stiffener + "stress-range=100 initial-depth=0.1 ";
  CHECK(warnings(keys + "law=barsom") == "[]");
  CHECK_MENTIONS(refused(keys + "paris-c=2e-10"), "paris-units");
  CHECK_MENTIONS(refused(keys + "paris-c=3e-13 units=in"), "slower");
  CHECK_MENTIONS(refused(keys + "paris-c=3e-13 threshold=2"), "threshold = 2");
  CHECK_MENTIONS(warnings(keys + "law=barsom aspect=0.2"), "no effect on this case: aspect");
  CHECK_MENTIONS(refused(keys + "law=barsom yield-stress=355"), "max-stress");
  CHECK_MENTIONS(warnings(keys + "law=barsom k-model=zettlemoyer-fisher leg=2"),
                 "outside its range");
  CHECK_MENTIONS(refused(keys + "final-depth=0.05"), "must be below final-depth");
  CHECK_MENTIONS(refused(keys + "final-depth=19.9"), "final-depth = 19.9");
  CHECK_MENTIONS(refused(keys + "law=barsom paris-c=1e-13"), "both given");
  CHECK_MENTIONS(refused(keys + "k-model=harrison"), "crack = root");
  const Json stopped = result_of("life", toe_life + "stress-range=10 threshold=63");
  CHECK(stopped.at("cycles").is_null());
  CHECK(stopped.at("end") == "arrest");
}

TEST_CASE("a crack stops only when all of its front does") {
  const std::string keys =
      "joint=stiffener thickness=25 leg=10 back-face=free initial-depth=1 law=bs7910-design ";
  const double free = cycles(keys + "stress-range=36 aspect=1 shape=free");
  CHECK(free == within(12.7e6, 0.005));
  CHECK(cycles(keys + "stress-range=36 aspect=1 shape=fixed") == within(free, 1e-9));
  CHECK_MENTIONS(
      result_of("life", keys + "stress-range=36 aspect=1 shape=fixed").at("notes").dump(),
      "grows as shape = free");
  for (int range = 20; range <= 44; range += 2) {
    const auto stops = [&](const char* shape) {
      return result_of("life", fmt::format("{}stress-range={} {}", keys, range, shape)).at("end") ==
             "arrest";
    };
    CAPTURE(range);
    CHECK(stops("shape=fixed aspect=1") == stops("shape=free aspect=1"));
    // At 1 mm their measured shape has c = 1.2956 mm.
    CHECK(stops("shape=albrecht-fisher") == stops("shape=free aspect=0.77184"));
  }
}

TEST_CASE("one toe crack leads four, and a life says where a surface crack ends early") {
  const std::string keys =
      "joint=cruciform-nlc thickness=25 leg=10 initial-depth=5 stress-range=80 law=bs7910-design "
      "path=straight ";
  const double one = cycles(keys + "toe-cracks=one");
  // The manual's figures, and the same from a table of K by the interaction integral.
  const Scratch scratch;
  for (const auto& [cracks, figure] : {std::pair{"one", 40'900}, {"all", 90'100}}) {
    const double own = cycles(keys + "toe-cracks=" + cracks);
    CHECK(own == within(figure, 0.003));
    scratch.write("k.json", scratch.ok(fmt::format("sif --joint cruciform-nlc --thickness 25 --leg "
                                                   "10 --toe-cracks {} --method interaction --at "
                                                   "0.15,0.2,0.25,0.3,0.35,0.4,0.45,0.5,0.55,0.6,0."
                                                   "65,0.7,0.75,0.8,0.85,0.9,0.95 --format json",
                                                   cracks)));
    CHECK(
        own ==
        within(
            scratch
                .json(
                    "life --k-table k.json --initial-depth 5 --stress-range 80 --law bs7910-design")
                .at("cycles"),
            0.005));
  }
  CHECK(cycles(keys) == one);
  CHECK(warnings(keys) == "[]");
  const Json surface = result_of("life", keys + "shape=fixed aspect=0.1");
  CHECK(surface.at("cycles") == within(73'200, 0.003));
  CHECK_MENTIONS(surface.at("notes").dump(), "ends at 0.49 of the thickness");
}

TEST_CASE(
    "BS 7910 has its rule for a fillet that carries load, and an unsafe model says by how much") {
  const std::string keys =
      "joint=cruciform-lc crack=toe toe-cracks=all path=straight thickness=25 leg=10 "
      "initial-depth=0.2 stress-range=80 law=bs7910-simple ";
  const auto first_k = [&](const std::string& more) -> double {
    return result_of("life", keys + more).at("growth")[0].at("delta_K");
  };
  // v = 0.615 √(25/7.071) and w = −0.31, on Tada's 1.122.
  CHECK(first_k("k-model=bs7910") == within(367.6, 2e-3));
  CHECK(first_k("k-model=bs7910") == within(first_k(""), 0.1));
  for (const std::string model :
       {"bs7910", "frank", "albrecht-fisher scf=2", "harrison crack=root initial-depth=12.5"}) {
    const std::string computed =
        model.starts_with("harrison") ? "crack=root initial-depth=12.5" : "";
    const std::string published = std::string(keys).append("k-model=").append(model);
    const double ratio = cycles(published) / cycles(keys + computed);
    const std::string said =
        fmt::format("unsafe side: its life is {:.{}f} times", ratio, ratio < 10 ? 1 : 0);
    INFO(model, ": ", ratio);
    CHECK((warnings(published).find(said) != std::string::npos) == (ratio > 1.25));
  }
  CHECK_MENTIONS(warnings(keys + "k-model=albrecht-fisher scf=1 stress-range=30"),
                 "unsafe side: its crack stops");
}

TEST_CASE("a stress in the wrong unit is refused or named") {
  CHECK_MENTIONS(warnings(toe_life + "stress-range=1200"),
                 "above the yield of any structural steel");
  CHECK_MENTIONS(warnings(toe_life + "stress-range=200 units=in"), "is it in MPa");
  CHECK_MENTIONS(refused(toe_life + "stress-range=80 yield-stress=355e6"),
                 "yield-stress = 3.55e+08 MPa");
  CHECK_MENTIONS(warnings(toe_life + "stress-range=12 threshold=63"), "may be in ksi");
  CHECK_MENTIONS(warnings(toe_life + "stress-range=0.0004"), "may be a strain");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::life_command_test
