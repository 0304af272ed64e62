#pragma once

#include "apps/input/archive.hpp"

namespace weldcrack::apps {

/// Its names have lost their namespaces' prefixes, which writers choose freely.
struct XmlElement {
  using Attribute = std::pair<std::string, std::string>;
  std::string name;
  std::vector<Attribute> attributes = {};
  std::string text = {};
  std::vector<XmlElement> children = {};

  /// These are empty, or 0, if there is no such attribute or child.
  [[nodiscard]] const std::string& operator[](std::string_view attribute) const;
  [[nodiscard]] size_t number(std::string_view attribute) const;
  [[nodiscard]] const XmlElement& child(std::string_view wanted) const;
  [[nodiscard]] bool is(std::string_view attribute) const {
    return (*this)[attribute] == "1" || (*this)[attribute] == "true";
  }
};

/// The XML files within a workbook. Together they may unpack only as far as its limit.
class XmlParts {
 public:
  explicit XmlParts(const Archive& archive)
      : archive_(archive), limit_(archive.file.most_unpacked_bytes(1024 * megabyte)) {}

  /// Visits up to `most` elements that have one of `names`, which stand between spaces. They are
  /// streamed, since a whole sheet's tree would take twenty times the room of its numbers. A part
  /// that is missing has no elements.
  void each(const std::string& part, std::string_view names,
            const std::function<void(const XmlElement&)>& visit, size_t most = npos);

  /// The parts that one part refers to, by the reference's id and by the last word of its type.
  std::map<std::string, std::string> links_of(const std::string& part);

 private:
  const Archive& archive_;
  std::uintmax_t limit_;
  std::uintmax_t unpacked_ = 0;
};

}  // namespace weldcrack::apps
