#include "apps/input/archive.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zlib.h>

#include <filesystem>

#include "apps/input/names.hpp"
#include "apps/input/workbook.hpp"
#include "core/interrupt.hpp"

namespace weldcrack::apps {
namespace {

class Gunzip {
 public:
  explicit Gunzip(const Source& file) : file_(file), packed_(file.open()) {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&state_, with_gzip_header + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~Gunzip() { inflateEnd(&state_); }
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;

  size_t read(char* buffer, size_t size) {
    state_.next_out = reinterpret_cast<Bytef*>(buffer);
    state_.avail_out = static_cast<uInt>(size);
    while (state_.avail_out > 0) {
      if (state_.avail_in == 0) {
        state_.avail_in = static_cast<uInt>(packed_(input_.data(), input_.size()));
        state_.next_in = reinterpret_cast<Bytef*>(input_.data());
      }
      if (status_ == Z_STREAM_END && state_.avail_in == 0) break;
      // Files that were joined end to end follow each other.
      if (status_ == Z_STREAM_END) inflateReset(&state_);
      status_ = inflate(&state_, Z_NO_FLUSH);
      if (status_ != Z_OK && status_ != Z_STREAM_END)
        file_.fail("the gzip file is damaged or cut short");
    }
    return size - state_.avail_out;
  }

 private:
  Source file_;
  ByteStream packed_;
  std::string input_ = std::string(size_t{1} << 16, '\0');
  z_stream state_{};
  int status_ = Z_OK;
};

/// Unpacks once to check the size and the checksum, before any time goes into parsing.
Source unpacked(Source file, std::function<ByteStream()> unpack) {
  const std::uintmax_t limit = most_unpacked_bytes(file, file.most_bytes);
  const ByteStream bytes = unpack();
  std::string chunk(megabyte, '\0');
  for (std::uintmax_t total = 0, got = 1; got > 0; allow_interrupt()) {
    total += got = bytes(chunk.data(), chunk.size());
    if (total > limit) {
      file.fail(fmt::format("it unpacks to more than the limit of {} MiB{}", limit / megabyte,
                            limit < file.most_bytes ? " for its size; unpack it first" : ""));
    }
  }
  file.unpack = std::move(unpack);
  return file;
}

}  // namespace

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

std::uintmax_t most_unpacked_bytes(const Source& file, std::uintmax_t ceiling) {
  const std::uintmax_t size = file.text ? file.text->size() : std::filesystem::file_size(file.name);
  return std::min(ceiling, std::max(256 * megabyte, 100 * size));
}

size_t chosen_part(const Source& file, const std::vector<std::string>& names,
                   const std::string& sheet, std::vector<size_t> likely) {
  if (!sheet.empty()) likely = matches_of(sheet, names);
  if (likely.size() == 1) return likely[0];
  file.fail(fmt::format("{}; give --sheet with the name or number of one of: {}",
                        sheet.empty()
                            ? "which part of it holds the table is unclear"
                            : fmt::format("sheet = {} is not one of its parts", shown(sheet)),
                        numbered(names)));
}

Source table_in(const Source& file, const std::string& sheet) {
  const std::string start = file.first_bytes(4);
  if (start.starts_with("\x1F\x8B")) {
    return unpacked(
        file, [file] { return std::bind_front(&Gunzip::read, std::make_shared<Gunzip>(file)); });
  }
  if (start != "PK\3\4") return file;
  const Archive archive(file);
  if (archive.has("xl/workbook.xml")) return sheet_of_workbook(archive, sheet);
  if (archive.has("mimetype") || archive.has("[Content_Types].xml"))
    file.fail("this document is no .xlsx workbook; save the sheet as CSV or .xlsx");
  const std::vector<std::string> names = archive.names();
  const size_t chosen = names.size() == 1 ? 0 : chosen_part(file, names, sheet, {});
  Source table = unpacked(file, [archive, name = names[chosen]] { return archive.open(name); });
  if (names.size() > 1) {
    table.sheet = names[chosen];
    table.facts.unused.push_back(fmt::format("{} more of the archive's files", names.size() - 1));
  }
  return table;
}

}  // namespace weldcrack::apps
