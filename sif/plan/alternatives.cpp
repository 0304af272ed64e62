#include "sif/plan/alternatives.hpp"

#include <fmt/format.h>

#include "mesh/joint_traits.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/judge/metal.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {
namespace {

struct Alternative {
  std::string subject;  ///< The place, or what the request leaves open.
  std::string keys;     ///< How a user asks for it.
  LifeRequest request;
};

template <class Change>
LifeRequest with_joint(LifeRequest request, const Change& change) {
  change(request.joint.emplace(joint_request(request).joint));
  return request;
}

/// Another toe gets the flaw of the toe that was asked for, or else a weld's usual one.
LifeRequest at_toe(LifeRequest request, mesh::CrackType toe) {
  if (mesh::is_root(joint_request(request).joint)) {
    request.flaw = {};
    request.k_model.reset();
    // A verdict has no default of its own.
    if (request.loading.levels.empty())
      request.flaw.initial_depth = mean_toe_flaw_mm * request.units.mm();
  }
  request.flaw.final_depth.reset();
  request.root_too = false;
  request.options.free_from.reset();
  // A basis grows a surface crack at a toe, which has no free path.
  if (request.basis && !request.flaw.shape) request.options.path.reset();
  const bool in_base = toe == mesh::CrackType::base_toe;
  if (in_base && request.flaw.shape.value_or(life::Front::straight) != life::Front::straight)
    request.k_model = KModel::surface;
  return with_joint(request, [&](mesh::Joint& joint) {
    if (joint.crack != toe) joint.crack_angle.reset();
    if (in_base) joint.profile = nullptr;
    joint.crack = toe;
  });
}

std::vector<Alternative> other_places(const LifeRequest& request, const mesh::Joint& joint) {
  using enum mesh::CrackType;
  const mesh::JointKind& kind = mesh::kind_of(joint.type);
  std::vector<Alternative> places;
  if (!kind.has_root_crack) return places;
  if (joint.crack != root && !request.root_too && joint.penetration_percent < 100) {
    Alternative& place =
        places.emplace_back(Alternative{"the root", "crack = root", at_root(request)});
    // A root at mid-thickness is modelled as a half, which cannot bend.
    if (request.options.bending_ratio != 0 && kind.root_is_central(joint)) {
      place.request.options.bending_ratio = 0;
      place.keys += " and the tension alone";
    }
  }
  if (joint.crack != toe)
    places.push_back({"the plate's toe", "crack = toe", at_toe(request, toe)});
  if (joint.crack != base_toe && kind.stands_on_base)
    places.push_back({"the base's toe", "crack = base-toe", at_toe(request, base_toe)});
  if (joint.back_cap_width > 0 && !joint.profile && request.options.load == sif::Load::tension &&
      (joint.back_cap_width != joint.cap_width || joint.back_cap_height != joint.cap_height)) {
    places.push_back({"the back cap's toe", "the two caps swapped",
                      with_joint(at_toe(request, toe), [](mesh::Joint& butt) {
                        std::swap(butt.cap_width, butt.back_cap_width);
                        std::swap(butt.cap_height, butt.back_cap_height);
                      })});
  }
  return places;
}

/// How far a tee's base bends decides its root's K and its own toe's.
void add_base_choices(const LifeRequest& request, const mesh::Joint& joint,
                      std::vector<Alternative>& choices) {
  const mesh::Joint given = joint_request(request).joint;
  const auto add = [&](const char* key, double mesh::Joint::* size, double other) {
    if (given.*size != 0) return;
    choices.push_back({fmt::format("{} is not given, so {:.4g} is assumed", key, joint.*size),
                       fmt::format("{} = {:.4g}", key, other),
                       with_joint(request, [&](mesh::Joint& tee) { tee.*size = other; })});
  };
  // Close clamps only relieve the base's own toe.
  if (joint.crack != mesh::CrackType::base_toe)
    add("attachment-length", &mesh::Joint::attachment_length,
        joint.leg_attachment + 0.05 * joint.thickness);
  add("attachment-length", &mesh::Joint::attachment_length, 2 * joint.attachment_length);
  for (const double factor : {0.5, 2.0})
    add("attachment-thickness", &mesh::Joint::attachment_thickness, factor * joint.thickness);
}

std::vector<Alternative> open_choices(const LifeRequest& request, const LifeRequest& planned,
                                      const Yardstick& yardstick) {
  const mesh::Joint joint = joint_request(planned).joint;
  const Failure& failure = request.failure;
  std::vector<Alternative> choices;
  if (failure.tensile_strength && !failure.has_yield_plateau && !failure.yields_continuously &&
      is_steel(request.options, request.units) &&
      failure.yield_stress < 1000 * request.units.mpa()) {
    choices.push_back({"yield-plateau is not given, so continuous yielding is assumed",
                       "yield-plateau = yes", request});
    choices.back().request.failure.has_yield_plateau = true;
  }
  const bool held = !mesh::can_bend(joint) && !joint.section && mesh::starts_at_surface(joint);
  if (failure.restraint == Restraint::restrained && !mesh::models_half_thickness(joint)) {
    choices.push_back({"the plate is taken as restrained", "restraint = pinned", request});
    choices.back().request.failure.restraint = Restraint::pinned;
  }
  if (planned.k_model == KModel::table) return choices;
  const bool symmetric = mesh::models_half_thickness(joint);
  const char* const release = symmetric ? "toe-cracks = one" : "back-face = free";
  // Growing a surface crack hardly bends the plate, but collapse always depends on the supports.
  if (held && (failure.tensile_strength || (planned.flaw.shape == life::Front::straight &&
                                            yardstick.is_worth_freeing(release)))) {
    choices.push_back(
        {fmt::format("the supports matter: {} the plate from bending",
                     symmetric ? "four equal cracks keep" : "the held back face keeps"),
         release, with_joint(request, [&](mesh::Joint& freed) {
           freed.back_face = mesh::BackFace::free;
           if (symmetric) freed.toe_cracks = mesh::ToeCracks::one;
         })});
  }
  const bool fused_toe = joint.crack == mesh::CrackType::toe && joint.penetration_percent >= 100;
  if (mesh::kind_of(joint.type).stands_on_base && !fused_toe)
    add_base_choices(request, joint, choices);
  return choices;
}

/// Whether a planned crack is taken as straight, though a real one would turn enough to matter. It
/// does where fillets carry the load round a gap or into a base, and in an outline whose load also
/// slides it. At any other toe, turning changes a life by a few percent.
bool would_turn(const LifeRequest& crack) {
  constexpr double sliding_that_turns = 0.1;
  if (sif::is_free(crack.options) || crack.k_model == KModel::surface ||
      crack.flaw.shape != life::Front::straight)
    return false;
  const mesh::Joint joint = joint_request(crack).joint;
  if (!joint.section) {
    const mesh::JointKind& kind = mesh::kind_of(joint.type);
    return kind.weld == mesh::Weld::fillet && kind.has_root_crack &&
           (mesh::is_root(joint) || joint.penetration_percent < 100 || kind.stands_on_base);
  }
  return shared_dense_curves(joint, crack.options, Body::as_modelled)->most_sliding >
         sliding_that_turns;
}

}  // namespace

LifeRequest with_own_k(LifeRequest request) {
  if (request.k_table || request.k_model.value_or(KModel::surface) != KModel::surface)
    request.k_model = request.k_model == KModel::surface ? KModel::surface : KModel::fe;
  request.k_table.reset();
  return request;
}

void weigh_alternatives(const LifeRequest& given, const Plan& plan, const Yardstick& yardstick,
                        Messages& warnings, Messages& notes) {
  if (!given.joint) return;
  const LifeRequest request = with_own_k(given);
  std::optional<Figure> own = yardstick.own;
  // Calls say(value, own value, words for both), unless the other request cannot be answered.
  const auto weigh = [&](const Alternative& other, const auto& say, const auto& is_wanted) {
    try {
      if (!is_wanted()) return;
      const Figure figure = yardstick.figure(other.request);
      if (!own) own = yardstick.figure(request);
      say(figure.value, own->value,
          fmt::format("With {}, {}; as the case stands, {}", other.keys, figure.text, own->text));
    } catch (const sif::ShutCrack&) {  // NOLINT(bugprone-empty-catch): a shut crack is no threat.
    } catch (const std::exception& error) {
      warnings.push_back(fmt::format("{} may be worse with {}, which could not be checked ({})",
                                     yardstick.answer, other.keys, error.what()));
    }
  };
  const auto always = [] { return true; };
  for (const Alternative& place : other_places(request, joint_request(plan.request()).joint)) {
    const auto say = [&](double value, double own_value, const std::string& both) {
      if (value < own_value) {
        warnings.push_back(fmt::format("{} fails sooner. {}", place.subject, both));
      } else {
        notes.push_back(both + ".");
      }
    };
    weigh(place, say, always);
  }
  for (const Alternative& choice : open_choices(request, plan.request(), yardstick)) {
    const auto say = [&](double value, double own_value, const std::string& both) {
      if (yardstick.turns(own_value, value)) {
        warnings.push_back(
            fmt::format("{}, and {} turns on that. {}", choice.subject, yardstick.answer, both));
      } else if (value < 0.95 * own_value) {
        notes.push_back(both + ".");
      }
    };
    weigh(choice, say, always);
  }

  // Beside a surface crack at the toe, only the root can take a free path.
  const bool root_alone = request.root_too && plan.request().flaw.shape != life::Front::straight;
  if (root_alone && joint_request(request).joint.penetration_percent >= 100) return;
  Alternative free{"real crack turns off this straight path",
                   root_alone ? "crack = root and path = free" : "path = free",
                   root_alone ? at_root(request) : request};
  free.request.options.path = sif::Path::free;
  const auto say = [&](double value, double own_value, const std::string& both) {
    if (!(value < 0.999 * own_value)) return;
    const std::string text =
        fmt::format("{}, and then {}. {}", free.subject, yardstick.if_lower, both);
    if (yardstick.turns(own_value, value)) {
      warnings.push_back("a " + text);
    } else {
      notes.push_back("A " + text + ".");
    }
  };
  weigh(free, say, [&] { return would_turn(root_alone ? plan.cracks.back() : plan.request()); });
}

}  // namespace weldcrack::assessment
