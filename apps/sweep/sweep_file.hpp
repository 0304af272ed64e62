#pragma once

#include <array>
#include <map>

#include "apps/input/source.hpp"
#include "apps/json.hpp"

namespace weldcrack::apps {

/// A sweep's file as its report sees it, with the rows of each case together. A long one is thinned
/// evenly.
struct SweepFile {
  explicit SweepFile(const Source& csv);

  /// The keys whose values differ among the cases.
  [[nodiscard]] std::vector<std::string> varied_keys() const;

  std::vector<std::string> names;
  std::vector<Json> cases;
  size_t total = 0;
  size_t failed = 0;
  size_t stride = 1;
  /// These three are of all the cases, kept or not.
  size_t acceptable = 0;
  size_t warned = 0;
  std::map<std::pair<std::string, size_t>, std::array<double, 2>> ranges;  ///< By column and row.

 private:
  void tally(const std::string& name, size_t row, const std::string& cell);
  void begin_case(bool has_failed);
};

/// A key's value as the case was asked, in its first row: "auto" where the row has what was found.
Json asked_value(const Json& row, const std::string& key);

}  // namespace weldcrack::apps
