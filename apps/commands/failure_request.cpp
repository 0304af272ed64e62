#include "apps/commands/requests.hpp"
#include "sif/flaw/metal.hpp"

namespace weldcrack::apps {

sif::StressProfile read_stress_profile(Case& input, double thickness) {
  return input.read("stress-profile", [&](const Source& source, Reading& reading) {
    return read_profile(source, reading, thickness);
  });
}

assessment::Failure read_failure(Case& input, double thickness) {
  assessment::Failure failure{input.number_if_given("yield-stress"),
                              input.number_if_given("toughness"), input.given("max-stress"),
                              input.number_if_given("tensile-strength")};
  failure.has_yield_plateau = input.has("yield-plateau") && input.word("yield-plateau") == "yes";
  failure.yields_continuously = input.has("yield-plateau") && !failure.has_yield_plateau;
  failure.charpy = input.number_if_given("charpy");
  failure.ctod = input.number_if_given("ctod");
  failure.t0 = input.number_if_given("t0");
  failure.t27j = input.number_if_given("t27j");
  if (failure.t0 || failure.t27j) failure.temperature = input.number_if_given("temperature");
  if (input.has("restraint")) failure.restraint = input.pick<assessment::Restraint>("restraint");
  if (input.has("residual")) failure.residual = input.pick<assessment::Residual>("residual");
  failure.residual_stress = input.number_if_given("residual-stress");
  if (!assessment::is_on_line(failure)) {
    input.pass_over("stress-profile");
    return failure;
  }
  input.word("yield-plateau", "no");
  if (input.has("stress-profile")) failure.residual_profile = read_stress_profile(input, thickness);
  return failure;
}

assessment::MeasuredFlaw read_measured(const Case& input) {
  return {input.given("flaw-height"), input.given("flaw-length"), input.given("ligament"),
          input.peek("crack") == "through"};
}

void echo_measured(const assessment::MeasuredFlaw& used, Case& input) {
  input.used("flaw-height", used.height);
  input.used("flaw-length", used.length);
  input.used("ligament", used.ligament);
}

assessment::Breakthrough read_breakthrough(Case& input) {
  return input.has("breakthrough") ? input.pick<assessment::Breakthrough>("breakthrough")
                                   : assessment::Breakthrough::stop;
}

std::optional<double> read_width(const Case& input) {
  return input.peek("width") == "unlimited" ? HUGE_VAL : input.given("width");
}

void echo_width(Case& input) {
  if (input.has("width")) input.used("width", std::optional(input.peek("width")));
}

assessment::AssessRequest read_assess(Case& input) {
  assessment::AssessRequest request{read_joint(input), input.given("initial-depth"),
                                    input.given("aspect")};
  request.measured = read_measured(input);
  request.breakthrough = read_breakthrough(input);
  if (!request.measured.through) input.number_if_given("aspect");
  request.root_too = input.peek("crack") == "both";
  read_path(input, request.options);
  request.width = read_width(input);
  echo_width(input);
  if (request.aspect || request.measured.length || request.measured.through ||
      input.peek("tolerable") == "yes")
    request.pitch = input.number_if_given("pitch");
  for (const char* needed : {"max-stress", "yield-stress", "tensile-strength"})
    input.number(needed);
  request.failure = read_failure(input, request.joint.thickness);
  return request;
}

}  // namespace weldcrack::apps
