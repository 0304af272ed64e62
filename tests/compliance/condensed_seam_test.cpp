#include "compliance/condensed_seam.hpp"

#include "compliance/tip_lag.hpp"
#include "sif/plane/seam_solution.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::condensed_seam_test {
namespace {

TEST_SUITE_BEGIN("compliance");

/// An ordinary solve of the same mesh, with the faces past the tip made one.
fem::NodalField full_solve(mesh::Mesh mesh, const mesh::Outline& outline, int open_elements,
                           double& work) {
  std::vector<int> merged(mesh.nodes.size(), -1);
  for (size_t i = open_elements * mesh.edge_stride(); i + 1 < mesh.path.size(); ++i)
    merged[mesh.path[i].left] = mesh.path[i].right;
  for (mesh::Element& element : mesh.elements) {
    for (int& node : element) node = node >= 0 && merged[node] >= 0 ? merged[node] : node;
  }
  std::vector<fem::Support> supports = fem::supports_of(mesh);
  for (int node = 0; node < std::ssize(merged); ++node) {
    if (merged[node] >= 0) supports.insert(supports.end(), {{node, 0}, {node, 1}});
  }
  const fem::NodalField forces = sif::end_forces(mesh, outline, {});
  fem::NodalField u = fem::System(mesh, {}, supports).solve(forces);
  work = fem::work(forces, u);
  return u;
}

TEST_CASE("the condensed seam equals a separate full solve at each length") {
  mesh::Joint root = welded(mesh::JointType::cruciform_lc);
  root.crack = mesh::CrackType::root;
  for (const mesh::Joint& joint :
       {root, welded(mesh::JointType::cruciform_lc, 0.5, 20), welded(mesh::JointType::stiffener)}) {
    for (const bool quadratic : {true, false}) {
      const mesh::Outline outline = mesh::make_outline(joint);
      const mesh::SeamMesh meshed =
          mesh::seam_mesh(outline, 0.01, 0.7 * outline.w_prime,
                          sif::seam_density(sif::Accuracy::normal, true), quadratic);
      CHECK((meshed.shared_part != nullptr) == (joint.crack == mesh::CrackType::toe));
      const mesh::Mesh& mesh = meshed.mesh;
      const compliance::CondensedSeam seam(mesh, {}, meshed.shared_part);
      const compliance::Response response = seam.respond(sif::end_forces(mesh, outline, {}));
      const int last = static_cast<int>(seam.lengths().size()) - 1;
      for (const int open : {0, 7, last / 2, last}) {
        double work = 0;
        const fem::NodalField full = full_solve(mesh, outline, open, work);
        CHECK(response.work[open] == within(work, 1e-9));
        if (open == 0) continue;
        const int mouth = mesh.path[0].left;
        CHECK(norm(seam.displacements(response, {open})[0][mouth] - full[mouth]) <
              1e-8 * norm(full[mouth]));
        const mesh::Point gain =
            mutual_gain(response.releases[open - 1], response.releases[open - 1]);
        CHECK(gain.x + gain.y == within(response.work[open] - response.work[open - 1], 1e-6));
      }
    }
  }
}

TEST_CASE("a condensed plate gives every joint the displacements of its whole mesh") {
  Dice dice(3);
  int shared = 0;
  for (int i = 0; i < 40; ++i) {
    CAPTURE(i);
    const mesh::Outline outline = mesh::make_outline(random_joint(dice, i));
    const mesh::SeamMesh meshed =
        mesh::seam_mesh(outline, 0.002 * outline.w_prime, 0.7 * outline.w_prime,
                        sif::seam_density(sif::Accuracy::normal, true), true);
    if (!meshed.shared_part) continue;
    ++shared;
    // The same plate serves several materials.
    const fem::Material material{i % 2 == 0 ? 1.0 : 210.0, 0.2 + 0.05 * (i % 3)};
    const auto solve = [&](const std::shared_ptr<const mesh::Mesh>& part) {
      return fem::System(meshed.mesh, material, fem::supports_of(meshed.mesh),
                         fem::System::Seam::openings, part)
          .solve(sif::end_forces(meshed.mesh, outline, {}));
    };
    const fem::NodalField whole = solve(nullptr);
    const fem::NodalField in_parts = solve(meshed.shared_part);
    double largest = 0;
    double difference = 0;
    for (size_t node = 0; node < whole.size(); ++node) {
      largest = std::max(largest, norm(whole[node]));
      difference = std::max(difference, norm(whole[node] - in_parts[node]));
    }
    CHECK(difference < 1e-6 * largest);
  }
  CHECK(shared >= 4);
}

TEST_CASE("the tip's lag from the model problem explains the work that a real crack misses") {
  // A short centre crack under pressure does the work π a² per half, and G = π a.
  const mesh::Outline outline = mesh::make_outline(strip(mesh::CrackType::centre));
  const mesh::Mesh mesh = mesh::seam_mesh(outline, 5e-5, 1e-3, {0.1, 4, 2, {0.2, 0.1}}, true).mesh;
  const compliance::CondensedSeam seam(mesh, {});
  const auto response =
      seam.respond_on_faces(fem::face_forces(mesh, [](double) { return fem::PathStress{1, 0}; }));
  const size_t tip = seam.lengths().size() - 10;
  const std::vector<double>& a = seam.lengths();
  const double acts_as = std::sqrt(response.work[tip] / std::numbers::pi);
  const double growth = std::log((a[tip + 1] - a[tip]) / (a[tip] - a[tip - 1]));
  const double lag = compliance::tip_lag({}, fem::Mode::opening, true).at(growth);
  CHECK(a[tip] - acts_as == within(lag * (a[tip + 1] - a[tip - 1]) / 2, 0.02));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::condensed_seam_test
