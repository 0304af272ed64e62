#include "apps/input/shape_files.hpp"

#include "apps/input/dxf.hpp"
#include "apps/input/record_screen.hpp"
#include "mesh/corner_loops.hpp"
#include "mesh/profile.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;

std::vector<mesh::Corner> read_corners(const Source& source, Reading& reading) {
  enum : int { x, y, edge, tx, ty, radius, loop };
  const Schema schema = corners_schema();
  TableReader table(source, schema, reading);
  std::vector<mesh::Corner> corners;
  std::map<std::string, int> loops;
  const auto filled = [&](int spec) { return !is_among(table.text(spec), " nan NaN"); };
  const auto number = [&](int spec) { return filled(spec) ? table.number(spec) : 0; };
  while (table.next()) {
    mesh::Corner corner{table.number(x), table.number(y)};
    const auto kind = filled(edge) ? edge_kind(table.text(edge)) : mesh::EdgeKind::free;
    if (!kind)
      table.fail("edge = " + shown(table.text(edge)) +
                 ": must be free, fixed, fixed-x, fixed-y, load or gap");
    corner.edge = kind.value_or(mesh::EdgeKind::free);
    if (filled(tx) || filled(ty)) corner.traction = {number(tx), number(ty)};
    corner.radius = number(radius);
    // A spreadsheet often names a loop on its first row alone.
    corner.loop = corners.empty() ? -1 : corners.back().loop;
    if (filled(loop))
      corner.loop = loops.try_emplace(std::string(table.text(loop)), loops.size()).first->second;
    corner.place = source.place(table.line_number());
    corners.push_back(std::move(corner));
  }
  table.finish();
  if (std::ranges::any_of(corners, [](const mesh::Corner& corner) { return corner.radius < 0; })) {
    for (mesh::Corner& corner : corners) corner.clockwise = corner.radius < 0;
  }
  return corners;
}

/// What the library refuses may be a slip of unit, so its message gains a unit that is `in_doubt`.
template <class Build>
assessment::BuiltJoint built_with_unit(bool in_doubt, const Reading& reading, const Build& build) {
  try {
    return build();
  } catch (const InputError& error) {
    if (!in_doubt || std::ranges::count(error.parts(), "plate-end", &MessagePart::key) > 0) throw;
    const FileRead::Column& first = reading.read.columns.at(0);
    throw InputError(error.key(), fmt::format("{}. It is read as {} ({}); else give {}",
                                              error.marked(), first.unit, first.unit_from,
                                              reading.choices.flag("file-unit", "UNIT")));
  }
}

}  // namespace

Schema corners_schema() {
  return {{"x", length, "", true},
          {"y", length, "", true},
          {"edge", {}, "type support bc"},
          {"tx", none},
          {"ty", none},
          {"radius", length, "r"},
          {"loop", {}}};
}

assessment::BuiltJoint read_section(const Source& source, Reading& reading,
                                    assessment::XY crack_start, double crack_direction,
                                    const mesh::NamedEdges& named) {
  const std::vector<mesh::Corner> corners =
      is_dxf(source)
          ? read_drawing(source, reading, {crack_start[0], crack_start[1]}, crack_direction, named)
          : read_corners(source, reading);
  if (corners.empty()) source.fail("it holds no corners");
  const FileRead::Column& first = reading.read.columns.at(0);
  const bool by_header =
      first.unit_from == "$INSUNITS" && first.unit != reading.bare_units().name();
  assessment::BuiltJoint built = built_with_unit(by_header, reading, [&] {
    return assessment::outline_joint(corners, crack_start, crack_direction, named);
  });
  // A drawing's own unit is often just its program's default, so less is believed of it.
  const double mm = built.joint.thickness / reading.units.mm();
  if (mm <= 0.25 || mm >= (by_header ? 250 : 1500))
    check_size(source, fmt::format("the section is {:.5g} mm thick along the crack's path", mm),
               reading);
  return built;
}

DrawnEdges read_edges(const Source& source, Reading& reading) {
  DrawnEdges drawn;
  if (is_dxf(source)) {
    for (const mesh::LooseEdge& edge : read_loose_edges(source, reading)) {
      if (!edge.is_outline() || edge.from == edge.to) continue;
      (edge.style.edge == mesh::EdgeKind::gap ? drawn.gaps : drawn.edges).push_back(curve_of(edge));
    }
    return drawn;
  }
  Remarks notes;
  for (const mesh::Loop& loop : mesh::loops_of(read_corners(source, reading), 0, notes))
    std::ranges::copy(loop.curves, std::back_inserter(loop.is_gap ? drawn.gaps : drawn.edges));
  return drawn;
}

Schema scan_schema() {
  constexpr int y = 1;
  return {{"x", length, "position distance lateral", true},
          {"y", length, "height", true, "depth elevation"},
          {"z", length, "", false, "", y}};
}

std::vector<assessment::XY> read_scan(const Source& source, Reading& reading) {
  enum : int { x, y, z };
  Schema schema = scan_schema();
  TableLayout layout = find_layout(source, schema, reading);
  // Without names, three columns are the three coordinates. A chosen y is the height.
  schema[z].required = layout.header_line == 0 && reading.choices.columns.empty() &&
                       std::ranges::count_if(layout.headings, &Heading::holds_numbers) == 3;
  const bool has_height =
      layout.column_of(y) >= 0 && layout.headings[layout.column_of(y)].is_chosen;
  TableReader table(source, schema, layout, reading);
  std::vector<int> axes{x, y, z};
  std::erase_if(axes, [&](int axis) { return !table.has(axis) || (axis == z && has_height); });
  std::vector<std::vector<double>> rows;
  while (table.next()) {
    // A scanner marks a point that it did not see by a blank, NaN or a code.
    const std::vector row = mapped(axes, [&](int axis) {
      if (is_among(squashed(table.text(axis)), " nan na inf null none invalid"))
        return not_a_number;
      const double value = table.number(axis);
      return axis != x && is_missing_value_code(table.as_written()) ? not_a_number : value;
    });
    if (std::ranges::none_of(row, [](double value) { return std::isnan(value); }))
      rows.push_back(row);
  }
  table.finish();
  if (rows.size() < reading.read.rows)
    reading.read.notes.push_back(fmt::format("{} points have no reading, and are left out.",
                                             reading.read.rows - rows.size()));
  // Of three coordinates, the one that does not vary lies along the weld.
  std::array<Span, 3> spans;
  for (const std::vector<double>& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) spans[i].add(row[i]);
  }
  const auto [least, most] = std::ranges::minmax_element(spans, {}, &Span::width);
  const auto height = [&](int i) {
    return fmt::format("x={}, y={}", reading.read.columns[x].number,
                       reading.read.columns[i].number);
  };
  if (rows.empty()) source.fail("it holds no points");
  if (least->width() > 0.002 * most->width())
    source.fail("three coordinates vary. Say which is the height with " +
                reading.choices.flags("file-columns", {height(y), height(z)}));
  return mapped(rows, [&, still = least - spans.begin()](const std::vector<double>& row) {
    return assessment::XY{row[still == x ? y : x], row[still == z ? y : z]};
  });
}

assessment::BuiltJoint read_scanned_joint(const Source& source, Reading& reading,
                                          const assessment::JointRequest& request,
                                          std::optional<double> smoothing,
                                          std::optional<mesh::PlateEnd> plate_end) {
  const std::vector<assessment::XY> points = read_scan(source, reading);
  assessment::BuiltJoint built = built_with_unit(reading.read.unit_assumed(), reading, [&] {
    return assessment::profiled_joint(request, points, smoothing, plate_end);
  });
  const double mm = reading.units.mm();
  const double t = built.joint.thickness;
  const double width = built.joint.profile->weld_width.value_or(t);
  if (width < std::min(2.5 * mm, 0.3 * t) || width >= std::max(60 * mm, 4 * t))
    check_size(source, fmt::format("its weld is {:.3g} thicknesses wide", width / t), reading);
  return built;
}

}  // namespace weldcrack::apps
