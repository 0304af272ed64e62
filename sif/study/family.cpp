#include "sif/study/family.hpp"

#include <fmt/ranges.h>

#include "core/mapped.hpp"
#include "core/require.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::assessment {
namespace {

/// A number of a model that bears on K, by its key.
struct JointNumber {
  std::string_view key;
  double value;
  bool is_length = true;
};

/// All the numbers that two models must share. The legs come first, since they set some usual
/// sizes.
std::vector<JointNumber> numbers_of(const JointRequest& model) {
  const mesh::Joint& joint = model.joint;
  const sif::Options& options = model.options;
  const bool is_free = sif::is_free(options);
  // On a straight path, a root crack's own length stands for the penetration.
  const bool has_gap = mesh::is_at_toe(joint) || (mesh::is_root(joint) && is_free);
  return {{"leg-main", joint.leg_main},
          {"leg-attachment", joint.leg_attachment},
          {"attachment-thickness", joint.attachment_thickness},
          {"attachment-length", joint.attachment_length},
          {"cap-width", joint.cap_width},
          {"cap-height", joint.cap_height},
          {"back-cap-width", joint.back_cap_width},
          {"back-cap-height", joint.back_cap_height},
          {"undercut", joint.undercut},
          {"toe-radius", joint.toe_radius},
          {"penetration-percent", has_gap ? joint.penetration_percent : 0, false},
          {"free-from", is_free ? sif::free_from(joint, options) : 0},
          {"crack-angle", mesh::crack_angle(joint), false},
          {"bending-ratio", options.bending_ratio, false},
          {"poisson", options.material.poisson, false}};
}

/// The same for its choices.
std::vector<std::pair<std::string_view, std::string_view>> words_of(const JointRequest& model) {
  const mesh::Joint& joint = model.joint;
  const sif::Options& options = model.options;
  return {{"joint", mesh::kind_of(joint.type).name},
          {"crack", name_of(joint.crack)},
          {"load", options.load == sif::Load::bending ? "bending" : "tension"},
          {"plane", options.material.plane == fem::Plane::strain ? "strain" : "stress"},
          {"back-face", name_of(joint.back_face.value_or(mesh::BackFace::free))},
          {"toe-cracks", name_of(joint.toe_cracks.value_or(mesh::ToeCracks::all))},
          {"path", name_of(options.path.value_or(sif::Path::straight))}};
}

double variable_at(const Site& site, const formula::Variable& variable, UnitSystem units) {
  JointRequest model = site.model;
  mesh::Joint& joint = model.joint;
  // The model of a back toe is turned over, and the keys are not.
  if (site.place.crack == mesh::CrackType::back_toe) {
    std::swap(joint.cap_width, joint.back_cap_width);
    std::swap(joint.cap_height, joint.back_cap_height);
  }
  const double angle = std::atan2(joint.leg_attachment, joint.leg_main);
  std::vector<JointNumber> numbers{{"thickness", joint.thickness},
                                   {"leg", joint.leg_main},
                                   {"throat", joint.leg_main * std::sin(angle)},
                                   {"weld-angle", angle / mesh::degree, false},
                                   {"penetration-percent", joint.penetration_percent, false}};
  std::ranges::copy(numbers_of(model), std::back_inserter(numbers));
  const auto number = std::ranges::find(numbers, variable.name, &JointNumber::key);
  if (number == numbers.end())
    reject("k-formula", fmt::format("it varies {}, which is no part of a joint; fit a sweep that "
                                    "keeps that key fixed",
                                    variable.name));
  if (!number->is_length) return number->value;
  return number->value *
         (variable.over_thickness ? 1 / joint.thickness : units.mm() / model.units.mm());
}

/// The site's values of the variables, and each way in which it is not the family's joint for
/// those.
struct Comparison {
  std::vector<double> values;
  std::vector<InputError> differences;
};

Comparison compared(const KFormula& given, const Site& site) {
  const std::vector<formula::Variable>& variables = given.formula.variables;
  if (variables.empty() || variables.back().name != formula::crack_share || !given.member)
    reject("k-formula", "it must be a formula of a_over_w, with the family that it is for");
  Comparison result;
  std::vector<double> nearest;
  for (size_t i = 0; i + 1 < variables.size(); ++i) {
    result.values.push_back(variable_at(site, variables[i], given.units));
    nearest.push_back(
        std::clamp(result.values[i], variables[i].range.least, variables[i].range.most));
  }
  JointRequest member = given.member(nearest);
  member.joint = mesh::with_one_crack(completed(member.joint));

  const auto differ = [&](std::string_view key, const std::string& own, const std::string& theirs) {
    result.differences.emplace_back(
        key, fmt::format("{}: k-formula is for a family of joints with {}", own, theirs));
  };
  const auto their_words = words_of(member);
  for (auto theirs = their_words.begin(); const auto& [key, word] : words_of(site.model)) {
    if (word != theirs->second)
      differ(key, fmt::format("{} = {}", key, word), fmt::format("{} = {}", key, theirs->second));
    ++theirs;
  }
  if (site.model.joint.profile) differ("profile", "profile", "an ideal toe");
  if (site.is_at_one_toe() && !site.has_ends())
    differ("width", "width", "no edges, as sif solves them; leave it out");
  if (!result.differences.empty()) return result;

  static_cast<void>(given.formula.curve(result.values));  // It checks the ranges.
  const auto their_numbers = numbers_of(member);
  for (auto theirs = their_numbers.begin(); const JointNumber& own : numbers_of(site.model)) {
    const double scale = own.is_length ? site.model.joint.thickness / member.joint.thickness : 1;
    const double wanted = scale * (theirs++)->value;
    // The slack is for sizes that are typed to four digits.
    if (std::abs(own.value - wanted) > 1e-3 * std::abs(wanted))
      differ(own.key, fmt::format("{} = {:.6g}", own.key, own.value),
             fmt::format("{} = {:.6g}{}", own.key, wanted, own.is_length ? " at this size" : ""));
  }
  return result;
}

}  // namespace

std::vector<double> place_in_family(const Study& study, const Site& site) {
  if (!study.k_formula) throw MissingKey("k-formula", "a file that weldcrack fit has written");
  const Comparison comparison = compared(*study.k_formula, site);
  if (!comparison.differences.empty()) throw InputError(comparison.differences[0]);
  return comparison.values;
}

void solve_outside_family(Study& study) {
  std::vector<Site*> asked;
  for (Site& site : study.sites) {
    if (site.k_model == KModel::formula) asked.push_back(&site);
  }
  if (asked.empty() || !study.k_formula) return;
  const std::vector counts = mapped(asked, [&](const Site* site) {
    return compared(*study.k_formula, *site).differences.size();
  });
  // Among its other differences, a site that makes the formula's own choices has the fewest.
  const auto nearest = std::ranges::min_element(counts) - counts.begin();
  const Site& fitted = *asked[nearest];
  place_in_family(study, fitted);

  std::map<std::string, std::string> open;
  for (size_t i = 0; i < asked.size(); ++i) {
    if (counts[i] == 0) continue;
    asked[i]->k_model = KModel::fe;
    for (const auto& [key, word] : words_of(fitted.model)) {
      const auto choice = asked[i]->place.choices.find(std::string(key));
      if (choice != asked[i]->place.choices.end() && choice->second != word)
        open[choice->first] = fmt::format("{} = {}", key, word);
    }
  }
  if (open.empty()) return;
  for (Site* site : asked) site->place.choices["k-model"] = name_of(site->k_model);
  say(study.notes, "k-formula",
      "The formula is for {}. The case leaves that open, so the other choices are solved, and the "
      "worst leads. Name them to use the formula alone.",
      fmt::join(mapped(open, [](const auto& entry) { return entry.second; }), " and "));
}

}  // namespace weldcrack::assessment
