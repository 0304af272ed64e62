#pragma once

#include "apps/input/choices.hpp"
#include "apps/input/table_reader.hpp"
#include "core/stress_limits.hpp"
#include "sif/assessment/sn.hpp"

/// The kinds of table that a case can name, each checked row by row.
namespace weldcrack::apps {

constexpr std::uintmax_t most_case_bytes = megabyte;
constexpr std::uintmax_t most_table_bytes = 256 * megabyte;
constexpr std::uintmax_t most_history_bytes = 16384 * megabyte;

/// Its depth is checked against the joint's `thickness`, if that is given.
sif::StressProfile read_profile(const Source& source, Reading& reading, double thickness = 0);

struct Loading {
  std::vector<life::Level> levels;
  std::optional<double> peak = {};  ///< The highest stress, where the file shows it.
  size_t points = 0;                ///< In a history.
  /// Enough of a history to plot, with every peak that would show: each reading's number and
  /// stress.
  std::vector<std::array<double, 2>> trace = {};
};
/// `scale` multiplies its stresses.
Loading read_spectrum(const Source& source, Reading& reading, double scale = 1);

struct HistoryRequest {
  std::string column = {};  ///< A name, perhaps with a unit, or a number from 1. Empty to find it.
  life::Residue residue = life::Residue::repeat;
  double scale = 1;
  BadReadings bad_readings = BadReadings::refuse;
};
Loading read_history(const Source& source, Reading& reading, const HistoryRequest& request = {});

using assessment::KTable;
/// Reads a table with K, Y, λ or M_k, or the JSON that sif or stress writes. `stress` is the
/// nominal one behind a K that has none beside it.
KTable read_k_table(const Source& source, Reading& reading, std::optional<double> stress = {});

using assessment::FatigueTest;
struct TestsRequest {
  std::string series = {};   ///< The column's name or number. Empty to find it.
  std::string runout = {};   ///< COLUMN=VALUE or `none`, where the file's marks are unclear.
  bool adopt_units = false;  ///< Whether the unit of the ranges sets the reading's unit system.
};
std::vector<FatigueTest> read_tests(const Source& source, Reading& reading,
                                    const TestsRequest& request = {});

/// The columns that each kind of file may have.
Schema history_schema();
Schema spectrum_schema();
Schema k_table_schema();
Schema stress_profile_schema();

// What the readers share.

/// Nothing if the text does not open with a brace. Throws Json::exception if it is damaged.
std::optional<Json> json_in(const Source& source);

/// A schema starts with this column, and then the next.
inline ColumnSpec range_column(const std::string& last_resorts) {
  return {"range", Dimension::stress, "stress-range delta-sigma Δσ ΔS Sr S", true,
          "ranges strain-range nominal-stress-range delta-S dS dsigma stress " + last_resorts};
}
inline ColumnSpec amplitude_column() {
  const char* const aliases = "amplitudes stress-amplitude strain-amplitude Sa σa sigma-a";
  return {"amplitude", Dimension::stress, aliases, false, "stress", 0, "amplitude"};
}
inline ColumnSpec half_cycles_column(int cycles) {
  return {"half-cycles", Dimension::cycles, "reversals", false, "", cycles, "half-cyc reversal"};
}

/// Refuses a size that the joint makes unlikely, unless the user has chosen the unit. `column`
/// counts those that were read.
void check_size(const Source& source, const std::optional<std::string>& doubt,
                const Reading& reading, size_t column = 0);

/// Refuses, by its line, a stress that no metal carries; and one above steel's yield, if the file
/// states no unit. Call it after TableReader::finish.
void check_stress(const Source& source, size_t line, std::string_view what, double stress,
                  Reading& reading);

}  // namespace weldcrack::apps
