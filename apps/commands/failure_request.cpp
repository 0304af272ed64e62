#include <fmt/format.h>

#include "apps/commands/requests.hpp"

namespace weldcrack::apps {
namespace {

/// An engineer who works in inches may well mean ft-lbf and °F.
std::optional<double> read_metric(Case& input, const char* name, const char* other_unit) {
  const std::optional<double> value = input.number_if_given(name);
  if (value && input.units().inches && input.is_bare(name)) {
    input.add(
        {fmt::format("{} = {:g} is read in {}, also with units = in; or write '{:g} {}'", name,
                     *value, input.units().label(require_key(name).dimension), *value, other_unit)},
        {});
  }
  return value;
}

}  // namespace

assessment::Failure read_failure(Case& input) {
  assessment::Failure failure{input.number_if_given("yield-stress"),
                              input.number_if_given("toughness"), input.given("max-stress"),
                              input.number_if_given("tensile-strength")};
  if (failure.tensile_strength || input.has("yield-plateau"))
    failure.has_yield_plateau = input.word("yield-plateau") == "yes";
  failure.charpy = read_metric(input, "charpy", "ft-lbf");
  failure.ctod = input.number_if_given("ctod");
  failure.t0 = read_metric(input, "t0", "°F");
  failure.t27j = read_metric(input, "t27j", "°F");
  if (failure.t0 || failure.t27j) failure.temperature = read_metric(input, "temperature", "°F");
  if (input.has("restraint")) failure.restraint = input.pick<assessment::Restraint>("restraint");
  if (input.has("residual")) failure.residual = input.pick<assessment::Residual>("residual");
  failure.residual_stress = input.number_if_given("residual-stress");
  if (!failure.tensile_strength) {
    input.pass_over("stress-profile");
  } else if (input.has("stress-profile")) {
    Reading reading = input.reading();
    failure.residual_profile =
        read_profile(input.file("stress-profile", most_table_bytes), reading);
    const assessment::Provenance from = input.has_read("stress-profile", reading);
    input.add(from.warnings, from.notes);
  }
  return failure;
}

assessment::AssessRequest read_assess(Case& input) {
  assessment::AssessRequest request{read_joint(input), input.number_if_given("initial-depth"),
                                    input.number_if_given("aspect")};
  if (request.aspect) {
    request.width = input.number_if_given("width");
    request.pitch = input.number_if_given("pitch");
    if (request.joint.crack == mesh::CrackType::toe) echo_one_toe(input, request.joint);
  }
  for (const char* needed : {"max-stress", "yield-stress", "tensile-strength"})
    input.number(needed);
  request.failure = read_failure(input);
  return request;
}

}  // namespace weldcrack::apps
