#include "apps/page/held_files.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <filesystem>

#include "apps/input/data_files.hpp"
#include "core/memo.hpp"

namespace weldcrack::apps {

Json HeldFile::ticket() const {
  if (!memory) return {{"name", name}};
  return {{"name", name}, {"number", number}, {"memory", memory->path()}};
}

std::string HeldFiles::add_from_disk(const std::string& path) {
  const std::scoped_lock lock(guard_);
  return on_disk_.emplace_back(std::filesystem::absolute(path));
}

void HeldFiles::add(const std::string& name, const std::string& drop, std::string_view bytes) {
  const auto is_odd = [](unsigned char c) { return c < 0x20 || c == '/' || c == '\\' || c == '"'; };
  if (name.empty() || name.size() > 255 || name == "." || name == ".." ||
      std::ranges::any_of(name, is_odd)) {
    throw InputError(fmt::format(
        "{} is no plain file name: it needs 1 to 255 characters, and no slash or double quote",
        shown(name)));
  }
  auto memory = std::make_shared<const Descriptor>(memory_file(bytes));

  const std::scoped_lock lock(guard_);
  std::erase_if(in_memory_,
                [&](const HeldFile& file) { return file.name == name && file.drop == drop; });
  in_memory_.push_front({name, std::move(memory), ++count_, drop});
  size_t total = 0;
  std::erase_if(in_memory_, [&](const HeldFile& file) {
    return (total += file.memory->size()) > 512 * megabyte;
  });
  if (in_memory_.size() > 200) in_memory_.pop_back();
}

std::optional<HeldFile> HeldFiles::find(const std::string& name, const std::string& drop) {
  const std::scoped_lock lock(guard_);
  if (std::ranges::count(on_disk_, name) > 0) return HeldFile{name};
  const auto found = std::ranges::find_if(
      in_memory_, [&](const HeldFile& file) { return file.name == name && file.drop == drop; });
  if (found == in_memory_.end()) return std::nullopt;
  in_memory_.splice(in_memory_.begin(), in_memory_, found);
  return *found;
}

Source source_of(const std::string& key, const Json& ticket) {
  const std::string name = ticket.at("name");
  const std::uintmax_t limit = key == "history" ? most_history_bytes : most_table_bytes;
  if (!ticket.contains("memory")) {
    Source source = Source::file(key, name, limit);
    source.version =
        fmt::format("{} bytes at {}",
                    std::filesystem::is_regular_file(name) ? std::filesystem::file_size(name) : 0,
                    std::filesystem::last_write_time(name).time_since_epoch().count());
    return source;
  }
  static Memo<std::string, size_t> contents(4);
  const size_t number = ticket.at("number");
  Source source{name, contents.get(number, [&] {
                  const std::string path = ticket.at("memory");
                  const Descriptor memory(open(path.c_str(), O_RDONLY | O_CLOEXEC), name);
                  return memory.read_at(0, memory.size());
                })};
  source.most_bytes = limit;
  source.version = fmt::format("drop {}", number);
  return source;
}

}  // namespace weldcrack::apps
