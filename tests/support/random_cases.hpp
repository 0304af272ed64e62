#pragma once

#include <fmt/format.h>

#include <cstdlib>
#include <map>

#include "tests/support/joints.hpp"

/// Seeded cases as a user would type them, over every joint, kind of flaw and question.
namespace weldcrack::test {

/// WELDCRACK_PHYSICS_CASES sets how many cases a property test runs, and WELDCRACK_PHYSICS_FIRST
/// the one to start from.
inline std::pair<int, int> asked_cases(int usual_count) {
  const auto setting = [](const char* name, int usual) {
    const char* const text = std::getenv(name);
    return text == nullptr ? usual : std::stoi(text);
  };
  const int first = setting("WELDCRACK_PHYSICS_FIRST", 0);
  return {first, first + setting("WELDCRACK_PHYSICS_CASES", usual_count)};
}

struct TypedCase {
  std::string command;
  std::map<std::string, std::string> keys;

  [[nodiscard]] bool has(const std::string& key) const { return keys.contains(key); }
  [[nodiscard]] bool is(const std::string& key, std::string_view value) const {
    return has(key) && keys.at(key) == value;
  }
  [[nodiscard]] double number(const std::string& key) const {
    return has(key) ? std::stod(keys.at(key)) : 0;
  }
  void set(const std::string& key, const auto& value) { keys[key] = fmt::format("{}", value); }
  /// To three digits, so that a failing case is easy to type again.
  void set_near(const std::string& key, double value) { keys[key] = fmt::format("{:.3g}", value); }
  [[nodiscard]] TypedCase with(const std::string& key, const auto& value) const {
    TypedCase other = *this;
    other.set(key, value);
    return other;
  }
  [[nodiscard]] TypedCase without(const std::string& key) const {
    TypedCase other = *this;
    other.keys.erase(key);
    return other;
  }
  /// The thinnest wall that a flaw is tried in.
  [[nodiscard]] double wall() const {
    return std::min(number("thickness"),
                    is("joint", "tee") ? number("attachment-thickness") : HUGE_VAL);
  }
  [[nodiscard]] std::string text() const {
    std::string words;
    for (const auto& [key, value] : keys) words += fmt::format("{}={} ", key, value);
    return words;
  }
};

template <class Item>
Item one_of(Dice& dice, std::initializer_list<Item> items) {
  return std::data(items)[static_cast<size_t>(dice.between(0, static_cast<double>(items.size())))];
}

/// Its `thickness` has no effect, and only says how long the path is.
inline TypedCase example_outline(Dice& dice) {
  const bool is_lap = dice.one_in(2);
  TypedCase drawn{"life",
                  {{"joint", "outline"},
                   {"outline", is_lap ? SOURCE_FOLDER "/examples/lap_joint.csv"
                                      : SOURCE_FOLDER "/examples/cracked_hole.csv"},
                   {"crack-start", is_lap ? "88,10" : "0,10"},
                   {"crack-direction", is_lap ? "-90" : "90"},
                   {"thickness", is_lap ? "10" : "40"},
                   {"path", "straight"}}};
  if (dice.one_in(2)) drawn.set_near("width", drawn.number("thickness") * dice.log_between(5, 40));
  return drawn;
}

/// `group` picks the joint, its load and its width, which decide what is solved.
inline TypedCase random_joint_keys(int group) {
  Dice dice(3000 + group);
  constexpr std::array joints{"stiffener",    "butt", "cover-plate", "cruciform-nlc", "tee",
                              "cruciform-lc", "butt", "plate",       "girder",        "outline"};
  const std::string joint = joints[group % joints.size()];
  TypedCase drawn{"life", {{"joint", joint}}};
  if (joint == "outline") return example_outline(dice);
  const double t = std::round(dice.between(12, 36));
  drawn.set("thickness", t);
  const bool has_root = dice.one_in(3);
  if (joint == "butt") {
    drawn.set_near("cap-width", t * dice.between(0.7, 1.5));
    drawn.set_near("cap-height", t * dice.between(0.04, 0.15));
    if (!dice.one_in(3)) {
      drawn.set_near("back-cap-width", t * dice.between(0.4, 1.2));
      drawn.set_near("back-cap-height", t * dice.between(0.04, 0.15));
    }
    // A root between two caps must lie in the middle.
    if (has_root && drawn.has("back-cap-width")) {
      drawn.keys["back-cap-width"] = drawn.keys["cap-width"];
      drawn.keys["back-cap-height"] = drawn.keys["cap-height"];
    }
  } else if (joint != "plate") {
    drawn.set_near("leg", t * dice.between(0.35, 0.8));
    drawn.set_near("attachment-thickness",
                   std::max(t * dice.between(0.6, 1.5), drawn.number("leg")));
  }
  if (joint == "tee") drawn.set_near("attachment-length", t * dice.between(1.2, 3));
  if (joint == "tee" || joint == "cruciform-lc" || joint == "butt")
    drawn.set_near("penetration-percent", has_root ? dice.between(80, 95) : 100);
  if (joint == "girder") {
    drawn.set("girder-depth", 50 * t);
    drawn.set("flange-width", 20 * t);
    drawn.set_near("flange-thickness", t * dice.between(1, 3));
    drawn.set_near("stiffener-gap", t * dice.log_between(3, 16));
  } else if (dice.one_in(5)) {
    drawn.set("load", "bending");
  }
  if (!drawn.has("load") && dice.one_in(4)) drawn.set_near("bending-ratio", dice.between(0.1, 1));
  if (joint != "girder" && !dice.one_in(3)) drawn.set_near("width", t * dice.log_between(5, 40));
  // Free paths take most of the time, so only some joints leave theirs open.
  if (!dice.one_in(4)) drawn.set("path", "straight");
  return drawn;
}

inline void add_random_flaw(Dice& dice, TypedCase& drawn) {
  const double t = drawn.wall();
  const double height = t * dice.log_between(0.02, 0.45);
  const double width = drawn.has("width") ? drawn.number("width") : HUGE_VAL;
  const std::string kind = drawn.is("joint", "girder")
                               ? one_of(dice, {"usual", "surface"})
                               : one_of(dice, {"usual", "straight", "surface", "surface", "buried",
                                               "buried", "through"});
  if (kind == "usual" && drawn.command != "assess") return;
  drawn.set_near("flaw-height", height);
  if (kind == "straight" || kind == "usual") return;
  drawn.set_near("flaw-length", std::min(height * dice.log_between(1, 300), 0.99 * width));
  if (kind == "buried") drawn.set_near("ligament", dice.between(0, 0.98) * (t - height));
  if (kind == "through" && drawn.has("width")) {
    drawn.keys.erase("flaw-height");
    drawn.set("crack", "through");
    drawn.set_near("flaw-length", width * dice.between(0.05, 0.5));
  } else if (drawn.has("width") && dice.one_in(5)) {
    drawn.set("breakthrough", "continue");
  }
}

inline void add_random_steel(Dice& dice, TypedCase& drawn) {
  const double yield = dice.between(235, 460);
  drawn.set_near("yield-stress", yield);
  drawn.set_near("tensile-strength", yield * dice.between(1.1, 1.6));
  drawn.set_near("max-stress", yield * dice.log_between(0.2, 0.8));
  if (dice.one_in(3)) {
    drawn.set_near("toughness", dice.log_between(2000, 8000));
  } else if (dice.one_in(2)) {
    drawn.set_near("charpy", dice.between(40, 200));
  } else {
    drawn.set_near("t0", dice.between(-90, -20));
    drawn.set("temperature", -10);
  }
  if (dice.one_in(2)) drawn.set("residual", one_of(dice, {"relieved", "none"}));
}

/// So many cases in a row share a joint, and with it their solves.
inline TypedCase random_typed_case(int i, int cases_a_joint, Dice& dice) {
  TypedCase drawn = random_joint_keys(i / cases_a_joint);
  if (!drawn.is("joint", "girder") && dice.one_in(3)) drawn.command = "assess";
  if (dice.one_in(12)) drawn.command = "risk";
  add_random_flaw(dice, drawn);
  if (drawn.command == "assess" || !dice.one_in(3)) add_random_steel(dice, drawn);
  if (drawn.command == "assess") {
    if (drawn.has("flaw-length") && !drawn.has("crack") && dice.one_in(25))
      drawn.set("tolerable", "yes");
    return drawn;
  }
  drawn.set_near("stress-range", dice.log_between(25, 120));
  if (drawn.command == "risk") {
    drawn.keys.insert({{"scatter", "jcss"}, {"sampling", "plain"}, {"samples", "200"}});
  } else if (!drawn.is("joint", "plate") && dice.one_in(3)) {
    drawn.set("basis", one_of(dice, {"mean", "design"}));
  } else {
    drawn.set("law", one_of(dice, {"bs7910-simple", "bs7910-mean", "bs7910-design", "jcss-mean"}));
  }
  if ((drawn.is("joint", "plate") || drawn.has("outline")) && !drawn.has("flaw-height") &&
      !drawn.has("crack"))
    drawn.set("flaw-height", 1);
  return drawn;
}

}  // namespace weldcrack::test
