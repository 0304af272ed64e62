#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mesh/joint_traits.hpp"
#include "sif/plan/plan.hpp"

namespace weldcrack::assessment {
namespace {

/// Chosen on tests, as is the margin in NamedLaw::basis_design: see docs/life.md.
constexpr double pitch_mm = 18;

constexpr const char* from_jcss = "The mean toe flaw of the JCSS Probabilistic Model Code, part 3";

class Filler {
 public:
  explicit Filler(Plan& plan) : plan_(plan) {}

  /// A value that is given wins.
  template <class Value>
  void set(const char* key, std::optional<Value>& field, const Value& value, const char* source) {
    if (field.value_or(value) != value) {
      overruled_.emplace_back(key);
      return;
    }
    field = value;
    if constexpr (std::is_enum_v<Value>) {
      plan_.basis.push_back({key, std::string(name_of(value)), source});
    } else {
      plan_.basis.push_back({key, value, source});
    }
  }

  void overrule(const char* key) { overruled_.emplace_back(key); }
  [[nodiscard]] const std::vector<std::string>& overruled() const { return overruled_; }

 private:
  Plan& plan_;
  std::vector<std::string> overruled_;
};

void set_law(Basis basis, LifeRequest& request, Filler& fill, Plan& plan) {
  const bool design = basis == Basis::design;
  const life::NamedLaw own = law_of_basis(basis);
  const auto* const named = std::get_if<life::NamedLaw>(&request.law);
  if (request.threshold.value_or(0) != 0) fill.overrule("threshold");
  if (named != nullptr ? *named != own : !std::holds_alternative<std::monostate>(request.law)) {
    fill.overrule("law");
    if (design) {
      plan.warnings.emplace_back(
          "basis = design has its margin in its law, and another law is given; this life has only "
          "the margin of that one");
    }
    return;
  }
  request.law = own;
  plan.basis.push_back({"law", std::string(name_of(own)),
                        design ? "JCSS's mean law of one slope times a margin, chosen so that "
                                 "98% of published fillet welds and butts fail later; no threshold"
                               : "JCSS's mean law of one slope for welds in air; no threshold"});
}

void set_toe_flaw(LifeRequest& request, Filler& fill, Plan& plan) {
  Flaw& flaw = request.flaw;
  const double mm = request.units.mm();
  // The tests behind a basis had no flaws of these kinds, so it sets only their law.
  if (flaw.measured.ligament || flaw.measured.through) {
    fill.overrule(flaw.measured.through ? "crack" : "ligament");
    return;
  }
  if (flaw.measured.height) {
    fill.overrule("flaw-height");
  } else if (!seeks(request, Unknown::initial_depth))
    fill.set("initial-depth", flaw.initial_depth, mean_toe_flaw_mm * mm, from_jcss);
  fill.set("k-model", request.k_model, KModel::surface, "The joint's own K in three dimensions");
  if (request.k_model == KModel::table) return;
  fill.set("shape", flaw.shape, life::Front::free, "Depth and length each grow by their own K");
  if (flaw.shape == life::Front::straight) return;
  if (flaw.measured.length) {
    fill.overrule("flaw-length");
  } else if (flaw.shape != life::Front::albrecht_fisher)
    fill.set("aspect", flaw.aspect, mean_toe_aspect, from_jcss);
  if (request.k_model == KModel::surface || request.k_model == KModel::all) {
    if (flaw.measured.length && !flaw.pitch) {
      plan.warnings.push_back(fmt::format(
          "no pitch is given, so this flaw is one of a row, {:.3g} {} apart, as basis and scatter "
          "assume. That can shorten the life many times; give a wide pitch if it is alone",
          pitch_mm * mm, request.units.length_unit()));
    }
    fill.set("pitch", flaw.pitch, pitch_mm * mm,
             "Chosen to match the toe failures of Frank (1971) and NCHRP Report 147");
  }
}

}  // namespace

void apply_basis(LifeRequest& request, Plan& plan) {
  if (!request.basis) return;
  const Basis basis = *request.basis;
  if (!request.joint || request.joint->type == mesh::JointType::plate) {
    throw InputError(
        fmt::format("basis = {}: it rests on tests of welds, so it needs a welded joint; give "
                    "initial-depth and law instead",
                    name_of(basis)));
  }
  if (request.joint->section)
    plan.notes.emplace_back("The basis takes crack-start for an as-welded toe.");
  if (request.k_table && !request.k_model) request.k_model = KModel::table;
  Filler fill(plan);
  if (mesh::is_root(*request.joint)) {
    fill.set("k-model", request.k_model, KModel::fe, "The joint's own plane K");
    fill.set("shape", request.flaw.shape, life::Front::straight,
             "A root runs the length of its weld");
    if (basis_frees_root(request)) {
      fill.set("path", request.options.path, sif::Path::free,
               "A root crack turns into the weld's throat");
    }
    if (!request.solve_for || seeks(request, Unknown::stress_range)) {
      fill.set("initial-depth", request.flaw.initial_depth, mesh::unfused_length(*request.joint),
               "The unfused length");
      // The penetration goes on deciding it, and names its own fault.
      if (request.flaw.initial_depth == mesh::unfused_length(*request.joint))
        request.flaw.initial_depth.reset();
    }
  } else {
    set_toe_flaw(request, fill, plan);
  }
  set_law(basis, request, fill, plan);
  if (fill.overruled().empty()) return;
  plan.notes.push_back(
      fmt::format("Given in place of the basis's own: {}. The basis was checked against tests only "
                  "as a whole.",
                  fmt::join(fill.overruled(), ", ")));
}

}  // namespace weldcrack::assessment
