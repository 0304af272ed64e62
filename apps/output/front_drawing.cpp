#include "apps/output/front_drawing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/output/sheet.hpp"
#include "apps/output/text.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {

std::string front_drawing(const FrontPicture& front) {
  using mesh::Point;
  constexpr double longest_spike = 70;
  const bool buried = front.phi.front() < 0;
  // A long crack is drawn deeper than it is, or its front would be a line.
  const double depth = std::clamp(170 * front.a / front.c, 60.0, buried ? 100.0 : 220.0);
  const Point centre{300, buried ? depth + longest_spike + 50 : 80};
  const double half_length = std::min(170.0, depth * front.c / front.a);
  const bool to_scale = front.a / front.c * half_length > 0.999 * depth;
  const auto size = [](double k) { return std::abs(k); };
  const double largest = std::max(size(std::ranges::max(front.k, {}, size)), 1e-300);

  constexpr const char* look = R"(fill="#fbe3d2" stroke="#D55E00" stroke-width="2")";
  std::string svg =
      buried
          ? fmt::format(R"(<ellipse cx="{}" cy="{:.1f}" rx="{:.1f}" ry="{:.1f}" {}/>)", centre.x,
                        centre.y, half_length, depth, look)
          : fmt::format(
                R"(<path d="M{0},{1} A{2:.1f},{3:.1f} 0 0 0 {4},{1} Z" {5}/>)"
                R"(<line x1="20" y1="{1}" x2="580" y2="{1}" stroke="#222" stroke-width="1.5"/>)",
                centre.x - half_length, centre.y, half_length, depth, centre.x + half_length, look);
  const auto label = [&](Point at, const std::string& text, const char* anchor = "middle") {
    svg += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", at.x, at.y,
                       anchor, escaped(text));
  };
  for (const double side : {1.0, -1.0}) {
    std::string envelope;
    for (size_t i = 0; i < front.phi.size(); ++i) {
      const Point on_circle{side * std::cos(front.phi[i] * mesh::degree),
                            std::sin(front.phi[i] * mesh::degree)};
      const Point foot = centre + Point{half_length * on_circle.x, depth * on_circle.y};
      const Point outward = unit(Point{on_circle.x / half_length, on_circle.y / depth});
      const Point tip = foot + longest_spike * front.k[i] / largest * outward;
      svg += fmt::format(R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" stroke="{}"/>)",
                         foot.x, foot.y, tip.x, tip.y, front.k[i] < 0 ? "#999" : "#0072B2");
      envelope += fmt::format("{:.1f},{:.1f} ", tip.x, tip.y);
      if (side < 0 || (front.phi[i] != 90 && front.phi[i] != (buried ? 0 : 45) && i > 0)) continue;
      const Point beyond = front.k[i] < 0 ? foot : tip;
      const std::string value = fmt::format("{:.4g}", front.k[i]);
      std::abs(front.phi[i]) == 90 ? label(beyond + Point{0, front.phi[i] > 0 ? 17.0 : -7.0}, value)
                                   : label(beyond + Point{6, 12}, value, "start");
    }
    svg += fmt::format(R"(<polyline points="{}" fill="none" stroke="#0072B2" stroke-width="2"/>)",
                       envelope);
  }
  label({centre.x, 20}, fmt::format("The front, with K along it [{}]", front.k_unit));
  label({centre.x, buried ? centre.y + depth + longest_spike + 40 : centre.y - 10},
        fmt::format("a = {0:.4g} {2}, 2c = {1:.4g} {2}{3}", front.a, 2 * front.c, front.length_unit,
                    to_scale ? "" : "; the depth is drawn too large"));
  return svg_of(svg, centre.y + depth + longest_spike + (buried ? 50 : 30));
}

}  // namespace weldcrack::apps
