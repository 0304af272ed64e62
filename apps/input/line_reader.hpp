#pragma once

#include "apps/input/source.hpp"

namespace weldcrack::apps {

/// Turns a file's next bytes into UTF-8.
using Decoder = std::function<std::string(std::string_view bytes, bool is_last)>;

/// The one place where bytes become text. It streams lines as UTF-8, with any line ending; ICU
/// finds the encoding. Unusual spaces become plain ones and invisible marks go.
class LineReader {
 public:
  explicit LineReader(Source source) : source_(std::move(source)), bytes_(source_.open()) {}

  /// The line stays valid until the next call.
  bool next(std::string_view& line);
  void skip(size_t count) {
    for (std::string_view line; count > 0 && next(line);) --count;
  }

  [[nodiscard]] size_t line_number() const { return line_number_; }
  [[noreturn]] void fail(std::string_view cause) const { source_.fail(line_number_, cause); }

 private:
  bool refill();

  Source source_;
  ByteStream bytes_;
  Decoder decoder_;  ///< Empty while all has been ASCII.
  std::string buffer_;
  size_t start_ = 0;
  size_t line_number_ = 0;
  bool after_return_ = false;
};

}  // namespace weldcrack::apps

/// In a module, since ICU's tables take 30 MB and most files are ASCII.
extern "C" void weldcrack_decoder(std::string_view start, weldcrack::apps::Decoder& decoder);
