#include "fem/stresses.hpp"

#include <algorithm>
#include <memory>

#include "fem/straight_element.hpp"

namespace weldcrack::fem {
namespace {

/// For each corner, the shape functions' slopes as they are carried out to it from three Gauss
/// points, and the area of the point nearest it.
using Samples = std::array<Shape, 3>;

Samples samples_of(const mesh::Mesh& mesh, const mesh::Element& element) {
  const auto rule = three_point_rule();
  Samples samples{shape_at(mesh, element, rule[0]), shape_at(mesh, element, rule[1]),
                  shape_at(mesh, element, rule[2])};
  for (int i = 0; i < samples[0].count; ++i) {
    const Point mean =
        (1.0 / 3) * (samples[0].slope[i] + samples[1].slope[i] + samples[2].slope[i]);
    for (Shape& sample : samples) sample.slope[i] = 2 * sample.slope[i] - mean;
  }
  return samples;
}

/// Gives one element's stresses at its corners, for any displacements.
class CornerStresses {
 public:
  CornerStresses(const mesh::Mesh& mesh, const mesh::Element& element) : element_(element) {
    if (!is_straight_quadratic(mesh, element)) {
      samples_ = std::make_unique<Samples>(samples_of(mesh, element));
      return;
    }
    const auto edge_facing = [&](int k) {
      return mesh.nodes[element[(k + 2) % 3]] - mesh.nodes[element[(k + 1) % 3]];
    };
    area_ = cross(edge_facing(0), edge_facing(1)) / 2;
    for (int k = 0; k < 3; ++k) slopes_[k] = (0.5 / area_) * left_of(edge_facing(k));
  }

  [[nodiscard]] std::array<Stress, 3> operator()(const Hooke& hooke, const NodalField& u) const {
    return {hooke(gradient_at(0, u)), hooke(gradient_at(1, u)), hooke(gradient_at(2, u))};
  }

  /// The shares of the element's area that lie nearest to each corner.
  [[nodiscard]] std::array<double, 3> areas() const {
    if (!samples_) return {area_ / 3, area_ / 3, area_ / 3};
    return {(*samples_)[0].area, (*samples_)[1].area, (*samples_)[2].area};
  }

 private:
  [[nodiscard]] Gradient gradient_at(int corner, const NodalField& u) const {
    if (samples_) return gradient_of(u, element_, (*samples_)[corner]);
    // The derivatives along the corner's two edges, of the parabolas through their nodes.
    const int next = (corner + 1) % 3;
    const int last = (corner + 2) % 3;
    const Point here = u[element_[corner]];
    const Point to_next = 4 * (u[element_[3 + corner]] - here) - (u[element_[next]] - here);
    const Point to_last = 4 * (u[element_[3 + last]] - here) - (u[element_[last]] - here);
    return {slopes_[next].x * to_next + slopes_[last].x * to_last,
            slopes_[next].y * to_next + slopes_[last].y * to_last};
  }

  const mesh::Element& element_;
  std::unique_ptr<Samples> samples_;  ///< Null for a straight element, which needs only these two:
  std::array<Point, 3> slopes_;       ///< Of the area coordinates.
  double area_ = 0;
};

}  // namespace

std::array<Stress, 6> element_stresses(const mesh::Mesh& mesh, const mesh::Element& element,
                                       const Material& material, const NodalField& displacements) {
  std::array<Stress, 6> at_nodes{};
  std::ranges::copy(CornerStresses(mesh, element)(Hooke(material), displacements),
                    at_nodes.begin());
  for (int k = 0; k < 3; ++k) {
    at_nodes[3 + k].add(0.5, at_nodes[k]);
    at_nodes[3 + k].add(0.5, at_nodes[(k + 1) % 3]);
  }
  return at_nodes;
}

std::vector<Stress> nodal_stresses(const mesh::Mesh& mesh, const Material& material,
                                   const NodalField& displacements) {
  std::vector<int> sharers(mesh.nodes.size());
  for (const mesh::Element& element : mesh.elements) {
    for (int k = 0; k < mesh.nodes_per_element(); ++k) ++sharers[element[k]];
  }
  std::vector<Stress> mean(mesh.nodes.size());
  for (const mesh::Element& element : mesh.elements) {
    const auto own = element_stresses(mesh, element, material, displacements);
    for (int k = 0; k < mesh.nodes_per_element(); ++k) {
      mean[element[k]].add(1.0 / sharers[element[k]], own[k]);
    }
  }
  return mean;
}

std::vector<std::vector<double>> error_indicators(const mesh::Mesh& mesh, const Material& material,
                                                  const std::vector<NodalField>& fields) {
  const Hooke hooke(material);
  const size_t count = fields.size();
  const size_t elements = mesh.elements.size();
  // An element's fields lie together, as do a node's.
  std::vector<std::array<Stress, 3>> own;
  own.reserve(elements * count);
  std::vector<Stress> sums(mesh.nodes.size() * count);
  std::vector<double> sharers(mesh.nodes.size());
  std::vector<std::array<double, 3>> areas;
  areas.reserve(elements);
  for (const mesh::Element& element : mesh.elements) {
    const CornerStresses stresses(mesh, element);
    areas.push_back(stresses.areas());
    for (int k = 0; k < 3; ++k) ++sharers[element[k]];
    for (size_t f = 0; f < count; ++f) {
      const auto& corners = own.emplace_back(stresses(hooke, fields[f]));
      for (int k = 0; k < 3; ++k) sums[element[k] * count + f].add(1, corners[k]);
    }
  }
  // A corner's shape function squared integrates to 1/30 of the area, or 1/6 in a CST.
  const double weight = mesh.quadratic ? 0.1 : 0.5;
  std::vector indicators(count, std::vector<double>(elements));
  for (size_t e = 0; e < elements; ++e) {
    for (int k = 0; k < 3; ++k) {
      const int node = mesh.elements[e][k];
      const double share = -1 / sharers[node];
      for (size_t f = 0; f < count; ++f) {
        Stress difference = own[e * count + f][k];
        difference.add(share, sums[node * count + f]);
        indicators[f][e] += weight * areas[e][k] * hooke.work(difference);
      }
    }
  }
  return indicators;
}

std::vector<SurfaceStress> surface_stresses(const mesh::Mesh& mesh, const Material& material,
                                            const NodalField& solution,
                                            const std::vector<mesh::Curve>& chain) {
  // A free surface is in uniaxial stress, so its stretch gives the stress. An edge's stretch is
  // most accurate at its two Gauss points.
  const double length = mesh::length_of(chain);
  double before = 0;
  std::vector<SurfaceStress> samples;
  for (const mesh::Curve& curve : chain) {
    for (const mesh::BoundaryEdge& edge : mesh.boundary) {
      const int a = edge.nodes[0];
      const int b = edge.nodes[1];
      const int m = edge.nodes[2];
      if (curve.distance(mesh.nodes[m]) > 1e-6 * curve.length()) continue;
      for (const double t : {0.5 - 0.5 / std::numbers::sqrt3, 0.5 + 0.5 / std::numbers::sqrt3}) {
        const Point tangent = edge_slope(mesh, mesh.nodes, edge.nodes, t);
        const Point stretch = edge_slope(mesh, solution, edge.nodes, t);
        const double along =
            std::lerp(curve.share_at(mesh.nodes[a]), curve.share_at(mesh.nodes[b]), t);
        samples.push_back({material.crack_modulus() * dot(stretch, tangent) / dot(tangent, tangent),
                           (before + along * curve.length()) / length});
      }
    }
    before += curve.length();
  }
  return samples;
}

}  // namespace weldcrack::fem
