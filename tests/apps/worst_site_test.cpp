#include <fmt/format.h>

#include "tests/support/program.hpp"

/// A question that names no place and no choice is answered for the worst of them.
namespace weldcrack::test::worst_site_test {
namespace {

using apps::number_in;

TEST_SUITE_BEGIN("worst_site");

const std::string stiffener = "joint=stiffener thickness=20 leg=8 ";
const std::string carrying = "joint=cruciform-lc thickness=20 leg=8 ";
const std::string cover_plate = "joint=cover-plate thickness=32 attachment-thickness=25 leg=10 ";
const std::string tee = "joint=tee thickness=20 attachment-thickness=20 attachment-length=60 ";
const std::string s355 = "yield-stress=355 tensile-strength=510 ";

double life(const std::string& keys) { return result_of("life", keys).at("cycles"); }

/// The result of a question whose answer must stand without a warning.
Json answer(const std::string& command, const std::string& keys, const std::string& governing) {
  Json result = result_of(command, keys);
  CAPTURE(keys);
  CHECK(result.at("warnings") == Json::array());
  CHECK(result.at("governing") == governing);
  return result;
}

TEST_CASE("the root of a joint that carries the load leads every question") {
  const std::string flaw =
      carrying + s355 + "flaw-height=1 flaw-length=10 max-stress=150 charpy=60 ";
  CHECK(answer("assess", flaw, "root").at("acceptable") == false);
  CHECK(answer("assess", flaw + "residual=none yield-plateau=no", "root").at("load_factor") ==
        within(0.88, 0.01));
  CHECK(answer("life", carrying + "stress-range=80 basis=design", "root").at("cycles") ==
        within(15'640, 0.005));
  const Json fused = result_of("life", carrying +
                                           "stress-range=50 basis=design "
                                           "solve-for=penetration-percent target-cycles=2e6");
  CHECK(fused.at("solution") == within(86, 0.005));
  CHECK(fused.at("warnings").empty());
  CHECK(answer("risk", carrying + "stress-range=40 scatter=jcss at-cycles=3e5", "root")
            .at("curve")[0]
            .at("probability") == within(0.22, 0.05));
}

TEST_CASE("a butt's root and back toe, and a tee's base, lead where they fail first") {
  const std::string butt = "joint=butt thickness=20 cap-width=20 ";
  CHECK(answer("life", butt + "cap-height=2 penetration-percent=80 stress-range=60 basis=design",
               "root")
            .at("cycles") == within(59'000, 0.01));
  CHECK(answer("life",
               butt + "back-cap-width=20 cap-height=0.3 back-cap-height=4 law=bs7910-design "
                      "stress-range=50 flaw-height=0.4 load=bending",
               "back-toe")
            .at("cycles") == within(3'270'000, 0.01));
  CHECK(answer("life",
               tee + "leg=10 penetration-percent=100 stress-range=40 basis=design crack=both",
               "base-toe")
            .at("cycles") == within(300'000, 0.01));
}

TEST_CASE("the worse supports, toe cracks, plateau and path are taken") {
  CHECK(answer("life", cover_plate + "stress-range=40 basis=design", "toe").at("cycles") ==
        within(818'000, 0.005));
  const std::string deep =
      "joint=cruciform-nlc thickness=25 leg=10 flaw-height=5 stress-range=80 law=bs7910-design ";
  CHECK(answer("life", deep + "path=straight", "toe").at("cycles") == within(40'900, 0.005));
  CHECK(answer("life", deep, "toe").at("cycles") == life(deep + "toe-cracks=one path=free"));
  CHECK(answer("assess",
               stiffener + s355 + "flaw-height=3 flaw-length=20 max-stress=325 charpy=100", "toe")
            .at("load_factor") == within(0.984, 0.001));
  CHECK(answer("life",
               "joint=cruciform-lc crack=root thickness=20 leg=10 stress-range=100 law=barsom",
               "root")
            .at("cycles") == within(73'800, 0.005));
  // These cracks join at once, and their straight front then turns.
  CHECK(answer("life",
               tee + "crack=toe leg=8 stress-range=60 law=jcss-mean initial-depth=0.15 "
                     "k-model=surface aspect=0.62 pitch=0.52",
               "toe")
            .at("cycles") == within(180'000, 0.01));
}

TEST_CASE("each listed place has the figure that its own keys give, worst first") {
  const std::string keys = carrying + "initial-depth=0.2 stress-range=80 law=barsom ";
  const Json result = result_of("life", keys);
  const Json& places = result.at("places");
  REQUIRE(places.size() == 6);
  CHECK(places[0].at("cycles") == result.at("cycles"));
  CHECK(std::ranges::is_sorted(apps::column_of(places, "cycles")));
  for (const Json& place : places) {
    const bool is_root = place.at("crack") == "root";
    std::string named =
        is_root ? carrying + "stress-range=80 law=barsom crack=root" : keys + "crack=toe";
    for (const auto& [key, value] : place.at("choices").items())
      named += fmt::format(" {}={}", key, value.get<std::string>());
    CHECK(place.at("cycles") == within(life(named), 1e-9));
  }
}

TEST_CASE("no site is dropped because its model cannot bend") {
  for (const std::string& keys :
       {cover_plate + "basis=design ", cover_plate + "law=barsom initial-depth=0.2 ",
        carrying + "law=barsom crack=root ", carrying + "law=barsom crack=toe toe-cracks=all "}) {
    CAPTURE(keys);
    const double pulled = life(keys + "stress-range=40");
    const double bent = life(keys + "stress-range=40 bending-ratio=0.01");
    CHECK(bent < pulled);
    CHECK(bent > 0.95 * pulled);
  }
}

TEST_CASE("a short root in bending has the K of a centre crack in a linear stress") {
  // At the tips of a crack 2a long in σ(y) = σ y/b, K = ½ σ (a/b) √(πa).
  const Json result = result_of("life",
                                "joint=butt thickness=20 cap-width=4 cap-height=0.04 "
                                "back-cap-width=4 back-cap-height=0.04 crack=root "
                                "penetration-percent=80 load=bending stress-range=100 law=barsom");
  CHECK(result.at("growth")[0].at("delta_K") ==
        within(0.5 * 100 * 0.2 * std::sqrt(std::numbers::pi * 2), 0.01));
}

TEST_CASE("a flaw that was found does not make the usual flaws go away") {
  const std::string keys = stiffener + "stress-range=100 basis=design ";
  const Json result = result_of("life", keys + "flaw-height=2 flaw-length=6 ligament=9");
  CHECK(result.at("cycles") == life(keys));
  CHECK(result.at("places")[0].at("flaw") == "usual");

  const std::string scattered = stiffener + "stress-range=100 scatter=jcss at-cycles=1e6 ";
  const auto probability = [&](const std::string& flaw) {
    return number_in(result_of("risk", scattered + flaw).at("curve")[0], "probability");
  };
  CHECK(probability("flaw-height=2 flaw-length=6 ligament=9") > 0.9 * probability(""));
}

TEST_CASE("the load factor and the critical depth are each their own minimum") {
  const std::string keys =
      stiffener + s355 + "flaw-height=1 max-stress=100 charpy=20 path=straight ";
  const Json open = result_of("assess", keys);
  const Json held = result_of("assess", keys + "back-face=held");
  const Json free = result_of("assess", keys + "back-face=free");
  REQUIRE(held.at("load_factor") < free.at("load_factor"));
  REQUIRE(free.at("critical_depth") < held.at("critical_depth"));
  CHECK(open.at("load_factor") == held.at("load_factor"));
  CHECK(open.at("critical_depth") == free.at("critical_depth"));
  CHECK_MENTIONS(open.at("notes").dump(), "back-face = free");
}

TEST_CASE("a chart has the least height at each length, and none where the root fails") {
  const std::string chart = s355 + "max-stress=150 charpy=60 tolerable=yes ";
  const auto heights = [&](const std::string& keys) {
    return tolerable_heights(result_of("assess", chart + keys));
  };
  const std::map open = heights(stiffener);
  const std::map held = heights(stiffener + "back-face=held");
  const std::map free = heights(stiffener + "back-face=free");
  REQUIRE(open.size() == held.size());
  for (const auto& [length, height] : open)
    CHECK(height == within(std::min(held.at(length), free.at(length)), 0.002));
  CHECK(heights(carrying).empty());
  CHECK_FALSE(heights(carrying + "crack=toe").empty());
}

TEST_CASE("a flaw of a length at which none may stay leads the chart's answer") {
  const Scratch scratch;
  const Json chart = scratch.json(
      "assess --joint stiffener --thickness 20 --leg 8 --tolerable yes --max-stress 150 "
      "--yield-stress 355 "
      "--tensile-strength 510 --charpy 100 --target-cycles 2e6 --stress-range 60 --law "
      "bs7910-design --flaw-height 1 --flaw-length 120 --report r.html");
  CHECK(chart.at("acceptable") == true);
  CHECK(std::ranges::count(chart.at("tolerable_none").get<std::vector<double>>(), 120) == 1);
  CHECK_FALSE(tolerable_heights(chart).contains(120));
  CHECK_MENTIONS(scratch.read("r.html"), R"(<header class="bad">)");
}

TEST_CASE("the echo of the input gives the same answer when it is run again") {
  const std::string steel = s355 + "max-stress=150 charpy=60 ";
  for (const auto& [command, keys, field] : std::vector<std::array<std::string, 3>>{
           {"life",
            carrying + "stress-range=80 law=barsom initial-depth=0.2 penetration-percent=70",
            "cycles"},
           {"assess", stiffener + steel + "flaw-height=2", "load_factor"},
           {"assess", stiffener + steel + "tolerable=yes", "tolerable"}}) {
    const Json result = result_of(command, keys);
    std::string echo;
    for (const auto& [key, value] : result.at("input").items())
      echo +=
          fmt::format("{}={} ", key, value.is_string() ? value.get<std::string>() : value.dump());
    CHECK(result_of(command, echo).at(field) == result.at(field));
  }
}

TEST_CASE("the text, the report and a sweep say which site leads") {
  const Scratch scratch;
  const std::string flags =
      " --joint cruciform-lc --thickness 20 --leg 8 --stress-range 80 --law barsom "
      "--initial-depth 0.2 --toe-cracks all --path straight ";
  const std::string text = scratch.ok("life --report r.html" + flags);
  CHECK(text.find("  root  ") < text.find("  toe  "));
  CHECK(text.find("  toe  ") != std::string::npos);
  for (const char* mark : {">1<", ">2<"}) CHECK_MENTIONS(scratch.read("r.html"), mark);

  scratch.ok("sweep life --vary penetration-percent=0,90 --out s.csv" + flags);
  const Json rows = csv_objects(scratch.read("s.csv"));
  CHECK(rows.at(0).at("governing") == "root");
  CHECK(rows.at(1).at("governing") == "toe");
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::worst_site_test
