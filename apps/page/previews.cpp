#include "apps/page/previews.hpp"

#include <fmt/format.h>

#include "apps/commands/requests.hpp"
#include "apps/input/dxf.hpp"
#include "apps/input/names.hpp"
#include "apps/input/shape_files.hpp"
#include "apps/output/plot.hpp"
#include "apps/output/sheet.hpp"
#include "core/require.hpp"
#include "mesh/drawn_part.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

using mesh::Point;

/// Each range against the number of cycles that reach it, as a staircase.
Plot exceedance_plot(std::vector<life::Level> levels, const std::string& title,
                     const Units& units) {
  std::ranges::sort(levels, std::greater(), &life::Level::range);
  Series steps;
  double cycles = 0;
  for (const life::Level& level : levels) {
    const double before = std::exchange(cycles, cycles + level.count);
    // Of a long record's many small steps, only those that can be seen are kept.
    if (!steps.y.empty() && steps.y.back() - level.range < 2e-3 * levels[0].range) {
      steps.x.back() = cycles;
      continue;
    }
    steps.x.insert(steps.x.end(), {before > 0 ? before : cycles / 3, cycles});
    steps.y.insert(steps.y.end(), {level.range, level.range});
  }
  steps.x.push_back(cycles);
  steps.y.push_back(0);
  return {title,
          "cycles of this range or more",
          fmt::format("range [{}]", units.stress_unit()),
          Scale::log_x,
          {steps}};
}

std::vector<Plot> loading_plots(const std::string& key, Case& input) {
  const auto [loading, from] = read_loading(key, input, false);
  input.add(about(key, from.warnings), {});
  if (key == "spectrum") return {exceedance_plot(loading->levels, "The spectrum", input.units())};
  Series record;
  for (const auto& [number, stress] : loading->trace) {
    record.x.push_back(number);
    record.y.push_back(stress);
  }
  return {{"The record",
           "reading",
           fmt::format("stress [{}]", input.units().stress_unit()),
           Scale::linear,
           {record}},
          exceedance_plot(loading->levels, "Its cycles, counted by rainflow", input.units())};
}

Plot scan_plot(Case& input) {
  const std::vector<assessment::XY> points = input.read("profile", read_scan);
  Series line{"", {}, {}, Stroke::points};
  for (size_t i = 0; i < points.size(); i += 1 + points.size() / 600) {
    line.x.push_back(points[i][0]);
    line.y.push_back(points[i][1]);
  }
  const std::string unit = input.units().name();
  return {"The scan, as measured", "x [" + unit + "]", "y [" + unit + "]", Scale::equal, {line}};
}

Plot stress_profile_plot(Case& input) {
  const sif::StressProfile profile = read_stress_profile(input, 0);
  Plot plot{"The stress on the crack's path",
            fmt::format("depth [{}]", input.units().name()),
            fmt::format("stress [{}]", input.units().stress_unit()),
            Scale::linear,
            {{"normal", profile.depth, profile.normal}}};
  if (!profile.shear.empty()) plot.series.push_back({"shear", profile.depth, profile.shear});
  return plot;
}

Plot k_table_plot(Case& input) {
  const KTable table = input.read("k-table", [&](const Source& source, Reading& reading) {
    return read_k_table(source, reading, input.given("stress"));
  });
  return {"The table of K",
          fmt::format("a [{}]", input.units().name()),
          table.needs_stress ? fmt::format("K [{}]", input.units().k_unit())
                             : fmt::format("K / σ [√{}]", input.units().name()),
          Scale::linear,
          {{"", table.a, table.k, Stroke::line_points}}};
}

Box box_of(const DrawnEdges& drawn) {
  if (drawn.edges.empty()) reject("outline", "it has no edges");
  return box_round(drawn.edges);
}

std::string outline_preview(Case& input) {
  const DrawnEdges drawn = input.read("outline", read_edges);
  const Box box = box_of(drawn);
  Sheet sheet(box, false);
  for (const mesh::Curve& edge : drawn.edges)
    sheet.stroke(edge, R"(stroke="#222" stroke-width="1.2")");
  for (const mesh::Curve& edge : drawn.edges) sheet.mark_side(edge, true);
  for (const mesh::Curve& gap : drawn.gaps) sheet.stroke(gap, R"(stroke="#222" stroke-width="3")");
  const Point corner{box.high.x, box.low.y};
  sheet.dimension("", box.low, corner, {0, 16},
                  fmt::format("x = {:.5g} to {:.5g}", box.low.x, box.high.x));
  sheet.dimension("", corner, box.high, {16, 0}, fmt::format("{:.4g}", box.size().y));
  if (const std::vector<double> start = input.list("crack-start"); start.size() == 2) {
    const Point mouth = sheet.place({start[0], start[1]});
    sheet.spot(mouth);
    if (const auto angle = input.given("crack-direction"))
      sheet.line(mouth, mouth + 18 * mesh::heading(-*angle * mesh::degree),
                 R"(stroke="#D55E00" stroke-width="3")");
  }
  sheet.svg +=
      caption_at(20, fmt::format("The outline as it was read [{}]", input.units().name())) +
      caption_at(Sheet::height - 22,
                 "Green: load. Blue: held. Thick black: unfused. Orange: the crack.");
  return sheet.finished();
}

std::vector<Plot> plots_of(const std::string& key, Case& input) {
  if (key == "history" || key == "spectrum") return loading_plots(key, input);
  if (key == "profile") return {scan_plot(input)};
  if (key == "stress-profile") return {stress_profile_plot(input)};
  return {k_table_plot(input)};
}

/// Whether this key's reader takes the file without a doubt, and knows all of its columns by their
/// headings. Any less, and a damaged spectrum could pass for a record, or an outline for a scan.
bool is_clearly(const std::string& key, const Source& file) {
  Case input("life", {{key, {file.name}}}, {{key, file}});
  try {
    // A DXF or a loaded edge marks an outline beyond doubt. Without those, x and y are a scan's.
    if (key == "outline") {
      return is_dxf(input.file(key, most_table_bytes)) ||
             std::ranges::count(input.read(key, read_edges).edges, mesh::Side::loaded,
                                &mesh::Curve::side) > 0;
    }
    plots_of(key, input);
  } catch (const InputError&) {
    return false;
  }
  if (!input.warnings().empty()) return false;
  const Json read = input.result({}, Json::object()).at("files").at(0);
  // Any one column can be read as a record, even a spectrum's column of ranges.
  const auto is_known = [&](const Json& column) {
    const Json& heading = column.at("heading");
    return heading.is_string() &&
           !(key == "history" &&
             holds_any(squashed(heading.get<std::string>()), "range amplitude"));
  };
  return std::ranges::all_of(read.at("columns"), is_known) &&
         std::ranges::none_of(read.at("unused"), [](const Json& part) {
           return part.get<std::string>().starts_with("column ");
         });
}

}  // namespace

Json preview_of(const std::string& key, const Call& call) {
  Case input(call.command, call.settings, call.tables);
  const std::vector<std::string> figures =
      key == "outline" ? std::vector{outline_preview(input)} : render_plots(plots_of(key, input));
  const Remarks warnings(input.warnings().begin(), input.warnings().end());
  return {{"figures", figures},
          {"warnings", warnings},
          {"summary", input.result({}, Json::object()).at("files").at(0).at("summary")}};
}

std::optional<std::string> key_for_file(const Source& file) {
  std::vector<std::string> keys;
  for (const Key& key : all_keys()) {
    if (key.kind == Kind::file && is_clearly(key.name, file)) keys.push_back(key.name);
  }
  return keys.size() == 1 ? std::optional(keys[0]) : std::nullopt;
}

Json crack_at(Point pixel, const Call& call) {
  Case input(call.command, call.settings, call.tables);
  const DrawnEdges drawn = input.read("outline", read_edges);
  const Sheet sheet(box_of(drawn), false);
  constexpr double snapping_pixels = 8;
  const mesh::CrackStart start =
      mesh::crack_start_near(drawn.edges, sheet.point_at(pixel), snapping_pixels / sheet.scale());
  const std::string place = fmt::format("{}; {}", exact_text(start.at.x), exact_text(start.at.y));
  const double direction = direction_into_metal(drawn.edges, start, read_named_edges(input),
                                                is_dxf(input.file("outline", most_table_bytes)));
  return {{"crack-start", place}, {"crack-direction", exact_text(direction)}};
}

}  // namespace weldcrack::apps
