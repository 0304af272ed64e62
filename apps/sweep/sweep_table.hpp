#pragma once

#include <set>

#include "apps/sweep/case_set.hpp"
#include "apps/sweep/result_columns.hpp"

namespace weldcrack::apps {

/// The CSV of a sweep. It opens no file.
class SweepTable {
 public:
  SweepTable(const std::string& command, const CaseSet& cases);

  /// Adds the columns that a case needs. Every case must be included before any line is made.
  void include(const Settings& settings);

  [[nodiscard]] std::string header() const;
  /// The columns that a case's result fills.
  [[nodiscard]] std::vector<std::string> result_names() const;

  /// A case's lines, from answer_as_rows() or from {"error": the reason}.
  [[nodiscard]] std::vector<std::string> lines(size_t index, const Json& answer) const;

 private:
  /// The varied keys, and then any others that are left to the program.
  [[nodiscard]] std::vector<std::string> key_names() const;

  std::string command_;
  const CaseSet& cases_;
  ResultColumns columns_;
  bool reads_files_ = false;
  std::set<std::string> found_keys_;  ///< The numbers that are `auto` in any case.
};

/// What the table needs of a result: {"rows": […], "found": {…}, "files": […], "warnings": […]}.
/// Each row is the CSV text of these columns.
Json answer_as_rows(const Json& result, const std::vector<std::string>& columns);

/// A key's value in the case's units, or the text as it stands if the key cannot take it.
Json value_or_text(const std::string& name, const Settings& settings);

}  // namespace weldcrack::apps
