#pragma once

#include <fmt/format.h>

#include <optional>
#include <sstream>
#include <string>

#include "apps/sweep/sweep_plan.hpp"

namespace weldcrack::apps {

/// The last column of a shard's file, which lets `merge` check it with nothing else at hand.
struct ShardTag {
  Shard shard;
  size_t cases = 0;  ///< In the whole sweep.
  size_t rows = 0;   ///< In this shard.
  std::string fingerprint;

  [[nodiscard]] std::string text() const {
    return fmt::format("{} of {} cases {} rows {} input {}", shard.index, shard.count, cases, rows,
                       fingerprint);
  }

  static std::optional<ShardTag> parse(const std::string& text) {
    ShardTag tag;
    std::string word;
    std::istringstream(text) >> tag.shard.index >> word >> tag.shard.count >> word >> tag.cases >>
        word >> tag.rows >> word >> tag.fingerprint;
    const bool sound = tag.text() == text && tag.shard.index >= 1 &&
                       tag.shard.index <= tag.shard.count && tag.shard.count <= most_cases &&
                       tag.cases <= most_cases;
    return sound ? std::optional(tag) : std::nullopt;
  }
};

}  // namespace weldcrack::apps
