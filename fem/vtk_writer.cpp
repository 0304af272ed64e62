// The VTK module: see core/module.hpp.

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <algorithm>

#include "fem/vtk_grid.hpp"

namespace weldcrack::fem {
namespace {

template <class VtkArray, class Value>
void add_array(vtkFieldData& data, const std::string& name, int components,
               const std::vector<Value>& values) {
  const vtkNew<VtkArray> array;
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  for (const Value& value : values) array->InsertNextValue(value);
  data.AddArray(array);
}

void add_triangles(vtkUnstructuredGrid& file, const Grid& grid) {
  const vtkNew<vtkPoints> points;
  // Single precision cannot tell apart the nodes at a short crack's mouth.
  points->SetDataTypeToDouble();
  for (const auto& point : grid.points) points->InsertNextPoint(point.data());
  file.SetPoints(points);
  const int count = grid.nodes_per_cell;
  file.Allocate(std::ssize(grid.cells) / count);
  for (auto cell = grid.cells.begin(); cell != grid.cells.end(); cell += count) {
    std::array<vtkIdType, 6> nodes{};
    std::copy_n(cell, count, nodes.begin());
    file.InsertNextCell(count == 6 ? VTK_QUADRATIC_TRIANGLE : VTK_TRIANGLE, count, nodes.data());
  }
}

void add_values(vtkUnstructuredGrid& file, const Grid& grid, const FileLabels& labels) {
  vtkPointData& at_points = *file.GetPointData();
  for (const auto& [name, components, values] : grid.point_arrays) {
    add_array<vtkDoubleArray>(at_points, name, components, values);
    if (components == 3 && at_points.GetVectors() == nullptr)
      at_points.SetActiveVectors(name.c_str());
    if (components == 1 && at_points.GetScalars() == nullptr)
      at_points.SetActiveScalars(name.c_str());
  }
  if (!grid.parts.empty()) add_array<vtkIntArray>(*file.GetCellData(), "part", 1, grid.parts);
  for (const auto& [name, components, values] : grid.cell_arrays)
    add_array<vtkDoubleArray>(*file.GetCellData(), name, components, values);
  for (const auto& [name, number] : labels.numbers)
    add_array<vtkDoubleArray>(*file.GetFieldData(), name, 1, std::vector{number});
  for (const auto& [name, text] : labels.texts)
    add_array<vtkStringArray>(*file.GetFieldData(), name, 1, std::vector{text});
}

}  // namespace

extern "C" bool weldcrack_vtu_text(const Grid& grid, const FileLabels& labels, std::string& text) {
  const vtkNew<vtkUnstructuredGrid> file;
  add_triangles(*file, grid);
  add_values(*file, grid, labels);
  const vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputData(file);
  // Some builds of ParaView reject appended data.
  writer->SetDataModeToBinary();
  writer->SetCompressionLevel(1);
  writer->WriteToOutputStringOn();
  if (writer->Write() == 0 || writer->GetErrorCode() != 0) return false;
  text = writer->GetOutputString();
  return true;
}

}  // namespace weldcrack::fem
