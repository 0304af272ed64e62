#include "apps/input/line_reader.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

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

void refuse_binary_format(const Source& source, std::string_view head) {
  struct Format {
    std::string_view start;
    const char* name;
    const char* python_reader = nullptr;
  };
  static const std::vector<Format> formats{
      {"TDSm", "a TDMS file", "nptdms.TdmsFile.read"},
      {"\x89HDF", "an HDF5 file", "h5py.File"},
      {"MATLAB ", "a MAT file", "scipy.io.loadmat, or h5py.File for version 7.3,"},
      {"PAR1", "a Parquet file", "pandas.read_parquet"},
      {"ARROW1", "an Arrow file", "pandas.read_feather"},
      {"FORMAT", "an RPC III file", "a reader of RPC III"},
      {"MDF ", "an MDF file", "asammdf.MDF"},
      {"\x93NUMPY", "a NumPy file", "numpy.load"},
      {"\xD0\xCF\x11\xE0",
       "a workbook that is old (.xls) or has a password; save the sheet as CSV or .xlsx"},
      {"AutoCAD Binary DXF", "a binary DXF file; save it as ASCII DXF"},
      {"AC10", "a DWG file; save it as ASCII DXF"},
      {"PK\3\4", "a ZIP archive; unpack it first"},
      {"\x1F\x8B", "a gzip file; unpack it first"},
      {"BZh", "a bzip2 file; unpack it, or pack it with gzip"},
      {"\3757zXZ", "an xz file; unpack it, or pack it with gzip"},
      {"\x28\xB5\x2F\xFD", "a Zstandard file; unpack it, or pack it with gzip"},
      {"7z\xBC\xAF", "a 7z archive; unpack it, or pack it as ZIP"}};
  // A table's first heading may be PAR1 or FORMAT too.
  if (std::ranges::none_of(head, [](unsigned char c) { return c < '\t'; })) return;
  for (const Format& format : formats) {
    if (!head.starts_with(format.start)) continue;
    if (format.python_reader == nullptr) source.fail(fmt::format("this is {}", format.name));
    source.fail(
        fmt::format("this is {}, which is not read. Export it as CSV; or open it in Python "
                    "with {} and pass the array, as in weldcrack.life(history=array, ...)",
                    format.name, format.python_reader));
  }
}

/// Moves what it can from `bytes` to `text`; an unfinished character stays. False on bad bytes.
bool decode(iconv_t decoder, std::string& bytes, std::string& text) {
  if (decoder == nullptr) return false;
  const size_t before = text.size();
  size_t room = 3 * bytes.size() + 4;
  text.resize(before + room);
  char* in = bytes.data();
  char* out = &text[before];
  size_t left = bytes.size();
  const bool bad =
      iconv(decoder, &in, &left, &out, &room) == static_cast<size_t>(-1) && errno != EINVAL;
  text.resize(text.size() - room);
  bytes.erase(0, bytes.size() - left);
  return !bad;
}

}  // namespace

LineReader::Decoder LineReader::decoder_from(const char* encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  return reinterpret_cast<std::intptr_t>(handle) == -1 ? Decoder() : Decoder(handle, iconv_close);
}

LineReader::LineReader(Source source) : source_(std::move(source)), bytes_(source_.open()) {
  const std::string head = source_.first_bytes(4096);
  refuse_binary_format(source_, head);
  if (const char* encoding = wide_encoding(head)) wide_ = decoder_from(encoding);
}

bool LineReader::refill() {
  allow_interrupt();
  std::string chunk(chunk_size, '\0');
  chunk.resize(bytes_(chunk.data(), chunk_size));
  buffer_.erase(0, std::exchange(start_, 0));
  (wide_ ? undecoded_ : buffer_) += chunk;
  if (wide_ &&
      (!decode(wide_.get(), undecoded_, buffer_) || (chunk.empty() && !undecoded_.empty())))
    fail("the UTF-16 or UTF-32 text is damaged or cut short after this line");
  return !chunk.empty();
}

std::string_view LineReader::cleaned(std::string_view line) {
  if (line.find('\0') != std::string_view::npos)
    fail("this is not a text file: it holds a zero byte; export the table as CSV");
  std::string bytes;
  const auto decodes = [&](const Decoder& decoder) {
    bytes = line;
    scratch_.clear();
    return decode(decoder.get(), bytes, scratch_) && bytes.empty();
  };
  if (!decodes(utf8_)) {
    guessed_ = true;
    // Every byte is a letter in Latin-1, so text in an unknown code page keeps its numbers.
    if (!decodes(code_page_)) decodes(decoder_from("ISO-8859-1"));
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
