#include "mesh/corner_loops.hpp"

#include <fmt/format.h>

#include <map>

#include "core/input_error.hpp"
#include "core/require.hpp"

namespace weldcrack::mesh {
namespace {

Point point_of(const Corner& corner) { return {corner.x, corner.y}; }

class LoopBuilder {
 public:
  LoopBuilder(std::span<const Corner> corners, const std::vector<size_t>& rows, double same)
      : corners_(corners) {
    // Of corners at one place, the last has the edge that leaves it.
    for (const size_t row : rows) {
      if (!rows_.empty() && norm(point_of(corners[row]) - point_of(corners[rows_.back()])) <= same)
        rows_.pop_back();
      rows_.push_back(row);
    }
    if (rows_.size() > 1 && norm(point(0) - point(rows_.size() - 1)) <= same) rows_.pop_back();
  }

  Loop build(Remarks& notes) const {
    const auto count = [&](const auto& applies) {
      return static_cast<size_t>(
          std::ranges::count_if(rows_, [&](size_t row) { return applies(corners_[row]); }));
    };
    const size_t arcs = count([](const Corner& c) { return c.radius != 0; });
    const size_t gaps = count([](const Corner& c) { return c.edge == EdgeKind::gap; });
    if (rows_.size() < 2)
      reject_corner(
          corners_, rows_[0],
          "its loop has only this corner; a gap needs two, and a closed loop three or an arc");
    Loop loop{{}, {}, gaps > 0 || (rows_.size() == 2 && arcs == 0)};
    double twice_area = 0;
    for (size_t i = 0; i < rows_.size(); ++i)
      twice_area += cross(point(i) - point(0), point(i + 1) - point(0));
    for (size_t i = 0; i + (loop.is_gap ? 1 : 0) < rows_.size(); ++i) {
      const Corner& corner = corners_[rows_[i]];
      if (loop.is_gap &&
          (corner.radius != 0 || corner.edge != (gaps > 0 ? EdgeKind::gap : EdgeKind::free))) {
        reject_corner(corners_, rows_[i],
                      "its loop is a gap, whose edges must all be straight and marked gap; a "
                      "closed loop needs three corners and no gap edge");
      }
      add_edge(i, arcs == rows_.size() && twice_area < 0, loop, notes);
    }
    return loop;
  }

 private:
  [[nodiscard]] Point point(size_t i) const { return point_of(corners_[rows_[i % rows_.size()]]); }

  [[nodiscard]] Curve arc(size_t i, Curve curve, bool clockwise) const {
    const double radius = std::abs(corners_[rows_[i]].radius);
    const double half = norm(curve.to - curve.from) / 2;
    if (radius < half * (1 - 1e-3))
      reject_corner(
          corners_, rows_[i],
          fmt::format("radius = {:g}: must be at least half the way to the next corner, {:.6g}",
                      radius, half));
    const double rise = std::sqrt(std::max(0.0, (radius - half) * (radius + half)));
    if (radius < 1e5 * half)
      curve.centre =
          curve.at(0.5) + (clockwise ? -rise : rise) * left_of(unit(curve.to - curve.from));
    return curve;
  }

  /// Whether the arc from corner i runs smoothly into a straight neighbour when it turns this way.
  [[nodiscard]] bool is_smooth(size_t i, bool clockwise) const {
    constexpr double tolerated = 0.05;
    const Point chord = point(i + 1) - point(i);
    const double half_turn =
        (clockwise ? -1 : 1) *
        std::asin(std::min(1.0, norm(chord) / 2 / std::abs(corners_[rows_[i]].radius)));
    const auto is_line = [&](size_t j) { return corners_[rows_[j % rows_.size()]].radius == 0; };
    const size_t before = i + rows_.size() - 1;
    return (is_line(before) &&
            std::abs(angle_between(point(i) - point(before), chord) - half_turn) < tolerated) ||
           (is_line(i + 1) &&
            std::abs(angle_between(chord, point(i + 2) - point(i + 1)) - half_turn) < tolerated);
  }

  void add_edge(size_t i, bool loop_is_clockwise_arcs, Loop& loop, Remarks& notes) const {
    const Corner& corner = corners_[rows_[i]];
    Curve curve{point(i), point(i + 1), side_of(corner.edge)};
    if (corner.traction) curve.traction = Point{(*corner.traction)[0], (*corner.traction)[1]};
    if (corner.edge != EdgeKind::load) {
      if (curve.traction.value_or(Point{}) != Point{})
        reject_corner(
            corners_, rows_[i],
            "it has a traction, but its edge is no load; mark it load, or leave out tx and ty");
      curve.traction.reset();
    } else if (!corner.traction) {
      add_new(notes, {"A load edge with no traction of its own is pulled by the nominal stress, "
                      "square to it."});
    }
    Chain edge{curve};
    if (corner.radius != 0) {
      const bool guessed = loop_is_clockwise_arcs || (is_smooth(i, true) && !is_smooth(i, false));
      if (guessed && !corner.clockwise)
        add_new(
            notes,
            {"The radii have no signs, so arcs that are smooth only when clockwise are taken so."});
      const bool clockwise = corner.clockwise.value_or(guessed);
      edge = {arc(i, curve, clockwise)};
      // A half circle is no shorter arc, so wide ones are halved.
      if (const auto centre = edge[0].centre;
          centre && norm(curve.to - curve.from) > 1.5 * edge[0].radius()) {
        edge.push_back(edge[0]);
        edge[0].to = edge[1].from = *centre + (clockwise ? 1 : -1) * edge[0].radius() *
                                                  left_of(unit(curve.to - curve.from));
      }
    }
    loop.curves.insert(loop.curves.end(), edge.begin(), edge.end());
    loop.corners.resize(loop.curves.size(), rows_[i]);
  }

  std::span<const Corner> corners_;
  std::vector<size_t> rows_;
};

}  // namespace

Side side_of(EdgeKind edge) {
  constexpr std::array sides{Side::free,    Side::fixed,  Side::fixed_x,
                             Side::fixed_y, Side::loaded, Side::free};
  return sides.at(static_cast<size_t>(edge));
}

std::string text_of(Point p) { return fmt::format("({:.6g}, {:.6g})", p.x, p.y); }

std::string place_of(std::span<const Corner> corners, size_t index) {
  return corners[index].place.empty() ? fmt::format("corner {}", index + 1) : corners[index].place;
}

void reject_corner(std::span<const Corner> corners, size_t index, std::string_view cause) {
  reject("outline", fmt::format("{}: {}", place_of(corners, index), cause));
}

std::vector<Loop> loops_of(std::span<const Corner> corners, double same, Remarks& notes) {
  std::map<int, std::vector<size_t>> rows;
  for (size_t i = 0; i < corners.size(); ++i) rows[corners[i].loop].push_back(i);
  std::vector<Loop> loops;
  loops.reserve(rows.size());
  for (const auto& entry : rows)
    loops.push_back(LoopBuilder(corners, entry.second, same).build(notes));
  return loops;
}

}  // namespace weldcrack::mesh
