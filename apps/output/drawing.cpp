#include "apps/output/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/output/text.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/outline.hpp"

namespace weldcrack::apps {
namespace {

using mesh::Curve;
using mesh::Point;

constexpr double page_width = 600;
constexpr double page_height = 440;

/// Draws in the outline's coordinates. Long plates are cut short, so that the weld fills the page.
class Sheet {
 public:
  Sheet(const mesh::Outline& outline, double reach_above) : right_(outline.toe.x + 1.6) {
    if (outline.is_users) {
      fit_whole(outline);
      return;
    }
    left_ = outline.mirrors_x
                ? std::max(0.0, outline.attachment_half_width - 2.5)
                : std::max(-right_, std::ranges::min(outline.boundary, {}, &Curve::to).to.x);
    top_ = bottom_ = 0;
    for (const Curve& curve : outline.boundary) {
      top_ = std::max(top_, std::min(curve.to.y, reach_above));
      bottom_ = std::min(bottom_, std::max(curve.to.y, -reach_above));
    }
    scale_ =
        std::min((page_width - 190) / (right_ - left_), (page_height - 170) / (top_ - bottom_));
  }

  /// A close-up round these points. Whatever lies beyond is not cut short, but falls off the page.
  explicit Sheet(const std::vector<Point>& shown)
      : right_(std::ranges::max(shown, {}, &Point::x).x),
        left_(std::ranges::min(shown, {}, &Point::x).x),
        top_(std::ranges::max(shown, {}, &Point::y).y),
        bottom_(std::ranges::min(shown, {}, &Point::y).y),
        scale_(1 / std::max((right_ - left_) / (page_width - 190),
                            (top_ - bottom_) / (page_height - 170))),
        cuts_short_(false) {}

  [[nodiscard]] Point place(Point p) const {
    if (cuts_short_) p = {std::clamp(p.x, left_, right_), std::clamp(p.y, bottom_, top_)};
    return {page_width / 2 + scale_ * (p.x - (left_ + right_) / 2),
            page_height / 2 - 4 - scale_ * (p.y - (bottom_ + top_) / 2)};
  }

  [[nodiscard]] std::string points(const Curve& curve) const {
    const int pieces = curve.centre ? (cuts_short_ ? 8 : 32) : 1;
    std::string text;
    for (int i = 0; i <= pieces; ++i) {
      const Point p = place(curve.at(1.0 * i / pieces));
      text += fmt::format("{:.1f},{:.1f} ", p.x, p.y);
    }
    return text;
  }

  void stroke(const Curve& curve, std::string_view look) {
    svg += fmt::format(R"(<polyline points="{}" fill="none" {}/>)", points(curve), look);
  }

  void line(Point a, Point b, std::string_view look = R"(stroke="#444" stroke-width="0.8")") {
    svg += fmt::format(R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" {}/>)", a.x, a.y,
                       b.x, b.y, look);
  }

  void label(Point at, std::string_view text, std::string_view anchor = "middle",
             std::string_view colour = "#222") {
    svg += fmt::format(
        R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="{}" stroke="white" stroke-width="3" paint-order="stroke">{}</text>)",
        at.x, at.y, anchor, colour, escaped(text));
  }

  /// Between two points of the body, moved aside by an offset in pixels.
  void dimension(Point from, Point to, Point offset, const std::string& text) {
    const Point a = place(from) + offset;
    const Point b = place(to) + offset;
    line(a, b);
    line(place(from), a + 4 * unit(offset));
    line(place(to), b + 4 * unit(offset));
    for (const Point end : {a, b}) line(end + Point{-3, 3}, end + Point{3, -3});
    const Point middle = 0.5 * (a + b);
    if (offset.x == 0) {
      label(middle + Point{0, offset.y < 0 ? -6.0 : 16.0}, text);
    } else {
      label(middle + Point{offset.x < 0 ? -6.0 : 6.0, 4}, text, offset.x < 0 ? "end" : "start");
    }
  }

  std::string svg;
  std::vector<Point> corners;  ///< Of the box round a section that is drawn whole.

 private:
  void fit_whole(const mesh::Outline& outline) {
    right_ = 0;
    for (const Curve& curve : outline.boundary) {
      for (int i = 0; i < 8; ++i) {
        const Point p = curve.at(i / 8.0);
        left_ = std::min(left_, p.x);
        right_ = std::max(right_, p.x);
        bottom_ = std::min(bottom_, p.y);
        top_ = std::max(top_, p.y);
      }
    }
    scale_ =
        std::min((page_width - 190) / (right_ - left_), (page_height - 170) / (top_ - bottom_));
    corners = {{left_, bottom_}, {right_, bottom_}, {right_, top_}};
  }

  double right_;
  double left_ = 0;
  double top_ = 0;
  double bottom_ = 0;
  double scale_ = 1;
  bool cuts_short_ = true;
};

void draw_body(Sheet& sheet, const mesh::Outline& outline) {
  std::string rim;
  Point last{HUGE_VAL, 0};
  for (const Curve& curve : outline.boundary) {
    rim.append(curve.from == last ? "L" : "M").append(sheet.points(curve));
    last = curve.to;
  }
  sheet.svg += fmt::format(
      R"(<path d="{}" fill="#e3e9f0" fill-rule="evenodd" stroke="#222" stroke-width="1.2"/>)", rim);
  for (const Curve& line : outline.fusion_lines)
    sheet.stroke(line, R"(stroke="#8894a4" stroke-dasharray="3 3")");
  for (const Curve& gap : outline.gaps) sheet.stroke(gap, R"(stroke="#222" stroke-width="3")");
  for (const Curve& curve : outline.boundary) {
    if (curve.side == mesh::Side::loaded && outline.is_users)
      sheet.stroke(curve, R"(stroke="#009E73" stroke-width="3")");
    if (holds(curve.side, 0) || holds(curve.side, 1)) {
      sheet.stroke(curve, R"(stroke="#0072B2" stroke-width="3")");
    }
  }
}

void draw_crack(Sheet& sheet, const mesh::Outline& outline, const std::vector<Point>& free_path,
                double thickness, const std::optional<DrawnFlaw>& flaw = {}) {
  const Curve straight{outline.mouth, outline.on_path(mesh::path_reach(outline))};
  if (free_path.empty()) {
    const Curve crack =
        flaw ? Curve{outline.on_path(flaw->from / thickness), outline.on_path(flaw->to / thickness)}
             : Curve{straight.from, straight.at(0.4)};
    sheet.stroke(straight, R"(stroke="#D55E00" stroke-width="0.7" stroke-dasharray="4 3")");
    sheet.stroke(crack, R"(stroke="#D55E00" stroke-width="3.5")");
    sheet.label(sheet.place(crack.at(0.6)) + Point{8, flaw ? 11.0 : 5.0}, flaw ? "flaw" : "a",
                "start", "#D55E00");
    return;
  }
  sheet.stroke(straight,
               R"(stroke="#D55E00" stroke-opacity="0.4" stroke-width="2" stroke-dasharray="6 4")");
  std::string points;
  for (const Point p : free_path) {
    const Point at = sheet.place(outline.mouth + (1 / thickness) * p);
    points += fmt::format("{:.1f},{:.1f} ", at.x, at.y);
  }
  sheet.svg += fmt::format(
      R"(<polyline points="{}" fill="none" stroke="#D55E00" stroke-width="2.2" stroke-linejoin="round"/>)",
      points);
}

std::string sized(std::string_view name, double value) {
  return fmt::format("{} = {:.4g}", name, value);
}

void mark_own_section(Sheet& sheet, const mesh::Outline& outline, double w) {
  const std::vector<Point>& box = sheet.corners;
  sheet.dimension(box[0], box[1], {0, 16}, fmt::format("{:.4g}", w * (box[1].x - box[0].x)));
  sheet.dimension(box[1], box[2], {34, 0}, fmt::format("{:.4g}", w * (box[2].y - box[1].y)));
  for (const Curve& curve : outline.boundary) {
    const Point traction = curve.traction.value_or(-1 * left_of(curve.tangent(0.5)));
    if (curve.side != mesh::Side::loaded || traction == Point{}) continue;
    const Point tail = sheet.place(curve.at(0.5));
    const Point along = unit(Point{traction.x, -traction.y});
    for (const Point from :
         {tail, tail + 16 * along + 4 * left_of(along), tail + 16 * along - 4 * left_of(along)})
      sheet.line(from, tail + 24 * along, R"(stroke="#009E73" stroke-width="1.5")");
  }
}

void mark_fillet(Sheet& sheet, const mesh::Outline& outline, const mesh::Joint& joint) {
  const double t = joint.thickness;
  const double top = outline.plate_top;
  const bool flat = joint.type == mesh::JointType::cover_plate;
  const double x = outline.attachment_half_width;
  const double height = flat ? joint.attachment_thickness : joint.attachment_length;
  const Point corner{x, top + height / t};
  const double left = outline.mirrors_x ? 0 : -x;
  sheet.dimension({left, corner.y}, corner, {0, -14},
                  fmt::format("{}{} = {:.4g}", flat ? "length" : "Tc",
                              outline.mirrors_x ? "/2" : "", (x - left) * t));
  sheet.dimension({left, top}, {left, corner.y}, {-14, 0}, sized(flat ? "Tc" : "Hc", height));
  const double run = sheet.place(outline.toe).x - sheet.place({x, top}).x;
  sheet.dimension({x, top}, {x, top + joint.leg_attachment / t}, {run + 30, 0},
                  sized("H", joint.leg_attachment));
  const double drop = sheet.place({x, -1e9}).y - sheet.place({x, top}).y;
  sheet.dimension({x, top}, outline.toe, {0, drop + 14}, sized("W", joint.leg_main));
}

void mark_built_in(Sheet& sheet, const mesh::Outline& outline, const mesh::Joint& joint) {
  const double t = joint.thickness;
  const double top = outline.plate_top;
  const double end = outline.boundary[0].from.x;
  const double back = outline.mirrors_y ? 0 : top - 1;
  sheet.dimension({end, back}, {end, top}, {14, 0},
                  outline.mirrors_y ? sized("Tp/2", t / 2) : sized("Tp", t));
  sheet.label(sheet.place({end, (top + back) / 2}) + Point{-8, 5}, "σ →", "end");
  const mesh::Weld weld = mesh::kind_of(joint.type).weld;
  if (weld == mesh::Weld::fillet) mark_fillet(sheet, outline, joint);
  if (weld != mesh::Weld::butt) return;
  const auto mark_cap = [&](double width, double height, double level, double sense) {
    const double rise =
        std::abs(sheet.place({0, level + sense * height / t}).y - sheet.place({0, level}).y);
    sheet.dimension({-width / 2 / t, level}, {width / 2 / t, level}, {0, -sense * (rise + 14)},
                    fmt::format("{:.4g} wide, {:.4g} high", width, height));
  };
  mark_cap(joint.cap_width, joint.cap_height, top, 1);
  if (joint.back_cap_width > 0 && !outline.mirrors_y)
    mark_cap(joint.back_cap_width, joint.back_cap_height, back, -1);
}

std::string page_of(const Sheet& sheet) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" font-family="sans-serif" font-size="13">{}</svg>)",
      page_width, page_height, sheet.svg);
}

}  // namespace

std::string path_drawing(const mesh::Joint& joint, const std::vector<Point>& free_path,
                         const std::string& caption) {
  const mesh::Outline outline = mesh::make_outline(joint);
  std::vector<Point> shown{outline.on_path(mesh::path_reach(outline))};
  shown.reserve(free_path.size() + 1);
  for (const Point p : free_path) shown.push_back(outline.mouth + (1 / joint.thickness) * p);
  Sheet sheet(shown);
  draw_body(sheet, outline);
  draw_crack(sheet, outline, free_path, joint.thickness);
  // A nested picture clips the body to a frame.
  sheet.svg =
      fmt::format(R"(<svg x="50" y="34" width="{0}" height="{1}" viewBox="50 34 {0} {1}">{2}</svg>)"
                  R"(<rect x="50" y="34" width="{0}" height="{1}" fill="none" stroke="#bbb"/>)",
                  page_width - 100, page_height - 78, sheet.svg);
  const Point end = sheet.place(shown.back());
  const Point mouth = sheet.place(outline.mouth);
  sheet.svg +=
      fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4" fill="#D55E00"/>)", end.x, end.y);
  sheet.label(mouth + Point{-8, -6}, "mouth", "end");
  sheet.label(end + Point{9, -6},
              fmt::format("x = {:.3g}, y = {:.3g}", free_path.back().x, free_path.back().y),
              "start");
  sheet.label({page_width / 2, 20}, "The crack's path, close up");
  sheet.label({page_width / 2, page_height - 22}, caption);
  sheet.label({page_width / 2, page_height - 6}, "Solid: the free path. Faint: the straight one.");
  return page_of(sheet);
}

std::string joint_drawing(const mesh::Joint& joint, const std::string& title,
                          const std::string& unit, const std::vector<Point>& free_path,
                          const std::optional<DrawnFlaw>& flaw) {
  const mesh::Outline outline = mesh::make_outline(joint);
  const double leg = std::max(joint.leg_attachment, joint.cap_height) / joint.thickness;
  Sheet sheet(outline, outline.plate_top + leg + std::max(1.2, leg));
  draw_body(sheet, outline);
  draw_crack(sheet, outline, free_path, joint.thickness, flaw);
  outline.is_users ? mark_own_section(sheet, outline, joint.thickness)
                   : mark_built_in(sheet, outline, joint);
  sheet.label({page_width / 2, 20}, title);
  sheet.label({page_width / 2, page_height - 22},
              fmt::format("w′ = {2:.4g} {1}{3}. {0}",
                          outline.is_users ? "Green: load." : "Long plates are drawn cut short.",
                          unit, mesh::reference_length(joint),
                          joint.crack == mesh::CrackType::toe
                              ? fmt::format(", crack angle {:g}°", mesh::crack_angle(joint))
                              : ""));
  sheet.label({page_width / 2, page_height - 6},
              fmt::format("Orange: {}. Black: unfused. Blue: plane of symmetry or held face.",
                          flaw                ? "flaw, to scale"
                          : free_path.empty() ? "crack"
                                              : "free path"));
  return page_of(sheet);
}

}  // namespace weldcrack::apps
