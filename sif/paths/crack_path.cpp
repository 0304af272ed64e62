#include "sif/paths/crack_path.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/paths/free_path.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::sif {
namespace {

/// The shares of the straight path that a notch may take. A shorter one lies within the first piece
/// of the path, and a longer one leaves no room to turn.
constexpr double least_notch = 1e-3;
constexpr double most_notch = 0.94;

}  // namespace

double free_from(const mesh::Joint& joint, const Options& options) {
  const double gap = mesh::is_root(joint) ? mesh::unfused_length(joint) : 0;
  return options.free_from.value_or(gap < least_notch * mesh::reference_length(joint) ? 0 : gap);
}

Model with_asked_path(Model model, const mesh::Joint& joint, const Options& options) {
  if (!is_free(options)) return model;
  const double t = joint.thickness;
  const double w = model.outline.w_prime * t;
  const double notch = free_from(joint, options);
  if (notch != 0) {
    require_within("free-from", notch, least_notch * w,
                   most_notch * std::min(w, mesh::path_reach(model.outline) * t),
                   options.free_from ? " to fit the straight path, or 0"
                                     : "; at a root it is the unfused length");
  }
  return with_free_path(std::move(model), end_load(options), notch / t, options.accuracy);
}

CrackPath crack_path_of(const mesh::Outline& outline, const PathEnding& ending) {
  CrackPath path{{}, ending.notch, ending.reason};
  const auto add = [&](double length, Point at) {
    const Point p = at - outline.mouth;
    path.points.push_back({length, p.x, p.y});
  };
  for (const mesh::CurvedPath::Arc& arc : outline.curved.arcs()) add(arc.start, arc.from);
  const double traced = outline.curved.length();
  add(traced, outline.on_path(traced));
  if (const double rest = norm(ending.at - outline.on_path(traced)); rest > 0)
    add(traced + rest, ending.at);
  return path;
}

std::vector<double> points_on_free_path(const Model& model, PathEnd end, double w_prime,
                                        std::vector<double> at, Messages& warnings) {
  const double most = most_x_of(model.outline);
  const auto is_past_end = [&](double x) { return x > most * (1 + 1e-9); };
  if (at.empty()) {
    at = usual_a_over_w();
    // A path longer than w′ gets further points, up to the same share of itself as usual.
    const double step = 0.05 * std::ceil(most);
    while (at.back() + step < most / most_a_over_w * usual_most_a_over_w * 1.001)
      at.push_back(at.back() + step);
    std::erase_if(at, is_past_end);
    // A path that is far shorter than w′, or than its own notch, still gets a curve.
    const double notch = model.outline.curved.notch() / model.outline.w_prime;
    if (std::ranges::count_if(at, [&](double x) { return x > notch; }) >= 4) return at;
    std::erase_if(at, [&](double x) { return x > notch; });
    for (int tenths = 1; tenths <= 8; ++tenths) at.push_back(std::lerp(notch, most, tenths / 10.0));
    return at;
  }
  const std::string limit =
      fmt::format("the free path ends {}, and K is known only to a/w' = {:.4g}", where_it_ends(end),
                  std::floor(1e4 * most) / 1e4);
  std::vector<double> past;
  std::ranges::copy_if(at, std::back_inserter(past), is_past_end);
  if (const double least = std::ranges::min(at); is_past_end(least)) {
    reject("at", fmt::format("{:.4g}, or crack-depths = {:.4g}", least, least * w_prime),
           "too long; {}, which is a = {:.4g}", limit, most * w_prime);
  }
  warn_at("at", "a/w'", past, "no K is given: " + limit, warnings);
  std::erase_if(at, is_past_end);
  return at;
}

CrackPath scaled(CrackPath unit, double thickness) {
  unit.free_from *= thickness;
  for (CrackPath::Point& point : unit.points)
    point = {thickness * point.a, thickness * point.x, thickness * point.y};
  return unit;
}

std::string_view where_it_ends(PathEnd end) {
  switch (end) {
    case PathEnd::free_surface: return "at a free surface";
    case PathEnd::hole: return "in a hole";
    case PathEnd::gap: return "in an unfused gap";
    case PathEnd::symmetry_plane: return "at a plane of symmetry";
    case PathEnd::support: return "at a support";
    case PathEnd::lost: return "where it turns too sharply to be followed";
    case PathEnd::closed: break;
  }
  return "where the load closes the crack";
}

Message note_on(const CrackPath& path) {
  const CrackPath::Point& last = path.points.back();
  // Rounding must not show as a coordinate of 1e-15.
  const auto shown = [&](double value) { return std::abs(value) < 1e-9 * last.a ? 0 : value; };
  return {"path",
          fmt::format("The crack finds its own path{}. The path ends {}, at a = {:.4g}, which is x "
                      "= {:.4g} and y = {:.4g} from the mouth.",
                      path.free_from > 0 ? fmt::format(" from a = {:.4g} on", path.free_from) : "",
                      where_it_ends(path.end), last.a, shown(last.x), shown(last.y))};
}

std::optional<std::string> doubt_of(const CrackPath& path) {
  if (!is_within_body(path.end)) return std::nullopt;
  if (path.points.back().a > path.free_from * (1 + 1e-9)) {
    return fmt::format("the free path ends within the joint, {}, and K is not known beyond that",
                       where_it_ends(path.end));
  }
  return fmt::format(
      "the free path ends at its very start, {}, so K is that of the straight path; to follow a "
      "longer crack, start from its length with free-from",
      where_it_ends(path.end));
}

}  // namespace weldcrack::sif
