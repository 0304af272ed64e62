#include "apps/input/line_reader.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <utility>

#include "core/input_error.hpp"
#include "core/interrupt.hpp"

namespace weldcrack::apps {
namespace {

using namespace std::string_view_literals;

constexpr size_t chunk_size = size_t{1} << 16;
constexpr size_t longest_line = megabyte;

/// By the byte-order mark or, without one, by where the zeros of Latin letters fall.
const char* wide_encoding(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  head = head.substr(0, 400);
  std::array<size_t, 2> zeros{};
  for (size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0 ? 1 : 0;
  if (4 * zeros[1] > head.size() && 8 * zeros[0] < zeros[1]) return "UTF-16LE";
  if (4 * zeros[0] > head.size() && 8 * zeros[1] < zeros[0]) return "UTF-16BE";
  return nullptr;
}

}  // namespace

class Decoder {
 public:
  explicit Decoder(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
      throw std::runtime_error(fmt::format("this system cannot convert from {}", encoding));
    }
  }
  ~Decoder() { iconv_close(handle_); }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  /// Moves what it can from `bytes` to `text`; an unfinished character stays. False on bad bytes.
  bool decode(std::string& bytes, std::string& text) {
    const size_t before = text.size();
    size_t room = 3 * bytes.size() + 4;
    text.resize(before + room);
    char* in = bytes.data();
    char* out = &text[before];
    size_t left = bytes.size();
    const bool bad =
        iconv(handle_, &in, &left, &out, &room) == static_cast<size_t>(-1) && errno != EINVAL;
    text.resize(text.size() - room);
    bytes.erase(0, bytes.size() - left);
    return !bad;
  }

 private:
  iconv_t handle_;
};

Source Source::file(std::string_view key, const std::string& path, std::uintmax_t most_bytes) {
  namespace fs = std::filesystem;
  const auto refuse = [&](std::string_view cause) {
    return InputError(fmt::format("{} = {}: {}", key, path, cause));
  };
  std::error_code error;
  if (fs::is_directory(path, error)) throw refuse("this is a folder, not a file");
  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw refuse(fmt::format("cannot be read ({})", std::strerror(errno)));
  const bool regular = fs::is_regular_file(path, error);
  const std::uintmax_t limit = regular ? most_bytes : std::min(most_bytes, 128 * megabyte);
  std::string text;
  std::array<char, chunk_size> chunk{};
  while (!regular && text.size() <= limit && stream.read(chunk.data(), chunk.size()).gcount() > 0) {
    text.append(chunk.data(), stream.gcount());
  }
  if ((regular ? fs::file_size(path, error) : text.size()) > limit) {
    throw refuse(fmt::format("is larger than the limit of {} MiB", limit / megabyte));
  }
  return regular ? Source{path} : memory(path, std::move(text));
}

Source Source::memory(std::string name, std::string text) {
  return {std::move(name), std::make_shared<const std::string>(std::move(text))};
}

std::string Source::place(size_t line) const {
  if (array_start > 0)
    return line < array_start ? name : fmt::format("{}, index {}", name, line - array_start);
  if (line == 0 && !sheet.empty()) return name + ", in a sheet's name or a sheet of remarks";
  return fmt::format("{}, {} {}", label(), sheet.empty() ? "line" : "row",
                     std::max<size_t>(line, 1));
}

void Source::fail(size_t line, std::string_view cause) const {
  throw InputError(at_line(line, cause));
}

struct LineReader::Stream {
  std::ifstream file;
  size_t offset = 0;
  std::string undecoded;
  std::optional<Decoder> wide;
  std::optional<Decoder> utf8;
  std::optional<Decoder> windows;
};

LineReader::LineReader(Source source)
    : source_(std::move(source)), stream_(std::make_unique<Stream>()) {
  if (source_.text) return;
  stream_->file.open(source_.name, std::ios::binary);
  if (!stream_->file) fail("the file cannot be read");
}

LineReader::~LineReader() = default;

bool LineReader::refill() {
  allow_interrupt();
  Stream& stream = *stream_;
  std::string chunk;
  if (source_.text) {
    chunk = source_.text->substr(stream.offset, chunk_size);
  } else {
    chunk.resize(chunk_size);
    chunk.resize(stream.file.read(chunk.data(), chunk_size).gcount());
    if (stream.file.bad()) fail("the file cannot be read");
  }
  if (stream.offset == 0) {
    if (chunk.starts_with("PK\3\4") || chunk.starts_with("\xD0\xCF\x11\xE0")) {
      fail(
          "this is an archive, or a workbook that is old or has a password; save the sheet as CSV "
          "or .xlsx");
    }
    if (const char* encoding = wide_encoding(chunk)) stream.wide.emplace(encoding);
  }
  stream.offset += chunk.size();
  buffer_.erase(0, std::exchange(start_, 0));
  (stream.wide ? stream.undecoded : buffer_) += chunk;
  if (stream.wide && (!stream.wide->decode(stream.undecoded, buffer_) ||
                      (chunk.empty() && !stream.undecoded.empty()))) {
    fail("the UTF-16 or UTF-32 text is damaged or cut short after this line");
  }
  return !chunk.empty();
}

std::string_view LineReader::cleaned(std::string_view line) {
  if (line.find('\0') != std::string_view::npos)
    fail("this is not a text file: it holds a zero byte");
  Stream& stream = *stream_;
  if (!stream.utf8) stream.utf8.emplace("UTF-8");
  std::string bytes(line);
  scratch_.clear();
  if (!stream.utf8->decode(bytes, scratch_) || !bytes.empty()) {
    if (!stream.windows) stream.windows.emplace("CP1252");
    guessed_ = true;
    bytes = line;
    scratch_.clear();
    if (!stream.windows->decode(bytes, scratch_)) {
      fail("the text is neither UTF-8 nor Windows-1252; save the file as UTF-8");
    }
  }
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 7> plain{
      {{"\uFEFF", ""},
       {"\u200B", ""},
       {"\x1A", ""},
       {"\u00A0", " "},
       {"\u202F", " "},
       {"\u2009", " "},
       {"\u3000", " "}}};
  bytes.clear();
  for (std::string_view rest = scratch_; !rest.empty();) {
    const auto* const odd =
        std::ranges::find_if(plain, [&](const auto& p) { return rest.starts_with(p.first); });
    bytes += odd == plain.end() ? rest.substr(0, 1) : odd->second;
    rest.remove_prefix(odd == plain.end() ? 1 : odd->first.size());
  }
  scratch_ = std::move(bytes);
  return scratch_;
}

bool LineReader::next(std::string_view& line) {
  size_t length = 0;
  bool is_plain = true;
  bool ended = false;
  while (!ended) {
    if (start_ + length == buffer_.size()) {
      if (length > longest_line) fail("the next line is longer than the limit of 1 MiB");
      if (refill()) continue;
      if (length == 0) return false;
      break;
    }
    if (std::exchange(after_return_, false) && buffer_[start_] == '\n') {
      ++start_;
      continue;
    }
    for (const char c : std::string_view(buffer_).substr(start_ + length)) {
      if (static_cast<signed char>(c) < ' ') {
        ended = c == '\n' || c == '\r';
        after_return_ = c == '\r';
        if (ended) break;
        is_plain = is_plain && c == '\t';
      }
      ++length;
    }
  }
  line = std::string_view(buffer_).substr(start_, length);
  start_ += length + (ended ? 1 : 0);
  ++line_number_;
  if (!is_plain) line = cleaned(line);
  return true;
}

}  // namespace weldcrack::apps
