#pragma once

#include "sif/study/study.hpp"

/// The steps of resolve(), in the order in which it takes them.
namespace weldcrack::assessment {

/// A site in the making, with the request as it applies to that place.
struct Draft {
  LifeRequest request;
  Site site = {};
  bool may_start_joined = false;  ///< Whether an assumed row's flaws may overlap from the start.
};

/// The places that a request covers, each with its flaw. The first is the one that it asks about.
std::vector<Draft> places_of(const LifeRequest& request, Question question);

/// Fills in the draft's flaw and its source of K, and checks them.
void resolve_flaw(Draft& draft, Question question, bool is_first);

/// Fills in what the request's basis sets and the request leaves open, and lists it in the site.
void apply_basis(Draft& draft);

/// A site for each draft and each way to make the choices that it leaves open.
std::vector<Site> with_every_choice(const std::vector<Draft>& drafts);

/// It needs the study's sites.
void resolve_law(const LifeRequest& request, Study& study);
/// Call it only if the request gives no threshold of its own.
void drop_threshold_of_usual_flaws(Study& study);
void resolve_loading(const LifeRequest& request, Study& study);
/// It needs the study's sites and loading.
void resolve_failure(const LifeRequest& request, Study& study);

inline JointRequest joint_request(const LifeRequest& request) {
  return {request.joint.value_or(mesh::Joint()), request.options, request.units};
}

inline bool seeks(const LifeRequest& request, Unknown unknown) {
  return request.solve_for && request.solve_for->unknown == unknown;
}

/// The source of K that a request names, or else the one that suits it.
KModel model_of(const LifeRequest& request);

/// The JCSS code's mean depth and a/c of a flaw at a toe.
constexpr double mean_toe_flaw_mm = 0.15;
constexpr double mean_toe_aspect = 0.62;
/// Chosen on tests, as is the margin in NamedLaw::basis_design: see docs/life.md.
constexpr double usual_pitch_mm = 18;

}  // namespace weldcrack::assessment
