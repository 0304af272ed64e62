#include <fmt/ranges.h>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/study/resolve.hpp"

namespace weldcrack::assessment {
namespace {

constexpr const char* from_jcss = "The mean toe flaw of the JCSS Probabilistic Model Code, part 3";

struct Filler {
  Site& site;
  std::vector<std::string> overruled = {};

  /// A value that is given wins.
  template <class Value>
  void set(const char* key, std::optional<Value>& field, const Value& value, const char* source) {
    if (field.value_or(value) != value) return overruled.push_back(key);
    field = value;
    if constexpr (std::is_enum_v<Value>) {
      site.basis.push_back({key, std::string(name_of(value)), source});
    } else {
      site.basis.push_back({key, value, source});
    }
  }
};

void set_law(Basis basis, const LifeRequest& request, Filler& fill, Site& site) {
  const bool design = basis == Basis::design;
  const life::NamedLaw own = law_of_basis(basis);
  const auto* const named = std::get_if<life::NamedLaw>(&request.law);
  if (request.threshold.value_or(0) != 0) fill.overruled.emplace_back("threshold");
  if (named != nullptr ? *named != own : !std::holds_alternative<std::monostate>(request.law)) {
    fill.overruled.emplace_back("law");
    if (design) {
      say(site.notes, "basis",
          "basis = design has its margin in its law, and another law is given. This life has only "
          "the margin of that one.");
    }
    return;
  }
  site.basis.push_back({"law", std::string(name_of(own)),
                        design ? "JCSS's mean law of one slope times a margin, chosen so that 98% "
                                 "of published fillet welds and butts fail later; no threshold"
                               : "JCSS's mean law of one slope for welds; no threshold"});
}

void set_toe_flaw(Draft& draft, Filler& fill) {
  LifeRequest& request = draft.request;
  Flaw& flaw = request.flaw;
  const MeasuredFlaw& measured = flaw.measured;
  const double mm = request.units.mm();
  // A measured flaw is taken just as it was found, so a basis sets only its law.
  if (measured.is_given()) {
    fill.overruled.emplace_back(measured.through    ? "crack"
                                : measured.ligament ? "ligament"
                                : measured.height   ? "flaw-height"
                                                    : "flaw-length");
    if (!request.k_model && flaw.aspect) request.k_model = KModel::surface;
    return;
  }
  if (!draft.site.is_asked || !seeks(request, Unknown::initial_depth))
    fill.set("initial-depth", flaw.initial_depth, mean_toe_flaw_mm * mm, from_jcss);
  fill.set("k-model", request.k_model, KModel::surface, "The joint's own K in three dimensions");
  if (request.k_model == KModel::table) return;
  fill.set("shape", flaw.shape, life::Front::free, "Depth and length each grow by their own K");
  if (flaw.shape == life::Front::straight) return;
  if (flaw.shape != life::Front::albrecht_fisher)
    fill.set("aspect", flaw.aspect, mean_toe_aspect, from_jcss);
  if (request.k_model == KModel::surface || request.k_model == KModel::all) {
    draft.may_start_joined = true;
    fill.set("pitch", flaw.pitch, usual_pitch_mm * mm,
             "Chosen to match the toe failures of Frank (1971) and NCHRP Report 147");
  }
}

}  // namespace

void apply_basis(Draft& draft) {
  LifeRequest& request = draft.request;
  Site& site = draft.site;
  if (!request.basis) return;
  const Basis basis = *request.basis;
  if (!request.joint || request.joint->type == mesh::JointType::plate) {
    reject("basis", name_of(basis),
           "it rests on tests of welds, so it needs a welded joint; give initial-depth and law "
           "instead");
  }
  if (request.joint->section)
    say(site.notes, "basis", "The basis takes crack-start for an as-welded toe.");
  if (request.k_table || request.k_formula) request.k_model = model_of(request);
  Filler fill{site};
  if (mesh::is_root(*request.joint)) {
    fill.set("k-model", request.k_model, KModel::fe, "The joint's own plane K");
    fill.set("shape", request.flaw.shape, life::Front::straight,
             "A root runs the length of its weld");
    if (!request.solve_for || seeks(request, Unknown::stress_range)) {
      // The depth is only listed. It stays unset, for resolve_depth() to take from the penetration.
      std::optional<double> depth = request.flaw.initial_depth;
      fill.set("initial-depth", depth, mesh::unfused_length(*request.joint), "The unfused length");
    }
  } else {
    set_toe_flaw(draft, fill);
  }
  set_law(basis, request, fill, site);
  if (fill.overruled.empty()) return;
  say(site.notes, "basis",
      "Given in place of the basis's own: {}. The basis was checked against tests only as a whole.",
      fmt::join(fill.overruled, ", "));
}

}  // namespace weldcrack::assessment
