#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace weldcrack::apps {

/// A workbook's number format, such as `0.0 "ksi"`. It turns a cell's number into the text that a
/// person sees there, but with every digit.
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
  /// A format has sections for positive, negative and zero values, or for conditions of its own.
  struct Section {
    std::string condition;  ///< As in >=2000000.
    std::string before;     ///< The literal text on each side of the digits.
    std::string after;
    double divisor = 1;  ///< Each comma after the digits divides by a thousand.
    bool has_digits = false;
    bool has_date = false;
    bool has_clock = false;
    bool is_percent = false;
  };
  [[nodiscard]] const Section& section_for(double value) const;

  std::vector<Section> sections_ = {Section{}};
};

}  // namespace weldcrack::apps
