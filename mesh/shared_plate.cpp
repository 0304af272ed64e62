#include "mesh/shared_plate.hpp"

#include <algorithm>
#include <span>

#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

/// Over the plate's depth. The narrowest still holds the seam's band, since the cut widens below.
constexpr std::array top_widths{0.72, 0.36, 0.18};
constexpr double least_bottom_width = 0.4;
/// A flatter weld would leave slivers between its face and the cut.
constexpr double least_weld_angle = 15 * degree;
constexpr double most_lean = 30 * degree;

/// From the weld's face on, the boundary's curves are counted from this one.
constexpr size_t weld_face = 2;

/// The side of the cut that runs down through the plate.
Curve side_of_cut(const SharedPlate& shape, double mouth_x) {
  const double foot = shape.depth * shape.direction.x / -shape.direction.y;
  const double bottom_width = std::max(shape.top_width, least_bottom_width * shape.depth);
  return {{mouth_x - shape.top_width, shape.depth}, {mouth_x + (foot - bottom_width), 0}};
}

/// Whether the plate's face runs straight on past the mouth, as in the bare plate.
bool has_no_weld(const Outline& outline) {
  const Curve& face = outline.boundary[weld_face];
  return !face.centre && face.to.y == outline.mouth.y;
}

/// The index of the first of the straight curves that end the boundary, along the back face.
size_t back_face_start(const Outline& outline) {
  const std::vector<Curve>& boundary = outline.boundary;
  size_t first = boundary.size();
  while (first > 0 && boundary[first - 1].from.y == 0 && !boundary[first - 1].centre &&
         boundary[first - 1].side == boundary.back().side)
    --first;
  return first;
}

/// The outline's own plate, cut at this width, if a plain one runs from its mouth to a loaded end.
std::optional<SharedPlate> plate_cut_at(const Outline& outline, double top_width) {
  const std::vector<Curve>& boundary = outline.boundary;
  const Point mouth = outline.mouth;
  // A strip, whose mouth is at x = 0, has no dimensions to vary.
  if (outline.is_users || outline.is_measured || outline.is_curved() || mouth.x <= 0)
    return std::nullopt;
  const double lean = angle_between(outline.direction, {0, -1});
  const double end = boundary[0].from.x;
  const double length = std::round(end - mouth.x);
  const bool is_plain = boundary[0] == Curve{{end, 0}, {end, mouth.y}, Side::loaded} &&
                        boundary[1] == Curve{{end, mouth.y}, mouth} &&
                        back_face_start(outline) < boundary.size() &&
                        std::abs(end - mouth.x - length) < 1e-12;
  if (!is_plain || lean < 0 || lean > most_lean) return std::nullopt;
  return SharedPlate{mouth.y, length, top_width, outline.direction, boundary.back().side};
}

/// The distance from the cut to the nearest gap or curve of the boundary, but for the weld's face
/// and the back face. It is 0 if any of them lies within the shared plate.
double room_beside_cut(const Outline& outline, const SharedPlate& shape) {
  const Curve side = side_of_cut(shape, outline.mouth.x);
  const auto is_behind = [&](Point p) { return cross(side.to - side.from, p - side.from) < 0; };
  const size_t back = back_face_start(outline);
  if (!is_behind(outline.boundary[back].from)) return 0;
  for (const Curve& gap : outline.gaps) {
    if (!is_behind(gap.from) || !is_behind(gap.to)) return 0;
  }
  double room = HUGE_VAL;
  const auto others = std::span(outline.boundary).first(back).subspan(weld_face + 1);
  for (const std::span<const Curve> curves : {others, std::span(outline.gaps)}) {
    for (const Curve& curve : curves) {
      for (const Curve& cut : {Curve{outline.mouth, side.from}, side}) {
        room = std::min({room, cut.distance(curve.from), cut.distance(curve.to),
                         curve.distance(cut.from), curve.distance(cut.to)});
      }
    }
  }
  return room;
}

/// The edges of the plate's rim that the remainder shares, from the mouth to the back face.
std::span<const Triangulation::Rim> cut_edges(const Outline& outline, const Triangulation& plate) {
  const auto start_of = [&](const Triangulation::Rim& edge) {
    return plate.vertices[edge.ends[0]];
  };
  auto first = std::ranges::find(plate.rim, Point{0, outline.mouth.y}, start_of);
  while (has_no_weld(outline) && plate.vertices[first->ends[1]].y == outline.mouth.y) ++first;
  return {first, std::find_if(first, plate.rim.end(), [&](const Triangulation::Rim& edge) {
            return start_of(edge).y == 0;
          })};
}

std::vector<int> vertices_along(std::span<const Triangulation::Rim> edges) {
  std::vector<int> chain{edges.front().ends[0]};
  for (const Triangulation::Rim& edge : edges) chain.push_back(edge.ends[1]);
  return chain;
}

}  // namespace

Outline SharedPlate::outline_past_cut(double margin) const {
  const Curve side = side_of_cut(*this, -margin);
  Outline plate;
  plate.mouth = plate.toe = {0, depth};
  plate.direction = direction;
  plate.w_prime = depth / -direction.y;
  plate.plate_top = depth;
  plate.boundary = {{{length, 0}, {length, depth}, Side::loaded}};
  for (const Point corner : {plate.mouth, side.from, side.to}) line_to(plate.boundary, corner);
  line_to(plate.boundary, {length, 0}, back);
  return plate;
}

std::optional<SharedPlate> shared_plate_of(const Outline& outline) {
  for (const double width : top_widths) {
    const std::optional<SharedPlate> shape = plate_cut_at(outline, width * outline.mouth.y);
    if (!shape) return std::nullopt;
    const double weld_angle = angle_between(outline.boundary[weld_face].tangent(0), {-1, 0});
    if (weld_angle < least_weld_angle && !has_no_weld(outline)) return std::nullopt;
    // Elements grow from a corner about as fast as from the seam, so the two meet halfway.
    if (room_beside_cut(outline, *shape) >= shape->top_width) return shape;
  }
  return std::nullopt;
}

std::optional<Remainder> remainder_of(const Outline& outline, const SharedPlate& shape,
                                      const Triangulation& plate) {
  if (plate_cut_at(outline, shape.top_width) != shape ||
      room_beside_cut(outline, shape) < shape.top_width / 2)
    return std::nullopt;
  Remainder remainder;
  for (const int vertex : vertices_along(cut_edges(outline, plate)))
    remainder.cut.push_back(plate.vertices[vertex] + Point{outline.mouth.x, 0});
  const auto curves = std::span(outline.boundary).first(back_face_start(outline));
  remainder.boundary.assign(curves.begin() + weld_face, curves.end());
  remainder.boundary.front().from = remainder.cut.front();
  line_to(remainder.boundary, remainder.cut.back(), shape.back);
  return remainder;
}

Triangulation joined(const Outline& outline, Triangulation plate, const Triangulation& remainder) {
  const std::span<const Triangulation::Rim> cut = cut_edges(outline, plate);
  // The remainder's first vertices are the cut's.
  std::vector<int> in_whole = vertices_along(cut);
  const auto first_of_cut = plate.rim.begin() + (cut.data() - plate.rim.data());
  plate.rim.erase(first_of_cut, first_of_cut + std::ssize(cut));
  Triangulation whole = std::move(plate);
  for (Point& vertex : whole.vertices) vertex.x += outline.mouth.x;
  for (const Point vertex : std::span(remainder.vertices).subspan(in_whole.size())) {
    in_whole.push_back(static_cast<int>(whole.vertices.size()));
    whole.vertices.push_back(vertex);
  }
  const auto renumbered = [&](auto vertices) {
    for (int& vertex : vertices) vertex = in_whole[vertex];
    return vertices;
  };
  for (const Triangle& triangle : remainder.triangles)
    whole.triangles.push_back(renumbered(triangle));
  for (const Edge& slit : remainder.slits) whole.slits.push_back(renumbered(slit));
  for (const Triangulation::Rim& edge : remainder.rim)
    whole.rim.push_back({renumbered(edge.ends), edge.side, edge.centre, edge.traction});
  whole.singular_tips = renumbered(remainder.singular_tips);
  return whole;
}

}  // namespace weldcrack::mesh
