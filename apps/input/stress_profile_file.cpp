#include "apps/input/data_files.hpp"
#include "apps/input/record_screen.hpp"

namespace weldcrack::apps {
namespace {

/// A finite-element program heads its stresses as it likes: S11, Value, SX. So the one column with
/// a unit of stress serves.
void place_stress_by_unit(int spec, TableLayout& layout) {
  const auto is_stress = [](const Heading& heading) {
    return heading.is_spare() && is_unit_of(heading.unit, Dimension::stress);
  };
  if (layout.column_of(spec) < 0 && std::ranges::count_if(layout.headings, is_stress) == 1)
    std::ranges::find_if(layout.headings, is_stress)->spec = spec;
}

/// The depths of a path's points. One coordinate that varies is the depth itself; if several do,
/// the depth is the distance along the path.
std::vector<double> depths_along(const std::vector<std::vector<double>>& axes, Remarks& notes) {
  const auto span = [](const std::vector<double>& axis) {
    return axis.empty() ? -1 : std::ranges::max(axis) - std::ranges::min(axis);
  };
  const std::vector<double>& longest = *std::ranges::max_element(axes, {}, span);
  std::vector<double> along(longest.size());
  for (size_t i = 1; i < along.size(); ++i) {
    double square = 0;
    for (const std::vector<double>& axis : axes)
      square += axis.empty() ? 0 : std::pow(axis[i] - axis[i - 1], 2);
    along[i] = along[i - 1] + std::sqrt(square);
  }
  // A mesh's nodes may stray a little from the line.
  if (std::ranges::count_if(axes, [&](const auto& axis) { return span(axis) > 0; }) < 2 ||
      along.back() < 1.0001 * span(longest))
    return longest;
  notes.emplace_back(
      "Several coordinates of the stress profile vary, so its depth is the distance along its "
      "points.");
  return along;
}

}  // namespace

Schema stress_profile_schema() {
  using enum Dimension;
  constexpr int depth = 0;
  return {{"depth", length, "distance", true, "length path-length path true-distance"},
          {"stress", stress, "residual-stress normal normal-stress sigma σ", true, "value"},
          {"shear", stress, "shear-stress tau τ"},
          {"x", length, "", false, "x-location x-coordinate x-coord coord1", depth},
          {"y", length, "", false, "y-location y-coordinate y-coord coord2", depth},
          {"z", length, "", false, "z-location z-coordinate z-coord coord3", depth}};
}

sif::StressProfile read_profile(const Source& source, Reading& reading, double thickness) {
  enum : int { depth, normal, shear, x, y, z };
  const Schema schema = stress_profile_schema();
  TableLayout layout = find_layout(source, schema, reading);
  place_stress_by_unit(normal, layout);
  const bool by_coordinates = layout.first_of({depth, x, y, z}) > depth;
  TableReader table(source, schema, layout, reading);
  sif::StressProfile profile;
  std::vector<std::vector<double>> axes(3);
  std::vector<size_t> lines;
  RecordScreen screen;
  while (table.next()) {
    if (!by_coordinates) axes[0].push_back(table.number(depth));
    for (const int axis : {x, y, z}) {
      if (by_coordinates && table.has(axis)) axes[axis - x].push_back(table.number(axis));
    }
    lines.push_back(table.line_number());
    profile.normal.push_back(table.number(normal));
    screen.add({profile.normal.back(), table.as_written(), table.line_number()});
    if (table.has(shear)) profile.shear.push_back(table.number(shear));
  }
  if (lines.size() < 2) table.fail("a stress profile needs two or more rows");
  table.finish();
  profile.depth = depths_along(axes, reading.read.notes);
  double area = 0;
  for (size_t i = 0; i < lines.size(); ++i) {
    const double at = profile.depth[i];
    const double before = i == 0 ? 0 : profile.depth[i - 1];
    if (at < 0 || (i > 0 && at <= before))
      source.fail(
          lines[i],
          "depth = {:g} follows {:g}, but must rise from 0 or more. Sort the rows, or give {}", at,
          before, reading.choices.flag("file-rows", "FIRST-LAST"));
    area += std::hypot(profile.normal[i], table.has(shear) ? profile.shear[i] : 0) * (at - before);
  }
  for (const Sample& suspect : screen.suspects(reading.units.mpa()).samples) {
    if (is_missing_value_code(suspect.written))
      source.fail(suspect.place, "{:.10g} looks like a missing value; give {}", suspect.written,
                  reading.choices.flag("file-rows", fmt::format("not {}", suspect.place)));
  }
  // The elastic stress at a sharp toe has no bound, so only the mean is checked.
  const double reach = profile.depth.back();
  check_stress(source, lines[0], "the mean stress", area / reach, reading);
  // A profile that varies far beyond the joint is likelier to be in another unit.
  if (thickness > 0 && reach >= 8 * thickness &&
      std::ranges::max(profile.normal) > std::ranges::min(profile.normal))
    check_size(source, fmt::format("it is {:.4g} thicknesses deep", reach / thickness), reading);
  return profile;
}

}  // namespace weldcrack::apps
