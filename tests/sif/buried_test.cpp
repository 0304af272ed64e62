#include <fmt/format.h>

#include <boost/math/special_functions/ellint_2.hpp>
#include <numbers>

#include "sif/assessment/surface.hpp"
#include "sif/flaw/flaw_model.hpp"
#include "sif/study/sizes.hpp"
#include "tests/support/program.hpp"

namespace weldcrack::test::buried_test {
namespace {

using namespace assessment;
using apps::number_in;
using std::numbers::pi;

TEST_SUITE_BEGIN("buried");

const mesh::Joint plate{mesh::JointType::plate, mesh::CrackType::edge, 20};
const mesh::Joint stiffener{
    mesh::JointType::stiffener, mesh::CrackType::toe, 20, 10, 60, 8, 8, 100};

SurfaceCrack buried(const JointRequest& joint, double a, double c, double ligament,
                    std::optional<double> width = {}) {
  return surface_k({joint, 0, {}, {}, {2 * a, 2 * c, ligament}, width}).cracks.at(0);
}

TEST_CASE("the three means are those of the reference flaws") {
  const Json rows = csv_objects(source_text("tests/data/reference_buried_flaws.csv"));
  REQUIRE(rows.size() == 9);
  for (const Json& row : rows) {
    std::string keys = fmt::format("flaw-height={} flaw-length={}", 2 * number_in(row, "a"),
                                   2 * number_in(row, "c"));
    for (const auto& [name, value] : row.items()) {
      if (name == "a") break;
      const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
      if (!text.empty()) keys += fmt::format(" {}={}", name, text);
    }
    CAPTURE(keys);
    const Json found = result_of("sif", keys)["curve"][0];
    for (const char* mean : {"Y_near_mean", "Y_far_mean", "Y_length"})
      CHECK(number_in(found, mean) == within(number_in(row, mean), 0.006));
    CHECK(found["front"].size() == 37);
  }
}

TEST_CASE("a small, deep flaw has Irwin's K all round") {
  const double a = 0.05;
  for (const double aspect : {0.02, 0.2, 0.5, 1.0, 2.0}) {
    CAPTURE(aspect);
    const double minor = std::min(aspect, 1 / aspect);
    const double phi = std::max(aspect, 1.0) * boost::math::ellint_2(std::sqrt(1 - minor * minor));
    for (const FrontPoint& point : buried({plate}, a, a / aspect, 10).front) {
      const double angle = point.phi * pi / 180;
      CHECK(point.k ==
            within(std::sqrt(pi * a * std::hypot(std::sin(angle), aspect * std::cos(angle))) / phi,
                   0.001));
    }
  }
}

TEST_CASE("a long flaw has the K of a plane crack") {
  // Isida's value for a crack over half of a strip.
  const SurfaceCrack centred = buried({plate}, 5, 5000, 5);
  CHECK(centred.y == within(1.1867, 0.005));
  CHECK(centred.y_at_near_tip == within(centred.y, 0.001));
  // So does one that fills the width.
  CHECK(buried({plate}, 5, 50, 5, 100).y == within(centred.y, 1e-6));
}

TEST_CASE("a plate's flaw is the same from either face, and is the centre crack in the middle") {
  const SurfaceCrack near = buried({plate}, 2, 6, 1);
  const SurfaceCrack far = buried({plate}, 2, 6, 15);
  CHECK(near.y_at_near_tip > 1.05 * near.y);
  CHECK(far.y == within(near.y_at_near_tip, 0.002));
  CHECK(far.y_depth == within(near.y_near.value_or(0), 0.002));
  CHECK(far.y_length == within(near.y_length, 0.002));

  // That is solved as half of an ellipse on a plane of symmetry, and a row of them is exact too.
  for (const std::optional<double> width : {std::optional<double>(), std::optional(30.0)}) {
    const SurfaceCrack middle = buried({plate}, 6, 10, 4, width);
    const SurfaceCrack half =
        surface_k(
            {{{mesh::JointType::plate, mesh::CrackType::centre, 20}}, 0.6, {6}, {}, {}, width})
            .cracks[0];
    CHECK(middle.y == within(half.y, 0.003));
    CHECK(middle.y_length == within(half.y_length, 0.003));
  }
  const SurfaceCrack middle = buried({plate}, 6, 10, 4);
  CHECK(middle.y_handbook.value_or(0) == within(middle.y, 0.04));
}

TEST_CASE("a profile that repeats the bending stress gives the bending K") {
  JointRequest bent{plate, {.load = sif::Load::bending}};
  JointRequest by_profile{plate};
  by_profile.options.profile = sif::StressProfile{{0, 20}, {1, -1}, {}};
  const SurfaceCrack direct = buried(bent, 2, 5, 2);
  const SurfaceCrack crack = buried(by_profile, 2, 5, 2);
  CHECK(crack.y == within(direct.y, 0.003));
  CHECK(crack.y_at_near_tip == within(direct.y_at_near_tip, 0.003));
}

TEST_CASE("a life's table follows the flaws that are solved directly") {
  Dice dice(21);
  for (const bool bending : {false, true}) {
    const JointRequest joint{stiffener,
                             {.load = bending ? sif::Load::bending : sif::Load::tension}};
    const Flaw in_plate{.width = bending ? std::optional(100.0) : std::nullopt};
    const Room room = room_of(in_plate, joint);
    const FlawModel model(joint, {}, Restraint::pinned, FlawModel::Serves::flaws_with_ends,
                          room.pitch, 1);
    for (int i = 0; i < 10;) {
      const double a = dice.log_between(0.05, 7);
      const double ligament = dice.log_between(0.1, 20);
      if (!BuriedFlaw{a, a, ligament}.stays_buried(room)) continue;
      ++i;
      const AnyFlaw flaw = BuriedFlaw{a, a * dice.log_between(0.5, 100), ligament};
      const auto exact = model.response(flaw, room, Lookup::exact).front.k;
      const auto table = model.response(flaw, room, Lookup::interpolated).front.k;
      // Near the neutral axis, the yardstick is a fifth of the K in tension.
      CHECK((table - exact).col(0).abs().maxCoeff() <
            0.01 * std::max(exact.col(0).abs().maxCoeff(), 0.2 * exact.col(2).maxCoeff()));
    }
  }
}

TEST_CASE("K with a width lies close above that of solids with free edges") {
  const Json rows = csv_objects(source_text("tests/data/solids_with_free_edges.csv"));
  REQUIRE(rows.size() == 84);
  for (const Json& row : rows) {
    CAPTURE(row.dump());
    JointRequest joint{
        row["joint"] == "plate" ? plate : stiffener,
        {.load = row["load"] == "bending" ? sif::Load::bending : sif::Load::tension}};
    const double a = 20 * number_in(row, "a");
    const double c = 20 * number_in(row, "c");
    const double centre = 20 * number_in(row, "centre");
    const double width = 2 * c / number_in(row, "share");
    const SurfaceCrack crack = centre > 0
                                   ? buried(joint, a, c, centre - a, width)
                                   : surface_k({joint, 0, {}, {}, {a, 2 * c}, width}).cracks[0];
    const auto check = [&](double ratio) {
      CHECK(ratio > 0.99);
      CHECK(ratio < (centre > 0 ? 1.105 : 1.1));
    };
    check(crack.y_length / number_in(row, "Y_length"));
    if (centre == 0) check(crack.y_depth / number_in(row, "Y_depth"));
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::buried_test
