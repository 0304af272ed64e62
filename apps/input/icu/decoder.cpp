#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>
#include <unicode/unistr.h>

#include "apps/input/line_reader.hpp"

void weldcrack_decoder(std::string_view start, weldcrack::apps::Decoder& decoder) {
  // ICU weighs how often it sees each sign, and a table may have just one letter outside ASCII.
  std::string sample;
  for (int i = 0; i < 4; ++i) sample += start;
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), sample.data(), static_cast<int>(sample.size()), &status);
  const UCharsetMatch* const match = ucsdet_detect(detector.getAlias(), &status);
  // A table of numbers may show it too little of any language.
  const bool is_sure = match != nullptr && ucsdet_getConfidence(match, &status) >= 50;
  const std::shared_ptr<UConverter> converter(
      ucnv_open(is_sure ? ucsdet_getName(match, &status) : "windows-1252", &status), ucnv_close);
  decoder = [converter](std::string_view bytes, bool is_last) {
    std::u16string wide(2 * bytes.size() + 8, u'\0');
    char16_t* end = wide.data();
    const char* from = bytes.data();
    UErrorCode error = U_ZERO_ERROR;
    ucnv_toUnicode(converter.get(), &end, end + wide.size(), &from, from + bytes.size(), nullptr,
                   static_cast<UBool>(is_last), &error);
    std::string text;
    return icu::UnicodeString(wide.data(), static_cast<int>(end - wide.data())).toUTF8String(text);
  };
}
