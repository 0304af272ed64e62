#include "apps/sweep/span.hpp"

#include "apps/input/names.hpp"
#include "core/digits.hpp"

namespace weldcrack::apps {

Span::Span(const std::string& text, const Key& key, const Settings& base) {
  constexpr const char* forms =
      "write FROM:TO:COUNT, or FROM:TO with --fill; either may end in :log";
  std::vector<std::string> parts = split(text, ':');
  is_logarithmic_ = squashed(parts.back()) == "log";
  if (is_logarithmic_) parts.pop_back();
  if (parts.size() != 2 && parts.size() != 3) throw InputError(forms);
  const std::vector numbers = mapped(parts, [&](const std::string& part) {
    const auto parsed = parse_quantity(part, [&](char) { return marks_of(base); });
    if (!parsed) throw InputError(fmt::format("{} is not a number; {}", shown(part), forms));
    return *parsed;
  });
  from_ = numbers[0];
  to_ = numbers[1];
  if (from_.unit != to_.unit) {
    if (from_.unit.empty() || to_.unit.empty())
      throw InputError("give a unit at both ends, or at neither");
    const Units units = units_of(base);
    for (Quantity* end : {&from_, &to_})
      *end = {units.convert(*end, key.dimension), units.label(key.dimension)};
  }
  if (is_logarithmic_ && std::min(from_.value, to_.value) <= 0)
    throw InputError("with log, both ends must be above 0");
  if (numbers.size() == 2) {
    if (from_.value == to_.value) throw InputError("the ends of a range must differ");
    return;
  }
  const Quantity& count = numbers[2];
  const double least = from_.value == to_.value ? 1 : 2;
  if (!count.unit.empty() || count.value != std::floor(count.value) || count.value < least ||
      count.value > most_cases) {
    throw InputError(fmt::format("COUNT must be a whole number from {} to the limit of {} cases",
                                 least, most_cases));
  }
  count_ = static_cast<size_t>(count.value);
}

double Span::at(double share) const {
  if (!is_logarithmic_ || share == 1) return std::lerp(from_.value, to_.value, share);
  return from_.value * std::pow(to_.value / from_.value, share);
}

std::string Span::text_of(double value) const {
  return exact_text(tidied(value)) + (from_.unit.empty() ? "" : " " + from_.unit);
}

std::vector<std::string> Span::steps() const {
  const auto last = static_cast<double>(std::max<size_t>(count_ - 1, 1));
  std::vector<std::string> values(count_);
  for (size_t i = 0; i < count_; ++i) values[i] = text_of(at(static_cast<double>(i) / last));
  return values;
}

std::string Span::within(double share, size_t cases) const {
  const double value = at(share);
  if (share == 0 || share == 1) return text_of(value);
  const double step = 0.1 / static_cast<double>(std::max<size_t>(cases, 10'000));
  return text_of(rounded_to(value, std::abs(at(share + step) - value)));
}

}  // namespace weldcrack::apps
