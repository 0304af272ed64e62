#include "fem/field_file.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/mapped.hpp"
#include "core/module.hpp"
#include "fem/stresses.hpp"

namespace weldcrack::fem {
namespace {

constexpr const char* energy_density = "strain_energy_density";

/// The in-plane stresses as tensors of the solid, and all that follows from them.
std::vector<Grid::Array> arrays_of(const std::vector<Stress>& stresses, const Material& material) {
  Grid::Array stress{"stress", 6};
  Grid::Array strain{"strain", 6};
  Grid::Array von_mises{"von_mises", 1};
  Grid::Array principal{"max_principal", 1};
  Grid::Array energy{energy_density, 1};
  const Hooke hooke(material);
  const auto stretch = [&](double along, double across) {
    return (along - material.poisson * across) / material.youngs_modulus;
  };
  for (const Stress& s : stresses) {
    const double zz = material.plane == Plane::strain ? material.poisson * (s.xx + s.yy) : 0;
    stress.values.insert(stress.values.end(), {s.xx, s.yy, zz, s.xy, 0, 0});
    // The tensor's XY is half of the engineering shear strain.
    strain.values.insert(strain.values.end(),
                         {stretch(s.xx, s.yy + zz), stretch(s.yy, s.xx + zz),
                          stretch(zz, s.xx + s.yy), s.xy / (2 * material.shear_modulus()), 0, 0});
    von_mises.values.push_back(std::sqrt(
        std::pow(std::hypot(s.xx - s.yy, s.yy - zz, zz - s.xx), 2) / 2 + 3 * s.xy * s.xy));
    principal.values.push_back(std::max(s.largest_principal(), zz));
    energy.values.push_back(hooke.work(s) / 2);
  }
  return {stress, von_mises, principal, strain, energy};
}

std::vector<Grid::Array> cell_arrays_of(const Field& field, const Material& material) {
  const mesh::Mesh& mesh = field.mesh;
  if (!mesh.quadratic) {
    const auto own_stress = [&](const mesh::Element& element) {
      return element_stresses(mesh, element, material, field.displacements)[0];
    };
    return arrays_of(mapped(mesh.elements, own_stress), material);
  }
  const Hooke hooke(material);
  const auto mean_energy = [&](const mesh::Element& element) {
    double work = 0;
    double area = 0;
    for (const QuadraturePoint& point : seven_point_rule()) {
      const Shape shape = shape_at(mesh, element, point);
      work += shape.area * hooke.work(hooke(gradient_of(field.displacements, element, shape)));
      area += shape.area;
    }
    return work / area / 2;
  };
  return {{energy_density, 1, mapped(mesh.elements, mean_energy)}};
}

}  // namespace

Field with_mirror_image(const Field& field, int axis) {
  Field both = field;
  const auto flip = [&](Point p) { return axis == 0 ? Point{-p.x, p.y} : Point{p.x, -p.y}; };
  const int offset = static_cast<int>(field.mesh.nodes.size());
  for (int node = 0; node < offset; ++node) {
    const Stress& s = field.stresses[node];
    both.mesh.nodes.push_back(flip(field.mesh.nodes[node]));
    both.displacements.push_back(flip(field.displacements[node]));
    both.stresses.push_back({s.xx, s.yy, -s.xy});
  }
  for (const mesh::Element& e : field.mesh.elements) {
    mesh::Element image{e[0], e[2], e[1], e[5], e[4], e[3]};
    for (int& node : image) node += offset;
    both.mesh.elements.push_back(image);
  }
  both.regions.insert(both.regions.end(), field.regions.begin(), field.regions.end());
  return both;
}

Grid grid_of(const Field& field, const Material& material) {
  Grid grid;
  for (const Point p : field.mesh.nodes) grid.points.push_back({p.x, p.y, 0});
  grid.nodes_per_cell = field.mesh.nodes_per_element();
  for (const mesh::Element& element : field.mesh.elements)
    grid.cells.insert(grid.cells.end(), element.begin(), element.begin() + grid.nodes_per_cell);
  grid.parts = field.regions;
  Grid::Array displacement{"displacement", 3};
  for (const Point u : field.displacements)
    displacement.values.insert(displacement.values.end(), {u.x, u.y, 0});
  grid.point_arrays = arrays_of(field.stresses, material);
  grid.point_arrays.insert(grid.point_arrays.begin(), std::move(displacement));
  grid.cell_arrays = cell_arrays_of(field, material);
  return grid;
}

std::string vtu_text(const Grid& grid, const FileLabels& labels) {
  static const auto encode = module_function<bool(const Grid&, const FileLabels&, std::string&)>(
      "vtk", "weldcrack_vtu_text");
  std::string text;
  if (!encode(grid, labels, text)) throw std::runtime_error("VTK could not encode the field");
  return text;
}

}  // namespace weldcrack::fem
