#include "fem/output/vtu.hpp"

#include <vtkCellData.h>
#include <vtkCellType.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <sstream>

#include "fem/output/file.hpp"

namespace steelproof::fem {
namespace {

/// VTK's points are evenly spaced, where our nodes crowd towards the sides, so every field is
/// evaluated anew. Being the same polynomial, it loses nothing. The points are stored row by row.
template <class Array>
void resample(const Grid& grid, const Field& field, Array& array) {
  const Basis& basis = grid.basis();
  const int n = basis.size;
  std::array<Basis::Row, most_line_nodes> weights{};
  for (int i = 0; i < n; ++i) weights[i] = weights_at(basis, 1.0 * i / basis.degree, field.smooth);
  array.SetName(field.name.c_str());
  array.SetNumberOfComponents(field.components);
  array.SetNumberOfValues(static_cast<vtkIdType>(field.values.size()));
  auto* value = array.GetPointer(0);
  for (std::size_t cell = 0; cell < grid.cells().size(); ++cell) {
    for (int k = 0; k < n * n; ++k) {
      for (int c = 0; c < field.components; ++c) {
        *value++ = field.at(basis, cell, weights[k % n], weights[k / n], c);
      }
    }
  }
}

void add_cells(const Structure& structure, vtkUnstructuredGrid& data) {
  const Grid& grid = structure.grid();
  const int n = grid.basis().size;
  const int order[2] = {n - 1, n - 1};
  vtkNew<vtkDoubleArray> thickness;
  vtkNew<vtkIntArray> part;
  vtkNew<vtkStringArray> names;
  thickness->SetName("thickness");
  part->SetName("part");
  names->SetName("part_names");
  std::vector<vtkIdType> points(n * n);
  data.Allocate(static_cast<vtkIdType>(grid.cells().size()));
  for (int cell = 0; cell < static_cast<int>(grid.cells().size()); ++cell) {
    for (int k = 0; k < n * n; ++k) {
      points[vtkHigherOrderQuadrilateral::PointIndexFromIJK(k % n, k / n, order)] =
          cell * n * n + k;
    }
    data.InsertNextCell(VTK_LAGRANGE_QUADRILATERAL, n * n, points.data());
    thickness->InsertNextValue(structure.shell(cell).section().thickness());
    part->InsertNextValue(grid.mesh().cells[cell].plate);
  }
  for (const std::string& plate : grid.mesh().plates) names->InsertNextValue(plate);
  data.GetCellData()->AddArray(thickness);
  data.GetCellData()->AddArray(part);
  data.GetFieldData()->AddArray(names);
}

}  // namespace

void write_vtu(const std::filesystem::path& file, const Structure& structure,
               const std::vector<Field>& fields) {
  vtkNew<vtkUnstructuredGrid> data;
  vtkNew<vtkDoubleArray> positions;
  resample(structure.grid(), position_field(structure.grid()), *positions);
  vtkNew<vtkPoints> points;
  points->SetData(positions);
  data->SetPoints(points);
  add_cells(structure, *data);
  for (const Field& field : fields) {
    vtkNew<vtkFloatArray> array;
    resample(structure.grid(), field, *array);
    data->GetPointData()->AddArray(array);
  }
  // The first field is what ParaView's "Warp By Vector" offers.
  if (!fields.empty() && fields[0].components == 3) {
    data->GetPointData()->SetActiveVectors(fields[0].name.c_str());
  }

  vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputData(data);
  // VTK 9.1 cannot read appended data back when it runs on a recent Expat.
  writer->SetDataModeToBinary();
  writer->SetCompressorTypeToLZ4();
  writer->WriteToOutputStringOn();
  writer->Write();
  write_file(file, writer->GetOutputString());
}

void write_pvd(const std::filesystem::path& file, const std::vector<std::string>& steps) {
  vtkNew<vtkXMLDataElement> root;
  vtkNew<vtkXMLDataElement> collection;
  root->SetName("VTKFile");
  root->SetAttribute("type", "Collection");
  root->SetAttribute("version", "0.1");
  collection->SetName("Collection");
  root->AddNestedElement(collection);
  for (int k = 0; k < static_cast<int>(steps.size()); ++k) {
    vtkNew<vtkXMLDataElement> entry;
    entry->SetName("DataSet");
    entry->SetIntAttribute("timestep", k);
    entry->SetAttribute("file", steps[k].c_str());
    collection->AddNestedElement(entry);
  }
  std::ostringstream text;
  text << "<?xml version=\"1.0\"?>\n";
  root->PrintXML(text, vtkIndent());
  write_file(file, text.str());
}

}  // namespace steelproof::fem
