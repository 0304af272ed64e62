#include "apps/output/stress_drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "apps/output/contours.hpp"
#include "apps/output/digits.hpp"
#include "apps/output/sheet.hpp"

namespace weldcrack::apps {
namespace {

using mesh::Point;

struct Band {
  double from;
  const char* colour;
};

// The levels are fixed, so that two pictures can be compared. The nominal stress lies within the
// neutral band; blue is below it, and yellow to red above.
constexpr std::array<Band, 11> bands{{{-HUGE_VAL, "#4a7fb8"},
                                      {0.15, "#78a5d0"},
                                      {0.4, "#a5c6e2"},
                                      {0.65, "#cde0ef"},
                                      {0.9, "#efeee6"},
                                      {1.1, "#fbe9a8"},
                                      {1.4, "#f9c96b"},
                                      {1.8, "#f3a043"},
                                      {2.4, "#e56d2b"},
                                      {3.2, "#c63a21"},
                                      {4.5, "#8a1420"}}};

constexpr double panel_top = 32;
constexpr double panel_height = 250;

/// A solved field as bands of colour, in the outline's coordinates.
class BandedField {
 public:
  BandedField(const assessment::JointField& solved, double thickness, double reference)
      : outline_(solved.outline), length_(solved.a / thickness) {
    const fem::Field& field = solved.field;
    std::vector<double> values;
    for (size_t node = 0; node < field.mesh.nodes.size(); ++node) {
      nodes_.push_back((1 / thickness) * field.mesh.nodes[node] - outline_.origin);
      moves_.push_back((1 / thickness) * field.displacements[node]);
      values.push_back(field.stresses[node].largest_principal() / reference);
    }
    const Contours contours(field.mesh);
    for (const Band& band : bands) regions_.push_back(contours.above(values, band.from));
    for (const mesh::PathNode& pair : field.mesh.path)
      opening_ = std::max(opening_, norm(moves_[pair.left] - moves_[pair.right]));
  }

  /// Draws a view into a panel, and gives the factor by which it magnifies the displacements.
  double draw(const Box& view, double left, double width, std::string& svg) const {
    const double scale = std::min(width / view.size().x, panel_height / view.size().y);
    const Point half = (0.5 / scale) * Point{width, panel_height};
    const Box window{view.centre() - half, view.centre() + half};
    const std::vector<Point> images = images_of(outline_, window);
    const auto [drift, factor] = magnification(window, images);
    std::vector<std::string> fills(bands.size());
    std::string rim;
    for (const Point signs : images) {
      std::vector<Point> pixels;
      pixels.reserve(nodes_.size());
      for (size_t node = 0; node < nodes_.size(); ++node) {
        const Point p = flipped(nodes_[node] + factor * moves_[node], signs) - factor * drift;
        pixels.push_back({scale * (p.x - window.low.x), scale * (window.high.y - p.y)});
      }
      for (size_t band = 0; band < bands.size(); ++band) {
        for (const ContourLoop& loop : regions_[band]) add_loop(loop, pixels, width, fills[band]);
      }
      add_rim(pixels, width, rim);
    }
    svg += fmt::format(R"(<svg x="{}" y="{}" width="{}" height="{}" stroke-linejoin="round">)",
                       left, panel_top, width, panel_height);
    // Each band is painted over the lower ones. Its thin edge hides the seams between the images.
    for (size_t band = 0; band < bands.size(); ++band)
      svg += fmt::format(R"(<path d="{0}" fill="{1}" stroke="{1}" stroke-width="0.4"/>)",
                         fills[band], bands[band].colour);
    svg += fmt::format(R"(<path d="{}" fill="none" stroke="#222" stroke-width="0.9"/></svg>)"
                       R"(<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#bbb"/>)",
                       rim, left, panel_top, width, panel_height);
    return factor;
  }

 private:
  /// Returns the displacement of the window's contents as a whole, which is not drawn, and the
  /// factor for the rest. That opens the crack by at most a quarter of its length, and keeps the
  /// joint in view.
  [[nodiscard]] std::pair<Point, double> magnification(const Box& window,
                                                       const std::vector<Point>& images) const {
    if (length_ == 0 || opening_ == 0) return {{}, 0};
    std::vector<Point> seen;
    for (const Point signs : images) {
      for (size_t node = 0; node < nodes_.size(); ++node) {
        const Point off = flipped(nodes_[node], signs) - window.centre();
        if (2 * std::abs(off.x) <= window.size().x && 2 * std::abs(off.y) <= window.size().y)
          seen.push_back(flipped(moves_[node], signs));
      }
    }
    const Box spread = box_round(seen);
    const double factor =
        std::min(0.25 * length_ / opening_,
                 0.16 * window.size().y / std::max(norm(spread.size()), opening_));
    // The caption states it, so it is rounded to one digit.
    const double step = std::pow(10, std::floor(std::log10(factor)));
    return {spread.centre(), step * std::floor(factor / step)};
  }

  /// Which sides of the panel a pixel lies beyond, as bits.
  static int beyond(Point p, double width) {
    return (p.x < 0 ? 1 : 0) | (p.x > width ? 2 : 0) | (p.y < 0 ? 4 : 0) |
           (p.y > panel_height ? 8 : 0);
  }

  static void add_point(char command, Point p, std::string& path) {
    fmt::format_to(std::back_inserter(path), "{}{:.1f} {:.1f}", command, p.x, p.y);
  }

  /// Leaves out the corners that change no pixel of the panel, which are most of them.
  static void add_loop(const ContourLoop& loop, const std::vector<Point>& pixels, double width,
                       std::string& path) {
    std::vector<Point> kept{loop[0].among(pixels)};
    for (size_t i = 1; i < loop.size(); ++i) {
      const Point p = loop[i].among(pixels);
      const Point after = loop[(i + 1) % loop.size()].among(pixels);
      const bool is_hidden =
          (beyond(kept.back(), width) & beyond(p, width) & beyond(after, width)) != 0;
      if (!is_hidden && norm(p - kept.back()) > 0.6) kept.push_back(p);
    }
    if (kept.size() < 3) return;
    for (const Point& p : kept) add_point(&p == kept.data() ? 'M' : 'L', p, path);
    path += 'Z';
  }

  /// The lowest band covers the whole model, so its loops are the edges, and the planes of
  /// symmetry, which are left out.
  void add_rim(const std::vector<Point>& pixels, double width, std::string& path) const {
    for (const ContourLoop& loop : regions_[0]) {
      std::optional<Point> last;  // Unset where the pen is lifted.
      for (size_t i = 0; i < loop.size(); ++i) {
        const int from = loop[i].from;
        const int to = loop[(i + 1) % loop.size()].from;
        const Point sum{std::abs(nodes_[from].x) + std::abs(nodes_[to].x),
                        std::abs(nodes_[from].y) + std::abs(nodes_[to].y)};
        if ((outline_.mirrors_x && sum.x < 1e-12) || (outline_.mirrors_y && sum.y < 1e-12) ||
            (beyond(pixels[from], width) & beyond(pixels[to], width)) != 0) {
          last.reset();
          continue;
        }
        if (!last) add_point('M', last.emplace(pixels[from]), path);
        if (norm(pixels[to] - *last) > 0.3) add_point('L', last.emplace(pixels[to]), path);
      }
    }
  }

  const mesh::Outline& outline_;
  double length_;
  std::vector<Point> nodes_;
  std::vector<Point> moves_;
  std::vector<std::vector<ContourLoop>> regions_;  ///< Above each band's level.
  double opening_ = 0;                             ///< The crack's widest.
};

std::string colour_bar(double top) {
  constexpr double width = 44;
  std::string svg;
  for (size_t i = 0; i < bands.size(); ++i) {
    const double x = Sheet::width / 2 + width * (static_cast<double>(i) - bands.size() / 2.0);
    svg += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="12" fill="{}"/>)", x, top, width,
                       bands[i].colour);
    if (i > 0)
      svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle" font-size="12">{}</text>)", x,
                         top + 26, bands[i].from);
  }
  return svg;
}

}  // namespace

std::string stress_drawing(const assessment::JointField& solved, const mesh::Joint& joint,
                           double reference, const StressCaptions& captions) {
  const mesh::Outline& outline = solved.outline;
  const BandedField field(solved, joint.thickness, reference);
  const double length = solved.a / joint.thickness;
  const Point middle = 0.5 * (outline.mouth + outline.on_path(length));
  const double reach = length > 0 ? 1.1 * length : 0.2 * outline.w_prime;
  Box whole = view_of(outline, joint);
  const Point margin = 0.07 * Point{outline.is_users ? whole.size().x : 0, whole.size().y};
  whole = {whole.low - margin, whole.high + margin};

  std::string svg = caption_at(20, captions.title);
  const auto panel = [&](const Box& view, double left, double width, const std::string& name) {
    const double factor = field.draw(view, left, width, svg);
    svg += fmt::format(
        R"(<text x="{}" y="{}" text-anchor="middle" font-size="12" fill="#555">{}{}</text>)",
        left + width / 2, panel_top + panel_height + 15, name,
        factor == 0              ? ""
        : captions.states_factor ? ", displacements × " + round_text(factor, 1)
                                 : ", displacements magnified");
  };
  panel(whole, 1, 340, "The joint");
  panel({middle - Point{reach, reach}, middle + Point{reach, reach}}, 349, 250, "Close up");
  double y = panel_top + panel_height + 26;
  svg += colour_bar(y);
  svg += caption_at(y += 44, captions.scale);
  for (const std::string& note : captions.notes) svg += caption_at(y += 17, note);
  return svg_of(svg, y + 8);
}

}  // namespace weldcrack::apps
