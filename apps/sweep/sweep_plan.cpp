#include "apps/sweep/sweep_plan.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <charconv>
#include <filesystem>
#include <unordered_map>

#include "apps/commands/requests.hpp"
#include "apps/input/names.hpp"
#include "apps/output/csv.hpp"
#include "apps/sweep/checksum.hpp"
#include "apps/sweep/result_columns.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::apps {
namespace {

/// The value in the case's units, or the text as it stands if the key cannot take it.
Json value_or_text(const std::string& name, const Settings& settings) {
  const auto setting = settings.find(name);
  if (setting == settings.end()) return {};
  try {
    return resolve(require_key(name), setting->second, units_of(settings), marks_of(settings));
  } catch (const AmbiguousNumber&) {
    throw;
  } catch (const InputError&) {
    return setting->second.text;
  }
}

std::string cell_of(const Json& value) {
  if (!value.is_array()) return csv_cell(value);
  return csv_text(fmt::format("{:.10g}", fmt::join(value.get<std::vector<double>>(), ";")));
}

class Fingerprint {
 public:
  void add(const Settings& settings, const std::vector<std::string>& carried) {
    for (const auto& [name, setting] : settings) {
      const bool is_file = require_key(name).kind == Kind::file;
      sum.add(name)
          .add("=")
          .add(is_file ? contents(name, setting.text) : json_text(value_or_text(name, settings)))
          .add("\n");
    }
    sum.add(json_text(carried));
  }

  Checksum sum;

 private:
  /// By contents rather than by path, which may differ from machine to machine.
  const std::string& contents(const std::string& key, const std::string& path) {
    const auto [entry, is_new] = files_.try_emplace(path);
    if (!is_new) return entry->second;
    std::error_code error;
    if (std::filesystem::is_other(path, error)) {
      throw InputError(
          fmt::format("{} = {}: every worker reads it, so it must be an ordinary file", key, path));
    }
    if (std::filesystem::is_regular_file(path, error)) {
      Source::file(key, path, key == "history" ? most_history_bytes : most_table_bytes);
    }
    return entry->second = Checksum().add_file(path).hex();
  }

  std::map<std::string, std::string> files_;
};

}  // namespace

size_t sharing_key(const std::string& command, const Settings& settings) {
  // These cost a file or a solve to read, so their keys' own text must serve.
  if (settings.contains("outline") || settings.contains("profile") ||
      (settings.contains("crack-angle") && squashed(settings.at("crack-angle").text) == "auto")) {
    std::string key;
    for (const auto& [name, setting] : settings) {
      if (require_key(name).serves("sif") && require_key(name).serves("stress") && name != "stress")
        key += fmt::format("{}={}\n", name, setting.text);
    }
    return std::hash<std::string>()(key);
  }
  try {
    Case input(command, settings);
    const assessment::JointRequest model = read_joint(input, is_among(command, "life risk"));
    const assessment::JointShape shape(model.joint, model.options);
    return boost::hash_value(std::tie(shape.model, shape.settings, shape.numbers));
  } catch (const InputError&) {
    return 0;
  }
}

Shard parse_shard(const std::string& text) {
  const std::vector<std::string> parts = split(text, '/');
  const auto whole = [](const std::string& part) {
    size_t value = 0;
    const auto [end, error] = std::from_chars(part.data(), part.data() + part.size(), value);
    return error == std::errc() && end == part.data() + part.size() ? value : 0;
  };
  const Shard shard{whole(parts.front()), whole(parts.back())};
  if (parts.size() != 2 || shard.index < 1 || shard.index > shard.count ||
      shard.count > most_cases) {
    throw InputError(fmt::format("shard = {}: write I/N, with I from 1 to N and N up to {}",
                                 shown(text), most_cases));
  }
  return shard;
}

SweepPlan::SweepPlan(const std::string& command, const CaseSet& cases, const Shard& shard)
    : cases_(cases) {
  Fingerprint fingerprint;
  ResultColumns columns(command);
  bool reads_files = false;
  // Each case is filed under the first case that has its shape.
  std::unordered_map<size_t, std::uint32_t> first_with;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> order;
  for (std::uint32_t index = 0; index < cases.size(); ++index) {
    const Settings settings = cases.settings(index);
    fingerprint.add(settings, cases.carried(index));
    reads_files = reads_files || std::ranges::any_of(settings, [&](const auto& setting) {
                    const Key& key = require_key(setting.first);
                    return key.kind == Kind::file && key.serves(command);
                  });
    const size_t shape = sharing_key(command, settings);
    order.emplace_back(shape == 0 ? index : first_with.try_emplace(shape, index).first->second,
                       index);
    try {
      columns.include(settings);
    } catch (const InputError&) {
      continue;  // The case will fail, and fill no column.
    }
  }
  result_names_ = columns.names();
  result_names_.emplace_back("units");
  if (std::ranges::count(cases.varied_keys(), "units") > 0) result_names_.pop_back();
  const auto fingerprint_in = [&](const char* release) {
    return Checksum(fingerprint.sum).add(release).add(command).add(header()).hex();
  };
  // The column files_read came after the first release.
  earlier_fingerprints_["1.0.0"] = fingerprint_in("1.0.0");
  lists_files_ = reads_files;
  for (const char* release : {"1.1.0", "1.2.0", "1.3.0"})
    earlier_fingerprints_[release] = fingerprint_in(release);
  fingerprint_ = fingerprint_in(WELDCRACK_VERSION);

  std::ranges::sort(order);
  const size_t begin = shard.begin(order.size());
  for (size_t i = begin; i < shard.end(order.size()); ++i) {
    if (i == begin || order[i].first != order[i - 1].first) groups_.emplace_back();
    groups_.back().push_back(order[i].second);
  }
}

std::string SweepPlan::header() const {
  std::vector<std::string> names = cases_.varied_keys();
  names.insert(names.begin(), "case");
  names.emplace_back("status");
  names.insert(names.end(), result_names_.begin(), result_names_.end());
  names.emplace_back("warnings");
  if (lists_files_) names.emplace_back("files_read");
  std::ptrdiff_t place = 1;
  for (std::string name : cases_.carried_names()) {
    while (name == "shard" || std::ranges::count(names, name) > 0) name.insert(0, "input_");
    names.insert(names.begin() + place++, name);
  }
  return csv_header(names);
}

std::vector<std::string> SweepPlan::lines(size_t index, const Json& answer) const {
  std::string start = std::to_string(index + 1);
  for (const std::string& cell : cases_.carried(index)) start += "," + csv_text(cell);
  const Settings settings = cases_.settings(index);
  for (const std::string& key : cases_.varied_keys())
    start += "," + cell_of(value_or_text(key, settings));

  if (answer.contains("error")) {
    return {fmt::format("{},{},{},{}", start,
                        csv_text("failed: " + answer.at("error").get<std::string>()),
                        csv_row(Json::object(), result_names_), lists_files_ ? "," : "")};
  }
  const auto joined = [&](const char* field) {
    return csv_text(
        fmt::format("{}", fmt::join(answer.at(field).get<std::vector<std::string>>(), " | ")));
  };
  const std::string end = joined("warnings") + (lists_files_ ? "," + joined("files") : "");
  std::vector<std::string> result;
  for (const Json& row : answer.at("rows"))
    result.push_back(fmt::format("{},ok,{},{}", start, csv_row(row, result_names_), end));
  return result;
}

}  // namespace weldcrack::apps
