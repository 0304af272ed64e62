#include "tests/bench/calculix.hpp"

#include <fmt/format.h>

#include <fstream>
#include <set>
#include <sstream>

#include "apps/output/process.hpp"
#include "fem/system.hpp"
#include "sif/k_curve.hpp"
#include "sif/plane/interaction.hpp"
#include "tests/bench/timing.hpp"

namespace weldcrack::bench {
namespace {

// CalculiX expands a plane element to a wedge, so plane stress needs a very thin section.
constexpr double section = 1e-5;

// About the coarsest mesh that keeps K within 0.1%, so that CalculiX does no needless work.
constexpr mesh::TipDensity density{0.02, 0.42, {0.45, 0.08}};

void write_deck(const mesh::Mesh& mesh, const fem::NodalField& forces) {
  std::ofstream deck("crack.inp");
  deck << "*NODE,NSET=ALL\n";
  for (size_t i = 0; i < mesh.nodes.size(); ++i)
    deck << fmt::format("{},{:.13e},{:.13e}\n", i + 1, mesh.nodes[i].x, mesh.nodes[i].y);
  deck << "*ELEMENT,TYPE=CPS6,ELSET=BODY\n";
  for (size_t e = 0; e < mesh.elements.size(); ++e) {
    deck << e + 1;
    for (const int node : mesh.elements[e]) deck << ',' << node + 1;
    deck << '\n';
  }
  deck << fmt::format(
      "*MATERIAL,NAME=STEEL\n*ELASTIC\n1.,0.3\n*SOLID "
      "SECTION,ELSET=BODY,MATERIAL=STEEL\n{:e}\n*BOUNDARY\n",
      section);
  std::set<std::pair<int, int>> held;
  for (const fem::Support& support : fem::supports_of(mesh))
    held.emplace(support.node + 1, support.axis + 1);
  for (const auto& [node, axis] : held) deck << fmt::format("{0},{1},{1}\n", node, axis);
  deck << "*STEP\n*STATIC\n*CLOAD\n";
  for (size_t i = 0; i < forces.size(); ++i) {
    if (forces[i].x != 0) deck << fmt::format("{},1,{:.12e}\n", i + 1, section * forces[i].x);
  }
  deck << "*NODE PRINT,NSET=ALL\nU\n*END STEP\n";
}

fem::NodalField read_displacements(size_t nodes) {
  fem::NodalField displacements;
  std::ifstream results("crack.dat");
  for (std::string line; std::getline(results, line);) {
    size_t node = 0;
    mesh::Point u;
    if (std::istringstream(line) >> node >> u.x >> u.y) displacements.push_back(u);
  }
  if (displacements.size() != nodes) throw std::runtime_error("CalculiX gave no displacements");
  return displacements;
}

}  // namespace

CalculixRun run_calculix(const mesh::Joint& joint, const std::vector<double>& at) {
  const sif::Model model = sif::make_model(joint, {}, {});
  const sif::KCurve exact = sif::k_curve(joint, {.accuracy = sif::Accuracy::fine, .at = at});
  CalculixRun run;
  for (const sif::KPoint& point : exact.points) {
    const double length = point.a / joint.thickness;
    const mesh::Mesh mesh = mesh::tip_mesh(model.outline, length, density);
    write_deck(mesh, sif::end_forces(mesh, model.outline, {}));
    run.seconds += median_seconds(1, [] {
      const apps::Finished ccx = apps::run_program({"ccx", "crack"});
      if (ccx.status != 0) throw std::runtime_error("CalculiX failed: " + ccx.output);
    });
    const double k = sif::interaction_integral(mesh, model, read_displacements(mesh.nodes.size()))
                         .k.equivalent();
    run.worst_error = std::max(run.worst_error, std::abs(k / sif::root_pi(length) / point.y - 1));
    run.most_unknowns = std::max(run.most_unknowns, 2 * static_cast<int>(mesh.nodes.size()));
  }
  return run;
}

}  // namespace weldcrack::bench
