#pragma once

#include <zip.h>

#include "apps/input/source.hpp"

/// Compressed files: gzip, and ZIP with the workbooks that are built on it.
namespace weldcrack::apps {

/// The table in a file, as text. A compressed file is unpacked as it is read, a workbook's sheet
/// gets a line for each of its rows, and any other file stays as it is. `sheet` is a name or a
/// number from 1; it may be empty if there is just one sheet with numbers, or one file in a ZIP.
/// Throws InputError otherwise, and for a file that is damaged or unpacks past its limit.
Source table_in(const Source& file, const std::string& sheet);

/// The most that a file may unpack to: 256 MiB or a hundred times its own size, within `ceiling`.
/// So a small file that unpacks without end is refused quickly.
std::uintmax_t most_unpacked_bytes(const Source& file, std::uintmax_t ceiling);

/// Which of a file's parts the key `sheet` names. Without the key, the only one of `likely`.
size_t chosen_part(const Source& file, const std::vector<std::string>& names,
                   const std::string& sheet, std::vector<size_t> likely);

class Archive {
 public:
  explicit Archive(Source source);

  /// Names match in any letter case.
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] ByteStream open(const std::string& name) const;
  /// Without folders, and without the hidden files that macOS adds.
  [[nodiscard]] std::vector<std::string> names() const;

  Source file;

 private:
  std::shared_ptr<zip_t> zip_;
};

}  // namespace weldcrack::apps
