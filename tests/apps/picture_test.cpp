#include <numbers>
#include <sstream>

#include "apps/input/record_trace.hpp"
#include "apps/output/contours.hpp"
#include "apps/output/plot.hpp"
#include "apps/output/sheet.hpp"
#include "mesh/crack_start.hpp"
#include "mesh/named_edges.hpp"
#include "sif/questions/joint_field.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::picture_test {
namespace {

TEST_SUITE_BEGIN("pictures");

double area_within(const std::vector<apps::ContourLoop>& loops, const mesh::Mesh& mesh) {
  double twice = 0;
  for (const apps::ContourLoop& loop : loops) {
    for (size_t i = 0; i < loop.size(); ++i)
      twice += cross(loop[i].among(mesh.nodes), loop[(i + 1) % loop.size()].among(mesh.nodes));
  }
  return twice / 2;
}

const assessment::JointRequest pictured_strip{{mesh::JointType::plate, mesh::CrackType::edge, 10}};

TEST_CASE("contours enclose the exact area, round a crack and round a hole") {
  const mesh::Mesh mesh = assessment::joint_field(pictured_strip, 3).field.mesh;
  const apps::Contours contours(mesh);
  const mesh::Point tip = mesh.nodes[mesh.path.back().left];
  std::vector<double> heights;
  std::vector<double> distances;
  for (const mesh::Point node : mesh.nodes) {
    heights.push_back(node.y);
    distances.push_back(norm(node - tip));
  }
  // The strip is 60 by 10, and its crack runs down from y = 10 to y = 7.
  for (const double level : {0.5, 6.0, 8.5}) {
    const auto loops = contours.above(heights, level);
    CHECK(area_within(loops, mesh) == doctest::Approx(60 * (10 - level)).epsilon(1e-9));
    CHECK(loops.size() == (level > 7 ? 2 : 1));
  }
  CHECK(area_within(contours.above(heights, -HUGE_VAL), mesh) == doctest::Approx(600));
  CHECK(contours.above(heights, 11).empty());
  CHECK(600 - area_within(contours.above(distances, 2), mesh) ==
        doctest::Approx(4 * std::numbers::pi).epsilon(0.01));
}

TEST_CASE("a picture's field opens the crack as Tada's formula does") {
  assessment::JointRequest request = pictured_strip;
  request.options.stress = 100;
  const assessment::JointField solved = assessment::joint_field(request, 3);
  const mesh::PathNode mouth = solved.field.mesh.path.front();
  const double angle = std::numbers::pi / 2 * 0.3;
  const double factor = (1.46 + 3.42 * (1 - std::cos(angle))) / std::pow(std::cos(angle), 2);
  const double exact = 4 * 100 * 3 / request.options.material.youngs_modulus * factor;
  const auto& moves = solved.field.displacements;
  // The formula is good to 1%.
  CHECK(norm(moves[mouth.left] - moves[mouth.right]) / exact == doctest::Approx(1).epsilon(0.01));
  CHECK(assessment::joint_field(request, 50).a == doctest::Approx(9.5));
  CHECK(assessment::joint_field(request, 0).a == 0);
}

TEST_CASE("a sheet takes a pixel back to its point") {
  const apps::Sheet sheet({{-30, 2}, {170, 24}}, false);
  CHECK(norm(sheet.point_at(sheet.place({88, 10})) - mesh::Point{88, 10}) < 1e-12);
}

TEST_CASE("a record's trace keeps its order and every lone peak") {
  apps::RecordTrace trace;
  for (int i = 1; i <= 1'000'003; ++i)
    trace.add(i % 10'007 == 0 ? i : i == 777'777 ? -9 : std::sin(i));
  const auto readings = trace.readings();
  CHECK(readings.size() <= 1600);
  CHECK(std::ranges::is_sorted(readings));
  CHECK(std::ranges::count_if(readings, [](const auto& each) { return each[1] == each[0]; }) == 99);
  CHECK(std::ranges::count(readings, std::array<double, 2>{777'777, -9}) == 1);
}

TEST_CASE("a click near an edge starts a crack on it, square to it") {
  const std::vector<mesh::Curve> edges{{{0, 0}, {90, 0}},
                                       {{90, 0}, {97, 7}},
                                       {{20, 30}, {10, 40}, mesh::Side::free, mesh::Point{10, 30}}};
  const auto near = [&](double x, double y) { return mesh::crack_start_near(edges, {x, y}, 2); };
  const auto runs = [](const mesh::CrackStart& start, double degrees) {
    return std::min(std::abs(start.directions[0] - degrees),
                    std::abs(start.directions[1] - degrees)) < 0.01;
  };
  CHECK(near(33.21, 0.8).at == mesh::Point{33, 0});
  CHECK(near(90.7, 1.1).at == mesh::Point{90, 0});
  CHECK(runs(near(90.7, 1.1), -90));
  CHECK(runs(near(94, 3), -45));
  const mesh::CrackStart on_arc = near(19, 42);
  CHECK(norm(on_arc.at - mesh::Point{16, 38}) < 1e-4);
  CHECK(runs(on_arc, 53.13));
}

TEST_CASE("an edge is found whole, from pieces in any order and sense") {
  const std::vector<mesh::Curve> pieces{
      {{4, 0}, {9, 0}}, {{9, 0}, {9, 5}}, {{2, 0}, {0, 0}}, {{2, 0}, {4, 0}}, {{11, 0}, {12, 0}}};
  const std::vector<mesh::Curve> edge = mesh::edge_through(pieces, {3, 0.2}, 1e-6);
  CHECK(edge.size() == 3);
  CHECK(edge[0] == pieces[3]);
  CHECK(mesh::edge_through(pieces, {9.1, 3}, 1e-6).size() == 1);
}

TEST_CASE("the reports of sif and stress draw the stress") {
  const Scratch scratch;
  const std::string flags =
      " --joint stiffener --thickness 20 --leg 8 --stress 100 --report r.html";
  scratch.ok("sif --crack-depths 1,4,9" + flags);
  CHECK_MENTIONS(scratch.read("r.html"), "The stress with a crack of a = 4 mm");
  CHECK_MENTIONS(scratch.read("r.html"), "over the nominal stress of 100 MPa");
  scratch.ok("sif --flaw-height 3 --flaw-length 20" + flags);
  CHECK_MENTIONS(scratch.read("r.html"), "Unlike the flaw, this crack runs along the whole weld");
  scratch.ok("stress" + flags);
  const std::string report = scratch.read("r.html");
  const size_t chosen = report.find(" checked>");
  CHECK(report.find("The stress without a crack", chosen) <
        report.find("The stress with a crack of a = 9.5 mm", chosen));
  CHECK_MENTIONS(report, "The stress with a crack of a = 9.5 mm");
}

TEST_CASE("a report's signature block repeats the answer that it signs") {
  const Scratch scratch;
  scratch.ok(
      "assess --joint plate --thickness 20 --initial-depth 12 --max-stress 300 --yield-stress 355 "
      "--tensile-strength 510 --charpy 30 --report r.html");
  const std::string report = scratch.read("r.html");
  const std::string footer = report.substr(report.find("<footer>"));
  CHECK(footer.find("NOT ACCEPTABLE: a crack 12 mm deep") < footer.find("Prepared by"));
}

TEST_CASE(
    "a verdict is red if any place fails, and amber if the named crack holds but another fails") {
  const Scratch scratch;
  const std::string flags =
      " --thickness 20 --leg 8 --flaw-height 1 --max-stress 150 --yield-stress 355 "
      "--tensile-strength 510 --charpy 100 --report r.html";
  scratch.ok("assess --joint stiffener" + flags);
  CHECK_MENTIONS(scratch.read("r.html"), R"(<header class="good"><p>Acceptable)");
  scratch.ok("assess --joint cruciform-lc --flaw-length 10" + flags);
  CHECK_MENTIONS(scratch.read("r.html"), R"(<header class="bad"><p>NOT ACCEPTABLE)");
  scratch.ok("assess --joint cruciform-lc --crack toe --flaw-length 10" + flags);
  const std::string report = scratch.read("r.html");
  CHECK_MENTIONS(report, R"(<header class="warned"><p>Acceptable)");
  CHECK_MENTIONS(report.substr(report.find("<footer>")), "crack = root");
}

TEST_CASE("a drawing's crack starts on a rounded toe where the solved one does") {
  assessment::JointRequest request{{mesh::JointType::stiffener, mesh::CrackType::toe, 20}};
  request.joint.leg_main = request.joint.leg_attachment = 8;
  request.joint.toe_radius = 4;
  const mesh::Point drawn = assessment::solved_outline(request).mouth;
  CHECK(drawn == assessment::joint_field(request, 2).outline.mouth);
  // The stress peaks nearer to the plate than the arc's middle is.
  CHECK(drawn.x > mesh::make_outline(assessment::completed(request.joint)).mouth.x + 0.01);
}

TEST_CASE("a plot with equal scales keeps a slope of 45 degrees") {
  const std::string svg =
      apps::render_plots({{"", "", "", apps::Scale::equal, {{"", {-6, 0, 15}, {6, 0, 0}}}}}).at(0);
  const std::string line = svg.substr(svg.find(" d='M", svg.find("gnuplot_plot_1")) + 5);
  mesh::Point from;
  mesh::Point to;
  char mark = 0;
  std::istringstream(line) >> from.x >> mark >> from.y >> mark >> to.x >> mark >> to.y;
  CHECK((to.y - from.y) / (to.x - from.x) == doctest::Approx(1).epsilon(0.01));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::picture_test
