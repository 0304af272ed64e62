#include "sif/plane/frank_method.hpp"
#include "sif/published/frank_formulas.hpp"
#include "sif/published/plate_formulas.hpp"
#include "sif/published/toe_formulas.hpp"
#include "tests/support/checks.hpp"

// The expected values were worked out separately, from the formulas as their authors print them.
namespace weldcrack::test::formulas_test {
namespace {

using namespace sif;
using std::numbers::pi;

TEST_SUITE_BEGIN("formulas");

doctest::Approx is(double expected) { return within(expected, 2e-6); }

TEST_CASE("Frank's and Harrison's formulas") {
  CHECK(frank_eq19(std::array{30.876, -177.31, 549.18, -770.75, 417.37}, 0.662, 0.3397067, 0.5) ==
        is(0.8639759));
  CHECK(published::harrison_eq21(10, 5, 4) == is(1.9059676));
  CHECK(published::frank_eq28(10, 5, 4) == is(3.0293567));
  CHECK(frank_eq34(30.876, 0.662, 0.3397067) == is(2.1599541));
  CHECK(published::frank_eq37(2.16, 8, 2) == is(3.6552134));
}

TEST_CASE("Albrecht and Fisher's formulas") {
  CHECK(published::albrecht_fisher_half_length(25.4, 25.4) == is(1.088 * 25.4));
  CHECK(published::albrecht_fisher_half_length(0.1, 1) == is(0.1232053));
  CHECK(published::albrecht_fisher_eq8(0.5, 0.3) == is(0.9272593));
  CHECK(published::albrecht_fisher_eq8(1, 0) == is(2 / pi));
  CHECK(published::albrecht_fisher_eq8(0, 0) == is(1.12));
  CHECK(published::albrecht_fisher_eq9(2.64, 0.2) == is(1.5974999));
  CHECK(published::albrecht_fisher_eq10(2.64, 0.4) == is(1.5904));
  CHECK(published::albrecht_fisher_eq10(2.64, 1.5) == 1);
}

TEST_CASE("Zettlemoyer and Fisher's formulas") {
  const published::FlangeDetail stiffener{false, 0.64, 0};
  const published::FlangeDetail cover{true, 0.64, 1.44};
  CHECK(published::zettlemoyer_fisher_scf(stiffener) == is(3.6488177));
  CHECK(published::zettlemoyer_fisher_scf(cover) == is(6.7976452));
  CHECK(published::zettlemoyer_fisher_eq10(stiffener, 3.65, 0.05) == is(1.5746854));
  CHECK(published::zettlemoyer_fisher_eq10(cover, 6.8, 0.05) == is(2.3897547));
  CHECK(published::zettlemoyer_fisher_hole(stiffener, 0.004) == is(0.05967668));
  CHECK(published::zettlemoyer_fisher_hole(cover, 0.004) == is(0.32035108));

  double mean = 0;
  for (int i = 0; i < 1000; ++i) {
    const double depth = 0.4 * std::sin((i + 0.5) * pi / 2000);
    mean += (3 + depth * (-5 + depth * (7 + depth * (-4 + 2 * depth)))) / 1000;
  }
  CHECK(published::zettlemoyer_fisher_eq8({3, -5, 7, -4, 2}, 0.4) == is(mean));
}

TEST_CASE("the elliptical hole has its SCF at the edge, and is Kirsch's for a circle") {
  CHECK(published::elliptical_hole_kt(7, 3, 0) == is(7));
  CHECK(published::elliptical_hole_kt(7, 3, 0.4) == is(2.3607654));
  CHECK(published::elliptical_hole_kt(3, 1, 1) == is(1 + 0.5 / 4 + 1.5 / 16));
}

TEST_CASE("every branch of BS 7910's M_k") {
  CHECK(published::bs7910_mk(0.01, 1.5, false) == is(2.3720007));
  CHECK(published::bs7910_mk(0.1, 1.5, false) == is(1.2584452));
  CHECK(published::bs7910_mk(0.01, 3, false) == is(2.5637467));
  CHECK(published::bs7910_mk(0.2, 3, false) == is(1.1451756));
  CHECK(published::bs7910_mk(0.01, 0.8, true) == is(1.7900345));
  CHECK(published::bs7910_mk(0.05, 0.8, true) == is(1.1705452));
  CHECK(published::bs7910_mk(0.01, 2, true) == is(1.8759122));
  CHECK(published::bs7910_mk(0.05, 2, true) == is(1.2014470));
  CHECK(published::bs7910_mk(0.8, 3, false) == 1);
}

TEST_CASE("both branches of Newman and Raju's formula, which meet at a = c") {
  const auto check = [](double a, double c, double width, double phi, double tension,
                        double bending) {
    CHECK(published::newman_raju(a, c, 10, width, phi).tension == is(tension));
    CHECK(published::newman_raju(a, c, 10, width, phi).bending == is(bending));
  };
  check(4, 20, 200, pi / 2, 1.3137043, 0.7184417);
  check(4, 20, 200, 0, 0.6791574, 0.5808154);
  check(6, 8, 100, 0.6, 0.8209810, 0.4073629);
  check(6, 4, 100, pi / 2, 0.5256955, 0.0400578);
  check(6, 4, 100, 0, 0.7623099, 0.5853081);
  check(6, 4, 100, 0.6, 0.6346019, 0.2695466);
  for (const double phi : {0.0, 0.7, pi / 2}) {
    const published::PlateFactors shallow = published::newman_raju(5, 5, 10, 1e3, phi);
    const published::PlateFactors deep = published::newman_raju(5, 5 - 1e-9, 10, 1e3, phi);
    CHECK(deep.tension == within(shallow.tension, 1e-3));
    CHECK(deep.bending == within(shallow.bending, 1e-3));
  }
}

TEST_CASE("Tada's strips agree with the integral-equation values") {
  CHECK(published::edge_crack(0.5).tension == within(2.82458, 0.006));
  CHECK(published::edge_crack(0.5).bending == within(1.49717, 0.016));
  CHECK(published::double_edge_crack(0.5) == within(1.16924, 0.006));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::formulas_test
