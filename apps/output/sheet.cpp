#include "apps/output/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/output/text.hpp"

namespace weldcrack::apps {

using mesh::Curve;
using mesh::Point;

Box box_round(const std::vector<Point>& points) {
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &Point::y);
  return {{left.x, bottom.y}, {right.x, top.y}};
}

Box box_round(const std::vector<Curve>& curves) {
  std::vector<Point> points;
  for (const Curve& curve : curves) {
    const int pieces = curve.centre ? 16 : 1;
    for (int i = 0; i <= pieces; ++i) points.push_back(curve.at(1.0 * i / pieces));
  }
  return box_round(points);
}

Box view_of(const mesh::Outline& outline, const mesh::Joint& joint) {
  Box box = box_round(outline.boundary);
  if (outline.is_users) return box;
  const double leg = std::max(joint.leg_attachment, joint.cap_height) / joint.thickness;
  const double reach = outline.plate_top + leg + std::max(0.9, leg);
  const double right = outline.toe.x + 1.4;
  const double top = std::min(box.high.y, reach);
  // Of a long attachment, such as a cover plate, only the cracked end is shown.
  const double cut = outline.attachment_half_width - 2.5;
  const double left = !outline.mirrors_x ? std::max(-right, box.low.x) : cut > 0 ? cut : -right;
  return {{left, outline.mirrors_y ? -top : std::max(box.low.y, -reach)}, {right, top}};
}

std::vector<Point> images_of(const mesh::Outline& outline, const Box& view) {
  const bool in_x = outline.mirrors_x && view.low.x < 0;
  std::vector<Point> signs{{1, 1}};
  if (in_x) signs.push_back({-1, 1});
  if (outline.mirrors_y) signs.push_back({1, -1});
  if (in_x && outline.mirrors_y) signs.push_back({-1, -1});
  return signs;
}

Sheet::Sheet(const Box& view, bool cuts_short)
    : view_(view),
      scale_(1 / std::max(view.size().x / (width - 190), view.size().y / (height - 160))),
      cuts_short_(cuts_short) {}

Point Sheet::place(Point p) const {
  if (cuts_short_)
    p = {std::clamp(p.x, view_.low.x, view_.high.x), std::clamp(p.y, view_.low.y, view_.high.y)};
  const Point from_centre = scale_ * (p - view_.centre());
  return {width / 2 + from_centre.x, height / 2 - 10 - from_centre.y};
}

Point Sheet::point_at(Point pixel) const {
  const Point from_centre = pixel - place(view_.centre());
  return view_.centre() + (1 / scale_) * Point{from_centre.x, -from_centre.y};
}

std::string Sheet::points(const Curve& curve) const {
  const int pieces = !curve.centre ? 1 : scale_ * curve.length() < 40 ? 8 : 32;
  std::string text;
  for (int i = 0; i <= pieces; ++i) {
    const Point p = place(curve.at(1.0 * i / pieces));
    text += fmt::format("{:.1f},{:.1f} ", p.x, p.y);
  }
  return text;
}

void Sheet::stroke(const Curve& curve, std::string_view look) {
  svg += fmt::format(R"(<polyline points="{}" fill="none" {}/>)", points(curve), look);
}

void Sheet::mark_side(const Curve& curve, bool shows_load) {
  if (curve.side == mesh::Side::loaded && shows_load)
    stroke(curve, R"(stroke="#009E73" stroke-width="3")");
  if (holds(curve.side, 0) || holds(curve.side, 1))
    stroke(curve, R"(stroke="#0072B2" stroke-width="3")");
}

void Pen::line(Point a, Point b, std::string_view look) {
  svg += fmt::format(R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" {}/>)", a.x, a.y, b.x,
                     b.y, look);
}

void Pen::label(Point at, std::string_view text, std::string_view anchor, std::string_view colour) {
  svg += fmt::format(
      R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="{}" stroke="white" stroke-width="3" paint-order="stroke">{}</text>)",
      at.x, at.y, anchor, colour, escaped(text));
}

void Pen::spot(Point at, double radius) {
  svg +=
      fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="#D55E00"/>)", at.x, at.y, radius);
}

void Pen::span(std::string_view keys, Point from, Point to, Point offset, const std::string& text,
               bool is_cut) {
  group(keys, [&] {
    const Point a = from + offset;
    const Point b = to + offset;
    is_cut ? line(a, b, R"(stroke="#444" stroke-width="0.8" stroke-dasharray="9 4")") : line(a, b);
    line(from, a + 4 * unit(offset));
    line(to, b + 4 * unit(offset));
    for (const Point end : {a, b}) line(end + Point{-3, 3}, end + Point{3, -3});
    const Point middle = 0.5 * (a + b);
    if (offset.x == 0) {
      label(middle + Point{0, offset.y < 0 ? -6.0 : 17.0}, text);
    } else {
      label(middle + Point{offset.x < 0 ? -6.0 : 6.0, 4}, text, offset.x < 0 ? "end" : "start");
    }
  });
}

void Sheet::dimension(std::string_view keys, Point from, Point to, Point offset,
                      const std::string& text) {
  const bool is_cut = norm(place(to) - place(from)) < 0.99 * scale_ * norm(to - from);
  span(keys, place(from), place(to), offset, text, is_cut);
}

std::string Sheet::finished() const { return svg_of(svg, height); }

std::string caption_at(double y, std::string_view text) {
  return fmt::format(R"(<text class="caption" x="{}" y="{:.1f}" text-anchor="middle">{}</text>)",
                     Sheet::width / 2, y, escaped(text));
}

std::string svg_of(std::string_view content, double height) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {:.0f}" font-family="sans-serif" font-size="13">{}</svg>)",
      Sheet::width, height, content);
}

}  // namespace weldcrack::apps
