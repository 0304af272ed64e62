#include "apps/input/record_screen.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace weldcrack::apps {
namespace {

constexpr size_t most_spikes = 32;

/// Keeps the samples that come first in the order of `sign` times their stress, falling.
void keep_extreme(std::vector<Sample>& kept, const Sample& next, double sign) {
  const auto key = [sign](const Sample& sample) { return -sign * sample.stress; };
  if (kept.size() > most_spikes) {
    if (key(next) >= key(kept.back())) return;
    kept.pop_back();
  }
  kept.insert(std::ranges::upper_bound(kept, key(next), {}, key), next);
}

}  // namespace

bool is_missing_value_code(double written) {
  static constexpr std::array codes{999.0,    999.25,    999.9,        999.99,      999.999,
                                    6999.0,   7999.0,    8888.0,       9999.0,      9999.9,
                                    9999.99,  32767.0,   32768.0,      65535.0,     99999.0,
                                    999999.0, 9999999.0, 2147483647.0, 2147483648.0};
  const double size = std::abs(written);
  if (size < 999) return false;
  return size >= 1e30 || written == -1e6 || std::ranges::binary_search(codes, size);
}

bool Suspects::holds(const Sample& sample) const {
  if (sample.stress < lowest_sound || sample.stress > highest_sound) return true;
  return std::ranges::any_of(samples, [&](const Sample& suspect) {
    return suspect.place == sample.place ||
           (suspect.written == sample.written && is_missing_value_code(sample.written));
  });
}

void RecordScreen::add(const Sample& sample) {
  if (count_++ == 0) highest_ = lowest_ = last_ = sample;
  if (sample.stress > highest_.stress) highest_ = sample;
  if (sample.stress < lowest_.stress) lowest_ = sample;
  rises_ = rises_ || sample.stress > last_.stress;
  falls_ = falls_ || sample.stress < last_.stress;
  const Sample before = std::exchange(last_, sample);
  const double step = std::abs(sample.stress - last_ordinary_.value_or(sample.stress));
  constexpr size_t most_codes = 100;
  if (is_missing_value_code(sample.written) &&
      (codes_.size() < most_codes || codes_.contains(sample.written))) {
    Code& code = codes_.try_emplace(sample.written, Code{sample}).first->second;
    code.largest_jump = std::max(code.largest_jump, step);
    return;
  }
  if (const auto code = codes_.find(before.written); code != codes_.end()) {
    code->second.largest_jump =
        std::max(code->second.largest_jump, std::abs(sample.stress - before.stress));
  }
  largest_step_ = std::max(largest_step_, step);
  last_ordinary_ = sample.stress;
  ++ordinary_count_;
  keep_extreme(high_, sample, 1);
  keep_extreme(low_, sample, -1);
  follow_median(sample.stress);
}

void RecordScreen::follow_median(double stress) {
  const auto [one, other] = std::exchange(before_, {before_[1], stress});
  if (ordinary_count_ < 3) return;
  const double median = std::clamp(stress, std::min(one, other), std::max(one, other));
  if (ordinary_count_ > 3) median_step_ = std::max(median_step_, std::abs(median - median_));
  median_ = median;
  median_low_ = std::min(median_low_, median);
  median_high_ = std::max(median_high_, median);
}

Suspects RecordScreen::suspects(double mpa) const {
  Suspects found;
  const size_t allowed =
      ordinary_count_ < 5 ? 0 : std::clamp<size_t>(ordinary_count_ / 50, 1, most_spikes);
  double span = high_.empty() ? 0 : high_[0].stress - low_[0].stress;
  // The most spikes, above and below, that stand clear of all the rest.
  for (size_t above = 0; above <= allowed; ++above) {
    for (size_t below = above == 0 ? 1 : 0; below <= allowed; ++below) {
      const double top = high_[above].stress;
      const double bottom = low_[below].stress;
      const double clear = std::max(4 * (top - bottom), 200 * mpa);
      if (top <= bottom || above + below <= found.samples.size() ||
          (above > 0 && high_[above - 1].stress - top <= clear) ||
          (below > 0 && bottom - low_[below - 1].stress <= clear)) {
        continue;
      }
      found.samples.assign(high_.begin(), high_.begin() + static_cast<std::ptrdiff_t>(above));
      found.samples.insert(found.samples.end(), low_.begin(),
                           low_.begin() + static_cast<std::ptrdiff_t>(below));
      span = top - bottom;
    }
  }
  for (const auto& [written, code] : codes_) {
    if (code.largest_jump > 1.5 * std::min(largest_step_, span))
      found.samples.push_back(code.first);
  }
  std::ranges::sort(found.samples, {}, &Sample::place);
  const double half_span = (median_high_ - median_low_) / 2;
  if (ordinary_count_ >= 50 && median_step_ < half_span) {
    found.lowest_sound = median_low_ - std::max(half_span, 5 * median_step_);
    found.highest_sound = median_high_ + std::max(half_span, 5 * median_step_);
    if (low_[0].stress < found.lowest_sound) found.small_spike = low_[0];
    if (high_[0].stress > found.highest_sound) found.small_spike = high_[0];
  }
  return found;
}

}  // namespace weldcrack::apps
