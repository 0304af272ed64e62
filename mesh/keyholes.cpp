#include "mesh/keyholes.hpp"

#include <algorithm>
#include <utility>

#include "mesh/chains.hpp"

namespace weldcrack::mesh {
namespace {

/// Clockwise round the line between two centres, from the point behind the first.
Chain slot(Point first, Point last, Point along, double radius) {
  const Point ahead = radius * along;
  const Point aside = left_of(ahead);
  Chain loop{{first - ahead, first + aside, Side::free, first}};
  line_to(loop, last + aside);
  loop.push_back({last + aside, last + ahead, Side::free, last});
  loop.push_back({last + ahead, last - aside, Side::free, last});
  line_to(loop, first - aside);
  loop.push_back({first - aside, first - ahead, Side::free, first});
  return loop;
}

}  // namespace

std::optional<Outline> with_keyholes(Outline whole, double radius) {
  const Chain outer = whole.boundary;
  const auto add_hole = [&](Point first, Point last, Point along) {
    const Chain hole = slot(first, last, along, radius);
    whole.boundary.insert(whole.boundary.end(), hole.begin(), hole.end());
    return hole;
  };
  for (const Curve& gap : std::exchange(whole.gaps, {})) {
    const Point along = gap.tangent(0);
    const bool open_end = std::ranges::count(outer, gap.from, &Curve::from) > 0;
    if (!open_end && gap.length() < least_gap_for_two_holes * radius) {
      const double half = gap.length() < 2.2 * radius ? 0 : gap.length() / 2 - radius;
      add_hole(gap.at(0.5) - half * along, gap.at(0.5) + half * along, along);
      continue;
    }
    if (gap.length() < 2.2 * radius) return std::nullopt;
    const Point from =
        open_end
            ? gap.from
            : add_hole(gap.from + radius * along, gap.from + radius * along, -1 * along)[0].from;
    whole.gaps.push_back(
        {from, add_hole(gap.to - radius * along, gap.to - radius * along, along)[0].from});
  }
  return first_crossing(whole.boundary, radius / 1000) ? std::nullopt
                                                       : std::optional(std::move(whole));
}

}  // namespace weldcrack::mesh
