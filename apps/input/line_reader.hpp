#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace weldcrack::apps {

constexpr std::uintmax_t megabyte = std::uintmax_t{1} << 20;

/// A file that can be read more than once, or text in memory that stands for one.
struct Source {
  std::string name;
  std::shared_ptr<const std::string> text = {};
  std::string sheet = {};  ///< If the text is that of a workbook's sheet, with a line for each row.
  std::string remarks = {};  ///< The sheet's name, and the workbook's sheets of text alone.
  size_t array_start = 0;    ///< If the text is that of an array, the line of its index 0.

  /// The file, as messages name it.
  [[nodiscard]] std::string label() const {
    return sheet.empty() ? name : name + ", sheet '" + sheet + "'";
  }
  [[nodiscard]] std::string place(size_t line) const;
  /// Throws InputError with the file and the line in front.
  [[noreturn]] void fail(size_t line, std::string_view cause) const;
  [[nodiscard]] std::string at_line(size_t line, std::string_view message) const {
    return place(line).append(": ").append(message);
  }

  /// Throws InputError, naming the key, if the file is missing or larger than the limit. A pipe is
  /// read into memory.
  static Source file(std::string_view key, const std::string& path, std::uintmax_t most_bytes);
  static Source memory(std::string name, std::string text);
};

/// The one place where bytes become text. It streams lines as UTF-8 from UTF-8, UTF-16, UTF-32 or
/// Windows-1252, with any line ending. Unusual spaces become plain ones and invisible marks go.
class LineReader {
 public:
  explicit LineReader(Source source);
  ~LineReader();
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  /// The line stays valid until the next call.
  bool next(std::string_view& line);

  [[nodiscard]] size_t line_number() const { return line_number_; }
  /// Whether a line was not UTF-8, so that Windows-1252 had to be assumed.
  [[nodiscard]] bool guessed_encoding() const { return guessed_; }

  [[noreturn]] void fail(std::string_view cause) const { source_.fail(line_number_, cause); }

 private:
  bool refill();
  std::string_view cleaned(std::string_view line);

  struct Stream;
  Source source_;
  std::unique_ptr<Stream> stream_;
  std::string buffer_;
  std::string scratch_;
  size_t start_ = 0;
  size_t line_number_ = 0;
  bool after_return_ = false;
  bool guessed_ = false;
};

}  // namespace weldcrack::apps
