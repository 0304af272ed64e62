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
      "this {} file is not read. Save a table as CSV, .xlsx, gzip or ZIP, and a drawing as "
      "ASCII DXF; or pass an array from Python, as in weldcrack.life(history=array, ...)",
      known == formats.end() ? "binary or damaged" : known->second));
}

}  // namespace

bool LineReader::refill() {
  constexpr size_t size = size_t{1} << 16;
  allow_interrupt();
  std::string chunk(size, '\0');
  chunk.resize(bytes_(chunk.data(), size));
  const bool is_last = chunk.size() < size;
  const auto is_ascii = [](signed char c) { return c >= ' ' || (c >= '\t' && c <= '\r'); };
  if (!decoder_ && !std::ranges::all_of(chunk, is_ascii)) {
    // Whole lines, so that no letter is cut.
    module_function<decltype(weldcrack_decoder)>("icu", "weldcrack_decoder")(
        chunk.substr(0, is_last ? npos : chunk.find_last_of("\r\n")), decoder_);
  }
  const bool has_more = !chunk.empty();
  if (decoder_)
    chunk = replaced(decoder_(chunk, is_last),
                     "\uFEFF=|\u200B=|\x1A=|\u00A0= |\u202F= |\u2009= |\u3000= ");
  if (decoder_ && chunk.find('\0') != npos) refuse_binary(source_);
  buffer_.erase(0, std::exchange(start_, 0)).append(chunk);
  return has_more;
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
