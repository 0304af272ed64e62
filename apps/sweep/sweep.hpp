#pragma once

#include <string>
#include <vector>

#include "apps/input/settings.hpp"
#include "apps/input/source.hpp"
#include "apps/output/document.hpp"
#include "apps/sweep/worker_pool.hpp"

namespace weldcrack::apps {

struct SweepRequest {
  std::string command;
  Settings base;
  std::string cases;  ///< A list's path; empty for none.
  std::vector<std::string> varied;
  size_t fill = 0;    ///< The number of cases in the ranges among `varied`.
  std::string shard;  ///< I/N; empty for the whole sweep.
  size_t shards = 0;  ///< With `step`, for a sweep whose shards are kept in OUT.shards.
  std::string step;   ///< prepare, a shard's number, or merge.
  std::string out;
  std::string report;
  bool overwrite = false;
  PoolOptions pool;
};

/// Runs or resumes a sweep. Gives the number of cases that failed.
size_t run_sweep(const SweepRequest& request);

/// What stands in OUT.json, the record beside a sweep's result; empty if there is none.
Json record_of(const std::string& out);

/// Joins shards into the files that the whole sweep would have written. Gives the number of cases
/// that failed. With a `fingerprint`, the shards must be those of that sweep.
size_t merge_shards(const std::vector<std::string>& paths, const std::string& out, bool overwrite,
                    const std::string& fingerprint = "");

/// A page that plots a sweep's file against its varied keys.
Document sweep_document(const Source& csv, const std::string& command, const Units& units);

}  // namespace weldcrack::apps
