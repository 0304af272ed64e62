#include "apps/sweep/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <optional>

#include "apps/json.hpp"
#include "apps/sweep/checksum.hpp"
#include "core/input_error.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t checksum_length = 16;

std::optional<Journal::Entry> parse_entry(std::string_view line) {
  if (line.size() <= checksum_length) return std::nullopt;
  const std::string_view body = line.substr(checksum_length);
  if (Checksum().add(body).hex() != line.substr(0, checksum_length)) return std::nullopt;
  try {
    const Json fields = Json::parse(body);
    return Journal::Entry{fields.at(0), fields.at(1), fields.at(2), fields.at(3), fields.at(4)};
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

std::string heading_of(const std::string& identity) {
  return fmt::format("weldcrack journal {} {}\n", format_version, identity);
}

}  // namespace

bool Journal::belongs_to(const std::string& path, const std::string& identity) {
  std::string line;
  return std::getline(std::ifstream(path, std::ios::binary), line) &&
         line + "\n" == heading_of(identity);
}

Journal::Journal(std::string path, const std::string& identity, size_t cases, bool overwrite)
    : path_(std::move(path)), places_(cases) {
  const int descriptor = open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor < 0)
    reject("out", fmt::format("{} cannot be written ({})", path_, std::strerror(errno)));
  file_ = std::make_unique<Descriptor>(descriptor, path_);
  // Some network file systems have no locks; only a lock that is held is a reason to stop.
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    reject("out", fmt::format("another sweep is writing {} now", path_));
  }
  const std::string heading = heading_of(identity);
  recover(heading, overwrite);
  if (ftruncate(descriptor, static_cast<off_t>(end_)) != 0) {
    throw std::runtime_error(
        fmt::format("{} could not be written ({})", path_, std::strerror(errno)));
  }
  if (end_ > 0) return;
  write(heading);
  end_ = heading.size();
}

Journal::~Journal() {
  if (finished_ == 0) remove();
}

std::string Journal::read_exactly(size_t offset, size_t size) const {
  std::string text;
  try {
    while (text.size() < size) {
      const std::string more = file_->read_at(offset + text.size(), size - text.size());
      if (more.empty()) throw std::runtime_error("it ends before its stated size");
      text += more;
    }
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(
        fmt::format("{} could not be read, and is left as it is ({})", path_, error.what()));
  }
  return text;
}

// Everything is read through the descriptor that holds the lock: on an SMB share no other can.
void Journal::recover(const std::string& heading, bool overwrite) {
  const size_t size = file_->size();
  const std::string found = read_exactly(0, std::min(size, heading.size()));
  if (!heading.starts_with(found) && !overwrite) {
    reject("out",
           fmt::format(
               "{} holds an unfinished sweep of different input or another version; run that one "
               "again to finish it, choose another --out, or give --overwrite to discard it",
               path_));
  }
  if (found != heading) return;
  end_ = heading.size();
  constexpr size_t chunk = size_t{1} << 20;
  std::string text;
  for (size_t offset = end_; offset < size; offset += chunk) {
    text += read_exactly(offset, std::min(chunk, size - offset));
    size_t start = 0;
    for (size_t end = 0; (end = text.find('\n', start)) != std::string::npos; start = end + 1) {
      const std::optional<Entry> entry =
          parse_entry(std::string_view(text).substr(start, end - start));
      if (entry && entry->is_final && entry->index < places_.size() && !has(entry->index)) {
        note(*entry, end - start);
      } else {
        end_ += end - start + 1;
      }
    }
    text.erase(0, start);
  }
}

void Journal::note(const Entry& entry, size_t size) {
  places_[entry.index] = {end_, size};
  end_ += size + 1;
  ++finished_;
  line_count_ += entry.lines.size();
}

void Journal::write(const std::string& text) {
  const auto now = std::chrono::steady_clock::now();
  const bool due = now - synced_ > std::chrono::seconds(10);
  if (!file_->write(text) || (due && fdatasync(file_->get()) != 0)) {
    throw std::runtime_error(
        fmt::format("{} could not be written ({})", path_, std::strerror(errno)));
  }
  if (due) synced_ = now;
}

void Journal::append(const Entry& entry) {
  const std::string body = json_text(
      Json::array({entry.index, entry.failure, entry.warned, entry.lines, entry.is_final}));
  write(Checksum().add(body).hex() + body + "\n");
  note(entry, checksum_length + body.size());
}

Journal::Entry Journal::read(size_t index) const {
  std::optional<Entry> entry =
      parse_entry(read_exactly(places_[index].offset, places_[index].size));
  if (!entry) throw std::runtime_error(fmt::format("{} was damaged while the sweep ran", path_));
  return std::move(*entry);
}

void Journal::remove() {
  if (!removed_) unlink(path_.c_str());
  removed_ = true;
}

}  // namespace weldcrack::apps
