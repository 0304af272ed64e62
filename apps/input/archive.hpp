#pragma once

#include <zip.h>

#include "apps/input/source.hpp"

namespace weldcrack::apps {

/// A ZIP file, such as a workbook. Its methods throw InputError if it is damaged.
class Archive {
 public:
  explicit Archive(Source source);

  /// Names match in any letter case.
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] ByteStream open(const std::string& name) const;
  /// Without folders, and without the hidden files that macOS adds.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Which of its files or sheets the key `sheet` names. Without the key, the only one of `likely`.
  [[nodiscard]] size_t chosen_part(const std::vector<std::string>& parts, const std::string& sheet,
                                   std::vector<size_t> likely) const;

  Source file;

 private:
  std::shared_ptr<zip_t> zip_;
};

}  // namespace weldcrack::apps
