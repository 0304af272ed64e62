#include "apps/page/outline_view.hpp"

#include <fmt/ranges.h>

#include "apps/commands/requests.hpp"
#include "apps/input/dxf.hpp"
#include "apps/input/shape_files.hpp"
#include "apps/output/sheet.hpp"
#include "apps/page/previews.hpp"
#include "core/require.hpp"
#include "mesh/drawn_part.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/named_edges.hpp"
#include "sif/questions/joint_field.hpp"

namespace weldcrack::apps {
namespace {

using assessment::XY;
using mesh::Curve;
using mesh::Point;

/// The edges of a case's outline, with the points that name its loaded and held ones.
struct ClickableOutline {
  explicit ClickableOutline(Case& input) : drawn(input.read("outline", read_edges)) {
    if (drawn.edges.empty()) reject("outline", "it has no edges");
    box = box_round(drawn.edges);
    try {
      named = read_named_edges(input);
    } catch (const InputError&) {
      named = {};  // Half a point is typed. The answer says so, and the drawing stays.
    }
  }

  [[nodiscard]] std::vector<Curve> edge_at(Point p) const {
    return mesh::edge_through(drawn.edges, p, 1e-6 * norm(box.size()));
  }

  DrawnEdges drawn;
  Box box;
  mesh::NamedEdges named;
};

std::string polyline(const Curve& curve, Point origin, std::string_view kind) {
  const int pieces =
      curve.centre ? 1 + static_cast<int>(std::abs(curve.turn()) / (2 * mesh::degree)) : 1;
  std::string points;
  for (int i = 0; i <= pieces; ++i) {
    const Point p = curve.at(1.0 * i / pieces) - origin;
    points += fmt::format("{:.7g},{:.7g} ", p.x, -p.y);
  }
  return fmt::format(R"(<polyline class="{}" points="{}"/>)", kind, points);
}

/// A dot, and a stroke of a fixed number of pixels in any direction that the crack has.
std::string crack_mark(Point at, std::optional<double> degrees) {
  return fmt::format(
      R"svg(<g class="crack" style="transform: translate({:.7g}px, {:.7g}px) scale(var(--pixel)) rotate({:.5g}deg)">)svg"
      R"svg(<circle r="3.5"/><path d="M0 0h{}"/></g>)svg",
      at.x, -at.y, -degrees.value_or(0), degrees ? 22 : 0);
}

std::string coordinates_text(const std::vector<XY>& points) {
  std::vector<std::string> numbers;
  for (const auto& [x, y] : points) numbers.insert(numbers.end(), {exact_text(x), exact_text(y)});
  return fmt::to_string(fmt::join(numbers, "; "));
}

Json crack_values(const ClickableOutline& outline, Point near, double reach, Case& input) {
  const mesh::CrackStart start = mesh::crack_start_near(outline.drawn.edges, near, reach);
  const double direction = direction_into_metal(outline.drawn.edges, start, outline.named,
                                                is_dxf(input.file("outline", most_table_bytes)));
  return {{"crack-start", coordinates_text({{start.at.x, start.at.y}})},
          {"crack-direction", exact_text(direction)}};
}

/// An edge is named by a round point near its middle, which is clear of its neighbours.
Json edge_values(ClickableOutline& outline, const OutlineClick& click) {
  const std::vector<Curve> edge = outline.edge_at(click.at);
  const auto is_on_edge = [&](const XY& point) {
    const Curve nearest = outline.edge_at({point[0], point[1]})[0];
    return std::ranges::any_of(edge, [&](const Curve& piece) {
      return piece.distance(nearest.at(0.5)) <= 1e-6 * piece.length();
    });
  };
  mesh::NamedEdges& named = outline.named;
  std::vector<XY>& own = click.key == "load-at" ? named.load_at : named.fixed_at;
  std::erase_if(click.key == "load-at" ? named.fixed_at : named.load_at, is_on_edge);
  if (std::erase_if(own, is_on_edge) == 0) {
    const Point middle = mesh::crack_start_near(edge, edge[0].at(0.5), edge[0].length() / 10).at;
    own.push_back({middle.x, middle.y});
  }
  return {{"load-at", coordinates_text(named.load_at)},
          {"fixed-at", coordinates_text(named.fixed_at)}};
}

/// The outline as a model, with these values over the call's. Unset until it has a crack, loads and
/// supports that will do.
std::optional<assessment::JointRequest> model_with(const Json& values, Call call) {
  for (const auto& [name, text] : values.items()) {
    call.settings[name] = {text};
    if (call.settings[name].text.empty()) call.settings.erase(name);
  }
  try {
    Case input = case_for_files(call);
    return read_joint(input);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

Json outline_view(Case& input) {
  const ClickableOutline outline(input);
  const Point origin{outline.box.low.x, outline.box.high.y};
  std::string svg;
  bool has_load = !outline.named.load_at.empty();
  for (const Curve& edge : outline.drawn.edges) svg += polyline(edge, origin, "edge");
  for (const Curve& gap : outline.drawn.gaps) svg += polyline(gap, origin, "gap");
  for (const Curve& edge : outline.drawn.edges) {
    const bool is_loaded = edge.side == mesh::Side::loaded;
    if (edge.side != mesh::Side::free) svg += polyline(edge, origin, is_loaded ? "loaded" : "held");
    has_load = has_load || is_loaded;
  }
  for (const auto& [points, kind] :
       {std::pair{outline.named.load_at, "loaded"}, {outline.named.fixed_at, "held"}}) {
    for (const auto& [x, y] : points) {
      for (const Curve& piece : outline.edge_at({x, y})) svg += polyline(piece, origin, kind);
    }
  }
  if (const std::vector<double> start = input.list("crack-start"); start.size() == 2)
    svg += crack_mark(Point{start[0], start[1]} - origin, input.given("crack-direction"));
  return {{"svg", svg},
          {"origin", {origin.x, origin.y}},
          {"size", {outline.box.size().x, outline.box.size().y}},
          {"has_load", has_load}};
}

Json values_for_click(const OutlineClick& click, const Call& call) {
  require_positive("reach", click.reach);
  Case input = case_for_files(call);
  ClickableOutline outline(input);
  if (outline.edge_at(click.at)[0].distance(click.at) > 3 * click.reach)
    return {{"values", Json::object()}};
  const bool is_crack = click.key == "crack-start";
  Json values =
      is_crack ? crack_values(outline, click.at, click.reach, input) : edge_values(outline, click);
  // The peak can be found only under load, so a crack that came first moves when its loads do.
  const auto model = model_with(values, call);
  if (!model || (!is_crack && model_with(Json::object(), call))) return {{"values", values}};
  const std::optional<Point> peak = assessment::peak_near_crack(*model, 2 * click.reach);
  if (!peak) return {{"values", values}};
  const double fine = std::min(click.reach, outline.edge_at(*peak)[0].length()) / 100;
  values.update(crack_values(outline, *peak, fine, input));
  return {
      {"values", values},
      {"note",
       fmt::format("The crack starts where the stress on that curve peaks, at ({:.6g}, {:.6g}).",
                   peak->x, peak->y)}};
}

}  // namespace weldcrack::apps
