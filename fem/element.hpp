#pragma once

#include <array>
#include <span>
#include <vector>

#include "fem/tensor.hpp"
#include "mesh/mesh.hpp"

/// Isoparametric triangles of three or six nodes, of unit thickness.
namespace weldcrack::fem {

/// One vector for each node: displacements or forces.
using NodalField = std::vector<Point>;

struct QuadraturePoint {
  double xi;
  double eta;
  double weight;  ///< The weights add up to the reference triangle's area, ½.
};

/// Exact to degree 2. Point k is nearest corner k.
std::span<const QuadraturePoint> three_point_rule();
/// Radon's rule, exact to degree 5.
std::span<const QuadraturePoint> seven_point_rule();

/// An edge's shape functions at the share t of its parameter: start, end, midside.
inline std::array<double, 3> edge_shape(bool quadratic, double t) {
  if (!quadratic) return {1 - t, t, 0};
  return {(1 - t) * (1 - 2 * t), t * (2 * t - 1), 4 * t * (1 - t)};
}

inline double along_edge(double start, double middle, double end, double t) {
  const std::array<double, 3> shape = edge_shape(true, t);
  return shape[0] * start + shape[2] * middle + shape[1] * end;
}

/// A field's derivative by t along an edge, whose nodes are its start, end and midside.
inline Point edge_slope(const mesh::Mesh& mesh, const NodalField& field,
                        const std::array<int, 3>& edge, double t) {
  if (!mesh.quadratic) return field[edge[1]] - field[edge[0]];
  const Point middle = field[edge[2]];
  return (4 * t - 3) * (field[edge[0]] - middle) + (4 * t - 1) * (field[edge[1]] - middle);
}

/// The shape functions at one point of one element.
struct Shape {
  int count;
  std::array<double, 6> value;
  std::array<Point, 6> slope;
  Point position;
  double area;  ///< The quadrature weight times the Jacobian.
};

Shape shape_at(const mesh::Mesh& mesh, const mesh::Element& element, const QuadraturePoint& point);

Gradient gradient_of(const NodalField& field, const mesh::Element& element, const Shape& shape);

/// Twelve rows of twelve. Row and column 2i + c stand for component c of the element's node i.
using ElementMatrix = std::array<double, size_t{12} * 12>;

/// Throws std::runtime_error for an element that is turned inside out.
ElementMatrix element_stiffness(const mesh::Mesh& mesh, const mesh::Element& element,
                                const Material& material);

}  // namespace weldcrack::fem
