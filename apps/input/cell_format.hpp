#pragma once

#include <string>
#include <string_view>

namespace weldcrack::apps {

/// A workbook's number format, such as `0.0 "ksi"`. It turns a cell's number into the text that a
/// person sees there, but with every digit. Its first section serves for negative values too.
class CellFormat {
 public:
  explicit CellFormat(std::string_view code = "");
  struct Shown {
    std::string text;
    std::string doubt = {};  ///< What the format shows besides, and the text cannot carry.
  };
  /// A workbook counts its days from 1900, or from 1904.
  [[nodiscard]] Shown applied_to(double value, bool from_1904) const;

 private:
  std::string before_;  ///< The literal text on each side of the digits.
  std::string after_;
  double divisor_ = 1;  ///< Each comma after the digits divides by a thousand.
  bool has_digits_ = false;
  bool has_date_ = false;
  bool has_clock_ = false;
  bool is_percent_ = false;
  bool is_conditional_ = false;  ///< Whether its words depend on the value.
};

}  // namespace weldcrack::apps
