#include "apps/input/records.hpp"

namespace weldcrack::apps {

bool split_cells(std::string_view text, char delimiter, std::vector<std::string>& cells) {
  if (delimiter == ' ') text = trimmed(text);
  // Some loggers end every cell with a delimiter, even the only one.
  if (delimiter == no_delimiter && (text.ends_with(',') || text.ends_with(';')))
    text.remove_suffix(1);
  const auto divides = [&](char c) { return c == delimiter || (delimiter == ' ' && c == '\t'); };
  // The strings are reused from row to row, which matters over millions of rows.
  size_t count = 0;
  for (size_t at = 0; at <= text.size(); ++at) {
    if (count == cells.size()) cells.emplace_back();
    std::string& cell = cells[count++];
    cell.clear();
    while (at < text.size() && (text[at] == ' ' || (text[at] == '\t' && delimiter != '\t'))) ++at;
    if (at < text.size() && text[at] == '"') {
      // Two quotes stand for one.
      for (bool doubled = false; at < text.size() && text[at] == '"'; doubled = true) {
        const size_t close = text.find('"', at + 1);
        if (close == npos) return false;
        cell.append(doubled ? 1 : 0, '"').append(text.substr(at + 1, close - at - 1));
        at = close + 1;
      }
      if (trimmed(cell).size() < cell.size()) cell = std::string(trimmed(cell));
    }
    const size_t start = at;
    while (at < text.size() && !divides(text[at])) ++at;
    cell += trimmed(text.substr(start, at - start));
  }
  cells.resize(count);
  return true;
}

size_t comment_start(std::string_view text) {
  for (size_t at = text.find_first_of("#/!%"); at != npos;
       at = text.find_first_of("#/!%", at + 1)) {
    const std::string_view rest = text.substr(at + 1);
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t,;|"));
    const bool error_value =
        word == "N/A" || word == "NV" || word.ends_with('!') || word.ends_with('?');
    const bool is_percent =
        text[at] == '%' && at > 0 && (!rest.starts_with(' ') || trimmed(rest) == "strain");
    if (text[at] == '#' && error_value && !word.starts_with('!')) {
      at += word.size();
    } else if (text[at] == '#' || text.substr(at).starts_with("//") ||
               (text[at] != '/' && !is_percent && (at == 0 || text[at - 1] == ' '))) {
      return at;
    }
  }
  return npos;
}

bool read_record(LineReader& lines, char delimiter, std::vector<std::string>& cells) {
  constexpr size_t most_lines = 100;
  std::string_view line;
  if (!lines.next(line)) return false;
  if (split_cells(line, delimiter, cells)) return true;
  const size_t first = lines.line_number();
  std::string record(line);
  while (lines.line_number() < first + most_lines && record.size() < megabyte && lines.next(line)) {
    record.append("\n").append(line);
    if (split_cells(record, delimiter, cells)) return true;
  }
  lines.fail(fmt::format("the quote that opens on line {} is never closed", first));
}

}  // namespace weldcrack::apps
