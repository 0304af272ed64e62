#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/support/program.hpp"

namespace weldcrack::test::surface_command_test {
namespace {

using apps::column_of;
using apps::number_in;

TEST_SUITE_BEGIN("surface_command");

const std::string keys = "joint=stiffener thickness=20 leg=8 ";
const std::string flags = " --joint stiffener --thickness 20 --leg 8 ";
const std::string one_crack =
    keys + "back-face=free path=straight k-model=surface law=jcss-mean stress-range=100 ";

double cycles_of(const std::string& life) { return number_in(result_of("life", life), "cycles"); }

TEST_CASE("crack-depths stands for at in every method") {
  for (const std::string method : {"compliance", "interaction", "frank", "surface aspect=0.5"}) {
    const Json by_length =
        result_of("sif", fmt::format("{}method={} crack-depths=6,0.2in", keys, method)).at("curve");
    const Json by_share =
        result_of("sif", fmt::format("{}method={} at=0.3,0.254", keys, method)).at("curve");
    for (const size_t i : {0, 1}) {
      CHECK(by_length[i].at("a") == within(by_share[i].at("a"), 1e-12));
      CHECK(by_length[i].at("K") == within(by_share[i].at("K"), 1e-6));
    }
  }
}

TEST_CASE("what cannot be a surface crack is refused by name") {
  const Scratch scratch;
  const std::string sif = "sif --method surface --aspect 0.5" + flags;
  const std::string life = "life --k-model surface --stress-range 80 --aspect 0.5" + flags;
  CHECK_MENTIONS(scratch.refused(sif + "--crack-depths 19"),
                 "crack-depths = 19: must be from 0.002 to 18");
  CHECK_MENTIONS(scratch.refused(sif + "--crack-depths 4 --pitch 15"),
                 "pitch = 15: must be above the crack's length 2c = 16");
  CHECK_MENTIONS(scratch.refused(sif + "--crack-depths 4 --at 0.1"), "are both given");
  CHECK_MENTIONS(scratch.refused("sif --method surface" + flags), "aspect is missing");
  CHECK_MENTIONS(scratch.refused("sif --method surface --aspect 3" + flags), "from 0.02 to 2");
  CHECK_MENTIONS(scratch.refused("sif --crack-depths 19.5" + flags), "crack-depths = 19.5");
  CHECK_MENTIONS(scratch.refused(life + "--initial-depth 19"), "initial-depth = 19");
  CHECK_MENTIONS(scratch.refused(life + "--initial-depth 4 --pitch 15"), "pitch = 15");
  const std::string root = " --joint cruciform-lc --thickness 16 --leg 8 --crack root --aspect 1";
  CHECK_MENTIONS(scratch.refused("sif --method surface" + root), "crack = root");
  CHECK_MENTIONS(scratch.refused("life --k-model surface --stress-range 80" + root),
                 "crack = root");
  CHECK_MENTIONS(scratch.refused("life --basis mean --joint plate --thickness 9 --stress-range 80"),
                 "needs a welded joint");
}

TEST_CASE("a surface crack's report, fields and CSV") {
  const Scratch scratch;
  const std::string sif =
      "sif --method surface --aspect 0.5 --crack-depths 4,1,2 --stress 100" + flags;
  scratch.write("k.csv", scratch.ok(sif + "--format csv --report r.html --fields f"));
  CHECK(scratch.read("k.csv").starts_with("a,a_over_w,K,Y,error,c,Y_depth,Y_length,"));
  CHECK_MENTIONS(scratch.read("r.html"), "The front, with K along it");
  CHECK(scratch.names("f").size() == 4);
  CHECK_MENTIONS(scratch.read("f/fields.pvd"), "timestep=\"1\" part=\"0\" file=\"crack_0001.vtu\"");
  CHECK_MENTIONS(scratch.read("f/crack_0003.vtu"), "Name=\"opening\"");
  // Its K at a fixed a/c is a table for a life.
  const double tabulated = number_in(
      scratch.json("life --k-table k.csv --initial-depth 1 --law jcss-mean --stress-range 100"),
      "cycles");
  CHECK(
      tabulated ==
      within(cycles_of(one_crack + "shape=fixed aspect=0.5 initial-depth=1 final-depth=4"), 0.02));
}

TEST_CASE("a cruciform joint's surface crack lies at one toe, and may be bent") {
  const std::string joint =
      "joint=cruciform-nlc thickness=12 leg=8 method=surface aspect=0.5 crack-depths=8 ";
  const Json usual = result_of("sif", joint + "load=bending");
  CHECK(usual.at("input").at("toe-cracks") == "one");
  CHECK_MENTIONS(result_of("sif", joint + "toe-cracks=all").at("warnings").dump(),
                 "toe-cracks = all has no effect");
}

TEST_CASE("a free crack grows by the K that sif gives for it") {
  const Json growth =
      result_of("life", one_crack + "initial-depth=0.15 aspect=0.62 pitch=30").at("growth");
  for (const size_t i : {size_t{10}, size_t{40}}) {
    const double a = std::sqrt(number_in(growth[i], "a") * number_in(growth[i + 1], "a"));
    const double c = std::sqrt(number_in(growth[i], "c") * number_in(growth[i + 1], "c"));
    const Json crack =
        result_of("sif",
                  fmt::format("{}method=surface stress=100 pitch=30 crack-depths={} aspect={}",
                              keys, a, a / c))
            .at("curve")[0];
    const auto rate = [&](const char* length) {
      return (number_in(growth[i + 1], length) - number_in(growth[i], length)) /
             (number_in(growth[i + 1], "N") - number_in(growth[i], "N"));
    };
    const double k = crack.at("K");
    CHECK(rate("a") == within(5.86e-13 * std::pow(k, 2.88), 0.02));
    CHECK(
        rate("c") ==
        within(5.86e-13 * std::pow(k * number_in(crack, "Y_length") / number_in(crack, "Y"), 2.88),
               0.02));
  }
}

TEST_CASE("a row's life lies between the straight front's and the single crack's") {
  const std::string flaw = one_crack + "initial-depth=0.15 aspect=0.62 ";
  for (const std::string shape : {"shape=free", "shape=fixed"}) {
    double shorter = cycles_of(one_crack + "initial-depth=0.15 shape=straight");
    for (const double pitch : {0.6, 5.0, 20.0}) {
      const Json life = result_of("life", fmt::format("{}{} pitch={}", flaw, shape, pitch));
      CHECK(life.at("cycles") > shorter);
      shorter = life.at("cycles");
      const auto last = std::find_if(life.at("growth").rbegin(), life.at("growth").rend(),
                                     [](const Json& row) { return row.contains("c"); });
      CHECK(last->at("c") == within(0.95 * pitch / 2, 1e-6));
      CHECK(last->at("a") == life.at("joined_depth"));
      CHECK(life.at("final_depth") == within(18, 1e-9));
    }
    CHECK(cycles_of(flaw + shape) > shorter);
    CHECK(cycles_of(flaw + shape + " pitch=1e5") == within(cycles_of(flaw + shape), 1e-3));
  }
}

TEST_CASE("a surface crack stops, yields, breaks and is solved for as any other") {
  const std::string flaw = keys + "k-model=surface aspect=0.62 pitch=30 law=bs7910-simple ";
  CHECK(result_of("life", flaw + "initial-depth=0.15 stress-range=30").at("end") == "arrest");
  const std::string loaded = flaw + "initial-depth=0.15 stress-range=100 max-stress=250 ";
  CHECK(result_of("life", loaded + "yield-stress=300").at("end") == "net-section-yield");
  CHECK(result_of("life", loaded + "toughness=600 residual=none").at("end") == "toughness");
  const double depth =
      result_of("life", flaw + "stress-range=100 solve-for=initial-depth target-cycles=3e5")
          .at("solution");
  CHECK(cycles_of(fmt::format("{}stress-range=100 initial-depth={}", flaw, depth)) ==
        within(3e5, 1e-3));
}

TEST_CASE("a basis is its listed keys, in either unit system, and a given key wins") {
  const Json mean = result_of("life", keys + "stress-range=100 basis=mean");
  CHECK(mean.at("warnings").empty());
  std::string listed = keys + "stress-range=100";
  for (const Json& row : mean.at("basis")) {
    const Json& value = row.at("value");
    CHECK(mean.at("input").at(row.at("key").get<std::string>()) == value);
    listed += fmt::format(" {}={}", row.at("key").get<std::string>(),
                          value.is_string() ? value.get<std::string>() : value.dump());
  }
  CHECK(mean.at("basis").size() == 6);
  CHECK(cycles_of(listed) == mean.at("cycles"));
  CHECK(
      cycles_of("units=in joint=stiffener thickness=20mm leg=8mm stress-range=100MPa basis=mean") ==
      within(mean.at("cycles"), 1e-6));
  CHECK(cycles_of(keys + "stress-range=100 basis=design") ==
        within(number_in(mean, "cycles") / 4, 1e-6));

  const Json found =
      result_of("life", keys + "stress-range=100 basis=design initial-depth=8 law=barsom");
  CHECK(found.at("initial_depth") == 8);
  CHECK(found.at("joined_depth") == 8);
  CHECK_MENTIONS(found.at("notes").dump(), "has its margin in its law");
  CHECK_MENTIONS(found.at("notes").dump(), "initial-depth, law");
  CHECK_MENTIONS(result_of("life", keys + "stress-range=100").at("notes").dump(),
                 "basis = mean or design");
}

TEST_CASE("a basis grows a root from its unfused length") {
  const std::string joint = "joint=cruciform-lc thickness=16 leg=8 stress-range=80 ";
  const double root = cycles_of(joint + "crack=root basis=mean");
  CHECK(root == cycles_of(joint + "crack=root law=jcss-mean path=free"));
  const Json both = result_of("life", joint + "crack=both basis=mean").at("cracks");
  CHECK(both.at("root").at("cycles") == root);
  CHECK(both.at("toe").at("k_model") == "surface");
}

TEST_CASE("a sweep shares its solves, and a list's columns of notes stay notes") {
  const Scratch scratch;
  scratch.write("keys.csv", "basis,pitch\nmean,10\ndesign,10\n");
  scratch.ok("sweep life --cases keys.csv --vary stress-range=50,100 --out a.csv" + flags);
  const std::vector<double> cycles = column_of(csv_objects(scratch.read("a.csv")), "cycles");
  CHECK(cycles.at(1) == within(cycles_of(keys + "stress-range=100 basis=mean pitch=10"), 1e-8));
  CHECK(cycles.at(0) == within(4 * std::pow(2, 2.88) * cycles.at(3), 1e-6));

  scratch.write("notes.csv",
                "k-model,basis,pitch,crack-depths\nfe,drawing 12,uneven,not measured\n");
  scratch.ok("sweep life --cases notes.csv --stress-range 100 --out b.csv" + flags);
  const Json row = csv_objects(scratch.read("b.csv")).at(0);
  CHECK(row.at("cycles") == within(cycles_of(keys + "stress-range=100"), 1e-8));
  CHECK(row.at("warnings").get<std::string>().find("no effect") == std::string::npos);
}

TEST_CASE("a girder starts from a surface crack, and its cut web loads the flange") {
  const std::string girder =
      "joint=girder girder-depth=1000 thickness=10 flange-width=300 flange-thickness=20 leg=6 "
      "stiffener-gap=50 stress-range=100 basis=mean";
  const Json life = result_of("life", girder);
  CHECK(life.at("stages").size() == 4);
  CHECK(life.at("stages")[0].at("cycles") ==
        within(cycles_of("joint=stiffener thickness=10 leg=6 stress-range=100 basis=mean "
                         "back-face=free path=straight"),
               1e-9));
  const Json& growth = life.at("growth");
  const auto third = std::ranges::find_if(growth.begin(), growth.end(),
                                          [](const Json& row) { return row.at("stage") == 3; });
  // By beam theory for the section without the web from the flange up to the upper tip.
  const double cut = 50 + number_in(*std::prev(third), "c");
  const double inertia =
      300 * (std::pow(1000, 3) - std::pow(960, 3)) / 12 + 10 * std::pow(960, 3) / 12;
  const double area = 2 * 300 * 20 + 10 * (960 - cut);
  const double arm = 480 - cut / 2;
  const double shift = 10 * cut * arm / area;
  const double left = inertia - 10 * cut * (arm * arm + cut * cut / 12) - area * shift * shift;
  const double gain = (490 + shift) / 490 * inertia / left;
  const double unshed =
      100 * 2 * std::sqrt(50 / M_PI) * (1 + 100.0 / 3 / 430) / std::sqrt(std::cos(M_PI * 50 / 140));
  CHECK(gain > 1.05);
  CHECK(third->at("delta_K") == within(gain * unshed, 1e-6));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::surface_command_test
