#include <gmsh.h>
#include <sys/resource.h>
#include <unistd.h>

#include <clocale>
#include <cstdlib>

#include "core/thread_limit.hpp"
#include "sif/k_curve.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::host_test {
namespace {

// The suite runs in a process of its own, so its first solve is the one that starts Gmsh.
TEST_SUITE_BEGIN("host");

double solve() {
  sif::Options options;
  options.at = {0.1};
  options.method = sif::Method::interaction;  // Its meshes are never reused, so Gmsh always runs.
  return sif::k_curve(welded(mesh::JointType::stiffener), options).points.at(0).k;
}

void draw_triangle(const std::string& name) {
  namespace geo = gmsh::model::geo;
  gmsh::model::add(name);
  geo::addPoint(0, 0, 0, 0, 1);
  geo::addPoint(40, 0, 0, 0, 2);
  geo::addPoint(40, 40, 0, 0, 3);
  geo::addPlaneSurface(
      {geo::addCurveLoop({geo::addLine(1, 2), geo::addLine(2, 3), geo::addLine(3, 1)})});
  geo::synchronize();
}

std::vector<double> meshed_nodes() {
  gmsh::model::mesh::clear();
  gmsh::model::mesh::generate(2);
  std::vector<size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> unused;
  gmsh::model::mesh::getNodes(tags, coordinates, unused);
  return coordinates;
}

TEST_CASE("a solve leaves rand(), the environment, the locale and the limits as they were") {
  std::srand(7);
  const std::array expected{std::rand(), std::rand(), std::rand()};
  const ThreadLimit::Knob openmp{"omp_get_max_threads", "omp_set_num_threads"};
  REQUIRE((openmp.get != nullptr));
  const ThreadLimit three(openmp, 3);
  const ThreadLimit::Knob levels{"omp_get_max_active_levels", "omp_set_max_active_levels"};
  const ThreadLimit::Knob blas{"openblas_get_num_threads", "openblas_set_num_threads"};
  REQUIRE((blas.get != nullptr));
  const ThreadLimit two(blas, 2);
  unsetenv("PYTHONPATH");
  const auto surroundings = [&] {
    rlimit stack{};
    getrlimit(RLIMIT_STACK, &stack);
    std::vector<std::string> all{std::setlocale(LC_ALL, nullptr), std::to_string(stack.rlim_cur),
                                 std::to_string(openmp.get()), std::to_string(levels.get()),
                                 std::to_string(blas.get())};
    for (char** entry = environ; *entry != nullptr; ++entry) all.emplace_back(*entry);
    return all;
  };
  const std::vector<std::string> before = surroundings();
  std::srand(7);
  for (const int draw : expected) {
    solve();
    CHECK(std::rand() == draw);
  }
  CHECK(surroundings() == before);
}

TEST_CASE("a caller's own use of Gmsh and ours do not change each other") {
  const double k = solve();
  gmsh::finalize();
  CHECK(solve() == k);
  gmsh::finalize();

  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  for (const auto& [name, value] :
       {std::pair{"Mesh.ElementOrder", 2}, std::pair{"Mesh.RecombineAll", 1},
        std::pair{"Mesh.MeshSizeFactor", 2}, std::pair{"Mesh.MeshSizeMin", 1},
        std::pair{"Mesh.Algorithm", 5}}) {
    gmsh::option::setNumber(name, value);
  }
  draw_triangle("own");
  const std::vector<double> nodes = meshed_nodes();
  gmsh::model::add("later");
  gmsh::model::setCurrent("own");
  CHECK(solve() == k);
  std::string current;
  gmsh::model::getCurrent(current);
  CHECK(current == "own");
  CHECK(meshed_nodes() == nodes);
  gmsh::finalize();
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::host_test
