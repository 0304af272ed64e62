// The VTK module: see core/module.hpp.

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <algorithm>

#include "fem/field_file.hpp"

namespace weldcrack::fem {
namespace {

vtkDoubleArray* add_array(vtkUnstructuredGrid& grid, const char* name, int components) {
  const vtkNew<vtkDoubleArray> array;
  array->SetName(name);
  array->SetNumberOfComponents(components);
  grid.GetPointData()->AddArray(array);
  return array;
}

void add_point_data(vtkUnstructuredGrid& grid, const Field& field, const Material& material) {
  vtkDoubleArray* const displacement = add_array(grid, "displacement", 3);
  vtkDoubleArray* const stress = add_array(grid, "stress", 6);
  vtkDoubleArray* const von_mises = add_array(grid, "von_mises", 1);
  vtkDoubleArray* const principal = add_array(grid, "max_principal", 1);
  for (size_t node = 0; node < field.stresses.size(); ++node) {
    const Stress& s = field.stresses[node];
    const double zz = material.plane == Plane::strain ? material.poisson * (s.xx + s.yy) : 0;
    displacement->InsertNextTuple3(field.displacements[node].x, field.displacements[node].y, 0);
    stress->InsertNextTuple6(s.xx, s.yy, zz, s.xy, 0, 0);
    von_mises->InsertNextValue(std::sqrt(
        std::pow(std::hypot(s.xx - s.yy, s.yy - zz, zz - s.xx), 2) / 2 + 3 * s.xy * s.xy));
    principal->InsertNextValue(std::max(s.largest_principal(), zz));
  }
  grid.GetPointData()->SetActiveVectors("displacement");
  grid.GetPointData()->SetActiveScalars("von_mises");
}

vtkPoints* add_points(vtkUnstructuredGrid& grid) {
  const vtkNew<vtkPoints> points;
  // Single precision cannot tell apart the nodes at a short crack's mouth.
  points->SetDataTypeToDouble();
  grid.SetPoints(points);
  return points;
}

bool encode(vtkUnstructuredGrid& grid, std::string& text) {
  const vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputData(&grid);
  // Some builds of ParaView reject appended data.
  writer->SetDataModeToBinary();
  writer->SetCompressionLevel(1);
  writer->WriteToOutputStringOn();
  if (writer->Write() == 0 || writer->GetErrorCode() != 0) return false;
  text = writer->GetOutputString();
  return true;
}

}  // namespace

extern "C" bool weldcrack_vtu_text(const Field& field, const Material& material,
                                   std::string& text) {
  const vtkNew<vtkUnstructuredGrid> grid;
  vtkPoints* const points = add_points(*grid);
  for (const Point p : field.mesh.nodes) points->InsertNextPoint(p.x, p.y, 0);
  grid->Allocate(std::ssize(field.mesh.elements));
  for (const mesh::Element& element : field.mesh.elements) {
    std::array<vtkIdType, 6> nodes{};
    std::ranges::copy(element, nodes.begin());
    grid->InsertNextCell(field.mesh.quadratic ? VTK_QUADRATIC_TRIANGLE : VTK_TRIANGLE,
                         field.mesh.nodes_per_element(), nodes.data());
  }
  const vtkNew<vtkIntArray> parts;
  parts->SetName("part");
  for (const int region : field.regions) parts->InsertNextValue(region);
  grid->GetCellData()->AddArray(parts);
  add_point_data(*grid, field, material);

  return encode(*grid, text);
}

extern "C" bool weldcrack_surface_text(const Surface& surface, std::string& text) {
  const vtkNew<vtkUnstructuredGrid> grid;
  vtkPoints* const points = add_points(*grid);
  for (const auto& point : surface.points) points->InsertNextPoint(point.data());
  grid->Allocate(std::ssize(surface.triangles));
  for (const auto& [a, b, c] : surface.triangles)
    grid->InsertNextCell(VTK_TRIANGLE, 3, std::array<vtkIdType, 3>{a, b, c}.data());
  vtkPointData& data = *grid->GetPointData();
  for (const Surface::Array& array : surface.arrays) {
    vtkDoubleArray* const values = add_array(*grid, array.name.c_str(), array.components);
    for (const double value : array.values) values->InsertNextValue(value);
    if (array.components == 3 && data.GetVectors() == nullptr)
      data.SetActiveVectors(array.name.c_str());
    if (array.components == 1 && data.GetScalars() == nullptr)
      data.SetActiveScalars(array.name.c_str());
  }
  return encode(*grid, text);
}

}  // namespace weldcrack::fem
