#include "apps/output/drawing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/output/sheet.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

using mesh::Curve;
using mesh::Point;

constexpr const char* modelled_look = R"(fill="#dbe3ec" stroke="#222" stroke-width="1.2")";
constexpr const char* mirrored_look = R"(fill="#f1f4f8" stroke="#8894a4")";

/// Unlike mesh::mirrored(), it keeps the curve's direction, so that a boundary stays in order.
Curve image_of(Curve curve, Point signs) {
  curve.from = flipped(curve.from, signs);
  curve.to = flipped(curve.to, signs);
  if (curve.centre) curve.centre = flipped(*curve.centre, signs);
  return curve;
}

/// The model, or with a negative sign one of its mirror images.
void draw_body(Sheet& sheet, const mesh::Outline& outline, Point signs = {1, 1}) {
  const bool is_model = signs == Point{1, 1};
  std::string rim;
  Point last{HUGE_VAL, 0};
  for (const Curve& curve : outline.boundary) {
    rim.append(curve.from == last ? "L" : "M").append(sheet.points(image_of(curve, signs)));
    last = curve.to;
  }
  sheet.svg += fmt::format(R"(<path d="{}" fill-rule="evenodd" {}/>)", rim,
                           is_model ? modelled_look : mirrored_look);
  for (const Curve& line : outline.fusion_lines)
    sheet.stroke(image_of(line, signs), R"(stroke="#8894a4" stroke-dasharray="3 3")");
  sheet.group("penetration-percent", [&] {
    for (const Curve& gap : outline.gaps)
      sheet.stroke(image_of(gap, signs), R"(stroke="#222" stroke-width="3")");
  });
  if (!is_model) return;
  for (const Curve& curve : outline.boundary) {
    const bool is_back = !outline.is_users && !outline.mirrors_y && holds(curve.side, 1) &&
                         curve.side != mesh::Side::fixed;
    sheet.group(is_back ? "back-face" : "", [&] { sheet.mark_side(curve, outline.is_users); });
  }
}

void draw_crack(Sheet& sheet, const mesh::Outline& outline, const std::vector<Point>& free_path,
                const mesh::Joint& joint, const std::optional<DrawnFlaw>& flaw = {}) {
  const double thickness = joint.thickness;
  const Curve straight{outline.mouth, outline.on_path(mesh::path_reach(outline))};
  if (free_path.empty()) {
    // A root's gap is its crack. Any other crack without a size is drawn at some length.
    const double gap = mesh::is_root(joint) ? mesh::unfused_length(joint) / thickness : 0;
    const Curve crack =
        flaw ? Curve{outline.on_path(flaw->from / thickness), outline.on_path(flaw->to / thickness)}
             : Curve{straight.from, gap > 0 ? outline.on_path(gap) : straight.at(0.4)};
    sheet.group("crack crack-angle crack-start crack-direction path at crack-depths depths", [&] {
      sheet.stroke(straight, R"(stroke="#D55E00" stroke-width="0.7" stroke-dasharray="4 3")");
    });
    sheet.group(gap > 0 ? "flaw-height initial-depth penetration-percent"
                        : "flaw-height initial-depth ligament",
                [&] {
                  sheet.stroke(crack, R"(stroke="#D55E00" stroke-width="3.5")");
                  sheet.label(sheet.place(crack.at(0.6)) + Point{8, flaw ? 13.0 : 5.0},
                              flaw ? "flaw" : "a", "start", "#D55E00");
                });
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

void mark_own_section(Sheet& sheet, const mesh::Outline& outline, const Box& view, double w) {
  const Point corner{view.high.x, view.low.y};
  sheet.dimension("outline", view.low, corner, {0, 16}, fmt::format("{:.4g}", w * view.size().x));
  sheet.dimension("outline", corner, view.high, {34, 0}, fmt::format("{:.4g}", w * view.size().y));
  sheet.group("stress stress-range max-stress", [&] {
    for (const Curve& curve : outline.boundary) {
      const Point traction = curve.traction.value_or(-1 * left_of(curve.tangent(0.5)));
      if (curve.side != mesh::Side::loaded || traction == Point{}) continue;
      const Point tail = sheet.place(curve.at(0.5));
      const Point along = unit(Point{traction.x, -traction.y});
      for (const Point from :
           {tail, tail + 16 * along + 4 * left_of(along), tail + 16 * along - 4 * left_of(along)})
        sheet.line(from, tail + 24 * along, R"(stroke="#009E73" stroke-width="1.5")");
    }
  });
}

void mark_fillet(Sheet& sheet, const mesh::Outline& outline, const mesh::Joint& joint) {
  const double t = joint.thickness;
  const double top = outline.plate_top;
  const bool flat = joint.type == mesh::JointType::cover_plate;
  const double x = outline.attachment_half_width;
  const double height = flat ? joint.attachment_thickness : joint.attachment_length;
  const Point corner{x, top + height / t};
  const char* const along = flat ? "attachment-length" : "attachment-thickness";
  const char* const upward = flat ? "attachment-thickness" : "attachment-length";
  sheet.dimension(along, {-x, corner.y}, corner, {0, -14},
                  sized(flat ? "length" : "Tc", 2 * x * t));
  const double left_weld = sheet.place({-x, top}).x - sheet.place({-outline.toe.x, top}).x;
  sheet.dimension(upward, {-x, top}, {-x, corner.y}, {-left_weld - 14, 0},
                  sized(flat ? "Tc" : "Hc", height));
  const double run = sheet.place(outline.toe).x - sheet.place({x, top}).x;
  sheet.dimension("leg leg-attachment throat weld-angle", {x, top},
                  {x, top + joint.leg_attachment / t}, {run + 30, 0},
                  sized("H", joint.leg_attachment));
  const double drop = sheet.place({x, -1e9}).y - sheet.place({x, top}).y;
  sheet.dimension("leg leg-main throat weld-angle", {x, top}, outline.toe, {0, drop + 14},
                  sized("W", joint.leg_main));
}

/// `sense` is 1 for the cap on the cracked face, and −1 for the one on the back.
void mark_cap(Sheet& sheet, const mesh::Outline& outline, const mesh::Joint& joint, double sense) {
  const double t = joint.thickness;
  const bool is_front = sense > 0;
  const double width = is_front ? joint.cap_width : joint.back_cap_width;
  const double height = is_front ? joint.cap_height : joint.back_cap_height;
  const double level = outline.plate_top - (is_front ? 0 : 1);
  sheet.dimension(is_front ? "cap-width cap-height" : "back-cap-width back-cap-height",
                  {-width / 2 / t, level}, {width / 2 / t, level},
                  {0, -sense * (sheet.scale() * height / t + 14)},
                  fmt::format("{:.4g} wide, {:.4g} high", width, height));
}

void mark_built_in(Sheet& sheet, const mesh::Outline& outline, const mesh::Joint& joint) {
  const double top = outline.plate_top;
  const double end = outline.boundary[0].from.x;
  sheet.dimension("thickness", {end, top - 1}, {end, top}, {14, 0}, sized("Tp", joint.thickness));
  sheet.group("load bending-ratio stress stress-range max-stress",
              [&] { sheet.label(sheet.place({end, top - 0.7}) + Point{-8, 5}, "σ →", "end"); });
  const mesh::Weld weld = mesh::kind_of(joint.type).weld;
  if (weld == mesh::Weld::none) return;
  // A toe's own sizes are too small for a dimension, so a ring stands for them.
  const Point toe = sheet.place(outline.toe);
  sheet.svg += fmt::format(
      R"(<circle data-keys="toe-radius undercut profile smoothing notch-radius" cx="{:.1f}" cy="{:.1f}" r="12" fill="none"/>)",
      toe.x, toe.y);
  if (weld == mesh::Weld::fillet) return mark_fillet(sheet, outline, joint);
  mark_cap(sheet, outline, joint, 1);
  if (joint.back_cap_width > 0) mark_cap(sheet, outline, joint, -1);
}

/// A ring on the place, and a tag with its sites' numbers beside it.
void mark_site(Sheet& sheet, const mesh::Outline& outline, const mesh::Joint& joint,
               const SiteMark& mark) {
  const double t = joint.thickness;
  const double top = outline.plate_top;
  Point place = outline.is_users ? outline.mouth : outline.toe;
  // A fillet's tag stands clear of the label of its height.
  Point offset{
      44,
      -44 - (sheet.place(place).y - sheet.place(place + Point{0, joint.leg_attachment / t}).y) / 2};
  if (mark.crack == mesh::CrackType::back_toe) {
    place = {joint.back_cap_width / 2 / t, top - 1};
    offset = {44, 34};
  } else if (mark.crack == mesh::CrackType::base_toe) {
    place = {outline.attachment_half_width, top + joint.leg_attachment / t};
    offset = {24, -54};
  } else if (mark.crack == mesh::CrackType::root) {
    // At the gap's tip, which is the lower one if it has two.
    const double gap = mesh::unfused_length(joint) / t;
    const bool is_central = mesh::kind_of(joint.type).root_is_central(joint);
    place = {outline.attachment_half_width, is_central ? top - 0.5 - gap : top - 1 + gap};
    offset = {-34, 40};
  }
  const char* const colour = mark.sites[0] == 1 ? "#c03000" : "#0072b2";
  const Point at = sheet.place(place);
  const Point tag = at + offset;
  const std::string text =
      mark.sites.size() > 4
          ? fmt::format("site {} and {} more", mark.sites[0], mark.sites.size() - 1)
          : fmt::format("site{} {}", mark.sites.size() > 1 ? "s" : "", fmt::join(mark.sites, ", "));
  const double width = 7.0 * static_cast<double>(text.size()) + 6;
  const double left = offset.x > 0 ? tag.x : tag.x - width;
  sheet.svg += fmt::format(
      R"(<g class="site" data-sites="{}" stroke="{}" stroke-width="1.5"><circle cx="{:.1f}" cy="{:.1f}" r="7" fill="none"/>)"
      R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="19" rx="4" fill="#fff"/>)",
      fmt::join(mark.sites, " "), colour, at.x, at.y, left, tag.y - 10, width);
  sheet.line(at + 7 * unit(offset), tag, "");
  sheet.label({left + width / 2, tag.y + 4}, text, "middle", colour);
  sheet.svg += "</g>";
}

}  // namespace

std::string path_drawing(const mesh::Joint& joint, const mesh::Outline& outline,
                         const std::vector<Point>& free_path, const std::string& caption) {
  std::vector<Point> shown{outline.on_path(mesh::path_reach(outline))};
  shown.reserve(free_path.size() + 1);
  for (const Point p : free_path) shown.push_back(outline.mouth + (1 / joint.thickness) * p);
  Sheet sheet(box_round(shown), false);
  draw_body(sheet, outline);
  draw_crack(sheet, outline, free_path, joint);
  // A nested picture clips the body to a frame.
  sheet.svg =
      fmt::format(R"(<svg x="50" y="34" width="{0}" height="{1}" viewBox="50 34 {0} {1}">{2}</svg>)"
                  R"(<rect x="50" y="34" width="{0}" height="{1}" fill="none" stroke="#bbb"/>)",
                  Sheet::width - 100, Sheet::height - 78, sheet.svg);
  const Point end = sheet.place(shown.back());
  const Point mouth = sheet.place(outline.mouth);
  sheet.spot(end);
  sheet.label(mouth + Point{-8, -6}, "mouth", "end");
  sheet.label(end + Point{9, -6},
              fmt::format("x = {:.3g}, y = {:.3g}", free_path.back().x, free_path.back().y),
              "start");
  sheet.svg += caption_at(20, "The crack's path, close up") +
               caption_at(Sheet::height - 22, caption) +
               caption_at(Sheet::height - 6, "Solid: the free path. Faint: the straight one.");
  return sheet.finished();
}

std::string joint_drawing(const mesh::Joint& joint, mesh::Outline outline, const std::string& title,
                          const std::string& unit, const std::vector<Point>& free_path,
                          const std::optional<DrawnFlaw>& flaw,
                          const std::vector<SiteMark>& marks) {
  // A root's model has its gap as the crack. Drawn as a gap too, it shows in the mirror images.
  if (mesh::is_root(joint))
    outline.gaps.push_back(
        {outline.mouth, outline.on_path(mesh::unfused_length(joint) / joint.thickness)});
  const Box view = view_of(outline, joint);
  Sheet sheet(view, !outline.is_users);
  const std::vector<Point> images = images_of(outline, view);
  for (size_t i = images.size(); i-- > 0;) draw_body(sheet, outline, images[i]);
  draw_crack(sheet, outline, free_path, joint, flaw);
  outline.is_users ? mark_own_section(sheet, outline, view, joint.thickness)
                   : mark_built_in(sheet, outline, joint);
  for (const SiteMark& mark : marks) mark_site(sheet, outline, joint, mark);
  const std::string lean = joint.crack == mesh::CrackType::toe
                               ? fmt::format(", crack angle {:g}°", mesh::crack_angle(joint))
                               : "";
  sheet.svg +=
      caption_at(20, title) +
      caption_at(Sheet::height - 22,
                 fmt::format("w′ = {:.4g} {}{}. {}{}", mesh::reference_length(joint), unit, lean,
                             outline.is_users ? "Green: load." : "Long plates are cut short.",
                             images.size() > 1 ? " Pale: by symmetry." : "")) +
      caption_at(Sheet::height - 6,
                 fmt::format("Orange: {}. Black: unfused. Blue: plane of symmetry or held face.",
                             flaw                ? "flaw, to scale"
                             : free_path.empty() ? "crack"
                                                 : "free path"));
  return sheet.finished();
}

std::string girder_drawing(const life::Girder& girder, const std::string& unit) {
  const double depth = girder.depth;
  const double tip = girder.flange_width / 2;
  const double web = girder.web_thickness / 2;
  const double flange = girder.flange_thickness;
  const double origin = flange + girder.gap;
  Sheet sheet({{-tip, 0}, {tip, depth}}, false);
  const auto plate = [&](const Box& box, const char* look) {
    const Point corner = sheet.place({box.low.x, box.high.y});
    const Point size = sheet.scale() * box.size();
    sheet.svg +=
        fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" {}/>)", corner.x,
                    corner.y, std::max(size.x, 0.0), std::max(size.y, 0.0), look);
  };
  plate({{web, origin}, {0.8 * tip, depth - flange}}, mirrored_look);
  plate({{-web, flange}, {web, depth - flange}}, modelled_look);
  for (const double y : {0.0, depth - flange}) plate({{-tip, y}, {tip, y + flange}}, modelled_look);
  sheet.spot(sheet.place({web, origin}), 3.5);
  const auto mark = [&](const char* key, Point from, Point to, Point offset, double size) {
    sheet.dimension(key, from, to, offset, sized(key, size));
  };
  mark("girder-depth", {-tip, 0}, {-tip, depth}, {-16, 0}, depth);
  mark("flange-width", {-tip, 0}, {tip, 0}, {0, 14}, 2 * tip);
  mark("flange-thickness", {tip, depth - flange}, {tip, depth}, {16, 0}, flange);
  mark("stiffener-gap", {tip, flange}, {tip, origin}, {16, 0}, girder.gap);
  sheet.svg += caption_at(20, fmt::format("The girder's section [{}]", unit)) +
               caption_at(Sheet::height - 22,
                          "Orange: where the crack starts, at the stiffener's end. The lower "
                          "flange is in tension.");
  return sheet.finished();
}

}  // namespace weldcrack::apps
