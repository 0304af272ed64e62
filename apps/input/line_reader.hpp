#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "apps/input/source.hpp"

namespace weldcrack::apps {

/// The one place where bytes become text. It streams lines as UTF-8 from UTF-8, UTF-16, UTF-32 or
/// Windows-1252, with any line ending. Unusual spaces become plain ones and invisible marks go.
/// A binary format is refused by its name.
class LineReader {
 public:
  explicit LineReader(Source source);

  /// The line stays valid until the next call.
  bool next(std::string_view& line);

  [[nodiscard]] size_t line_number() const { return line_number_; }
  /// Whether a line was not UTF-8, so that a code page had to be assumed.
  [[nodiscard]] bool guessed_encoding() const { return guessed_; }
  /// For a file that names its own code page, such as CP932. It then stands for Windows-1252.
  void assume_code_page(const std::string& name) { code_page_ = decoder_from(name.c_str()); }

  [[noreturn]] void fail(std::string_view cause) const { source_.fail(line_number_, cause); }

 private:
  /// An iconv handle; null if the system lacks the encoding.
  using Decoder = std::shared_ptr<void>;
  static Decoder decoder_from(const char* encoding);

  bool refill();
  std::string_view cleaned(std::string_view line);

  Source source_;
  ByteStream bytes_;
  Decoder wide_;
  Decoder utf8_ = decoder_from("UTF-8");
  Decoder code_page_ = decoder_from("CP1252");
  std::string undecoded_;
  std::string buffer_;
  std::string scratch_;
  size_t start_ = 0;
  size_t line_number_ = 0;
  bool after_return_ = false;
  bool guessed_ = false;
};

}  // namespace weldcrack::apps
