#include "sif/paths/free_path.hpp"

#include <fmt/format.h>

#include "sif/assessment/assess.hpp"
#include "sif/assessment/life.hpp"
#include "sif/paths/crack_path.hpp"
#include "tests/support/program.hpp"
#include "tests/support/shapes.hpp"

namespace weldcrack::test::free_path_test {
namespace {

using mesh::Point;
using sif::PathEnd;

TEST_SUITE_BEGIN("free_path");

const sif::Options freely{.path = sif::Path::free};
const mesh::Joint root{mesh::JointType::cruciform_lc, mesh::CrackType::root, 20, 20, 60, 10, 10};
const assessment::Failure steel{
    .yield_stress = 355, .toughness = 6000, .max_stress = 60, .tensile_strength = 510};

sif::Options at(std::vector<double> a_over_w, sif::Options options = freely) {
  options.at = std::move(a_over_w);
  return options;
}

sif::CrackPath path_of(const sif::KCurve& curve) {
  REQUIRE(curve.crack_path.has_value());
  return curve.crack_path.value_or(sif::CrackPath());
}

Point first_tip(const sif::KCurve& curve) { return {curve.tips[0][0], curve.tips[0][1]}; }

/// A strip 20 deep, cracked from the middle of its top face, with a round hole.
mesh::Joint holed_strip(Point centre, double radius, const Placement& place = {}) {
  using enum mesh::EdgeKind;
  std::vector<mesh::Corner> corners{{-40, 0}, {40, 0, load}, {40, 20}, {-40, 20, load}};
  for (const double side : {-1, 1})
    corners.push_back(
        {centre.x, centre.y + side * radius, mesh::EdgeKind::free, {}, radius, {}, 1});
  for (mesh::Corner& corner : corners) {
    const assessment::XY placed = place({corner.x, corner.y});
    corner.x = placed[0];
    corner.y = placed[1];
  }
  return assessment::outline_joint(corners, place({0, 20}),
                                   mesh::angle_of(place.turned({0, -1})) / mesh::degree)
      .joint;
}

TEST_CASE("the tips are within 0.3% of the thickness of the references, and K within 0.4%") {
  const Json rows = csv_objects(source_text("tests/data/reference_paths.csv"));
  REQUIRE(rows.size() == 12);
  double worst_tip = 0;
  double worst_k = 0;
  for (size_t first = 0; first < rows.size(); first += 4) {
    std::string keys = "path=free";
    for (const auto& [name, value] : rows[first].items()) {
      if (name == "a") break;
      keys +=
          fmt::format(" {}={}", name, value.is_string() ? value.get<std::string>() : value.dump());
    }
    const auto a = [&](size_t i) { return rows[first + i].at("a").get<double>(); };
    const Json curve =
        result_of("sif", fmt::format("{} crack-depths={},{},{},{}", keys, a(0), a(1), a(2), a(3)))
            .at("curve");
    for (size_t i = 0; i < 4; ++i) {
      const Json& row = rows[first + i];
      const Point off = Point{curve[i].at("x"), curve[i].at("y")} - Point{row.at("x"), row.at("y")};
      worst_tip = std::max(worst_tip, norm(off) / row.at("thickness").get<double>());
      worst_k = std::max(
          worst_k,
          std::abs(curve[i].at("K").get<double>() / row.at("K_per_stress").get<double>() - 1));
    }
  }
  MESSAGE(fmt::format("[paths] tips {:.3f}%, K {:.3f}%", 100 * worst_tip, 100 * worst_k));
  CHECK(worst_tip < 0.003);
  CHECK(worst_k < 0.004);
}

TEST_CASE("the interaction integral finds no K_II along a free path, and the same K") {
  sif::Options options = at({0.3, 0.5, 0.505, 0.6, 0.8});
  const sif::KCurve by_seam = sif::k_curve(root, options);
  options.method = sif::Method::interaction;
  const sif::KCurve by_tips = sif::k_curve(root, options);
  const sif::KCurve straight = sif::k_curve(root, at({0.3, 0.5}, {}));
  for (size_t i = 0; i < options.at.size(); ++i) {
    const sif::KPoint& point = by_tips.points[i];
    CHECK(by_seam.points[i].k == within(point.k, 0.002));
    CHECK(by_seam.points[i].compliance == within(point.compliance, 0.001));
    // The first two lie on the gap, which is straight.
    if (i < 2) CHECK(by_seam.points[i].k == within(straight.points[i].k, 1e-12));
    if (i >= 2) CHECK(std::abs(point.k_sliding) < 0.004 * point.k);
  }
}

TEST_CASE("a crack in a symmetric body stays exactly straight") {
  for (const auto crack :
       {mesh::CrackType::edge, mesh::CrackType::centre, mesh::CrackType::double_edge}) {
    const sif::KCurve found = sif::k_curve(strip(crack), freely);
    const sif::KCurve straight = sif::k_curve(strip(crack));
    REQUIRE(found.points.size() == straight.points.size());
    for (size_t i = 0; i < found.points.size(); ++i) {
      CHECK(found.points[i].k == straight.points[i].k);
      CHECK(found.tips[i][0] == 0);
    }
  }
}

TEST_CASE("a toe crack forgets its first direction, but a notch keeps its own") {
  mesh::Joint joint = welded(mesh::JointType::stiffener);
  const auto tip_at = [&](double angle, double notch) {
    joint.crack_angle = angle;
    sif::Options options = at({0.2 / mesh::reference_length(joint)});
    options.free_from = notch;
    return first_tip(sif::k_curve(joint, options));
  };
  CHECK(norm(tip_at(-30, 0) - tip_at(40, 0)) < 5e-4);
  CHECK(norm(tip_at(30, 0.2) - 0.2 * mesh::heading(-120 * mesh::degree)) < 1e-9);
}

TEST_CASE("a hole draws the crack in, wherever the drawing lies") {
  const Point centre{2.5, 12};
  const sif::CrackPath path = path_of(sif::k_curve(holed_strip(centre, 2), freely));
  CHECK(path.end == PathEnd::hole);
  const Point end{path.points.back().x, path.points.back().y};
  CHECK(norm(end + Point{0, 20} - centre) == within(2, 1e-6));

  const Placement place{117, true, {300, -40}};
  const sif::CrackPath placed = path_of(sif::k_curve(holed_strip(centre, 2, place), freely));
  CHECK(norm(Point{placed.points.back().x, placed.points.back().y} - place.turned(end)) < 0.03);
}

TEST_CASE("a path that only just misses a hole, or only just hits it, is warned of") {
  const auto joint_at = [](double x) { return holed_strip({x, 12}, 2); };
  std::array<double, 2> hit_and_miss{2.5, 9};
  for (int i = 0; i < 11; ++i) {
    const double x = std::midpoint(hit_and_miss[0], hit_and_miss[1]);
    const auto path = assessment::shared_crack_path(joint_at(x), freely);
    hit_and_miss[path && path->end == PathEnd::hole ? 0 : 1] = x;
  }
  for (const double x : hit_and_miss) {
    CHECK_MENTIONS(Json(sif::k_curve(joint_at(x), at({0.1})).warnings).dump(), "somewhere else");
    assessment::LifeRequest request{.joint = joint_at(x), .options = freely, .loading = {{{100}}}};
    request.flaw.initial_depth = 1;
    CHECK_MENTIONS(Json(assessment::fatigue_life(request).warnings).dump(), "somewhere else");
  }
  for (const double clear : {-1.5, 1.5}) {
    const auto error = assessment::shared_path_error(joint_at(hit_and_miss[0] + clear), freely);
    CHECK_FALSE(error->has_doubtful_end());
  }
}

TEST_CASE("a fully fused tee's root starts in a stable direction, whatever the accuracy") {
  // The base bends, and stretches this crack far more along its length than across it.
  const mesh::Joint tee{mesh::JointType::tee, mesh::CrackType::root, 20, 10, 16, 13.4, 8.6, 100};
  sif::Options options = at({0.01, 0.2});
  const sif::KCurve usual = sif::k_curve(tee, options);
  options.accuracy = sif::Accuracy::fine;
  const sif::KCurve fine = sif::k_curve(tee, options);
  for (size_t i = 0; i < 2; ++i) CHECK(usual.points[i].k == within(fine.points[i].k, 0.003));
}

TEST_CASE("a path may pass the hole that ends the straight one, and is then longer than w'") {
  // A notch that leans away aims at a small hole, but the crack turns square to the load.
  std::vector<mesh::Corner> corners{
      {-40, 0}, {40, 0, mesh::EdgeKind::load}, {40, 20}, {-40, 20, mesh::EdgeKind::load}};
  for (const double y : {14.5, 15.5})
    corners.push_back({5, y, mesh::EdgeKind::free, {}, 0.5, {}, 1});
  const mesh::Joint joint = assessment::outline_joint(corners, {0, 20}, -45).joint;
  const sif::KCurve curve = sif::k_curve(joint, freely);
  CHECK(path_of(curve).end == PathEnd::free_surface);
  CHECK(curve.points.back().a > 14);
  CHECK(curve.points.back().a_over_w > 2);
  assessment::LifeRequest request{.joint = joint, .options = freely, .loading = {{{100}}}};
  request.flaw.initial_depth = 8;
  CHECK(assessment::fatigue_life(request).final_depth > 18.9);
}

TEST_CASE("each way of ending is named") {
  using enum mesh::JointType;
  const auto end_of = [](const mesh::Joint& joint) {
    return path_of(sif::k_curve(joint, at({0.1}))).end;
  };
  CHECK(end_of(root) == PathEnd::free_surface);
  CHECK(end_of(welded(cruciform_nlc)) == PathEnd::symmetry_plane);
  CHECK(end_of(welded(cruciform_lc, 0.2)) == PathEnd::gap);
  mesh::Joint held = welded(stiffener);
  held.back_face = mesh::BackFace::held;
  CHECK(end_of(held) == PathEnd::support);
}

TEST_CASE("a path ends where the load closes the crack, even at its start") {
  using enum mesh::EdgeKind;
  // The top 6 of the strip are pulled, and the rest is pushed three times as hard.
  const std::vector<mesh::Corner> corners{
      {-40, 0}, {40, 0, load, {{-3, 0}}},   {40, 14, load, {{1, 0}}},
      {40, 20}, {-40, 20, load, {{-1, 0}}}, {-40, 14, load, {{3, 0}}}};
  const mesh::Joint top = assessment::outline_joint(corners, {0, 20}, -90).joint;
  const sif::KCurve curve = sif::k_curve(top, freely);
  CHECK(path_of(curve).end == PathEnd::closed);
  CHECK_MENTIONS(curve.warnings.at(0), "closes the crack");
  // The straight crack's K changes sign there too.
  const double x = path_of(curve).points.back().a / 20;
  const sif::KCurve straight = sif::k_curve(top, at({0.9 * x, 1.2 * x}, {}));
  CHECK(straight.points[0].k > 0);
  CHECK(straight.points[1].k < 0);

  const sif::KCurve shut =
      sif::k_curve(assessment::outline_joint(corners, {0, 0}, 90).joint, freely);
  CHECK(path_of(shut).points.back().a == 0);
  CHECK_MENTIONS(shut.warnings.at(0), "K is that of the straight path");
  CHECK(shut.points.at(0).k < 0);
}

TEST_CASE("the uncracked stress along a free path, as a profile, gives the end load's K") {
  const mesh::Joint joint = holed_strip({2.5, 12}, 2);
  const auto stress = assessment::shared_toe_stress(joint, freely, 1);
  sif::Options options = at({0.05, 0.15, 0.25});
  const sif::KCurve by_ends = sif::k_curve(joint, options);
  sif::StressProfile& profile = options.profile.emplace();
  for (int i = 0; i <= 200; ++i) {
    const double depth = stress->deepest() * i / 200;
    profile.depth.push_back(depth * joint.thickness);
    profile.normal.push_back(stress->on_path(depth).normal);
    profile.shear.push_back(stress->on_path(depth).shear);
  }
  for (const auto method : {sif::Method::compliance, sif::Method::interaction}) {
    options.method = method;
    const sif::KCurve by_faces = sif::k_curve(joint, options);
    for (size_t i = 0; i < options.at.size(); ++i) {
      CHECK(by_faces.points[i].k == within(by_ends.points[i].k, 0.003));
      CHECK(std::abs(by_faces.points[i].k_sliding) < 0.01 * by_ends.points[i].k);
    }
  }
}

TEST_CASE("a path that winds beside a face still gives the interaction integral's K") {
  // In so thin a base the crack runs along the back face, where a shear is no use as a reference.
  mesh::Joint tee{mesh::JointType::tee, mesh::CrackType::toe, 1, 0.3, 1.2, 0.2, 0.29, 75};
  tee.toe_radius = 0.19;
  sif::Options options = at({0.5, 0.8, 1.0});
  const sif::KCurve by_seam = sif::k_curve(tee, options);
  options.method = sif::Method::interaction;
  const sif::KCurve by_tips = sif::k_curve(tee, options);
  REQUIRE(by_seam.points.size() == 3);
  for (size_t i = 0; i < 3; ++i) CHECK(by_seam.points[i].k == within(by_tips.points[i].k, 0.005));
}

TEST_CASE("random joints end cleanly, and the error covers a finer path's K") {
  Dice dice(17);
  int points = 0;
  int covered = 0;
  for (int i = 0; i < 24; ++i) {
    INFO("joint ", i);
    const mesh::Joint joint = random_of_any_kind(dice, i);
    const sif::KCurve curve = sif::k_curve(joint, freely);
    CHECK(path_of(curve).end != PathEnd::lost);
    CHECK(std::ranges::all_of(curve.points, is_solved));
    if (i % 3 != 0) continue;
    sif::Options fine = freely;
    fine.accuracy = sif::Accuracy::fine;
    for (const sif::KPoint& point : curve.points) fine.at.push_back(point.a_over_w);
    const sif::KCurve finer = sif::k_curve(joint, fine);
    for (size_t n = 0; n < finer.points.size(); ++n, ++points)
      covered +=
          std::abs(curve.points[n].k / finer.points[n].k - 1) <= curve.points[n].error ? 1 : 0;
  }
  CHECK(covered >= 0.95 * points);
}

TEST_CASE("a free root's life is the integral of its K, and the straight one is 22% longer") {
  assessment::LifeRequest request{.joint = root, .options = freely, .loading = {{{100}}}};
  request.law = life::GrowthLaw{{{3e-13, 3}}};
  const assessment::LifeResult curved = assessment::fatigue_life(request);
  constexpr int strips = 200;
  const double width = (curved.final_depth - 10) / strips;
  std::vector<double> middles(strips);
  for (int i = 0; i < strips; ++i) middles[i] = (10 + (i + 0.5) * width) / 20;
  double cycles = 0;
  for (const sif::KPoint& point : sif::k_curve(root, at(middles)).points)
    cycles += width / (3e-13 * std::pow(100 * point.k, 3));
  CHECK(curved.cycles.value_or(0) == within(cycles, 0.002));
  request.options = {.path = sif::Path::straight};
  CHECK(assessment::fatigue_life(request).cycles.value_or(0) / cycles == within(1.22, 0.01));
}

TEST_CASE("a free root yields when its true throat does") {
  assessment::LifeRequest request{.joint = root, .options = freely, .loading = {{{100}}}};
  request.failure = {.yield_stress = 355, .max_stress = 100};
  const assessment::LifeResult result = assessment::fatigue_life(request);
  CHECK(result.end == life::End::net_section_yield);
  const Point tip = first_tip(sif::k_curve(root, at({result.final_depth / 20})));
  // From the mouth, the weld's face is the line x + y = 20.
  CHECK((20 - tip.x - tip.y) / std::numbers::sqrt2 == within(100.0 * 10 / 355, 1e-4));
}

TEST_CASE("a curved toe crack is judged by its depth, as a built-in joint and as an outline") {
  mesh::Joint joint{mesh::JointType::cruciform_nlc, mesh::CrackType::toe, 20, 20, 60, 8, 8};
  joint.toe_cracks = mesh::ToeCracks::one;
  joint.crack_angle = 0;
  const auto verdict = [](const mesh::Joint& of, const sif::Options& options, double depth) {
    return assessment::assess({{of, options}, depth, {}, {}, {}, steel});
  };
  const double depth = -sif::k_curve(joint, at({0.3})).tips[0][1];
  const assessment::AssessResult curved = verdict(joint, freely, 6);
  CHECK(curved.reference_stress == within(verdict(joint, {}, depth).reference_stress, 1e-6));
  // An outline's force and moment are summed from a solve, in which the toe is singular.
  const assessment::AssessResult drawn = verdict(redrawn(joint, {40, true, {5, 9}}), freely, 6);
  CHECK(drawn.reference_stress == within(curved.reference_stress, 0.02));
  CHECK(drawn.k_primary == within(curved.k_primary, 0.003));
  CHECK(drawn.k_secondary == within(curved.k_secondary, 0.01));
}

TEST_CASE(
    "a toe crack that heads for the gap leaves only the weld's leg, which carries half the load") {
  mesh::Joint joint{mesh::JointType::cruciform_lc, mesh::CrackType::toe, 20, 20, 60, 4, 4};
  for (const auto cracks : {mesh::ToeCracks::all, mesh::ToeCracks::one}) {
    joint.toe_cracks = cracks;
    const double stress =
        assessment::assess({{joint, freely}, 0.05, {}, {}, {}, steel}).reference_stress;
    // The leg is in shear, and its bending adds a little.
    const double in_shear = std::numbers::sqrt3 * 60 * 10 / 4;
    CHECK(stress > 0.97 * in_shear);
    CHECK(stress < 1.3 * in_shear);
  }
}

TEST_CASE("a life on the line ends at the verdict's critical depth, on a free path too") {
  const assessment::AssessResult verdict =
      assessment::assess({{root, freely}, {}, {}, {}, {}, steel});
  REQUIRE(verdict.acceptable);
  const assessment::LifeResult life = assessment::fatigue_life(
      {.joint = root, .options = freely, .loading = {{{50}}}, .failure = steel});
  CHECK(life.end == life::End::assessment_line);
  CHECK(life.final_depth == within(verdict.critical_depth, 0.001));
  CHECK(verdict.critical_depth <
        assessment::assess({{root, {.path = sif::Path::straight}}, {}, {}, {}, {}, steel})
            .critical_depth);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::free_path_test
