#pragma once

#include <string>
#include <vector>

#include "apps/input/settings.hpp"

namespace weldcrack::apps {

/// The result columns of a sweep. They follow from the input alone, so every shard has the same.
class ResultColumns {
 public:
  explicit ResultColumns(const std::string& command);

  /// Adds the columns that this case fills.
  void include(const Settings& settings);

  [[nodiscard]] std::vector<std::string> names() const;

 private:
  struct Group {
    std::string names;
    /// The group is there if a case has one of these keys; with a value, only if it has that one.
    std::vector<std::pair<std::string, std::string>> when;
    bool included = false;
  };
  std::vector<Group> groups_;
};

/// A result as flat objects: one for each point of a curve, or for each life.
Json result_rows(const Json& result);

}  // namespace weldcrack::apps
