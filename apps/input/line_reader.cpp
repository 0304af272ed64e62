#include "apps/input/line_reader.hpp"

#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>

#include <utility>

#include "core/interrupt.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t chunk_size = size_t{1} << 16;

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

std::shared_ptr<UConverter> decoder_for(std::string_view bytes) {
  // ICU weighs how often it sees each sign, and a table may have just one letter outside ASCII.
  if (bytes.size() == chunk_size) bytes = bytes.substr(0, bytes.find_last_of("\r\n"));
  const std::string sample = fmt::format("{0}{0}{0}{0}", bytes);
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), sample.data(), static_cast<int>(sample.size()), &status);
  const UCharsetMatch* const match = ucsdet_detect(detector.getAlias(), &status);
  // A table of numbers may show it too little of any language.
  const bool is_sure = match != nullptr && ucsdet_getConfidence(match, &status) >= 50;
  return {ucnv_open(is_sure ? ucsdet_getName(match, &status) : "windows-1252", &status),
          ucnv_close};
}

}  // namespace

std::string LineReader::decoded(std::string_view bytes) {
  if (!decoder_) decoder_ = decoder_for(bytes);
  std::u16string wide(2 * bytes.size() + 8, u'\0');
  char16_t* end = wide.data();
  const char* from = bytes.data();
  UErrorCode status = U_ZERO_ERROR;
  ucnv_toUnicode(decoder_.get(), &end, end + wide.size(), &from, from + bytes.size(), nullptr,
                 static_cast<UBool>(bytes.size() < chunk_size), &status);
  wide.resize(end - wide.data());
  if (U_FAILURE(status) != 0 || wide.find(u'\0') != std::u16string::npos) refuse_binary(source_);
  std::erase_if(wide, [](char16_t c) { return c == u'\uFEFF' || c == u'\u200B' || c == u'\x1A'; });
  for (const char16_t space : {u'\u00A0', u'\u202F', u'\u2009', u'\u3000'})
    std::ranges::replace(wide, space, u' ');
  std::string text;
  return icu::UnicodeString(wide.data(), static_cast<int>(wide.size())).toUTF8String(text);
}

bool LineReader::refill() {
  allow_interrupt();
  std::string chunk(chunk_size, '\0');
  chunk.resize(bytes_(chunk.data(), chunk_size));
  const bool is_ascii = std::ranges::all_of(
      chunk, [](signed char c) { return c >= ' ' || (c >= '\t' && c <= '\r'); });
  buffer_.erase(0, std::exchange(start_, 0)).append(is_ascii && !decoder_ ? chunk : decoded(chunk));
  return !chunk.empty();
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
