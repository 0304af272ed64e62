#include "fem/element.hpp"

#include <Eigen/Core>

#include <stdexcept>

#include "core/wide_vectors.hpp"
#include "fem/straight_element.hpp"

namespace weldcrack::fem {
namespace {

/// A straight six-node triangle's, in closed form. Its shape functions' slopes are those of the
/// area coordinates L times linear functions, so each block is a sum of the blocks between those.
ElementMatrix straight_stiffness(const std::array<Point, 3>& corners, double lambda, double mu) {
  const double area = cross(corners[1] - corners[0], corners[2] - corners[0]) / 2;
  if (!(area > 0)) throw std::runtime_error("the mesh holds an inverted element");
  std::array<Eigen::Vector2d, 3> edges;  // 2A ∇L
  for (int i = 0; i < 3; ++i) {
    const Point inward = left_of(corners[(i + 2) % 3] - corners[(i + 1) % 3]);
    edges[i] = {inward.x, inward.y};
  }
  std::array<std::array<Eigen::Matrix2d, 3>, 3> m;  // A third of the three-node triangle's.
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      const Eigen::Matrix2d outer = edges[i] * edges[j].transpose() * (1 / (12 * area));
      m[i][j] =
          lambda * outer + mu * (outer.transpose() + outer.trace() * Eigen::Matrix2d::Identity());
    }
  }
  ElementMatrix entries;
  Eigen::Map<Eigen::Matrix<double, 12, 12>> k(entries.data());
  const auto block = [&](int row, int column) { return k.block<2, 2>(2 * row, 2 * column); };
  const auto twice_if = [](bool same) { return same ? 2.0 : 1.0; };
  for (int i = 0; i < 3; ++i) {
    const int p = (i + 1) % 3;
    for (int j = 0; j < 3; ++j) {
      const int q = (j + 1) % 3;
      block(i, j) = (i == j ? 3.0 : -1.0) * m[i][j];
      block(i, 3 + j) = (i == j || i == q ? 4.0 : 0.0) * m[i][i == j ? q : j];
      block(3 + j, i) = block(i, 3 + j).transpose().eval();
      block(3 + i, 3 + j) = 4 * (twice_if(i == j) * m[p][q] + twice_if(i == q) * m[p][j] +
                                 twice_if(p == j) * m[i][q] + twice_if(p == q) * m[i][j]);
    }
  }
  return entries;
}

/// Each row gains two multiples of whole rows, which the compiler can vectorise.
WELDCRACK_WIDE_VECTORS void add_stiffness(const Shape& shape, double lambda, double mu,
                                          ElementMatrix& k) {
  // The stresses that a unit of each unknown brings.
  std::array<double, 12> xx{};
  std::array<double, 12> yy{};
  std::array<double, 12> xy{};
  for (int j = 0; j < shape.count; ++j) {
    const Point b = shape.area * shape.slope[j];
    xx[2 * j] = (lambda + 2 * mu) * b.x;
    xx[2 * j + 1] = lambda * b.y;
    yy[2 * j] = lambda * b.x;
    yy[2 * j + 1] = (lambda + 2 * mu) * b.y;
    xy[2 * j] = mu * b.y;
    xy[2 * j + 1] = mu * b.x;
  }
  for (int i = 0; i < shape.count; ++i) {
    const Point a = shape.slope[i];
    for (int j = 0; j < 12; ++j) {
      k[24 * i + j] += a.x * xx[j] + a.y * xy[j];
      k[24 * i + 12 + j] += a.y * yy[j] + a.x * xy[j];
    }
  }
}

}  // namespace

std::span<const QuadraturePoint> three_point_rule() {
  constexpr double sixth = 1.0 / 6;
  static constexpr std::array<QuadraturePoint, 3> rule{
      {{sixth, sixth, sixth}, {4 * sixth, sixth, sixth}, {sixth, 4 * sixth, sixth}}};
  return rule;
}

std::span<const QuadraturePoint> seven_point_rule() {
  static const std::vector<QuadraturePoint> rule = [] {
    std::vector<QuadraturePoint> points{{1.0 / 3, 1.0 / 3, 9.0 / 80}};
    for (const double root : {-std::sqrt(15.0), std::sqrt(15.0)}) {
      const double a = (6 + root) / 21;
      const double w = (155 + root) / 2400;
      points.insert(points.end(), {{a, a, w}, {1 - 2 * a, a, w}, {a, 1 - 2 * a, w}});
    }
    return points;
  }();
  return rule;
}

Shape shape_at(const mesh::Mesh& mesh, const mesh::Element& element, const QuadraturePoint& point) {
  const double r = point.xi;
  const double s = point.eta;
  const double t = 1 - r - s;
  Shape shape{mesh.nodes_per_element(), {t, r, s}, {{{-1, -1}, {1, 0}, {0, 1}}}, {}, 0};
  if (mesh.quadratic) {
    shape.value = {t * (2 * t - 1), r * (2 * r - 1), s * (2 * s - 1),
                   4 * t * r,       4 * r * s,       4 * s * t};
    shape.slope = {{{1 - 4 * t, 1 - 4 * t},
                    {4 * r - 1, 0},
                    {0, 4 * s - 1},
                    {4 * (t - r), -4 * r},
                    {4 * s, 4 * r},
                    {-4 * s, 4 * (t - s)}}};
  }
  // Offsets from one corner keep the digits of a tiny element far from the origin.
  const Point origin = mesh.nodes[element[0]];
  Point by_r;
  Point by_s;
  shape.position = origin;
  for (int i = 1; i < shape.count; ++i) {
    const Point offset = mesh.nodes[element[i]] - origin;
    by_r = by_r + shape.slope[i].x * offset;
    by_s = by_s + shape.slope[i].y * offset;
    shape.position = shape.position + shape.value[i] * offset;
  }
  const double jacobian = cross(by_r, by_s);
  shape.area = jacobian * point.weight;
  for (int i = 0; i < shape.count; ++i) {
    const Point local = (1 / jacobian) * shape.slope[i];
    shape.slope[i] = {by_s.y * local.x - by_r.y * local.y, by_r.x * local.y - by_s.x * local.x};
  }
  return shape;
}

Gradient gradient_of(const NodalField& field, const mesh::Element& element, const Shape& shape) {
  Gradient gradient;
  for (int i = 1; i < shape.count; ++i) {
    const Point relative = field[element[i]] - field[element[0]];
    gradient.by_x = gradient.by_x + shape.slope[i].x * relative;
    gradient.by_y = gradient.by_y + shape.slope[i].y * relative;
  }
  return gradient;
}

ElementMatrix element_stiffness(const mesh::Mesh& mesh, const mesh::Element& element,
                                const Material& material) {
  if (is_straight_quadratic(mesh, element)) {
    return straight_stiffness(
        {mesh.nodes[element[0]], mesh.nodes[element[1]], mesh.nodes[element[2]]}, material.lame(),
        material.shear_modulus());
  }
  ElementMatrix k{};
  for (const auto& point : mesh.quadratic ? seven_point_rule() : three_point_rule()) {
    const Shape shape = shape_at(mesh, element, point);
    if (!(shape.area > 0)) throw std::runtime_error("the mesh holds an inverted element");
    add_stiffness(shape, material.lame(), material.shear_modulus(), k);
  }
  return k;
}

}  // namespace weldcrack::fem
