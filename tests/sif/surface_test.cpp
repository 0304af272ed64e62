#include "sif/assessment/surface.hpp"

#include <fmt/format.h>

#include <numbers>

#include "core/gauss.hpp"
#include "sif/solves/store.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::surface_test {
namespace {

using assessment::SurfaceCrack;
using std::numbers::pi;

TEST_SUITE_BEGIN("surface");

SurfaceCrack solved(const mesh::Joint& joint, double a, double aspect,
                    std::optional<double> pitch = {}, const sif::Options& options = {}) {
  return assessment::surface_k({{joint, options}, aspect, {a}, pitch}).cracks.at(0);
}

double worst_change(const SurfaceCrack& from, const SurfaceCrack& to) {
  return std::max({std::abs(from.y / to.y - 1), std::abs(from.y_depth / to.y_depth - 1),
                   std::abs(from.y_length / to.y_length - 1)});
}

TEST_CASE("a buried ellipse has Irwin's K") {
  double worst_mean = 0;
  double worst_point = 0;
  int covered = 0;
  for (const double aspect : {0.02, 0.1, 0.5, 1.0, 2.0}) {
    for (const double a : {0.001, 0.007}) {
      const double minor = std::min(aspect, 1 / aspect);
      const double perimeter =
          std::max(aspect, 1.0) * std::comp_ellint_2(std::sqrt(1 - minor * minor));
      const auto irwin = [&](double phi) {
        return std::sqrt(std::hypot(std::sin(phi), aspect * std::cos(phi))) / perimeter;
      };
      const auto mean = [&](double heaviest) {
        double sum = 0;
        for (const auto& [from, to] : {std::pair{0.0, 0.1}, {0.1, pi / 2}})
          for_gauss_points<20>(from, to, [&](double phi, double weight) {
            sum += weight * std::pow(irwin(phi) * std::cos(phi - heaviest), 2);
          });
        return std::sqrt(4 / pi * sum);
      };
      const SurfaceCrack crack = solved(strip(mesh::CrackType::centre), a, aspect);
      worst_mean = std::max({worst_mean, std::abs(crack.y_depth / mean(pi / 2) - 1),
                             std::abs(crack.y_length / mean(0) - 1)});
      for (const assessment::FrontPoint& point : crack.front)
        worst_point = std::max(
            worst_point, std::abs(point.k / sif::root_pi(a) / irwin(point.phi * mesh::degree) - 1));
      covered +=
          worst_change(crack, {0, 0, irwin(pi / 2), mean(pi / 2), mean(0), 0, {}}) <= crack.error
              ? 1
              : 0;
    }
  }
  MESSAGE(fmt::format(
      "worst {:.2f}% in the means and {:.2f}% on the front; {} of 10 within the estimate",
      100 * worst_mean, 100 * worst_point, covered));
  CHECK(worst_mean < 0.01);
  CHECK(worst_point < 0.015);
  CHECK(covered >= 9);
}

TEST_CASE("the reference surface cracks") {
  double worst_mean = 0;
  double worst_deepest = 0;
  for (const Json& row : csv_objects(source_text("tests/data/reference_surface_cracks.csv"))) {
    std::string keys = "method=surface crack-angle=0";
    for (const auto& [name, value] : row.items()) {
      const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
      if (!text.empty() && !name.starts_with('Y'))
        keys += fmt::format(" {}={}", name == "a" ? "crack-depths" : name, text);
    }
    CAPTURE(keys);
    const Json crack = result_of("sif", keys).at("curve").at(0);
    const auto off = [&](const char* ours, const char* theirs) {
      return std::abs(crack.at(ours).get<double>() / row.at(theirs).get<double>() - 1);
    };
    worst_mean = std::max({worst_mean, off("Y_depth", "Y_depth"), off("Y_length", "Y_length")});
    worst_deepest = std::max(worst_deepest, off("Y", "Y_deepest"));
  }
  MESSAGE(fmt::format("worst {:.2f}% in the means and {:.3f}% at the deepest point",
                      100 * worst_mean, 100 * worst_deepest));
  CHECK(worst_mean < 0.015);
  CHECK(worst_deepest < 0.025);
}

TEST_CASE("a long shallow crack tends to the plane K, in both modes") {
  for (const double lean : {0.0, 13.0, 45.0}) {
    mesh::Joint joint = welded(mesh::JointType::cruciform_nlc, 1.2);
    joint.toe_cracks = mesh::ToeCracks::one;
    joint.crack_angle = lean;
    const sif::KPoint plane = sif::k_curve(joint, {.at = {0.004}}).points[0];
    const assessment::FrontPoint deepest = solved(joint, plane.a, 0.02).front.back();
    CHECK(deepest.k == within(plane.k, 0.01));
    CHECK(std::abs(deepest.k_sliding - plane.k_sliding) < 0.01 * plane.k);
  }
}

TEST_CASE("a row tends to the single crack as its pitch widens, and its K rises as it closes") {
  const mesh::Joint joint = welded(mesh::JointType::stiffener);
  const SurfaceCrack single = solved(joint, 0.2, 0.5);
  for (const double pitch : {30.0, 1e4, 1e9})
    CHECK(worst_change(solved(joint, 0.2, 0.5, pitch), single) < 5e-4);
  SurfaceCrack last = single;
  for (const double pitch : {3.0, 1.2, 0.85, 0.805}) {
    const SurfaceCrack row = solved(joint, 0.2, 0.5, pitch);
    CHECK(row.y > last.y);
    CHECK(row.y_length > last.y_length);
    last = row;
  }
  CHECK(last.y < sif::k_curve(joint, {.at = {0.2}}).points[0].y);
}

TEST_CASE("a profile loads the faces as the end load does, and K is linear in it") {
  sif::Options bent;
  bent.load = sif::Load::bending;
  sif::Options profiled;
  profiled.profile = {{0, 1}, {-3, 3}, {}};
  const mesh::Joint plate = strip(mesh::CrackType::edge);
  const SurfaceCrack direct = solved(plate, 0.3, 0.4, {}, bent);
  const SurfaceCrack reversed = solved(plate, 0.3, 0.4, {}, profiled);
  CHECK(reversed.y == within(-3 * direct.y, 1e-5));
  CHECK(reversed.y_length == within(-3 * direct.y_length, 1e-5));
}

TEST_CASE("random cracks in random joints solve, and lie within their estimates of a finer solve") {
  Dice dice(11);
  const int count = 20;
  int covered = 0;
  double worst = 0;
  for (int i = 0; i < count; ++i) {
    const mesh::Joint joint = sif::surface_joint(random_joint(dice, 1 + i % 5), "method");
    const double deepest = sif::deepest_surface_crack(mesh::make_outline(joint));
    const double a = dice.one_in(3) ? dice.between(0.3, 0.99) * deepest
                                    : dice.log_between(0.001, 0.99 * deepest);
    const double aspect = dice.log_between(0.02, 2);
    const auto pitch =
        dice.one_in(2) ? std::optional(2 * a / aspect * dice.log_between(1.02, 10)) : std::nullopt;
    sif::Options options;
    if (mesh::can_bend(joint) && dice.one_in(2)) options.bending_ratio = dice.between(0, 1);
    INFO("case ", i, ": a = ", a, ", a/c = ", aspect);
    const SurfaceCrack usual = solved(joint, a, aspect, pitch, options);
    options.accuracy = sif::Accuracy::fine;
    const double off = worst_change(usual, solved(joint, a, aspect, pitch, options));
    CHECK(off < std::max(0.01, usual.error));
    worst = std::max(worst, off);
    covered += off <= usual.error ? 1 : 0;
  }
  MESSAGE(fmt::format("worst {:.2f}%; {} of {} within the estimate", 100 * worst, covered, count));
  CHECK(covered >= 0.9 * count);
}

TEST_CASE("a table's K is that of the crack itself") {
  const mesh::Joint joint = welded(mesh::JointType::stiffener);
  Dice dice(5);
  double worst = 0;
  for (const double pitch : {std::numeric_limits<double>::infinity(), 0.9}) {
    const auto table = assessment::shared_surface_table(joint, {}, 0.01, pitch);
    for (int i = 0; i < 6; ++i) {
      const double a = dice.log_between(0.001, 0.8);
      const double c = std::min(a / dice.log_between(0.05, 1.5), 0.475 * pitch);
      const SurfaceCrack direct =
          solved(joint, a, a / c, std::isinf(pitch) ? std::nullopt : std::optional(pitch));
      const sif::SurfaceTable::Entry entry = table->at({a, c, pitch});
      worst = std::max({worst, std::abs(entry.deepest / sif::root_pi(a) / direct.y - 1),
                        std::abs(entry.lengthening / sif::root_pi(a) / direct.y_length - 1)});
    }
  }
  MESSAGE(fmt::format("worst {:.2f}%", 100 * worst));
  CHECK(worst < 0.01);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::surface_test
