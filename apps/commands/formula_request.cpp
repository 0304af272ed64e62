#include "apps/commands/requests.hpp"
#include "apps/fit/fitted.hpp"
#include "apps/output/digits.hpp"

namespace weldcrack::apps {
namespace {

/// Throws InputError unless the formula gives the K of a straight front in a built-in joint.
assessment::KMeasure measure_of(const Fitted& fitted, const Source& source) {
  using enum assessment::KMeasure;
  if (!has_fields(fitted.swept_command) || !is_among(fitted.of, "lambda Y Mk"))
    source.fail(fmt::format("it is a formula of {}; a life needs one of lambda, Y or Mk",
                            shown(fitted.of)));
  if (!fitted.family.is_object())
    source.fail(
        "it does not tell its family of joints, since its sweep's .json record was missing. Run "
        "the sweep's command again to restore that, and fit again");
  const std::vector<std::string> varied = fitted.arguments();
  for (const char* key :
       {"outline", "profile", "stress-profile", "aspect", "flaw-length", "ligament"}) {
    if (fitted.family.contains(key) || std::ranges::count(varied, key) > 0)
      source.fail(
          fmt::format("its sweep has {}; a life needs the K of a straight front in a built-in "
                      "joint, under its end load",
                      key));
  }
  return fitted.of == "lambda" ? lambda : fitted.of == "Y" ? y : mk;
}

/// The joint that the sweep would have solved for these values of the variables.
assessment::JointRequest member_of(const Fitted& fitted, const std::vector<double>& values) {
  Json input = fitted.family;
  input["units"] = fitted.units.name();
  // Where the sweep varied the size along with the shape, any size will do.
  if (!input.contains("thickness")) input["thickness"] = 20;
  const double thickness = number_in(input, "thickness");
  for (size_t i = 0; i < values.size(); ++i) {
    const formula::Variable& variable = fitted.formula.variables[i];
    input[variable.name] = values[i] * (variable.over_thickness ? thickness : 1);
  }
  Case keys(fitted.swept_command, settings_of(input));
  assessment::JointRequest member = read_joint(keys);
  if (keys.serves("path")) read_path(keys, member.options);
  return member;
}

}  // namespace

assessment::KFormula read_k_formula(Case& input) {
  return with_key("k-formula", [&] {
    const Source source = input.file("k-formula", most_case_bytes);
    const Fitted fitted = read_fitted(source);
    assessment::KFormula formula{fitted.formula, measure_of(fitted, source),
                                 [fitted](const auto& values) { return member_of(fitted, values); },
                                 fitted.units};
    input.add({}, {{"k-formula", fmt::format("Read the k-formula {}: {} in {} terms, within {}%. A "
                                             "life's error is about three times that.",
                                             source.name, fitted.of, fitted.formula.terms.size(),
                                             round_up_text(100 * fitted.unseen_worst, 2))}});
    return formula;
  });
}

}  // namespace weldcrack::apps
