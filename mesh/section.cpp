#include "mesh/section.hpp"

#include <limits>

#include "core/gauss.hpp"
#include "core/require.hpp"
#include "mesh/corner_loops.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/named_edges.hpp"
#include "mesh/rigid_motion.hpp"

namespace weldcrack::mesh {
namespace {

// Shares of the section's size: two corners that count as one, and how far a point that was typed
// to a few digits may lie from the edge that it means.
constexpr double same_share = 1e-8;
constexpr double snap_share = 2e-4;
/// The least angle at which a crack may leave the surface, or a gap.
constexpr double least_lean = 15 * degree;

class SectionBuilder {
 public:
  SectionBuilder(std::span<const Corner> corners, Point start, double direction,
                 const NamedEdges& named, Remarks& notes)
      : corners_(corners), start_(start), degrees_(direction), size_(size_of(corners)) {
    outline_.direction = heading(direction * degree);
    std::vector<Loop> loops = loops_of(corners, same_share * size_, notes);
    const auto area = [](const Loop& loop) {
      return loop.is_gap ? 0 : std::abs(area_of(loop.curves));
    };
    std::ranges::stable_sort(loops, std::greater(), area);
    if (loops[0].is_gap)
      reject_corner(corners, loops[0].corners[0],
                    "the outline is open; it needs a loop of three or more corners");
    for (Loop& loop : loops) orient(loop, &loop == loops.data());
    line_moves_ = join(loops, Runs::lines, 1);
    mark_named_edges(loops, named, snap_share * size_, notes);
    join_arcs_to_fit(loops);
    for (const Loop& loop : loops) add_loop(loop);
    if (std::ssize(corners) > 2 * std::ssize(outline_.boundary) + 8) {
      notes.push_back(fmt::format(
          "The outline's {} corners lie on {} lines and arcs, which are meshed in their place.",
          corners.size(), outline_.boundary.size() + outline_.gaps.size()));
    }
    attach_gaps();
    check_crossings();
    check_nesting(loops);
    check_loads();
    place_crack();
  }

  [[nodiscard]] Section section() const {
    const double w = path_reach(outline_);
    if (!(w > size_ / 2000)) {
      throw InputError(
          "crack-direction",
          fmt::format("crack-direction = {:g}: the path from {} meets a boundary after {:.3g}; it "
                      "must run at least 1/2000 of the outline's size",
                      degrees_, text_of(outline_.mouth), w));
    }
    Section made{outline_, w, {}};
    Outline& unit = made.outline;
    for (Chain* chain : {&unit.boundary, &unit.gaps}) {
      for (Curve& curve : *chain) curve = moved(curve, -1 * outline_.mouth, 1 / w);
      made.key += key_of(*chain);
    }
    unit.origin = (1 / w) * outline_.mouth;
    unit.mouth = {};
    unit.w_prime = 1;
    unit.is_users = true;
    unit.shape_error = shape_error(w);
    made.key +=
        fmt::format(" {} {} {} {}", degrees_, unit.origin.x, unit.origin.y, unit.shape_error);
    check_slenderness(unit, w);
    return made;
  }

 private:
  static double size_of(std::span<const Corner> corners) {
    if (corners.size() < 2 || corners.size() > most_section_corners)
      reject("outline", fmt::format("it has {} corners; it must have from 3 to {}", corners.size(),
                                    most_section_corners));
    for (size_t i = 0; i < corners.size(); ++i) {
      const Corner& corner = corners[i];
      const auto [tx, ty] = corner.traction.value_or(std::array{0.0, 0.0});
      for (const double value : {corner.x, corner.y, corner.radius, tx, ty}) {
        if (!(std::abs(value) < 1e12))
          reject_corner(corners, i,
                        fmt::format("{:g} is out of range; numbers must be below 1e12", value));
      }
    }
    const auto [left, right] = std::ranges::minmax(corners, {}, &Corner::x);
    const auto [low, high] = std::ranges::minmax(corners, {}, &Corner::y);
    const double size = std::hypot(right.x - left.x, high.y - low.y);
    if (!(size > 1e-9 && size > 1e-7 * std::hypot(left.x, low.y)))
      reject_corner(corners, 0, "all the corners lie at this one place");
    return size;
  }

  static void orient(Loop& loop, bool is_outer) {
    if (loop.is_gap || (area_of(loop.curves) > 0) == is_outer) return;
    loop.curves = reversed(loop.curves);
    std::ranges::reverse(loop.corners);
  }

  /// What is far from the crack matters less to it, and may move further. A gap stays straight.
  std::vector<MovedCurve> join(std::vector<Loop>& loops, Runs runs, double looseness) const {
    const auto tolerance = [&](Point p) {
      return std::min(2e-6 * size_ + looseness * 2e-4 * norm(p - start_), looseness * 5e-5 * size_);
    };
    std::vector<MovedCurve> moves;
    for (Loop& loop : loops) {
      if (!loop.is_gap)
        std::ranges::move(simplify(loop.curves, loop.corners, runs, tolerance),
                          std::back_inserter(moves));
    }
    return moves;
  }

  /// Arcs are meshed as they are given, unless there are too many, as a spline may need.
  void join_arcs_to_fit(std::vector<Loop>& loops) {
    const std::vector<Loop> given = loops;
    for (const double looseness : {1, 4, 16}) {
      size_t count = 0;
      for (const Loop& loop : loops) count += loop.curves.size();
      if (count <= most_section_curves) return;
      loops = given;
      arc_moves_ = join(loops, Runs::smooth_arcs, looseness);
    }
  }

  void add_loop(const Loop& loop) {
    Chain& chain = loop.is_gap ? outline_.gaps : outline_.boundary;
    std::vector<size_t>& rows = loop.is_gap ? gap_rows_ : rows_;
    chain.insert(chain.end(), loop.curves.begin(), loop.curves.end());
    rows.insert(rows.end(), loop.corners.begin(), loop.corners.end());
    if (loop.is_gap) gap_ends_.push_back({chain.size() - loop.curves.size(), chain.size() - 1});
    if (rows_.size() + gap_rows_.size() > most_section_curves) {
      reject_corner(
          corners_, loop.corners[0],
          fmt::format("with this loop, the outline needs over {} lines and arcs, which is the "
                      "limit; give a measured weld as a profile, which is smoothed",
                      most_section_curves));
    }
  }

  /// The vertex of the boundary at a point, made if need be; none if the point is off it.
  std::optional<Point> vertex_at(Point p) {
    const auto nearest = std::ranges::min_element(outline_.boundary, {},
                                                  [&](const Curve& c) { return c.distance(p); });
    const double reach = snap_share * size_;
    if (nearest->distance(p) > reach) return std::nullopt;
    const size_t index = nearest - outline_.boundary.begin();
    const Point vertex = split(outline_.boundary, index, nearest->share_at(p),
                               std::min(0.25, reach / nearest->length()));
    if (outline_.boundary.size() > rows_.size())
      rows_.insert(rows_.begin() + static_cast<std::ptrdiff_t>(index), size_t{rows_[index]});
    return vertex;
  }

  void attach_gaps() {
    for (const auto& [first, last] : gap_ends_) {
      const auto from = vertex_at(outline_.gaps[first].from);
      const auto to = vertex_at(outline_.gaps[last].to);
      if (from && to)
        reject_corner(corners_, gap_rows_[first],
                      "this gap runs from one boundary to another; it must end within the body");
      outline_.gaps[first].from = from.value_or(outline_.gaps[first].from);
      outline_.gaps[last].to = to.value_or(outline_.gaps[last].to);
    }
  }

  void check_crossings() const {
    Chain all = outline_.boundary;
    all.insert(all.end(), outline_.gaps.begin(), outline_.gaps.end());
    std::vector<size_t> rows = rows_;
    rows.insert(rows.end(), gap_rows_.begin(), gap_rows_.end());
    const double tolerance = 1e-6 * size_;
    for (size_t i = 0; i < all.size(); ++i) {
      if (all[i].length() < 5 * tolerance)
        reject_corner(corners_, rows[i],
                      fmt::format("its edge is only {:.3g} long; it must be at least {:.3g}",
                                  all[i].length(), 5 * tolerance));
    }
    if (const auto crossing = first_crossing(all, tolerance)) {
      reject_corner(
          corners_, rows[crossing->second],
          fmt::format(
              "the outline crosses or touches itself at {}, where this edge meets that of {}",
              text_of(crossing->at), place_of(corners_, rows[crossing->first])));
    }
    // Only a gap may end at a corner of the boundary, and only edges in turn may share one.
    for (size_t j = 0; j < all.size(); ++j) {
      for (size_t i = 0; i < j; ++i) {
        const bool same_kind = (i < rows_.size()) == (j < rows_.size());
        if (same_kind && (all[i].from == all[j].from || all[i].to == all[j].to))
          reject_corner(corners_, rows[j],
                        fmt::format("the outline touches itself here and at {}",
                                    place_of(corners_, rows[i])));
      }
    }
    for (size_t i = 0; i < rows_.size(); ++i) {
      if (std::abs(angle_between(all[i].tangent(1), following(outline_.boundary, i).tangent(0))) >
          179 * degree)
        reject_corner(
            corners_, rows[i],
            fmt::format("its edge ends in a point of under 1° at {}; give a slit as a gap",
                        text_of(all[i].to)));
    }
  }

  void check_nesting(const std::vector<Loop>& loops) const {
    for (const Loop& inner : loops) {
      for (const Loop& other : loops) {
        if (&inner == &other || &inner == loops.data() || other.is_gap) continue;
        if (encloses(other.curves, inner.curves[0].at(0.5)) != (&other == loops.data()))
          reject_corner(corners_, inner.corners[0],
                        "its loop lies outside the body; holes and gaps must lie within it");
      }
    }
  }

  void check_loads() const {
    Restraints supports(size_);
    std::valarray<double> load(0.0, 3);
    double total = 0;
    size_t loaded = 0;
    const Point centre = outline_.boundary[0].from;
    for (size_t i = 0; i < rows_.size(); ++i) {
      const Curve& curve = outline_.boundary[i];
      for_gauss_points<7>(0, 1, [&](double t, double weight) {
        for (const int axis : {0, 1}) {
          if (holds(curve.side, axis)) supports.hold(curve.at(t) - centre, axis);
        }
        if (curve.side != Side::loaded) return;
        const Point force =
            weight * curve.length() * curve.traction.value_or(-1 * left_of(curve.tangent(t)));
        load += supports.resultant(curve.at(t) - centre, force);
        total += norm(force);
        loaded = rows_[i];
      });
    }
    if (total == 0)
      throw MissingKey(
          "load-at", "the outline is unloaded; give x and y of a point on each loaded edge with " +
                         offer("--load-at X,Y", "load-at") + ", and on each fixed one with " +
                         offer("--fixed-at X,Y", "fixed-at") +
                         "; or mark an edge "
                         "as load in the file, with a traction that is not 0");
    const std::valarray<double> rest = supports.unheld(load);
    if (std::abs(rest).max() < 1e-4 * total) return;
    reject_corner(
        corners_, loaded,
        fmt::format("the section is free to move under this load: its loads add up to a "
                    "force of {} and a moment of {:.4g} about {}, which its "
                    "supports do not take; balance them, mark an edge as fixed, or give a "
                    "point on one with {}",
                    text_of({load[0], load[1]}), load[2] * size_, text_of(centre),
                    offer("--fixed-at X,Y", "fixed-at")));
  }

  void place_crack() {
    const auto mouth = vertex_at(start_);
    if (!mouth) {
      const Curve& nearest = *std::ranges::min_element(
          outline_.boundary, {}, [&](const Curve& c) { return c.distance(start_); });
      throw InputError(
          "crack-start",
          fmt::format("crack-start = {}: it lies off the boundary, whose nearest point is {}; for "
                      "a crack from a gap's tip, leave out the gap and count it in the crack",
                      text_of(start_), text_of(nearest.at(nearest.share_at(start_)))));
    }
    outline_.mouth = *mouth;
    if (std::ranges::any_of(outline_.gaps, [&](const Curve& gap) {
          return gap.distance(*mouth) < snap_share * size_;
        }))
      throw InputError(
          "crack-start",
          fmt::format(
              "crack-start = {}: a gap opens there; leave out the gap, and count it in the crack",
              text_of(start_)));
    const Curve& after = *std::ranges::find(outline_.boundary, *mouth, &Curve::from);
    const Curve& before = *std::ranges::find(outline_.boundary, *mouth, &Curve::to);
    for (const int axis : {0, 1}) {
      if (after.side == Side::fixed || holds(after.side, axis) != holds(before.side, axis))
        throw InputError(
            "crack-start",
            fmt::format("crack-start = {}: it lies on a fixed edge, or at the end of a support; "
                        "the mouth must be free, or within a plane of symmetry",
                        text_of(start_)));
    }
    // The body lies anticlockwise from the edge that leaves the mouth, up to the one that arrives.
    const Point leaving = after.tangent(0);
    const Point back = -1 * before.tangent(1);
    const double wedge = anticlockwise_turn(leaving, back);
    const double lean = anticlockwise_turn(leaving, outline_.direction);
    if (lean >= least_lean - 1e-9 && lean <= wedge - least_lean + 1e-9) return;
    const double first = angle_of(leaving) + least_lean;
    reject("crack-direction", degrees_,
           fmt::format("at {} it points out of the body, or along its surface; it must be from "
                       "{:.4g} to {:.4g} degrees",
                       text_of(*mouth), first / degree, (first + wedge - 2 * least_lean) / degree));
  }

  /// An estimate of what joining short curves does to K. To move the face of a wall t thick by δ
  /// changes its stress by δ/t in tension, and by 3δ/t more through the load's eccentricity. A face
  /// that is shorter than t counts in proportion. Chords all lie to one side of their arc, but arcs
  /// weave about the one that joins them, so their effect also fades with the distance to the path.
  [[nodiscard]] double shape_error(double w) const {
    const Curve path{outline_.mouth, outline_.mouth + w * outline_.direction};
    const auto effect = [&](const MovedCurve& move, double distance) {
      const auto& [curve, shift] = move;
      double wall = size_;
      for (const double t : {0.1, 0.5, 0.9})
        wall = std::min(wall, wall_behind(outline_, curve.at(t), curve.tangent(t)));
      return 4 * shift / wall * std::min(1.0, curve.length() / std::max(wall, distance));
    };
    double error = 0;
    for (const MovedCurve& move : line_moves_) error = std::max(error, effect(move, 0));
    for (const MovedCurve& move : arc_moves_)
      error = std::max(error, effect(move, path.distance(move.curve.at(0.5))));
    return error;
  }

  /// Each part gets elements as long as it is thick, so their number must be bounded.
  void check_slenderness(const Outline& unit, double w) const {
    constexpr double most = 4000;
    double count = 0;
    for (const auto& [piece, thickness] : wall_pieces(unit)) {
      count += piece.length() / thickness;
      if (count > most) {
        reject("outline",
               fmt::format("it is only {:.3g} thick near {}; in all, its edges may be {:g} "
                           "times as long as it is thick",
                           thickness * w, text_of(w * piece.at(0.5) + outline_.mouth), most));
      }
    }
  }

  std::span<const Corner> corners_;
  Point start_;
  double degrees_;
  double size_;
  Outline outline_;
  std::vector<size_t> rows_;  ///< The corner of each curve of the boundary, and of the gaps.
  std::vector<size_t> gap_rows_;
  std::vector<MovedCurve> line_moves_;
  std::vector<MovedCurve> arc_moves_;
  std::vector<std::array<size_t, 2>> gap_ends_;  ///< Each gap's first and last curve.
};

}  // namespace

Section make_section(std::span<const Corner> corners, Point start, double direction,
                     const NamedEdges& named, Remarks& notes) {
  require_within("crack-direction", direction, -360, 360, " degrees");
  for (const double value : {start.x, start.y}) require_within("crack-start", value, -1e12, 1e12);
  return SectionBuilder(corners, start, direction, named, notes).section();
}

std::string key_of(std::span<const Curve> curves) {
  std::string text;
  for (const Curve& curve : curves) {
    const Point centre = curve.centre.value_or(curve.from);
    const Point traction =
        curve.traction.value_or(Point{0, std::numeric_limits<double>::infinity()});
    text += fmt::format("{} {} {} {} {} {} {} {} {} {};", curve.from.x, curve.from.y, curve.to.x,
                        curve.to.y, centre.x, centre.y, traction.x, traction.y,
                        static_cast<int>(curve.side), curve.is_notch);
  }
  return fmt::format("{:x}", std::hash<std::string>()(text));
}

}  // namespace weldcrack::mesh
