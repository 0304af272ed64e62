#include "sif/paths/free_path.hpp"

#include <algorithm>
#include <numbers>
#include <span>

#include "mesh/surroundings.hpp"
#include "sif/plane/interaction.hpp"

namespace weldcrack::sif {
namespace {

struct Stepping {
  double aimed_miss;  ///< Radians. Steps are sized so that the guessed angle is about this far out.
  double stride;      ///< The longest step, over the tip's clearance.
  double turn;        ///< Radians. The most that a step is meant to turn.
  mesh::TipDensity density;
};

/// One for each accuracy, after a rougher one that checks the first.
constexpr std::array<Stepping, 4> steppings{{{0.015, 2, 0.3, {0.06, 0.65, {0.68, 0.25}}},
                                             {0.006, 1.5, 0.14, {0.03, 0.55, {0.6, 0.1}}},
                                             {0.002, 0.8, 0.08, {0.015, 0.35, {0.4, 0.05}}},
                                             {0.0005, 0.4, 0.04, {0.008, 0.22, {0.25, 0.03}}}}};

/// The end of one step.
struct Tip {
  double grown;  ///< The distance past the notch.
  double angle;  ///< Of the path, in radians from +x.
  double k = 0;
  double miss = 0;  ///< How far the guess of the angle was out.
};

/// The kink, in radians, that puts a crack's next piece square to the greatest hoop stress (Erdogan
/// and Sih, 1963). It is −2 K_II / K_I if that is small.
double kink_for(const MixedK& k) {
  return 2 *
         std::atan2(-2 * k.sliding, k.opening + std::hypot(k.opening, std::sqrt(8) * k.sliding));
}

/// On the parabola through the last three tips; on a line or a constant if there are fewer.
double angle_through(std::span<const Tip> tips, double grown) {
  tips = tips.last(std::min<size_t>(3, tips.size()));
  double change = 0;
  for (const Tip& tip : tips) {
    double weight = 1;
    for (const Tip& other : tips) {
      if (&other == &tip) continue;
      weight *= (std::sqrt(grown) - std::sqrt(other.grown)) /
                (std::sqrt(tip.grown) - std::sqrt(other.grown));
    }
    change += weight * (tip.angle - tips.back().angle);
  }
  return tips.back().angle + change;
}

PathEnd end_on(const mesh::Nearest& edge, const mesh::Outline& outline) {
  using enum mesh::Side;
  if (edge.is_gap) return PathEnd::gap;
  if (edge.side == free || edge.side == loaded)
    return edge.is_hole ? PathEnd::hole : PathEnd::free_surface;
  const bool is_held_face = edge.side == fixed_y && !outline.is_users && !outline.mirrors_y;
  return edge.side == fixed || is_held_face ? PathEnd::support : PathEnd::symmetry_plane;
}

class PathFinder {
 public:
  /// `bias` is added to every kink, in radians anticlockwise.
  PathFinder(Model straight, const EndLoad& load, double notch, const Stepping& stepping,
             double bias = 0)
      : model_(std::move(straight)),
        load_(load),
        notch_(notch),
        stepping_(stepping),
        bias_(bias),
        straight_angle_(mesh::angle_of(model_.outline.direction)) {}

  Model grow() {
    std::optional<PathEnding> ending = start();
    while (!ending) ending = step();
    // A straight path serves as it is, unless it stops short within the body.
    const bool is_straight = tips_.empty() || (!has_turned_ && !is_within_body(ending->reason));
    model_.outline.curved = is_straight ? mesh::CurvedPath() : path_;
    model_.ending = {ending->reason, ending->at, notch_};
    return model_;
  }

 private:
  static constexpr size_t most_steps = 400;
  static constexpr int arcs_per_step = 4;
  using Trial = std::optional<mesh::CurvedPath>;

  [[nodiscard]] PathEnding stopped(PathEnd reason) const {
    return {reason, path_.at(path_.length())};
  }

  const mesh::Outline& outline_with(const mesh::CurvedPath& path) {
    model_.outline.curved = path;
    return model_.outline;
  }

  double clearance(const mesh::CurvedPath& path) {
    return mesh::tip_clearance(outline_with(path), path.length());
  }

  /// Turns the end of a trial path until K_II vanishes there. `path_for` gives no path for an angle
  /// that has no room. Unset if the search fails, or if the crack is pressed shut.
  template <class PathFor>
  std::optional<Tip> turned(Tip tip, int most_solves, const PathFor& path_for) {
    double last_miss = 0;
    double last_turn = 0;
    for (int solves = 0; solves < most_solves; ++solves) {
      const Trial path = path_for(tip.angle);
      if (!path) break;
      outline_with(*path);
      const MixedK k = quick_tip_k(model_, path->length(), load_, stepping_.density);
      if (k.opening <= -std::abs(k.sliding)) break;
      const double miss = kink_for(k) + bias_;
      tip.k = k.opening;
      // The mesh alone leaves so much K_II, which must not bend a crack in a symmetric body.
      if (tip.angle == straight_angle_ &&
          std::abs(miss) < std::min(0.002, stepping_.aimed_miss / 3))
        return tip;
      if (solves == 0) tip.miss = std::abs(miss);
      const double measured_gain = solves > 0 ? (last_miss - miss) / last_turn : 0;
      if (solves > 0) gain_ = std::clamp(measured_gain, 0.4, 2.5);
      last_miss = miss;
      last_turn = miss / gain_;
      const bool fits = path_for(tip.angle + last_turn).has_value();
      for (int i = 0; i < 4 && !path_for(tip.angle + last_turn); ++i) last_turn /= 2;
      tip.angle += last_turn;
      // K_II also vanishes in first directions that a crack would fall away from.
      const bool is_stable = !tips_.empty() || measured_gain > 0;
      if (fits && is_stable && std::abs(miss) < 2.5 * stepping_.aimed_miss) return tip;
    }
    return std::nullopt;
  }

  void accept(const Tip& tip, const Trial& path) {
    path_ = path.value_or(path_);
    tips_.push_back(tip);
    has_turned_ = has_turned_ || tip.angle != straight_angle_;
  }

  /// The first piece is straight, and short beside all that lies near.
  std::optional<PathEnding> start() {
    const mesh::Outline& outline = model_.outline;
    const double length = mesh::first_piece_length(outline, notch_);
    const auto path_for = [&](double angle) {
      mesh::CurvedPath path(outline.mouth, outline.direction, notch_, angle);
      path.extend(length, angle);
      const bool fits = notch_ > 0 ? std::abs(angle - straight_angle_) < 0.8 * std::numbers::pi
                                   : mesh::leaves_mouth_clear(outline, mesh::heading(angle));
      return fits ? Trial(path) : std::nullopt;
    };
    const std::optional<Tip> first = turned({length, straight_angle_}, 14, path_for);
    if (!first) {
      outline_with(path_for(straight_angle_).value_or(path_));
      const bool is_open =
          quick_tip_k(model_, notch_ + length, load_, stepping_.density).opening > 0;
      return PathEnding{is_open ? PathEnd::lost : PathEnd::closed, outline.on_path(notch_)};
    }
    accept(*first, path_for(first->angle));
    next_step_ = stepping_.stride * length;
    return std::nullopt;
  }

  /// The path with one more step. Unset if that would turn sharply, or use up most of the tip's
  /// clearance. Each of its arcs is shorter than the clearances at its two ends together, so none
  /// can cross a boundary.
  Trial stepped(double length, double angle) {
    constexpr double most_turn = 0.5;
    if (std::abs(angle - tips_.back().angle) > most_turn) return std::nullopt;
    const double least_room = 0.4 * clearance(path_);
    std::vector<Tip> tips = tips_;
    tips.push_back({tips_.back().grown + length, angle});
    mesh::CurvedPath path = path_;
    for (int i = 1; i <= arcs_per_step; ++i) {
      path.extend(length / arcs_per_step,
                  angle_through(tips, tips_.back().grown + length * i / arcs_per_step));
      if (clearance(path) < least_room) return std::nullopt;
    }
    return path;
  }

  /// Grows the crack by one step, and says if its path ends there.
  std::optional<PathEnding> step() {
    if (tips_.size() > most_steps) return stopped(PathEnd::lost);
    const double room = clearance(path_);
    const double longest = stepping_.stride * room;
    const double highest_k = std::ranges::max(tips_, {}, &Tip::k).k;
    for (double length = std::clamp(next_step_, 0.2 * longest, longest); length > 0.01 * room;) {
      const double grown = tips_.back().grown + length;
      const Tip guess{grown, angle_through(tips_, grown)};
      // The spare tenth leaves room to turn.
      if (std::abs(guess.angle - tips_.back().angle) > stepping_.turn ||
          !stepped(1.1 * length, guess.angle)) {
        length *= 0.75;
        continue;
      }
      const auto path_for = [&](double angle) { return stepped(length, angle); };
      const std::optional<Tip> tip = turned(guess, 4, path_for);
      if (!tip || (tip->miss > 6 * stepping_.aimed_miss && length > 0.2 * longest)) {
        length *= 0.45;
        continue;
      }
      accept(*tip, path_for(tip->angle));
      // A guess's error goes as the cube of the step, and steps lengthen with the clearance.
      next_step_ = length * std::clamp(std::cbrt(stepping_.aimed_miss / tip->miss), 0.6, 1.5) *
                   std::max(1.0, clearance(path_) / room);
      return tip->k > 0.02 * highest_k ? ending_if_through() : stopped(PathEnd::closed);
    }
    // As K fades the crack turns ever more sharply, so the steps may fail before K reaches zero.
    return stopped(tips_.back().k < 0.3 * highest_k ? PathEnd::closed : PathEnd::lost);
  }

  /// The crack is through once a boundary or gap lies just ahead, or very close beside it. What is
  /// left ahead is then less than any crack that is solved leaves.
  std::optional<PathEnding> ending_if_through() {
    const mesh::Outline& outline = outline_with(path_);
    const double grown = tips_.back().grown;
    const double reach = mesh::path_reach(outline);
    const Point tip = path_.at(path_.length());
    const bool is_ahead = reach - path_.length() < 0.03 * grown;
    const mesh::Nearest edge = mesh::nearest_edge(outline, is_ahead ? path_.at(reach) : tip);
    if (!is_ahead && norm(edge.at - tip) > 0.004 * grown) return std::nullopt;
    return PathEnding{end_on(edge, outline), edge.at};
  }

  Model model_;  ///< Its outline holds whichever trial path was last looked at.
  EndLoad load_;
  double notch_;
  Stepping stepping_;
  double bias_;
  double straight_angle_;
  mesh::CurvedPath path_;
  std::vector<Tip> tips_;
  double next_step_ = 0;
  /// How much the miss falls for each radian that a step's end is turned. It is 1 for a very short
  /// step, and the stress along the crack moves it from that, so each second solve measures it.
  double gain_ = 1;
  bool has_turned_ = false;
};

}  // namespace

Model with_free_path(Model straight, const EndLoad& load, double notch, Accuracy accuracy) {
  return PathFinder(std::move(straight), load, notch,
                    steppings.at(static_cast<size_t>(accuracy) + 1))
      .grow();
}

Model with_displaced_path(const Model& free, const EndLoad& load, Accuracy accuracy, bool to_left) {
  const Stepping& rougher = steppings.at(static_cast<size_t>(accuracy));
  return PathFinder(straightened(free), load, free.outline.curved.notch(), rougher,
                    to_left ? rougher.aimed_miss : -rougher.aimed_miss)
      .grow();
}

}  // namespace weldcrack::sif
