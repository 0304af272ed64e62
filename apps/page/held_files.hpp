#pragma once

#include <list>
#include <memory>
#include <mutex>

#include "apps/input/source.hpp"
#include "apps/json.hpp"
#include "apps/output/process.hpp"

namespace weldcrack::apps {

/// A file that the page may read: one of the starting case's, or one that is held in memory.
struct HeldFile {
  std::string name;  ///< What a key calls it. For a file of the starting case, its absolute path.
  /// Unset for a file of the starting case. The memory has no name in any folder, so it goes when
  /// the server ends, however it ends.
  std::shared_ptr<const Descriptor> memory = {};
  size_t number = 0;  ///< Counts the files that were dropped.
  std::string drop = {};

  /// For a worker to give to source_of(). This object must live until the worker has done so.
  [[nodiscard]] Json ticket() const;
};

/// The only files that a request can reach. A request's name for a file is looked up here, and is
/// never used as a path. A dropped file is known by its name and its `drop`, a tag that the page
/// makes from its bytes. So two files of one name are never mixed up. Threads may share it.
class HeldFiles {
 public:
  /// Gives the name that stands for this file of the starting case.
  std::string add_from_disk(const std::string& path);
  /// Past 512 MiB or 200 files, those that were used longest ago are let go. Throws InputError if
  /// the name is not a plain file name.
  void add(const std::string& name, const std::string& drop, std::string_view bytes);
  [[nodiscard]] std::optional<HeldFile> find(const std::string& name, const std::string& drop);

 private:
  std::mutex guard_;
  std::vector<std::string> on_disk_;
  std::list<HeldFile> in_memory_;  ///< The last used comes first.
  size_t count_ = 0;
};

/// In a worker: the file that a ticket stands for. `key` names it in a message.
Source source_of(const std::string& key, const Json& ticket);

}  // namespace weldcrack::apps
