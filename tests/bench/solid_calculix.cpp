#include "tests/bench/solid_calculix.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <Eigen/Geometry>
#include <Eigen/LU>
#include <fstream>
#include <map>
#include <numbers>
#include <sstream>

#include "apps/output/process.hpp"
#include "core/gauss.hpp"
#include "tests/bench/timing.hpp"

namespace weldcrack::bench {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;
using Field = std::vector<Vector3d>;

constexpr double poisson = 0.3;

/// Consistent forces on the right end, whose faces are flat six-node triangles.
std::map<int, double> end_forces(const SolidMesh& mesh, double end, bool bending) {
  const auto stress = [&](int node) { return bending ? 2 * mesh.nodes[node].y() - 1 : 1; };
  std::map<int, double> forces;
  for (const auto& element : mesh.elements) {
    std::vector<int> corners;
    std::copy_if(element.begin(), element.begin() + 4, std::back_inserter(corners),
                 [&](int node) { return mesh.nodes[node].x() > end - 1e-9; });
    if (corners.size() != 3) continue;
    const Vector3d& origin = mesh.nodes[corners[0]];
    const double area =
        (mesh.nodes[corners[1]] - origin).cross(mesh.nodes[corners[2]] - origin).norm() / 2;
    const double mean = (stress(corners[0]) + stress(corners[1]) + stress(corners[2])) / 3;
    for (size_t i = 0; i < element.size(); ++i) {
      const int node = element[i];
      if (mesh.nodes[node].x() < end - 1e-9) continue;
      forces[node] +=
          area * (i < 4 ? (stress(node) - mean) / 20 : mean / 5 + 2 * stress(node) / 15);
    }
  }
  return forces;
}

void write_deck(const CrackedStiffener& joint, const SolidMesh& mesh, bool bending) {
  const double end = joint.end();
  std::ofstream deck("solid.inp");
  deck << "*NODE,NSET=ALL\n";
  for (size_t i = 0; i < mesh.nodes.size(); ++i)
    deck << fmt::format("{},{:.12e}\n", i + 1,
                        fmt::join(mesh.nodes[i].begin(), mesh.nodes[i].end(), ","));
  deck << "*ELEMENT,TYPE=C3D10,ELSET=BODY\n";
  for (size_t e = 0; e < mesh.elements.size(); ++e) {
    deck << e + 1;
    for (const int node : mesh.elements[e]) deck << ',' << node + 1;
    deck << '\n';
  }
  deck << fmt::format(
      "*MATERIAL,NAME=STEEL\n*ELASTIC\n1.,{}\n*SOLID "
      "SECTION,ELSET=BODY,MATERIAL=STEEL\n*BOUNDARY\n",
      poisson);
  for (size_t i = 0; i < mesh.nodes.size(); ++i) {
    const Vector3d& p = mesh.nodes[i];
    if (p.z() < 1e-9 || (!joint.has_free_edges && p.z() > joint.half_width - 1e-9))
      deck << i + 1 << ",3,3\n";
    if (p.x() < 1e-9 - end) deck << i + 1 << (p.y() + p.z() < 1e-9 ? ",1,2\n" : ",1,1\n");
  }
  deck << "*STEP\n*STATIC\n*CLOAD\n";
  for (const auto& [node, force] : end_forces(mesh, end, bending))
    deck << fmt::format("{},1,{:.12e}\n", node + 1, force);
  deck << "*NODE PRINT,NSET=ALL\nU\n*END STEP\n";
}

Field read_solid_displacements(size_t nodes) {
  Field displacements(nodes, Vector3d::Zero());
  std::ifstream results("solid.dat");
  for (std::string line; std::getline(results, line);) {
    size_t node = 0;
    Vector3d u;
    if (std::istringstream(line) >> node >> u.x() >> u.y() >> u.z()) displacements.at(node - 1) = u;
  }
  return displacements;
}

/// The slopes of the ten shape functions, by the last three volume coordinates.
Eigen::Matrix<double, 10, 3> shape_slopes(const Eigen::Vector4d& l) {
  Eigen::Matrix<double, 10, 4> by_all = Eigen::Matrix<double, 10, 4>::Zero();
  for (int i = 0; i < 4; ++i) by_all(i, i) = 4 * l[i] - 1;
  for (int k = 0; k < 6; ++k) {
    const auto [i, j] = SolidMesh::edges[k];
    by_all(4 + k, i) = 4 * l[j];
    by_all(4 + k, j) = 4 * l[i];
  }
  return by_all.rightCols<3>().colwise() - by_all.col(0);
}

/// The energy released as the mesh's nodes move by `shift`: the domain form of Rice's J.
double released(const SolidMesh& mesh, const Field& u,
                const std::function<Vector3d(const Vector3d&)>& shift) {
  constexpr double mu = 0.5 / (1 + poisson);
  constexpr double lambda = 2 * mu * poisson / (1 - 2 * poisson);
  // CalculiX's own four points, so that this is the derivative of the energy that it solved for.
  const double low = (5 - std::sqrt(5.0)) / 20;
  double sum = 0;
  for (const auto& element : mesh.elements) {
    Eigen::Matrix<double, 9, 10> values;
    for (int i = 0; i < 10; ++i)
      values.col(i) << mesh.nodes[element[i]], u[element[i]], shift(mesh.nodes[element[i]]);
    for (int point = 0; point < 4; ++point) {
      Eigen::Vector4d l = Eigen::Vector4d::Constant(low);
      l[point] = 1 - 3 * low;
      const Eigen::Matrix<double, 9, 3> local = values * shape_slopes(l);
      const Matrix3d inverse = local.topRows<3>().inverse();
      const Matrix3d du = local.middleRows<3>(3) * inverse;
      const Matrix3d dq = local.bottomRows<3>() * inverse;
      const Matrix3d stress =
          lambda * du.trace() * Matrix3d::Identity() + mu * (du + du.transpose());
      sum += (stress.cwiseProduct(du * dq).sum() - stress.cwiseProduct(du).sum() / 2 * dq.trace()) *
             local.topRows<3>().determinant() / 24;
    }
  }
  return sum;
}

}  // namespace

SolidRun run_solid(const CrackedStiffener& joint, const SolidMesh& mesh, bool bending) {
  write_deck(joint, mesh, bending);
  const double seconds = median_seconds(1, [] {
    const apps::Finished ccx =
        apps::run_program({"sh", "-c", "OMP_NUM_THREADS=$(nproc) exec ccx solid"});
    if (ccx.status != 0) throw std::runtime_error("CalculiX failed: " + ccx.output);
  });
  const Field u = read_solid_displacements(mesh.nodes.size());

  // Every shift runs along the surfaces, and fades out within twice the crack's size.
  const auto near = [&](const Vector3d& p) {
    const double radius =
        std::hypot((p.x() - joint.toe()) / joint.a, joint.below(p) / joint.a, p.z() / joint.c);
    return std::clamp(2.5 - radius, 0.0, 1.0);
  };
  const auto fade = [](double to_surface, double ligament) {
    return std::clamp(to_surface / ligament, 0.0, 1.0);
  };
  // A buried crack's figures are those of its half that lies nearer to the cracked face.
  const bool buried = joint.centre > 0;
  const auto deepening = [&](const Vector3d& p) {
    const double outward = buried ? -joint.below(p) : joint.below(p);
    const double room =
        buried ? fade(1 - p.y(), joint.centre - joint.a) : -fade(p.y(), 1 - joint.a);
    return Vector3d(0, std::max(outward, 0.0) / joint.a * near(p) * room, 0);
  };
  const auto lengthening = [&](const Vector3d& p) {
    return Vector3d(
        0, 0,
        p.z() / joint.c * near(p) * fade(joint.half_width - p.z(), joint.half_width - joint.c));
  };
  // For a shift that sweeps the front's quarter by span · sinⁿφ dφ, or by its cosine.
  const auto mean_y = [&](double span, int power, const auto& shift) {
    double swept = 0;
    for_gauss_points<20>(0, std::numbers::pi / 2, [&](double phi, double weight) {
      swept += weight * span * std::pow(std::sin(phi), power);
    });
    return std::sqrt(released(mesh, u, shift) / swept / (1 - poisson * poisson) /
                     (std::numbers::pi * joint.a));
  };
  return {seconds, 3 * static_cast<int>(mesh.nodes.size()), mean_y(joint.c, 2, deepening),
          mean_y((buried ? 2 : 1) * joint.a, 2, lengthening),
          mean_y(joint.c, 10, [&](const Vector3d& p) -> Vector3d {
            return std::pow(std::max(0.0, 1 - std::pow(p.z() / joint.c, 2)), 4) * deepening(p);
          })};
}

}  // namespace weldcrack::bench
