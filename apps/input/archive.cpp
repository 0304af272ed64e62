#include "apps/input/archive.hpp"

namespace weldcrack::apps {

Archive::Archive(Source source) : file(std::move(source)) {
  zip_source_t* const bytes =
      file.text ? zip_source_buffer_create(file.text->data(), file.text->size(), 0, nullptr)
                : zip_source_file_create(file.name.c_str(), 0, -1, nullptr);
  zip_t* const zip = bytes == nullptr ? nullptr : zip_open_from_source(bytes, ZIP_RDONLY, nullptr);
  if (zip == nullptr) {
    zip_source_free(bytes);
    file.fail("this archive or workbook is damaged or cut short; save the sheet as CSV or .xlsx");
  }
  zip_.reset(zip, [text = file.text](zip_t* open) { zip_discard(open); });
}

bool Archive::has(const std::string& name) const {
  return zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

ByteStream Archive::open(const std::string& name) const {
  zip_file_t* const entry = zip_fopen(zip_.get(), name.c_str(), ZIP_FL_NOCASE);
  if (entry == nullptr) file.fail(shown(name) + " in it is damaged, or has a password");
  const std::shared_ptr<zip_file_t> stream(entry,
                                           [zip = zip_](zip_file_t* open) { zip_fclose(open); });
  return [stream, name, named = Source{file.name}](char* buffer, size_t size) {
    const zip_int64_t got = zip_fread(stream.get(), buffer, size);
    if (got < 0) named.fail(shown(name) + " in it is damaged");
    return static_cast<size_t>(got);
  };
}

std::vector<std::string> Archive::names() const {
  std::vector<std::string> names;
  for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
    const char* const entry = zip_get_name(zip_.get(), i, 0);
    const std::string name = entry == nullptr ? "" : entry;
    const std::string last = name.substr(name.rfind('/') + 1);
    if (!last.empty() && last[0] != '.') names.push_back(name);
  }
  return names;
}

size_t Archive::chosen_part(const std::vector<std::string>& parts, const std::string& sheet,
                            std::vector<size_t> likely) const {
  if (parts.size() == 1) likely = {0};
  if (!sheet.empty()) likely = matches_of(sheet, parts);
  if (likely.size() == 1) return likely[0];
  const std::string cause = sheet.empty() ? "which part of it holds the table is unclear"
                                          : "sheet = " + shown(sheet) + " is not one of its parts";
  file.fail(cause + "; give " + offer_flag("sheet") +
            " with the name or number of one of: " + numbered(parts, "sheet"));
}

}  // namespace weldcrack::apps
