#include "tests/bench/edge_check.hpp"

#include <fmt/format.h>

#include <map>
#include <numbers>

#include "sif/elliptic/free_edges.hpp"
#include "tests/bench/solid_calculix.hpp"

namespace weldcrack::bench {
namespace {

/// The solids' K for depth and for length, over σ√(πa), and weldcrack's over each.
struct EdgeResult {
  Eigen::Array2d solid;
  Eigen::Array2d ratio;
  Eigen::Array2d mesh_error;
};

/// The same mesh is also solved between mirror planes, where weldcrack's row is exact. That gives
/// the mesh's own error, which is taken out.
EdgeResult compare_edges(CrackedStiffener joint, const SolidMesh& mesh, bool bending) {
  const auto solid = [&](bool has_free_edges) {
    joint.has_free_edges = has_free_edges;
    const SolidRun run = run_solid(joint, mesh, bending);
    return Eigen::Array2d(run.y_depth, run.y_length);
  };
  const Eigen::Array2d mirrored = solid(false);
  const Eigen::Array2d free = solid(true);
  const assessment::SurfaceRequest request = request_for(joint, bending);
  const assessment::SurfaceCrack crack = assessment::surface_k(request).cracks[0];
  double depth = crack.y_depth;
  if (crack.ligament) {
    // The solid's figure is that of the half which is nearer to the cracked face.
    double square = 0;
    for (const assessment::FrontPoint& point : crack.front) {
      const double sine = std::min(std::sin(point.phi * std::numbers::pi / 180), 0.0);
      square += (point.phi == -90 ? 0.5 : 1) * std::pow(sine * point.k, 2) / 9;
    }
    depth = std::sqrt(square / (std::numbers::pi * joint.a));
  }
  const Eigen::Array2d ours(depth, crack.y_length);
  const Eigen::Array2d row = ours / sif::FreeEdges(request.joint, request.options)
                                        .on_ellipse(joint.a, joint.c, 2 * joint.half_width);
  return {free * row / mirrored, ours * mirrored / (free * row), mirrored / row - 1};
}

}  // namespace

assessment::SurfaceRequest request_for(const CrackedStiffener& joint, bool bending) {
  assessment::SurfaceRequest request;
  request.joint = {mesh::JointType::stiffener,
                   mesh::CrackType::toe,
                   1,
                   2 * joint.half_thickness,
                   joint.height,
                   joint.leg,
                   joint.leg,
                   100};
  if (joint.height == 0) request.joint = {mesh::JointType::plate, mesh::CrackType::edge, 1};
  request.options.load = bending ? sif::Load::bending : sif::Load::tension;
  request.aspect = joint.a / joint.c;
  request.depths = {joint.a};
  if (joint.centre > 0) request.measured.ligament = joint.centre - joint.a;
  (joint.has_free_edges ? request.width : request.pitch) = 2 * joint.half_width;
  return request;
}

void check_free_edges() {
  const std::vector<std::pair<std::string, CrackedStiffener>> joints{
      {"plate", {.height = 0}},
      {"stiffener", {}},
      {"heavy", {.half_thickness = 0.5, .height = 6, .leg = 0.7}},
      {"light", {.half_thickness = 0.15, .height = 1.5, .leg = 0.25}}};
  // a, c and the centre's depth. The last two are buried.
  const std::vector<std::array<double, 3>> flaws{{0.2, 0.2, 0}, {0.2, 1, 0},   {0.4, 0.6, 0},
                                                 {0.5, 2.5, 0}, {0.6, 1.5, 0}, {0.15, 0.3, 0.25},
                                                 {0.2, 1, 0.35}};
  fmt::print(
      "joint,load,a,c,centre,share,Y_depth,Y_length,ratio_depth,ratio_length,mesh_depth,mesh_"
      "length\n");
  std::map<std::string, std::vector<double>> ratios;
  for (auto [name, joint] : joints) {
    for (const auto& [a, c, centre] : flaws) {
      for (const double share : {0.25, 0.5, 0.75}) {
        joint.a = a;
        joint.c = c;
        joint.centre = centre;
        joint.half_width = c / share;
        const SolidMesh mesh = solid_mesh(joint, 0.1, 0.6);
        for (const std::string load : {"tension", "bending"}) {
          const auto [solid, ratio, error] = compare_edges(joint, mesh, load == "bending");
          fmt::print("{},{},{},{},{},{},{:.4f},{:.4f},{:.3f},{:.3f},{:+.3f},{:+.3f}\n", name, load,
                     a, c, centre, share, solid[0], solid[1], ratio[0], ratio[1], error[0],
                     error[1]);
          std::vector<double>& all = ratios[fmt::format("{} in {}", name, load)];
          all.insert(all.end(), ratio.begin(), ratio.end());
        }
      }
    }
  }
  for (const auto& [name, all] : ratios)
    fmt::print("{}: K is {:.3f} to {:.3f} times the solid's\n", name, std::ranges::min(all),
               std::ranges::max(all));
}

}  // namespace weldcrack::bench
