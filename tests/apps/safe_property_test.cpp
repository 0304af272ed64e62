#include <fmt/ranges.h>

#include "apps/input/keys.hpp"
#include "apps/input/units.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_cases.hpp"

/// Comparisons that must hold between the answers to two cases, whatever the joint, flaw and
/// question.
namespace weldcrack::test::safe_property_test {
namespace {

TEST_SUITE_BEGIN("safe_property");

/// Infinite where the crack stops.
double life_in(const Json& result, const char* field) {
  const double life = apps::number_in(result, field);
  return std::isnan(life) ? HUGE_VAL : life;
}

/// The higher, the better: a life, a load factor, a chart's heights, or a risk's median life. It is
/// empty if the case is asked for a key that bounds nothing.
std::vector<double> figures_of(const TypedCase& asked) {
  try {
    const Json result = result_of(asked.command, asked.text());
    if (asked.command != "assess")
      return {life_in(result, asked.command == "life" ? "cycles" : "median_life")};
    std::vector<double> figures{result.at("load_factor")};
    if (asked.has("tolerable")) {
      std::map heights = tolerable_heights(result);
      for (const double length : {5, 10, 20, 50}) figures.push_back(heights[length]);
    }
    return figures;
  } catch (const MissingKey& error) {
    CHECK_MENTIONS("max-stress tensile-strength width residual-stress toe-cracks path crack",
                   error.key());
    return {};
  }
}

/// One case, and the comparisons of its answer with those of its neighbours.
class Neighbours {
 public:
  Neighbours(TypedCase asked, Dice& dice, const Scratch& scratch)
      : asked_(std::move(asked)), dice_(dice), scratch_(scratch) {}

  /// Each of these returns false if it does not apply to the case.
  bool leaving_out() {
    const std::string key = one_of(dice_, {"tensile-strength", "tensile-strength", "max-stress",
                                           "path", "yield-plateau", "back-face", "toe-cracks"});
    TypedCase given = asked_;
    if (key == "yield-plateau" && given.has("tensile-strength"))
      given.set(key, one_of(dice_, {"yes", "no"}));
    if (key == "back-face" && (is("stiffener") || is("cover-plate")) && !is_through())
      given.set(key, one_of(dice_, {"free", "held"}));
    if (key == "toe-cracks" && is("cruciform-nlc") && !given.has("flaw-length"))
      given.set(key, one_of(dice_, {"one", "all"}));
    if (!given.has(key) || (key == "tensile-strength" && given.command == "assess")) return false;
    return no_better(given.without(key), given);
  }

  bool other_units() {
    // A chart's lengths are round numbers, and an outline's file is in mm.
    if (asked_.has("tolerable") || is("outline")) return false;
    TypedCase inches = asked_.with("units", "in");
    for (const auto& [key, value] : asked_.keys) {
      const apps::Dimension dimension = apps::require_key(key).dimension;
      const std::string unit = apps::Units().label(dimension);
      if (dimension >= apps::Dimension::length && dimension <= apps::Dimension::intensity)
        inches.set(key, asked_.number(key) * apps::Units(true).factor(unit, dimension));
      if (dimension == apps::Dimension::temperature) inches.set(key, value + unit);
    }
    return agree(inches, asked_);
  }

  bool mirror_image() {
    const bool is_symmetric = is("plate") || is("cruciform-nlc") || is("cruciform-lc");
    const bool is_bent = asked_.has("load") || asked_.has("bending-ratio");
    if (asked_.has("tolerable") ||
        !(asked_.has("back-cap-width") || (is_symmetric && asked_.has("ligament") && !is_bent)) ||
        is_through())
      return false;
    TypedCase one = asked_;
    // A leaning path is longer than the wall is thick, but a buried flaw's does not lean.
    if (!one.has("load") && dice_.one_in(2)) one.set("misalignment", 0.1 * thickness());
    TypedCase other = one;
    if (one.has("ligament"))
      other.set("ligament", thickness() - one.number("flaw-height") - one.number("ligament"));
    if (one.has("back-cap-width")) {
      std::swap(other.keys["cap-width"], other.keys["back-cap-width"]);
      std::swap(other.keys["cap-height"], other.keys["back-cap-height"]);
    }
    return agree(one, other);
  }

  bool taller() {
    if (!asked_.has("flaw-height") || asked_.has("tolerable")) return false;
    const double height = asked_.number("flaw-height");
    const double room =
        (asked_.has("ligament") ? 0.999 : 0.55) * thickness() - asked_.number("ligament");
    return no_better(
        asked_.with("flaw-height", std::min(height * dice_.log_between(1.01, 1.6), room)), asked_);
  }

  bool longer() {
    if (!asked_.has("flaw-length") || asked_.command == "assess") return false;
    const double most =
        !asked_.has("width") ? HUGE_VAL : (is_through() ? 0.9 : 1) * asked_.number("width");
    return no_better(
        asked_.with("flaw-length",
                    std::min(asked_.number("flaw-length") * dice_.log_between(1.01, 3), most)),
        asked_);
  }

  /// Across each length at which one model of a long flaw gives way to the next.
  bool no_step() {
    if (!asked_.has("flaw-length") || is_through() || is("girder") || asked_.has("tolerable"))
      return false;
    const double width = asked_.number("width");
    const double slender = 100 * asked_.number("flaw-height");
    if (width > 0 && !asked_.has("ligament") && !asked_.has("breakthrough") && dice_.one_in(3)) {
      // A surface flaw lies at one toe.
      TypedCase across = asked_.with("flaw-length", width);
      if (is("cruciform-nlc") || is("cruciform-lc")) across.set("toe-cracks", "one");
      return agree(across, across.without("flaw-length"));
    }
    const double length = width > 0 ? one_of(dice_, {0.8, 0.95}) * width : slender;
    return agree(asked_.with("flaw-length", 0.9999 * length),
                 asked_.with("flaw-length", 1.0001 * length));
  }

  bool sea_water() {
    if (asked_.command == "assess") return false;
    // The sea has other variables, so the two risks share no samples.
    const TypedCase in_air = asked_.command == "risk" ? asked_.with("samples", 4000) : asked_;
    return no_better(in_air.with("environment", one_of(dice_, {"sea", "sea-850mv", "sea-1100mv"})),
                     in_air);
  }

  bool offset() {
    if (asked_.has("load") || is("tee") || is("outline")) return false;
    return no_better(asked_.with("misalignment", one_of(dice_, {0.01, 0.1}) * thickness()), asked_);
  }

  bool undercut() {
    // A ligament counts from the groove's bottom, so the same key would be another flaw.
    if (is("plate") || is("outline") || asked_.has("ligament") || !dice_.one_in(2)) return false;
    // In bending, a flaw of a given height lies nearer the neutral plane below a groove. Newman and
    // Raju's K at the deepest point falls with depth there too.
    if (asked_.has("load") && asked_.has("flaw-length")) return false;
    return no_better(asked_.with("undercut", 0.03 * thickness()), asked_);
  }

  bool history() {
    if (asked_.command != "life") return false;
    std::string block;
    for (int i = 0; i < 12; ++i)
      block += fmt::format("{:.1f}\n", asked_.number("stress-range") * dice_.between(-0.5, 0.5));
    scratch_.write("one.csv", "stress [MPa]\n" + block);
    scratch_.write("two.csv", "stress [MPa]\n" + block + block);
    const TypedCase one = asked_.without("stress-range").with("history", scratch_.path("one.csv"));
    if (figures_of(one).empty()) return false;
    const auto blocks = [](const TypedCase& asked) {
      return life_in(result_of("life", asked.text()), "blocks");
    };
    const double of_one = blocks(one);
    const double of_two = blocks(one.with("history", scratch_.path("two.csv")));
    CHECK(2 * of_two <= 1.00001 * of_one);
    CHECK(of_one <= 1.00001 * 2 * of_two);
    CHECK(of_one <= 1.001 * blocks(one.with("residue", "half")));
    return true;
  }

  bool flange() {
    if (!is("girder") || !asked_.has("yield-stress")) return false;
    const double lever = asked_.number("girder-depth") / 2 - asked_.number("flange-thickness");
    const double gain =
        (lever + asked_.number("flange-thickness") / 2) / (lever - asked_.number("stiffener-gap"));
    const double flow = (asked_.number("yield-stress") + asked_.number("tensile-strength")) / 2;
    CHECK(figures_of(asked_.with("max-stress", 1.001 * flow / gain)) == std::vector{0.0});
    return true;
  }

 private:
  [[nodiscard]] bool is(const char* joint) const { return asked_.is("joint", joint); }
  [[nodiscard]] bool is_through() const { return asked_.is("crack", "through"); }
  [[nodiscard]] double thickness() const { return asked_.number("thickness"); }

  /// To within 1%. A risk's median of so few samples may move by one sample's step.
  static bool compare(const TypedCase& one, const TypedCase& other, bool both_ways) {
    const std::vector<double> first = figures_of(one);
    const std::vector<double> second = figures_of(other);
    if (first.empty() || second.empty()) return true;
    INFO(one.command, " ", one.text(), "\n  against ", other.text());
    const double slack = one.command == "risk" ? 1.1 : 1.01;
    // Where the residual stress nearly fails a flaw alone, BS 7910's ρ decides the little load that
    // is left, and ρ falls as bending is added. So the 1% is at least that of max-stress.
    const double least = one.command == "assess" ? 0.01 : 0;
    for (size_t i = 0; i < first.size(); ++i) {
      CHECK(first[i] <= std::max(slack * second[i], second[i] + least));
      if (both_ways) CHECK(second[i] <= std::max(slack * first[i], first[i] + least));
    }
    return true;
  }
  static bool no_better(const TypedCase& one, const TypedCase& other) {
    return compare(one, other, false);
  }
  static bool agree(const TypedCase& one, const TypedCase& other) {
    return compare(one, other, true);
  }

  TypedCase asked_;
  Dice& dice_;
  const Scratch& scratch_;
};

TEST_CASE("nothing that is left out, mirrored, enlarged or added makes an answer better") {
  using Property = std::pair<const char*, bool (Neighbours::*)()>;
  const std::array<Property, 11> properties{{{"leaving out", &Neighbours::leaving_out},
                                             {"units", &Neighbours::other_units},
                                             {"mirror", &Neighbours::mirror_image},
                                             {"taller", &Neighbours::taller},
                                             {"longer", &Neighbours::longer},
                                             {"no step", &Neighbours::no_step},
                                             {"sea", &Neighbours::sea_water},
                                             {"offset", &Neighbours::offset},
                                             {"undercut", &Neighbours::undercut},
                                             {"history", &Neighbours::history},
                                             {"flange", &Neighbours::flange}}};
  // The first cases change their joint often, so that the quick run meets every kind.
  constexpr int quick_cases = 60;
  const Scratch scratch;
  const auto [first, end] = asked_cases(quick_cases);
  std::map<std::string, int> counts;
  for (int i = first; i < end; ++i) {
    CAPTURE(i);
    Dice dice(30'000 + i);
    const TypedCase asked = random_typed_case(i, i < quick_cases ? 6 : 40, dice);
    INFO(asked.command, " ", asked.text());
    Neighbours neighbours(asked, dice, scratch);
    for (bool applies = false; !applies;) {
      const auto& [name, check] =
          properties[static_cast<size_t>(dice.between(0, properties.size()))];
      INFO(std::string(name));
      try {
        applies = (neighbours.*check)();
      } catch (const std::exception& error) {
        FAIL_CHECK(std::string(error.what()));
        break;
      }
      counts[name] += applies ? 1 : 0;
    }
  }
  MESSAGE(fmt::format("{}", fmt::join(counts, " ")));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::safe_property_test
