#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/study/resolve.hpp"

namespace weldcrack::assessment {
namespace {

using mesh::CrackType;

bool is_plates_toe(CrackType crack) {
  return crack == CrackType::toe || crack == CrackType::back_toe;
}

/// Each place where the weld can crack. Those that are alike by symmetry count as one.
std::vector<CrackType> cracks_of(const LifeRequest& request, const mesh::Joint& joint) {
  const mesh::JointKind& kind = mesh::kind_of(joint.type);
  if (!kind.is_welded()) return {};
  std::vector cracks{CrackType::toe};
  const bool faces_differ = joint.back_cap_width != joint.cap_width ||
                            joint.back_cap_height != joint.cap_height || joint.profile ||
                            request.flaw.measured.ligament;
  if (kind.weld == mesh::Weld::butt && joint.back_cap_width > 0 && faces_differ)
    cracks.push_back(CrackType::back_toe);
  // Clamps that touch the weld leave the base no toe.
  if (kind.stands_on_base &&
      joint.attachment_length >= joint.leg_attachment + 0.01 * joint.thickness)
    cracks.push_back(CrackType::base_toe);
  if (kind.has_root_crack &&
      (joint.penetration_percent < 100 || seeks(request, Unknown::penetration_percent)))
    cracks.push_back(CrackType::root);
  return cracks;
}

/// The same request for another place, without the keys that describe only its own.
Draft moved_to(CrackType crack, Draft draft) {
  mesh::Joint joint = joint_request(draft.request).joint;
  if (!is_plates_toe(crack) || !is_plates_toe(joint.crack)) joint.crack_angle.reset();
  if (crack == CrackType::root) joint.toe_cracks.reset();
  if (crack == CrackType::base_toe || crack == CrackType::back_toe) joint.profile = nullptr;
  joint.crack = crack;
  draft.request.joint = joint;
  return draft;
}

/// With the flaw that the place has anyway, and a source of K that suits that.
Draft with_its_own_flaw(Draft draft, Question question) {
  LifeRequest& request = draft.request;
  const mesh::Joint joint = joint_request(request).joint;
  const bool has_formula =
      mesh::is_root(joint) && mesh::is_cruciform(joint) &&
      request.options.load == sif::Load::tension && request.options.bending_ratio == 0 &&
      (request.k_model == KModel::frank || request.k_model == KModel::harrison);
  // A surface crack's life is set beside that of the row of surface cracks that a basis would take.
  const bool takes_row = question == Question::life && !mesh::is_root(joint) && !request.basis &&
                         model_of(request) == KModel::surface && !request.flaw.measured.through;
  if (!has_formula) request.k_model.reset();
  request.k_table.reset();
  request.k_formula.reset();
  request.flaw = {.width = request.flaw.width};
  if (takes_row) request.k_model = KModel::surface;
  request.options.free_from.reset();
  request.breakthrough = Breakthrough::stop;
  draft.site.is_asked = false;
  return draft;
}

/// A table or a fitted formula belongs to one crack, so the answer is about that one.
void require_one_place(const LifeRequest& request) {
  const KModel model = model_of(request);
  const bool is_brought = model == KModel::table || model == KModel::formula;
  if (!is_brought && (!request.failure.residual_profile || request.root_too)) return;
  throw MissingKey(
      "crack", fmt::format("this joint can crack in several places, and its {} is that of one; "
                           "name it, as in crack = toe",
                           is_brought ? fmt::format("k-{}", name_of(model)) : "stress-profile"));
}

}  // namespace

std::vector<Draft> places_of(const LifeRequest& request, Question question) {
  if (!request.joint) return {{request}};
  mesh::Joint joint = *request.joint;
  const MeasuredFlaw& measured = request.flaw.measured;
  if (request.root_too) joint.crack = CrackType::any;
  const bool is_open = joint.crack == CrackType::any && !measured.through;
  if (joint.crack == CrackType::any) joint.crack = mesh::with_one_crack(joint).crack;
  Draft asked{request};
  asked.request.joint = joint;

  std::vector drafts{asked};
  for (const CrackType crack : cracks_of(request, joint)) {
    if (crack == joint.crack) continue;
    Draft other = moved_to(crack, asked);
    other.site.decides = is_open;
    other.site.is_sized_from_far_face = is_open && crack == CrackType::back_toe;
    drafts.push_back(is_open && crack != CrackType::root ? other
                                                         : with_its_own_flaw(other, question));
  }
  if (is_open && drafts.size() > 1) require_one_place(request);

  // A flaw that was found does not make the weld's usual flaws go away.
  if (!request.basis || !measured.is_given()) return drafts;
  for (size_t i = 0, found = drafts.size(); i < found; ++i) {
    if (!drafts[i].site.is_asked || mesh::is_root(joint)) continue;
    drafts.push_back(with_its_own_flaw(drafts[i], question));
    drafts.back().site.decides = !measured.through;
  }
  return drafts;
}

}  // namespace weldcrack::assessment
