#include "sif/k_curve.hpp"

#include <fmt/format.h>

#include "sif/plane/frank_method.hpp"
#include "sif/plane/options.hpp"
#include "sif/plane/toe_stress.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::k_curve_test {
namespace {

using namespace sif;
using enum mesh::JointType;
using std::numbers::pi;

TEST_SUITE_BEGIN("sif");

KPoint point_at(const mesh::Joint& joint, double x, Options options = {}) {
  options.at = {x};
  return k_curve(joint, options).points[0];
}

TEST_CASE("random joints agree with the interaction integral, within their estimate") {
  Dice dice(7);
  const int joints = 48;
  int covered = 0;
  double worst = 0;
  for (int i = 0; i < joints; ++i) {
    CAPTURE(i);
    const mesh::Joint joint = random_joint(dice, i);
    Options options{.load = mesh::can_bend(joint) && dice.one_in(2) ? Load::bending : Load::tension,
                    .at = {dice.log_between(0.002, 0.1), dice.between(0.1, 0.8)}};
    const KCurve fast = k_curve(joint, options);
    options.method = Method::interaction;
    const KCurve check = k_curve(joint, options);
    for (size_t p = 0; p < 2; ++p) {
      const double error = std::abs(fast.points[p].k / check.points[p].k - 1);
      worst = std::max(worst, error);
      covered += error <= fast.points[p].error ? 1 : 0;
      CHECK(error < 0.002);
      CHECK(std::abs(fast.points[p].k_sliding - check.points[p].k_sliding) <
            0.005 * check.points[p].k);
      CHECK(fast.points[p].compliance == within(check.points[p].compliance, 0.003));
    }
  }
  MESSAGE(fmt::format("[random] worst {:.3f}%; {} of {} within the estimate", 100 * worst, covered,
                      2 * joints));
  CHECK(covered >= 0.9 * 2 * joints);
}

TEST_CASE(
    "the two finest methods agree within 0.01% on random joints, and within their estimates") {
  Dice dice(21);
  double worst = 0;
  for (int i = 0; i < 12; ++i) {
    CAPTURE(i);
    const mesh::Joint joint = random_joint(dice, i);
    Options options{.at = {dice.log_between(0.002, 0.8)}};
    options.accuracy = Accuracy::finest;
    const KPoint fast = k_curve(joint, options).points[0];
    options.method = Method::interaction;
    const KPoint check = k_curve(joint, options).points[0];
    const double error = std::abs(fast.k / check.k - 1);
    worst = std::max(worst, error);
    CHECK(error < 0.0001);
    CHECK(error <= fast.error + check.error);
  }
  MESSAGE(fmt::format("[random, finest] worst {:.4f}%", 100 * worst));
}

TEST_CASE("300 random joints of every kind all solve") {
  // `./run bench joints` carries this on to 10,000.
  Dice dice(17);
  for (int i = 0; i < 300; ++i) {
    CAPTURE(i);
    const KCurve curve = k_curve(random_of_any_kind(dice, i));
    CHECK(std::ranges::all_of(curve.points, is_solved));
  }
}

TEST_CASE("a K does not depend on which near shapes were solved before it") {
  const auto k_at_leg = [](double leg) { return point_at(welded(stiffener, leg), 0.3).k; };
  const double first = k_at_leg(0.41);
  for (int i = 0; i < 20; ++i) k_at_leg(0.5 * std::pow(1.1, i % 18));  // The caches now forget it.
  k_at_leg(0.40);
  CHECK(k_at_leg(0.41) == first);
}

TEST_CASE("K scales with stress and the root of size, whatever the material") {
  const mesh::Joint joint = welded(cruciform_lc, 0.5, 30);
  const mesh::Joint large{cruciform_lc, mesh::CrackType::toe, 25, 25, 75, 12.5, 12.5, 30};
  const KPoint unit = point_at(joint, 0.3);
  const KPoint scaled = point_at(large, 0.3, {.material = {210e3}, .stress = 40});
  CHECK(scaled.k == within(40 * 5 * unit.k, 1e-12));
  CHECK(scaled.compliance == within(unit.compliance / 210e3, 1e-12));
  // Under tractions alone, the stress in a plane body does not depend on its elastic constants.
  CHECK(point_at(joint, 0.3, {.material = {1, 0.3, fem::Plane::strain}}).k == within(unit.k, 1e-3));
  CHECK(point_at(joint, 0.3, {.material = {1, 0}}).k == within(unit.k, 1e-3));
  CHECK(point_at(joint, 0.3, {.material = {1, 0.3, fem::Plane::strain}}).compliance ==
        within(0.91 * unit.compliance, 2e-3));
}

TEST_CASE("at a sharp 45° toe, K grows as a^0.174") {
  // Williams's eigenvalue for a 225° wedge is 0.6736.
  const auto points = k_curve(welded(cruciform_lc, 0.8, 100), {.at = {1e-4, 1e-3}}).points;
  CHECK(std::log10(points[1].k / points[0].k) == within(0.1736, 0.01));
}

TEST_CASE("the curve reaches from 1e-4 to 0.95") {
  const auto edge = k_curve(strip(mesh::CrackType::edge), {.at = {1e-4, 0.95}}).points;
  CHECK(edge[0].y == within(1.1215, 1e-3));
  // A deep edge crack acts as a ligament in bending: K = 3.975 M / b^1.5.
  const KPoint bent = point_at(strip(mesh::CrackType::edge), 0.95, {.load = Load::bending});
  CHECK(bent.k == within(3.975 / 6 / std::pow(0.05, 1.5), 3e-3));
  CHECK(edge[1].k ==
        within(point_at(strip(mesh::CrackType::edge), 0.95, {.method = Method::interaction}).k,
               2e-3));
  CHECK_MENTIONS(refusal([] { point_at(strip(mesh::CrackType::edge), 0.96); }), "at = 0.96");
}

TEST_CASE("a plain strip's compliance is its length over E times its section") {
  CHECK(point_at(strip(mesh::CrackType::centre), 1e-4, {.material = {200}}).compliance ==
        within(6.0 / 200, 1e-6));
}

TEST_CASE("CSTs reach the same K, within their own estimate") {
  const KPoint cst =
      point_at(strip(mesh::CrackType::double_edge), 0.4, {.element = ElementKind::cst});
  CHECK(cst.y == within(1.13212, cst.error));
  CHECK(cst.error < 0.01);
}

TEST_CASE("K_II has the sign of the shear that the uncracked path carries") {
  const StressProfile shear{{0, 1}, {0, 0}, {1, 1}};
  for (const Method method : {Method::compliance, Method::interaction}) {
    CHECK(point_at(strip(mesh::CrackType::edge), 0.002, {.method = method, .profile = shear})
              .k_sliding == within(1.1215 * std::sqrt(pi * 0.002), 1e-3));
  }
  // Leaning to −x under tension in x, the left face is the one on the +x side, and is pulled back.
  CHECK(point_at(welded(cruciform_nlc, 0.2), 0.8, {.method = Method::interaction}).k_sliding < 0);
}

TEST_CASE("one short toe crack is like one of four, and tension and bending add") {
  mesh::Joint joint = welded(cruciform_lc, 0.7, 40);
  const KPoint four = point_at(joint, 0.004);
  joint.toe_cracks = mesh::ToeCracks::one;
  const KPoint one = point_at(joint, 0.002);
  CHECK(one.k == within(four.k, 2e-3));
  const KPoint bent = point_at(joint, 0.002, {.load = Load::bending});
  CHECK(point_at(joint, 0.002, {.bending_ratio = 0.5}).k_opening ==
        within(one.k_opening + 0.5 * bent.k_opening, 1e-9));
  CHECK_MENTIONS(refusal([] { k_curve(welded(cruciform_lc), {.load = Load::bending}); }),
                 "toe-cracks = one");
}

TEST_CASE("a short crack on a rounded toe sits at the stress peak") {
  mesh::Joint joint = welded(stiffener);
  joint.toe_radius = 0.2;
  // Along the surface's normal, a vanishing crack is an edge crack in the notch stress.
  const Model probe = make_model(joint, {}, {});
  const mesh::Point outward = left_of(-1 * mesh::toe_arcs(probe.outline)[0].tangent(1));
  joint.crack_angle = std::atan2(outward.x, outward.y) / mesh::degree;
  const double notch = ToeStress(probe, {}, 1e-3, Accuracy::normal).notch().value_or(0);
  CHECK(point_at(joint, 1e-4).y == within(1.1215 * notch, 3e-3));
}

TEST_CASE("the weight function returns the direct K from the uncracked joint's own tractions") {
  mesh::Joint rounded = welded(cover_plate);
  rounded.toe_radius = 0.05;
  mesh::Joint root = welded(cruciform_lc);
  root.crack = mesh::CrackType::root;
  double worst = 0;
  for (const mesh::Joint& joint :
       {welded(cruciform_lc, 0.5, 10), welded(stiffener), rounded, root}) {
    const ToeStress stress(make_model(joint, {}, {}), {}, least_stress_depth, Accuracy::normal);
    StressProfile profile;
    for (int i = 0; i <= 600; ++i) {
      const double depth = stress.deepest() * std::pow(1e-7, 1 - i / 600.0);
      profile.depth.push_back(depth);
      profile.normal.push_back(stress.on_path(depth).normal);
      profile.shear.push_back(stress.on_path(depth).shear);
    }
    const std::vector at{0.002, 0.02, 0.2, 0.5, 0.8};
    const KCurve direct = k_curve(joint, {.at = at});
    const KCurve weighted = k_curve(joint, {.at = at, .profile = profile});
    for (size_t i = 0; i < at.size(); ++i) {
      CHECK(weighted.points[i].k == within(direct.points[i].k, 0.003));
      worst = std::max(worst, std::abs(weighted.points[i].k / direct.points[i].k - 1));
    }
  }
  MESSAGE(fmt::format("[weight function] worst {:.3f}%", 100 * worst));
}

TEST_CASE("a profile's K is signed, and follows the Green's function of a short centre crack") {
  // σ = 1 − 500 x gives K = √(πa) (1 − 1000 a / π).
  const StressProfile falling{{0, 0.1}, {1, -49}, {}};
  for (const Method method : {Method::compliance, Method::interaction}) {
    const KCurve curve = k_curve(strip(mesh::CrackType::centre),
                                 {.method = method, .at = {0.002, 0.02}, .profile = falling});
    for (const KPoint& p : curve.points) CHECK(p.y == within(1 - 1000 * p.a / pi, 2e-3));
    CHECK_MENTIONS(curve.warnings.at(0), "negative");
  }
  CHECK_MENTIONS(refusal([&] { k_curve(strip(mesh::CrackType::centre), {.profile = falling}); }),
                 "too short");
}

TEST_CASE("a step in a profile gives the Green's function's K on both sides of it") {
  const StressProfile block{{0, 0.002, 0.00200001, 0.1}, {1, 1, 0, 0}, {}};
  Options options{.profile = block};
  for (int i = 0; i <= 24; ++i) options.at.push_back(0.00251 + 0.00015 * i);
  for (const KPoint& p : k_curve(strip(mesh::CrackType::centre), options).points) {
    CHECK(p.y == within(2 / pi * std::asin(std::min(1.0, 0.002 / p.a)), 2e-3));
  }
}

TEST_CASE("F_g is the Green's-function mean of K_t") {
  const ToeStress bent(make_model(strip(mesh::CrackType::edge), {}, {}), {0, 1}, 1e-3,
                       Accuracy::normal);
  CHECK(bent.on_path(0.3).normal == within(0.4, 1e-8));
  CHECK(bent.gradient_factor(0.3) == within(1 - 4 * 0.3 / pi, 1e-4));
  CHECK(bent.hot_spot().value_or(0) == within(1, 1e-8));
  // For K_t ∝ l^p, F_g / K_t = Γ((1 + p)/2) / (√π Γ(1 + p/2)).
  const ToeStress sharp(make_model(welded(cruciform_nlc), {}, {}), {}, least_stress_depth,
                        Accuracy::normal);
  const double p = 0.6736 - 1;
  CHECK(sharp.gradient_factor(2e-5) / sharp.on_path(2e-5).normal ==
        within(std::tgamma((1 + p) / 2) / std::sqrt(pi) / std::tgamma(1 + p / 2), 3e-3));
}

TEST_CASE("Frank's method gives K by Eq. 19 on every model, and owns up to its error") {
  mesh::Joint held = welded(stiffener);
  held.back_face = mesh::BackFace::held;
  for (const mesh::Joint& joint : {welded(cruciform_nlc), held, strip(mesh::CrackType::centre)}) {
    const KCurve curve = k_curve(
        joint,
        {.method = Method::frank, .material = {1, 0.3, fem::Plane::strain}, .at = {0.01, 0.4}});
    const std::vector<double> coefficients = curve.frank.value_or(FrankFit{}).coefficients;
    CHECK(curve.points[1].k == within(frank_eq19(coefficients, 1, curve.w_prime, 0.4), 1e-12));
    CHECK(curve.points[1].k == within(point_at(joint, 0.4).k, 0.03));
    CHECK(std::abs(curve.points[0].k / point_at(joint, 0.01, {.method = Method::interaction}).k -
                   1) <= curve.points[0].error);
    CHECK_MENTIONS(curve.warnings.at(0), "extrapolates");
  }
}

TEST_CASE("a K function is exact for a power law, and refuses to extrapolate") {
  for (const std::vector<double>& a :
       {std::vector{1.0, 9.0}, std::vector{1.0, 2.0, 4.0, 5.0, 9.0}}) {
    std::vector<double> k = a;
    for (double& value : k) value = 3 * std::pow(value, 0.3);
    CHECK(k_function(a, k)(7) == within(3 * std::pow(7, 0.3), 1e-12));
    CHECK_MENTIONS(refusal([&] { k_function(a, k)(9.1); }), "known only");
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::k_curve_test
