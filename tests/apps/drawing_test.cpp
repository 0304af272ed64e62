#include "apps/input/shape_files.hpp"
#include "mesh/chains.hpp"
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
      "0 LAYER 2 behind 70 0 62 7 6 HIDDEN 0 ENDSEC ";
  for (const Texts& form : std::vector<Texts>{
           {"0 CIRCLE 8 OLD 10 40 20 0 40 5 ", "the hidden layer 'OLD'"},
           {"0 CIRCLE 8 trial 10 40 20 0 40 5 ", "the hidden layer 'trial'"},
           {"0 CIRCLE 8 0 60 1 10 40 20 0 40 5 ", "invisible"},
           {dxf_line("behind", 20, -50, 20, 50), "the dashed lines of the layer 'behind'"},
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

  for (const Texts& form :
       std::vector<Texts>{{"0 CIRCLE 8 centre_hole 10 0 20 0 40 10 ", "it may be a hole"},
                          {dxf_line("0", -10, 0, 10, 0), "put it on the layer gap"},
                          {"0 LWPOLYLINE 8 0 70 1 10 0 20 50 10 9 20 50 10 9 20 90 10 0 20 90 ",
                           "touches the part"}}) {
    CHECK(std::abs(read.holes(plate + form[0])) < 1e-6);
    CHECK_MENTIONS(read.warnings(), form[1]);
  }
  read.keys = {{"file-columns", {"free=old, none=0, load=ends, free=part"}}};
  CHECK(read.holes(dxf_line("part", -150, 50, 150, 50) + dxf_line("part", -150, -50, 150, -50) +
                       dxf_line("ends", 150, 50, 150, -50) + dxf_line("ends", -150, 50, -150, -50) +
                       circle + "0 CIRCLE 8 old 10 40 20 0 40 5 ",
                   layers) == within(pi * 25, 1e-9));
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
