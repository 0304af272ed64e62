#include <fmt/format.h>

#include "tests/support/program.hpp"

namespace weldcrack::test::free_path_command_test {
namespace {

TEST_SUITE_BEGIN("free_path_command");

const std::string root = "joint=cruciform-lc crack=root thickness=20 leg=10 ";
const std::string root_flags = " --joint cruciform-lc --crack root --thickness 20 --leg 10 ";
const std::string toe = "joint=stiffener thickness=20 leg=8 ";
const std::string steel = " yield-stress=355 tensile-strength=510 toughness=6000 ";

std::string said(const Json& result, const char* field) {
  return result.value(field, Json::array()).dump();
}

std::string refusal_of(const std::string& command, const std::string& keys) {
  return refusal([&] { result_of(command, keys); });
}

TEST_CASE("a curve of K is straight by default, and its tips lie on its line") {
  const Json result = result_of("sif", toe + "crack-angle=30 crack-depths=4");
  CHECK(result.at("input").at("path") == "straight");
  CHECK_FALSE(result.contains("crack_path"));
  CHECK(result.at("curve")[0].at("x") == within(-2, 1e-9));
  CHECK(result.at("curve")[0].at("y") == within(-2 * std::sqrt(3), 1e-9));
}

TEST_CASE("a free path scales with the joint, and says where it ends") {
  const Json small = result_of("sif", root + "path=free at=0.7");
  const Json large =
      result_of("sif", "joint=cruciform-lc crack=root thickness=60 leg=30 path=free at=0.7");
  CHECK(large.at("curve")[0].at("x") ==
        within(3 * small.at("curve")[0].at("x").get<double>(), 1e-9));
  const Json& path = small.at("crack_path");
  CHECK(path.at("end") == "free-surface");
  CHECK(path.at("free_from") == within(10, 1e-12));
  const Json& end = path.at("points").back();
  CHECK(end.at("x").get<double>() + end.at("y").get<double>() == within(20, 1e-9));
  CHECK_MENTIONS(said(small, "notes"), "ends at a free surface");
}

TEST_CASE("lengths past the path's end are left out with a warning, or refused if all are") {
  const Json result = result_of("sif", root + "path=free crack-depths=19,12");
  REQUIRE(result.at("curve").size() == 1);
  CHECK(result.at("curve")[0].at("a") == within(12, 1e-12));
  CHECK_MENTIONS(said(result, "warnings"), "at a/w' = 0.95, no K is given");
  CHECK_MENTIONS(refusal_of("sif", root + "path=free crack-depths=19"), "crack-depths = 19");
  CHECK_MENTIONS(refusal_of("life", root + "path=free initial-depth=19 stress-range=50"),
                 "initial-depth = 19");
}

TEST_CASE("a final depth past the path's end stops the life there") {
  const std::string keys = root + "basis=mean stress-range=50 ";
  const Json result = result_of("life", keys + "final-depth=19");
  CHECK(result.at("cycles") == result_of("life", keys).at("cycles"));
  CHECK_MENTIONS(said(result, "notes"), "ends short of final-depth");
}

TEST_CASE("what cannot take a free path is refused, with the reason") {
  CHECK_MENTIONS(refusal_of("sif", toe + "path=free method=surface aspect=0.5"), "surface crack");
  CHECK_MENTIONS(refusal_of("sif", toe + "path=free method=frank"), "his cracks are straight");
  CHECK_MENTIONS(refusal_of("life", root + "path=free stress-range=50 k-model=frank"),
                 "straight path");
  CHECK_MENTIONS(refusal_of("sif", toe + "path=free free-from=25"), "free-from = 25: must be from");
  CHECK_MENTIONS(refusal_of("life", root + "path=free free-from=4 stress-range=50"),
                 "the unfused gap is straight");
  CHECK_MENTIONS(said(result_of("sif", root + "path=free free-from=4 at=0.5"), "warnings"),
                 "leaves a gap of 10");
  CHECK_MENTIONS(said(result_of("sif", toe + "free-from=2"), "warnings"),
                 "no effect on this case: free-from");
}

TEST_CASE("a root turns unless it is told not to, alone or beside the toe") {
  for (const std::string loading :
       {"stress-range=100 basis=mean ", "stress-range=100 law=barsom "}) {
    const Json alone = result_of("life", root + loading);
    CHECK(alone.at("input").at("path") == "free");
    CHECK(alone.at("cycles") == result_of("life", root + loading + "path=free").at("cycles"));
    CHECK(alone.at("cycles") < result_of("life", root + loading + "path=straight").at("cycles"));
    const Json both =
        result_of("life", "joint=cruciform-lc crack=both thickness=20 leg=10 " + loading);
    CHECK(both.at("cracks").at("root").at("cycles") == alone.at("cycles"));
  }
}

TEST_CASE("turning matters at a toe that carries the load, and little at one that does not") {
  const auto life = [](const std::string& keys) -> double {
    return result_of("life", keys +
                                 " crack=toe thickness=20 leg=8 initial-depth=0.15 law=jcss-mean "
                                 "stress-range=100")
        .at("cycles");
  };
  for (const auto& [joint, ratio] :
       {std::pair<std::string, double>{"joint=cruciform-lc toe-cracks=all", 1.32},
        {"joint=tee attachment-thickness=20 attachment-length=60", 1.94},
        {"joint=stiffener back-face=free", 1.01}}) {
    const double free = life(joint + " path=free");
    CHECK(life(joint + " path=straight") / free == within(ratio, 0.01));
    CHECK(life(joint) == free);
  }
}

TEST_CASE("a flaw that holds only on the straight path is not acceptable") {
  const std::string crack = root + steel + "initial-depth=15 residual=none ";
  const double factor =
      result_of("assess", crack + "max-stress=50 path=straight").at("load_factor");
  const std::string loaded = crack + fmt::format("max-stress={} ", 0.95 * 50 * factor);
  CHECK(result_of("assess", loaded + "path=straight").at("acceptable") == true);
  const Json open = result_of("assess", loaded);
  CHECK(open.at("acceptable") == false);
  CHECK(open.at("places")[0].at("choices").at("path") == "free");
}

TEST_CASE("risk and an inverse question follow the free path") {
  const std::string keys = root + "path=free stress-range=100 law=jcss-mean ";
  const double cycles = result_of("life", keys).at("cycles");
  const Json risk = result_of("risk", keys + "scatter=jcss samples=200");
  CHECK(risk.at("life_at_means") == within(cycles, 1e-9));
  CHECK(risk.at("crack_path").at("end") == "free-surface");
  const double wanted = result_of("life", keys + "penetration-percent=30").at("cycles");
  CHECK(result_of("life",
                  keys + fmt::format("solve-for=penetration-percent target-cycles={}", wanted))
            .at("solution") == within(30, 0.01));
}

TEST_CASE("a free path reaches the report, the fields, a sweep and a table of K") {
  const Scratch scratch;
  const std::string flags = root_flags + "--path free --crack-depths 8,11,12,13,14,15,16 ";
  scratch.write("k.csv",
                scratch.ok("sif" + flags + "--format csv --report k.html --fields fields"));
  CHECK_MENTIONS(scratch.read("k.html"), "Its end: free-surface");
  CHECK(scratch.names("fields").size() == 8);

  // The table has both a factor Y and a coordinate y.
  const std::string life = " --initial-depth 11 --final-depth 16 --stress-range 90 --law jcss-mean";
  CHECK(scratch.json("life --k-table k.csv" + life).at("cycles") ==
        within(scratch.json("life --path free" + root_flags + life).at("cycles"), 0.003));
  std::string other_case = scratch.read("k.csv");
  std::swap(other_case[other_case.find(",Y,") + 1], other_case[other_case.find(",y,") + 1]);
  scratch.write("case.csv", other_case);
  CHECK(scratch.json("life --k-table case.csv" + life).at("cycles") ==
        scratch.json("life --k-table k.csv" + life).at("cycles"));

  scratch.ok("sweep sif" + root_flags + "--vary path=straight,free --crack-depths 13 --out s.csv");
  const Json rows = csv_objects(scratch.read("s.csv"));
  CHECK(rows.at(1).at("K").get<double>() / rows.at(0).at("K").get<double>() == within(1.06, 0.005));
  CHECK(rows.at(1).at("x") == within(0.749, 0.01));
  CHECK(rows.at(1).at("path_end") == "free-surface");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::free_path_command_test
