#pragma once

#include <string>
#include <vector>

#include "apps/input/settings.hpp"
#include "apps/results/fields.hpp"

namespace weldcrack::apps {

/// The result columns of a sweep. They follow from the input alone, so every shard has the same.
class ResultColumns {
 public:
  explicit ResultColumns(const std::string& command);

  /// Adds the columns that this case fills.
  void include(const Settings& settings);

  [[nodiscard]] std::vector<std::string> names() const;

 private:
  std::map<int, const Field*> included_;  ///< By their places.
  std::map<int, const Field*> others_;
};

/// A result as flat objects: one for each point of a curve, or for each life.
Json result_rows(const Json& result);

}  // namespace weldcrack::apps
