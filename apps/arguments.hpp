#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/input/settings.hpp"
#include "apps/sweep/sweep.hpp"

namespace weldcrack::apps {

/// A parsed command line.
struct Arguments {
  std::string command;
  Settings flags;
  std::string case_file;
  std::vector<std::string>
      files;  ///< The tests of `sn`, the shards of `merge`, or the sweep of `fit`.
  std::string format = "table";
  std::string report;
  std::string fields;
  std::string fields_mesh;  ///< "solved", or empty for the usual mesh.
  bool mirror = false;
  int port = 0;  ///< For `serve`; 0 for any that is free.
  bool no_open = false;
  std::string of;  ///< These three are for `fit`.
  double tolerance = 0.01;
  std::optional<size_t> terms;
  /// `merge`, `fit` and `tables` use its out, overwrite and pool too.
  SweepRequest sweep;
};

/// Gives nothing if it printed the help or the version. Throws InputError.
std::optional<Arguments> parse_arguments(int argc, const char* const* argv);

}  // namespace weldcrack::apps
