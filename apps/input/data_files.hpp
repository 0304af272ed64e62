#pragma once

#include <string>
#include <vector>

#include "apps/input/table_reader.hpp"
#include "sif/k_curve.hpp"
#include "sif/life/rainflow.hpp"

/// The kinds of table that a case can name, each checked row by row.
namespace weldcrack::apps {

constexpr std::uintmax_t most_case_bytes = megabyte;
constexpr std::uintmax_t most_table_bytes = 256 * megabyte;
constexpr std::uintmax_t most_history_bytes = 16384 * megabyte;
constexpr size_t most_table_rows = 1'000'000;

/// How to read a file, and where to note what was assumed.
struct Reading {
  Units units;
  std::string decimal;
  std::vector<std::string> warnings = {};
};

/// Moves to the next row, and fails past the limit on rows.
bool next_row(TableReader& table, size_t rows_so_far);

sif::StressProfile read_profile(const Source& source, Reading& reading);

struct Loading {
  std::vector<life::Level> levels;
  std::optional<double> peak = {};  ///< A history's highest stress.
  size_t points = 0;                ///< In a history.
};
Loading read_spectrum(const Source& source, Reading& reading);
Loading read_history(const Source& source, Reading& reading, const std::string& column,
                     life::Residue residue);

struct KTable {
  std::vector<double> a;
  std::vector<double> k;  ///< Per unit nominal stress, unless `needs_stress`.
  bool needs_stress = false;
};
/// Reads a table with Y or K, or the JSON that `weldcrack sif` writes.
KTable read_k_table(const Source& source, Reading& reading);

struct FatigueTest {
  std::string series;
  double range;
  double cycles;
  bool runout;
};
/// With `adopt_units`, a unit in the header of the ranges sets the reading's unit system.
std::vector<FatigueTest> read_tests(const Source& source, Reading& reading,
                                    const std::string& series_column, bool adopt_units);

}  // namespace weldcrack::apps
