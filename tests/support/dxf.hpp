#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>

/// Makes DXF files from group codes and values between spaces.
namespace weldcrack::test {

/// `sections` are whole ones, such as the tables and the blocks.
inline std::string dxf(const std::string& header, const std::string& entities,
                       const std::string& sections = "") {
  std::string text =
      fmt::format("0 SECTION 2 HEADER {}0 ENDSEC {}0 SECTION 2 ENTITIES {}0 ENDSEC 0 EOF ", header,
                  sections, entities);
  std::ranges::replace(text, ' ', '\n');
  return text;
}

inline std::string dxf_line(const char* layer, double x1, double y1, double x2, double y2) {
  return fmt::format("0 LINE 8 {} 10 {} 20 {} 11 {} 21 {} ", layer, x1, y1, x2, y2);
}

/// A rectangle about the origin.
inline std::string dxf_box(double x, double y) {
  return fmt::format(
      "0 LWPOLYLINE 8 0 70 1 10 -{0} 20 -{1} 10 -{0} 20 {1} 10 {0} 20 {1} 10 {0} 20 -{1} ", x, y);
}

}  // namespace weldcrack::test
