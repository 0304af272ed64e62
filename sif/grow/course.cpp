#include "sif/grow/course.hpp"

#include <fmt/format.h>

#include "sif/life/girder.hpp"
#include "sif/plan/sizes.hpp"

namespace weldcrack::assessment {
namespace {

using life::CrackState;
using life::End;

/// How a stage finds its crack's K and section stress, for judge().
enum class Reading {
  part_through,  ///< From the joint's own solves.
  through,
  own,  ///< From the stage's own K and net stress, as in a girder.
};

/// For a stage whose points already hold all that judge() needs of its crack.
life::TracedLife traced_by_points(life::Life life) {
  return life::traced(std::move(life), [](const life::GrowthPoint& point) {
    return CrackState{point.a, point.c, point.k, 0};
  });
}

class Course {
 public:
  Course(const Site& site, const Conditions& conditions)
      : site_(site),
        conditions_(conditions),
        criterion_(conditions.failure, site.joint, site.room.thickness),
        goes_on_(site.crack->breakthrough == Breakthrough::go_on),
        is_staged_(goes_on_ || site.crack->girder || site.start.ligament || site.start.through) {}

  Outcome follow() && {
    std::optional<FlawSizes> flaw = site_.start;
    if (flaw->ligament) flaw = while_buried(*flaw);
    if (flaw && !flaw->through) flaw = at_surface(*flaw);
    if (flaw) through_wall(flaw->a);
    if (outcome_.end != End::arrest) outcome_.cycles = outcome_.growth.back().cycles;
    for (StageLife& stage : outcome_.stages) stage.share /= outcome_.cycles.value_or(std::nan(""));
    if (is_staged_ && !site_.crack->girder && !site_.start.through)
      outcome_.breaks_through = breaks_through_;
    // A fracture brings no doubt if nothing is counted after it.
    for (const auto& [cycles, doubt] : brittle_snaps_) {
      if (cycles < outcome_.life()) warn(doubt);
    }
    if (outcome_.cycles == 0 && !site_.crack->girder)
      warn(
          has_failed()
              ? fmt::format("the initial crack already fails, by {}", name_of(outcome_.end))
              : "the initial flaw is taken as open past its final depth, so it has no cycles left");
    return std::move(outcome_);
  }

 private:
  [[nodiscard]] bool is_full() const { return conditions_.precision == life::Precision::full; }
  [[nodiscard]] bool has_failed() const {
    return outcome_.end != End::final_depth && outcome_.end != End::arrest;
  }
  void warn(const std::string& text) { outcome_.warnings.push_back(text); }

  [[nodiscard]] FlawResponse response(const CrackState& state, Reading reading,
                                      Lookup lookup) const {
    if (reading == Reading::own) {
      // The residual stress is taken to act on the whole crack, as the nominal stress does.
      const double residual = site_.flaws ? site_.flaws->through_residual() * state.peak_k : 0;
      return {{Eigen::Array<double, 1, 4>(state.peak_k, 0, residual, 0)}, state.net_stress};
    }
    // A buried stage's last state lies a hair past its least ligament, and is buried still.
    const AnyFlaw flaw =
        state.ligament ? site_.room.buried(state.a, state.c.value_or(0), *state.ligament)
                       : site_.room.flaw_of({state.a, state.c, {}, reading == Reading::through});
    if (criterion_.has_line) return site_.flaws->response(flaw, lookup);
    // In a girder's web, a ligament that yields only lets the crack through.
    const bool may_yield = criterion_.yield_stress && !site_.crack->girder;
    return {{Eigen::Array<double, 1, 4>(state.peak_k, 0, 0, 0)},
            may_yield ? site_.flaws->ligament().net_stress(flaw) : 0};
  }

  /// It ends growth when judge() fails the crack. A stage's `first` flaw is solved as a verdict
  /// solves it, so that the two always agree. The criterion must outlive the service.
  [[nodiscard]] life::Service service(const Criterion& criterion, Reading reading,
                                      const FlawSizes& first = {0}) const {
    life::Service made{conditions_.rate, {}, conditions_.precision};
    if (!criterion.checks_anything()) return made;
    made.fails = [this, &criterion, reading, first](const CrackState& state) {
      const bool is_first = is_full() && state.a == first.a && (!state.c || state.c == first.c);
      return judge(criterion,
                   response(state, reading, is_first ? Lookup::exact : Lookup::interpolated),
                   conditions_.max_stress);
    };
    return made;
  }

  void add_stage(const char* name, const life::TracedLife& stage, const Criterion& criterion,
                 Reading reading) {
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
      row.is_through = reading != Reading::part_through;
      if (!criterion.has_line || !(is_full() || (is_last && has_failed()))) continue;
      const LinePoint on_line = outcome_.last_on_line.emplace(
          place(criterion, response(stage.states[i], reading, Lookup::interpolated),
                conditions_.max_stress));
      row.on_diagram = DiagramPoint{on_line.lr, on_line.kr};
    }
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
    if (yields) outcome_.notes.push_back("At " + text + ".");
    if (!yields)
      brittle_snaps_.emplace_back(outcome_.growth.back().cycles, "at " + text + doubt_of_arrest);
  }

  /// This and at_surface() each grow one stage. They return the flaw that the next stage starts
  /// from, or nothing if growth has ended.
  std::optional<FlawSizes> while_buried(FlawSizes flaw) {
    const Room& room = site_.room;
    const double t = site_.joint.joint.thickness;
    const auto opens = [&](const CrackState& state) {
      return !room.keeps_buried(state.a, state.ligament.value_or(0));
    };
    const auto k = [&](const CrackState& state) {
      const BuriedFlaw buried =
          room.buried(state.a, state.c.value_or(0), state.ligament.value_or(0));
      std::array<double, 3> ks = site_.flaws->buried(buried).growing(buried.ellipse(t));
      for (double& one : ks) one *= buried.edges * std::sqrt(t);
      if (!buried.has_ends()) ks[2] = 0;
      return ks;
    };
    const CrackState first{flaw.a, flaw.c, 0, 0, flaw.ligament};
    if (opens(first)) {
      skip_stage("buried", flaw.a);
      return open(flaw);
    }
    const life::TracedLife stage = life::grow(life::BuriedCrack{k, first, opens},
                                              service(criterion_, Reading::part_through, flaw));
    add_stage("buried", stage, criterion_, Reading::part_through);
    const CrackState& last = stage.states.back();
    if (outcome_.end == End::arrest || (has_failed() && !goes_on_)) return std::nullopt;
    note_snap("buried flaw's ligament");
    flaw = {last.a, last.c, last.ligament};
    if (is_full()) explain_far_face(flaw, room, *site_.crack, outcome_.warnings, outcome_.notes);
    return open(flaw);
  }

  std::optional<FlawSizes> open(const FlawSizes& buried) {
    const std::optional<FlawSizes> next = site_.room.opened(buried);
    if (next && next->through) skip_stage("surface", site_.room.surfaced(buried).a);
    return next;
  }

  std::optional<FlawSizes> at_surface(const FlawSizes& start) {
    life::Flaw flaw = site_.flaw;
    flaw.initial_depth = start.a;
    // A flaw that fills the width goes on as a straight front.
    const bool may_fill = site_.crack->flaw.measured.length || site_.start.ligament;
    if (start.c)
      flaw.shape.aspect =
          start.a / std::min(*start.c, may_fill ? 0.4999 * site_.section.width : HUGE_VAL);
    // One that opens past its final depth has no cycles left.
    if (site_.start.ligament) flaw.final_depth = std::max(flaw.final_depth, start.a * (1 + 1e-12));
    const bool has_ends = flaw.shape.front != life::Front::straight;
    const life::Service in_wall = service(
        criterion_, Reading::part_through,
        {start.a, has_ends ? std::optional(life::half_length(flaw.shape, start.a)) : std::nullopt});
    life::Assessment grown = life::assess(site_.k->source, site_.section, flaw, in_wall);
    outcome_.joined_depth = grown.straight_from;
    life::TracedLife stage = traced_by_points(std::move(grown.life));
    if (const auto& girder = site_.crack->girder) {
      through_girder(*girder, std::move(stage), grown.warnings);
      return std::nullopt;
    }
    add_new(outcome_.warnings, grown.warnings);
    add_stage("surface", stage, criterion_, Reading::part_through);
    const life::GrowthPoint& last = stage.life.growth.back();
    const bool opens = has_failed() ? goes_on_
                                    : outcome_.end == End::final_depth &&
                                          last.a >= site_.opening_depth * (1 - 1e-6);
    if (!is_staged_ || !opens) return std::nullopt;
    const std::optional<FlawSizes> through = site_.room.opened({last.a, last.c});
    if (through) note_snap("ligament");
    if (!through && is_full())
      outcome_.notes.emplace_back(
          "The crack is too long to leave any of the width once it is through the wall.");
    return through;
  }

  void through_wall(double c) {
    const fem::PathStress stress = site_.flaws->ligament().through_stress();
    const auto k = [&](double half) {
      return std::hypot(stress.normal, stress.shear) * ThroughFlaw{half, site_.room.pitch}.k();
    };
    const life::Service across = service(criterion_, Reading::through);
    const double last = std::min(
        site_.room.severing_half_length(),
        site_.start.through && site_.crack->flaw.final_depth ? site_.flaw.final_depth : HUGE_VAL);
    const std::optional<End> fails = across.fails ? across.fails({c, c, k(c), 0}) : std::nullopt;
    breaks_through_ = !fails && c < last;
    const bool grows = breaks_through_ && (goes_on_ || site_.start.through);
    // With breakthrough = stop the life has ended already, unless the crack starts in this stage.
    if (!goes_on_ && !outcome_.growth.empty()) return;
    life::Life life = grows ? life::grow(life::Crack{k, c, last}, across)
                            : life::Life{0, fails.value_or(End::final_depth), {{c, 0, k(c)}}};
    for (life::GrowthPoint& point : life.growth) point.c = point.a;
    add_stage("through the wall", traced_by_points(life), criterion_, Reading::through);
    const double checked = most_checked_share * site_.room.pitch / 2;
    if (!is_full() || !grows || life.growth.back().a <= checked) return;
    const double past = life.growth.back().cycles - life::cycles_to_depth(life, checked);
    warn(
        fmt::format("past {:g} of the width, the secant factor is outside its range; {:.2g}% of "
                    "the cycles are spent there",
                    most_checked_share, past > 0 ? 100 * past / outcome_.growth.back().cycles : 0));
  }

  void through_girder(const life::Girder& girder, life::TracedLife web, Messages doubts) {
    if (outcome_.joined_depth) life::give_length_to_joined(web.life);
    if (web.life.end == End::toughness || web.life.end == End::assessment_line) {
      life::GrowthPoint& last = web.life.growth.back();
      doubts.push_back(fmt::format(
          "{} at a depth of {:.4g}, and the crack jumps through the web",
          criterion_.has_line ? "it meets the assessment line" : "K reaches the toughness",
          last.a));
      last.c = std::max(last.c.value_or(0), site_.section.thickness);
      web.life.end = End::final_depth;
    }
    const Criterion of_flange(conditions_.failure, site_.joint, girder.flange_thickness);
    life::GirderLife life =
        life::grow_through_girder(girder, web.life, service(criterion_, Reading::own),
                                  service(of_flange, Reading::own), site_.crack->visible_length);
    life.stages[0].states = std::move(web.states);
    for (size_t i = 0; i < life.stages.size(); ++i) {
      add_stage(life.stages[i].name.c_str(), life.stages[i], i < 2 ? criterion_ : of_flange,
                i == 0 ? Reading::part_through : Reading::own);
    }
    outcome_.cycles_after_visible = life.cycles_after_visible;
    add_new(outcome_.warnings, life.warnings);
    add_new(outcome_.warnings, doubts, "stage 1: ");
    if (!is_full()) return;
    if (criterion_.has_line) {
      outcome_.notes.emplace_back(
          "From stage 2 on, the reference stress is that of the flange's net section, and the "
          "residual stress acts on the whole crack.");
    }
    if (const double toughness = of_flange.toughness.value_or(0);
        toughness > 0 && !conditions_.failure.toughness)
      outcome_.notes.push_back(
          fmt::format("In the flange, which is {:.4g} thick, the toughness is {:.4g} {}.",
                      girder.flange_thickness, toughness, site_.joint.units.k_unit()));
  }

  const Site& site_;
  const Conditions& conditions_;
  Criterion criterion_;
  bool goes_on_;
  bool is_staged_;
  bool breaks_through_ = false;
  std::vector<std::pair<double, std::string>> brittle_snaps_;  ///< Each with its cycles.
  Outcome outcome_;
};

}  // namespace

Outcome follow_course(const Site& site, const Conditions& conditions) {
  return Course(site, conditions).follow();
}

}  // namespace weldcrack::assessment
