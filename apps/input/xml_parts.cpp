#include "apps/input/xml_parts.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "apps/input/names.hpp"

namespace weldcrack::apps {

void XmlParts::each(const std::string& part, std::string_view names,
                    const std::function<void(std::string_view, pugi::xml_node)>& visit,
                    size_t most) {
  if (!archive_.has(part)) return;
  const auto damaged = [&] { archive_.file.fail("the workbook is damaged, in " + shown(part)); };
  const ByteStream bytes = archive_.open(part);
  std::string buffer;
  std::string chunk(size_t{1} << 16, '\0');
  pugi::xml_document element;
  while (const size_t got = bytes(chunk.data(), chunk.size())) {
    unpacked_ += got;
    if (unpacked_ > limit_ || buffer.size() > 8 * megabyte)
      archive_.file.fail(fmt::format("it unpacks to more than the limit of {} MiB, or 8 MiB a row",
                                     limit_ / megabyte));
    buffer.append(chunk.data(), got);
    size_t at = 0;
    for (size_t close = 0;
         (at = buffer.find('<', at)) != npos && (close = buffer.find('>', at)) != npos;
         at = close) {
      const std::string tag =
          buffer.substr(at + 1, buffer.find_first_of(" \t\r\n/>", at + 1) - at - 1);
      if (!is_among(local_name(tag), names)) continue;
      const size_t end = buffer[close - 1] == '/' ? close : buffer.find("</" + tag + ">", close);
      if (end == npos) break;
      close = buffer.find('>', end);
      if (!element.load_buffer(&buffer[at], close + 1 - at,
                               pugi::parse_default | pugi::parse_ws_pcdata_single))
        damaged();
      visit(local_name(tag), element.first_child());
      if (--most == 0) return;
    }
    buffer.erase(0, at);
  }
  if (!buffer.empty()) damaged();
}

std::map<std::string, std::string> XmlParts::links_of(const std::string& part) {
  const std::filesystem::path path(part);
  std::map<std::string, std::string> links;
  const auto add = [&](std::string_view, pugi::xml_node link) {
    const std::string type = link.attribute("Type").value();
    links[type.substr(type.rfind('/') + 1)] = links[link.attribute("Id").value()] =
        (path.parent_path() / link.attribute("Target").value()).lexically_normal().relative_path();
  };
  each(path.parent_path() / "_rels" / (path.filename() += ".rels"), "Relationship", add, 100'000);
  return links;
}

}  // namespace weldcrack::apps
