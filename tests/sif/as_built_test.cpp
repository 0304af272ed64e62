#include <fmt/format.h>

#include "mesh/scan_arcs.hpp"
#include "mesh/whole_section.hpp"
#include "sif/assessment/stress.hpp"
#include "sif/assessment/surface.hpp"
#include "sif/solves/store.hpp"
#include "tests/support/program.hpp"
#include "tests/support/shapes.hpp"

namespace weldcrack::test::as_built_test {
namespace {

using assessment::XY;
using mesh::Corner;
using mesh::EdgeKind;
using std::numbers::pi;

TEST_SUITE_BEGIN("as_built");

sif::KPoint k_at(const mesh::Joint& joint, double a, sif::Method method = sif::Method::compliance) {
  assessment::JointRequest request{joint};
  request.options.method = method;
  return assessment::k_curve(request, {a}).points.at(0);
}

assessment::Scfs scfs_of(const mesh::Joint& joint) {
  assessment::StressRequest request;
  request.joint = joint;
  request.compare = false;
  return assessment::stress(request).scf;
}

std::vector<Corner> strip_corners(double half_length, double half_width) {
  return {{-half_length, -half_width},
          {half_length, -half_width, EdgeKind::load},
          {half_length, half_width},
          {-half_length, half_width, EdgeKind::load}};
}

TEST_CASE("the reference butts and tees") {
  double worst = 0;
  double worst_at_finest = 0;
  for (const Json& row : csv_objects(source_text("tests/data/reference_butts_and_tees.csv"))) {
    std::string keys;
    for (const auto& [name, value] : row.items()) {
      const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
      if (!text.empty() && name != "Y")
        keys += fmt::format("{}={} ", name == "a_over_w" ? "at" : name, text);
    }
    const auto error_by = [&](const char* option) {
      const Json point = result_of("sif", keys + option).at("curve").at(0);
      return std::abs(point.at("Y").get<double>() / row.at("Y").get<double>() - 1);
    };
    worst = std::max({worst, error_by("method=compliance"), error_by("method=interaction")});
    worst_at_finest = std::max(worst_at_finest, error_by("accuracy=finest"));
  }
  MESSAGE(
      fmt::format("worst {:.3f}%, and {:.4f}% at the finest", 100 * worst, 100 * worst_at_finest));
  CHECK(worst_at_finest < 0.0001);
  CHECK(worst < 0.002);
}

TEST_CASE("a cantilever so slender that rounding would spoil its K is refused") {
  const auto k_of = [](double length) {
    const std::vector<Corner> beam{
        {0, 0}, {length, 0, EdgeKind::load, XY{0, -1}}, {length, 1}, {0, 1, EdgeKind::fixed}};
    return k_at(assessment::outline_joint(beam, {5, 1}, -90).joint, 0.5).k;
  };
  // The moment at the crack, and so K, goes with the arm.
  CHECK(k_of(305) == within(3 * k_of(105), 0.001));
  CHECK_THROWS_WITH(k_of(1900), doctest::Contains("too slender"));
}

TEST_CASE("a clamped plate under shear has its converged K in both modes") {
  const mesh::Joint plate =
      assessment::outline_joint(
          {{0, 0, EdgeKind::fixed}, {7, 0}, {7, 16, EdgeKind::load, XY{1, 0}}, {0, 16}}, {0, 8}, 0)
          .joint;
  for (const auto method : {sif::Method::compliance, sif::Method::interaction}) {
    const sif::KPoint point = k_at(plate, 3.5, method);
    MESSAGE(fmt::format("{:.3f} and {:.4f}", point.k_opening, point.k_sliding));
    CHECK(point.k_opening == within(34.04, 0.002));
    CHECK(std::abs(point.k_sliding) == within(4.537, 0.01));
  }
}

TEST_CASE("a drawn strip has a plate's K from any of its sides") {
  const double k = k_at(strip(mesh::CrackType::edge), 0.3).k;
  for (int i = 0; i < 8; ++i) {
    const Placement place{90.0 * (i % 4), i >= 4};
    std::vector<Corner> corners = strip_corners(3, 0.5);
    for (Corner& corner : corners) {
      const XY at = place({corner.x, corner.y});
      corner.x = std::round(2 * at[0]) / 2;
      corner.y = std::round(2 * at[1]) / 2;
    }
    CHECK(k_at(assessment::outline_joint(corners, place({0, 0.5}), place.degrees - 90).joint, 0.3)
              .k == within(k, 0.001));
  }
}

TEST_CASE("a hole in a wide plate has Kirsch's stress and Bowie's K, drawn as arcs or as points") {
  for (const int points : {2, 2000}) {
    std::vector<Corner> corners = strip_corners(100, 60);
    for (int i = 0; i < points; ++i)
      corners.push_back({std::sin(2 * pi * i / points),
                         std::cos(2 * pi * i / points),
                         EdgeKind::free,
                         {},
                         points == 2 ? 1.0 : 0.0,
                         {},
                         1});
    const mesh::Joint plate = assessment::outline_joint(corners, {0, 1}, 90).joint;
    CHECK(scfs_of(plate).notch.value_or(0) == within(3, 0.005));
    // Tweed and Rooke's value for one crack as long as the radius.
    CHECK(k_at(plate, 1).y == within(1.306, 0.003));
  }
}

TEST_CASE("a built-in joint, drawn as an outline anywhere, has its own K") {
  Dice dice(21);
  for (int i = 0; i < 8; ++i) {
    mesh::Joint joint = i % 4 == 0 ? random_joint(dice, 5) : random_butt_or_tee(dice, i);
    joint.crack = mesh::CrackType::toe;
    joint.crack_angle = 0;
    const mesh::Joint drawn =
        redrawn(joint, {dice.between(0, 360), i % 2 == 0, {dice.between(-500, 500), 70}});
    for (const double a : {0.01, 0.4}) {
      CAPTURE(i);
      const sif::KPoint own = k_at(joint, a);
      const sif::KPoint other = k_at(drawn, a);
      CHECK(other.k == within(own.k, own.error + other.error));
    }
    if (i > 1) continue;
    const auto surface = [](const mesh::Joint& cracked) {
      return assessment::surface_k({{cracked}, 0.5, {0.1}}).cracks[0];
    };
    CHECK(surface(drawn).y == within(surface(joint).y, 0.005));
  }
}

TEST_CASE("random butts, tees and outlines mesh, and the two plane methods agree") {
  Dice dice(4);
  double worst = 0;

  for (int i = 0; i < 36; ++i) {
    CAPTURE(i);
    const mesh::Joint joint =
        i % 3 == 2 ? random_outline(dice) : random_butt_or_tee(dice, i / 3 + i % 3);
    const double a = dice.log_between(0.002, 0.7) * mesh::reference_length(joint);
    const sif::KPoint one = k_at(joint, a);
    const sif::KPoint other = k_at(joint, a, sif::Method::interaction);
    // A bent base can all but shut a root, and what is left of K is then known less closely.
    const bool nearly_shut = std::abs(other.y) < 0.25;
    const double off = std::abs(one.k / other.k - 1);
    CHECK(off < 0.002 + (nearly_shut ? one.error + other.error : 0));
    worst = std::max(worst, nearly_shut ? 0 : off);
    if (i % 4 != 0) continue;
    CHECK(scfs_of(joint).hot_spot.value_or(1) > 0);
    if (joint.crack != mesh::CrackType::root)
      CHECK(assessment::surface_k({{joint}, 0.5, {a}}).cracks[0].error < 0.03);
  }
  MESSAGE(fmt::format("worst {:.3f}%", 100 * worst));
}

TEST_CASE("a butt's root under a flat cap is a plate's crack, from its face or its middle") {
  mesh::Joint butt{mesh::JointType::butt, mesh::CrackType::root, 1};
  butt.cap_width = 0.1;
  butt.cap_height = 0.001;
  for (const auto load : {sif::Load::tension, sif::Load::bending}) {
    const auto k = [&](const mesh::Joint& joint) {
      assessment::JointRequest request{joint};
      request.options.load = load;
      return assessment::k_curve(request, {0.3}).points[0].k;
    };
    CHECK(k(butt) == within(k(strip(mesh::CrackType::edge)), 0.002));
  }
  butt.back_cap_width = butt.cap_width;
  butt.back_cap_height = butt.cap_height;
  CHECK(k_at(butt, 0.3).k == within(k_at(strip(mesh::CrackType::centre), 0.3).k, 0.002));
}

TEST_CASE("a deep crack forgets its undercut, and a shallow one feels it") {
  mesh::Joint plain = welded(mesh::JointType::stiffener);
  plain.toe_radius = 0.02;
  mesh::Joint grooved = plain;
  grooved.undercut = 0.02;
  CHECK(k_at(grooved, 0.38).k == within(k_at(plain, 0.4).k, 0.005));
  CHECK(k_at(grooved, 0.002).k > 1.2 * k_at(plain, 0.002).k);
}

TEST_CASE("a scan is read if its plate is clear, and refused if that may be either end") {
  const mesh::Joint joint{mesh::JointType::stiffener, mesh::CrackType::toe, 20, 10, 60, 8, 8};
  const auto scan = [](double ripple, double degrees) {
    std::vector<XY> points = scan_of_toe(1.5, 45, 11, 1500, 0.003, 1);
    for (auto& [x, y] : points) y += y > 1 ? ripple * std::sin(4 * x) : 0;
    std::ranges::transform(points, points.begin(), Placement{degrees, false, {0, 0}});
    return points;
  };
  for (const auto& points : {scan(0, 0), scan(0, -7), scan(0.01, 0), scan(0.03, -15)})
    CHECK(assessment::profiled_joint({joint}, points).warnings.empty());
  // In the last of these the weld's face lies level, and only its ripples give it away.
  for (const auto& points : {scan(0, -15), scan(0, 30), scan(0.01, 45)}) {
    CHECK_MENTIONS(refusal([&] { assessment::profiled_joint({joint}, points); }), "--plate-end");
    CHECK(assessment::profiled_joint({joint}, points, {}, mesh::PlateEnd::first).warnings.empty());
  }
}

/// A plate 8 long, a toe, one of four kinds of face, and the attachment.
std::vector<Bend> weld_bends(double radius, double degrees, int kind) {
  const std::array<std::vector<Bend>, 4> faces{{
      {{8, -0.6 * degrees}},
      {{7, 25}},
      {{2.5}, {1.5, -degrees}, {4}},
      {{2.5, -15}, {0.5, 25}, {3, -25}, {0.6, 30}, {3, -20}},
  }};
  std::vector<Bend> bends{{8}, {radius * degrees * mesh::degree, degrees}};
  for (const Bend& bend : faces.at(kind)) bends.push_back(bend);
  double slope = 0;
  for (const Bend& bend : bends) slope += bend.degrees;
  bends.insert(bends.end(), {{2, 90 - slope}, {5}});
  return bends;
}

TEST_CASE("the toe of a convex, concave, stepped or beaded weld is where it leaves the plate") {
  Dice dice(7);
  for (int i = 0; i < 40; ++i) {
    CAPTURE(i);
    const double radius = dice.between(0.8, 2);
    const double degrees = dice.between(25, 50);
    std::vector<XY> points = line_of_bends(weld_bends(radius, degrees, i % 4), 0.02);
    const double leg = -points.back()[0] - 8 - radius * std::tan(degrees / 2 * mesh::degree);
    for (auto& [x, y] : points) {
      const double spatter = i % 3 == 0 ? 0.3 * std::exp(-std::pow((x + 4.5) / 0.25, 2)) : 0;
      y += spatter + dice.between(-0.003, 0.003);
    }
    const auto built = assessment::profiled_joint(
        {{mesh::JointType::stiffener, mesh::CrackType::toe, 10}}, points);
    const auto toe = assessment::measured_toe(built.joint).value_or(assessment::MeasuredToe{});
    CHECK(toe.radius == within(radius, 0.15));
    CHECK(std::abs(toe.angle - degrees) < 2);
    CHECK(std::abs(built.joint.leg_main - leg) < 0.15);
  }
}

TEST_CASE("no fitted arc is sharper than the smoothed line beside it") {
  Dice dice(8);
  for (int i = 0; i < 12; ++i) {
    std::vector<mesh::Point> points;
    const double ripple = dice.between(0, 0.05);
    for (const auto& [x, y] :
         line_of_bends(weld_bends(dice.between(0.2, 2), dice.between(20, 50), i % 4), 0.02))
      points.push_back({x, y + ripple * std::sin(5 * x) + dice.between(-0.01, 0.01)});
    Remarks notes;
    const mesh::ScanLine line = mesh::smoothed_line(points, 0.4, notes);
    const std::vector tolerances(line.count(), dice.log_between(3e-4, 0.05));
    double most_excess = 0;
    for (const mesh::Curve& arc : mesh::fitted_arcs(line, 0, line.count() - 1, tolerances)) {
      double sharpest = 0;
      for (int k = 0; k < line.count(); ++k) {
        if (norm(line.samples[k] - arc.at(0.5)) < arc.length() / 2 + 2 * line.step)
          sharpest = std::max(sharpest, std::abs(line.curvature(k)));
      }
      most_excess = std::max(most_excess, std::abs(arc.turn()) - sharpest * arc.length());
    }
    CHECK(most_excess < 0.001);
  }
}

/// Half of a stiffener on a plate 10 thick, whose weld is drawn as short lines.
std::vector<Corner> stiffener_corners(const std::vector<XY>& line) {
  const double face = line.back()[0];
  std::vector<Corner> corners{{face - 5, -10}, {45, -10, EdgeKind::load}, {45, 0}};
  for (const auto& [x, y] : line) corners.push_back({x, y});
  corners.insert(corners.end(), {{face, 30}, {face - 5, 30, EdgeKind::fixed_x}});
  corners[0].edge = EdgeKind::fixed_y;
  return corners;
}

TEST_CASE("a stepped weld has one notch stress, scanned or drawn") {
  mesh::Joint joint{mesh::JointType::stiffener, mesh::CrackType::toe, 10};
  joint.penetration_percent = 100;
  joint.back_face = mesh::BackFace::held;
  const std::vector<Bend> bends = weld_bends(1.5, 30, 2);
  const auto scanned = assessment::profiled_joint({joint}, line_of_bends(bends, 0.02), 0.25);
  const auto drawn =
      assessment::outline_joint(stiffener_corners(line_of_bends(bends, 0.05)), {-8, 0}, -90);
  CHECK(scfs_of(scanned.joint).notch.value_or(0) ==
        within(scfs_of(drawn.joint).notch.value_or(0), 0.01));
}

TEST_CASE("an outline's notch stress is the peak of the hollow that the mouth lies on or ends") {
  mesh::Joint ideal{mesh::JointType::stiffener, mesh::CrackType::toe, 10, 10, 30, 8, 8};
  ideal.penetration_percent = 100;
  ideal.back_face = mesh::BackFace::held;
  ideal.toe_radius = 2;
  const double peak = scfs_of(ideal).notch.value_or(0);
  const double face = 8 * std::numbers::sqrt2 - 2 * std::tan(pi / 8);
  for (const int lines : {4, 9, 200}) {
    CAPTURE(lines);
    const double step = 1.0001 * pi / 2 / lines;
    std::vector<XY> line = line_of_bends({{pi / 2, 45}}, step);
    const std::array<XY, 3> mouths{
        line[0], line[2], XY{(line[2][0] + line[3][0]) / 2, (line[2][1] + line[3][1]) / 2}};
    line.push_back(
        {line.back()[0] - face * std::sqrt(0.5), line.back()[1] + face * std::sqrt(0.5)});
    const auto notch_from = [&](XY mouth) {
      return scfs_of(assessment::outline_joint(stiffener_corners(line), mouth, -90).joint)
          .notch.value_or(0);
    };
    for (const XY mouth : mouths) CHECK(notch_from(mouth) == within(peak, 0.02));
    CHECK(notch_from({30, 0}) == within(1, 0.01));
  }
}

TEST_CASE("a noisy scan of a rounded toe has that toe's stress and K") {
  double worst_scf = 0;
  double lowest_scf = 0;
  double worst_k = 0;
  unsigned seed = 0;
  for (const double radius : {0.5, 1.0, 2.0, 3.0}) {
    for (const double angle : {30, 45, 60}) {
      mesh::Joint ideal{mesh::JointType::stiffener,        mesh::CrackType::toe, 20, 10, 60, 8,
                        8 * std::tan(angle * mesh::degree)};
      std::vector<XY> points =
          scan_of_toe(radius, angle, 8 / std::cos(angle * mesh::degree), 2000, 0.005, ++seed);
      std::ranges::transform(points, points.begin(),
                             Placement{seed % 2 == 0 ? 4.0 : -7.0, seed % 3 == 0, {100, -30}});
      if (seed % 4 == 0) std::ranges::reverse(points);
      const mesh::Joint scanned = assessment::profiled_joint({ideal}, points).joint;
      ideal.toe_radius = radius;
      const auto toe = assessment::measured_toe(scanned).value_or(assessment::MeasuredToe{});
      const double scf = scfs_of(scanned).notch.value_or(0) / scfs_of(ideal).notch.value_or(0) - 1;
      double k = 0;
      for (const double a : {0.1, 0.5, 5.0})
        k = std::max(k, std::abs(k_at(scanned, a).k / k_at(ideal, a).k - 1));
      CHECK(std::abs(toe.radius - radius) < 0.1 + 0.05 * radius);
      CHECK(std::abs(toe.angle - angle) < 1);
      worst_scf = std::max(worst_scf, std::abs(scf));
      lowest_scf = std::min(lowest_scf, scf);
      worst_k = std::max(worst_k, k);
    }
  }
  MESSAGE(fmt::format("worst {:.2f}% in the SCF and {:.2f}% in K", 100 * worst_scf, 100 * worst_k));
  // Noise leaves ripples in the line, and the true peak is that of the sharpest one.
  CHECK(lowest_scf > -0.005);
  CHECK(worst_scf < 0.035);
  CHECK(worst_k < 0.01);
}

TEST_CASE("of a butt's two scanned toes, the sharper one cracks") {
  // Each half runs up a straight flank to the crown.
  std::vector<XY> points;
  for (const auto& [x, y] : scan_of_toe(3, 20, 10, 1000, 0.002, 1))
    points.push_back({x + 10 * std::cos(20 * mesh::degree), y});
  std::vector<XY> other = scan_of_toe(1.5, 20, 10, 1000, 0.002, 2);
  for (auto point = other.rbegin() + 1; point != other.rend(); ++point)
    points.push_back({-(*point)[0] - 10 * std::cos(20 * mesh::degree), (*point)[1]});
  const mesh::Joint joint =
      assessment::profiled_joint({{mesh::JointType::butt, mesh::CrackType::toe, 20}}, points).joint;
  CHECK(assessment::measured_toe(joint).value_or(assessment::MeasuredToe{}).radius ==
        within(1.5, 0.15));
  CHECK(joint.cap_width == within(20 * std::cos(20 * mesh::degree), 0.01));
  CHECK(k_at(joint, 1).error < 0.005);
}

TEST_CASE("the effective notch stress is that of the same joint drawn with keyholes") {
  mesh::Joint joint{mesh::JointType::cruciform_lc, mesh::CrackType::toe, 12, 12, 36, 6, 6};
  const assessment::Scfs scfs = scfs_of(joint);
  joint.toe_radius = 1;
  joint.penetration_percent = 100;
  CHECK(scfs_of(joint).effective_toe.value_or(0) ==
        within(scfs_of(joint).notch.value_or(0), 0.003));
  CHECK_FALSE(scfs_of(joint).effective_root);

  // A quarter, with a slot 0.1 mm wide for the gap; the root's peak is at the keyhole's top.
  const double neck = 5 - std::sqrt(1 - 0.05 * 0.05);
  const std::vector<Corner> quarter{{0, 0, EdgeKind::fixed_y},
                                    {5.95, 0},
                                    {5.95, neck, EdgeKind::free, {}, 1, true},
                                    {6, 6, EdgeKind::free, {}, 1, true},
                                    {6.05, neck},
                                    {6.05, 0, EdgeKind::fixed_y},
                                    {72, 0, EdgeKind::load},
                                    {72, 6},
                                    {12, 6},
                                    {6, 12},
                                    {6, 42},
                                    {0, 42, EdgeKind::fixed_x}};
  double peak = 0;
  for (const double degrees : {70, 80, 90, 100}) {
    const XY on_hole{6 + std::cos(degrees * mesh::degree), 5 + std::sin(degrees * mesh::degree)};
    peak = std::max(
        peak,
        scfs_of(assessment::outline_joint(quarter, on_hole, degrees).joint).notch.value_or(0));
  }
  CHECK(scfs.effective_root.value_or(0) == within(peak, 0.02));
  CHECK(scfs.effective_notch == std::max(scfs.effective_toe, scfs.effective_root));
}

TEST_CASE("misalignment bends as beam statics says") {
  const auto bending = [](double offset, double degrees, XY spans, bool fixed) {
    return assessment::misalignment_bending(10, {offset, degrees, spans, fixed});
  };
  for (const bool fixed : {false, true})
    CHECK(bending(1, 0, {500, 500}, fixed) == within(0.3, 1e-12));
  CHECK(bending(1, 0, {100, 300}, false) == within(0.6 * 0.75, 1e-12));
  CHECK(bending(1, 0, {100, 300}, true) == within(bending(1, 0, {300, 100}, true), 1e-12));
  // Beside a clamp, the short side takes the whole couple.
  CHECK(bending(1, 0, {20, 1e6}, true) == within(0.6, 1e-3));
  CHECK(bending(0, 1, {500, 500}, false) == within(3 * mesh::degree * 50, 1e-12));
  CHECK(bending(0, 1, {500, 500}, true) == within(1.5 * mesh::degree * 50, 1e-12));
}

TEST_CASE("no other lean releases more than the severest") {
  for (const auto type : {mesh::JointType::cruciform_lc, mesh::JointType::stiffener}) {
    mesh::Joint joint = welded(type);
    const double severest = assessment::severest_crack_angle({joint});
    const auto k = [&](double angle) {
      joint.crack_angle = angle;
      return k_at(joint, 0.1, sif::Method::interaction).k;
    };
    for (const double change : {-3, 3}) CHECK(k(severest) > k(severest + change));
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::as_built_test
