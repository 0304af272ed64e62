#pragma once

namespace weldcrack {

constexpr double mm_per_inch = 25.4;
constexpr double mpa_per_ksi = 6.894757293168361;

/// mm, MPa and MPa√mm, or in, ksi and ksi√in. Named laws, usual flaws and the checks for a wrong
/// unit need to know which.
struct UnitSystem {
  bool inches = false;

  /// The size of each unit in this system.
  [[nodiscard]] double mm() const { return inches ? 1 / mm_per_inch : 1; }
  [[nodiscard]] double inch() const { return inches ? 1 : mm_per_inch; }
  [[nodiscard]] double mpa() const { return inches ? 1 / mpa_per_ksi : 1; }
  [[nodiscard]] double ksi() const { return inches ? 1 : mpa_per_ksi; }

  [[nodiscard]] const char* length_unit() const { return inches ? "in" : "mm"; }
  [[nodiscard]] const char* stress_unit() const { return inches ? "ksi" : "MPa"; }
  [[nodiscard]] const char* k_unit() const { return inches ? "ksi√in" : "MPa√mm"; }
};

}  // namespace weldcrack
