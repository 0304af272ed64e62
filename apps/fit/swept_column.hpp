#pragma once

#include "apps/input/settings.hpp"
#include "apps/input/source.hpp"

namespace weldcrack::apps {

/// One column of a sweep's result, with the input of each of its cases.
struct SweptColumn {
  struct Point {
    double along;  ///< The row's a_over_w, depth or cycles; NaN if the command has one row a case.
    double value;
  };
  struct SweptCase {
    std::vector<double> keys;  ///< A value for each of `varied`.
    std::vector<Point> points;
  };

  std::string name;
  std::string command;
  Units units;
  bool has_record = false;
  Json fixed = Json::object();  ///< The keys that all of the cases share, resolved.
  std::vector<std::string> varied;
  std::vector<SweptCase> cases;
  size_t cases_left_out = 0;  ///< They failed, or lack a value in some row.
};

/// Reads the sweep's CSV and the record beside it. `flags` say how to read the file, and stand in
/// for a record that is missing. Throws InputError, also if a varied key is no number.
SweptColumn read_swept_column(const Source& csv, const std::string& column, const Settings& flags);

}  // namespace weldcrack::apps
