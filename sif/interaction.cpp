#include "sif/interaction.hpp"

#include <algorithm>

#include "core/phase_clock.hpp"
#include "fem/tip_field.hpp"

namespace weldcrack::sif {
namespace {

/// The integral over one domain, in the tip's frame.
class Domain {
 public:
  Domain(const mesh::Mesh& mesh, const fem::Material& material, double inner, double outer)
      : mesh_(mesh), material_(material), tip_(mesh.nodes[mesh.path.back().left]) {
    // The weight q falls smoothly from 1 at the inner radius to 0 at the outer.
    for (const Point node : mesh.nodes) {
      const double x = std::clamp((outer - norm(node - tip_)) / (outer - inner), 0.0, 1.0);
      weight_.push_back(x * x * (3 - 2 * x));
    }
  }

  struct Result {
    MixedK k;
    double j = 0;  ///< Rice's J, which should equal K²/E′.
  };

  [[nodiscard]] Result integrate(const fem::NodalField& displacements) const {
    const fem::Hooke hooke(material_);
    Result sum;
    for (const mesh::Element& element : mesh_.elements) {
      const auto same = [&](int node) { return weight_[node] == weight_[element[0]]; };
      if (std::ranges::all_of(element, same)) continue;
      for (const fem::QuadraturePoint& point : fem::seven_point_rule()) {
        const fem::Shape shape = shape_at(mesh_, element, point);
        Point slope;
        for (int i = 0; i < 6; ++i) slope = slope + weight_[element[i]] * shape.slope[i];
        slope = shape.area * local(slope);
        const fem::Gradient global = gradient_of(displacements, element, shape);
        const fem::Gradient actual{local(global.along(mesh_.path_direction)),
                                   local(global.along(left_of(mesh_.path_direction)))};
        const auto mutual = [&](const fem::Gradient& other) {
          const fem::Stress stress = hooke(actual);
          return dot(stress.traction(slope), other.by_x) +
                 dot(hooke(other).traction(slope), actual.by_x) -
                 work_density(stress, other) * slope.x;
        };
        const Point p = local(shape.position - tip_);
        const double half_modulus = material_.crack_modulus() / 2;
        sum.k.opening +=
            half_modulus * mutual(tip_field(material_, fem::Mode::opening, p).gradient);
        sum.k.sliding +=
            half_modulus * mutual(tip_field(material_, fem::Mode::sliding, p).gradient);
        sum.j += mutual(actual) / 2;
      }
    }
    return sum;
  }

  /// The share of loaded faces: ∫ q σ √(2 / πr) dr, in u = √r to lift the singularity.
  [[nodiscard]] MixedK face_term(const PathLoad& faces) const {
    constexpr int samples = 400;
    const double length = mesh_.path.back().distance;
    MixedK k;
    for (size_t i = 0; i + 2 < mesh_.path.size(); i += 2) {
      const auto q = [&](size_t j) { return weight_[mesh_.path[i + j].left]; };
      if (q(2) == 0) continue;
      const double far = length - mesh_.path[i].distance;
      const double near = length - mesh_.path[i + 2].distance;
      const double step = (std::sqrt(far) - std::sqrt(near)) / samples;
      for (int n = 0; n < samples; ++n) {
        const double r = std::pow(std::sqrt(near) + (n + 0.5) * step, 2);
        const double t = (far - r) / (far - near);
        const double weight = fem::along_edge(q(0), q(1), q(2), t);
        const double kernel = 2 * std::sqrt(2 / std::numbers::pi) * weight * step;
        const fem::PathStress stress = faces.stress(length - r);
        k.opening += kernel * stress.normal;
        k.sliding += kernel * stress.shear;
      }
    }
    return k;
  }

 private:
  [[nodiscard]] Point local(Point v) const {
    return {dot(v, mesh_.path_direction), cross(mesh_.path_direction, v)};
  }

  const mesh::Mesh& mesh_;
  const fem::Material& material_;
  Point tip_;
  std::vector<double> weight_;
};

template <class Forces>
TipSolution solve_on(const Model& model, double length, const mesh::TipDensity& density,
                     const PathLoad* faces, const Forces& forces_on) {
  const mesh::Mesh mesh =
      timed(Phase::meshing, [&] { return mesh::tip_mesh(model.outline, length, density); });
  const fem::NodalField forces = forces_on(mesh);
  const fem::NodalField displacements = solve_once(mesh, model.material, forces);
  return {interaction_integral(mesh, model, displacements, faces),
          fem::work(forces, displacements)};
}

/// Solves again on a mesh with twice the edge length. Most of the error goes as the fourth power
/// of that length, so half of the change is a generous bound on what is left.
template <class Forces>
TipSolution solve(const Model& model, double length, const mesh::TipDensity& density,
                  const PathLoad* faces, const Forces& forces_on) {
  const mesh::TipDensity coarse{
      2 * density.tip, 2 * density.growth, {2 * density.body.growth, 2 * density.body.corner}};
  TipSolution solution = solve_on(model, length, density, faces, forces_on);
  const MixedK rough = solve_on(model, length, coarse, faces, forces_on).estimate.k;
  const MixedK& k = solution.estimate.k;
  solution.estimate.error += std::hypot(k.opening - rough.opening, k.sliding - rough.sliding) / 2;
  return solution;
}

}  // namespace

mesh::TipDensity tip_density(Accuracy accuracy) {
  static constexpr std::array<mesh::TipDensity, 3> densities{
      {{0.004, 0.2, {0.28, 0.04}}, {0.002, 0.14, {0.18, 0.02}}, {0.0005, 0.1, {0.13, 0.005}}}};
  return densities.at(static_cast<size_t>(accuracy));
}

EstimatedK interaction_integral(const mesh::Mesh& mesh, const Model& model,
                                const fem::NodalField& displacements, const PathLoad* faces) {
  const double room = mesh::tip_clearance(model.outline, mesh.path.back().distance);
  const auto over = [&](double inner, double outer) {
    const Domain domain(mesh, model.material, inner * room, outer * room);
    Domain::Result result = domain.integrate(displacements);
    if (faces != nullptr) {
      const MixedK extra = domain.face_term(*faces);
      result.k = {result.k.opening + extra.opening, result.k.sliding + extra.sliding};
    }
    return result;
  };
  const Domain::Result wide = over(0.15, 0.85);
  const Domain::Result narrow = over(0.08, 0.4);
  double error = std::hypot(wide.k.opening - narrow.k.opening, wide.k.sliding - narrow.k.sliding);
  if (faces == nullptr) {
    error += std::abs(std::sqrt(wide.j * model.material.crack_modulus()) - wide.k.equivalent());
  }
  return {wide.k, error};
}

TipSolution solve_tip(const Model& model, double length, const EndLoad& load,
                      const mesh::TipDensity& density) {
  return solve(model, length, density, nullptr,
               [&](const mesh::Mesh& mesh) { return end_forces(mesh, model.outline, load); });
}

TipSolution solve_tip(const Model& model, double length, const PathLoad& load,
                      const mesh::TipDensity& density) {
  return solve(model, length, density, &load, [&](const mesh::Mesh& mesh) {
    return fem::face_forces(mesh, load.stress, load.kinks);
  });
}

}  // namespace weldcrack::sif
