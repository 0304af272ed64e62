#include "apps/input/line_reader.hpp"

#include <utility>

#include "core/interrupt.hpp"
#include "core/module.hpp"

namespace weldcrack::apps {
namespace {

[[noreturn]] void refuse_binary(const Source& source) {
  static const std::map<std::string, std::string> formats{
      {"TDSm", "TDMS"},       {"\x89HDF", "HDF5"}, {"MATL", "MAT"},
      {"PAR1", "Parquet"},    {"FORM", "RPC III"}, {"MDF ", "MDF"},
      {"Auto", "binary DXF"}, {"AC10", "DWG"},     {"\xD0\xCF\x11\xE0", "xls"}};
  const auto known = formats.find(source.first_bytes(4));
  source.fail(fmt::format(
      "this {} file holds a zero byte, so it is no text. Save it as CSV, .xlsx or ASCII DXF; or "
      "pass an array from Python, as in weldcrack.life(history=array, ...)",
      known == formats.end() ? "binary or damaged" : known->second));
}

}  // namespace

bool LineReader::refill() {
  constexpr size_t size = size_t{1} << 16;
  allow_interrupt();
  std::string chunk(size, '\0');
  const size_t got = bytes_(chunk.data(), size);
  char bits = 0;
  for (size_t i = 0; i < size; ++i) bits = static_cast<char>(bits | chunk[i]);
  chunk.resize(got);
  if ((bits & 0x80) != 0 || chunk.find('\0') != npos || chunk.find('\x1A') != npos) {
    // ICU sees whole lines, so that no letter is cut.
    if (!decoder_)
      module_function<decltype(weldcrack_decoder)>("icu", "weldcrack_decoder")(
          chunk.substr(0, got < size ? npos : chunk.find_last_of("\r\n")), decoder_);
    chunk = replaced(decoder_(chunk, got < size),
                     "\uFEFF=|\u200B=|\x1A=|\u00A0= |\u202F= |\u2009= |\u3000= ");
    if (chunk.find('\0') != npos) refuse_binary(source_);
  }
  buffer_.erase(0, std::exchange(start_, 0)).append(chunk);
  return got > 0;
}

bool LineReader::next(std::string_view& line) {
  size_t length = 0;
  for (bool has_more = true;; has_more = refill()) {
    if (start_ < buffer_.size() && std::exchange(after_return_, false) && buffer_[start_] == '\n')
      ++start_;
    const std::string_view rest = std::string_view(buffer_).substr(start_);
    while (length < rest.size() && rest[length] != '\n' && rest[length] != '\r') ++length;
    if (length > megabyte) fail("the next line is longer than the limit of 1 MiB");
    if (length == rest.size() && has_more) continue;
    if (rest.empty()) return false;
    line = rest.substr(0, length);
    after_return_ = rest.substr(length).starts_with('\r');
    start_ += std::min(length + 1, rest.size());
    ++line_number_;
    return true;
  }
}

}  // namespace weldcrack::apps
