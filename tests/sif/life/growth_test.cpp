#include <algorithm>
#include <map>

#include "sif/life/crack_model.hpp"
#include "sif/life/girder.hpp"
#include "sif/life/named_laws.hpp"
#include "sif/life/rainflow.hpp"
#include "sif/life/sn_fit.hpp"
#include "sif/life/unit_slips.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::growth_test {
namespace {

using namespace life;
using std::numbers::pi;

TEST_SUITE_BEGIN("life");

double plain_k(double a) { return 1.12 * std::sqrt(pi * a); }
double depth_at(double delta_k, double range) { return std::pow(delta_k / (1.12 * range), 2) / pi; }

double closed_form(double c, double m, double range, double from, double to) {
  const double integral = m == 2
                              ? std::log(to / from)
                              : (std::pow(to, 1 - m / 2) - std::pow(from, 1 - m / 2)) / (1 - m / 2);
  return integral / (c * std::pow(range * plain_k(1), m));
}

double cycles(const Life& life) { return life.cycles.value_or(-1); }

TEST_CASE("lives match the closed form for every exponent") {
  for (const double m : {1.0, 2.0, 2.88, 3.0, 4.0, 5.1, 8.0}) {
    const Life life = grow({plain_k, 0.01, 40}, GrowthLaw{{{1e-12, m}}}, {{90}});
    CHECK(cycles(life) == within(closed_form(1e-12, m, 90, 0.01, 40), 1e-9));
    CHECK(life.growth[20].cycles ==
          within(closed_form(1e-12, m, 90, 0.01, life.growth[20].a), 1e-9));
  }
}

TEST_CASE("a two-stage law changes stage at its transition") {
  const double knee = depth_at(196, 100);
  const double expected =
      closed_form(4.8e-18, 5.1, 100, 0.2, knee) + closed_form(5.86e-13, 2.88, 100, knee, 10);
  CHECK(cycles(grow({plain_k, 0.2, 10}, named_law(NamedLaw::bs7910_mean), {{100}})) ==
        within(expected, 1e-9));
}

TEST_CASE("each level of a spectrum joins in as it passes the threshold") {
  const double joins = depth_at(63, 30);
  const double expected = closed_form(1e-12 * 0.1, 3, 100, 0.2, joins) +
                          closed_form(1e-12 * (0.1 + 0.9 * 0.027), 3, 100, joins, 10);
  CHECK(cycles(grow({plain_k, 0.2, 10}, {{{1e-12, 3}}, 63}, {{30, 9}, {100, 1}})) ==
        within(expected, 1e-9));
}

TEST_CASE("growth ends at whichever limit comes first, or stops") {
  const GrowthLaw law{{{1e-12, 3}}, 63};
  const Crack crack{plain_k, 1, 19, [](double a) { return 1 / (1 - a / 20); }};
  const Life brittle = grow(crack, law, {{50}}, {200, 1000, 500});
  CHECK(brittle.end == End::toughness);
  CHECK(cycles(brittle) == within(closed_form(1e-12, 3, 50, 1, depth_at(1000, 200)), 1e-9));
  const Life ductile = grow(crack, law, {{50}}, {200, 5000, 500});
  CHECK(ductile.end == End::net_section_yield);
  CHECK(ductile.growth.back().a == within(12, 1e-9));
  CHECK(grow(crack, law, {{50}}, {20, 5000, 500}).end == End::final_depth);
  CHECK(cycles(grow(crack, law, {{50}}, {600, 5000, 500})) == 0);
  CHECK_FALSE(grow(crack, law, {{30}}).cycles);

  const Life fading = grow({[](double a) { return 2 / a; }, 1, 19}, law, {{100}});
  CHECK(fading.end == End::arrest);
  CHECK(fading.growth.back().a == within(200.0 / 63, 1e-9));
  CHECK_MENTIONS(refusal([&] { grow({plain_k, 5, 4}, law, {{50}}); }), "initial-depth = 5");
}

TEST_CASE("two lengths grow by their own closed forms") {
  const TwoWayCrack apart{
      [](const Pair& s) { return Pair{plain_k(s[0]), plain_k(s[1]) / 2}; }, {0.1, 0.3}, 8};
  const Life life = grow(apart, {GrowthRate({{{1e-12, 3}}}, {{90}})});
  CHECK(cycles(life) == within(closed_form(1e-12, 3, 90, 0.1, 8), 1e-6));
  CHECK(cycles(life) ==
        within(closed_form(1e-12, 3, 45, 0.3, life.growth.back().c.value_or(0)), 1e-6));
}

TEST_CASE("one end can ride along the threshold while the other grows") {
  // The first end is at the threshold wherever it is half as long as the second, which is steady.
  const GrowthRate cubic({{{1e-12, 3}}, 63}, {{90}});
  const TwoWayCrack sliding{
      [](const Pair& s) { return Pair{0.7 * s[1] / (2 * s[0]), 0.71}; }, {1, 2}, 8};
  const Life slid = grow(sliding, {cubic});
  CHECK(slid.growth.back().c.value_or(0) == within(16, 2e-3));
  CHECK(cycles(slid) == within(14 / (1e-12 * std::pow(90 * 0.71, 3)), 2e-3));
}

TEST_CASE("a free crack in a thick plate settles where K is equal at its deepest point and ends") {
  const KSource plain{{}, [](double) { return published::PlateFactors{1, 1}; }, false, 0, 1e4};
  const GrowthRate rate({{{1e-12, 3}}}, {{90}});
  for (const double aspect : {0.1, 1.5}) {
    const GrowthPoint last =
        grow_flaw(plain, {1e4, 1e4}, {{Front::free, aspect}, 0.01, 50}, {rate}).life.growth.back();
    // da/dc = a/c requires (K_c/K_a)³ = c/a, with K_c/K_a = 1.1 √(a/c).
    CHECK(last.a / last.c.value_or(0) == within(std::pow(1.1, -1.2), 0.005));
  }
  const GrownFlaw bent =
      grow_flaw(plain, {10, 10, unlimited, 0, 1}, {{Front::free, 1}, 0.1, 9}, {rate});
  CHECK(bent.life.growth.back().c.value_or(0) > 4 * 9);
  CHECK_MENTIONS(bent.warnings.at(0), "a/t up to 0.8");
}

TEST_CASE("a girder's stages follow their own formulas") {
  const GrowthRate rate({{{2e-10, 3}}}, {{20}});
  const Life web{1e6, End::final_depth, {{0.003, 0, 1, 0.004}, {0.25, 1e6, 1, 0.3}}};
  // So deep a girder has no gradient, and its web crack is a plain centre crack.
  const Service yielding{rate, [](const CrackState& crack) {
                           return limit_reached({20, {}, 40}, 0, crack.net_stress);
                         }};
  const GirderLife uniform =
      grow_through_girder({1e7, 0.25, 8, 0.5, 2}, web, 0.3, yielding, yielding, {});
  REQUIRE(uniform.stages.size() == 4);
  CHECK(cycles(uniform.stages[1].life) == within(closed_form(2e-10, 3, 20 / 1.12, 0.3, 2), 1e-5));
  double through_flange = 0;
  for (int i = 0; i < 20000; ++i) {
    const double a = 2 + (i + 0.5) * 0.5 / 20000;
    through_flange +=
        0.5 / 20000 / (2e-10 * std::pow(2 / pi * 20 * std::sqrt(pi * a / std::cos(pi * a / 5)), 3));
  }
  CHECK(cycles(uniform.stages[2].life) == within(through_flange, 1e-5));
  CHECK(uniform.stages[3].life.end == End::net_section_yield);
  CHECK(uniform.stages[3].life.growth.back().a == within(2, 1e-5));
  const auto after_web = [](const GirderLife& life) {
    return cycles(life.stages[1].life) + cycles(life.stages[2].life) + cycles(life.stages[3].life);
  };
  CHECK(uniform.cycles_after_visible.value_or(0) == within(after_web(uniform), 1e-9));

  const GirderLife real = grow_through_girder({38, 0.25, 8, 0.5, 2}, web, 0.3, {rate}, {rate}, 2.0);
  const GrowthPoint tips = real.stages[1].life.growth.back();
  CHECK(tips.c.value_or(9) < 0.95 * tips.a);
  CHECK(real.cycles_after_visible.value_or(9e9) < after_web(real) - 5e4);
}

std::map<double, double> counted(const std::vector<double>& history, Residue residue) {
  Rainflow rainflow;
  for (const double stress : history) rainflow.add(stress);
  std::map<double, double> counts;
  for (const Level& level : rainflow.finish(residue)) counts[level.range] = level.count;
  return counts;
}

/// The three-point steps of ASTM E1049, 5.4.4, one by one.
std::map<double, double> by_the_standard(const std::vector<double>& reversals) {
  std::map<double, double> counts;
  std::vector<double> s;
  for (const double stress : reversals) {
    for (s.push_back(stress); s.size() >= 3;) {
      const double y = std::abs(s.end()[-2] - s.end()[-3]);
      if (std::abs(s.back() - s.end()[-2]) < y) break;
      const bool holds_start = s.size() == 3;
      counts[y] += holds_start ? 0.5 : 1;
      s.erase(s.end() - 3, s.end() - (holds_start ? 2 : 1));
    }
  }
  for (size_t i = 1; i < s.size(); ++i) counts[std::abs(s[i] - s[i - 1])] += 0.5;
  return counts;
}

TEST_CASE("rainflow gives ASTM E1049's example exactly, whatever lies between the reversals") {
  const std::map<double, double> expected{{3, 0.5}, {4, 1.5}, {6, 0.5}, {8, 1}, {9, 0.5}};
  CHECK(counted({-2, 1, -3, 5, -1, 3, -4, 4, -2}, Residue::half) == expected);
  CHECK(counted({-2, -2, 0, 1, 1, -3, 0, 2, 5, -1, 3, 2, -1, -4, 4, 4, -2}, Residue::half) ==
        expected);
  CHECK(counted({-2, 1, -3, 5, -1, 3, -4, 4, -2}, Residue::repeat) ==
        std::map<double, double>{{3, 1}, {4, 1}, {7, 1}, {9, 1}});
}

TEST_CASE("rainflow agrees with the standard's own steps on random histories") {
  Dice dice(3);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<double> reversals{0};
    for (int i = 0; i < 40; ++i)
      reversals.push_back(reversals.back() +
                          (i % 2 == trial % 2 ? 1 : -1) * std::ceil(dice.between(0, 9)));
    CHECK(counted(reversals, Residue::half) == by_the_standard(reversals));
  }
}

TEST_CASE("named laws convert between unit systems") {
  // Albrecht and Fisher give 2e-10 in inches as 3.8e-9 mm per cycle with MPa√m.
  const GrowthLaw hirt = named_law(NamedLaw::hirt_fisher);
  CHECK(hirt.stages.at(0).c * std::pow(1000, 1.5) == within(3.8e-9, 0.01));
  CHECK(in_units(hirt, mm_per_inch, mpa_per_ksi).stages[0].c == within(2e-10, 1e-12));
  for (const NamedLaw name : {NamedLaw::barsom, NamedLaw::bs7910_simple, NamedLaw::bs7910_mean,
                              NamedLaw::bs7910_design}) {
    CHECK(std::abs(std::log10(rate_over_steel(named_law(name)))) < 1);
  }
}

TEST_CASE("an S-N fit recovers its line, with the tabulated tolerance factor") {
  std::vector<double> ranges;
  std::vector<double> lives;
  for (int i = 0; i < 100; ++i) {
    ranges.push_back(10 + i / 2 % 5 * 5);
    lives.push_back(std::pow(10, 10 + (i % 2 == 0 ? 0.1 : -0.1)) / std::pow(ranges.back(), 3));
  }
  const SnFit fit = fit_sn(ranges, lives).value_or(SnFit{});
  CHECK(fit.intercept == within(10, 1e-12));
  CHECK(fit.slope == within(3, 1e-12));
  CHECK(fit.standard_error == within(0.1 * std::sqrt(100.0 / 98), 1e-12));
  // Tables give 1.927 for 100 values; a line has one degree of freedom fewer.
  CHECK(fit.tolerance_factor == within(1.927, 1e-3));
  // The limit is 10^9.805 = 64e8, just above category B′.
  CHECK(aashto_category_met(fit, 10, 30, 1) == "B'");
  CHECK(nchrp_category_met(fit, 1) == "C");
  CHECK_FALSE(fit_sn(std::vector{10.0, 10.0, 10.0}, std::vector{1e6, 2e6, 3e6}));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::growth_test
