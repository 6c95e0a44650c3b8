#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkGenericCell.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkProbeFilter.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <catch2/catch.hpp>

#include "fem/output/vtu.hpp"
#include "tests/fem/specimens.hpp"
#include "tests/support/places.hpp"

using namespace steelproof;
using namespace steelproof::fem;

TEST_CASE("VTK reads the file, and probing between nodes returns the field") {
  const int degree = GENERATE(3, 4, 7);
  Structure plate = test::of_thickness(test::rectangle(300, 200, 2, 1), degree, 4);
  // A cubic with no symmetry, which every degree holds exactly, and a stretch of 1e-4 along x.
  const auto lift = [](const Vec3& p) {
    return 1e-6 * p.x * p.x * (p.y - 0.3 * p.x) + 2e-7 * p.y * p.y * p.y;
  };
  Vector shape(plate.size());
  Vector stretch(plate.size());
  for (int node = 0; node < plate.node_count(); ++node) {
    shape[node_dofs * node + uz] = lift(plate.grid().nodes()[node]);
    stretch[node_dofs * node + ux] = 1e-4 * plate.grid().nodes()[node].x;
  }
  State state(plate.node_count(), Kinematics::small_displacements);
  state.advance(stretch);
  plate.internal_forces(state);
  std::vector<Field> fields = stress_fields(plate);
  fields.push_back(displacement_field(plate.grid(), "mode_1", shape));
  const test::Scratch folder;
  write_vtu(folder.path() / "plate.vtu", plate, fields);

  vtkNew<vtkXMLUnstructuredGridReader> reader;
  reader->SetFileName((folder.path() / "plate.vtu").c_str());
  reader->Update();
  vtkUnstructuredGrid* data = reader->GetOutput();
  REQUIRE(data->GetNumberOfCells() == 2);
  CHECK(data->GetCellData()->GetArray("thickness")->GetTuple1(1) == 4);
  CHECK(data->GetCellData()->GetArray("part")->GetTuple1(1) == 0);
  CHECK(vtkStringArray::SafeDownCast(data->GetFieldData()->GetAbstractArray("part_names"))
            ->GetValue(0) == "plate");

  const std::vector<Vec3> places = {{17, 23, 0}, {111, 160, 0}, {170, 91, 0}, {288, 7, 0}};
  vtkNew<vtkPoints> points;
  for (const Vec3& p : places) points->InsertNextPoint(p.x, p.y, p.z);
  vtkNew<vtkPolyData> probes;
  probes->SetPoints(points);
  vtkNew<vtkProbeFilter> probe;
  probe->SetInputData(probes);
  probe->SetSourceData(data);
  probe->Update();
  vtkPointData* probed = probe->GetOutput()->GetPointData();
  for (int k = 0; k < static_cast<int>(places.size()); ++k) {
    CHECK(probed->GetArray("mode_1")->GetComponent(k, 2) == Approx(lift(places[k])).margin(1e-5));
    CHECK(probed->GetArray("stress")->GetComponent(k, 0) == Approx(20 / 0.91));
    CHECK(probed->GetArray("stress")->GetComponent(k, 1) == Approx(6 / 0.91));
  }
  CHECK_THROWS_WITH(write_vtu(folder.path() / "absent" / "plate.vtu", plate, fields),
                    Catch::Contains("cannot write"));
}
