#include "mesh/whole_section.hpp"

#include <algorithm>
#include <ranges>

namespace weldcrack::mesh {

Outline unfolded(const Outline& half) {
  if (!half.mirrors_x) return half;
  const auto on_mirror = [](const Curve& curve) { return curve.from.x == 0 && curve.to.x == 0; };
  // Starting just past the mirror plane, the rest of the boundary is one chain.
  std::vector<Curve> chain = half.boundary;
  std::ranges::rotate(chain, std::ranges::find_if(chain, on_mirror));
  std::erase_if(chain, on_mirror);

  Outline whole = half;
  whole.mirrors_x = false;
  whole.boundary = chain;
  for (const Curve& curve : chain | std::views::reverse)
    whole.boundary.push_back(mirrored(curve, -1, 1));
  std::ranges::rotate(whole.boundary,
                      std::ranges::find(whole.boundary, half.boundary[0].from, &Curve::from));
  for (const Curve& line : half.fusion_lines) whole.fusion_lines.push_back(mirrored(line, -1, 1));
  whole.gaps.clear();
  for (const Curve& gap : half.gaps) {
    const Curve image = mirrored(gap, -1, 1);
    if (gap.from.x == 0) {
      whole.gaps.push_back({image.from, gap.to});
    } else {
      whole.gaps.insert(whole.gaps.end(), {gap, image});
    }
  }
  return whole;
}

}  // namespace weldcrack::mesh
