#include <fmt/format.h>

#include <boost/math/special_functions/gamma.hpp>

#include "sif/life/growth_rate.hpp"
#include "sif/life/weibull.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::offshore_test {
namespace {

using apps::number_in;

TEST_SUITE_BEGIN("offshore");

const std::string flaw = "joint=stiffener thickness=20 leg=8 initial-depth=0.5 ";
const std::string waves = "stress-range=300 weibull-shape=0.8 weibull-cycles=1e8 ";

double cycles_of(const std::string& keys) {
  return number_in(result_of("life", flaw + keys), "cycles");
}

TEST_CASE("the laws for sea water have BS 7910's stages, which meet where it says") {
  struct Form {
    const char* keys;
    double first_c, second_m, crossing, threshold;
  };
  for (const Form& form : {Form{"sea law=bs7910-mean", 5.37e-14, 1.11, 1098, 0},
                           {"sea law=bs7910-design", 1.72e-13, 1.11, 748, 0},
                           {"sea-850mv law=bs7910-mean", 4.8e-18, 2.67, 323, 63},
                           {"sea-850mv law=bs7910-design", 2.1e-17, 2.67, 290, 63},
                           {"sea-1100mv law=bs7910-mean", 4.8e-18, 1.4, 517, 63},
                           {"sea-1100mv law=bs7910-design", 2.1e-17, 1.4, 415, 63}}) {
    CAPTURE(form.keys);
    const Json result = result_of("life", flaw + "stress-range=80 environment=" + form.keys);
    const Json& stages = result["law"]["stages"];
    CHECK(stages[0]["C"] == form.first_c);
    CHECK(stages[1]["m"] == form.second_m);
    CHECK(number_in(stages[1], "from") == within(form.crossing, 0.002));
    CHECK(result["law"]["threshold"] == form.threshold);
    CHECK(result["warnings"].empty());
    CHECK(!result["categories"].contains("detail"));
  }
  CHECK(cycles_of("stress-range=80 law=bs7910-simple environment=sea") ==
        within(cycles_of("stress-range=80 paris-c=2.3e-12"), 1e-9));
  CHECK(number_in(result_of("life",
                            "units=in joint=stiffener thickness=20mm leg=8mm initial-depth=0.5mm "
                            "stress-range=80MPa law=bs7910-mean environment=sea"),
                  "cycles") ==
        within(cycles_of("stress-range=80 law=bs7910-mean environment=sea"), 1e-6));
}

TEST_CASE("sea water is never dropped from a law that has no form for it") {
  for (const char* law : {"law=barsom", "paris-c=3e-13"}) {
    CHECK_MENTIONS(
        refusal([&] { cycles_of(std::string("stress-range=80 environment=sea ") + law); }),
        "environment");
  }
  CHECK_MENTIONS(
      result_of(
          "life",
          flaw + "stress-range=80 environment=sea max-stress=100 yield-stress=690")["warnings"]
          .dump(),
      "600 MPa");
  const Json risk =
      result_of("risk", flaw +
                            "stress-range=40 environment=sea law=bs7910-mean "
                            "scatter=jcss-two-stage k-model=fe shape=straight samples=100");
  CHECK(risk["input"]["threshold"] == 0);
  const Json moved = result_of(
      "risk", flaw +
                  "stress-range=40 environment=sea law=bs7910-mean yield-stress=690 max-stress=100 "
                  "random=paris-c=lognormal(8e-14,0.5) samples=100");
  CHECK_MENTIONS(moved["warnings"].dump(), "600 MPa");
  CHECK_MENTIONS(moved["notes"].dump(), "environment = sea");
}

TEST_CASE("Weibull's levels grow a crack as the incomplete gamma function says") {
  const life::GrowthLaw law{{{4.8e-18, 5.1}, {5.86e-13, 2.88, 196}}, 63};
  for (const double shape : {0.3, 0.7, 1.0, 2.0, 10.0}) {
    for (const double cycles : {10.0, 1e4, 1e8}) {
      CAPTURE(shape);
      CAPTURE(cycles);
      const std::vector<life::Level> levels = life::weibull_levels(200, shape, cycles);
      const double q = 200 / std::pow(std::log(cycles), 1 / shape);
      CHECK(life::total_count(levels) == within(cycles, 1e-9));
      for (const double m : {1.0, 3.0, 5.1})
        CHECK(std::pow(life::equivalent_range(levels, m), m) ==
              within(std::pow(q, m) * std::tgamma(1 + m / shape), 5e-4));
      const double k = 2;
      const auto above = [&](const life::Stage& stage, double delta_k) {
        return stage.c * std::pow(k * q, stage.m) *
               boost::math::tgamma(1 + stage.m / shape, std::pow(delta_k / k / q, shape));
      };
      CHECK(life::GrowthRate(law, levels)(k) ==
            within(above(law.stages[0], 63) - above(law.stages[0], 196) + above(law.stages[1], 196),
                   0.003));
    }
  }
}

TEST_CASE("a Weibull spectrum's life is that of its equivalent range, in every question") {
  const double equivalent =
      300 / std::pow(std::log(1e8), 1 / 0.8) * std::cbrt(std::tgamma(1 + 3 / 0.8));
  const std::string law = "paris-c=3e-13 ";
  const Json result = result_of("life", flaw + law + waves);
  const double cycles = number_in(result, "cycles");
  CHECK(cycles == within(cycles_of(law + fmt::format("stress-range={}", equivalent)), 1e-4));
  CHECK(number_in(result["loading"], "largest_range") == 300);
  CHECK(number_in(result["loading"], "equivalent_range") == within(equivalent, 1e-4));
  CHECK(number_in(result_of("life", flaw + law +
                                        fmt::format("weibull-shape=0.8 weibull-cycles=1e8 "
                                                    "solve-for=stress-range target-cycles={}",
                                                    cycles)),
                  "solution") == within(300, 1e-6));
  CHECK(number_in(result_of("risk",
                            flaw + law + waves + "random=k-factor=lognormal(1,0.001) samples=200"),
                  "median_life") == within(cycles, 0.003));
  CHECK_MENTIONS(refusal([&] { cycles_of(law + "stress-range=300 weibull-shape=1"); }),
                 "weibull-cycles is missing");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::offshore_test
