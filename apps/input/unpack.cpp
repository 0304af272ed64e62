#include "apps/input/unpack.hpp"

#include <sys/mman.h>
#include <zlib.h>

#include "apps/input/archive.hpp"
#include "core/interrupt.hpp"

namespace weldcrack::apps {
namespace {

ByteStream gunzipped(const Source& file) {
  // zlib reads from a descriptor, so bytes that are in memory get one.
  const int copy = file.text ? memfd_create("gzip", MFD_CLOEXEC) : -1;
  if (file.text && pwrite(copy, file.text->data(), file.text->size(), 0) != std::ssize(*file.text))
    throw std::bad_alloc();
  const std::shared_ptr<gzFile_s> stream(
      file.text ? gzdopen(copy, "r") : gzopen(file.name.c_str(), "re"), gzclose);
  return [stream, named = Source{file.name}](char* buffer, size_t size) {
    const size_t got = gzfread(buffer, 1, size, stream.get());
    int status = Z_ERRNO;
    gzerror(stream.get(), &status);
    if (status != Z_OK) named.fail("the gzip file is damaged or cut short");
    return got;
  };
}

/// Unpacks once to check the size and the checksum, before any time goes into parsing.
Source unpacked(Source file, std::function<ByteStream()> unpack) {
  const std::uintmax_t limit = file.most_unpacked_bytes(file.most_bytes);
  const ByteStream bytes = unpack();
  std::string chunk(megabyte, '\0');
  for (std::uintmax_t total = 0, got = 1; got > 0; allow_interrupt()) {
    total += got = bytes(chunk.data(), chunk.size());
    if (total > limit)
      file.fail(fmt::format("it unpacks to more than the limit of {} MiB{}", limit / megabyte,
                            limit < file.most_bytes ? " for its size; unpack it first" : ""));
  }
  file.unpack = std::move(unpack);
  return file;
}

}  // namespace

Source table_in(const Source& file, const std::string& sheet) {
  const std::string start = file.first_bytes(4);
  if (start.starts_with("\x1F\x8B")) return unpacked(file, [file] { return gunzipped(file); });
  if (start != "PK\3\4") return file;
  const Archive archive(file);
  if (archive.has("xl/workbook.xml")) return sheet_of_workbook(archive, sheet);
  if (archive.has("mimetype") || archive.has("[Content_Types].xml"))
    file.fail("this document is no .xlsx workbook; save the sheet as CSV or .xlsx");
  const std::vector<std::string> names = archive.names();
  const size_t chosen = names.size() == 1 ? 0 : archive.chosen_part(names, sheet, {});
  Source table = unpacked(file, [archive, name = names[chosen]] { return archive.open(name); });
  if (names.size() == 1) return table;
  table.sheet = names[chosen];
  table.facts.sheets = names;
  table.facts.unused.push_back(fmt::format("{} more of the archive's files", names.size() - 1));
  return table;
}

}  // namespace weldcrack::apps
