#pragma once

#include <boost/crc.hpp>
#include <string>
#include <utility>
#include <vector>

/// Makes .xlsx workbooks from XML, so that the tests need no binary files.
namespace weldcrack::test {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

/// A ZIP archive that stores its files unpacked.
inline std::string archive(const NamedTexts& files) {
  const auto little = [](size_t value, size_t size) {
    std::string bytes;
    for (size_t i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
    return bytes;
  };
  std::string body;
  std::string index;
  for (const auto& [name, text] : files) {
    boost::crc_32_type crc;
    crc.process_bytes(text.data(), text.size());
    const std::string entry = little(20, 2) + little(0, 8) + little(crc.checksum(), 4) +
                              little(text.size(), 4) + little(text.size(), 4) +
                              little(name.size(), 4);
    index.append("PK\1\2")
        .append(little(20, 2))
        .append(entry)
        .append(10, '\0')
        .append(little(body.size(), 4))
        .append(name);
    body.append("PK\3\4").append(entry).append(name).append(text);
  }
  return body + index + "PK\5\6" + little(0, 4) + little(files.size(), 2) +
         little(files.size(), 2) + little(index.size(), 4) + little(body.size(), 4) + little(0, 2);
}

/// Each sheet is its name and its <row> elements. `strings` holds <si> elements. The files are the
/// strings, the styles, each sheet, the workbook and its links.
inline NamedTexts workbook_files(const NamedTexts& sheets, const std::string& strings = "",
                                 const std::string& styles = "") {
  NamedTexts files{{"xl/sharedStrings.xml", "<sst>" + strings + "</sst>"},
                   {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"}};
  std::string list;
  std::string links;
  for (const auto& [name, data] : sheets) {
    const std::string id = "sheet" + std::to_string(files.size());
    list.append("<sheet name='").append(name).append("' r:id='").append(id).append("'/>");
    links.append("<Relationship Id='").append(id).append("' Target='").append(id).append("'/>");
    files.emplace_back("xl/" + id, "<worksheet><sheetData>" + data + "</sheetData></worksheet>");
  }
  files.emplace_back("xl/workbook.xml", "<workbook><sheets>" + list + "</sheets></workbook>");
  files.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
  return files;
}

inline std::string workbook(const NamedTexts& sheets, const std::string& strings = "",
                            const std::string& styles = "") {
  return archive(workbook_files(sheets, strings, styles));
}

}  // namespace weldcrack::test
