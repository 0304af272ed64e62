#include "apps/input/source.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace weldcrack::apps {

Source Source::file(std::string_view key, const std::string& path, std::uintmax_t most_bytes) {
  namespace fs = std::filesystem;
  const Source named{fmt::format("{} = {}", key, path)};
  std::error_code error;
  if (fs::is_directory(path, error)) named.fail("this is a folder, not a file");
  std::ifstream stream(path, std::ios::binary);
  if (!stream) named.fail(fmt::format("cannot be read ({})", std::strerror(errno)));
  const bool regular = fs::is_regular_file(path, error);
  const std::uintmax_t limit = regular ? most_bytes : std::min(most_bytes, 128 * megabyte);
  std::string text;
  std::string chunk(size_t{1} << 16, '\0');
  while (!regular && text.size() <= limit &&
         stream.read(chunk.data(), std::ssize(chunk)).gcount() > 0)
    text.append(chunk.data(), stream.gcount());
  if ((regular ? fs::file_size(path, error) : text.size()) > limit)
    named.fail(fmt::format("is larger than the limit of {} MiB", limit / megabyte));
  Source source = regular ? Source{path} : memory(path, std::move(text));
  source.most_bytes = most_bytes;
  return source;
}

ByteStream Source::open() const {
  if (unpack) return unpack();
  if (text) {
    return [text = text, offset = size_t{0}](char* buffer, size_t size) mutable {
      size = text->copy(buffer, size, offset);
      offset += size;
      return size;
    };
  }
  return [file = std::make_shared<std::ifstream>(name, std::ios::binary), named = Source{name}](
             char* buffer, size_t size) {
    file->read(buffer, static_cast<std::streamsize>(size));
    if (!file->is_open() || file->bad()) named.fail("the file cannot be read");
    return static_cast<size_t>(file->gcount());
  };
}

std::string Source::first_bytes(size_t count) const {
  std::string bytes(count, '\0');
  bytes.resize(open()(bytes.data(), count));
  return bytes;
}

std::uintmax_t Source::most_unpacked_bytes(std::uintmax_t ceiling) const {
  const std::uintmax_t size = text ? text->size() : std::filesystem::file_size(name);
  return std::min(ceiling, std::max(256 * megabyte, 100 * size));
}

std::string Source::place(size_t line) const {
  if (array_start > 0)
    return line < array_start ? name : fmt::format("{}, index {}", name, line - array_start);
  if (line == 0 && !sheet.empty())
    return name + ", in a sheet's name, a note or a sheet of remarks";
  return fmt::format("{}, {} {}", label(), sheet.empty() ? "line" : "row",
                     std::max<size_t>(line, 1));
}

}  // namespace weldcrack::apps
