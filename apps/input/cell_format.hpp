#pragma once

#include "apps/input/names.hpp"

namespace weldcrack::apps {

/// A workbook's number format, such as `0.0 "ksi"`. Its first section serves for all values.
struct CellFormat {
  explicit CellFormat(std::string_view code = "");
  /// The text that a person sees, but with every digit; and what else the format shows, which that
  /// text cannot carry. A workbook counts its days from 1900, or from 1904.
  [[nodiscard]] std::pair<std::string, std::string> applied_to(double value, bool from_1904) const;

  std::string before;  ///< The literal text on each side of the digits.
  std::string after;
  std::string letters;          ///< The rest of the code, such as 0.00% or yyyy-mm-dd.
  bool is_conditional = false;  ///< Whether its words depend on the value.
};

}  // namespace weldcrack::apps
