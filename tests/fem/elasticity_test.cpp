#include <Eigen/Eigenvalues>
#include <functional>

#include "fem/loads.hpp"
#include "fem/stresses.hpp"
#include "fem/system.hpp"
#include "fem/tip_field.hpp"
#include "mesh/triangulation.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::elasticity_test {
namespace {

using namespace fem;

TEST_SUITE_BEGIN("fem");

/// The square [1, 2]², loaded all round, its inner vertices shaken by a share of the cell.
mesh::Mesh square(int cells, bool quadratic, double shake) {
  Dice dice(2);
  mesh::Triangulation grid;
  const auto at = [&](int i, int j) { return j * (cells + 1) + i; };
  for (int j = 0; j <= cells; ++j) {
    for (int i = 0; i <= cells; ++i) {
      const double reach = i % cells != 0 && j % cells != 0 ? shake : 0;
      grid.vertices.push_back({1 + (i + dice.between(-reach, reach)) / cells,
                               1 + (j + dice.between(-reach, reach)) / cells});
      if (i == cells || j == cells) continue;
      grid.triangles.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
      grid.triangles.push_back({at(i, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  for (int k = 0; k < cells; ++k) {
    for (const mesh::Edge edge : {mesh::Edge{at(k, 0), at(k + 1, 0)},
                                  {at(cells, k), at(cells, k + 1)},
                                  {at(k + 1, cells), at(k, cells)},
                                  {at(0, k + 1), at(0, k)}}) {
      grid.rim.push_back({edge, mesh::Side::loaded, {}});
    }
  }
  return make_elements(grid, quadratic);
}

struct Solved {
  double work;
  double worst_stress_error;
};

Solved solve(const mesh::Mesh& mesh, const Material& material,
             const std::function<Stress(Point)>& exact) {
  const NodalField forces = boundary_forces(mesh, exact);
  const NodalField u = System(mesh, material, supports_of(mesh)).solve(forces);
  const std::vector<Stress> stresses = nodal_stresses(mesh, material, u);
  double worst = 0;
  for (size_t node = 0; node < stresses.size(); ++node) {
    Stress error = stresses[node];
    error.add(-1, exact(mesh.nodes[node]));
    worst = std::max(worst, std::hypot(error.xx, error.yy, error.xy));
  }
  return {work(forces, u), worst};
}

TEST_CASE("patch test: uniform stress is exact, and stores Hooke's energy in both planes") {
  const double e = 200;
  const double nu = 0.3;
  const double in_plane = (9 + 4 - 2 * nu * 3 * -2 + 2 * (1 + nu) * 1) / e;
  for (const bool quadratic : {false, true}) {
    for (const Plane plane : {Plane::stress, Plane::strain}) {
      const Solved solved =
          solve(square(4, quadratic, 0.25), {e, nu, plane}, [](Point) { return Stress{3, -2, 1}; });
      CHECK(solved.worst_stress_error < 1e-11);
      CHECK(solved.work == within(in_plane - (plane == Plane::strain ? nu * nu / e : 0), 1e-11));
    }
  }
}

TEST_CASE("patch test: six-node elements hold pure bending exactly, and CSTs do not") {
  const auto bending = [](Point p) { return Stress{p.y - 1.5, 2 * (p.x - 1.5), 0}; };
  CHECK(solve(square(3, true, 0.25), {}, bending).worst_stress_error < 1e-11);
  CHECK(solve(square(3, false, 0.25), {}, bending).worst_stress_error > 0.01);
}

TEST_CASE("an element has three rigid-body modes and no other soft one") {
  for (const int kind : {0, 1, 2}) {
    mesh::Mesh mesh = square(1, kind > 0, 0);
    const mesh::Element& element = mesh.elements[0];
    if (kind == 2)
      mesh.nodes[element[3]] = mesh::Curve{mesh.nodes[element[0]], mesh.nodes[element[1]]}.at(0.25);
    const ElementMatrix k = element_stiffness(mesh, element, {});
    const int size = 2 * mesh.nodes_per_element();
    const Eigen::MatrixXd matrix = Eigen::MatrixXd::NullaryExpr(
        size, size, [&](Eigen::Index i, Eigen::Index j) { return k[12 * i + j]; });
    Eigen::VectorXd rotation(size);
    for (int i = 0; i < size; ++i)
      rotation[i] = i % 2 == 0 ? -mesh.nodes[element[i / 2]].y : mesh.nodes[element[i / 2]].x;
    CHECK((matrix * rotation).norm() < 1e-12);
    const Eigen::VectorXd values =
        Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(matrix, Eigen::EigenvaluesOnly)
            .eigenvalues();
    CHECK(values.head(3).norm() < 1e-12);
    CHECK(values[3] > 1e-3);
  }
}

TEST_CASE("energy converges as h² with CSTs and as h⁴ with six-node elements") {
  const Material material;
  const auto smooth = [&](Point p) {
    return Hooke(material)(tip_field(material, Mode::sliding, p).gradient);
  };
  for (const bool quadratic : {false, true}) {
    const auto energy = [&](int cells) {
      return solve(square(cells, quadratic, 0), material, smooth).work;
    };
    const double middle = energy(16);
    CHECK(std::log2((middle - energy(8)) / (energy(32) - middle)) ==
          within(quadratic ? 4 : 2, 0.06));
  }
}

TEST_CASE("the tip fields have K = 1 and leave the faces free") {
  const Material material{3, 0.25, Plane::strain};
  const auto stress = [&](Mode mode, Point p) {
    return Hooke(material)(tip_field(material, mode, p).gradient);
  };
  const double ahead = 1 / std::sqrt(2 * std::numbers::pi * 0.04);
  CHECK(stress(Mode::opening, {0.04, 0}).yy == within(ahead, 1e-12));
  CHECK(stress(Mode::sliding, {0.04, 0}).xy == within(ahead, 1e-12));
  for (const Mode mode : {Mode::opening, Mode::sliding})
    CHECK(norm(stress(mode, {-0.04, 1e-14}).traction({0, 1})) < 1e-9);
  CHECK(tip_field(material, Mode::sliding, {-0.04, 1e-14}).displacement.x > 0);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::elasticity_test
