#include "apps/sweep/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <optional>

#include "apps/json.hpp"
#include "apps/sweep/checksum.hpp"
#include "mesh/input_error.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t checksum_length = 16;

std::optional<Journal::Entry> parse_entry(std::string_view line) {
  if (line.size() <= checksum_length) return std::nullopt;
  const std::string_view body = line.substr(checksum_length);
  if (Checksum().add(body).hex() != line.substr(0, checksum_length)) return std::nullopt;
  const Json fields = Json::parse(body);
  return Journal::Entry{fields.at(0), fields.at(1), fields.at(2), fields.at(3)};
}

}  // namespace

Journal::Journal(std::string path, const std::string& identity, size_t cases, bool overwrite)
    : path_(std::move(path)), places_(cases) {
  const int descriptor = open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor < 0)
    throw InputError(fmt::format("out: {} cannot be written ({})", path_, std::strerror(errno)));
  file_ = std::make_unique<Descriptor>(descriptor, path_);
  // Some network file systems have no locks; only a lock that is held is a reason to stop.
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(fmt::format("out: another sweep is writing {} now", path_));
  }
  const std::string heading = fmt::format("weldcrack journal {} {}\n", format_version, identity);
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

void Journal::recover(const std::string& heading, bool overwrite) {
  const std::string found = file_->read_at(0, heading.size());
  if (!heading.starts_with(found) && !overwrite) {
    throw InputError(fmt::format(
        "out: {} holds an unfinished sweep of different input; run that one again to finish it, "
        "choose another --out, or give --overwrite to discard it",
        path_));
  }
  if (found != heading) return;
  end_ = heading.size();
  std::ifstream stream(path_, std::ios::binary);
  stream.ignore(std::ssize(heading));
  for (std::string line; std::getline(stream, line) && !stream.eof();) {
    const std::optional<Entry> entry = parse_entry(line);
    if (!entry || entry->index >= places_.size() || has(entry->index)) break;
    note(*entry, line.size());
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
  const std::string body =
      json_text(Json::array({entry.index, entry.failure, entry.warned, entry.lines}));
  write(Checksum().add(body).hex() + body + "\n");
  note(entry, checksum_length + body.size());
}

Journal::Entry Journal::read(size_t index) const {
  std::optional<Entry> entry =
      parse_entry(file_->read_at(places_[index].offset, places_[index].size));
  if (!entry) throw std::runtime_error(fmt::format("{} was damaged while the sweep ran", path_));
  return std::move(*entry);
}

void Journal::remove() {
  if (!removed_) unlink(path_.c_str());
  removed_ = true;
}

}  // namespace weldcrack::apps
