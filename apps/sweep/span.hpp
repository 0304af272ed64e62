#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/input/settings.hpp"

namespace weldcrack::apps {

constexpr size_t most_cases = 1'000'000;

/// A varied key's FROM:TO, with any :COUNT and :log after it.
class Span {
 public:
  /// Throws InputError.
  Span(const std::string& text, const Key& key, const Settings& base);

  /// Without a COUNT it is a range, for --fill to spread its cases through.
  [[nodiscard]] bool is_range() const { return count_ == 0; }
  /// Its COUNT values, as a setting's text.
  [[nodiscard]] std::vector<std::string> steps() const;
  /// The value at this share of the way, with no more digits than tell so many `cases` apart.
  [[nodiscard]] std::string within(double share, size_t cases) const;

 private:
  [[nodiscard]] double at(double share) const;
  [[nodiscard]] std::string text_of(double value) const;

  Quantity from_;
  Quantity to_;
  size_t count_ = 0;
  bool is_logarithmic_ = false;
};

}  // namespace weldcrack::apps
