#pragma once

#include "apps/input/file_choices.hpp"

namespace weldcrack::apps {

/// What was read from a file, for the result to say.
struct FileRead {
  struct Column {
    std::string name;     ///< What it was read as.
    size_t number;        ///< From 1.
    std::string heading;  ///< Without its unit.
    std::string unit;
    std::string unit_from;  ///< "the heading on line 1", or "assumed".
  };
  std::string path;
  std::string sheet;
  size_t rows = 0;
  size_t first_line = 0;
  size_t last_line = 0;
  std::vector<Column> columns = {};
  std::optional<double> largest_range = {};  ///< In the case's units.
  std::vector<std::string> notes = {};
  /// Whatever else the file holds: title lines, other columns, hidden rows, sheets and layers.
  std::vector<std::string> unused = {};
  bool is_drawing = false;  ///< Its rows are then edges, and its columns the two coordinates.

  /// Whether the file left the unit of a column to the case.
  [[nodiscard]] bool unit_assumed() const {
    return std::ranges::count(columns, "assumed", &Column::unit_from) > 0;
  }
  /// In a sentence that leaves out the path, which differs between machines.
  [[nodiscard]] std::string summary(const Units& units) const;
  [[nodiscard]] Json json(const std::string& key, const Units& units) const;
};

/// How to read a file, and what came of it.
struct Reading {
  Units units;
  std::string decimal;
  /// Turns a strain into a stress. Without it, a strain is refused.
  std::optional<double> youngs_modulus = {};
  /// Turns a channel that is neither, such as a moment or a voltage, into a stress.
  std::optional<double> stress_per_unit = {};
  FileChoices choices = {};

  std::vector<std::string> warnings = {};
  FileRead read = {};
  bool read_strain = false;
  [[nodiscard]] Units bare_units() const { return choices.default_units.value_or(units); }
  /// Only a history or a spectrum may be a strain.
  [[nodiscard]] bool is_of_loading() const { return youngs_modulus.has_value(); }
};

}  // namespace weldcrack::apps
