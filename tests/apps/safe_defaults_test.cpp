#include <fmt/format.h>

#include "sif/assessment/life.hpp"
#include "tests/support/program.hpp"
#include "tests/support/shapes.hpp"

/// What a case leaves out is bounded or asked for, and no rule is used outside its source.
namespace weldcrack::test::safe_defaults_test {
namespace {

using apps::number_in;

TEST_SUITE_BEGIN("safe_defaults");

const std::string stiffener = "joint=stiffener thickness=20 leg=8 back-face=free path=straight ";
const std::string cover_plate =
    "joint=cover-plate thickness=32 attachment-thickness=25 leg=10 back-face=held path=straight ";
const std::string s355 = "yield-stress=355 tensile-strength=510 ";
const double root_m = std::sqrt(1000.0);

/// A result that must stand without a warning.
Json answer(const std::string& command, const std::string& keys) {
  Json result = result_of(command, keys);
  CAPTURE(keys);
  CHECK(result.at("warnings") == Json::array());
  return result;
}

double life(const std::string& keys) {
  const double cycles = number_in(answer("life", keys), "cycles");
  return std::isnan(cycles) ? HUGE_VAL : cycles;
}

double load_factor(const std::string& keys) { return answer("assess", keys).at("load_factor"); }

/// The key that a refusal names; empty if there is none.
std::string asked_for(const std::string& command, const std::string& keys) {
  try {
    result_of(command, keys);
  } catch (const InputError& error) {
    return error.key();
  }
  return "";
}

TEST_CASE("in inches, a temperature needs its unit") {
  const std::string flaw =
      "units=in joint=plate thickness=1 flaw-height=0.1 max-stress=20 yield-stress=50 "
      "tensile-strength=70 t0=-40°C ";
  CHECK(asked_for("assess", flaw + "temperature=10") == "temperature");
  CHECK(answer("assess", flaw + "temperature=14°F").at("input").at("temperature") == -10);
  CHECK(asked_for("risk", flaw + "stress-range=10 random=temperature=normal(10,sd=5)") == "random");
}

TEST_CASE("a table of Y that no crack has is refused until its column is named") {
  const Scratch scratch;
  scratch.write("y.csv", "a [mm],Y\n0.5,0.05\n12,0.05\n");
  const std::string keys = "k-table=" + scratch.path("y.csv") +
                           " stress-range=100 paris-c=5e-13 initial-depth=1 final-depth=9 ";
  CHECK(asked_for("life", keys) == "k-table");
  const double per_root_a = 5e-13 * std::pow(100 * 0.05 * std::sqrt(std::numbers::pi), 3);
  CHECK(number_in(result_of("life", keys + "file-columns=Y=2"), "cycles") ==
        within(2 * (1 - 1 / 3.0) / per_root_a, 1e-3));
}

TEST_CASE("a steel that is partly given is bounded, or asked for") {
  const std::string flaw =
      stiffener + "stress-range=100 flaw-height=3 flaw-length=20 law=bs7910-design ";
  CHECK(life(flaw + "max-stress=300 yield-stress=355 toughness=1897") == 0);
  CHECK(asked_for("life", flaw + s355 + "charpy=60") == "max-stress");
  CHECK(asked_for("life", flaw + "yield-stress=355") == "max-stress");
  CHECK(life(flaw + s355 + "charpy=60 max-stress=250") == within(139'000, 0.01));
  CHECK(asked_for("life", flaw + "toughness=1897 max-stress=300") == "yield-stress");
  CHECK(answer("life", flaw + "toughness=1897 max-stress=300 residual=none").at("end") ==
        "toughness");

  // A weaker steel relaxes more, so the lowest strength is no bound.
  const std::string high = flaw + "yield-stress=355 charpy=60 max-stress=250 ";
  for (const char* strength : {"356", "380", "510", "700"})
    CHECK(life(high) <= life(high + "tensile-strength=" + strength));
}

TEST_CASE("a record's own peak counts where it is above max-stress") {
  const Scratch scratch;
  scratch.write("h.csv", "stress\n100\n250\n100\n");
  const std::string keys =
      stiffener + "flaw-height=2 law=barsom yield-stress=355 history=" + scratch.path("h.csv");
  CHECK(life(keys + " max-stress=180") == life(keys + " max-stress=250"));
  CHECK(life(keys + " max-stress=260") < life(keys + " max-stress=250"));
}

TEST_CASE("a flaw that is only assumed takes no threshold, unless that is given") {
  const std::string low = cover_plate + "stress-range=8 law=bs7910-design ";
  CHECK(life(low) == life(low + "initial-depth=0.0762 threshold=0"));
  CHECK(std::isfinite(life(low)));
  CHECK(std::isinf(life(low + "initial-depth=0.0762")));
  CHECK(std::isinf(life(low + "threshold=63")));
  const std::string sampled =
      cover_plate +
      "stress-range=10 k-model=fe shape=straight samples=500 sampling=plain at-cycles=1e15 ";
  for (const char* law : {"scatter=jcss-two-stage", "scatter=jcss law=bs7910-mean",
                          "law=bs7910-mean random=paris-c=lognormal(6e-18,0.5)"})
    CHECK(result_of("risk", sampled + law).at("curve")[0].at("probability") == within(1, 1e-9));
}

TEST_CASE("a measured flaw is alone, and an assumed one is one of a row") {
  const std::string found = stiffener + "stress-range=80 flaw-height=3 ";
  CHECK(life(found + "flaw-length=14 basis=design") == within(441'000, 0.005));
  CHECK(life(found + "flaw-length=14 basis=design pitch=18") == within(84'200, 0.005));
  CHECK(life(found + "basis=design") == life(found + "law=basis-design"));
  CHECK(asked_for("life", found + "k-model=surface law=barsom") == "flaw-length");

  const std::string assumed = "stress-range=80 law=barsom initial-depth=0.15 ";
  const std::string row = "k-model=surface aspect=0.62 pitch=18";
  CHECK(life(stiffener + assumed + "k-model=surface") == life(stiffener + assumed + row));
  CHECK(asked_for("life",
                  "joint=girder thickness=12 leg=6 girder-depth=900 flange-width=300 "
                  "flange-thickness=25 stiffener-gap=60 stress-range=80 flaw-height=2") ==
        "flaw-length");
}

TEST_CASE("an undercut whose radius is not given blunts no toe") {
  const std::string weld = cover_plate + "stress-range=40 basis=design ";
  CHECK(life(weld + "undercut=1") < life(weld + "undercut=0.1"));
  CHECK(life(weld + "undercut=0.1") < life(weld));
  CHECK(life(weld + "undercut=1 toe-radius=1") == within(846'000, 0.005));
  CHECK(result_of("sif", cover_plate + "undercut=1 at=0.1").at("input").at("toe-radius") == 1);
}

TEST_CASE("a girder has no life if its flange fails uncracked") {
  const Scratch scratch;
  const auto cycles = [&](const std::string& flags) {
    return scratch.json("life $SOURCE/examples/girder.toml --stiffener-gap 12 " + flags)
        .at("cycles");
  };
  // The flange's middle lies 18.757 in from the neutral axis, and the crack 6.514 in.
  const double yielding = 40.7 * 6.514 / 18.757;
  CHECK(cycles("") == 0);
  CHECK(cycles(fmt::format("--max-stress {}", 1.001 * yielding)) == 0);
  CHECK(cycles(fmt::format("--max-stress {}", 0.999 * yielding)) > 2e6);
}

TEST_CASE("a history's residue closes, since its block repeats") {
  const Scratch scratch;
  scratch.write("y.csv", "a,Y\n0.01,1\n1000,1\n");
  scratch.write("truck.csv", "stress\n0\n60\n-60\n0\n");
  const double exact =
      2 * (1 - 1 / std::sqrt(10.0)) / (5e-13 * std::pow(120 * std::sqrt(std::numbers::pi), 3));
  CHECK(scratch
            .json("life --k-table y.csv --paris-c 5e-13 --initial-depth 1 --final-depth 10 "
                  "--history truck.csv")
            .at("blocks") == within(exact, 1e-6));
}

TEST_CASE("a constant with two possible units is refused until its unit is given") {
  const std::string inches =
      "units=in joint=stiffener thickness=0.75 leg=0.3 path=straight stress-range=12 "
      "initial-depth=0.05 ";
  CHECK(asked_for("life", inches + "paris-c=5.21e-13") == "paris-units");
  const double named = life(inches + "law=bs7910-simple");
  CHECK(life(inches + "paris-c=5.21e-13 paris-units=mm") == within(named, 1e-9));
  CHECK(life(inches + fmt::format("paris-c={} paris-units=m", 5.21e-13 * root_m)) ==
        within(named, 1e-9));
  CHECK(life(inches + "paris-c=5.21e-13 paris-units=in") > 1000 * named);
  CHECK(life(stiffener + "stress-range=80 paris-c=3.6e-10 paris-units=in") ==
        within(life(stiffener + "stress-range=80 law=barsom"), 1e-9));
  CHECK(
      life(inches + "paris-c=4.8e-18 paris-m=5.1 paris-c2=5.86e-13 paris-m2=2.88 paris-units=mm") ==
      within(life(inches + "law=bs7910-mean"), 1e-3));

  const std::string risk =
      inches + "samples=2000 sampling=plain random=paris-c=lognormal(5.21e-13,0.3) ";
  CHECK(asked_for("risk", risk) == "paris-units");
  // A lognormal's median is its mean over √(1 + CoV²).
  CHECK(result_of("risk", risk + "paris-units=mm").at("median_life") ==
        within(named * std::hypot(1, 0.3), 0.03));

  const std::string steel = inches + "law=barsom max-stress=20 ";
  CHECK(asked_for("life", steel + "yield-stress=50 toughness=2000") == "toughness");
  CHECK(asked_for("life", steel + "yield-stress=50 toughness=2000ksi√in").empty());
  CHECK(asked_for("life", steel + "yield-stress=355") == "yield-stress");
  CHECK(asked_for("life", steel + "threshold=63") == "threshold");
  CHECK(asked_for("risk", steel + "yield-stress=50 random=toughness=normal(2000,0.1)") == "random");
  CHECK(asked_for("assess", stiffener + s355 + "flaw-height=2 max-stress=100 toughness=90") ==
        "toughness");
}

TEST_CASE("no crack grows more slowly in the sea than in air") {
  using enum life::NamedLaw;
  using enum life::Environment;
  const auto rate = [](const life::GrowthLaw& law, double k) {
    life::Stage acting = law.stages[0];
    for (const life::Stage& stage : law.stages)
      if (stage.from <= k) acting = stage;
    return k > law.threshold ? acting.c * std::pow(k, acting.m) : 0;
  };
  for (const auto name : {bs7910_simple, bs7910_mean, bs7910_design, jcss_mean, basis_design}) {
    for (const auto water : {sea, sea_850mv, sea_1100mv}) {
      for (int step = 0; step < 200; ++step) {
        const double k = std::pow(10, step / 40.0);
        CHECK(rate(life::named_law(name, water), k) ==
              doctest::Approx(
                  std::max(rate(life::named_law(name), k), rate(life::sea_law(name, water), k)))
                  .epsilon(1e-12)
                  .scale(1e-300));
      }
    }
  }
  const std::string weld = stiffener + "stress-range=40 basis=mean ";
  CHECK(life(weld + "environment=sea-850mv") <= life(weld));
  const std::string deep =
      "joint=plate thickness=50 initial-depth=15 stress-range=150 law=bs7910-design ";
  CHECK(life(deep + "environment=sea") <= life(deep));
  CHECK(answer("risk", stiffener + "k-model=fe shape=straight initial-depth=0.5 stress-range=120 "
                                   "law=bs7910-mean environment=sea scatter=jcss")
            .at("median_life") == within(190'000, 0.04));
}

TEST_CASE("a buried flaw is dry until it opens") {
  const std::string flaw =
      stiffener + "flaw-height=4 flaw-length=30 ligament=5 stress-range=80 law=bs7910-design ";
  const Json in_air = answer("life", flaw).at("stages");
  const Json at_sea = answer("life", flaw + "environment=sea").at("stages");
  CHECK(at_sea[0].at("cycles") == in_air[0].at("cycles"));
  CHECK(number_in(at_sea[1], "cycles") < 0.8 * number_in(in_air[1], "cycles"));
}

TEST_CASE("an offset bends either face open") {
  const std::string flaw =
      "thickness=25 flaw-height=4 flaw-length=40 stress-range=60 law=bs7910-design misalignment=3 ";
  const std::string butt = flaw + "joint=butt cap-width=25 cap-height=2 ";
  const std::string capped = butt + "back-cap-width=25 back-cap-height=2 ";
  for (const char* keys : {"ligament=3", "ligament=18", "ligament=18 crack=toe"})
    CHECK(life(capped + keys) == within(498'000, 0.005));
  // A small cap hardly reaches the flat back, which is then a plain plate's face.
  CHECK(life(flaw + "joint=butt cap-width=25 cap-height=0.25 ligament=18") ==
        within(life(flaw + "joint=plate ligament=3"), 0.02));
  const Json growth = answer("life", butt + "ligament=18").at("growth");
  CHECK(growth[0].at("ligament") == within(18, 1e-9));
}

TEST_CASE("a buried flaw opens at the face that it is nearer to") {
  const Scratch scratch;
  scratch.write("tee.csv",
                "x,y,edge,tx,ty\n-30,-20,,,\n30,-20,fixed,,\n30,0,,,\n25,0,,,\n10,15,,,\n"
                "10,115,load,0,1\n-10,115,,,\n-10,15,,,\n-25,0,,,\n-30,0,fixed,,\n");
  const std::string flaw = "flaw-height=5 flaw-length=50 path=straight ";
  const std::string tee = flaw +
                          "joint=tee crack=base-toe thickness=20 leg=15 penetration-percent=100 "
                          "attachment-thickness=20 attachment-length=20 ";
  const std::string from_below =
      flaw + "crack-start=25,-20 crack-direction=90 outline=" + scratch.path("tee.csv ");
  const std::string steel = s355 + "toughness=1500 max-stress=150 ";
  for (const auto& [at_toe, below, factor] : {std::tuple{"ligament=14.9", "ligament=0.1", 0.37},
                                              {"ligament=0.1", "ligament=14.9", 1.89}}) {
    CHECK(number_in(result_of("assess", tee + steel + at_toe), "load_factor") ==
          within(factor, 0.01));
    CHECK(load_factor(from_below + steel + below) == within(factor, 0.01));
  }
  const std::string loading = "stress-range=80 law=barsom ";
  CHECK(result_of("life", tee + loading + "ligament=12").at("cycles") ==
        within(life(from_below + loading + "ligament=3"), 0.03));

  // In a plate, only the residual stress tells its faces apart.
  scratch.write("near.csv", "depth,stress\n0,300\n20,0\n");
  scratch.write("far.csv", "depth,stress\n0,0\n20,300\n");
  const std::string plate = flaw + steel + "joint=plate thickness=20 stress-profile=";
  CHECK(load_factor(plate + scratch.path("far.csv") + " ligament=14.9") ==
        within(load_factor(plate + scratch.path("near.csv") + " ligament=0.1"), 0.002));
}

TEST_CASE("a joint and its outline agree, for a flaw of each kind") {
  using namespace assessment;
  for (int i = 0; i < 3; ++i) {
    Dice dice(i);
    mesh::Joint butt{mesh::JointType::butt, mesh::CrackType::toe, 20};
    butt.penetration_percent = 100;
    butt.cap_width = butt.back_cap_width = dice.between(15, 30);
    butt.cap_height = dice.between(1, 3);
    butt.back_cap_height = dice.between(1, 3);
    const MeasuredFlaw flaw =
        std::array{MeasuredFlaw{2}, MeasuredFlaw{2, 15}, MeasuredFlaw{3, 15, 13}}[i];
    LifeRequest request{
        .joint = butt,
        // The outline ends five thicknesses from the toe, which a deeper flaw would feel.
        .flaw = {.final_depth = 12, .measured = flaw},
        .loading = {{{80}}},
        .law = life::NamedLaw::barsom};
    const double built_in = fatigue_life(request).cycles.value_or(0);
    request.joint = redrawn(butt, {dice.between(0, 360), dice.one_in(2)});
    CHECK(fatigue_life(request).cycles.value_or(0) == within(built_in, 0.01));
  }
}

TEST_CASE("a plate's edges act on every front, and bending never goes without them") {
  const std::string bent = stiffener + "law=bs7910-design load=bending ";
  const std::string across = bent + "stress-range=80 flaw-height=2 ";
  CHECK(life(across + "width=400") == within(183'000, 0.005));
  CHECK(life(across + "width=400 flaw-length=400") == within(183'000, 0.005));
  CHECK(life(across + "width=unlimited") == within(277'000, 0.005));
  CHECK(life(across) == within(277'000 / std::pow(1.15, 2.88), 0.005));

  const std::string lone = bent + "stress-range=100 flaw-height=3 flaw-length=20 ";
  CHECK(asked_for("life", lone) == "width");
  CHECK(asked_for("risk", lone + "random=stress-factor=normal(1,0.1)") == "width");
  CHECK(life(lone + "width=unlimited") == within(3'830'000, 0.005));
  CHECK(life(lone + "width=100000") == within(2'540'000, 0.005));
  CHECK(life(lone + "width=150") == within(1'220'000, 0.005));
  CHECK(result_of("life", lone + "width=unlimited").at("input").at("width") == "unlimited");
  CHECK(
      asked_for("assess", lone + s355 + "charpy=100 max-stress=150 tolerable=yes target-cycles=1e5")
          .empty());
}

TEST_CASE("an ellipse passes smoothly into a straight front, and a chart has no holes") {
  const std::string load = stiffener + s355 + "charpy=60 max-stress=150 ";
  double before = HUGE_VAL;
  for (const double height : {1.0, 3.0, 3.9, 3.999, 4.001, 4.1, 5.0}) {
    const double factor = load_factor(load + fmt::format("flaw-length=400 flaw-height={}", height));
    CHECK(factor < before);
    if (height == 4.001) CHECK(factor == within(before, 0.002));
    before = factor;
  }
  CHECK(load_factor(load + "flaw-height=3 flaw-length=1e6") ==
        within(load_factor(load + "flaw-height=3"), 0.01));

  // Each height is the limit: just below it a flaw passes, and none above it does.
  const std::map heights = tolerable_heights(answer("assess", load + "tolerable=yes"));
  for (const double length : {300.0, 500.0}) {
    for (const double share : {0.99, 1.01, 1.05, 1.2})
      CHECK((load_factor(load + fmt::format("flaw-length={} flaw-height={}", length,
                                            share * heights.at(length))) > 1) == (share < 1));
  }
}

TEST_CASE("a flaw that outgrows one site is not answered for the milder ones") {
  const std::string joint = "joint=cruciform-nlc thickness=20 leg=8 path=straight ";
  const std::string load = joint + s355 + "charpy=100 residual=none max-stress=30 ";
  CHECK(load_factor(load + "flaw-height=9.5") <
        load_factor(load + "flaw-height=10.5 toe-cracks=one"));
  CHECK(asked_for("assess", load + "flaw-height=10.5") == "toe-cracks");
  const std::string grown = joint + "law=barsom stress-range=30 ";
  const double depth =
      result_of("life", grown + "solve-for=initial-depth target-cycles=2000").at("solution");
  CHECK(life(grown + fmt::format("initial-depth={}", depth)) == within(2000, 1e-3));
}

TEST_CASE("the Master Curve takes the length of the crack's front") {
  const std::string plate =
      s355 + "joint=plate thickness=40 max-stress=150 temperature=-10 flaw-height=5 ";
  const auto kmat = [&](const std::string& keys) {
    return number_in(answer("assess", plate + keys), "toughness") / root_m;
  };
  const auto curve = [](double front) {
    return 20 + (11 + 77 * std::exp(0.019 * 40)) * std::pow(25 / front * -std::log(0.95), 0.25);
  };
  CHECK(curve(80) == within(82.5, 0.001));
  CHECK(answer("assess", plate + "t0=-50 flaw-length=100").at("acceptable") == false);
  CHECK(kmat("t0=-50 flaw-length=100") == within(curve(80), 1e-9));
  CHECK(kmat("t0=-50") == within(curve(80), 1e-9));
  CHECK(kmat("t0=-50 flaw-length=30") == within(curve(30), 1e-9));
  CHECK(kmat("t0=-50 flaw-length=30 pitch=100") == within(curve(80), 1e-9));
  CHECK(kmat("t0=-50 flaw-length=30 ligament=10") == within(curve(60), 1e-9));

  // From Charpy tests it takes the thickness, and their cap.
  const std::string t27j = fmt::format("flaw-length=30 t27j={} ", -50 + 18 - 1.645 * 15);
  CHECK(kmat(t27j) == within(0.54 * 27 + 55, 1e-9));
  CHECK(kmat(t27j + "charpy=50") == within(0.54 * 50 + 55, 1e-9));
  CHECK(kmat(t27j + "charpy=200") == within(curve(40), 1e-9));
}

TEST_CASE("the cap on Charpy is not used for a strong steel") {
  const std::string strong =
      stiffener +
      "flaw-height=3 flaw-length=20 max-stress=200 yield-stress=690 tensile-strength=770 ";
  CHECK(asked_for("assess", strong + "charpy=150") == "toughness");
  CHECK(answer("assess", strong + "charpy=27").at("toughness") ==
        within(((12 * std::sqrt(27.0) - 20) * std::pow(25 / 20.0, 0.25) + 20) * root_m, 1e-9));
}

TEST_CASE("a buried flaw's reference stress is the pinned one, and opening does not lower it") {
  const std::string held = s355 +
                           "joint=stiffener thickness=20 leg=8 back-face=held flaw-length=120 "
                           "ligament=2 max-stress=230 charpy=150 ";
  CHECK(answer("assess", held + "flaw-height=8").at("reference_stress") == within(429, 0.002));
  const std::string near = s355 +
                           "joint=stiffener thickness=20 leg=8 back-face=held flaw-length=120 "
                           "ligament=1 max-stress=230 charpy=300 residual=none ";
  CHECK(answer("assess", near + "flaw-height=8.9").at("judged_as") == "buried");
  CHECK(answer("assess", near + "flaw-height=9.1").at("judged_as") == "surface");
  CHECK(load_factor(near + "flaw-height=9.1") <= load_factor(near + "flaw-height=8.9"));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::safe_defaults_test
