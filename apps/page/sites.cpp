#include "apps/page/sites.hpp"

#include <fmt/format.h>

#include "apps/output/digits.hpp"
#include "apps/results/views.hpp"

namespace weldcrack::apps {
namespace {

std::string figure_of(const Json& place, const Json& result) {
  if (const double factor = number_in(place, "load_factor"); !std::isnan(factor))
    return "a factor on load of " + round_down_text(factor);
  if (!place.contains("cycles")) return "no figure of its own";
  if (place.at("cycles").is_null()) return "the crack stops growing";
  return fmt::format("a life of {}{}", time_text(place.at("cycles"), result),
                     result.at("command") == "risk" ? ", with each variable at its mean" : "");
}

}  // namespace

Json site_answers(const Json& result) {
  Json sites = Json::array();
  const Json places = result.value("places", Json::array());
  if (places.size() < 2) return sites;
  for (const Json& place : places) {
    std::string where = place_text(place.at("crack"));
    if (place.at("flaw") == "usual") where += ", from a weld's usual flaws";
    Json values = place.at("choices");
    for (const auto& [key, value] : values.items())
      where += fmt::format(", {} = {}", key, value.get<std::string>());
    if (!result.at("input").contains("outline")) values["crack"] = place.at("crack");
    sites.push_back({{"text", fmt::format("Site {} is {}: {}.", sites.size() + 1, where,
                                          figure_of(place, result))},
                     {"values", values}});
  }
  return sites;
}

}  // namespace weldcrack::apps
