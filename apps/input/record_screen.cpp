#include "apps/input/record_screen.hpp"

#include <algorithm>
#include <utility>

namespace weldcrack::apps {
namespace {

constexpr size_t most_spikes = 32;
constexpr size_t most_flags = 6;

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
  if (sample.stress < sound.low || sample.stress > sound.high) return true;
  return std::ranges::any_of(samples, [&](const Sample& suspect) {
    return suspect.place == sample.place ||
           (suspect.written == sample.written && is_missing_value_code(sample.written));
  });
}

void RecordScreen::add(const Sample& sample) {
  constexpr size_t most_codes = 100;
  const Sample before = std::exchange(last_, sample);
  const double step = count_ == 0 ? 0 : std::abs(sample.stress - before_[1]);
  if (is_missing_value_code(sample.written) &&
      (codes_.size() < most_codes || codes_.contains(sample.written))) {
    double& jump = codes_.try_emplace(sample.written, sample, 0).first->second.second;
    jump = std::max(jump, step);
    return;
  }
  if (const auto code = codes_.find(before.written); code != codes_.end())
    code->second.second = std::max(code->second.second, std::abs(sample.stress - before.stress));
  largest_step_ = std::max(largest_step_, step);
  keep_extreme(high_, sample, 1);
  keep_extreme(low_, sample, -1);
  const auto [one, other] = std::exchange(before_, {before_[1], sample.stress});
  if (++count_ < 3) return;
  const double median = std::clamp(sample.stress, std::min(one, other), std::max(one, other));
  if (count_ > 3) median_step_ = std::max(median_step_, std::abs(median - median_));
  medians_.add(median_ = median);
}

Suspects RecordScreen::suspects(double mpa) const {
  Suspects found;
  const size_t allowed = count_ < 5 ? 0 : std::clamp<size_t>(count_ / 50, 1, most_spikes);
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
    if (code.second > 1.5 * std::min(largest_step_, span)) found.samples.push_back(code.first);
  }
  std::ranges::sort(found.samples, {}, &Sample::place);
  if (count_ < 50 || median_step_ >= medians_.width() / 2) return found;
  const double margin = std::max(medians_.width() / 2, 5 * median_step_);
  found.sound = {medians_.low - margin, medians_.high + margin};
  if (low_[0].stress < found.sound.low) found.small_spike = low_[0];
  if (high_[0].stress > found.sound.high) found.small_spike = high_[0];
  return found;
}

void LabelScreen::add(std::string_view label, double stress) {
  if (is_given_up_) return;
  if (count_++ == 0) groups_.push_back({std::string(label), stress});
  travel_ += std::abs(stress - groups_[current_].last);
  if (groups_[current_].label != label) {
    ++changes_;
    current_ = std::ranges::find(groups_, label, &Group::label) - groups_.begin();
    if (current_ == groups_.size()) groups_.push_back({std::string(label), stress});
    // Searching many values is slow, so it stops if a long start shows no signals in turn.
    is_given_up_ =
        groups_.size() > 64 || (groups_.size() > most_flags && count_ > 100'000 && !interleaves());
  }
  Group& group = groups_[current_];
  travel_within_ += std::abs(stress - std::exchange(group.last, stress));
  group.span.add(stress);
  ++group.count;
}

bool LabelScreen::interleaves() const {
  return changes_ + 1 >= 3 * groups_.size() &&
         (2 * travel_within_ < travel_ || (are_names_ && 10 * (changes_ + 1) > 9 * count_));
}

std::string LabelScreen::choice() const {
  if (is_given_up_) return "";
  Span whole;
  Span common;
  double widest = 0;
  for (const Group& group : groups_) {
    for (const double end : {group.span.low, group.span.high}) {
      whole.add(end);
      if (5 * group.count >= count_) common.add(end);
    }
    widest = std::max(widest, group.count < 10 ? HUGE_VAL : group.span.width());
  }
  // Named signals may also stand end to end, at levels whose step would be the largest cycle.
  if (interleaves() ||
      (are_names_ && changes_ + 1 == groups_.size() && widest < 0.75 * whole.width()))
    return "=" + groups_[0].label;
  for (const Group& group : groups_) {
    const Span both{std::min(common.low, group.span.low), std::max(common.high, group.span.high)};
    if (groups_.size() <= most_flags && count_ >= 20 && common.width() >= 0 &&
        common.width() < 0.75 * both.width())
      return "!=" + group.label;
  }
  return "";
}

}  // namespace weldcrack::apps
