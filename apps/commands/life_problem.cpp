#include "apps/commands/life_problem.hpp"

#include <algorithm>

#include "apps/commands/joint_input.hpp"
#include "apps/commands/k_sources.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::apps {
namespace {

std::string end_name(life::End end) {
  return std::array{"final-depth", "net-section-yield", "toughness",
                    "arrest"}[static_cast<size_t>(end)];
}

bool is_root(const std::optional<mesh::Joint>& joint) {
  return joint && joint->crack == mesh::CrackType::root;
}

/// Whether the model keeps from bending a plate that a crack on one face would bend.
bool is_restrained(const mesh::Joint& joint) {
  return !mesh::can_bend(joint) &&
         (joint.crack == mesh::CrackType::toe || joint.crack == mesh::CrackType::edge);
}

void append(std::vector<std::string>& to, const std::vector<std::string>& more,
            const std::string& prefix = "") {
  for (const std::string& warning : more) to.push_back(prefix + warning);
}

Outcome first_of(const Outcome& toe, const std::optional<Outcome>& root) {
  const bool root_first = root && root->cycles < toe.cycles;
  Outcome first{root_first ? root->cycles : toe.cycles,
                root_first ? root->fields : toe.fields,
                {},
                toe.notes};
  first.fields["first"] = std::isinf(first.cycles) ? Json() : Json(root_first ? "root" : "toe");
  first.fields["cracks"] = {{"toe", toe.fields}};
  append(first.warnings, toe.warnings, "toe: ");
  if (root) {
    first.fields["cracks"]["root"] = root->fields;
    append(first.warnings, root->warnings, "root: ");
  }
  return first;
}

}  // namespace

struct LifeProblem::Site {
  std::string model;
  DescribedSource described;
  life::Section section;
  life::Flaw flaw;
};

LifeProblem::LifeProblem(Case& input) : input_(input) {
  const bool table = input.word("k-model", input.has("k-table") ? "table" : "fe") == "table";
  if (input.has("joint") || !table) {
    const mesh::Joint& joint = joint_.emplace(read_joint(input, true));
    options_ = read_loading(input);
    sif::validate(joint, options_);
    const std::string crack = input.word("crack", "toe");
    both_ = crack == "both";
    if (joint.type == mesh::JointType::cruciform_lc && crack == "toe" &&
        joint.penetration_percent < 100) {
      input.warn("this joint may fail from its root first; crack = both checks that too");
    }
    if (both_ && (table || sif::end_load(options_).bending != 0)) {
      throw InputError(
          "crack = both: it takes tension only, and no k-table; run root and toe apart");
    }
    if (input.word("joint") == "girder") {
      girder_ = {input.number("girder-depth"), joint.thickness, input.number("flange-width"),
                 input.number("flange-thickness"), input.number("stiffener-gap")};
      life::validate(*girder_);
      if (options_.load == sif::Load::bending) {
        throw InputError(
            "load = bending: a girder's web is in tension; add bending-ratio for bending out of "
            "its plane");
      }
    }
  }
  law_ = read_law(input);
  loading_ = read_life_loading(input);
}

life::Shape LifeProblem::shape(const std::string& model,
                               const std::optional<mesh::Joint>& joint) const {
  if (both_ && is_root(joint)) return {};
  const bool elliptical =
      girder_ || model.starts_with("albrecht") || model.starts_with("zettlemoyer");
  const std::string usual = elliptical && !is_root(joint) ? "albrecht-fisher" : "straight";
  life::Shape shape{input_.pick<life::Front>("shape", usual), 0, input_.units().inch()};
  if (shape.front == life::Front::straight) {
    if (girder_)
      throw InputError(
          "shape = straight: a girder starts with a surface crack; use albrecht-fisher, fixed or "
          "free");
    return shape;
  }
  if (!joint || (joint->crack != mesh::CrackType::toe && joint->crack != mesh::CrackType::edge)) {
    throw InputError(fmt::format(
        "shape = {}: a surface crack needs a joint with a toe or edge crack; use straight",
        input_.word("shape", usual)));
  }
  if (shape.front != life::Front::albrecht_fisher) shape.aspect = input_.number("aspect");
  return shape;
}

double LifeProblem::initial_depth(const std::optional<mesh::Joint>& joint,
                                  const Trial& trial) const {
  if (joint && is_root(joint) && (both_ || !(trial.initial_depth || input_.has("initial-depth")))) {
    const double unfused = mesh::unfused_length(*joint);
    if (unfused <= 0) {
      reject("penetration-percent", joint->penetration_percent,
             "leaves no root crack; give less than 100, or initial-depth");
    }
    return both_ || trial.penetration ? unfused : input_.number("initial-depth", unfused);
  }
  if (trial.initial_depth) return *trial.initial_depth;
  if (joint && joint->crack == mesh::CrackType::toe && !input_.has("initial-depth")) {
    input_.warn("no initial-depth is given, so a toe flaw of 0.003 in (0.0762 mm) is assumed");
    return input_.number("initial-depth", mean_toe_flaw(input_.units()));
  }
  return input_.number("initial-depth");
}

LifeProblem::Site LifeProblem::site(const std::string& model,
                                    const std::optional<mesh::Joint>& joint,
                                    const Trial& trial) const {
  life::Flaw flaw{shape(model, joint), initial_depth(joint, trial), 0};
  const life::Front front = flaw.shape.front;
  const bool surface = front != life::Front::straight;
  DescribedSource described =
      make_k_source({model, joint, options_, surface, flaw.initial_depth}, input_);
  if (front == life::Front::albrecht_fisher && !described.source.uses_irwin) {
    described.warnings.emplace_back(
        "shape = albrecht-fisher is that of a single round crack; with this K it overestimates the "
        "lives of NCHRP 147's tests, so check a longer crack too");
  }
  if (trial.supports == Supports::freed_by_formula && !surface && joint && is_restrained(*joint))
    described.source =
        life::free_to_bend(described.source, joint->thickness, mesh::models_half_thickness(*joint));
  life::Section section;
  if (joint) {
    const double w = mesh::reference_length(*joint);
    const sif::EndLoad load = sif::end_load(options_);
    section = {w,
               joint->thickness,
               life::unlimited,
               is_root(joint) ? joint->thickness / (2 * w) : 1,
               load.tension,
               load.bending};
    if (surface) section.width = input_.number_if_given("width").value_or(life::unlimited);
  }
  flaw.final_depth = life::usual_final_depth(described.source, section, front);
  if (girder_) {
    flaw.final_depth = section.thickness;
  } else if (!(both_ && is_root(joint))) {
    flaw.final_depth = input_.number("final-depth", flaw.final_depth);
  }
  if (trial.within_known)
    flaw.final_depth =
        std::min(flaw.final_depth, life::deepest_flaw(described.source, section, front));
  return {model, std::move(described), section, flaw};
}

std::pair<double, double> LifeProblem::flaw_range(const std::string& model) const {
  const Site probe = site(model, joint_, {1, mean_toe_flaw(input_.units())});
  const double deepest = probe.flaw.final_depth;
  return {std::max(probe.described.source.least, 1e-6 * deepest), deepest * (1 - 1e-6)};
}

life::Limits LifeProblem::limits(double stress_scale) const {
  life::Limits limits{0, input_.number_if_given("toughness"),
                      input_.number_if_given("yield-stress")};
  if (!limits.toughness && !limits.yield_stress) return limits;
  if (input_.has("max-stress")) {
    limits.max_stress = input_.number("max-stress");
    if (limits.max_stress < loading_->peak.value_or(0)) {
      input_.warn(fmt::format("max-stress is below the loading's own peak, {:.5g}",
                              loading_->peak.value_or(0)));
    }
    return limits;
  }
  limits.max_stress = stress_scale * loading_->peak.value_or(life::largest_range(loading_->levels));
  if (limits.max_stress <= 0)
    reject("max-stress", limits.max_stress,
           "the history never reaches tension; give the peak with its dead load");
  input_.warn(
      fmt::format("no max-stress is given, so yield and toughness are checked at the {}, without "
                  "dead load or residual stress",
                  !loading_->peak        ? "largest range"
                  : loading_->points > 0 ? "history's peak"
                                         : "spectrum's peak"));
  return limits;
}

Json LifeProblem::growth_rows(const life::Life& life, double stress_scale) const {
  const double range = stress_scale * life::largest_range(loading_->levels);
  Json rows = Json::array();
  for (const life::GrowthPoint& point : life.growth) {
    // The secant corrections are infinite where the section is severed.
    const bool severed = &point == &life.growth.back() && point.k > 1e4 * life.growth.front().k;
    Json row{
        {"a", point.a}, {"N", point.cycles}, {"delta_K", severed ? not_a_number : range * point.k}};
    if (point.c) row["c"] = *point.c;
    rows.push_back(std::move(row));
  }
  return rows;
}

Outcome LifeProblem::grow(const Site& site, const life::GrowthRate& rate,
                          double stress_scale) const {
  const life::Assessment grown =
      life::assess(site.described.source, site.section, site.flaw, rate, limits(stress_scale));
  const life::Life& life = grown.life;
  Outcome outcome{life.cycles.value_or(life::unlimited),
                  {{"cycles", or_null(life.cycles)},
                   {"end", end_name(life.end)},
                   {"initial_depth", site.flaw.initial_depth},
                   {"final_depth", life.growth.back().a},
                   {"growth", growth_rows(life, stress_scale)}},
                  grown.warnings};
  if (life.cycles == 0)
    outcome.warnings.push_back(
        fmt::format("the initial crack already fails, by {}", end_name(life.end)));
  return outcome;
}

Outcome LifeProblem::grow_girder(const Site& site, const life::GrowthRate& rate,
                                 double stress_scale) const {
  const life::Limits whole = limits(stress_scale);
  // A ligament that gives way in stage 1 only lets the crack through the web.
  life::Limits local = whole;
  local.yield_stress.reset();
  life::Assessment web = life::assess(site.described.source, site.section, site.flaw, rate, local);
  if (web.life.end == life::End::toughness) {
    life::GrowthPoint& last = web.life.growth.back();
    web.warnings.push_back(fmt::format(
        "K reaches the toughness at a depth of {:.4g}, and the crack jumps through the web",
        last.a));
    last.c = std::max(last.c.value_or(0), site.section.thickness);
    web.life.end = life::End::final_depth;
  }
  const life::GirderLife life =
      life::grow_through_girder(girder_.value_or(life::Girder{}), web.life, rate, whole,
                                input_.number_if_given("visible-length"));
  Json stages = Json::array();
  Json growth = Json::array();
  double done = 0;
  for (const life::GirderStage& stage : life.stages) {
    for (Json& row : growth_rows(stage.life, stress_scale)) {
      row["N"] = done + number_in(row, "N");
      row["stage"] = stages.size() + 1;
      growth.push_back(std::move(row));
    }
    const double cycles = stage.life.growth.back().cycles;
    done += cycles;
    stages.push_back({{"stage", stages.size() + 1},
                      {"name", stage.name},
                      {"cycles", or_null(stage.life.cycles)},
                      {"share", cycles / life.cycles.value_or(not_a_number)},
                      {"from", stage.life.growth.front().a},
                      {"to", stage.life.growth.back().a}});
  }
  Outcome outcome{life.cycles.value_or(life::unlimited),
                  {{"cycles", or_null(life.cycles)},
                   {"end", end_name(life.end)},
                   {"initial_depth", site.flaw.initial_depth},
                   {"final_depth", stages.back().at("to")},
                   {"cycles_after_visible", or_null(life.cycles_after_visible)},
                   {"stages", stages},
                   {"growth", growth}},
                  life.warnings};
  append(outcome.warnings, web.warnings, "stage 1: ");
  return outcome;
}

Outcome LifeProblem::evaluate(const std::string& model, const Trial& trial) const {
  std::vector<life::Level> levels = loading_->levels;
  for (life::Level& level : levels) level.range *= trial.stress_scale;
  const life::GrowthRate rate(law_, std::move(levels));

  const auto at = [&](const std::optional<mesh::Joint>& joint) {
    const Site place = site(model, joint, trial);
    Outcome outcome = girder_ ? grow_girder(place, rate, trial.stress_scale)
                              : grow(place, rate, trial.stress_scale);
    append(outcome.warnings, place.described.warnings);
    const double share = place.flaw.final_depth / place.section.thickness;
    if (place.flaw.shape.front != life::Front::straight && !input_.has("final-depth") &&
        share < 0.79 && outcome.fields.at("end") == "final-depth") {
      outcome.notes.push_back(
          fmt::format("The surface crack ends at {:.2f} of the thickness, as far as this model's K "
                      "is known; final-depth takes it further.",
                      share));
    }
    Json head{{"k_model", model},
              {"shape", require_key("shape").choices[static_cast<size_t>(place.flaw.shape.front)]}};
    if (place.described.scf) head["scf"] = *place.described.scf;
    head.update(outcome.fields);
    outcome.fields = std::move(head);
    return outcome;
  };
  if (!joint_) return at(joint_);
  mesh::Joint joint = *joint_;
  joint.penetration_percent = trial.penetration.value_or(joint.penetration_percent);
  mesh::Joint root = joint;
  if (trial.supports == Supports::freed) {
    joint.back_face = mesh::BackFace::free;
    if (mesh::is_cruciform(joint)) joint.toe_cracks = mesh::ToeCracks::one;
  }
  if (!both_) return at(joint);

  root.crack = mesh::CrackType::root;
  root.crack_angle = 0;
  root.toe_cracks = mesh::ToeCracks::all;
  const Outcome toe = at(joint);
  return first_of(toe, root.penetration_percent < 100 ? std::optional(at(root)) : std::nullopt);
}

}  // namespace weldcrack::apps
