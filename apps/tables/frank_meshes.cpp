#include <fmt/format.h>

#include <set>

#include "apps/output/sheet.hpp"
#include "apps/tables/chapters.hpp"
#include "apps/tables/published.hpp"
#include "mesh/joint_meshes.hpp"
#include "sif/plane/frank_method.hpp"

namespace weldcrack::apps {
namespace {

using mesh::Point;

/// An SVG of a quarter model round its weld, with its gaps and any crack's path.
std::string mesh_drawing(const mesh::Mesh& mesh, const mesh::Joint& joint, const std::string& title,
                         const std::optional<mesh::Element>& shaded = {}) {
  const mesh::Outline outline = mesh::make_outline(joint);
  const Point corner = view_of(outline, joint).high;
  constexpr Point panel{Sheet::width - 20, 370};  // Pixels.
  const double scale = std::min(panel.x / corner.x, panel.y / corner.y);
  const auto place = [&](Point p) {
    return fmt::format("{:.1f} {:.1f}", scale * p.x, scale * (corner.y - p.y));
  };
  const auto pixel = [&](int node) { return place(mesh.nodes[node]); };
  std::set<std::pair<int, int>> edges;
  for (const mesh::Element& element : mesh.elements) {
    for (int i = 0; i < 3; ++i) edges.insert(std::minmax(element[i], element[(i + 1) % 3]));
  }
  std::string lines;
  for (const auto& [from, to] : edges) lines += fmt::format("M{}L{}", pixel(from), pixel(to));

  const Point size = scale * corner;
  std::string svg = caption_at(20, title);
  svg += fmt::format(R"(<svg x="{:.1f}" y="34" width="{:.1f}" height="{:.1f}">)",
                     (Sheet::width - size.x) / 2, size.x, size.y);
  if (shaded) {
    svg += fmt::format(R"(<path d="M{}L{}L{}Z" fill="#D55E00"/>)", pixel((*shaded)[0]),
                       pixel((*shaded)[1]), pixel((*shaded)[2]));
  }
  svg += fmt::format(R"(<path d="{}" stroke="#444" stroke-width="0.4"/>)", lines);
  for (const mesh::Curve& gap : outline.gaps) {
    svg += fmt::format(R"(<path d="M{}L{}" stroke="#0072B2" stroke-width="2.5"/>)", place(gap.from),
                       place(gap.to));
  }
  if (!mesh.path.empty()) {
    svg += fmt::format(R"(<path d="M{}L{}" stroke="#D55E00" stroke-width="2.5"/>)",
                       pixel(mesh.path.front().left), pixel(mesh.path.back().left));
  }
  svg += "</svg>" + caption_at(size.y + 54, fmt::format("{} nodes, {} triangles", mesh.nodes.size(),
                                                        mesh.elements.size()));
  return svg_of(svg, size.y + 64);
}

void draw_crack_mesh(int figure, const FrankRow& row, const std::string& subject,
                     Findings& findings) {
  const mesh::Joint joint = joint_of(row.settings);
  const mesh::Outline outline = mesh::make_outline(joint);
  const std::vector<double> lengths =
      mapped(sif::frank_stations(joint.crack), [&](double x) { return x * outline.w_prime; });
  findings.report.drawing(mesh_drawing(mesh::station_mesh(outline, lengths, false), joint,
                                       fmt::format("Fig. {}: {} ({})", figure, subject, row.id())));
}

void draw_stress_mesh(const FrankRow& row, Findings& findings) {
  const mesh::Joint joint = joint_of(row.settings);
  const auto [mesh, element] = sif::frank_element_mesh(mesh::make_outline(joint));
  findings.report.drawing(mesh_drawing(
      mesh, joint, fmt::format("Fig. 43: stress at the toe, load-carrying ({})", row.id()),
      element));
}

}  // namespace

WriteUp frank_meshes(const FrankRows& rows) {
  return [&rows](Findings& findings) {
    findings.report.heading("Frank: the meshes");
    findings.report.paragraph(
        "His own nodes are not in the text, so these are the meshes of constant-strain triangles "
        "that solve his method here. His had about 1,500 nodes for a crack, and 400 for the stress "
        "at the toe. Each shows the modelled quarter round the weld. Unfused faces are blue. The "
        "longest crack is orange, and so is the element of Fig. 43 whose stress Figs. 44 to 47 "
        "plot.");
    draw_crack_mesh(30, frank_row(rows, "LR-29"), "root crack, load-carrying", findings);
    draw_crack_mesh(31, frank_row(rows, "LT-11", true), "toe crack, load-carrying", findings);
    draw_crack_mesh(32, frank_row(rows, "NT-10"), "toe crack, non-load-carrying", findings);
    draw_stress_mesh(frank_row(rows, "LT-11", true), findings);
  };
}

}  // namespace weldcrack::apps
