#include <fmt/ranges.h>

#include "tests/support/program.hpp"

/// Naming a place or a choice never gives a worse answer than naming none. A through crack, a
/// plate's cracks and a girder's web are other questions, and no site of the weld.
namespace weldcrack::test::worst_site_property_test {
namespace {

using apps::number_in;

TEST_SUITE_BEGIN("worst_site_property");

struct Weld {
  std::string keys;
  std::vector<std::string> namings;
};

/// One of each welded joint, with every way to name a place or a choice in it.
std::vector<Weld> welds(unsigned seed) {
  Dice draw(seed);
  const auto joint = [&](const char* type) {
    return fmt::format("joint={} thickness={:.1f} ", type, draw.between(16, 30));
  };
  const auto filleted = [&](const char* type) {
    const std::string plate = joint(type);
    return plate + fmt::format("leg={:.1f} ", draw.between(7, 14));
  };
  const auto fused = [&] {
    return fmt::format("penetration-percent={:.0f} ", draw.between(60, 92));
  };
  const auto sized = [&](const char* key, double low, double high) {
    return fmt::format("{}={:.1f} ", key, draw.between(low, high));
  };
  const auto all = [](std::initializer_list<std::string> keys) {
    return fmt::format("{}", fmt::join(keys, ""));
  };
  return {{filleted("stiffener"), {"back-face=free", "back-face=held"}},
          {all({filleted("cover-plate"), sized("attachment-thickness", 12, 25)}),
           {"back-face=free", "back-face=held"}},
          {filleted("cruciform-nlc"), {"toe-cracks=one", "toe-cracks=all"}},
          {all({filleted("cruciform-lc"), fused()}),
           {"crack=toe", "crack=root", "toe-cracks=one", "toe-cracks=all"}},
          {all({filleted("tee"), fused(), sized("attachment-thickness", 20, 40),
                sized("attachment-length", 30, 60)}),
           {"crack=toe", "crack=base-toe", "crack=root"}},
          {all({joint("butt"), fused(), sized("cap-width", 15, 30), sized("cap-height", 1, 3)}),
           {"crack=toe", "crack=root"}},
          {all({joint("butt"), sized("cap-width", 15, 30), sized("cap-height", 1, 3),
                sized("back-cap-width", 10, 20), sized("back-cap-height", 1, 4)}),
           {"crack=toe", "crack=back-toe"}}};
}

/// Calls compare(result with nothing named, result with one thing named) for every weld and naming.
/// A root's flaw is its gap, so it is asked about without the toe's.
void for_each_naming(const std::string& command, const std::string& keys, const std::string& flaw,
                     const std::function<void(const Json&, const Json&)>& compare) {
  // The questions share their welds, and so their solves.
  for (Weld weld : welds(1971)) {
    weld.namings.emplace_back("path=free");
    if (keys.find("tensile-strength") != std::string::npos)
      weld.namings.insert(weld.namings.end(), {"yield-plateau=yes", "yield-plateau=no"});
    CAPTURE(weld.keys);
    const std::string asked = weld.keys + keys;
    const Json open = result_of(command, asked + flaw);
    for (const std::string& naming : weld.namings) {
      CAPTURE(naming);
      const bool is_root = naming == "crack=root";
      if (is_root && keys.find("tolerable") != std::string::npos) continue;
      compare(open, result_of(command, fmt::format("{}{} {}", asked, is_root ? "" : flaw, naming)));
    }
  }
}

const std::string steel =
    "yield-stress=355 tensile-strength=510 charpy=100 residual=relieved max-stress=110 ";

TEST_CASE("no naming gives a shorter life") {
  for (const auto& [keys, flaw] : {std::pair<std::string, std::string>{"basis=design ", ""},
                                   {"law=barsom bending-ratio=0.3 " + steel, "flaw-height=1.5"}}) {
    for_each_naming("life", keys + "stress-range=80 ", flaw,
                    [](const Json& open, const Json& named) {
                      CHECK(number_in(named, "cycles") >= 0.99 * number_in(open, "cycles"));
                    });
  }
}

TEST_CASE("no naming gives a lower load factor or critical depth") {
  for (const char* flaw : {"flaw-height=4", "flaw-height=3 flaw-length=20"}) {
    for_each_naming("assess", steel, flaw, [](const Json& open, const Json& named) {
      CHECK(number_in(named, "load_factor") >= 0.99 * number_in(open, "load_factor"));
      if (named.at("governing") != "root" && open.at("governing") != "root")
        CHECK(number_in(named, "critical_depth") >= 0.99 * number_in(open, "critical_depth"));
    });
  }
}

TEST_CASE("no naming gives a smaller tolerable flaw") {
  for_each_naming("assess", steel + "tolerable=yes ", "", [](const Json& open, const Json& named) {
    std::map one = tolerable_heights(named);
    // A thicker wall, such as a tee's base, starts its chart from longer flaws.
    const double shortest = one.empty() ? 0 : one.begin()->first;
    for (const auto& [length, height] : tolerable_heights(open)) {
      if (length >= shortest) CHECK(one[length] >= 0.99 * height);
    }
  });
}

TEST_CASE("no naming gives a higher probability of failure") {
  for_each_naming("risk", "scatter=jcss stress-range=80 at-cycles=4e5 samples=1000 sampling=plain ",
                  "", [](const Json& open, const Json& named) {
                    const Json& all = open.at("curve")[0];
                    const Json& one = named.at("curve")[0];
                    CHECK(number_in(one, "probability") <=
                          1.01 * number_in(all, "probability") +
                              3 * std::hypot(number_in(one, "standard_error"),
                                             number_in(all, "standard_error")));
                  });
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::worst_site_property_test
