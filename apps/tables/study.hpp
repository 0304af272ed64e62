#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "apps/input/settings.hpp"
#include "apps/output/document.hpp"
#include "apps/sweep/worker_pool.hpp"
#include "core/mapped.hpp"

namespace weldcrack::apps {

/// A result that the workers have yet to fill in.
using Pending = const Json*;

/// Collects every chapter's cases, so that the workers can solve them all in one go.
class Batch {
 public:
  /// The same case asked twice is solved once.
  Pending ask(const std::string& command, const Settings& settings);

  /// Throws if any case fails.
  void solve(const PoolOptions& pool);

  [[nodiscard]] size_t size() const { return results_.size(); }

 private:
  std::map<std::string, Json> results_;  ///< By request.
  std::vector<std::string> requests_;
  std::map<size_t, std::vector<std::uint32_t>> by_shape_;
};

struct Findings {
  Document report;
  std::map<std::string, Json> tables = {};  ///< By file name, without the ending.
  std::vector<std::string> summary = {};

  /// Puts a table both in the report and in a CSV file.
  void table(const std::string& name, const Json& rows, std::vector<Column> columns);
};

/// A chapter asks for its cases, and gives back the step that writes it up once they are solved.
using WriteUp = std::function<void(Findings&)>;

/// Parts that are written in order under one heading.
WriteUp chapter(std::string heading, std::vector<WriteUp> parts);

/// Linear interpolation; NaN outside the data. `x` may rise or fall.
double interpolated(const std::vector<double>& x, const std::vector<double>& y, double at);

double geometric_mean(const std::vector<double>& values);

inline double percent_off(double value, double reference) { return 100 * (value / reference - 1); }

}  // namespace weldcrack::apps
