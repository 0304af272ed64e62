#include "apps/fit/fitted.hpp"

#include <fmt/ranges.h>

#include "apps/input/data_files.hpp"

namespace weldcrack {
WELDCRACK_CHOICES(formula::Transform, {log, "log"}, {logit, "logit"}, {linear, "linear"});
}

namespace weldcrack::apps {
namespace {

/// For a file whose JSON is sound, but whose formula is not.
struct Damaged {
  const char* what;
};

void require_sound(bool is_sound, const char* what) {
  if (!is_sound) throw Damaged{what};
}

formula::Range range_from(const Json& ends) {
  const formula::Range range{ends.at(0), ends.at(1)};
  require_sound(range.least <= range.most, "a range");
  return range;
}

formula::Formula formula_from(const Json& file) {
  using formula::Transform;
  formula::Formula read{
      .variables = {}, .is_exponential = file.at("exponential"), .factor = file.at("factor")};
  for (const Json& variable : file.at("variables")) {
    const std::string name = variable.at("name");
    const auto* const transform = std::ranges::find(
        choices<Transform>, variable.at("transform").get<std::string>(), &Choice<Transform>::name);
    require_sound(transform != choices<Transform>.end(), "a variable's transform");
    read.variables.push_back({name, variable.at("over_thickness"),
                              range_from(file.at("ranges").at(name)), transform->value,
                              variable.at("centre")});
    require_sound(transform->value == Transform::linear || read.variables.back().centre > 0,
                  "a variable's centre");
  }
  const auto place_of = [&](const std::string& name) {
    const auto found = std::ranges::find(read.variables, name, &formula::Variable::name);
    require_sound(found != read.variables.end(), "a quotient");
    return static_cast<size_t>(found - read.variables.begin());
  };
  for (const Json& quotient : file.at("quotients"))
    read.quotients.push_back({place_of(quotient.at("dividend")), place_of(quotient.at("divisor")),
                              range_from(quotient.at("range"))});
  for (const Json& term : file.at("terms")) {
    const Json& powers = term.at("powers");
    require_sound(powers.size() == read.variables.size() &&
                      std::ranges::all_of(
                          powers, [](const Json& p) { return p.is_number_unsigned() && p < 100; }),
                  "a term's powers");
    read.terms.push_back({term.at("coefficient"), powers.get<std::vector<int>>()});
  }
  require_sound(!read.variables.empty() && !read.terms.empty(), "its list of terms");
  return read;
}

}  // namespace

std::vector<std::string> Fitted::arguments() const {
  std::vector names = mapped(formula.variables, &formula::Variable::name);
  if (serves_every_size) names.insert(names.begin(), "thickness");
  return names;
}

Json fields_of(const Fitted& fitted) {
  const formula::Formula& own = fitted.formula;
  const auto ends = [](const formula::Range& range) {
    return Json::array({range.least, range.most});
  };
  Json fields{{"of", fitted.of},
              {"swept_command", fitted.swept_command},
              {"family", fitted.family},
              {"every_size", fitted.serves_every_size},
              {"unseen_worst", fitted.unseen_worst},
              {"ranges", Json::object()},
              {"quotients", Json::array()},
              {"variables", Json::array()},
              {"exponential", own.is_exponential},
              {"factor", own.factor},
              {"thickness_power", fitted.thickness_power}};
  for (const formula::Variable& variable : own.variables) {
    fields["ranges"][variable.name] = ends(variable.range);
    fields["variables"].push_back({{"name", variable.name},
                                   {"over_thickness", variable.over_thickness},
                                   {"transform", name_of(variable.transform)},
                                   {"centre", variable.centre}});
  }
  for (const auto& [dividend, divisor, range] : own.quotients)
    fields["quotients"].push_back({{"dividend", own.variables[dividend].name},
                                   {"divisor", own.variables[divisor].name},
                                   {"range", ends(range)}});
  for (const formula::Term& term : own.terms)
    fields["terms"].push_back({{"coefficient", term.coefficient}, {"powers", term.powers}});
  return fields;
}

Fitted read_fitted(const Source& source) {
  constexpr const char* advice = "write it again with weldcrack fit SWEEP.csv --out FILE.json";
  try {
    const Json file = json_in(source).value_or(Json::object());
    if (file.value("command", Json()) != "fit")
      source.fail("it is no formula; give the file that weldcrack fit --out writes");
    if (file.at("format_version") > format_version)
      source.fail("a later version of weldcrack wrote it");
    return {file.at("of"),      Units(file.at("units") == "in"), file.at("swept_command"),
            file.at("family"),  file.at("every_size"),           file.at("thickness_power"),
            formula_from(file), file.at("unseen_worst")};
  } catch (const Json::exception& error) {
    source.fail(fmt::format("the formula is damaged ({}); {}", error.what(), advice));
  } catch (const Damaged& damaged) {
    source.fail(fmt::format("the formula is damaged in {}; {}", damaged.what, advice));
  }
}

Settings settings_of(const Json& input) {
  const auto text_of = [](const Json& value) {
    return value.is_number()   ? exact_text(value)
           : value.is_string() ? value.get<std::string>()
                               : json_text(value);
  };
  Settings settings;
  for (const auto& [name, value] : input.items()) {
    settings[require_key(name).name] = {
        value.is_array() ? fmt::format("{}", fmt::join(mapped(value, text_of), ";"))
                         : text_of(value)};
  }
  return settings;
}

}  // namespace weldcrack::apps
