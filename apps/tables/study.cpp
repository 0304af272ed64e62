#include "apps/tables/study.hpp"

#include <cmath>

#include "apps/output/progress.hpp"
#include "apps/sweep/sweep_plan.hpp"
#include "apps/sweep/worker.hpp"

namespace weldcrack::apps {

Pending Batch::ask(const std::string& command, const Settings& settings) {
  const auto [entry, is_new] = results_.try_emplace(json_text(result_request(command, settings)));
  if (is_new) {
    by_shape_[sharing_key("life", settings)].push_back(
        static_cast<std::uint32_t>(requests_.size()));
    requests_.push_back(entry->first);
  }
  return &entry->second;
}

void Batch::solve(const PoolOptions& pool) {
  Progress progress(size(), 0);
  Work work{{},
            [&](size_t index) { return Json::parse(requests_[index]); },
            [&](size_t index, Json answer) {
              if (answer.contains("error")) {
                throw std::runtime_error("a case failed: " + answer.at("error").get<std::string>() +
                                         "\n" + requests_[index]);
              }
              results_.at(requests_[index]) = std::move(answer.at("result"));
              progress.advance();
            }};
  for (const auto& shape : by_shape_) work.groups.push_back(shape.second);
  run_pool(work, pool);
}

void Findings::table(const std::string& name, const Json& rows, std::vector<Column> columns) {
  tables[name] = rows;
  report.table(rows, std::move(columns));
}

WriteUp chapter(std::string heading, std::vector<WriteUp> parts) {
  return [heading = std::move(heading), parts = std::move(parts)](Findings& findings) {
    findings.report.heading(heading);
    for (const WriteUp& part : parts) part(findings);
  };
}

double interpolated(const std::vector<double>& x, const std::vector<double>& y, double at) {
  for (size_t i = 1; i < x.size(); ++i) {
    const double share = (at - x[i - 1]) / (x[i] - x[i - 1]);
    if (share >= -1e-9 && share <= 1 + 1e-9) return std::lerp(y[i - 1], y[i], share);
  }
  return not_a_number;
}

double geometric_mean(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += std::log(value);
  return std::exp(sum / static_cast<double>(values.size()));
}

}  // namespace weldcrack::apps
