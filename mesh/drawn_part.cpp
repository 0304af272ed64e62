#include "mesh/drawn_part.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "mesh/figures.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

// Shares of the part's size: how near two ends are if they meet, and a typed point if it lies on an
// edge.
constexpr double meeting_share = 4e-6;
constexpr double typed_share = 1e-3;

using EdgeList = std::vector<const LooseEdge*>;

/// The entities of the edges that pass a test, in order and each once.
template <class Test>
std::vector<size_t> entities_of(const EdgeList& edges, const Test& passes) {
  std::set<size_t> entities;
  for (const LooseEdge* edge : edges) {
    if (passes(*edge)) entities.insert(edge->entity);
  }
  return {entities.begin(), entities.end()};
}

std::vector<size_t> entities_of(const EdgeList& edges) {
  return entities_of(edges, [](const LooseEdge&) { return true; });
}

bool is_aside(const LooseEdge& edge) { return !edge.is_outline(); }

EdgeList all_edges_of(const Figure& figure) {
  EdgeList edges = figure.edges;
  edges.insert(edges.end(), figure.inner.begin(), figure.inner.end());
  return edges;
}

bool is_free_line(const Figure& figure) { return figure.is_free && !figure.is_closed; }

/// The figure nearest to a point, of which there must be one. Where several pass within `reach` of
/// it, a loop comes before open lines, and a loaded loop before a free one.
Figure& figure_at(std::vector<Figure>& figures, Point p, double reach) {
  return *std::ranges::min_element(figures, {}, [&](const Figure& figure) {
    const bool is_lone_line = is_free_line(figure) && figure.curves.size() == 1;
    return std::tuple(is_lone_line, std::max(distance_to(figure, p), reach), !figure.is_closed,
                      figure.is_free, -extent_of(figure));
  });
}

void mark_named_figures(std::vector<Figure>& figures, const NamedEdges& named, double reach) {
  for (const auto* points : {&named.load_at, &named.fixed_at}) {
    for (const auto& [x, y] : *points) {
      Figure& figure = figure_at(figures, {x, y}, reach);
      if (distance_to(figure, {x, y}) > reach) continue;
      figure.is_free = false;
      figure.is_loaded = figure.is_loaded || points == &named.load_at;
    }
  }
}

/// The entities without which a loop would no longer fork: those that run across it or, if that
/// would cut a closed polyline, all but that polyline. Nothing if neither will do.
std::vector<size_t> forking_entities(const Figure& loop) {
  const auto is_free = [](const LooseEdge& edge) { return edge.style.edge == EdgeKind::free; };
  std::vector<size_t> across = entities_of(loop.inner, is_free);
  const auto is_across = [&](const LooseEdge* edge) {
    return std::ranges::binary_search(across, edge->entity);
  };
  if (!std::ranges::all_of(loop.inner, is_across)) return {};
  if (std::ranges::none_of(loop.edges, is_across)) return across;
  const EdgeList edges = all_edges_of(loop);
  std::map<size_t, std::pair<double, Point>>
      runs;  // Each entity's length, and its end from its start.
  for (const LooseEdge* edge : edges) {
    auto& [length, opening] = runs[edge->entity];
    length += norm(edge->to - edge->from);
    opening = opening + (edge->to - edge->from);
  }
  const auto longest =
      std::ranges::max_element(runs, {}, [](const auto& run) { return run.second; });
  if (norm(longest->second.second) > 1e-6 * longest->second.first) return {};
  return entities_of(
      edges, [&](const LooseEdge& edge) { return is_free(edge) && edge.entity != longest->first; });
}

/// How far the part reaches from the crack. It follows the loads if there are any, since a border
/// or a stray line may lie far away.
double size_of_part(const std::vector<LooseEdge>& edges, Point start, const NamedEdges& named) {
  double size = 1e-9;
  for (const auto* points : {&named.load_at, &named.fixed_at}) {
    for (const auto& [x, y] : *points) {
      // A point that was mistyped must not coarsen the drawing.
      if (std::ranges::any_of(edges, [p = Point{x, y}, start](const LooseEdge& edge) {
            return curve_of(edge).distance(p) < typed_share * norm(p - start);
          }))
        size = std::max(size, norm(Point{x, y} - start));
    }
  }
  const bool is_loaded = size > 1e-9 || std::ranges::any_of(edges, [](const LooseEdge& edge) {
                           return edge.style.edge == EdgeKind::load;
                         });
  for (const LooseEdge& edge : edges) {
    if (edge.is_outline() && (!is_loaded || edge.style.edge != EdgeKind::free))
      size = std::max({size, norm(edge.from - start), norm(edge.to - start)});
  }
  return size;
}

/// Something that could change the part, and the entities that would settle it.
struct Finding {
  std::string place;  ///< Empty if the cause names it.
  std::string cause;
  std::vector<size_t> to_leave_out = {};
  std::vector<size_t> to_confirm = {};
};

class PartFinder {
 public:
  PartFinder(const Drawing& drawing, Point start, const NamedEdges& named)
      : drawing_(drawing), start_(start), size_(size_of_part(drawing.edges, start, named)) {
    // A gap may end on the boundary, so the two are joined apart.
    EdgeNetwork boundaries(tolerance());
    EdgeNetwork gaps(tolerance());
    for (const LooseEdge& edge : drawing.edges) {
      if (edge.is_outline()) (edge.style.edge == EdgeKind::gap ? gaps : boundaries).add(edge);
    }
    figures_ = boundaries.take_loops();
    std::ranges::move(boundaries.take_open_lines(false), std::back_inserter(figures_));
    gaps_ = gaps.take_open_lines(true);
    if (!figures_.empty()) mark_named_figures(figures_, named, reach());
    unsure_loops_ = loops_closed_by(EdgeRole::unsure);
    dashed_loops_ = loops_closed_by(EdgeRole::dashed);
  }

  DrawnPart find(Point direction) {
    for (const UnreadEntity& unread : drawing_.unread) {
      if (unread.points.empty()) findings_.push_back({unread.place, unread.cause, {unread.entity}});
    }
    if (const Figure* cracked = cracked_loop()) {
      inside_ = start_ + 1e-3 * extent_of(*cracked) * direction;
      // With no loop round it, the crack points out of the part, and is refused as such.
      const Figure* outer = outer_loop();
      take_part(outer != nullptr ? *outer : *cracked, *cracked);
    } else {
      for (const Figure& figure : figures_) keep(figure);
    }
    if (!findings_.empty()) {
      const Finding& first = findings_[0];
      part_.doubt = {first.place.empty() ? first.cause : first.place + ": " + first.cause,
                     reading(first), leaving_out(first)};
    }
    return std::move(part_);
  }

 private:
  [[nodiscard]] double tolerance() const { return meeting_share * size_; }
  [[nodiscard]] double reach() const { return typed_share * size_; }

  [[nodiscard]] Remedy reading(const Finding& finding) const {
    Remedy remedy;
    for (const size_t i : finding.to_confirm) remedy.layers.insert(drawing_.entities[i].layer);
    for (const size_t i : dashed_) {
      if (remedy.layers.contains(drawing_.entities[i].layer))
        remedy.lines.insert(drawing_.entities[i].line);
    }
    return remedy;
  }

  [[nodiscard]] Remedy leaving_out(const Finding& first) const {
    const std::vector<DrawnEntity>& entities = drawing_.entities;
    const auto layer_of = [&](const Finding& finding) {
      return finding.to_leave_out.empty() ? "" : entities[finding.to_leave_out[0]].layer;
    };
    std::set<size_t> doubted;
    for (const Finding& finding : findings_) {
      if (finding.cause == first.cause && layer_of(finding) == layer_of(first))
        doubted.insert(finding.to_leave_out.begin(), finding.to_leave_out.end());
    }
    std::set<std::string> needed;
    for (size_t i : kept_) {
      for (; i > 0 && !doubted.contains(i); i = entities[i].reference)
        needed.insert(entities[i].layer);
    }
    Remedy remedy;
    for (const size_t i : doubted) {
      if (needed.contains(entities[i].layer)) {
        remedy.lines.insert(entities[i].line);
      } else {
        remedy.layers.insert(entities[i].layer);
      }
    }
    return remedy;
  }

  /// The loops that edges of this role would make, alone or with the outline's open lines.
  [[nodiscard]] std::vector<Figure> loops_closed_by(EdgeRole role) const {
    EdgeNetwork network(tolerance());
    for (const LooseEdge& edge : drawing_.edges) {
      if (edge.role == role) network.add(edge);
    }
    for (const Figure& figure : figures_) {
      if (figure.is_closed) continue;
      for (const LooseEdge* edge : figure.edges) network.add(*edge);
    }
    return network.take_loops();
  }

  /// Null, with a doubt, if the crack starts on no sound loop.
  const Figure* cracked_loop() {
    const Figure* cracked = figures_.empty() ? nullptr : &figure_at(figures_, start_, tolerance());
    if (cracked == nullptr || !cracked->is_closed || distance_to(*cracked, start_) > reach()) {
      for (const auto* loops : {&unsure_loops_, &dashed_loops_}) {
        for (const Figure& loop : *loops) {
          if (distance_to(loop, start_) > reach()) continue;
          findings_.push_back({loop.place,
                               "the crack starts on this loop, which is left out for a layer's "
                               "name or a line type",
                               {},
                               entities_of(loop.edges, is_aside)});
          return nullptr;
        }
      }
    }
    if (cracked == nullptr) {
      findings_.push_back({"", "the drawing holds no lines or arcs that join into a loop"});
    } else if (!cracked->fault.empty()) {
      doubt_fault(*cracked);
      return nullptr;
    }
    return cracked;
  }

  /// The smallest loop round the crack that has a load on it or within it; or else the smallest.
  /// Null if there is none.
  const Figure* outer_loop() {
    std::vector<const Figure*> round;
    for (const Figure& figure : figures_) {
      // A border forks at its title block. A loaded loop that forks is the part, and is refused.
      if (surrounds_crack(figure) && (figure.fault.empty() || !figure.is_free))
        round.push_back(&figure);
    }
    std::ranges::stable_sort(round, {},
                             [](const Figure* f) { return std::abs(area_of(f->curves)); });
    for (const Figure* loop : round) {
      const Enclosure enclosure(*loop, work_);
      if (std::ranges::any_of(figures_, [&](const Figure& other) {
            return other.is_loaded && !enclosure.position_of(other).leaves;
          }))
        return loop;
    }
    return round.empty() ? nullptr : round[0];
  }

  [[nodiscard]] bool surrounds_crack(const Figure& figure) const {
    return figure.is_closed && encloses(figure.curves, inside_);
  }

  void take_part(const Figure& outer, const Figure& cracked) {
    const bool is_confirmed =
        std::ranges::count(outer.edges, EdgeRole::confirmed, &LooseEdge::role) > 0;
    if (&outer != &cracked && !cracked.is_free && !is_confirmed &&
        looks_like_border(outer, cracked))
      findings_.push_back({outer.place,
                           "this loop may be the part, with the loaded one as a hole in it; or "
                           "the sheet's border, and then crack-direction points out of the part",
                           entities_of(outer.edges), entities_of(outer.edges)});
    const Enclosure whole(outer, work_);
    Enclosure metal(outer, work_);
    std::vector<const Figure*> lines;
    for (const auto* figures : {&figures_, &gaps_}) {
      for (const Figure& figure : *figures) {
        if (is_free_line(figure)) {
          lines.push_back(&figure);
        } else if (&figure == &outer || belongs(figure, whole)) {
          keep(figure);
          if (!figure.fault.empty()) doubt_fault(figure);
          if (&figure != &outer && figure.is_closed) metal.add_hole(figure);
        }
      }
    }
    if (outside_ > 0)
      part_.unused.push_back(
          fmt::format("{} figure{} outside the part", outside_, outside_ == 1 ? "" : "s"));
    doubt_lost_load();
    leave_out_lines(lines, whole, metal);
    doubt_what_lies_in(metal);
  }

  /// Whether a loop, gap or support lies within the outer loop. One that only touches is a doubt.
  bool belongs(const Figure& figure, const Enclosure& whole) {
    const Position position = whole.position_of(figure);
    // A support on a piece of an edge joins no loop, and must not be lost.
    const bool is_outside = !position.enters && (position.leaves || figure.is_free);
    const bool is_border = is_outside && surrounds_crack(figure);
    if ((is_outside || figure.is_free) && !is_border &&
        whole.is_met_by(figure, position.leaves ? 1e-4 : 1e-6)) {
      doubt_touching(figure);
      return false;
    }
    outside_ += is_outside ? 1 : 0;
    return !is_outside;
  }

  void keep(const Figure& figure) {
    const int loop = part_.corners.empty() ? 0 : part_.corners.back().loop + 1;
    for (const Corner& corner : figure.corners) part_.corners.emplace_back(corner).loop = loop;
    std::ranges::copy(entities_of(all_edges_of(figure)), std::back_inserter(kept_));
    is_loaded_ = is_loaded_ || figure.is_loaded;
  }

  void doubt_fault(const Figure& figure) {
    findings_.push_back({"", figure.fault, forking_entities(figure)});
  }

  void doubt_touching(const Figure& figure) {
    findings_.push_back(
        {figure.place,
         figure.is_free
             ? "this figure touches the part; if they are welded, draw them as one outline"
             : "this load, support or gap touches the part from outside; it must cover "
               "whole edges, or lie within the part",
         entities_of(all_edges_of(figure))});
  }

  /// A crack may start on a sound hole in an outline that is open.
  void doubt_lost_load() {
    const auto lost = std::ranges::find_if(
        figures_, [](const Figure& figure) { return figure.is_loaded && !figure.fault.empty(); });
    if (!is_loaded_ && lost != figures_.end()) doubt_fault(*lost);
  }

  void leave_out_lines(const std::vector<const Figure*>& lines, const Enclosure& whole,
                       const Enclosure& metal) {
    size_t within = 0;
    for (const Figure* line : lines) {
      const Position position = whole.position_of(*line);
      within += position.enters && !position.leaves ? 1 : 0;
      // A weld may be drawn as its face alone, from one plate to the other.
      if (position.leaves && !position.enters && position.touches > 0 &&
          whole.position_of(line->ends).touches == line->ends.size())
        doubt_touching(*line);
    }
    for (const Figure& loop : nearly_closed_loops(lines, tolerance())) {
      if (lies_in(metal, loop))
        findings_.push_back({loop.edges[0]->style.place,
                             "these lines within the part nearly meet; if they are a hole, the "
                             "outline is open there, so join their ends",
                             entities_of(loop.edges)});
    }
    if (!lines.empty())
      part_.unused.push_back(
          fmt::format("{} stray line{}{}", lines.size(), lines.size() == 1 ? "" : "s",
                      within > 0 ? fmt::format(" ({} within the part)", within) : ""));
  }

  static bool lies_in(const Enclosure& metal, const Figure& loop) {
    const Position position = metal.position_of(loop);
    return position.enters && !position.leaves;
  }

  void doubt_what_lies_in(const Enclosure& metal) {
    for (const Figure& loop : unsure_loops_) {
      if (lies_in(metal, loop))
        findings_.push_back({loop.place,
                             "this loop within the part may be a hole, though its layer is one "
                             "of annotation or the file does not define its line type",
                             entities_of(all_edges_of(loop), is_aside),
                             entities_of(loop.edges, is_aside)});
    }
    for (const UnreadEntity& unread : drawing_.unread) {
      std::set<Point> points;
      for (const Vertex& vertex : unread.points) points.insert(vertex.at);
      // An arrow's tip touches the part at one point; a weld does at more.
      const Position position = metal.position_of(std::vector(points.begin(), points.end()));
      if (position.enters || position.touches > 1)
        findings_.push_back({unread.place, unread.cause, {unread.entity}});
    }
    for (const Figure& loop : dashed_loops_)
      std::ranges::copy(entities_of(all_edges_of(loop), is_aside), std::back_inserter(dashed_));
  }

  const Drawing& drawing_;
  Point start_;
  double size_;
  Point inside_;                 ///< A little way along the crack.
  std::vector<Figure> figures_;  ///< The outline's loops, and then its open lines.
  std::vector<Figure> gaps_;
  std::vector<Figure> unsure_loops_;
  std::vector<Figure> dashed_loops_;
  DrawnPart part_;
  std::vector<Finding> findings_;
  std::vector<size_t> kept_;    ///< The entities that draw the part.
  std::vector<size_t> dashed_;  ///< Those of dashed loops.
  bool is_loaded_ = false;
  size_t outside_ = 0;
  double work_ = 0;
};

/// Whether the metal lies outside one of the loops.
bool is_hole(const Figure& loop, const std::vector<Figure>& loops, bool may_have_border) {
  const auto area = [](const Figure& figure) { return std::abs(area_of(figure.curves)); };
  double work = 0;
  const Enclosure own(loop, work);
  const double own_area = area(loop);
  const Figure* round = nullptr;
  bool has_holes = false;
  for (const Figure& other : loops) {
    const bool is_larger = area(other) > own_area;
    const Position position =
        is_larger ? Enclosure(other, work).position_of(loop) : own.position_of(other);
    if (!position.enters || position.leaves) continue;
    has_holes = has_holes || !is_larger;
    if (is_larger && (round == nullptr || area(other) < area(*round))) round = &other;
  }
  return round != nullptr && !has_holes && !(may_have_border && looks_like_border(*round, loop));
}

}  // namespace

DrawnPart part_at(const Drawing& drawing, Point crack_start, Point direction,
                  const NamedEdges& named) {
  return PartFinder(drawing, crack_start, named).find(direction);
}

double direction_into_metal(std::span<const Curve> edges, const CrackStart& start,
                            const NamedEdges& named, bool may_have_border) {
  std::vector<LooseEdge> loose;
  for (const Curve& curve : edges) {
    const EdgeKind kind = curve.side == Side::free     ? EdgeKind::free
                          : curve.side == Side::loaded ? EdgeKind::load
                                                       : EdgeKind::fixed;
    loose.push_back({curve.from,
                     curve.to,
                     {0, 0, kind, {}, curve.centre ? curve.radius() : 0, curve.turn() < 0}});
  }
  const double size = size_of_part(loose, start.at, named);
  EdgeNetwork network(meeting_share * size);
  for (const LooseEdge& edge : loose) network.add(edge);
  std::vector<Figure> loops = network.take_loops();
  if (loops.empty()) return start.directions.at(0);
  mark_named_figures(loops, named, typed_share * size);
  const Figure& loop = figure_at(loops, start.at, meeting_share * size);
  const bool is_outside = is_hole(loop, loops, may_have_border);
  const double step = 2e-4 * extent_of(loop);
  // A crack must leave the surface at 15° or more.
  const auto found = std::ranges::find_if(start.directions, [&](double direction) {
    return std::ranges::all_of(std::array{-14.9, 0.0, 14.9}, [&](double lean) {
      return encloses(loop.curves, start.at + step * heading((direction + lean) * degree)) !=
             is_outside;
    });
  });
  return found == start.directions.end() ? start.directions.at(0) : *found;
}

}  // namespace weldcrack::mesh
