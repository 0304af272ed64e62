#include "apps/input/xml_parts.hpp"

#include <expat.h>

#include <filesystem>

namespace weldcrack::apps {
namespace {

const XmlElement no_element;

std::string local_name(std::string_view name) {
  return std::string(name.substr(name.find(':') + 1));
}

/// Builds the wanted elements from Expat's events.
struct Collector {
  XML_Parser parser;
  std::string_view wanted;
  std::vector<XmlElement> open =
      {};  ///< A wanted element, and those within it that have not ended.
  std::vector<XmlElement> ended = {};
  size_t depth = 0;
  size_t held_bytes = 0;  ///< Since the last tag outside the wanted elements.

  static void start(void* collector, const char* name, const char** attributes) {
    auto& self = *static_cast<Collector*>(collector);
    if (++self.depth > 64) XML_StopParser(self.parser, XML_FALSE);
    if (self.open.empty()) self.held_bytes = 0;
    if (self.open.empty() && !is_among(local_name(name), self.wanted)) return;
    XmlElement& element = self.open.emplace_back(XmlElement{local_name(name)});
    for (; *attributes != nullptr; attributes += 2)
      element.attributes.emplace_back(local_name(attributes[0]), attributes[1]);
  }
  static void end(void* collector, const char* /*name*/) {
    auto& self = *static_cast<Collector*>(collector);
    --self.depth;
    if (self.open.empty()) return;
    auto& siblings = self.open.size() == 1 ? self.ended : self.open.end()[-2].children;
    siblings.push_back(std::move(self.open.back()));
    self.open.pop_back();
  }
  static void text(void* collector, const char* text, int size) {
    auto& self = *static_cast<Collector*>(collector);
    if (!self.open.empty()) self.open.back().text.append(text, size);
  }
};

}  // namespace

const std::string& XmlElement::operator[](std::string_view attribute) const {
  const auto found = std::ranges::find(attributes, attribute, &Attribute::first);
  return found == attributes.end() ? no_element.text : found->second;
}

size_t XmlElement::number(std::string_view attribute) const {
  return std::strtoul((*this)[attribute].c_str(), nullptr, 10);
}

const XmlElement& XmlElement::child(std::string_view wanted) const {
  const auto found = std::ranges::find(children, wanted, &XmlElement::name);
  return found == children.end() ? no_element : *found;
}

void XmlParts::each(const std::string& part, std::string_view names,
                    const std::function<void(const XmlElement&)>& visit, size_t most) {
  if (!archive_.has(part)) return;
  const ByteStream bytes = archive_.open(part);
  const std::shared_ptr<XML_ParserStruct> parser(XML_ParserCreate(nullptr), XML_ParserFree);
  Collector collector{parser.get(), names};
  XML_SetUserData(parser.get(), &collector);
  XML_SetElementHandler(parser.get(), Collector::start, Collector::end);
  XML_SetCharacterDataHandler(parser.get(), Collector::text);
  // No workbook declares entities, and they could unfold past the limits.
  XML_SetDefaultHandler(parser.get(), nullptr);
  std::string chunk(size_t{1} << 16, '\0');
  for (size_t got = 1; got > 0; collector.ended.clear()) {
    unpacked_ += got = bytes(chunk.data(), chunk.size());
    collector.held_bytes += got;
    if (unpacked_ > limit_ || collector.held_bytes > 8 * megabyte)
      archive_.file.fail(fmt::format("it unpacks past {} MiB, or 8 MiB a row", limit_ / megabyte));
    if (XML_Parse(parser.get(), chunk.data(), static_cast<int>(got), got == 0 ? 1 : 0) !=
        XML_STATUS_OK)
      archive_.file.fail("the workbook is damaged, in " + shown(part));
    for (const XmlElement& element : collector.ended) {
      visit(element);
      if (--most == 0) return;
    }
  }
}

std::map<std::string, std::string> XmlParts::links_of(const std::string& part) {
  const std::filesystem::path path(part);
  std::map<std::string, std::string> links;
  const auto add = [&](const XmlElement& link) {
    links[link["Type"].substr(link["Type"].rfind('/') + 1)] = links[link["Id"]] =
        (path.parent_path() / link["Target"]).lexically_normal().relative_path();
  };
  each(path.parent_path() / "_rels" / (path.filename() += ".rels"), "Relationship", add, 100'000);
  return links;
}

}  // namespace weldcrack::apps
