#include "mesh/crack_start.hpp"

#include <algorithm>

namespace weldcrack::mesh {
namespace {

/// To a whole multiple of 10^power, without the binary residue that multiplying by 0.1 leaves.
double round_to_power(double value, double power) {
  const double factor = std::pow(10, std::abs(power));
  // Adding 0 turns −0 into 0.
  return 0.0 +
         (power < 0 ? std::round(value * factor) / factor : std::round(value / factor) * factor);
}

Point round_to_power(Point p, double power) {
  return {round_to_power(p.x, power), round_to_power(p.y, power)};
}

}  // namespace

CrackStart crack_start_near(std::span<const Curve> edges, Point near, double reach) {
  const Curve& edge =
      *std::ranges::min_element(edges, {}, [&](const Curve& each) { return each.distance(near); });
  const double power = std::floor(std::log10(reach / 2));
  const Point end = norm(edge.from - near) < norm(edge.to - near) ? edge.from : edge.to;
  const Point foot = edge.at(edge.share_at(round_to_power(near, power)));
  const Point at = norm(end - foot) < reach ? end : foot;

  std::vector<Curve> meeting;
  std::ranges::copy_if(edges, std::back_inserter(meeting), [&](const Curve& each) {
    return each.length() > 0 && each.distance(at) < 1e-3 * reach;
  });
  std::ranges::stable_sort(meeting, std::greater(), &Curve::length);
  CrackStart start{round_to_power(at, power - 5), {}};
  const auto add = [&](Point direction) {
    for (const double sense : {1, -1})
      start.directions.push_back(
          round_to_power(angle_of(sense * direction) * 180 / std::numbers::pi, -2));
  };
  const auto leaving = [&](const Curve& curve) {
    const double share = curve.share_at(at);
    return (share > 0.5 ? -1 : 1) * curve.tangent(share);
  };
  add(meeting.empty() ? Point{0, -1} : left_of(leaving(meeting[0])));
  if (meeting.size() < 2) return start;
  if (const Point between = leaving(meeting[0]) + leaving(meeting[1]); norm(between) > 0.1)
    add(between);
  return start;
}

}  // namespace weldcrack::mesh
