#include <fmt/format.h>
#include <vtkCell.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>

#include "sif/assessment/sif.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::convergence_test {
namespace {

TEST_SUITE_BEGIN("convergence");

using apps::number_in;

const std::string plate = "joint=plate crack=double-edge thickness=20 ";
const std::string plate_flags = " --joint plate --thickness 20 --stress 100 ";

double first_of(const Json& result, const char* field) {
  return number_in(result.at("curve").at(0), field);
}

vtkSmartPointer<vtkUnstructuredGrid> grid_in(const std::string& path) {
  const vtkNew<vtkXMLUnstructuredGridReader> reader;
  reader->SetFileName(path.c_str());
  reader->Update();
  REQUIRE(reader->GetOutput()->GetNumberOfCells() > 0);
  return reader->GetOutput();
}

double label_of(vtkUnstructuredGrid& grid, const char* name) {
  vtkDataArray* const array = grid.GetFieldData()->GetArray(name);
  REQUIRE_MESSAGE(array != nullptr, name);
  return array->GetComponent(0, 0);
}

std::string text_label_of(vtkUnstructuredGrid& grid, const char* name) {
  auto* const array = vtkStringArray::SafeDownCast(grid.GetFieldData()->GetAbstractArray(name));
  REQUIRE_MESSAGE(array != nullptr, name);
  return array->GetValue(0);
}

/// The integral of the cells' energy density, over triangles with straight sides.
double strain_energy(vtkUnstructuredGrid& grid) {
  vtkDataArray* const density = grid.GetCellData()->GetArray("strain_energy_density");
  double energy = 0;
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    const auto corner = [&](int k) {
      const double* const place = grid.GetPoint(grid.GetCell(cell)->GetPointId(k));
      return mesh::Point{place[0], place[1]};
    };
    energy +=
        density->GetComponent(cell, 0) * cross(corner(1) - corner(0), corner(2) - corner(0)) / 2;
  }
  return energy;
}

TEST_CASE("K's error stays within its estimate, and falls at least as h with CSTs, else as h²") {
  const double exact = 1.13212;  // Y of this strip, from tests/data/reference_strips.csv.
  for (const auto& [keys, order] :
       {std::pair{"element=cst", 1}, {"element=quadratic", 2}, {"method=interaction", 2}}) {
    double coarser_error = HUGE_VAL;
    double coarser_elements = 0;
    for (const double size : {2.0, 1.0, 0.5}) {
      const std::string all = fmt::format("{}at=0.4 {} mesh-size={}", plate, keys, size);
      CAPTURE(all);
      const Json result = result_of("sif", all);
      const double error = std::abs(first_of(result, "Y") / exact - 1);
      CHECK(error < first_of(result, "error"));
      CHECK(error < coarser_error / std::pow(2, order));
      // The body gets four times the triangles, and the seam's own rows twice.
      CHECK(number_in(result, "elements") > 2 * coarser_elements);
      CHECK(result.at("input").at("mesh-size") == size);
      coarser_error = error;
      coarser_elements = number_in(result, "elements");
    }
  }
}

TEST_CASE("every level of accuracy has a finer mesh than the one before") {
  const Scratch scratch;
  scratch.write("profile.csv", "depth [mm],stress [MPa]\n0,100\n20,50\n");
  const std::string at = "at=0.3 ";
  for (const auto& [command, keys] : std::vector<std::pair<std::string, std::string>>{
           {"sif", at},
           {"sif", at + "element=cst mesh-size=2"},
           {"sif", at + "method=interaction"},
           {"sif", at + "method=frank"},
           {"sif", at + "method=surface aspect=1 mesh-size=1.5"},
           {"sif", at + "stress-profile=" + scratch.path("profile.csv")},
           {"stress", "depths=1"}}) {
    INFO(command, " ", keys);
    double before = 0;
    for (const char* accuracy : {"normal", "fine", "finest"}) {
      const Json result = result_of(
          command, fmt::format("joint=plate thickness=20 {} accuracy={}", keys, accuracy));
      CHECK(number_in(result, "unknowns") > 1.3 * before);
      before = number_in(result, "unknowns");
    }
  }
}

TEST_CASE(
    "a degree sets Frank's polynomial, and auto finds the one with the least standard error") {
  const auto fit = [](const std::string& keys) {
    return result_of("sif", "joint=cruciform-lc thickness=20 leg=12 method=frank " + keys);
  };
  CHECK(fit("") == fit("degree=6"));
  CHECK(fit("crack=root") == fit("crack=root degree=5"));
  const Json found = fit("degree=auto");
  for (int degree = 2; degree <= 10; ++degree) {
    const Json given = fit(fmt::format("degree={}", degree));
    CHECK(given.at("coefficients").size() == degree - 1);
    CHECK(given.at("degree") == degree);
    if (found.at("degree") == degree) {
      CHECK(found == given);
    } else {
      CHECK(number_in(found, "standard_error") < number_in(given, "standard_error"));
    }
  }
}

TEST_CASE("a bad degree, size or kind of mesh is refused by its key") {
  const auto refused_key = [](const std::string& keys) -> std::string {
    try {
      result_of("sif", plate + keys);
    } catch (const InputError& error) {
      CHECK_MENTIONS(error.what(), " " + keys.substr(keys.rfind('=') + 1) + ":");
      return error.key();
    }
    return "";
  };
  for (const std::string degree : {"1", "5.5", "11"})
    CHECK(refused_key("method=frank degree=" + degree) == "degree");
  for (const std::string keys : {"", "element=cst", "method=frank", "method=interaction at=0.2",
                                 "method=surface aspect=1"}) {
    CHECK(refused_key(keys + " mesh-size=0.001") == "mesh-size");
    CHECK(refused_key(keys + " mesh-size=50") == "mesh-size");
  }
  const mesh::Joint joint = strip(mesh::CrackType::edge);
  CHECK_MENTIONS(refusal([&] { sif::k_curve(joint, {.mesh_size = -1}); }), "mesh-size = -1");
  CHECK_MENTIONS(refusal([&] { sif::k_curve(joint, {.degree = 0}); }), "degree = 0");

  const Scratch scratch;
  const std::string fields = "sif" + plate_flags + "--at 0.2 --fields f --fields-mesh ";
  CHECK_MENTIONS(scratch.refused(fields + "fine"), "fields-mesh = fine");
  CHECK_MENTIONS(scratch.refused(fields + "solved --method surface --aspect 1"),
                 "fields-mesh = solved");
  CHECK(scratch.names().empty());
}

TEST_CASE("one sweep gives a study, with the size of each mesh and every coefficient") {
  const Scratch scratch;
  scratch.ok("sweep sif" + plate_flags +
             "--at 0.3 --method frank --degree 10 --vary mesh-size=2,1 --out study.csv");
  const Json rows = csv_objects(scratch.read("study.csv"));
  REQUIRE(rows.size() == 2);
  for (const Json& row : rows) {
    const sif::CountedCurve curve =
        assessment::counted_curve({{mesh::JointType::plate, mesh::CrackType::edge, 20},
                                   {.method = sif::Method::frank,
                                    .at = {0.3},
                                    .mesh_size = row.at("mesh-size"),
                                    .degree = 10}});
    CHECK(row.at("unknowns") == curve.mesh.unknowns);
    CHECK(row.at("elements") == curve.mesh.elements);
    CHECK(row.at("10A9") == within(curve.frank.value_or(sif::FrankFit{}).coefficients.at(8), 1e-6));
  }
}

TEST_CASE("the solved mesh is the counted one, and its strain energy is half of the work") {
  const Scratch scratch;
  for (const auto& [flags, cell_type] : {std::pair{"--method frank --degree 10", VTK_TRIANGLE},
                                         {"--element cst --mesh-size 2", VTK_TRIANGLE},
                                         {"--plane strain", VTK_QUADRATIC_TRIANGLE},
                                         {"--method interaction", VTK_QUADRATIC_TRIANGLE}}) {
    const std::string command = "sif" + plate_flags + flags;
    CAPTURE(command);
    const Json result = scratch.json(command + " --at 0.3 --fields f --fields-mesh solved");
    const auto grid = grid_in(scratch.path("f/crack_0001.vtu"));
    CHECK(grid->GetCellType(0) == cell_type);
    CHECK(result.at("elements") == grid->GetNumberOfCells());
    CHECK(result.at("unknowns") == 2 * grid->GetNumberOfPoints());
    // The work of the load on the two ends, whose displacement is all but uniform or linear.
    vtkDataArray* const displacement = grid->GetPointData()->GetArray("displacement");
    std::array<std::map<double, double>, 2> ends;
    for (vtkIdType node = 0; node < grid->GetNumberOfPoints(); ++node) {
      for (const int end : {0, 1}) {
        if (std::abs(grid->GetPoint(node)[0] - grid->GetBounds()[end]) < 1e-9)
          ends[end][grid->GetPoint(node)[1]] = displacement->GetComponent(node, 0);
      }
    }
    const auto integral = [](const std::map<double, double>& along) {
      double sum = 0;
      for (auto from = along.begin(), to = std::next(from); to != along.end(); from = to++)
        sum += (to->first - from->first) * (to->second + from->second) / 2;
      return sum;
    };
    CHECK(strain_energy(*grid) == within(100 * (integral(ends[1]) - integral(ends[0])) / 2, 1e-5));
    // The crack is open to about its length, where the result's compliance gives the same work.
    const double open = label_of(*grid, "a_open");
    CHECK(open == within(6, 0.15));
    const Json there = scratch.json(fmt::format("{} --crack-depths {}", command, open));
    CHECK(strain_energy(*grid) == within(first_of(there, "compliance") * 2000 * 2000 / 2, 0.01));
  }
}

TEST_CASE("the strain gives the stress by Hooke's law, and the two give the energy density") {
  const Scratch scratch;
  constexpr double modulus = 70e3;
  constexpr double poisson = 0.25;
  constexpr double shear_modulus = modulus / (2 * (1 + poisson));
  constexpr double lame = 2 * shear_modulus * poisson / (1 - 2 * poisson);
  for (const std::string plane : {"stress", "strain"}) {
    scratch.ok(fmt::format(
        "sif --joint cruciform-lc --thickness 16 --leg 10 --stress 100 --at 0.3 --method frank "
        "--mesh-size 4 --youngs-modulus {} --poisson {} --plane {} --fields f --fields-mesh solved "
        "--mirror",
        modulus, poisson, plane));
    const auto grid = grid_in(scratch.path("f/crack_0001.vtu"));
    for (vtkFieldData* data :
         std::array<vtkFieldData*, 2>{grid->GetPointData(), grid->GetCellData()}) {
      double worst_stress = 0;
      double worst_energy = 0;
      for (vtkIdType i = 0; i < data->GetNumberOfTuples(); ++i) {
        const double* const stress = data->GetArray("stress")->GetTuple(i);
        const double* const strain = data->GetArray("strain")->GetTuple(i);
        double energy = 0;
        for (int k = 0; k < 6; ++k) {
          const double swelling = k < 3 ? lame * (strain[0] + strain[1] + strain[2]) : 0;
          worst_stress = std::max(worst_stress,
                                  std::abs(swelling + 2 * shear_modulus * strain[k] - stress[k]));
          energy += (k < 3 ? 0.5 : 1) * stress[k] * strain[k];
        }
        worst_energy = std::max(
            worst_energy,
            std::abs(energy - data->GetArray("strain_energy_density")->GetComponent(i, 0)));
      }
      CHECK(data->GetArray("von_mises")->GetRange()[1] > 100);
      CHECK(worst_stress < 1e-9);
      CHECK(worst_energy < 1e-12);
    }
  }
}

TEST_CASE("each file holds its own step's a and K, and the units") {
  const Scratch scratch;
  for (const std::string flags : {"", "--fields-mesh solved", "--method surface --aspect 0.5",
                                  "--path free --fields-mesh solved"}) {
    CAPTURE(flags);
    const Json curve = scratch
                           .json(
                               "sif --units in --joint stiffener --thickness 1 --leg 0.4 --stress "
                               "10 --at 0.4,0.1 --fields f " +
                               flags)
                           .at("curve");
    for (const auto& [row, file] : {std::pair{1, "f/crack_0001.vtu"}, {0, "f/crack_0002.vtu"}}) {
      const auto grid = grid_in(scratch.path(file));
      for (const char* name : {"a", "a_over_w", "K"})
        CHECK(label_of(*grid, name) == within(curve[row].at(name), 1e-9));
      CHECK(label_of(*grid, "nominal_stress") == 10);
      CHECK(text_label_of(*grid, "units") == "in");
      CHECK(text_label_of(*grid, "stress_unit") == "ksi");
      CHECK(text_label_of(*grid, "K_unit") == "ksi√in");
    }
  }
}

TEST_CASE("stress writes the mesh that its path came from") {
  const Scratch scratch;
  const Json result = scratch.json(
      "stress --joint stiffener --thickness 20 --leg 8 --depths 0.001 --compare no --fields f "
      "--fields-mesh solved");
  const auto grid = grid_in(scratch.path("f/uncracked.vtu"));
  CHECK(result.at("elements") == grid->GetNumberOfCells());
  CHECK(result.at("unknowns") == 2 * grid->GetNumberOfPoints());
  CHECK(text_label_of(*grid, "units") == "mm");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::convergence_test
