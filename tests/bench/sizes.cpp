#include "tests/bench/sizes.hpp"

#include <fmt/format.h>

#include <fstream>
#include <map>

#include "sif/paths/crack_path.hpp"
#include "sif/plane/options.hpp"
#include "sif/plane/seam_solution.hpp"
#include "tests/bench/process_cost.hpp"
#include "tests/support/joints.hpp"

namespace weldcrack::bench {
namespace {

/// A plate under tension with `count` by `count` round holes, 10 apart. Its crack runs up from the
/// origin, between two columns of them.
std::vector<mesh::Corner> perforated_plate(int count, double radius) {
  using enum mesh::EdgeKind;
  const double half = 5.0 * count;
  const double top = 10.0 * count + 10;
  std::vector<mesh::Corner> corners{{-half, 0}, {half, 0, load}, {half, top}, {-half, top, load}};
  for (int hole = 0; hole < count * count; ++hole) {
    const int row = hole / count;
    for (const double side : {-1, 1}) {
      corners.push_back({10.0 * (hole % count) + 5 - half,
                         10.0 * row + 15 + side * radius,
                         free,
                         {},
                         radius,
                         {},
                         hole + 1});
    }
  }
  return corners;
}

struct LargeRun {
  double unknowns;
  Cost cost;
};

LargeRun run_perforated_plate(int count, double radius) {
  const std::vector<mesh::Corner> corners = perforated_plate(count, radius);
  std::ofstream file("holes.csv");
  file << "x,y,edge,radius,loop\n";
  for (const mesh::Corner& corner : corners) {
    file << fmt::format("{},{},{},{},{}\n", corner.x, corner.y,
                        corner.edge == mesh::EdgeKind::load ? "load" : "", corner.radius,
                        corner.loop);
  }
  file.close();
  const Cost cost =
      cost_of("sif --outline holes.csv --crack-start 0,0 --crack-direction 90 --accuracy fine", 3);
  // The program does not report its mesh, so the same one is made here to be counted.
  const mesh::Mesh mesh =
      mesh::seam_mesh(mesh::make_outline(assessment::outline_joint(corners, {0, 0}, 90).joint),
                      sif::usual_least_a_over_w, sif::usual_most_a_over_w,
                      sif::seam_density(sif::Accuracy::fine, true), true)
          .mesh;
  fmt::print("  {:3} holes, {:7} unknowns: {:5.1f} s, {:4.0f} MB\n", count * count,
             2 * mesh.nodes.size(), cost.seconds, cost.megabytes);
  return {2.0 * static_cast<double>(mesh.nodes.size()), cost};
}

/// For each point of a free path's curve, its distance from the fine K, and its estimate of that.
void add_errors(const mesh::Joint& joint, const sif::KCurve& curve,
                std::vector<std::pair<double, double>>& errors) {
  sif::Options fine{.accuracy = sif::Accuracy::fine, .path = sif::Path::free};
  fine.at.resize(curve.points.size());
  std::ranges::transform(curve.points, fine.at.begin(), &sif::KPoint::a_over_w);
  const std::vector<sif::KPoint> finer = sif::k_curve(joint, fine).points;
  std::ranges::transform(finer, curve.points, std::back_inserter(errors),
                         [](const sif::KPoint& exact, const sif::KPoint& point) {
                           return std::pair(std::abs(point.k / exact.k - 1), point.error);
                         });
}

}  // namespace

void time_large_models() {
  use_cores(1);
  fmt::print("A perforated plate's K curve, as a whole process on one core\n");
  const LargeRun small = run_perforated_plate(4, 2.3);
  const LargeRun large = run_perforated_plate(12, 1.4);
  fmt::print("  {:.1f} times the unknowns cost {:.1f} times the time and {:.1f} times the memory\n",
             large.unknowns / small.unknowns, large.cost.seconds / small.cost.seconds,
             large.cost.megabytes / small.cost.megabytes);
}

void solve_random_joints(int count) {
  test::Dice dice(17);
  int failures = 0;
  for (int i = 0; i < count; ++i) {
    try {
      if (!std::ranges::all_of(sif::k_curve(test::random_of_any_kind(dice, i)).points,
                               test::is_solved))
        throw std::runtime_error("its curve holds a value that is no number");
    } catch (const std::exception& error) {
      fmt::print("  joint {}: {}\n", i, error.what());
      ++failures;
    }
  }
  fmt::print("{} of {} random joints solved\n", count - failures, count);
  if (failures > 0) throw std::runtime_error("some random joints failed");
}

void follow_random_paths(int count) {
  test::Dice dice(17);
  int failures = 0;
  std::map<sif::PathEnd, int> ends;
  std::vector<std::pair<double, double>> errors;
  for (int i = 0; i < count; ++i) {
    try {
      const mesh::Joint joint = test::random_of_any_kind(dice, i);
      const sif::KCurve curve = sif::k_curve(joint, {.path = sif::Path::free});
      if (!curve.crack_path || curve.crack_path->end == sif::PathEnd::lost ||
          !std::ranges::all_of(curve.points, test::is_solved))
        throw std::runtime_error("its path is lost, or its curve holds a value that is no number");
      ++ends[curve.crack_path->end];
      if (i % 5 == 0) add_errors(joint, curve, errors);
    } catch (const std::exception& error) {
      fmt::print("  joint {}: {}\n", i, error.what());
      ++failures;
    }
  }
  fmt::print("{} of {} random joints' free paths end cleanly\n", count - failures, count);
  for (const auto& [end, joints] : ends) fmt::print("  {:4} {}\n", joints, sif::where_it_ends(end));
  if (failures > 0) throw std::runtime_error("some random joints failed");
  std::ranges::sort(errors);
  const auto covered =
      std::ranges::count_if(errors, [](const auto& pair) { return pair.first <= pair.second; });
  const auto quiet = std::ranges::count_if(
      errors, [](const auto& pair) { return pair.first > 0.005 && pair.second <= 0.005; });
  fmt::print(
      "Of {} values, the estimate covers {}. The median is {:.3f}% from the fine K, 99% are within "
      "{:.2f}%, and {} are over 0.5% out without a warning\n",
      errors.size(), covered, 100 * errors[errors.size() / 2].first,
      100 * errors[errors.size() * 99 / 100].first, quiet);
}

}  // namespace weldcrack::bench
