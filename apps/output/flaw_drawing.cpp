#include "apps/output/flaw_drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/output/sheet.hpp"

namespace weldcrack::apps {
namespace {

constexpr double plane_width = 540;
constexpr double plane_middle = 300;
constexpr double plane_top = 56;

std::string sizes_text(const DrawnFlaw& flaw, const std::string& unit) {
  if (flaw.is_through)
    return fmt::format("{:.4g} {} long, through the wall", flaw.length.value_or(0), unit);
  return fmt::format(
      "{:.4g} {} high, {}{}", flaw.to - flaw.from, unit,
      flaw.length ? fmt::format("{:.4g} {} long", *flaw.length, unit) : "along the whole weld",
      flaw.from > 0 ? fmt::format(", under a ligament of {:.4g} {}", flaw.from, unit) : "");
}

/// `scale` is in pixels to the unit of length.
std::string shape_of(const DrawnFlaw& flaw, double scale, std::string_view look) {
  const double half = flaw.length ? scale * *flaw.length / 2 : plane_width;
  const double top = plane_top + scale * flaw.from;
  const double height = scale * (flaw.to - flaw.from);
  if (flaw.is_through || !flaw.length) {
    return fmt::format(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" {}/>)",
                       plane_middle - half, top, 2 * half, height, look);
  }
  // The frame hides a surface flaw's upper half.
  const double radius = flaw.from > 0 ? height / 2 : height;
  return fmt::format(R"(<ellipse cx="{}" cy="{:.2f}" rx="{:.2f}" ry="{:.2f}" {}/>)", plane_middle,
                     top + height - radius, half, radius, look);
}

std::string dimensions_of(const DrawnFlaw& flaw, double scale) {
  Pen pen;
  const auto at = [&](double along, double depth) {
    return mesh::Point{plane_middle + scale * along, plane_top + scale * depth};
  };
  const auto text = [](double size) { return fmt::format("{:.4g}", size); };
  const double half = flaw.length.value_or(0) / 2;
  const double widest = flaw.from > 0 ? (flaw.from + flaw.to) / 2 : 0;
  pen.span("flaw-height initial-depth", at(0, flaw.from), at(0, flaw.to), {scale * half + 12, 0},
           text(flaw.to - flaw.from));
  if (flaw.length)
    pen.span("flaw-length aspect", at(-half, widest), at(half, widest),
             {0, scale * (flaw.to - widest) + 10}, text(2 * half));
  if (flaw.from > 0)
    pen.span("ligament", at(0, 0), at(0, flaw.from), {-scale * half - 12, 0}, text(flaw.from));
  return pen.svg;
}

}  // namespace

std::string flaw_drawing(const FlawPicture& picture) {
  const double wall = picture.wall;
  // A much longer later flaw runs out of the picture, so that the first can still be seen.
  const double own = std::max(1.4 * picture.flaw.length.value_or(0), 2.2 * wall);
  double span = own;
  for (const DrawnFlaw& flaw : picture.later)
    span = std::clamp(1.1 * flaw.length.value_or(0), span, 4 * own);
  const double width = picture.width.value_or(HUGE_VAL);
  const bool shows_edges = width <= 1.3 * span;
  if (shows_edges) span = width;
  const double scale = std::min(plane_width / span, 250 / wall);
  const double left = plane_middle - scale * span / 2;
  const double right = plane_middle + scale * span / 2;
  const double bottom = plane_top + scale * wall;

  std::string inside = fmt::format(R"(<rect y="{}" width="600" height="{:.1f}" fill="#e3e9f0"/>)",
                                   plane_top, scale * wall);
  inside += shape_of(picture.flaw, scale, R"(fill="#f3b58b" stroke="#D55E00" stroke-width="1.5")");
  for (const DrawnFlaw& flaw : picture.later)
    inside += shape_of(flaw, scale, R"(fill="none" stroke="#D55E00" stroke-dasharray="4 3")");
  std::string svg = fmt::format(
      R"(<svg x="{0:.1f}" y="{1}" width="{2:.1f}" height="{3:.1f}" viewBox="{0:.1f} {1} {2:.1f} {3:.1f}">{4}</svg>)"
      R"(<path d="M{0:.1f},{1} H{5:.1f} M{0:.1f},{6:.1f} H{5:.1f}" stroke="#222" stroke-width="1.2"/>)"
      R"(<path data-keys="width" d="M{0:.1f},{1} V{6:.1f} M{5:.1f},{1} V{6:.1f}" {7}/>)",
      left, plane_top, right - left, bottom - plane_top, inside, right, bottom,
      shows_edges ? R"(stroke="#222" stroke-width="1.2")"
                  : R"(stroke="#8894a4" stroke-dasharray="2 3")");
  svg += dimensions_of(picture.flaw, scale);
  // The dimension of a deep flaw's length lies below the plate.
  const double foot = std::max(bottom, plane_top + scale * std::min(picture.flaw.to, wall) + 26);
  const auto line = [&](double y, const std::string& text) { svg += caption_at(y, text); };
  line(20, "The flaw on its own plane, to scale");
  line(plane_top - 8, picture.is_half ? "mid-thickness" : "cracked face");
  line(foot + 22, (picture.is_half ? "One half of it is drawn: " : "") +
                      sizes_text(picture.flaw, picture.unit) + ".");
  line(foot + 40,
       fmt::format("The section is {:.4g} {} deep, {}.", wall, picture.unit,
                   !picture.width ? "in an endless plate"
                                  : fmt::format("in a plate {:.4g} {} wide{}", width, picture.unit,
                                                shows_edges ? "" : ", drawn cut short")));
  if (!picture.later.empty()) line(foot + 58, fmt::format("Dashed: {}.", picture.later_are));
  return svg_of(svg, foot + 68);
}

}  // namespace weldcrack::apps
