#pragma once

#include <pugixml.hpp>

#include "apps/input/archive.hpp"

namespace weldcrack::apps {

/// A name without its namespace's prefix, which writers choose freely.
inline std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

inline pugi::xml_node child_of(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

/// The XML files within a workbook. Together they may unpack only as far as its limit.
class XmlParts {
 public:
  explicit XmlParts(const Archive& archive)
      : archive_(archive), limit_(most_unpacked_bytes(archive.file, 1024 * megabyte)) {}

  /// Visits up to `most` elements that have one of `names`, which stand between spaces. They are
  /// parsed one at a time, since a whole sheet's tree would take twenty times the room of its
  /// numbers. A part that is missing has no elements.
  void each(const std::string& part, std::string_view names,
            const std::function<void(std::string_view name, pugi::xml_node)>& visit,
            size_t most = std::string::npos);

  /// The parts that one part refers to, by the reference's id and by the last word of its type.
  std::map<std::string, std::string> links_of(const std::string& part);

 private:
  const Archive& archive_;
  std::uintmax_t limit_;
  std::uintmax_t unpacked_ = 0;
};

}  // namespace weldcrack::apps
