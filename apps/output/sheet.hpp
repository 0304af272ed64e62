#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mesh/outline.hpp"

/// What the drawings of a joint share.
namespace weldcrack::apps {

/// A rectangle, by its lower left and upper right corners.
struct Box {
  mesh::Point low;
  mesh::Point high;

  [[nodiscard]] mesh::Point centre() const { return 0.5 * (low + high); }
  [[nodiscard]] mesh::Point size() const { return high - low; }
};
Box box_round(const std::vector<mesh::Point>& points);
Box box_round(const std::vector<mesh::Curve>& curves);

/// The part of the whole joint that a picture shows, in the outline's coordinates. Long plates are
/// cut short, so that the weld fills it. The user's own section is shown whole.
Box view_of(const mesh::Outline& outline, const mesh::Joint& joint);

/// The signs of x and y that take a model to each of its images in that view. The first is (1, 1).
std::vector<mesh::Point> images_of(const mesh::Outline& outline, const Box& view);

/// Adds lines, labels and dimensions to an SVG's content. All places are in pixels.
class Pen {
 public:
  void line(mesh::Point a, mesh::Point b,
            std::string_view look = R"(stroke="#444" stroke-width="0.8")");
  void label(mesh::Point at, std::string_view text, std::string_view anchor = "middle",
             std::string_view colour = "#222");
  /// A dot in the crack's colour.
  void spot(mesh::Point at, double radius = 4);
  /// Between two points, moved aside by an offset. It is dashed if it `is_cut` shorter than its
  /// text says. `keys` are as for group().
  void span(std::string_view keys, mesh::Point from, mesh::Point to, mesh::Point offset,
            const std::string& text, bool is_cut = false);

  /// Marks all that draw() adds as showing these keys, between spaces, for the page to light.
  template <class Draw>
  void group(std::string_view keys, const Draw& draw) {
    svg.append("<g data-keys=\"").append(keys).append("\">");
    draw();
    svg += "</g>";
  }

  std::string svg;
};

/// A Pen that also draws in a body's coordinates, with y upwards.
class Sheet : public Pen {
 public:
  static constexpr double width = 600;
  static constexpr double height = 440;

  /// Fits the view to the sheet. With `cuts_short`, what lies outside the view is moved onto its
  /// edge.
  Sheet(const Box& view, bool cuts_short);

  [[nodiscard]] mesh::Point place(mesh::Point p) const;
  [[nodiscard]] mesh::Point point_at(mesh::Point pixel) const;
  /// Pixels to the body's unit of length.
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] std::string points(const mesh::Curve& curve) const;

  void stroke(const mesh::Curve& curve, std::string_view look);
  /// In the colour of what acts on it, if it is held or, with `shows_load`, loaded.
  void mark_side(const mesh::Curve& curve, bool shows_load);
  /// span(), between two points of the body.
  void dimension(std::string_view keys, mesh::Point from, mesh::Point to, mesh::Point offset,
                 const std::string& text);

  [[nodiscard]] std::string finished() const;

 private:
  Box view_;
  double scale_;
  bool cuts_short_;
};

/// A centred line of a picture's title or legend, this many pixels from its top.
std::string caption_at(double y, std::string_view text);

/// A whole SVG, Sheet::width wide, with this content.
std::string svg_of(std::string_view content, double height);

}  // namespace weldcrack::apps
