#pragma once

#include <variant>

#include "../formula/formula.hpp"
#include "../life/geometry.hpp"
#include "../life/named_laws.hpp"
#include "../life/rainflow.hpp"
#include "failure.hpp"
#include "flaw.hpp"
#include "place.hpp"
#include "stress.hpp"

namespace weldcrack::assessment {

/// What was assumed or doubted where an input came from. The result repeats it.
struct Provenance {
  Remarks warnings = {};
  Remarks notes = {};
  bool unit_assumed = false;
};

/// Ranges with P(S > s) = exp(−(s/q)^shape), as the waves bring them.
struct Weibull {
  double shape;
  double cycles;  ///< The loading's one level is the range that is exceeded once in so many.
};

/// A block of nominal stress ranges, which repeats until the end.
struct Loading {
  std::vector<life::Level> levels;
  std::optional<double> peak = {};            ///< The highest stress, if it is known.
  std::optional<life::Residue> residue = {};  ///< If they were counted from a history.
  std::optional<Provenance> from = {};        ///< Unset for one plain range.
  std::optional<Weibull> weibull = {};
};

/// What a table or a formula gives of a straight front's K.
enum class KMeasure {
  k,       ///< K itself, per unit nominal stress.
  y,       ///< K / σ√(πa).
  lambda,  ///< Frank's λ_R at a root, else his λ_T.
  mk,      ///< K over that of the plain plate on the same supports.
};

struct KTable {
  std::vector<double> a;  ///< Rising.
  std::vector<double> k;  ///< The `measure` at each; K is per unit stress unless `needs_stress`.
  bool needs_stress = false;
  std::optional<double> stress = {};  ///< The nominal stress behind K. Unset: 1.
  Provenance from = {};
  KMeasure measure = KMeasure::k;
  bool holds_a_over_w = false;  ///< In `a`, in place of lengths.
  /// Whether it is of a plane model, so that a plate's edges raise it. λ and M_k always are.
  bool is_plane = false;
};

/// A straight front's K over a family of joints.
struct KFormula {
  /// Its variables are named for keys of the joint, and the last is formula::crack_share.
  formula::Formula formula;
  KMeasure measure = KMeasure::lambda;
  /// The family's joint, of any size, for these values of all the variables but the last. The
  /// formula is used only for a joint of that very shape, supports, load and path.
  std::function<JointRequest(const std::vector<double>&)> member;
  UnitSystem units = {};  ///< Of any length among its variables that is not over the thickness.
};

struct Flaw {
  /// Unset: free for KModel::surface; Albrecht and Fisher's for the Lehigh models and a girder;
  /// else straight.
  std::optional<life::Front> shape = {};
  std::optional<double> aspect = {};  ///< a/c of a fixed shape, or a free one's at the start.
  std::optional<double> initial_depth = {};  ///< Unset: a root's unfused length; 0.003 in at a toe.
  std::optional<double> final_depth = {};    ///< Unset: as far as K is known.
  /// The plate's, between its free edges; infinite for an endless plate. Unset, bending takes the
  /// edge factor of the widest plate.
  std::optional<double> width = {};
  std::optional<double> pitch = {};  ///< Of a row of flaws along the toe, for KModel::surface.
  /// In place of initial_depth and aspect. With a length, the usual model is KModel::surface.
  MeasuredFlaw measured = {};
};

enum class Unknown { initial_depth, stress_range, penetration_percent };
struct Inverse {
  Unknown unknown;
  double target_cycles;
};

/// A flaw, law, shape and source of K that match tests: at their mean, or below nearly all of them.
enum class Basis { mean, design };

/// Those of a law's C: mm per cycle with MPa√mm, metres with MPa√m, or inches with ksi√in.
enum class ParisUnits { mm, m, in };

struct LifeRequest {
  std::optional<mesh::Joint> joint = {};  ///< Only a table of K can do without.
  sif::Options options = {};              ///< Its load, material and accuracy.
  UnitSystem units = {};
  /// crack = both: every place is tried whatever the joint's crack, and the result has the whole
  /// growth of both the toe and the root.
  bool root_too = false;
  /// The joint is then a stiffener on its web.
  std::optional<life::Girder> girder = {};
  std::optional<double> visible_length = {};  ///< On that web. Unset: once the crack is through it.
  std::optional<KModel> k_model =
      {};  ///< Unset: any table or formula, else the one that suits the flaw.
  std::optional<KTable> k_table = {};
  ModelScf scf = {};
  Flaw flaw = {};
  Loading loading = {};  ///< May be empty if the stress range is sought.
  /// Unset: bs7910_simple. A later stage from 0 starts where it crosses the last.
  std::variant<std::monostate, life::NamedLaw, life::GrowthLaw> law = {};
  /// In place of the law's, which a flaw that is only assumed does not take.
  std::optional<double> threshold = {};
  Failure failure = {};  ///< What ends growth before the final depth.
  std::optional<Inverse> solve_for = {};
  bool with_sn_line = false;
  std::optional<Basis> basis = {};  ///< Sets those of them that are left unset.
  /// The traffic, which gives the life in years; one of the two.
  std::optional<double> cycles_per_year = {};
  std::optional<double> blocks_per_year = {};
  life::Environment environment = life::Environment::air;  ///< It picks the form of a named law.
  Breakthrough breakthrough = Breakthrough::stop;
  /// Of each C in `law`. Unset, they are the request's own, and a C whose rate is over 20 times
  /// from steel's is refused.
  std::optional<ParisUnits> paris_units = {};
  /// Supports or a path that the request leaves open, and the formula is not for, are solved.
  std::optional<KFormula> k_formula = {};
};

struct GrowthRow {
  double a;
  double cycles;
  double delta_k;  ///< Under the largest range. NaN where the section is severed.
  std::optional<double> c = {};
  std::optional<int> stage = {};
  std::optional<DiagramPoint> on_diagram = {};  ///< If growth ends on the assessment line.
  std::optional<double> ligament = {};  ///< While it is buried; a is then half of its height.
  bool is_through = false;  ///< Once it is through the wall, a is a length along the plate.
};

/// One stage of a girder's crack, or of one that is buried or goes through the wall.
struct StageLife {
  int number;
  std::string name;
  std::optional<double> cycles;
  double share;
  double from;
  double to;
};

/// One crack, by one model.
struct CrackLife {
  KModel k_model = KModel::fe;
  life::Front shape = life::Front::straight;
  std::optional<double> scf;
  std::optional<double> cycles;  ///< Unset where the crack stops.
  life::End end = life::End::final_depth;
  double initial_depth = 0;
  double final_depth = 0;
  std::vector<GrowthRow> growth;
  std::vector<StageLife> stages;
  std::optional<double> cycles_after_visible;  ///< For a girder.
  std::optional<double> joined_depth;  ///< From where surface cracks go on as a straight front.
  std::optional<sif::CrackPath> crack_path = {};  ///< If it is free.
  /// Whether it becomes a through crack that the plate still bears. Set for a buried flaw, and for
  /// Breakthrough::go_on.
  std::optional<bool> breaks_through = {};
};

/// The life of the worst site.
struct ModelLife : CrackLife {
  std::vector<Place> places;     ///< The first is the one that governs. Empty without a joint.
  std::optional<CrackLife> toe;  ///< toe, root and first are set only with `root_too`.
  std::optional<CrackLife> root;
  std::optional<mesh::CrackType> first;
  std::optional<double> solution;  ///< Of the unknown; for a stress range, the largest.
};

struct LoadingSummary {
  double cycles_per_block = 0;
  double largest_range = 0;
  double equivalent_range = 0;      ///< By the exponent of the law's last stage.
  std::vector<life::Level> levels;  ///< In at most 64 classes.
};

struct PassedOver {
  KModel k_model;
  std::string reason;
};

/// One value that a basis set, under its key's name.
struct BasisChoice {
  std::string key;
  std::variant<double, std::string> value;
  std::string source;
};

/// A life among the codes' detail categories.
struct Categories {
  double range_at_2e6;  ///< On a slope of 3 through this life and its equivalent range.
  /// The strongest whose sloping line lies below that; unset if none does.
  std::optional<std::string> aashto;
  std::optional<int> eurocode;
  /// Eurocode 3's own category for such a detail, where it has one that the dimensions settle.
  std::optional<int> detail;
  std::optional<double> detail_cycles;  ///< Its life under this loading; unset if unlimited.
};

/// With KModel::all, its own fields are those of the computed K.
struct LifeResult : ModelLife {
  std::vector<ModelLife> models;  ///< This and the next are filled only for KModel::all.
  std::vector<PassedOver> not_applicable;
  life::GrowthLaw law;     ///< As it acts at the governing site, once the flaw is open to a face.
  LoadingSummary loading;  ///< As scaled to a stress range that was sought.
  std::vector<life::Level> sn_line;  ///< The life, as `count`, at other equivalent ranges.

  /// Those of the request's values that had an effect, or the defaults that stood for them. The
  /// flaw is the request's own, even where another site governs.
  struct Used {
    KModel k_model = KModel::fe;
    Flaw flaw;
    ModelScf scf;
    std::optional<double> max_stress;
    std::optional<double> table_stress;
    std::optional<life::NamedLaw> law;      ///< Unset for the request's own constants.
    std::optional<mesh::Joint> joint = {};  ///< As it was solved at the governing site.
  } used;
  Messages warnings;
  Messages notes;
  std::vector<BasisChoice> basis;
  std::optional<double> cycles_per_year;
  std::vector<DiagramPoint> line;        ///< The assessment line, if growth ends on it.
  std::optional<Categories> categories;  ///< If the crack fails.
};

LifeResult fatigue_life(const LifeRequest& request);

}  // namespace weldcrack::assessment
