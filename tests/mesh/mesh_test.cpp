#include <algorithm>
#include <limits>

#include "mesh/fill.hpp"
#include "mesh/joint_meshes.hpp"
#include "mesh/mesh_plan.hpp"
#include "mesh/subdivision.hpp"
#include "sif/plane/seam_solution.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::mesh_test {
namespace {

using namespace mesh;

TEST_SUITE_BEGIN("mesh");

double area_of(const Mesh& mesh, const Element& e) {
  return cross(mesh.nodes[e[1]] - mesh.nodes[e[0]], mesh.nodes[e[2]] - mesh.nodes[e[0]]) / 2;
}

SeamMesh usual_seam_mesh(const Outline& outline) {
  return seam_mesh(outline, 0.002 * outline.w_prime, 0.8 * outline.w_prime,
                   sif::seam_density(sif::Accuracy::normal, true), true);
}

Mesh usual_seam(const Outline& outline) { return usual_seam_mesh(outline).mesh; }

TEST_CASE("each part has the area that its dimensions give") {
  const Joint joint{JointType::cruciform_lc, CrackType::toe, 20, 30, 50, 16, 9, 40};
  const Outline outline = make_outline(joint);
  const Mesh mesh = tip_mesh(outline, 0.2, {0.01, 0.3, {0.4, 0.1}}, true);
  std::array<double, 3> areas{};
  for (const Element& e : mesh.elements)
    areas[static_cast<size_t>(outline.part_at(mesh.centroid(e)))] += 400 * area_of(mesh, e);
  CHECK(areas[0] == within((16 + 60) * 10, 1e-10));
  CHECK(areas[1] == within(16 * 9 / 2.0, 1e-10));
  CHECK(areas[2] == within(15 * 60, 1e-10));
}

TEST_CASE("random joints mesh, with a seam that is open everywhere but at its tip") {
  Dice dice(1);
  for (int i = 0; i < 60; ++i) {
    CAPTURE(i);
    const Outline outline = make_outline(random_joint(dice, i));
    const Mesh mesh = usual_seam(outline);
    CHECK(
        std::ranges::all_of(mesh.elements, [&](const Element& e) { return area_of(mesh, e) > 0; }));
    CHECK(std::ranges::count_if(mesh.path, [](const PathNode& n) { return n.left == n.right; }) ==
          1);
    CHECK(mesh.path.back().left == mesh.path.back().right);
    CHECK(mesh.path.back().distance > 0.8 * outline.w_prime);
    CHECK(std::ranges::all_of(mesh.path, [&](const PathNode& n) {
      return norm(mesh.nodes[n.right] - outline.on_path(n.distance)) < 1e-10;
    }));
  }
}

TEST_CASE("near shapes share their triangles, and each mesh still fills its own outline exactly") {
  const auto joint_of = [](double leg) {
    return Joint{JointType::cruciform_nlc, CrackType::toe, 20, 20, 60, leg, leg, 100};
  };
  const Mesh first = usual_seam(make_outline(joint_of(9.8)));
  for (const double leg : {9.75, 10.2, 10.6}) {
    const Mesh mesh = usual_seam(make_outline(joint_of(leg)));
    CHECK(mesh.elements == first.elements);
    double area = 0;
    for (const Element& e : mesh.elements) area += 400 * std::abs(area_of(mesh, e));
    CHECK(area == within((10 + leg + 60) * 10 + 10 * 60 + leg * leg / 2, 1e-10));
  }
}

TEST_CASE("joints of unlike welds and attachments start with the same plate, shifted") {
  const std::array<Joint, 3> joints{{
      {JointType::cruciform_lc, CrackType::toe, 20, 20, 60, 22, 22, 0},
      {JointType::cruciform_lc, CrackType::toe, 20, 37, 45, 23, 11, 100},
      {JointType::cruciform_nlc, CrackType::toe, 20, 12, 80, 19, 30, 40},
  }};
  const std::shared_ptr<const Mesh> plate = usual_seam_mesh(make_outline(joints[0])).shared_part;
  REQUIRE(plate != nullptr);
  for (const Joint& joint : joints) {
    const Outline outline = make_outline(joint);
    const SeamMesh seam = usual_seam_mesh(outline);
    CHECK(seam.shared_part == plate);
    CHECK(2 * plate->elements.size() > seam.mesh.elements.size());
    double furthest = 0;
    for (size_t e = 0; e < plate->elements.size(); ++e) {
      for (int i = 0; i < 6; ++i) {
        const Point shifted = plate->nodes[plate->elements[e][i]] + Point{outline.mouth.x, 0};
        furthest = std::max(furthest, norm(seam.mesh.nodes[seam.mesh.elements[e][i]] - shifted));
      }
    }
    CHECK(furthest < 1e-14);
  }
}

TEST_CASE("no plate is shared under a rounded toe, a flat weld or a tiny one") {
  Joint rounded = welded(JointType::stiffener);
  rounded.toe_radius = 0.05 * rounded.thickness;
  const Joint flat{JointType::stiffener, CrackType::toe, 20, 20, 60, 40, 8};
  const Joint tiny{JointType::stiffener, CrackType::toe, 20, 20, 60, 2, 2};
  for (const Joint& joint : {rounded, flat, tiny})
    CHECK(usual_seam_mesh(make_outline(joint)).shared_part == nullptr);
}

TEST_CASE("subdivision keeps the slits and the path, and puts new vertices on the arcs") {
  Joint joint = welded(JointType::stiffener);
  joint.toe_radius = 0.1 * joint.thickness;
  const Outline outline = make_outline(joint);
  const Triangulation triangles =
      fill_plan(outline, {body_size(outline, {0.8, 0.2}, 0), true, {0.5}}).mesh;
  const Mesh coarse = make_elements(triangles, true);
  const Mesh fine = make_elements(subdivided(triangles), false);
  CHECK(fine.elements.size() == 4 * coarse.elements.size());
  // Each of the coarse mesh's nodes becomes a corner, on both faces of a slit.
  CHECK(fine.nodes.size() == coarse.nodes.size());
  CHECK(fine.path.size() == coarse.path.size());
  for (const BoundaryEdge& edge : fine.boundary) {
    CHECK(std::ranges::any_of(outline.boundary, [&](const Curve& curve) {
      return curve.distance(fine.nodes[edge.nodes[0]]) < 1e-12;
    }));
  }
}

TEST_CASE("a joint whose standard shape has other parts gets a mesh of its own") {
  // Rounded, this weld reaches the attachment's top, and one side of the outline is gone.
  Outline outline = make_outline({JointType::stiffener, CrackType::toe, 20, 20, 10.4, 10, 10});
  REQUIRE(outline.standard->boundary.size() < outline.boundary.size());
  const Mesh mesh = usual_seam(outline);
  outline.standard = nullptr;
  CHECK(mesh.nodes == usual_seam(outline).nodes);
}

TEST_CASE("a mesh depends neither on scale nor on what was meshed before") {
  const Joint small{JointType::stiffener, CrackType::toe, 0.625, 0.375, 2, 0.3125, 0.25};
  const Joint large{JointType::stiffener, CrackType::toe, 15.875, 9.525, 50.8, 7.9375, 6.35};
  const Mesh first = usual_seam(make_outline(small));
  usual_seam(make_outline(welded(JointType::cruciform_lc)));
  CHECK(usual_seam(make_outline(large)).nodes == first.nodes);
}

TEST_CASE("a toe crack leans under the weld, and w' follows the model") {
  Joint joint = welded(JointType::cruciform_nlc);
  CHECK(make_outline(joint).direction.x == within(-0.2249511, 1e-6));
  CHECK(reference_length(joint) == within(0.5131521, 1e-6));
  joint.toe_cracks = ToeCracks::one;
  CHECK(reference_length(joint) == within(1.0263041, 1e-6));
  CHECK(reference_length({JointType::cruciform_lc, CrackType::root, 20, 30, 60, 16, 9}) == 19);
}

TEST_CASE("Frank's mesh has about his 1,500 nodes, and a node at each station") {
  const std::vector stations{0.075, 0.1,  0.125, 0.15, 0.175, 0.2,
                             0.225, 0.25, 0.275, 0.3,  0.325, 0.35};
  const Mesh mesh =
      station_mesh(make_outline(welded(JointType::cruciform_lc, 0.86, 6)), stations, false);
  CHECK(static_cast<double>(mesh.nodes.size()) == within(1500, 0.35));
  for (const double station : stations) {
    CHECK(std::ranges::any_of(
        mesh.path, [&](const PathNode& n) { return std::abs(n.distance - station) < 1e-12; }));
  }
}

TEST_CASE("a crack in line with the weld face meshes too") {
  Joint joint{
      JointType::stiffener, CrackType::toe, 1, 5.44708, 110.508, 8.99272, 11.0995, 100, -41.66};
  const Outline outline = make_outline(joint);
  CHECK(tip_mesh(outline, 1e-4 * outline.w_prime, {0.004, 0.2, {0.28, 0.04}}).elements.size() >
        100);
}

TEST_CASE("an impossible joint is refused by its key") {
  const auto refused = [](const auto& change) {
    Joint joint = welded(JointType::cruciform_lc);
    change(joint);
    return refusal([&] { require_crack_fits(make_outline(joint), 0.8); });
  };
  CHECK(refused([](Joint&) {}).empty());
  CHECK_MENTIONS(refused([](Joint& j) { j.thickness = 0; }), "thickness = 0");
  CHECK_MENTIONS(refused([](Joint& j) { j.leg_main = std::nan(""); }), "leg-main");
  CHECK_MENTIONS(
      refused([](Joint& j) { j.attachment_thickness = std::numeric_limits<double>::infinity(); }),
      "attachment-thickness");
  CHECK_MENTIONS(refused([](Joint& j) { j.attachment_length = 0.5; }), "taller");
  CHECK_MENTIONS(refused([](Joint& j) { j.penetration_percent = 101; }), "penetration-percent");
  CHECK_MENTIONS(refused([](Joint& j) { j.toe_radius = 5; }), "toe-radius");
  CHECK_MENTIONS(refused([](Joint& j) { j.back_face = BackFace::held; }), "back-face");
  CHECK_MENTIONS(refused([](Joint& j) { j.leg_main = j.leg_attachment = 0.05; }), "root gap");
  CHECK_MENTIONS(refused([](Joint& j) {
                   j = {JointType::stiffener, CrackType::toe, 1, 0.2, 2, 0.2, 0.2, 100, 50};
                 }),
                 "leave the body");
}

TEST_CASE("a fault of Gmsh's among the tiny triangles at a hairline gap leads to another try") {
  const Outline outline =
      make_outline({JointType::tee, CrackType::toe, 20, 46.47704649784603, 53.21261210300393,
                    16.86460870090636, 8.311333762828477, 99.99});
  for (const double length : {0.030258841042550177, 0.61366464507741}) {
    for (const double f : {1, 2})
      CHECK_NOTHROW(tip_mesh(outline, length, {0.004 * f, 0.2 * f, {0.28 * f, 0.04 * f}}));
  }
}

TEST_CASE("vertices in line do not corrupt Gmsh's first triangulation") {
  // With too small a jitter, Gmsh crashed on this butt weld's widest seam.
  Dice dice(1284);
  const Outline outline = sif::make_model(random_of_any_kind(dice, 284), {}, {}).outline;
  CHECK_NOTHROW(seam_mesh(outline, 1e-4 * outline.w_prime,
                          std::min(0.95, longest_crack(outline)) * outline.w_prime,
                          sif::seam_density(sif::Accuracy::normal, true), true));
}

TEST_CASE("a region that Gmsh cannot mesh throws instead of aborting") {
  Triangulation bow_tie;
  bow_tie.vertices = {{0, 0}, {2, 1}, {2, 0}, {0, 2}};
  CHECK_THROWS_AS(fill_region({{{{0, 1}, {1, 2}, {2, 3}, {3, 0}}}, {}}, SizeField(0.3), bow_tie),
                  std::runtime_error);
  CHECK_FALSE(usual_seam(make_outline(strip(CrackType::edge))).elements.empty());
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::mesh_test
