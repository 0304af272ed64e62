#include <fmt/format.h>

#include "tests/support/dxf.hpp"
#include "tests/support/program.hpp"
#include "tests/support/shapes.hpp"

namespace weldcrack::test::shape_files_test {
namespace {

using apps::number_in;

TEST_SUITE_BEGIN("shape_files");

const std::string hole = "sif --crack-start 0,10 --crack-direction 90 --at 0.2 --outline ";

double first_k(const Json& result) { return result.at("curve").at(0).at("K"); }

std::string scan_text(const char* head, const char* row, double scale = 1) {
  std::string text = head;
  for (const auto& [x, y] : scan_of_toe(1, 45, 11, 2000, 0.002, 1))
    text += fmt::format(fmt::runtime(row), scale * x, scale * y);
  return text;
}

TEST_CASE("a drawing gives the K of its table, however it is drawn") {
  const Scratch scratch;
  const double k = first_k(scratch.json(hole + "$SOURCE/examples/cracked_hole.csv"));
  const std::string loads =
      dxf_line("load", 150, 50, 150, -50) + dxf_line("LOAD_-1_0", -150, -50, -150, 50);
  const std::string sides =
      dxf_line("0", 150, 50, -150, 50) + dxf_line("part", -150, -50, 150, -50.00001);
  const std::string box = dxf_box(150, 50);
  for (const std::string& entities :
       {loads + sides + "0 CIRCLE 8 0 10 0 20 0 40 10 0 TEXT 8 0 1 rivet " +
            dxf_line("Centrelines", -200, 0, 200, 0),
        box + loads +
            "0 ARC 8 0 10 0 20 0 40 10 50 30 51 350 0 ARC 8 0 10 0 20 0 40 10 50 150 51 190 230 "
            "-1 ",
        box + loads +
            "0 POLYLINE 8 0 70 1 0 VERTEX 8 0 10 10 20 0 42 -1 0 VERTEX 8 0 10 -10 20 0 42 -1 0 "
            "SEQEND "}) {
    scratch.write("hole.dxf", dxf("9 $INSUNITS 70 4 ", entities));
    CHECK(first_k(scratch.json(hole + "hole.dxf")) == within(k, 0.001));
  }
  scratch.write("cm.dxf", dxf("9 $INSUNITS 70 5 ", box + loads + "0 CIRCLE 8 0 10 0 20 0 40 10 "));
  const std::string in_cm =
      "sif --crack-start 0,100 --crack-direction 90 --at 0.2 --outline cm.dxf";
  CHECK_MENTIONS(scratch.refused(in_cm), "400 mm thick");
  CHECK(first_k(scratch.json(in_cm + " --file-unit cm")) == within(k * std::sqrt(10), 0.001));

  const auto refused = [&](const std::string& entities) {
    scratch.write("bad.dxf", dxf("", entities));
    return scratch.refused(hole + "bad.dxf");
  };
  CHECK_MENTIONS(refused(loads + dxf_line("0", 150, 50, -150, 50)),
                 "is open: no other edge meets this one at (150, -50)");
  CHECK_MENTIONS(refused(box + dxf_line("load", 150, 50, 150, 0)), "forks");
  CHECK_MENTIONS(refused(box + "0 SPLINE 8 0 "), "SPLINE");
  CHECK_MENTIONS(refused(box + dxf_line("loads2", 150, 50, 150, -50)),
                 "the layer 'loads2' is unclear");
}

TEST_CASE("an outline that cannot be solved is refused by its row or its place") {
  const Scratch scratch;
  const auto refused = [&](const std::string& rows,
                           const std::string& crack = "5,4 --crack-direction -90") {
    scratch.write("o.csv", "x,y,edge,tx,ty,radius,loop\n" + rows);
    return scratch.refused("sif --outline o.csv --crack-start " + crack);
  };
  const std::string sound = "0,0,,,,,1\n10,0,load,1,0,,1\n10,4,,,,,1\n0,4,fixed,,,,1\n";
  CHECK_MENTIONS(refused("0,0,,,,,1\n10,0,,,,,1\n"), "o.csv, line 2: the outline is open");
  CHECK_MENTIONS(refused("0,0,,,,,1\n10,5,load,1,0,,1\n10,0,,,,,1\n0,4,fixed,,,,1\n"),
                 "crosses or touches itself at (4.44444, 2.22222)");
  CHECK_MENTIONS(refused("0,0,,,,,1\n10,0,,,,,1\n10,4,,,,,1\n0,4,fixed,,,,1\n"), "unloaded");
  CHECK_MENTIONS(refused("0,0,,,,,1\n10,0,load,1,0,,1\n10,4,,,,,1\n0,4,fixed-y,,,,1\n"),
                 "o.csv, line 3: the section is free to move");
  CHECK_MENTIONS(refused(sound, "5,4.5 --crack-direction -90"),
                 "off the boundary, whose nearest point is (5, 4)");
  CHECK_MENTIONS(refused(sound, "5,4 --crack-direction 90"), "points out of the body");
  CHECK_MENTIONS(refused(sound, "0,2 --crack-direction 0"), "on a fixed edge");
  CHECK_MENTIONS(refused(sound + "20,1,,,,1,2\n20,3,,,,1,2\n"),
                 "o.csv, line 7: its loop lies outside the body");
  CHECK_MENTIONS(refused(sound + "2,0,,,,,2\n2,4,,,,,2\n"), "from one boundary to another");
  CHECK_MENTIONS(refused(sound + "2,1,,,,0.5,2\n2,3,,,,1,2\n"), "o.csv, line 6: radius = 0.5");
  CHECK_MENTIONS(refused("0,0,pinned,,,,1\n" + sound), "edge = 'pinned'");
  CHECK_MENTIONS(refused("0,0,,1,0,,1\n10,0,load,1,0,,1\n10,4,,,,,1\n0,4,fixed,,,,1\n"),
                 "its edge is no load");
}

TEST_CASE("a scan is read as scanners write it, and its report draws it") {
  const Scratch scratch;
  const std::string stress =
      "stress --joint stiffener --thickness 20 --leg 8 --compare no --profile s.csv";
  scratch.write("s.csv", scan_text("x,y\n", "{},{}\n"));
  const Json plain = scratch.json(stress + " --report r.html");
  CHECK(plain.at("warnings").empty());
  CHECK(plain.at("profile").at("toe_radius") == within(1, 0.1));
  CHECK_MENTIONS(scratch.read("r.html"), "The profile, levelled");
  for (const std::string& text :
       {scan_text("", "{} 12.5 {}\n"),
        scan_text("X [µm];Z [µm];Intensity\n", "{:.1f};{:.1f};87\n", 1000),
        scan_text("x,y,z\n10.1,,0\n10.05,-999.999,0\n10.02,3,0\n", "{},{},0\n")}) {
    scratch.write("s.csv", text);
    CHECK(scratch.json(stress).at("scf").at("notch") == within(plain.at("scf").at("notch"), 0.005));
  }
  scratch.write("s.csv", scan_text("x,y\n", "{0},{0}\n"));
  CHECK_MENTIONS(scratch.refused(stress), "there is no weld in it");
}

TEST_CASE(
    "a scan at any angle gives one answer once its plate is named, and a toss-up is refused") {
  const Scratch scratch;
  const std::string stress =
      "stress --joint stiffener --thickness 20 --leg 8 --compare no --depths 0 --profile s.csv";
  const auto write = [&](double degrees, bool backwards) {
    std::vector<assessment::XY> points = scan_of_toe(1, 45, 11, 2000, 0.002, 1);
    points[700][1] += 2;
    if (backwards) std::ranges::reverse(points);
    std::string text = "x,y\n";
    for (const assessment::XY& point : points) {
      const auto [x, y] = Placement{degrees, false, {30, 20}}(point);
      text += fmt::format("{},{}\n", x, y);
    }
    scratch.write("s.csv", text);
  };
  write(0, false);
  const double level = scratch.json(stress).at("scf").at("notch");
  for (const double degrees : {22, -44, -46, 90, 200}) {
    CAPTURE(degrees);
    write(degrees, degrees == -46);
    const std::string end = degrees == -46 ? " --plate-end last" : " --plate-end first";
    CHECK(scratch.json(stress + end).at("scf").at("notch") == within(level, 0.002));
    if (degrees != 200)
      CHECK_MENTIONS(scratch.refused(stress), "--plate-end first or --plate-end last");
  }

  scratch.write("s.csv", scan_text("x,y\n", "{},{}\n", 0.1));
  CHECK_MENTIONS(scratch.refused(stress), "--file-unit 'profile: UNIT'");
  CHECK(scratch.json(stress + " --file-unit cm").at("scf").at("notch") == within(level, 0.002));
}

TEST_CASE("a rough scan's notch stress is its true peak, and the crack starts there") {
  const Scratch scratch;
  // A wave of height A and length λ raises a plate's stress by 4πA/λ, which here outdoes the toe.
  const double ripple = 1 + 4 * std::numbers::pi * 0.05 / 1.5;
  std::string text = "x,y\n";
  for (const auto& [x, y] : scan_of_toe(12, 8, 11, 3000, 0, 1))
    text += fmt::format("{},{}\n", x,
                        y - 0.05 * std::cos((x - 2) / 1.5 * 2 * std::numbers::pi) *
                                std::exp(-std::pow((x - 2) / 1.5, 2)));
  scratch.write("s.csv", text);
  const Json result = scratch.json(
      "stress --joint stiffener --thickness 20 --leg-main 10 --leg-attachment 1.4 "
      "--compare no --depths 0,0.002,0.02 --smoothing 0.25 --profile s.csv");
  const double notch = result.at("scf").at("notch");
  const std::vector<double> kt = apps::column_of(result.at("path"), "Kt");
  CHECK(notch > ripple);
  CHECK(kt[0] == within(notch, 0.01));
  CHECK(kt[1] < notch);
  CHECK(kt[2] < kt[1]);
}

TEST_CASE("a weld may be specified by its throat, angle and misalignment") {
  const std::string joint = "joint=cruciform-nlc thickness=12 at=0.1 ";
  const auto k = [&](const std::string& more) { return first_k(result_of("sif", joint + more)); };
  CHECK(k("throat=4 weld-angle=30") == within(k("leg-main=8 leg-attachment=4.61880215352"), 1e-6));
  CHECK(k("leg=8 weld-angle=30") == within(k("throat=4 weld-angle=30"), 1e-6));
  CHECK(k("leg=8 misalignment=1") == within(k("leg=8 toe-cracks=one bending-ratio=0.25"), 1e-9));
  const Json leaning = result_of("sif", joint + "leg=8 crack-angle=auto");
  CHECK(first_k(leaning) ==
        k(fmt::format("leg=8 crack-angle={}", number_in(leaning.at("input"), "crack-angle"))));
  CHECK_MENTIONS(refusal([&] { k("leg=8 throat=4"); }), "are both given");
  CHECK_MENTIONS(refusal([&] { k("leg=8 misalignment-angle=1"); }), "spans");
}

TEST_CASE("every command works on the new joints") {
  const Scratch scratch;
  scratch.write("s.csv", scan_text("x,y\n", "{},{}\n"));
  for (const std::string joint :
       {"--joint butt --thickness 20 --cap-width 24 --cap-height 3 --undercut 0.3",
        "--joint tee --thickness 16 --throat 6 --penetration-percent 100 --crack toe",
        "--joint cruciform-nlc --thickness 16 --leg 8 --profile s.csv",
        "$SOURCE/examples/lap_joint.toml"}) {
    CAPTURE(joint);
    scratch.ok("sif --at 0.2 --fields f --report r.html " + joint);
    scratch.ok("stress --fields g " + joint);
    const Json life = scratch.json(
        "life --basis design --stress-range 80 --yield-stress 355 --max-stress 150 " + joint);
    CHECK(life.at("end") == "net-section-yield");
    scratch.ok(
        "sweep life --vary stress-range=40,80 --initial-depth 0.2 --law barsom --overwrite --out "
        "n.csv " +
        joint);
    const std::vector<double> cycles =
        apps::column_of(csv_objects(scratch.read("n.csv")), "cycles");
    CHECK(cycles.at(0) == within(8 * cycles.at(1), 1e-6));
  }
  const Json both = scratch.json(
      "life --joint butt --thickness 20 --cap-width 24 --cap-height 3 --penetration-percent 80 "
      "--crack both --basis mean --stress-range 80");
  CHECK(both.at("first") == "root");
  CHECK(both.at("initial_depth") == within(4, 1e-9));
  const Json bent = scratch.json(
      "life --joint butt --thickness 20 --cap-width 24 --cap-height 3 --penetration-percent 30 "
      "--crack both --law barsom --stress-range 20");
  CHECK(bent.at("first") == "root");
  CHECK(bent.at("places").back().at("crack") == "toe");
  CHECK(bent.at("places").back().at("cycles").is_null());
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::shape_files_test
