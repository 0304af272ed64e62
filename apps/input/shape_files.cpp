#include "apps/input/shape_files.hpp"

#include <fmt/format.h>

#include <map>

#include "apps/input/dxf.hpp"
#include "apps/input/names.hpp"
#include "core/messages.hpp"
#include "sif/life/record_screen.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;

/// A table without a header is found only if all its columns are required ones.
TableLayout scan_layout(const Source& source, Schema schema, bool decimal_comma) {
  try {
    return find_layout(source, schema, decimal_comma);
  } catch (const InputError& two_columns) {
    schema.back().required = true;
    try {
      return find_layout(source, schema, decimal_comma);
    } catch (const InputError&) {
      throw InputError(two_columns.what());
    }
  }
}

/// Which two of a scan's columns hold the line. Of three coordinates, one is along the weld.
std::array<size_t, 2> scan_axes(const std::array<std::vector<double>, 3>& columns,
                                const Source& source, Reading& reading) {
  if (columns[2].empty()) return {0, 1};
  std::array<double, 3> spans{};
  for (size_t i = 0; i < 3; ++i)
    spans[i] = std::ranges::max(columns[i]) - std::ranges::min(columns[i]);
  const size_t least = std::ranges::min_element(spans) - spans.begin();
  if (spans[least] > 0.002 * std::ranges::max(spans)) {
    reading.warnings.push_back(
        source.label() +
        ": its third column varies too, and is left out; if that is the height, head it y");
    return {0, 1};
  }
  reading.read.notes.push_back(fmt::format(
      "The profile's {} does not vary, so it is taken to lie along the weld.", "xyz"[least]));
  return {least == 0 ? 1U : 0U, least == 2 ? 1U : 2U};
}

}  // namespace

std::optional<mesh::EdgeKind> edge_kind(std::string_view name) {
  using enum mesh::EdgeKind;
  static const std::map<std::string, mesh::EdgeKind> kinds{
      {"free", free},      {"fixed", fixed}, {"clamped", fixed}, {"fixedx", fixed_x},
      {"fixedy", fixed_y}, {"load", load},   {"loaded", load},   {"gap", gap}};
  const auto found = kinds.find(squashed(name));
  return found == kinds.end() ? std::nullopt : std::optional(found->second);
}

std::vector<mesh::Corner> read_outline(const Source& source, Reading& reading) {
  if (is_dxf(source)) return read_dxf(source, reading);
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
      table.fail(fmt::format(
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

std::vector<assessment::XY> read_scan(const Source& source, Reading& reading) {
  const Schema schema{{"x", length, "position distance lateral", true},
                      {"y", length, "height", true, "z depth elevation"},
                      {"z", length}};
  TableLayout layout = scan_layout(source, schema, reading.decimal == "comma");
  // Without names, the first three columns are the coordinates; x and z alone are the line itself.
  for (int i = 0; i < 3 && i < std::ssize(layout.headings) && layout.header_line == 0; ++i)
    layout.headings[i].spec = i;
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
      return spec > 0 && life::is_missing_value_code(table.as_written());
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

}  // namespace weldcrack::apps
