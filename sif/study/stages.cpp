#include "core/require.hpp"
#include "sif/life/girder.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/study/far_face.hpp"
#include "sif/study/grow.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

using life::CrackState;
using life::End;

/// The flaw that a stage's crack is in one of its states. It is null for a girder's later stages,
/// whose states hold their own K and net stress.
using FlawAt = AnyFlaw (*)(const CrackState&, const Room&);

/// A stage's last state lies a hair past its least ligament, and is buried still.
AnyFlaw buried_at(const CrackState& state, const Room& /*room*/) {
  return BuriedFlaw{state.a, state.c.value_or(0), state.ligament.value_or(0)};
}
AnyFlaw open_at(const CrackState& state, const Room& room) {
  return state.c ? as_solved(SurfaceFlaw{state.a, *state.c}, room) : StraightFlaw{state.a};
}
AnyFlaw through_at(const CrackState& state, const Room& /*room*/) { return ThroughFlaw{state.a}; }

/// For a stage whose points already hold all that judge() needs of its crack.
life::TracedLife traced_by_points(life::Life life) {
  return life::traced(std::move(life), [](const life::GrowthPoint& point) {
    return CrackState{point.a, point.c, point.k, 0};
  });
}

class StagedGrowth {
 public:
  StagedGrowth(SolvedSite solved, const Conditions& conditions)
      : solved_(std::move(solved)),
        study_(*solved_.study),
        room_(solved_.room),
        conditions_(conditions),
        criterion_(criterion_for(room_.thickness)),
        goes_on_(solved_.site->breakthrough == Breakthrough::go_on),
        starts_buried_(kind_of(solved_.start) == FlawKind::buried),
        starts_through_(kind_of(solved_.start) == FlawKind::through),
        is_staged_(goes_on_ || room_.is_web || starts_buried_ || starts_through_) {}

  Outcome follow() && {
    if (study_.girder && fails_uncracked(*study_.girder)) return std::move(outcome_);
    for (Next flaw = solved_.start; flaw;)
      flaw = std::visit([&](const auto& kind) { return grow(kind); }, *flaw);
    if (outcome_.end != End::arrest) outcome_.cycles = outcome_.growth.back().cycles;
    for (StageLife& stage : outcome_.stages) stage.share /= outcome_.cycles.value_or(std::nan(""));
    if (is_staged_ && !room_.is_web && !starts_through_) outcome_.breaks_through = breaks_through_;
    // Warn of a fractured ligament only if the life goes on into a later stage.
    for (const auto& [cycles, doubt] : brittle_snaps_)
      if (cycles < outcome_.life()) outcome_.warnings.emplace_back("breakthrough", doubt);
    if (outcome_.cycles == 0 && !room_.is_web && is_full()) {
      outcome_.notes.emplace_back(
          "initial-depth", has_failed() ? fmt::format("The initial crack already fails, by {}.",
                                                      name_of(outcome_.end))
                                        : "The initial flaw is taken as open past its final depth, "
                                          "so it has no cycles left.");
    }
    return std::move(outcome_);
  }

 private:
  using Next = std::optional<AnyFlaw>;

  [[nodiscard]] Criterion criterion_for(double thickness) const {
    return {conditions_.failure, solved_.site->has_plateau, solved_.site->model, thickness};
  }
  [[nodiscard]] bool is_full() const { return conditions_.precision == life::Precision::full; }
  [[nodiscard]] bool has_failed() const {
    return outcome_.end != End::final_depth && outcome_.end != End::arrest;
  }

  [[nodiscard]] FlawResponse response(const CrackState& state, FlawAt flaw_at,
                                      Lookup lookup) const {
    if (flaw_at == nullptr) {
      // The residual stress is taken to act on the whole crack, as the nominal stress does.
      const double residual = solved_.flaws ? solved_.flaws->through_residual() * state.peak_k : 0;
      return {{Eigen::Array<double, 1, 4>(state.peak_k, 0, residual, 0)}, state.net_stress};
    }
    const AnyFlaw flaw = flaw_at(state, room_);
    if (criterion_.has_line) {
      FlawResponse own = solved_.flaws->response(flaw, room_, lookup);
      if (flaw_at == open_at)
        own.section_stress = std::max(own.section_stress, least_section_stress_);
      return own;
    }
    // In a girder's web, a ligament that yields only lets the crack through.
    const bool may_yield = criterion_.yield_stress && !room_.is_web;
    return {{Eigen::Array<double, 1, 4>(state.peak_k, 0, 0, 0)},
            may_yield ? solved_.flaws->net_stress(flaw, room_) : 0,
            front_length(flaw, room_)};
  }

  /// It ends growth when judge() fails the crack. A stage's `first` state is solved as a verdict
  /// solves it, so that the two always agree. The criterion must outlive the service.
  [[nodiscard]] life::Service service(const Criterion& criterion, FlawAt flaw_at,
                                      const CrackState& first = {}) const {
    const life::GrowthRate& rate =
        flaw_at == buried_at && conditions_.dry_rate ? *conditions_.dry_rate : conditions_.rate;
    life::Service made{
        solved_.site->takes_threshold ? rate : rate.without_threshold(), {}, conditions_.precision};
    if (!criterion.checks_anything()) return made;
    made.fails = [this, &criterion, flaw_at, first](const CrackState& state) {
      const bool is_first = is_full() && state.a == first.a && (!state.c || state.c == first.c);
      return judge(criterion,
                   response(state, flaw_at, is_first ? Lookup::exact : Lookup::interpolated),
                   conditions_.max_stress);
    };
    return made;
  }

  void add_stage(const char* name, const life::TracedLife& stage, const Criterion& criterion,
                 FlawAt flaw_at) {
    const std::vector<life::GrowthPoint>& points = stage.life.growth;
    if (is_staged_) {
      outcome_.stages.push_back({static_cast<int>(outcome_.stages.size()) + 1, name,
                                 stage.life.cycles, points.back().cycles, points.front().a,
                                 points.back().a});
    }
    const double done = outcome_.growth.empty() ? 0 : outcome_.growth.back().cycles;
    outcome_.end = stage.life.end;
    outcome_.final_depth = points.back().a;
    for (size_t i = 0; i < points.size(); ++i) {
      const life::GrowthPoint& point = points[i];
      const bool is_last = i + 1 == points.size();
      // The secant corrections are infinite where the section is severed.
      const bool severed = is_last && point.k > 1e4 * points.front().k;
      GrowthRow& row = outcome_.growth.emplace_back(
          GrowthRow{point.a, done + point.cycles,
                    severed ? std::nan("") : conditions_.largest_range * point.k, point.c});
      if (is_staged_) row.stage = outcome_.stages.back().number;
      row.ligament = stage.states[i].ligament;
      if (row.ligament && solved_.site->is_turned_twin)
        row.ligament = room_.reach - 2 * row.a - *row.ligament;
      row.is_through = flaw_at == through_at || flaw_at == nullptr;
      if (!criterion.has_line || !(is_full() || (is_last && has_failed()))) continue;
      const LinePoint on_line = outcome_.last_on_line.emplace(
          place(criterion, response(stage.states[i], flaw_at, Lookup::interpolated),
                conditions_.max_stress));
      row.on_diagram = DiagramPoint{on_line.lr, on_line.kr};
    }
  }

  /// The flange lies further out than the crack, and may not bear max-stress even while it is
  /// whole. The life then ends where it starts.
  bool fails_uncracked(const life::Girder& girder) {
    const Criterion of_flange = criterion_for(girder.flange_thickness);
    const life::Service in_flange = service(of_flange, nullptr);
    const CrackState whole{depth_of(solved_.start), half_length_of(solved_.start), 0,
                           life::flange_stress(girder)};
    const std::optional<End> end = in_flange.fails ? in_flange.fails(whole) : std::nullopt;
    if (!end) return false;
    life::TracedLife stage;
    stage.life.cycles = 0;
    stage.life.end = *end;
    stage.life.growth.push_back({whole.a, 0, 0, whole.c});
    stage.states.push_back(whole);
    add_stage("uncracked flange", stage, of_flange, nullptr);
    outcome_.cycles = outcome_.cycles_after_visible = 0;
    if (is_full()) {
      say(outcome_.notes, "max-stress",
          "The flange fails with no crack in it. Under max-stress at the stiffener's end, it "
          "carries {:.4g} {}.",
          whole.net_stress * conditions_.max_stress, study_.units.stress_unit());
    }
    return true;
  }

  /// Lists a stage that takes no cycles, so that the later ones keep their numbers.
  void skip_stage(const char* name, double a) {
    outcome_.stages.push_back({static_cast<int>(outcome_.stages.size()) + 1, name, 0, 0, a, a});
  }

  /// Says so if the stage ended by its ligament's failure, and the crack goes on all the same.
  void note_snap(const char* ligament) {
    if (!has_failed() || !is_full()) return;
    const bool yields = outcome_.end == End::net_section_yield ||
                        (outcome_.last_on_line && outcome_.last_on_line->lr >= 1);
    const std::string text = fmt::format(
        "a = {:.4g}, the {} {} under max-stress, and the crack is followed on from there",
        outcome_.final_depth, ligament, yields ? "yields" : "fractures");
    if (yields) outcome_.notes.emplace_back("breakthrough", "At " + text + ".");
    if (!yields)
      brittle_snaps_.emplace_back(outcome_.growth.back().cycles, "at " + text + doubt_of_arrest);
  }

  /// Each of these grows one stage. It returns the flaw that the next stage starts from, or nothing
  /// if growth has ended.
  Next grow(BuriedFlaw flaw) {
    const auto flaw_in = [&](const CrackState& state) {
      return std::get<BuriedFlaw>(buried_at(state, room_));
    };
    const auto k = [&](const CrackState& state) {
      return solved_.flaws->growing(flaw_in(state), room_);
    };
    const auto opens = [&](const CrackState& state) { return !flaw_in(state).stays_buried(room_); };
    const CrackState first{flaw.a, flaw.c, 0, 0, flaw.ligament};
    if (opens(first)) {
      skip_stage("buried", flaw.a);
    } else {
      const life::TracedLife stage =
          life::grow(life::BuriedCrack{k, first, opens}, service(criterion_, buried_at, first));
      add_stage("buried", stage, criterion_, buried_at);
      if (outcome_.end == End::arrest || (has_failed() && !goes_on_)) return std::nullopt;
      note_snap("buried flaw's ligament");
      flaw = flaw_in(stage.states.back());
      if (is_full())
        explain_far_face(flaw, *solved_.site, room_, outcome_.warnings, outcome_.notes);
    }
    // It is only taken as open, and may still collapse as the buried flaw that it is.
    if (criterion_.has_line && !goes_on_)
      least_section_stress_ = solved_.flaws->reference_stress(flaw, room_);
    if (solved_.far_side && is_nearer_far_face(flaw, room_)) solved_ = solved_.turned_over();
    if (const Next skipped = skipped_stage(flaw, room_)) skip_stage("surface", depth_of(*skipped));
    return next_stage(flaw, room_);
  }

  Next grow(const StraightFlaw& flaw) { return grow_from_face(flaw.a, solved_.shape); }

  Next grow(const SurfaceFlaw& flaw) {
    // A flaw that fills the width goes on as a straight front.
    const bool may_fill = solved_.site->sizes.measured.length || starts_buried_;
    life::Shape shape = solved_.shape;
    shape.aspect = flaw.a / std::min(flaw.c, may_fill ? 0.4999 * room_.width : HUGE_VAL);
    return grow_from_face(flaw.a, shape);
  }

  Next grow_from_face(double a, const life::Shape& shape) {
    // One that opens past its final depth has no cycles left.
    const double final_depth = std::max(solved_.final_depth, starts_buried_ ? a * (1 + 1e-12) : 0);
    CrackState first{a, {}, 0, 0};
    if (shape.front != life::Front::straight) first.c = life::half_length(shape, a);
    const Site& site = *solved_.site;
    const bool follows_whole_path = site.model.options.path == sif::Path::free &&
                                    !site.sizes.final_depth && !study_.failure.residual_profile;
    life::GrownFlaw grown = life::grow_flaw(solved_.k->source, solved_.section,
                                            {shape, a, final_depth, follows_whole_path},
                                            service(criterion_, open_at, first));
    outcome_.joined_depth = grown.straight_from;
    if (grown.free_from && is_full()) {
      say(outcome_.notes, "shape",
          "With its shape held, the crack would stop at a = {:.4g}, but part of its front is above "
          "the threshold. From there it grows as shape = free.",
          *grown.free_from);
    }
    add_new(outcome_.warnings, grown.warnings, room_.is_web ? "stage 1: " : "");
    life::TracedLife stage = traced_by_points(std::move(grown.life));
    if (room_.is_web) end_in_web(stage.life);
    add_stage(room_.is_web ? "surface crack in the web" : "surface", stage, criterion_, open_at);
    const life::GrowthPoint& last = stage.life.growth.back();
    const bool opens = has_failed()
                           ? goes_on_
                           : outcome_.end == End::final_depth &&
                                 (room_.is_web || last.a >= solved_.opening_depth * (1 - 1e-6));
    if (!is_staged_ || !opens) return std::nullopt;
    const Next through = last.c ? next_stage(SurfaceFlaw{last.a, *last.c}, room_) : std::nullopt;
    if (through) note_snap("ligament");
    if (!through && is_full())
      say(outcome_.notes, "width",
          "The crack is too long to leave any of the width once it is through the wall.");
    return through;
  }

  /// A web's ligament that fractures only lets the crack through.
  void end_in_web(life::Life& web) {
    if (outcome_.joined_depth) life::give_length_to_joined(web);
    if (web.end == End::toughness || web.end == End::assessment_line) {
      say(outcome_.warnings, "toughness",
          "stage 1: {} at a depth of {:.4g}, and the crack jumps through the web",
          criterion_.has_line ? "it meets the assessment line" : "K reaches the toughness",
          web.growth.back().a);
      web.end = End::final_depth;
    }
    web_ = web;
  }

  Next grow(const ThroughFlaw& flaw) {
    study_.girder ? grow_through_girder(*study_.girder, flaw.a) : grow_across_plate(flaw.a);
    return std::nullopt;
  }

  void grow_across_plate(double c) {
    const fem::PathStress stress = solved_.flaws->ligament(ThroughFlaw{c}).through_stress();
    const auto k = [&](double half) {
      return std::hypot(stress.normal, stress.shear) * ThroughFlaw{half}.k(room_);
    };
    const life::Service across = service(criterion_, through_at);
    const bool has_own_end = starts_through_ && solved_.site->sizes.final_depth;
    const double last =
        std::min(room_.severing_half_length(), has_own_end ? solved_.final_depth : HUGE_VAL);
    const std::optional<End> fails = across.fails ? across.fails({c, c, k(c), 0}) : std::nullopt;
    breaks_through_ = !fails && c < last;
    const bool grows = breaks_through_ && (goes_on_ || starts_through_);
    // With breakthrough = stop the life has ended already, unless the crack starts in this stage.
    if (!goes_on_ && !outcome_.growth.empty()) return;
    life::Life life = grows ? life::grow(life::Crack{k, c, last}, across)
                            : life::Life{0, fails.value_or(End::final_depth), {{c, 0, k(c)}}};
    for (life::GrowthPoint& point : life.growth) point.c = point.a;
    add_stage("through the wall", traced_by_points(life), criterion_, through_at);
    const double checked = life::most_checked_share * room_.pitch / 2;
    if (!is_full() || !grows || life.growth.back().a <= checked) return;
    const double past = life.growth.back().cycles - life::cycles_to_depth(life, checked);
    if (past <= life::negligible_share * outcome_.growth.back().cycles) return;
    say(outcome_.warnings, "width",
        "past {:g} of the width, the secant factor is outside its range; {:.2g}% of the cycles are "
        "spent there",
        life::most_checked_share, 100 * past / outcome_.growth.back().cycles);
  }

  void grow_through_girder(const life::Girder& girder, double c) {
    const Criterion of_flange = criterion_for(girder.flange_thickness);
    const life::GirderLife life =
        life::grow_through_girder(girder, web_, c, service(criterion_, nullptr),
                                  service(of_flange, nullptr), study_.visible_length);
    for (size_t i = 1; i < life.stages.size(); ++i)
      add_stage(life.stages[i].name.c_str(), life.stages[i], i < 2 ? criterion_ : of_flange,
                nullptr);
    outcome_.cycles_after_visible = life.cycles_after_visible;
    if (!is_full()) return;
    add_new(outcome_.warnings, life.warnings);
    add_new(outcome_.notes, life.notes);
    if (criterion_.has_line) {
      say(outcome_.notes, "joint",
          "From stage 2 on, the reference stress is that of the flange's net section, and the "
          "residual stress acts on the whole crack.");
    }
    if (of_flange.toughness && !conditions_.failure.toughness)
      say(outcome_.notes, "toughness",
          "In the flange, which is {:.4g} thick, the toughness is {:.4g} {}.",
          girder.flange_thickness, of_flange.toughness->at(HUGE_VAL), study_.units.k_unit());
  }

  SolvedSite solved_;
  const Study& study_;
  const Room& room_;
  const Conditions& conditions_;
  Criterion criterion_;
  bool goes_on_;
  bool starts_buried_;
  bool starts_through_;
  bool is_staged_;
  bool breaks_through_ = false;
  double least_section_stress_ = 0;                            ///< Of the surface stage.
  life::Life web_;                                             ///< A girder's first stage.
  std::vector<std::pair<double, std::string>> brittle_snaps_;  ///< Each with its cycles.
  Outcome outcome_;
};

}  // namespace

Outcome grow_stages(SolvedSite solved, const Conditions& conditions) {
  return StagedGrowth(std::move(solved), conditions).follow();
}

}  // namespace weldcrack::assessment
