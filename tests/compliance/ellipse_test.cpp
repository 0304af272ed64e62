#include <Eigen/Cholesky>
#include <numbers>

#include "compliance/seam_splines.hpp"
#include "compliance/unbounded_ellipse.hpp"
#include "core/gauss.hpp"
#include "fem/loads.hpp"
#include "fem/wave_system.hpp"
#include "mesh/joint_meshes.hpp"
#include "mesh/whole_section.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::ellipse_test {
namespace {

using namespace compliance;
using std::numbers::pi;

TEST_SUITE_BEGIN("compliance");

double area_of(const mesh::Mesh& mesh) {
  double area = 0;
  for (const mesh::Element& e : mesh.elements)
    area += cross(mesh.nodes[e[1]] - mesh.nodes[e[0]], mesh.nodes[e[2]] - mesh.nodes[e[0]]) / 2;
  return area;
}

TEST_CASE("an unfolded section is twice its half, and its plate runs on at both ends") {
  const mesh::Outline half = mesh::make_outline(welded(mesh::JointType::stiffener));
  const mesh::Outline whole = mesh::unfolded(half);
  REQUIRE(whole.gaps.size() == 1);
  CHECK(whole.gaps[0].length() == within(1, 1e-12));
  const double plain = area_of(mesh::wave_mesh(whole, {0.1, 0.2}, {0.5, 0.2}, 0));
  CHECK(plain == within(2 * area_of(mesh::wave_mesh(half, {0.1, 0.2}, {0.5, 0.2}, 0)), 1e-12));
  const mesh::Mesh longer = mesh::wave_mesh(whole, {0.1, 0.2}, {0.5, 0.2}, 30);
  const double added = std::ranges::max(longer.nodes).x - whole.boundary[0].from.x;
  CHECK(added >= 30);
  CHECK(area_of(longer) == within(plain + 2 * added, 1e-12));
}

TEST_CASE("a short wave's opening, far from any surface, has the stiffness of an unbounded solid") {
  const mesh::Outline outline = mesh::make_outline(strip(mesh::CrackType::edge));
  std::vector<double> stops;
  for (int i = 1; i <= 90; ++i) stops.push_back(i / 100.0);
  const mesh::Mesh mesh = mesh::wave_mesh(outline, stops, {0.3, 0.2}, 0);
  constexpr double width = 0.06;
  constexpr double k = 25;
  Eigen::MatrixXd modes(mesh.path.size(), 1);
  for (Eigen::Index i = 0; i < modes.rows(); ++i)
    modes(i) = std::exp(-std::pow((mesh.path[i].distance - 0.5) / width, 2) / 2);
  const Eigen::MatrixXd stiffness = fem::WaveSystem(mesh, {}, modes).condensed(k).stiffness;

  // The opening's transform along the path is a Gaussian, and each wave takes μq/2 (1 + ν′ cos²).
  Eigen::Vector3d exact = Eigen::Vector3d::Zero();
  for_gauss_points<30>(0, 6 / width, [&](double along, double weight) {
    const double q = std::hypot(along, k);
    const Eigen::Array3d squares{q * q, along * along, k * k};
    exact += (weight * 2 * width * width * std::exp(-along * along * width * width) / 5.2 *
              (q + 3.0 / 7 * squares / q))
                 .matrix();
  });
  for (int i = 0; i < 3; ++i) CHECK(stiffness(i, i) == within(exact[i], 1e-3));
}

TEST_CASE("the splines add up to one, and their coordinate inverts") {
  const SeamSplines splines(mesh::make_outline(welded(mesh::JointType::stiffener)), 0.5, 1e-4, 0.9);
  CHECK(splines.knots().back() < 1);
  Dice dice(3);
  for (int i = 0; i < 50; ++i) {
    const double t = dice.between(0, splines.spans());
    CHECK(splines.sampled({t}).sum() == within(1, 1e-12));
    CHECK(splines.coordinate_of(splines.at(t).distance) == within(t, 1e-9));
    CHECK((splines.at(t + 1e-6).distance - splines.at(t - 1e-6).distance) / 2e-6 ==
          within(splines.at(t).stretch, 1e-6));
  }
}

TEST_CASE("each shape's transform is its integral against the wave") {
  const EllipseBasis basis(8, 6);
  const Eigen::ArrayXd xi = Eigen::ArrayXd::Constant(1, 0.6);
  Eigen::MatrixX3d table;
  for (const double kappa : {0.0, 1e-3, 2.0, 17.0, 90.0}) {
    Eigen::ArrayXd direct = Eigen::ArrayXd::Zero(std::ssize(basis.terms()));
    constexpr int steps = 200;
    for (int i = 0; i < steps; ++i) {
      const double angle = pi * (i + 0.5) / steps;
      const double zeta = 0.8 * std::cos(angle);
      basis.evaluate(0.6, zeta, table);
      const double weight = pi / steps * std::pow(0.8 * std::sin(angle), 2);
      direct.head(basis.even()) +=
          weight * std::cos(kappa * zeta) * table.col(0).head(basis.even()).array();
      direct.tail(basis.odd()) +=
          weight * std::sin(kappa * zeta) * table.col(0).tail(basis.odd()).array();
    }
    const Eigen::ArrayXXd waves = basis.wave_factors(Eigen::ArrayXd::Constant(1, 0.8 * kappa));
    const Eigen::ArrayXXd depths = basis.depth_factors(xi);
    for (Eigen::Index i = 0; i < direct.size(); ++i)
      CHECK(std::abs(depths(0, i) * waves(0, basis.terms()[i].m) - direct[i]) < 1e-8);
  }
}

TEST_CASE("the unbounded stiffness alone opens an ellipse as Irwin found") {
  const UnboundedEllipse unbounded(EllipseBasis(6, 4));
  const fem::Material material{1, 0.3, fem::Plane::strain};
  for (const double aspect : {0.01, 0.3, 1.0}) {
    const Ellipse crack{1, 1 / aspect};
    // Unit pressure does the work πac/3 on the first shape, and opens the centre by 4a/(E′ E(k)).
    const double centre = pi / 3 / aspect / unbounded.stiffness(crack, crack, material)(0, 0);
    CHECK(centre ==
          within(4 / material.crack_modulus() / std::comp_ellint_2(std::sqrt(1 - aspect * aspect)),
                 1e-6));
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::ellipse_test
