#include "mesh/scan_ends.hpp"

#include <array>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

/// The roughness of a line's start, up to where it leaves the straight of its first samples.
double end_roughness(const ScanLine& line) {
  const Level level(line.samples, line.end_count());
  const double clear = std::max(line.smoothing() / 2, 10 * line.noise);
  int count = line.end_count();
  while (count < line.count() / 3 && std::abs(level.height(line.samples[count])) < clear) ++count;
  return line.roughness(count);
}

/// Of two ends that meet at an angle, whether the first is the plate. A scan is taken roughly along
/// its plate, and a plate is no rougher than a weld's face. Throws unless that settles it.
bool starts_on_plate(const std::array<ScanLine, 2>& ends, int count, Remarks& notes) {
  const std::array along{Level(ends[0].samples, count).along, Level(ends[1].samples, count).along};
  const std::array tilts{std::asin(std::abs(along[0].y)) / degree,
                         std::asin(std::abs(along[1].y)) / degree};
  const size_t level = tilts[0] < tilts[1] ? 0 : 1;
  const auto is_rougher = [&](size_t end) {
    // Ends that are nearly square to each other are the plate and the attachment, both rolled.
    return std::abs(dot(along[0], along[1])) > std::cos(75 * degree) &&
           end_roughness(ends[end]) > 3 * end_roughness(ends[1 - end]) + 0.3 * degree;
  };
  const auto is_level_within = [&](double degrees, double share_of_other) {
    return tilts[level] <= std::min(degrees, share_of_other * tilts[1 - level]);
  };
  const bool is_clear = is_rougher(1 - level) ? is_level_within(25, 0.6) : is_level_within(8, 0.35);
  if (!is_clear || is_rougher(level)) {
    reject(
        "profile",
        fmt::format("its first end is tilted by {:.0f}° and its last by {:.0f}°{}, so either could "
                    "be the plate; give {} or {}",
                    tilts[0], tilts[1], is_clear ? ", but the more level is the rougher" : "",
                    offer_flag("plate-end", "first"), offer_flag("plate-end", "last")));
  }
  notes.push_back(fmt::format("The profile's {} end is the more level, and is taken as the plate.",
                              level == 0 ? "first" : "last"));
  return level == 0;
}

}  // namespace

std::vector<ScanLine> from_the_plate(const ScanLine& line, std::optional<PlateEnd> plate_end,
                                     Remarks& notes) {
  ScanLine back = line;
  std::ranges::reverse(back.samples);
  // A wavy plate shows its direction only over some length, and a short one only near its end.
  const auto closing = [&](int count) {
    return dot(Level(line.samples, count).along, Level(back.samples, count).along);
  };
  const int count =
      std::ranges::min({line.end_count(), 2 * line.end_count(), 4 * line.end_count()}, {}, closing);
  const Level first(line.samples, count);
  const Level last(back.samples, count);
  const bool are_parallel = closing(count) <= -std::cos(8 * degree);
  // Parallel ends are both on the plate, or else one is on top of the weld.
  const auto off = [&](Point p) { return std::abs(first.height(p)); };
  if (are_parallel && off(last.centre) < 0.6 * off(std::ranges::max(line.samples, {}, off)))
    return {line, back};
  if (plate_end) return {plate_end == PlateEnd::first ? line : back};
  if (!are_parallel) return {starts_on_plate({line, back}, count, notes) ? line : back};
  notes.emplace_back("The profile's ends are parallel, and the lower one is taken as the plate.");
  return {first.height(last.centre) * first.along.x > 0 ? line : back};
}

}  // namespace weldcrack::mesh
