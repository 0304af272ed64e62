#include <fmt/format.h>

#include <algorithm>

#include "apps/input/data_files.hpp"
#include "apps/input/record_screen.hpp"

namespace weldcrack::apps {
namespace {

/// A finite-element program heads its stresses as it likes: S11, Value, SX. So the one column with
/// a unit of stress serves.
void place_stress_by_unit(const Source& source, int spec, TableLayout& layout) {
  const auto is_stress = [](const Heading& heading) {
    return heading.spec < 0 && !heading.is_chosen && is_unit_of(heading.unit, Dimension::stress);
  };
  if (layout.column_of(spec) >= 0 || std::ranges::count_if(layout.headings, is_stress) != 1) return;
  Heading& found = *std::ranges::find_if(layout.headings, is_stress);
  found.spec = spec;
  layout.warnings.push_back(source.at_line(
      layout.header_line,
      fmt::format("{} is taken as the stress that opens the crack", shown(found.text))));
}

/// The depths of a path's points. One coordinate that varies is the depth itself; if several do,
/// the depth is the distance along the path.
std::vector<double> depths_along(const Source& source, const std::vector<std::vector<double>>& axes,
                                 Reading& reading) {
  const auto varies = [](const std::vector<double>& axis) {
    return !axis.empty() && std::ranges::max(axis) > std::ranges::min(axis);
  };
  const auto span = [](const std::vector<double>& axis) {
    return axis.empty() ? -1 : std::ranges::max(axis) - std::ranges::min(axis);
  };
  const std::vector<double>& longest = *std::ranges::max_element(axes, {}, span);
  std::vector<double> along(longest.size());
  for (size_t i = 1; i < along.size(); ++i) {
    double square = 0;
    for (const std::vector<double>& axis : axes)
      square += varies(axis) ? std::pow(axis[i] - axis[i - 1], 2) : 0;
    along[i] = along[i - 1] + std::sqrt(square);
  }
  // A mesh's nodes may stray a little from the line.
  if (std::ranges::count_if(axes, varies) < 2 || along.back() < 1.0001 * span(longest))
    return longest;
  reading.warnings.push_back(fmt::format(
      "{}: more than one coordinate varies, so the depth is the distance along the path from its "
      "first row, and the stress must be the one across that path. For one column as the depth, "
      "give {}",
      source.label(), reading.choices.flag("file-columns", "depth=COLUMN")));
  return along;
}

struct WrittenPlace {
  double depth;
  std::array<double, 3> coordinates;
};

/// Coordinates beside a depth should move as far as it does, or the path is not the one it gives.
void warn_of_other_path(const Source& source, const WrittenPlace& first, const WrittenPlace& last,
                        Reading& reading) {
  double moved = 0;
  for (size_t i = 0; i < 3; ++i)
    moved = std::hypot(moved, last.coordinates[i] - first.coordinates[i]);
  const double share = moved / (last.depth - first.depth);
  if (share < 0.05 || std::abs(share - 1) < 0.01) return;
  reading.warnings.push_back(fmt::format(
      "{}: a coordinate beside the depth varies too, and is not read. The depth must be the "
      "distance along the crack's path; confirm that with {}",
      source.label(), reading.choices.flag("file-columns", "depth=COLUMN")));
}

}  // namespace

sif::StressProfile read_profile(const Source& source, Reading& reading, double thickness) {
  using enum Dimension;
  enum : int { depth, normal, shear, x, y, z };
  Schema schema{{"depth", length, "distance", true, "length path-length path true-distance"},
                {"stress", stress, "residual-stress normal normal-stress sigma σ", true, "value"},
                {"shear", stress, "shear-stress tau τ"},
                {"x", length, "", false, "x-location x-coordinate x-coord coord1"},
                {"y", length, "", false, "y-location y-coordinate y-coord coord2"},
                {"z", length, "", false, "z-location z-coordinate z-coord coord3"}};
  TableLayout layout = find_layout(source, schema, reading);
  place_stress_by_unit(source, normal, layout);
  const bool by_coordinates = layout.first_of({depth, x, y, z}) > depth;
  schema[depth].required = !by_coordinates;
  TableReader table(source, schema, layout, reading);
  sif::StressProfile profile;
  std::vector<std::vector<double>> axes(3);
  std::vector<size_t> lines;
  Largest largest;
  RecordScreen screen;
  // The depth and any coordinates beside it, as they are written.
  const auto place_of_row = [&] {
    WrittenPlace place{table.as_written(), {}};
    for (const int axis : {x, y, z})
      place.coordinates[axis - x] = parse_loosely(table.text(axis)).value_or(Quantity{}).value;
    return place;
  };
  WrittenPlace first{};
  WrittenPlace last{};
  while (table.next()) {
    if (!by_coordinates) {
      axes[0].push_back(table.number(depth));
      if (lines.empty()) first = place_of_row();
      last = place_of_row();
    }
    for (const int axis : {x, y, z}) {
      if (by_coordinates && table.has(axis)) axes[axis - x].push_back(table.number(axis));
    }
    lines.push_back(table.line_number());
    profile.normal.push_back(largest.add(table.number(normal), table));
    screen.add({profile.normal.back(), table.as_written(), table.line_number()});
    if (table.has(shear)) profile.shear.push_back(largest.add(table.number(shear), table));
  }
  if (lines.size() < 2) table.fail("a stress profile needs two or more rows");
  profile.depth = depths_along(source, axes, reading);
  const bool is_confirmed = std::ranges::any_of(layout.headings, [](const Heading& heading) {
    return heading.spec == depth && heading.is_chosen;
  });
  if (!by_coordinates && !is_confirmed) warn_of_other_path(source, first, last, reading);
  const std::string choose = reading.choices.flag("file-rows", "FIRST-LAST");
  double area = 0;
  for (size_t i = 0; i < lines.size(); ++i) {
    const double at = profile.depth[i];
    const double before = i == 0 ? 0 : profile.depth[i - 1];
    if (at < 0 || (i > 0 && at <= before))
      source.fail(lines[i],
                  fmt::format("depth = {:g}{}: the depths must rise, from 0 or more. Sort the "
                              "rows, or choose some with {}",
                              at, i > 0 ? fmt::format(" follows {:g}", before) : "", choose));
    area += std::hypot(profile.normal[i], table.has(shear) ? profile.shear[i] : 0) * (at - before);
  }
  for (const Sample& suspect : screen.suspects(reading.units.mpa()).samples) {
    if (is_missing_value_code(suspect.written))
      source.fail(
          suspect.place,
          fmt::format("{:.10g} looks like a code for a missing value; leave it out with {}",
                      suspect.written,
                      reading.choices.flag("file-rows", fmt::format("not {}", suspect.place))));
  }
  check_remarked_unit(source, largest.value, reading);
  // The elastic stress at a sharp toe has no bound, so only the mean can be impossible.
  if (const auto doubt = doubt_of_stress(largest.value, reading.units)) {
    if (doubt->is_impossible)
      check_stress(source, largest.line, "the mean stress", area / profile.depth.back(), reading);
    reading.warnings.push_back(
        source.at_line(largest.line, fmt::format("the stress is {:.5g} {}: {}", largest.value,
                                                 reading.units.label(stress), doubt->reason)));
  }
  table.finish();
  if (thickness > 0 && screen.highest().stress > screen.lowest().stress)
    check_size(source, doubt_of_profile_depth(profile.depth.back(), thickness, reading.units),
               reading);
  return profile;
}

}  // namespace weldcrack::apps
