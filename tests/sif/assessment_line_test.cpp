#include "sif/published/assessment_line.hpp"

#include <numbers>

#include "sif/published/plate_formulas.hpp"
#include "tests/support/checks.hpp"

/// The expected values were worked out apart from this code.
namespace weldcrack::test::assessment_line_test {
namespace {

using namespace published;

TEST_SUITE_BEGIN("formulas");

constexpr TensileProperties s355{355, 510, 207'000};
const double root_m = std::sqrt(1000.0);

TEST_CASE("the assessment line has its worked values, with and without a plateau") {
  CHECK(collapse_ratio(s355) == within(1.2183, 5e-5));
  TensileProperties plateau = s355;
  plateau.has_plateau = true;
  for (const auto& [lr, smooth, stepped] : {std::array{0.5, 0.9368, 0.9428},
                                            {0.8, 0.7840, 0.8704},
                                            {1.0, 0.5640, 0.2570},
                                            {1.1, 0.3507, 0.1598}}) {
    CHECK(std::abs(assessment_line(s355, lr) - smooth) < 5e-5);
    CHECK(std::abs(assessment_line(plateau, lr) - stepped) < 5e-5);
  }
  CHECK(assessment_line(s355, 0) == 1);
  CHECK(assessment_line(s355, 1.22) == 0);
  CHECK(assessment_line({355, 355, 207'000}, 1) == 0);
}

TEST_CASE("a surface flaw as welded has its worked point") {
  const double reference = reference_stress(150, 50, lost_share(5, 25, 25, 1000), false);
  const double lr = reference / s355.yield;
  const double residual = as_welded_residual(s355, reference);
  const PlateFactors y = newman_raju(5, 25, 25, 1000, std::numbers::pi / 2);
  const double primary = (150 * y.tension + 50 * y.bending) * std::sqrt(5 * std::numbers::pi);
  // A stress that balances itself takes no correction for the width.
  const double secondary = residual *
                           newman_raju(5, 25, 25, HUGE_VAL, std::numbers::pi / 2).tension *
                           std::sqrt(5 * std::numbers::pi);
  const double rho = plasticity_correction(secondary * lr / primary, lr);
  CHECK(reference == within(188.51, 5e-5));
  CHECK(lr == within(0.5310, 1e-4));
  CHECK(residual == within(342.27, 5e-5));
  CHECK(primary == within(836.9, 1e-4));
  CHECK(secondary == within(1522.2, 1e-4));
  CHECK(rho == within(0.0910, 6e-4));
  CHECK((primary + secondary) / (100 * root_m) + rho == within(0.8370, 1e-4));
}

TEST_CASE("a reference stress puts the ligament on its plastic limit") {
  Dice dice(12);
  for (int i = 0; i < 100; ++i) {
    const double membrane = dice.between(0, 200);
    const double bending = dice.between(0, 200);
    const double lost = dice.between(0, 0.9);
    const bool pinned = dice.one_in(2);
    // A rectangle of unit thickness yields at M/Mp + (N/Np)² = 1.
    const double strength = reference_stress(membrane, bending, lost, pinned);
    const double moment = bending / 6 + (pinned ? membrane * lost / 2 : 0);
    CHECK(4 * moment / (strength * std::pow(1 - lost, 2)) +
              std::pow(membrane / (strength * (1 - lost)), 2) ==
          within(1, 1e-12));
  }
  CHECK(lost_share(5, 25, 25, 100) == within(lost_share(5, 25, 25, 100 - 1e-9), 1e-9));
}

TEST_CASE("ρ fades out with Lr, and stays bounded past its range") {
  CHECK(plasticity_correction(2, 0.925) == within(plasticity_correction(2, 0.3) / 2, 1e-12));
  CHECK(plasticity_correction(2, 1.05) == 0);
  CHECK(plasticity_correction(-1, 0.5) == 0);
  CHECK(plasticity_correction(HUGE_VAL, 0.5) == within(0.25, 0.005));
}

TEST_CASE("toughness follows from Charpy energy, the Master Curve and CTOD") {
  CHECK(lower_shelf_toughness(27, 25) == within(62.35 * root_m, 1e-4));
  CHECK(upper_shelf_cap(200) == within(163 * root_m, 1e-12));
  CHECK(master_curve_toughness(0, 25, 0.05) == within(61.88 * root_m, 1e-4));
  CHECK(master_curve_toughness(0, 25, 0.5) == within(100 * root_m, 0.005));
  CHECK(toughness_from_ctod(0.1, s355, 0.3) == within(3708.1, 1e-4));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::assessment_line_test
