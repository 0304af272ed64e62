#include "sif/plane/interaction.hpp"

#include <algorithm>

#include "core/gauss.hpp"
#include "core/phase_clock.hpp"
#include "fem/tip_field.hpp"

namespace weldcrack::sif {
namespace {

using std::numbers::pi;

/// The integral over one domain, in the tip's frame.
///
/// For two elastic fields, the flux below has no divergence. So its integral round the tip, which
/// gives K, equals an integral over the domain, less what leaves through the crack's faces. Nothing
/// leaves through faces that are straight and unloaded.
class Domain {
 public:
  /// The weight q falls smoothly from 1 at the inner radius to 0 at the outer.
  Domain(const mesh::Mesh& mesh, const Model& model, const fem::NodalField& displacements,
         double inner, double outer)
      : mesh_(mesh),
        model_(model),
        displacements_(displacements),
        hooke_(model.material),
        length_(mesh.path.back().distance),
        tip_(mesh.nodes[mesh.path.back().left]) {
    weight_.reserve(mesh.nodes.size());
    for (const Point node : mesh.nodes) {
      const double x = std::clamp((outer - norm(node - tip_)) / (outer - inner), 0.0, 1.0);
      weight_.push_back(x * x * (3 - 2 * x));
    }
  }

  struct Result {
    MixedK k;
    double j = 0;  ///< Rice's J, which should equal K²/E′ if the faces are unloaded.
  };

  [[nodiscard]] Result integrate(const PathLoad* faces) const {
    Result sum;
    for (const mesh::Element& element : mesh_.elements) add_element(element, sum);
    if (faces == nullptr && !model_.outline.is_curved()) return sum;
    // The crack may pass near its own tip again, so only the edges up to q = 0 count.
    for (size_t end = mesh_.path.size() - 1; end > 0 && weight_[mesh_.path[end].left] > 0; end -= 2)
      add_faces(end, faces, sum);
    return sum;
  }

 private:
  [[nodiscard]] Point local(Point v) const {
    return {dot(v, mesh_.path_direction), cross(mesh_.path_direction, v)};
  }

  /// Adds the flux across `normal` at the point p, whose polar angle is about `angle`.
  void add_flux(const fem::Gradient& actual, Point normal, Point p, double angle,
                Result& sum) const {
    const fem::Stress stress = hooke_(actual);
    const auto mutual = [&](const fem::Gradient& other) {
      return dot(stress.traction(normal), other.by_x) +
             dot(hooke_(other).traction(normal), actual.by_x) -
             work_density(stress, other) * normal.x;
    };
    // Williams's field must be cut along the real crack. Between that and the −x axis the polar
    // angle passes ±π, where the field goes on with its sign changed.
    const double sign = std::abs(mesh::angle_of(p) - angle) > pi ? -1 : 1;
    const double scale = sign * model_.material.crack_modulus() / 2;
    sum.k.opening += scale * mutual(tip_field(model_.material, fem::Mode::opening, p).gradient);
    sum.k.sliding += scale * mutual(tip_field(model_.material, fem::Mode::sliding, p).gradient);
    sum.j += mutual(actual) / 2;
  }

  /// The polar angle of a point, counted from ahead of the tip without crossing the crack.
  [[nodiscard]] double angle_round_tip(Point p) const {
    const double angle = mesh::angle_of(p);
    if (!model_.outline.is_curved() || p.x > 0) return angle;
    const double radius = norm(p);
    const auto crack_at = [&](double back) {
      return local(model_.outline.on_path(length_ - back) - tip_);
    };
    const Point crack = crack_at(radius * radius / norm(crack_at(radius)));
    const bool is_left = cross(p, crack) > 0;
    return is_left == (angle > 0) ? angle : angle - std::copysign(2 * pi, angle);
  }

  void add_element(const mesh::Element& element, Result& sum) const {
    const auto same = [&](int node) { return weight_[node] == weight_[element[0]]; };
    if (std::ranges::all_of(element, same)) return;
    const double angle = angle_round_tip(local(mesh_.centroid(element) - tip_));
    for (const fem::QuadraturePoint& point : fem::seven_point_rule()) {
      const fem::Shape shape = shape_at(mesh_, element, point);
      Point slope;
      for (int i = 0; i < 6; ++i) slope = slope + weight_[element[i]] * shape.slope[i];
      const fem::Gradient global = gradient_of(displacements_, element, shape);
      add_flux({local(global.along(mesh_.path_direction)),
                local(global.along(left_of(mesh_.path_direction)))},
               shape.area * local(slope), local(shape.position - tip_), angle, sum);
    }
  }

  /// A face's whole displacement gradient, from its derivative along the unit vector `along` and
  /// from the load on it, which stands for a stress of the opposite sign.
  [[nodiscard]] fem::Gradient on_face(Point derivative, Point along, fem::PathStress load) const {
    const double mu = model_.material.shear_modulus();
    const double lambda = model_.material.lame();
    const Point across = left_of(along);
    const Point by_across =
        (-load.shear / mu - dot(derivative, across)) * along -
        (load.normal + lambda * dot(derivative, along)) / (lambda + 2 * mu) * across;
    return {along.x * derivative + across.x * by_across,
            along.y * derivative + across.y * by_across};
  }

  /// Both faces of the path's edge that ends at this node. The integral is in u = √r, which lifts
  /// the singularity, and in short pieces under a load, which may have steps.
  void add_faces(size_t end, const PathLoad* faces, Result& sum) const {
    const std::array nodes{mesh_.path[end - 2], mesh_.path[end], mesh_.path[end - 1]};
    const double far = length_ - nodes[0].distance;
    const double near = length_ - nodes[1].distance;
    const auto add = [&](double u, double weight) {
      const double distance = length_ - u * u;
      // The tip's own edge has its midside node at the quarter point.
      const double t = near > 0 ? (far - u * u) / (far - near) : 1 - u / std::sqrt(far);
      const double run = near > 0 ? far - near : 2 * u * std::sqrt(far);
      const Point along = local(model_.outline.path_tangent(distance));
      const Point p = local(model_.outline.on_path(distance) - tip_);
      const double q = fem::along_edge(weight_[nodes[0].left], weight_[nodes[2].left],
                                       weight_[nodes[1].left], t);
      const fem::PathStress load = faces != nullptr ? faces->stress(distance) : fem::PathStress();
      for (const auto& [face, side] :
           {std::pair{&mesh::PathNode::left, 1}, {&mesh::PathNode::right, -1}}) {
        const Point slope = fem::edge_slope(mesh_, displacements_,
                                            {nodes[0].*face, nodes[1].*face, nodes[2].*face}, t);
        add_flux(on_face((1 / run) * local(slope), along, load),
                 side * 2 * u * weight * q * left_of(along), p, side * pi, sum);
      }
    };
    const int pieces = faces != nullptr ? 100 : 1;
    const auto root = [&](int i) {
      return std::lerp(std::sqrt(near), std::sqrt(far), 1.0 * i / pieces);
    };
    for (int i = 0; i < pieces; ++i) for_gauss_points<4>(root(i), root(i + 1), add);
  }

  const mesh::Mesh& mesh_;
  const Model& model_;
  const fem::NodalField& displacements_;
  fem::Hooke hooke_;
  double length_;
  Point tip_;
  std::vector<double> weight_;
};

template <class Forces>
TipSolution solve_on(const Model& model, double length, const mesh::TipDensity& density,
                     const PathLoad* faces, const Forces& forces_on) {
  mesh::Mesh mesh =
      timed(Phase::meshing, [&] { return mesh::tip_mesh(model.outline, length, density); });
  const fem::NodalField forces = forces_on(mesh);
  fem::NodalField displacements = solve_once(mesh, model.material, forces);
  const EstimatedK estimate = interaction_integral(mesh, model, displacements, faces);
  const double work = fem::work(forces, displacements);
  return {estimate, work, std::move(mesh), std::move(displacements)};
}

/// Solves again on a mesh with twice the edge length. Most of the error goes as the fourth power
/// of that length, so half of the change is a generous bound on what is left.
template <class Forces>
TipSolution solve(const Model& model, double length, const mesh::TipDensity& density,
                  const PathLoad* faces, const Forces& forces_on) {
  TipSolution solution = solve_on(model, length, density, faces, forces_on);
  const MixedK rough = solve_on(model, length, density.scaled(2), faces, forces_on).estimate.k;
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
    return Domain(mesh, model, displacements, inner * room, outer * room).integrate(faces);
  };
  const Domain::Result wide = over(0.15, 0.85);
  const Domain::Result narrow = over(0.08, 0.4);
  double error = std::hypot(wide.k.opening - narrow.k.opening, wide.k.sliding - narrow.k.sliding);
  if (faces == nullptr)
    error += std::abs(std::sqrt(wide.j * model.material.crack_modulus()) - wide.k.equivalent());
  return {wide.k, error};
}

MixedK quick_tip_k(const Model& model, double length, const EndLoad& load,
                   const mesh::TipDensity& density) {
  const mesh::Mesh mesh =
      timed(Phase::meshing, [&] { return mesh::tip_mesh(model.outline, length, density); });
  const fem::NodalField displacements =
      solve_once(mesh, model.material, end_forces(mesh, model.outline, load));
  const double room = mesh::tip_clearance(model.outline, length);
  const auto [k, j] =
      Domain(mesh, model, displacements, 0.15 * room, 0.85 * room).integrate(nullptr);
  // Where the sizes grow fast, Gmsh can leave a large triangle at the tip. J then disagrees with K.
  const double mismatch =
      std::abs(j * model.material.crack_modulus() / std::pow(k.equivalent(), 2) - 1);
  constexpr mesh::TipDensity safe{0.015, 0.35, {0.4, 0.05}};
  return mismatch < 0.02 || density.growth <= safe.growth ? k
                                                          : quick_tip_k(model, length, load, safe);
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
