#include "apps/sweep/sweep_file.hpp"

#include "apps/input/keys.hpp"
#include "apps/input/records.hpp"

namespace weldcrack::apps {
namespace {

constexpr size_t most_plotted = 2000;

Json cell_value(const std::string& text) {
  if (text.empty()) return {};
  const std::optional<double> value = plain_number(text);
  return value ? Json(*value) : Json(text);
}

}  // namespace

SweepFile::SweepFile(const Source& csv) {
  LineReader lines(csv);
  read_record(lines, ',', names);
  const size_t status = std::ranges::find(names, "status") - names.begin();
  std::string current;
  size_t row_in_case = 0;
  for (std::vector<std::string> cells;
       read_record(lines, ',', cells) && cells.size() == names.size();) {
    if (cells[0] != current) {
      begin_case(cells.at(status) != "ok");
      row_in_case = 0;
    }
    current = cells[0];
    for (size_t i = status; i < names.size(); ++i) tally(names[i], row_in_case, cells[i]);
    ++row_in_case;
    if ((total - 1) % stride != 0) continue;
    Json& row = cases.back().emplace_back(Json::object());
    for (size_t i = 0; i < names.size(); ++i) {
      const bool carried = i > 0 && i < status && find_key(names[i]) == nullptr;
      const bool repeated = cases.back().size() > 1 &&
                            (i <= status || names[i] == "warnings" || names[i] == "files_read");
      if (!repeated) row[names[i]] = carried ? Json(cells[i]) : cell_value(cells[i]);
    }
  }
}

void SweepFile::tally(const std::string& name, size_t row, const std::string& cell) {
  acceptable += row == 0 && name == "acceptable" && cell == "yes" ? 1 : 0;
  warned += row == 0 && name == "warnings" && !cell.empty() ? 1 : 0;
  if (const std::optional<double> value = plain_number(cell)) {
    auto& [least, most] = ranges.try_emplace({name, row}, std::array{*value, *value}).first->second;
    least = std::min(least, *value);
    most = std::max(most, *value);
  }
}

void SweepFile::begin_case(bool has_failed) {
  failed += has_failed ? 1 : 0;
  if (cases.size() == most_plotted && total % stride == 0) {
    for (size_t i = 1; i < most_plotted / 2; ++i) cases[i] = std::move(cases[2 * i]);
    cases.resize(most_plotted / 2);
    stride *= 2;
  }
  if (total++ % stride == 0) cases.push_back(Json::array());
}

std::vector<std::string> SweepFile::varied_keys() const {
  std::vector<std::string> keys;
  for (auto name = names.begin(); name != names.end() && *name != "status"; ++name) {
    const auto differs = [&](const Json& rows) {
      return asked_value(rows[0], *name) != asked_value(cases[0][0], *name);
    };
    if (find_key(*name) != nullptr && std::ranges::any_of(cases, differs)) keys.push_back(*name);
  }
  return keys;
}

Json asked_value(const Json& row, const std::string& key) {
  const Json found = row.value("auto", Json());
  return found.is_string() && is_among(key, found.get<std::string>()) ? Json("auto") : row.at(key);
}

}  // namespace weldcrack::apps
