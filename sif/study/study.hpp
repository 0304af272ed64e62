#pragma once

#include <cmath>

#include "mesh/joint_traits.hpp"
#include "sif/flaw/flaw.hpp"
#include "sif/study/laws.hpp"
#include "sif/study/names.hpp"

/// A request becomes a study once, and every question is then a function of that study:
///
///     request ──resolve──▶ Study { loading, law, failure, sites }
///                                                           │ for each site
///                                             grow(site) ───┴─── judge(site) ──▶ the worst leads
namespace weldcrack::assessment {

inline bool has_edges(const Flaw& flaw) { return std::isfinite(flaw.width.value_or(HUGE_VAL)); }

/// One place in the joint with every choice made: its supports, its path, its steel's plateau and
/// its flaw.
struct Site {
  Place place;           ///< Its row in a result, without the figure.
  bool decides = true;   ///< False where another crack is named, and this one is only listed.
  bool is_asked = true;  ///< Whether it has the request's flaw, which a search or a draw resizes.

  JointRequest model;  ///< Its joint has no thickness if there is only a table of K.
  bool has_plateau = false;
  Restraint restraint = Restraint::pinned;
  KModel k_model = KModel::fe;
  life::Front shape = life::Front::straight;
  life::Front own_k_shape = life::Front::straight;  ///< For checking a published model's life.
  Breakthrough breakthrough = Breakthrough::stop;

  /// The flaw by the keys that state it, with its depth. It lacks the sizes that cannot affect it.
  Flaw sizes;
  bool is_sized_from_far_face = false;  ///< As the request's buried flaw is, at the back toe.
  bool ends_where_known = false;        ///< Whether a final depth past the known K is cut back.
  bool takes_threshold = true;
  bool feels_edges = true;  ///< False for a K that is taken as it is, such as a published one.
  /// Whether it is another site turned over, so that a misalignment stretches the far face. A
  /// result shows it the right way up.
  bool is_turned_twin = false;
  /// The site that a buried flaw goes on in if it opens at the far face. Null where that face is
  /// never the worse, so that the flaw can be taken as open at the cracked one.
  std::shared_ptr<const Site> far_side;

  std::vector<BasisChoice> basis;
  Messages warnings;  ///< These and the notes are given if this site leads.
  Messages notes;

  [[nodiscard]] bool has_joint() const { return model.joint.thickness > 0; }
  [[nodiscard]] bool has_ends() const { return shape != life::Front::straight; }
  /// Whether the joint's other toe is whole, where its model would mirror the crack. A straight
  /// front between a plate's edges is the surface flaw that fills that width.
  [[nodiscard]] bool is_at_one_toe() const {
    return has_ends() ||
           (has_edges(sizes) && mesh::is_at_toe(model.joint) && !mesh::is_cruciform(model.joint));
  }
  /// Whether K is that of the joint's plane model, solved now or fitted before.
  [[nodiscard]] bool has_plane_k() const {
    return k_model == KModel::fe || k_model == KModel::formula;
  }
  [[nodiscard]] bool has_own_k() const { return has_plane_k() || k_model == KModel::surface; }
  /// As a result shows it, with its flaw's sizes counted from the face that the request means.
  [[nodiscard]] mesh::Joint shown_joint() const;
  /// As its keys state it.
  [[nodiscard]] AnyFlaw flaw() const;
};

/// A request that has been checked, with nothing left open. Making one solves nothing.
struct Study {
  /// The first is at the place that was asked about, with the request's own flaw.
  std::vector<Site> sites;
  UnitSystem units;

  Loading loading;  ///< This, the laws and the traffic are empty for a verdict.
  Laws laws;
  ParisScale paris_scale;
  std::optional<life::NamedLaw> named_law;
  life::Environment environment = life::Environment::air;
  std::optional<double> cycles_per_year;
  Failure failure;  ///< Its plateau and restraint have passed to the sites.

  std::optional<KTable> k_table;
  std::optional<KFormula> k_formula;
  ModelScf scf;
  std::optional<life::Girder> girder;
  std::optional<double> visible_length;
  std::optional<Inverse> solve_for;

  bool root_too = false;          ///< See LifeRequest.
  bool names_crack = false;       ///< By one place, or by `both`.
  bool assumes_residual = false;  ///< Whether the request leaves the residual stress open.
  bool asks_for_width = true;     ///< Where a life turns on it. A chart never does.
  Messages warnings;
  Messages notes;  ///< What was assumed.

  [[nodiscard]] bool seeks(Unknown unknown) const {
    return solve_for && solve_for->unknown == unknown;
  }
};

/// A verdict needs only the joint, the flaw and the failure.
enum class Question { life, verdict };

/// The only code that fills in a default. Throws InputError for a request that cannot be met, or
/// that leaves open what cannot be bounded. KModel::all is resolved as `fe`.
Study resolve(LifeRequest request, Question question = Question::life);

/// The cycles of one block. They are the loading's own levels, unless it follows Weibull's law.
std::vector<life::Level> cycles_of(const Loading& loading);

/// The highest stress that the loading itself reaches. Without a peak, it is taken to start from 0.
double loading_peak(const Loading& loading);

}  // namespace weldcrack::assessment
