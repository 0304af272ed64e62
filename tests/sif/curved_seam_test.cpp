#include <fmt/format.h>

#include "sif/plane/interaction.hpp"
#include "sif/plane/seam_solution.hpp"
#include "tests/support/program.hpp"

/// K on curved paths that are given, against exact solutions for an infinite plate.
namespace weldcrack::test::curved_seam_test {
namespace {

using mesh::Point;
using mesh::Side;

TEST_SUITE_BEGIN("curved_seam");

/// The half-width of a plate that stands for an infinite one, round a crack of about unit size.
constexpr double far = 120;

/// A rectangle from x = left to `far`, without its left side, under a uniform stress.
sif::Model loaded_plate(double left, const fem::Stress& stress) {
  sif::Model model;
  mesh::Outline& outline = model.outline;
  outline.is_users = true;
  outline.w_prime = 1;
  outline.direction = {1, 0};
  const std::array<Point, 4> corners{{{left, -far}, {far, -far}, {far, far}, {left, far}}};
  for (size_t i = 0; i < 3; ++i) {
    const Point outward = unit(left_of(corners[i] - corners[i + 1]));
    outline.boundary.push_back(
        {corners[i], corners[i + 1], Side::loaded, {}, stress.traction(outward)});
  }
  return model;
}

/// Half of an arc of unit radius. Shear is antisymmetric about the plane through its middle.
sif::Model arc_crack(const fem::Stress& stress) {
  sif::Model model = loaded_plate(0, stress);
  for (const Point to : {Point{0, 0}, Point{0, -far}})
    line_to(model.outline.boundary, to, stress.xy != 0 ? Side::fixed_y : Side::fixed_x);
  model.outline.curved = mesh::CurvedPath({}, {1, 0}, 0, 0);
  for (int i = 1; i <= 40; ++i) model.outline.curved.extend(0.06, 0.06 * i);
  return model;
}

/// A crack of length 2 with a branch at one end. Its mouth is a tiny hole at the other.
sif::Model kinked_crack(double angle) {
  constexpr double radius = 5e-4;
  sif::Model model = loaded_plate(-far, {0, 1, 0});
  mesh::Outline& outline = model.outline;
  line_to(outline.boundary, {-far, -far});
  const Point centre{-radius, 0};
  const std::array<Point, 4> rim{{{0, 0}, {-radius, -radius}, {-2 * radius, 0}, {-radius, radius}}};
  for (size_t i = 0; i < 4; ++i)
    outline.boundary.push_back({rim[i], rim[(i + 1) % 4], Side::free, centre});
  outline.curved = mesh::CurvedPath({}, {1, 0}, 2 - 2 * radius, angle);
  outline.curved.extend(5, angle);
  return model;
}

/// The worst errors of both methods, in K and in either mode, over K.
class Errors {
 public:
  void add(const sif::Model& model, const sif::SeamSolution& seam, double length, const Json& row,
           double scale) {
    INFO(row.dump());
    const sif::MixedK exact{scale * row.at("F1").get<double>(), scale * row.at("F2").get<double>()};
    const auto error = [&](const sif::MixedK& k) {
      return std::max({std::abs(k.equivalent() - exact.equivalent()),
                       std::abs(k.opening - exact.opening), std::abs(k.sliding - exact.sliding)}) /
             exact.equivalent();
    };
    by_seam_.push_back(error(seam.k_at(seam.trace(sif::EndLoad()), length)));
    by_tip_.push_back(error(sif::quick_tip_k(model, length, {}, {0.015, 0.2, {0.28, 0.04}})));
    CHECK(by_seam_.back() < 0.003);
    CHECK(by_tip_.back() < 0.0005);
  }

  void report(const char* name, size_t rows) const {
    CHECK(by_seam_.size() == rows);
    MESSAGE(fmt::format("[{}] compliance {:.3f}%, interaction {:.3f}%", name,
                        100 * std::ranges::max(by_seam_), 100 * std::ranges::max(by_tip_)));
  }

 private:
  std::vector<double> by_seam_;
  std::vector<double> by_tip_;
};

const mesh::SeamDensity usual = sif::seam_density(sif::Accuracy::normal, true);

TEST_CASE("a path of arcs stays on its circle, and runs straight on from its end") {
  mesh::CurvedPath path({1, 2}, {0, 1}, 3, 0);
  for (int i = 1; i <= 3; ++i) path.extend(1, 0.5 * i);
  CHECK(norm(path.at(2) - Point{1, 4}) < 1e-14);
  CHECK(path.angle_at(3) == within(std::numbers::pi / 2, 1e-14));
  for (const double run : {0.3, 1.0, 2.7}) {
    CHECK(norm(path.at(3 + run) - Point{1 + 2 * std::sin(run / 2), 7 - 2 * std::cos(run / 2)}) <
          1e-14);
    CHECK(path.angle_at(3 + run) == within(run / 2, 1e-14));
  }
  CHECK(norm(path.at(8) - path.at(6) - 2 * mesh::heading(1.5)) < 1e-14);
}

TEST_CASE("K on a circular arc is within 0.3% of the exact one, in each mode") {
  Errors errors;
  for (const Json& row : csv_objects(source_text("tests/data/reference_arc_crack.csv"))) {
    const sif::Model model = arc_crack({row.at("sxx"), row.at("syy"), row.at("sxy")});
    const double angle = row.at("half_angle_deg").get<double>() * mesh::degree;
    errors.add(model, {model, 0.1, 1.6, usual}, angle, row, sif::root_pi(std::sin(angle)));
  }
  errors.report("arc", 21);
}

TEST_CASE("K on a kinked crack is within 0.3% of the converged one, in each mode") {
  Errors errors;
  for (const Json& row : csv_objects(source_text("tests/data/reference_kinked_crack.csv"))) {
    const sif::Model model = kinked_crack(row.at("angle_deg").get<double>() * mesh::degree);
    const double notch = model.outline.curved.notch();
    errors.add(model, {model, notch + 0.02, notch + 2, usual},
               notch + row.at("b_over_a").get<double>(), row, sif::root_pi(1));
  }
  errors.report("kink", 30);
}

TEST_CASE("a pressure on an arc's faces gives the K of an equal tension all round") {
  const sif::Model model = arc_crack({1, 1, 0});
  const sif::PathLoad pressure{[](double) { return fem::PathStress{1, 0}; }, {}};
  const sif::SeamSolution seam(model, 0.1, 1.6, usual);
  for (const double angle : {0.3, 1.2}) {
    // Sih, Paris and Erdogan (1962).
    const double k = sif::root_pi(std::sin(angle)) / (1 + std::pow(std::sin(angle / 2), 2));
    const auto check = [&](const sif::MixedK& found, double share) {
      CHECK(std::abs(found.opening - k * std::cos(angle / 2)) < share * k);
      CHECK(std::abs(found.sliding - k * std::sin(angle / 2)) < share * k);
    };
    check(seam.k_at(seam.trace(pressure), angle), 0.003);
    check(solve_tip(model, angle, pressure, sif::tip_density(sif::Accuracy::normal)).estimate.k,
          0.0005);
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::curved_seam_test
