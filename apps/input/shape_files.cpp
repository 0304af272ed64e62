#include "apps/input/shape_files.hpp"

#include <fmt/format.h>

#include <map>

#include "apps/input/drawing.hpp"
#include "apps/input/dxf.hpp"
#include "apps/input/names.hpp"
#include "apps/input/record_screen.hpp"
#include "core/messages.hpp"
#include "mesh/corner_loops.hpp"
#include "mesh/profile.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;

/// Which two of a scan's columns hold the line. Of three coordinates, one is along the weld.
std::array<size_t, 2> scan_axes(const std::array<std::vector<double>, 3>& columns,
                                const Source& source, Reading& reading) {
  if (columns[2].empty()) return {0, 1};
  std::array<double, 3> spans{};
  for (size_t i = 0; i < 3; ++i)
    spans[i] = std::ranges::max(columns[i]) - std::ranges::min(columns[i]);
  const size_t least = std::ranges::min_element(spans) - spans.begin();
  if (spans[least] > 0.002 * std::ranges::max(spans)) {
    const auto height = [&](size_t i) {
      const std::vector<FileRead::Column>& read = reading.read.columns;
      return reading.choices.flag("file-columns",
                                  fmt::format("x={}, y={}", read[0].number, read[i].number));
    };
    source.fail("three coordinates vary. Say which is the height with " + height(1) + " or " +
                height(2));
  }
  reading.read.notes.push_back(fmt::format(
      "The profile's {} does not vary, so it is taken to lie along the weld.", "xyz"[least]));
  return {least == 0 ? 1U : 0U, least == 2 ? 1U : 2U};
}

std::vector<mesh::Corner> read_corners(const Source& source, Reading& reading) {
  enum : int { x, y, edge, tx, ty, radius, loop };
  TableReader table(source,
                    {{"x", length, "", true},
                     {"y", length, "", true},
                     {"edge", {}, "type support bc"},
                     {"tx", none},
                     {"ty", none},
                     {"radius", length, "r"},
                     {"loop", {}}},
                    reading);
  std::vector<mesh::Corner> corners;
  std::map<std::string, int> loops;
  const auto filled = [&](int spec) {
    return !table.text(spec).empty() && squashed(table.text(spec)) != "nan";
  };
  while (table.next()) {
    mesh::Corner corner{table.number(x), table.number(y)};
    const auto kind = filled(edge) ? edge_kind(table.text(edge)) : mesh::EdgeKind::free;
    if (!kind)
      table.fail_row(fmt::format(
          "edge = {}: must be empty, or one of free, fixed, fixed-x, fixed-y, load, gap",
          shown(table.text(edge))));
    corner.edge = kind.value_or(mesh::EdgeKind::free);
    if (filled(tx) || filled(ty))
      corner.traction = {filled(tx) ? table.number(tx) : 0, filled(ty) ? table.number(ty) : 0};
    if (filled(radius)) corner.radius = table.number(radius);
    // A spreadsheet often names a loop on its first row alone.
    const int same = corners.empty() ? -1 : corners.back().loop;
    corner.loop = filled(loop)
                      ? loops.try_emplace(std::string(table.text(loop)), loops.size()).first->second
                      : same;
    corner.place = source.place(table.line_number());
    corners.push_back(std::move(corner));
  }
  table.finish();
  if (std::ranges::any_of(corners, [](const mesh::Corner& corner) { return corner.radius < 0; })) {
    for (mesh::Corner& corner : corners) corner.clockwise = corner.radius < 0;
  }
  return corners;
}

/// What the library refuses may be a slip of unit, so its message gains the unit that was taken.
[[noreturn]] void fail_with_unit(const InputError& error, const Source& source,
                                 const Reading& reading) {
  const FileRead::Column& first = reading.read.columns.at(0);
  throw InputError(error.key(),
                   fmt::format("{}. {} is read as {} ({}); if that is wrong, give {}", error.what(),
                               source.label(), first.unit, first.unit_from,
                               reading.choices.flag("file-unit", "UNIT")));
}

}  // namespace

assessment::BuiltJoint read_section(const Source& source, Reading& reading,
                                    assessment::XY crack_start, double crack_direction) {
  const std::vector<mesh::Corner> corners =
      is_dxf(source)
          ? read_drawing(source, reading, {crack_start[0], crack_start[1]}, crack_direction)
          : read_corners(source, reading);
  const bool by_header = !reading.read.columns.empty() &&
                         reading.read.columns[0].unit_from == "$INSUNITS" &&
                         reading.read.columns[0].unit != reading.units.name();
  assessment::BuiltJoint built;
  try {
    built = assessment::outline_joint(corners, crack_start, crack_direction);
  } catch (const InputError& error) {
    if (!by_header) throw;
    fail_with_unit(error, source, reading);
  }
  check_size(source, doubt_of_section(built.joint.thickness, by_header, reading.units), reading);
  return built;
}

DrawnEdges read_edges(const Source& source, Reading& reading) {
  DrawnEdges drawn;
  if (is_dxf(source)) {
    for (const mesh::LooseEdge& edge : read_loose_edges(source, reading)) {
      if (edge.is_aside || edge.from == edge.to) continue;
      (edge.style.edge == mesh::EdgeKind::gap ? drawn.gaps : drawn.edges).push_back(curve_of(edge));
    }
    return drawn;
  }
  Remarks notes;
  for (const mesh::Loop& loop : mesh::loops_of(read_corners(source, reading), 0, notes))
    std::ranges::copy(loop.curves, std::back_inserter(loop.is_gap ? drawn.gaps : drawn.edges));
  return drawn;
}

std::vector<assessment::XY> read_scan(const Source& source, Reading& reading) {
  Schema schema{{"x", length, "position distance lateral", true},
                {"y", length, "height", true, "z depth elevation"},
                {"z", length, "", false, "", 1}};
  TableLayout layout = find_layout(source, schema, reading);
  // Without names, three columns are the three coordinates; x and z alone are the line itself.
  schema[2].required = layout.header_line == 0 && reading.choices.columns.empty() &&
                       std::ranges::count_if(layout.headings, &Heading::holds_numbers) == 3;
  if (layout.column_of(1) >= 0 && layout.headings[layout.column_of(1)].is_chosen) {
    for (Heading& heading : layout.headings) heading.spec = heading.spec == 2 ? -1 : heading.spec;
  }
  if (layout.column_of(1) < 0 && layout.column_of(2) >= 0)
    layout.headings[layout.column_of(2)].spec = 1;
  TableReader table(source, schema, layout, reading);
  std::array<std::vector<double>, 3> columns;
  size_t lost = 0;
  while (table.next()) {
    // A scanner marks a point that it did not see by a blank, NaN or a code.
    const auto is_lost = [&](int spec) {
      const std::string word = squashed(table.text(spec));
      if (!table.has(spec)) return false;
      if (is_among(word, "nan na inf null none invalid") || word.empty()) return true;
      static_cast<void>(table.number(spec));
      return spec > 0 && is_missing_value_code(table.as_written());
    };
    if (is_lost(0) || is_lost(1) || is_lost(2)) {
      ++lost;
      continue;
    }
    for (int spec = 0; spec < 3 && table.has(spec); ++spec)
      columns[spec].push_back(table.number(spec));
  }
  table.finish();
  if (lost > 0)
    reading.read.notes.push_back(
        fmt::format("{} of the profile's points have no reading, and are left out.", lost));
  const auto [along, up] = scan_axes(columns, source, reading);
  std::vector<assessment::XY> points;
  points.reserve(columns[0].size());
  for (size_t i = 0; i < columns[0].size(); ++i)
    points.push_back({columns[along][i], columns[up][i]});
  return points;
}

assessment::BuiltJoint read_scanned_joint(const Source& source, Reading& reading,
                                          const assessment::JointRequest& request,
                                          std::optional<double> smoothing,
                                          std::optional<mesh::PlateEnd> plate_end) {
  const std::vector<assessment::XY> points = read_scan(source, reading);
  assessment::BuiltJoint built;
  try {
    built = assessment::profiled_joint(request, points, smoothing, plate_end);
  } catch (const InputError& error) {
    if (!reading.read.unit_assumed() || holds_any(error.what(), "plate-end")) throw;
    fail_with_unit(error, source, reading);
  }
  const mesh::Joint& joint = built.joint;
  if (const auto width = joint.profile->weld_width)
    check_size(source, doubt_of_scanned_weld(*width, joint.thickness, reading.units), reading);
  return built;
}

}  // namespace weldcrack::apps
