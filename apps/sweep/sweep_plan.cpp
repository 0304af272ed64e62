#include "apps/sweep/sweep_plan.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <charconv>
#include <filesystem>
#include <unordered_map>

#include "apps/commands/requests.hpp"
#include "apps/input/names.hpp"
#include "apps/sweep/checksum.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::apps {
namespace {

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
    const assessment::JointRequest model = read_joint(input);
    const assessment::JointShape shape(assessment::completed(model.joint), model.options);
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
    throw InputError("shard",
                     fmt::format("shard = {}: write I/N, with I from 1 to N and N up to {}",
                                 shown(text), most_cases));
  }
  return shard;
}

SweepPlan::SweepPlan(const std::string& command, const CaseSet& cases, const Shard& shard)
    : table_(command, cases) {
  Fingerprint fingerprint;
  // Each case is filed under the first case that has its shape.
  std::unordered_map<size_t, std::uint32_t> first_with;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> order;
  for (std::uint32_t index = 0; index < cases.size(); ++index) {
    const Settings settings = cases.settings(index);
    fingerprint.add(settings, cases.carried(index));
    table_.include(settings);
    const size_t shape = sharing_key(command, settings);
    order.emplace_back(shape == 0 ? index : first_with.try_emplace(shape, index).first->second,
                       index);
  }
  fingerprint_ = fingerprint.sum.add(WELDCRACK_VERSION).add(command).add(table_.header()).hex();

  std::ranges::sort(order);
  const size_t begin = shard.begin(order.size());
  for (size_t i = begin; i < shard.end(order.size()); ++i) {
    if (i == begin || order[i].first != order[i - 1].first) groups_.emplace_back();
    groups_.back().push_back(order[i].second);
  }
}

}  // namespace weldcrack::apps
