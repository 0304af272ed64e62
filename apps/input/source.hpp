#pragma once

#include <fmt/format.h>

#include <functional>
#include <map>
#include <memory>

#include "apps/input/names.hpp"
#include "core/input_error.hpp"

namespace weldcrack::apps {

constexpr std::uintmax_t megabyte = std::uintmax_t{1} << 20;

/// Fills a buffer with the next bytes, and returns how many there were: fewer only at the end.
using ByteStream = std::function<size_t(char* buffer, size_t size)>;

/// What a workbook holds beside the text of its table's cells.
struct SheetFacts {
  std::string remarks;  ///< The sheet's name, its notes, and the sheets that hold only text.
  std::vector<size_t> hidden_rows;  ///< Rising, from 1. Struck-through rows count as hidden.
  /// By column from 0: why what is stored there may not be what a person sees.
  std::map<size_t, std::string> column_doubts;
  Remarks unused;
  std::vector<std::string> sheets;  ///< The names of all, or of an archive's several files.
};

/// A file that can be read more than once, or text in memory that stands for one.
struct Source {
  std::string name;
  std::shared_ptr<const std::string> text = {};
  std::uintmax_t most_bytes = 256 * megabyte;  ///< The limit, which holds once it is unpacked too.
  std::function<ByteStream()> unpack = {};     ///< Set if the bytes come out of a compressed file.
  std::string sheet = {};  ///< If the text is that of a workbook's sheet, with a line for each row.
  SheetFacts facts = {};
  size_t array_start = 0;  ///< If the text is that of an array, the line of its index 0.
  /// If set, it changes whenever the bytes do, so it can serve as the key of a cache.
  std::string version = {};

  /// Throws InputError, naming the key, if the file is missing or larger than the limit. A pipe is
  /// read into memory.
  static Source file(std::string_view key, const std::string& path, std::uintmax_t most_bytes);
  static Source memory(std::string name, std::string text) {
    return {std::move(name), std::make_shared<const std::string>(std::move(text))};
  }

  [[nodiscard]] ByteStream open() const;
  [[nodiscard]] std::string first_bytes(size_t count) const;
  /// The most that it may unpack to: 256 MiB or a hundred times its own size, within `ceiling`. So
  /// a small file that unpacks without end is refused quickly.
  [[nodiscard]] std::uintmax_t most_unpacked_bytes(std::uintmax_t ceiling) const;

  /// The file, as messages name it.
  [[nodiscard]] std::string label() const {
    return sheet.empty() ? name : name + ", sheet '" + sheet + "'";
  }
  [[nodiscard]] std::string place(size_t line) const;
  [[nodiscard]] std::string at_line(size_t line, std::string_view message) const {
    return place(line).append(": ").append(message);
  }
  /// These throw InputError with the file, and the line, in front.
  [[noreturn]] void fail(size_t line, std::string_view cause) const {
    throw InputError(at_line(line, cause));
  }
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(label().append(": ").append(cause));
  }
  template <class First, class... Rest>
  [[noreturn]] void fail(size_t line, fmt::format_string<First, Rest...> cause, First&& first,
                         Rest&&... rest) const {
    fail(line, fmt::format(cause, std::forward<First>(first), std::forward<Rest>(rest)...));
  }
};

}  // namespace weldcrack::apps
