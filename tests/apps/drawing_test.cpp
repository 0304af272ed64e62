#include "apps/input/names.hpp"
#include "apps/input/shape_files.hpp"
#include "mesh/chains.hpp"
#include "mesh/drawn_part.hpp"
#include "mesh/section.hpp"
#include "tests/support/dxf.hpp"
#include "tests/support/reader.hpp"

namespace weldcrack::test::drawing_test {
namespace {

using std::numbers::pi;

TEST_SUITE_BEGIN("shape_files");

const std::string pulls =
    dxf_line("load", 150, 50, 150, -50) + dxf_line("load", -150, -50, -150, 50);
const std::string plate = dxf_box(150, 50) + pulls;
const std::string circle = "0 CIRCLE 8 0 10 0 20 0 40 10 ";

std::string blocks(const std::string& records) {
  return "0 SECTION 2 BLOCKS " + records + "0 ENDSEC ";
}

/// The keys of each way out that a refusal advises.
std::vector<Settings> advised_keys(const std::string& message) {
  std::vector<Settings> ways;
  for (size_t at = message.find(" --file-"); at != std::string::npos;
       at = message.find(" --file-", at + 1)) {
    if (message[at - 1] != '\'') ways.emplace_back();
    const std::vector<std::string> parts = split(message.substr(at + 3), '\'');
    ways.back()[std::string(trimmed(parts[0]))] = {parts[1]};
  }
  return ways;
}

/// Reads a drawing of that plate with a crack at its lower edge.
struct PlateReader : Reader {
  /// The area of its holes.
  double holes(const std::string& entities, const std::string& sections = "",
               const std::string& header = "") {
    const mesh::Joint joint =
        read_section(start(dxf(header, entities, sections)), reading, {100, -50}, 90).joint;
    return 300 * 100 -
           mesh::area_of(joint.section->outline.boundary) * joint.thickness * joint.thickness;
  }
};

TEST_CASE("ellipses, splines and blocks have their exact areas") {
  PlateReader read;
  CHECK(read.holes(plate + "0 ELLIPSE 8 0 10 5 20 0 11 18 21 24 40 0.25 41 0 42 6.2831854 ") ==
        within(pi * 30 * 7.5, 1e-4));
  // A half ellipse in a mirrored plane runs the other way round, and its chord closes it.
  CHECK(
      read.holes(
          plate +
          "0 ELLIPSE 8 0 10 0 20 -45 11 20 21 0 40 0.5 41 3.14159265359 42 6.28318530718 230 -1 " +
          dxf_line("0", 20, -45, -20, -45)) == within(pi * 100, 1e-4));
  // A parabola holds two thirds of its box, and a rational quadratic is a quarter circle.
  CHECK(read.holes(
            plate +
            "0 SPLINE 8 0 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 -30 20 0 10 0 20 40 10 30 20 0 " +
            dxf_line("0", -30, 0, 30, 0)) == within(2.0 / 3 * 60 * 20, 1e-4));
  CHECK(
      read.holes(
          plate +
          "0 SPLINE 8 0 70 4 71 2 72 9999 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678119 41 1 "
          "10 20 20 0 10 20 20 20 10 0 20 20 " +
          dxf_line("0", 0, 20, 0, 0) + dxf_line("0", 0, 0, 20, 0)) == within(pi * 100, 1e-8));
  std::string through = "0 SPLINE 8 0 70 1 71 3 ";
  for (int i = 0; i < 24; ++i)
    through += fmt::format("11 {} 21 {} ", 20 * std::cos(i * pi / 12), 20 * std::sin(i * pi / 12));
  CHECK(read.holes(plate + through) == within(pi * 400, 1e-4));

  const std::string nested =
      blocks("0 BLOCK 2 Hole 10 3 20 0 " + circle +
             "0 ENDBLK 0 BLOCK 2 Row 10 0 20 0 "
             "0 INSERT 8 0 2 HOLE 10 0 20 0 41 0.5 42 -1 70 3 44 20 0 ENDBLK ");
  CHECK(read.holes(plate + "0 INSERT 8 0 2 Row 10 0 20 -20 50 90 ", nested) ==
        within(3 * pi * 50, 1e-4));
  CHECK(read.warnings() == "[]");
}

TEST_CASE("what a drawing hides, annotates or holds beside the part is left out, and listed") {
  PlateReader read;
  const std::string layers =
      "0 SECTION 2 TABLES 0 LAYER 2 old 70 1 62 7 0 LAYER 2 Trial 70 0 62 -7 "
      "0 LAYER 2 behind 70 0 62 7 6 HIDDEN 0 LTYPE 2 HIDDEN 73 2 0 ENDSEC ";
  for (const Texts& form : std::vector<Texts>{
           {"0 CIRCLE 8 OLD 10 40 20 0 40 5 ", "the hidden layer 'OLD'"},
           {"0 CIRCLE 8 trial 10 40 20 0 40 5 ", "the hidden layer 'trial'"},
           {"0 CIRCLE 8 0 60 1 10 40 20 0 40 5 ", "invisible"},
           {dxf_line("behind", 20, -50, 20, 50), "the dashed lines of the layer 'behind'"},
           {"0 CIRCLE 8 behind 10 40 20 0 40 5 ", "'behind'"},
           {"0 ARC 8 0 10 40 20 0 40 5 50 30 51 30 ", "ARC"},
           {"0 CIRCLE 8 0 67 1 10 40 20 0 40 5 ", "paper space"},
           {"0 SOLID 8 DIMS 10 40 20 0 11 43 21 1 12 43 22 -1 ", "'DIMS'"},
           {"0 3DFACE 8 0 10 400 20 0 11 430 21 1 12 430 22 -9 ", "3DFACE"},
           {"0 ARC 8 0 10 40 20 0 40 5 50 0 51 200 ", "1 stray line"},
           {dxf_line("0", 40, -20, 70, 10) + dxf_line("0", 41, -21, 71, 9), "2 stray lines"},
           {dxf_line("0", 10, 0, 40, 0) + dxf_line("0", 40, 0, 150, 50), "1 stray line"},
           {dxf_line("0", -170, 0, 170, 0), "1 stray line"},
           {dxf_line("0", 150, 50, 150, 70) + dxf_line("PartDims", 0, 60, 150, 60),
            "the layer 'PartDims'"},
           {dxf_box(400, 300) + dxf_line("0", 400, -300, 300, -200) +
                dxf_line("0", 300, -200, 400, 300),
            "1 figure outside"},
           {"0 CIRCLE 8 load 10 300 20 0 40 50 0 HATCH 8 0 91 2000000000 ", "HATCH"}}) {
    CAPTURE(form[0]);
    CHECK(read.holes(plate + circle + form[0], layers) == within(pi * 100, 1e-9));
    CHECK_MENTIONS(Json(read.reading.read.unused).dump(), form[1]);
    CHECK(read.warnings() == "[]");
  }
  CHECK(read.holes(plate + "0 CIRCLE 8 WELD_IMPORT 10 0 20 0 40 10 ") == within(pi * 100, 1e-9));
  CHECK(read.holes(plate + "0 CIRCLE 8 \x8A\x4F\x8C\x60\x81\x40 10 0 20 0 40 10 ", "",
                   "9 $DWGCODEPAGE 3 ANSI_932 ") == within(pi * 100, 1e-9));

  read.keys = {{"file-columns", {"free=old, none=0, load=ends, free=part"}}};
  CHECK(read.holes(dxf_line("part", -150, 50, 150, 50) + dxf_line("part", -150, -50, 150, -50) +
                       dxf_line("ends", 150, 50, 150, -50) + dxf_line("ends", -150, 50, -150, -50) +
                       circle + "0 CIRCLE 8 old 10 40 20 0 40 5 ",
                   layers) == within(pi * 25, 1e-9));
}

TEST_CASE("layers, line types and paper space are read as a CAD program shows them") {
  PlateReader read;
  const std::string tables =
      "0 SECTION 2 TABLES 0 LTYPE 2 Ausgezogen 73 0 0 LAYER 2 off 62 -7 0 LAYER 2 frozen 70 1 0 "
      "ENDSEC " +
      blocks("0 BLOCK 2 H 0 CIRCLE 8 part 10 0 20 0 40 10 0 CIRCLE 8 0 10 40 20 0 40 5 0 ENDBLK ");
  for (const char* hole : {"0 INSERT 8 off 2 H ", "0 CIRCLE 8 FRAME 10 0 20 0 40 10 ",
                           "0 CIRCLE 8 0 6 AUSGEZOGEN 10 0 20 0 40 10 "})
    CHECK(read.holes(plate + hole, tables) == within(pi * 100, 1e-9));
  CHECK(std::abs(read.holes(plate + "0 INSERT 8 frozen 2 H ", tables)) < 1e-6);
  CHECK(read.holes("0 TEXT 8 0 1 title ", blocks("0 BLOCK 2 *Paper_Space0 " + plate + circle +
                                                 "0 ENDBLK ")) == within(pi * 100, 1e-9));
}

TEST_CASE("what has two meanings is refused, and the flags that it advises settle it") {
  const std::string sections =
      "0 SECTION 2 TABLES 0 LTYPE 2 DASHED 73 2 0 ENDSEC " +
      blocks("0 BLOCK 2 X 70 4 0 ENDBLK 0 BLOCK 2 R 0 REGION 8 0 0 ENDBLK 0 BLOCK 2 C " + circle +
             "0 ENDBLK ");
  // Each has the key that leaves it out, and the area of its hole if it can be read.
  struct Form {
    std::string entities;
    std::string key;
    double hole = 0;
  };
  for (const Form& form : std::vector<Form>{
           {"0 CIRCLE 8 centre_hole 10 0 20 0 40 10 ", "file-columns", pi * 100},
           {"0 INSERT 8 NOTES 2 C ", "file-columns", pi * 100},
           {"0 CIRCLE 8 0 6 ODD 10 0 20 0 40 10 0 CIRCLE 8 0 6 DASHED 10 40 20 0 40 5 ",
            "file-rows", pi * 100},
           {"0 ARC 8 0 10 0 20 0 40 10 50 0 51 180 " + dxf_line("CONSTRUCTION", -10, 0, 10, 0),
            "file-columns", pi * 50},
           {"0 LWPOLYLINE 8 WELD 70 1 10 150 20 50 10 140 20 50 10 150 20 60 ", "file-columns"},
           {"0 LWPOLYLINE 8 0 70 1 10 0 20 50 10 9 20 50 10 9 20 90 10 0 20 90 ", "file-rows"},
           {"0 ARC 8 WELD 10 0 20 50 40 10 50 0 51 180 ", "file-columns"},
           {dxf_line("0", -150, -50, 150, 50), "file-rows"},
           {"0 3DFACE 8 faces 10 0 20 0 11 9 21 0 12 9 22 9 ", "file-columns"},
           {"0 INSERT 8 0 2 X 10 900 20 0 ", "file-rows"},
           {"0 INSERT 8 solids 2 R ", "file-columns"},
           {dxf_line("0", 0, 0, 20, 0) + dxf_line("0", 20, 0.2, 10, 20) +
                dxf_line("0", 9.8, 20, 0, 0.1),
            "file-rows"}}) {
    CAPTURE(form.entities);
    PlateReader read;
    const std::string message = refusal([&] { read.holes(plate + form.entities, sections); });
    const std::vector<Settings> ways = advised_keys(message);
    REQUIRE(ways.size() == (form.hole > 0 ? 2 : 1));
    CHECK(ways.back().contains(form.key));
    for (const Settings& way : ways) {
      read.keys = way;
      const double hole = &way == &ways.back() ? 0 : form.hole;
      CHECK(std::abs(read.holes(plate + form.entities, sections) - hole) < 1e-6);
      CHECK(read.warnings() == "[]");
    }
  }
}

TEST_CASE("a spline with too many arcs gets fewer, and keeps its area") {
  // 48 teeth on a circle of radius 20.
  std::string teeth = "0 SPLINE 8 0 70 1 71 3 ";
  for (int i = 0; i < 192; ++i) {
    const mesh::Point p = (20 + 0.5 * std::cos(i * pi / 2)) * mesh::heading(i * pi / 96);
    teeth += fmt::format("11 {} 21 {} ", p.x, p.y);
  }
  CHECK(PlateReader().holes(plate + teeth) == within(pi * (400 + 0.125), 1e-3));
}

TEST_CASE("a point names a whole edge, as a layer does") {
  const Scratch scratch;
  const std::string sif = "sif --crack-start 0,-50 --crack-direction 90 --at 0.2 --outline ";
  const auto k_of = [&](const std::string& rest) {
    return scratch.json(sif + rest).at("curve").at(0).at("K").get<double>();
  };
  scratch.write("layers.dxf", dxf("", dxf_box(150, 50) + dxf_line("load", 150, 50, 150, -50) +
                                          dxf_line("fixed", -150, -50, -150, 50)));
  scratch.write("bare.dxf", dxf("", dxf_box(150, 50) + dxf_box(400, 300)));
  // Its loop starts within the loaded edge.
  scratch.write("bare.csv", "x,y\n150,0\n150,50\n-150,50\n-150,-50\n150,-50\n");
  const double k = k_of("layers.dxf");
  for (const std::string file : {"bare.dxf", "bare.csv"}) {
    CHECK(k_of(file + " --load-at 150,10 --fixed-at -150,0") == within(k, 1e-3));
    CHECK_MENTIONS(scratch.refused(sif + file), "--load-at");
    CHECK_MENTIONS(scratch.refused(sif + file), "--fixed-at");
  }
  for (const char* point : {"150,50", "140,0", "150,10,3"})
    CHECK_MENTIONS(scratch.refused(sif + "bare.csv --fixed-at -150,0 --load-at " + point),
                   "error: load-at");
  CHECK_MENTIONS(scratch.refused(sif + "layers.dxf --fixed-at 150,0"), "error: fixed-at");
}

TEST_CASE("a click's crack runs into the metal, before there is a load") {
  Reader read;
  const auto direction = [&](const std::string& entities, mesh::Point at) {
    const DrawnEdges drawn = read_edges(read.start(dxf("", entities)), read.reading);
    return direction_into_metal(drawn.edges, mesh::crack_start_near(drawn.edges, at, 1), {}, true);
  };
  for (const std::string& rest : {std::string(), dxf_box(420, 297)}) {
    const std::string sheet = dxf_box(150, 50) + rest;
    for (const double side : {1, -1}) {
      CHECK(direction(sheet, {20, 50 * side}) == -90 * side);
      CHECK(direction(sheet + circle, {0, 10 * side}) == 90 * side);
    }
  }
}

TEST_CASE("a drawing that is tilted, damaged, endless or of an unlikely size is refused") {
  PlateReader read;
  const auto refused = [&](const std::string& entities, const std::string& sections = "") {
    return refusal([&] { read.holes(plate + entities, sections); });
  };
  CHECK_MENTIONS(refused("0 LINE 8 0 10 0 20 0 30 0 11 9 21 0 31 4 "),
                 "does not lie in the xy plane");
  CHECK_MENTIONS(refused("0 CIRCLE 8 0 10 0 20 0 40 1O "), "'1O' is no number");
  CHECK_MENTIONS(refused("0 ARC 8 0 10 0 20 0 40 10 50 0 51 350 "), "the outline is open");
  CHECK_MENTIONS(refused(dxf_line("fixed", -20, 50, 20, 50)), "the outline is open");
  const std::string insert = "0 INSERT 8 0 2 B0 ";
  CHECK_MENTIONS(refused(insert), "the block 'B0' is not in the file");
  CHECK_MENTIONS(refused(insert, blocks("0 BLOCK 2 B0 " + insert + "0 ENDBLK ")), "holds itself");
  std::string doubling = "0 BLOCK 2 B30 0 ENDBLK ";
  for (int i = 0; i < 30; ++i)
    doubling += fmt::format("0 BLOCK 2 B{0} 0 INSERT 2 B{1} 0 INSERT 2 B{1} 0 ENDBLK ", i, i + 1);
  CHECK_MENTIONS(refused(insert, blocks(doubling)), "over 500,000 entities");

  const std::string in_metres = dxf("9 $INSUNITS 70 6 ", plate);
  const auto thickness = [&](double x, double y) {
    return read_section(read.start(in_metres), read.reading, {x, y}, 90).joint.thickness;
  };
  CHECK_MENTIONS(refusal([&] { thickness(0, -50'000); }),
                 "read as m ($INSUNITS), the section is 1e+05 mm thick");
  CHECK_MENTIONS(refusal([&] { thickness(0, -50); }), "--file-unit");
  read.keys = {{"file-unit", {"mm"}}};
  CHECK(thickness(0, -50) == within(100, 1e-12));
}

TEST_CASE("short lines give the K of the arcs that they stand for, within the stated error") {
  const Scratch scratch;
  // A tube 3 thick, whose rounded corners are arcs or lines of 1° or 6°.
  const auto k_of = [&](int pieces) {
    std::string text = "loop,x,y,edge,radius\n";
    for (const double radius : {6, 3}) {
      for (int corner = 0; corner < 4; ++corner) {
        for (int i = 0; i <= pieces; ++i) {
          const double angle = (corner + 1.0 * i / pieces) * pi / 2;
          const char* const edge = radius == 3 || i < pieces ? ""
                                   : corner == 0             ? "load"
                                   : corner == 2             ? "fixed"
                                                             : "";
          text += fmt::format("{},{:.6f},{:.6f},{},{}\n", radius,
                              (corner % 3 == 0 ? 144 : 6) + radius * std::cos(angle),
                              (corner < 2 ? 294 : 6) + radius * std::sin(angle), edge,
                              pieces == 1 && i == 0 ? radius : 0);
        }
      }
    }
    scratch.write("tube.csv", text);
    return scratch
        .json(
            "sif --outline tube.csv --crack-start 147,150 --crack-direction 0 --at 0.2 --accuracy "
            "fine")
        .at("curve")
        .at(0);
  };
  const Json arcs = k_of(1);
  for (const int pieces : {90, 15}) {
    const Json lines = k_of(pieces);
    CHECK(lines.at("K") == within(arcs.at("K"), lines.at("error")));
    CHECK(lines.at("error") > arcs.at("error"));
    CHECK(lines.at("error") < (pieces == 90 ? 5e-4 : 1e-2));
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::drawing_test
