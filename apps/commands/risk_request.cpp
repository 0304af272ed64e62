#include <sstream>

#include "apps/commands/requests.hpp"
#include "apps/input/distributions.hpp"
#include "apps/input/names.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

std::uint64_t whole_number(Case& input, const char* name) {
  const double value = input.number(name);
  if (value != std::floor(value) || value > 1e15)
    reject(name, value, "must be a whole number, up to 1e15");
  return static_cast<std::uint64_t>(value);
}

std::chrono::sys_days date_of(const std::string& text) {
  std::istringstream parts(text);
  int year = 0;
  unsigned month = 0;
  unsigned day = 0;
  std::array<char, 2> dashes{};
  parts >> year >> dashes[0] >> month >> dashes[1] >> day;
  const bool is_formed = parts && parts.eof() && dashes == std::array{'-', '-'} && year >= 1800 &&
                         year <= 3000 && month <= 12 && day <= 31;
  const auto date = std::chrono::year(year) / std::chrono::month(month) / std::chrono::day(day);
  if (!is_formed || !date.ok())
    throw InputError("start-date",
                     fmt::format("start-date = {}: write a day as YYYY-MM-DD", shown(text)));
  return date;
}

/// The life is read with each random key at its mean. The library puts those of a named law.
void assume_means(Case& input, const std::vector<assessment::RandomVariable>& variables) {
  const std::vector<std::string> constants = rivals_of("law");
  const bool own_law =
      std::ranges::any_of(constants, [&](const std::string& key) { return input.has(key); }) ||
      !(input.has("law") || input.has("basis") || input.has("scatter"));
  for (const auto& [key, distribution] : variables) {
    const std::string name(name_of(key));
    if (find_key(name) == nullptr || (!own_law && std::ranges::count(constants, name) > 0))
      continue;
    if (is_among(name, "scale stress-per-unit") && !input.has("history") &&
        !input.has("spectrum")) {
      if (distribution.mean == 1 && name == "scale") continue;
      reject(
          "random",
          fmt::format("{} is for a history or spectrum; use stress-range or stress-factor", name));
    }
    // The library names the fault of a mean that cannot be.
    if (distribution.mean > 0 || assessment::is_signed(key)) input.assume(name, distribution.mean);
  }
}

}  // namespace

RiskCase read_risk(Case& input, bool files_are_fixed) {
  const std::vector<assessment::RandomVariable> variables = read_random(input);
  assume_means(input, variables);
  // A case file may ask life an inverse question.
  input.pass_over("solve-for");
  RiskCase risk{{read_life(input, files_are_fixed).request, variables}, {}};
  assessment::RiskRequest& request = risk.request;
  if (std::ranges::any_of(variables, [](const assessment::RandomVariable& variable) {
        return name_of(variable.key).starts_with("paris-");
      }))
    read_paris_units(input, request.life);
  if (input.has("scatter")) request.scatter = input.pick<assessment::Scatter>("scatter");
  request.sampling = input.pick<assessment::Sampling>("sampling");
  request.samples = whole_number(input, "samples");
  request.seed = whole_number(input, "seed");
  request.at_cycles = input.list("at-cycles");
  request.at_years = input.list("at-years");
  request.survival = input.number("survival");
  request.inspected_cycles = input.list("inspected-cycles");
  request.inspected_years = input.list("inspected-years");
  if (input.has("inspected-cycles") || input.has("inspected-years")) {
    if (input.has("inspection"))
      request.detection = input.pick<assessment::Technique>("inspection");
    if (input.has("pod-x0") || input.has("pod-b"))
      request.detection = assessment::DetectionCurve{input.number("pod-x0"), input.number("pod-b")};
  }
  request.target_beta = input.number_if_given("target-beta");
  if (input.has("start-date") && request.target_beta &&
      (request.life.cycles_per_year || request.life.blocks_per_year))
    risk.start = date_of(input.word("start-date"));
  return risk;
}

}  // namespace weldcrack::apps
