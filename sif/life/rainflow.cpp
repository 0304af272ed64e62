#include "sif/life/rainflow.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "core/mapped.hpp"

namespace weldcrack::life {

void Rainflow::count(double range, double cycles) {
  constexpr int dropped_bits = 52 - 12;
  Level& level =
      levels_.try_emplace(std::bit_cast<std::uint64_t>(range) >> dropped_bits, Level{range, 0})
          .first->second;
  level.count += cycles;
  level.range += (range - level.range) * cycles / level.count;
}

void Rainflow::add(double stress) {
  if (!open_.empty() && stress == open_.back()) return;
  const bool runs_on =
      open_.size() >= 2 && (stress > open_.back()) == (open_.back() > open_.end()[-2]);
  if (runs_on) open_.pop_back();
  // A range that lies within both its neighbours is a closed cycle. With the residue counted as
  // halves, this four-point rule gives the same counts as the standard's three-point steps.
  while (open_.size() >= 3) {
    const auto last = open_.end() - 1;
    const double inner = std::abs(*last - last[-1]);
    if (inner > std::abs(stress - *last) || inner > std::abs(last[-1] - last[-2])) break;
    count(inner, 1);
    open_.pop_back();
    open_.pop_back();
  }
  open_.push_back(stress);
}

std::vector<Level> Rainflow::finish(Residue residue) {
  if (residue == Residue::repeat && open_.size() >= 2) {
    // Run from the highest peak round to itself: all that stays open is the largest cycle.
    std::deque<double> loop = std::exchange(open_, {});
    std::ranges::rotate(loop, std::ranges::max_element(loop));
    loop.push_back(loop.front());
    for (; !loop.empty(); loop.pop_front()) add(loop.front());
  }
  for (size_t i = 1; i < open_.size(); ++i) count(std::abs(open_[i] - open_[i - 1]), 0.5);
  std::vector levels = mapped(levels_, [](const auto& entry) { return entry.second; });
  std::ranges::sort(levels, {}, &Level::range);
  return levels;
}

}  // namespace weldcrack::life
