#pragma once

#include <string>

#include "apps/sweep/worker_pool.hpp"

namespace weldcrack::apps {

/// Regenerates the published tables and figures: CSV files and report.html in the folder, and a
/// summary on standard output.
void run_tables(const std::string& folder, const PoolOptions& pool);

}  // namespace weldcrack::apps
