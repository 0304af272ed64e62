#include "sif/life/growth_rate.hpp"

#include <algorithm>

#include "core/mapped.hpp"
#include "core/require.hpp"

namespace weldcrack::life {

void validate(const GrowthLaw& law) {
  if (law.stages.empty()) reject("law", "has no stage; give paris-c and paris-m");
  require_within("threshold", law.threshold, 0, 1e12);
  for (size_t i = 0; i < law.stages.size(); ++i) {
    const Stage& stage = law.stages[i];
    require_positive("paris-c", stage.c);
    require_within("paris-m", stage.m, 0.5, 12);
    if (i == 0 ? stage.from != 0 : !(stage.from > law.stages[i - 1].from))
      reject("transition", stage.from, "the stages must start at 0 and rise");
  }
}

const Stage& stage_at(const GrowthLaw& law, double delta_k) {
  return std::ranges::upper_bound(law.stages, delta_k, {}, &Stage::from)[-1];
}

GrowthLaw faster_of(const GrowthLaw& one, const GrowthLaw& other) {
  // The faster stage can change only where one starts, or where two cross.
  std::vector<double> edges;
  for (const Stage& first : one.stages) {
    for (const Stage& second : other.stages) {
      edges.insert(edges.end(), {first.from, second.from});
      if (first.m != second.m) edges.push_back(crossing(first, second));
    }
  }
  std::ranges::sort(edges);
  edges.erase(std::ranges::unique(edges).begin(), edges.end());
  GrowthLaw law{{}, std::min(one.threshold, other.threshold)};
  for (size_t i = 0; i < edges.size(); ++i) {
    const double within = i + 1 < edges.size() ? (edges[i] + edges[i + 1]) / 2 : 2 * edges[i] + 1;
    const Stage faster =
        std::ranges::max(stage_at(one, within), stage_at(other, within), {},
                         [&](const Stage& stage) { return stage.c * std::pow(within, stage.m); });
    if (i == 0 || faster.c != law.stages.back().c || faster.m != law.stages.back().m)
      law.stages.push_back({faster.c, faster.m, edges[i]});
  }
  return law;
}

GrowthRate::GrowthRate(GrowthLaw law, std::vector<Level> spectrum) : law_(std::move(law)) {
  validate(law_);
  for (const Level& level : spectrum) {
    require_within("stress-range", level.range, 0, 1e12);
    require_within("spectrum: count", level.count, 0, 1e30);
  }
  const double total = total_count(spectrum);
  std::erase_if(spectrum, [](const Level& level) { return level.range == 0 || level.count == 0; });
  if (spectrum.empty()) reject("spectrum", "has no cycle with a range above 0");
  std::ranges::sort(spectrum, std::greater(), &Level::range);
  for (Level& level : spectrum) level.count /= total;
  largest_ = spectrum.front().range;
  levels_ = std::make_shared<const std::vector<Level>>(std::move(spectrum));
  for (const Stage& stage : law_.stages) moments_.push_back(moments(stage.m));
}

GrowthRate::Sums GrowthRate::moments(double m) const {
  std::vector<double> sums{0};
  for (const Level& level : *levels_)
    sums.push_back(sums.back() + level.count * std::pow(level.range, m));
  return std::make_shared<const std::vector<double>>(std::move(sums));
}

GrowthRate GrowthRate::varied(GrowthLaw law, double scale) const {
  GrowthRate rate = *this;
  rate.moments_ = mapped(law.stages, [&](const Stage& stage) {
    const auto same = std::ranges::find(law_.stages, stage.m, &Stage::m);
    return same == law_.stages.end() ? moments(stage.m) : moments_[same - law_.stages.begin()];
  });
  rate.law_ = std::move(law);
  rate.scale_ *= scale;
  rate.largest_ *= scale;
  return rate;
}

std::ptrdiff_t GrowthRate::levels_above(const Stage& stage, double k) const {
  const double floor = std::max(stage.from, law_.threshold);
  if (floor == 0) return k > 0 ? std::ssize(*levels_) : 0;
  return std::ranges::partition_point(*levels_,
                                      [&](const Level& level) { return k * level.range > floor; }) -
         levels_->begin();
}

bool GrowthRate::has_break_between(double low_k, double high_k) const {
  return std::ranges::any_of(law_.stages, [&](const Stage& stage) {
    return levels_above(stage, scale_ * low_k) != levels_above(stage, scale_ * high_k);
  });
}

double GrowthRate::operator()(double k) const {
  k *= scale_;
  double rate = 0;
  std::ptrdiff_t taken = 0;
  for (size_t i = law_.stages.size(); i-- > 0;) {
    const Stage& stage = law_.stages[i];
    const std::ptrdiff_t above = levels_above(stage, k);
    if (above > taken)
      rate += stage.c * std::pow(k, stage.m) * ((*moments_[i])[above] - (*moments_[i])[taken]);
    taken = above;
  }
  return rate;
}

double GrowthRate::continuous(double k, double step) const {
  const double first_break = law_.threshold > 0 ? law_.threshold : law_.stages.back().from;
  if (first_break == 0 || k <= 0 || !has_break_between(k * (1 - step), k / (1 - step)))
    return (*this)(k);
  const double anchor = first_break / largest_;
  // Interpolating the logarithm on a fine grid is exact between the jumps. The grid has a point
  // just above the largest range's threshold, so that ramp lies below it, on the safe side.
  constexpr double nudge = 1e-9;
  const double place = (std::log(k / anchor) - nudge) / step;
  const double share = place - std::floor(place);
  const double below = (*this)(k * std::exp(-share * step));
  const double above = (*this)(k * std::exp((1 - share) * step));
  return below > 0 ? below * std::pow(above / below, share) : share * above;
}

std::optional<double> GrowthRate::multiple_of(const GrowthRate& other) const {
  const Stage& own = law_.stages[0];
  const Stage& others = other.law_.stages[0];
  if (law_.stages.size() > 1 || other.law_.stages.size() > 1 || own.m != others.m)
    return std::nullopt;
  return own.c / others.c * std::pow(scale_ / other.scale_, own.m) * moments_[0]->back() /
         other.moments_[0]->back();
}

std::vector<double> GrowthRate::breaks(size_t most_levels) const {
  std::vector<double> breaks;
  if (levels_->size() > most_levels) return breaks;
  for (const Stage& stage : law_.stages) {
    const double floor = std::max(stage.from, law_.threshold);
    if (floor == 0) continue;
    for (const Level& level : *levels_) breaks.push_back(floor / (scale_ * level.range));
  }
  return breaks;
}

double equivalent_range(const std::vector<Level>& spectrum, double m) {
  double damage = 0;
  for (const Level& level : spectrum) damage += level.count * std::pow(level.range, m);
  return std::pow(damage / total_count(spectrum), 1 / m);
}

double largest_range(const std::vector<Level>& spectrum) {
  double largest = 0;
  for (const Level& level : spectrum)
    if (level.count > 0) largest = std::max(largest, level.range);
  return largest;
}

double total_count(const std::vector<Level>& spectrum) {
  double total = 0;
  for (const Level& level : spectrum) total += level.count;
  return total;
}

}  // namespace weldcrack::life
