#include "apps/page/problems.hpp"

#include <set>

#include "apps/output/files.hpp"

namespace weldcrack::apps {
namespace {

/// The key that a size takes its value from, as leg-main does from leg.
const Key* source_key(const Key& key) {
  return key.fallback.starts_with('(') ? find_key(key.fallback) : nullptr;
}

/// An error may name a key that is not in view, such as leg-main for leg. It then belongs to the
/// key that stands in for that: one that was given, or else one that the page asks for.
std::string key_to_show(const Key& named, const Call& call) {
  std::vector<std::string> keys = rivals_of(named.name);
  const Key* const source = source_key(named);
  if (source != nullptr && named.asked_by.empty()) keys.insert(keys.begin(), source->name);
  keys.insert(keys.begin(), named.name);
  for (const std::string& name : keys) {
    if (call.settings.contains(name) && require_key(name).serves(call.command)) return name;
  }
  for (const std::string& name : keys) {
    if (is_among(call.command, require_key(name).asked_by)) return name;
  }
  return named.name;
}

/// Makes a message that opens with one key speak of the key that it is shown at.
void rename_key(const Key& named, const std::string& shown_at, std::string& text) {
  if (shown_at == named.name || !text.starts_with(named.name)) return;
  const Key* const source = source_key(named);
  if (text.starts_with(named.name + " is missing")) {
    text = MissingKey(shown_at, require_key(shown_at).help).what();
  } else if (source == nullptr || source->name == shown_at) {
    text.replace(0, named.name.size(), shown_at);
  } else if (text.starts_with(named.name + " = ")) {
    text.replace(0, named.name.size() + 2, shown_at + " gives a " + source->name + " of");
  }
}

/// A flag becomes KEY = VALUE. The page knows the file that an item is for.
std::string text_for_page(const MessagePart& part) {
  if (part.key.empty() || !part.text.starts_with("--")) return part.text;
  std::string value(trimmed(part.text.substr(std::min(2 + part.key.size(), part.text.size()))));
  if (value.starts_with('\'')) value = value.substr(1, value.size() - 2);
  if (!file_named_in(value).empty())
    value = std::string(trimmed(value.substr(value.find(':') + 1)));
  return value.empty() ? part.key : part.key + " = " + value;
}

/// A usual value, with which the rest of a case can be checked while this key is missing or wrong.
std::optional<std::string> stand_in_for(const Key& key) {
  static const std::map<std::string, std::string> values{
      {"stress-range", "100 MPa"},
      {"max-stress", "150 MPa"},
      {"yield-stress", "355 MPa"},
      {"tensile-strength", "510 MPa"},
      {"toughness", "100 MPa√m"},
      {"temperature", "0 °C"},
      {"flaw-height", "2 mm"},
      {"initial-depth", "2 mm"},
      {"flaw-length", "10 mm"},
      {"width", "500 mm"},
      {"cycles-per-year", "1e6"},
      {"target-cycles", "1e6"},
      {"random", "stress-factor=lognormal(1,0.1)"}};
  if (!key.sample.empty()) return key.sample + " mm";
  return values.contains(key.name) ? std::optional(values.at(key.name)) : std::nullopt;
}

/// The library stops at a case's first fault. This replaces or removes the key at fault and asks
/// again, and reports the faults that do not merely follow from such a change.
class ProblemSearch {
 public:
  explicit ProblemSearch(const Call& call) : call_(call), trial_(call) {}

  Json run(const InputError& refusal) {
    for (const Key& key : all_keys()) {
      const auto fault = fault_in_value(key, call_.settings);
      if (!fault) continue;
      problems_.push_back(problem_of(*fault, call_));
      if (is_among(key.name, "units decimal")) return problems_;
      replace(key);
    }
    if (problems_.empty() && !take(refusal)) return problems_;
    constexpr int most_tries = 20;
    for (int tries = 0; tries < most_tries; ++tries) {
      try {
        check_case(trial_);
        break;
      } catch (const InputError& error) {
        if (!take(error)) break;
      }
    }
    return problems_;
  }

 private:
  /// False if the search can go no further.
  bool take(const InputError& error) {
    const Json problem = problem_of(error, call_);
    const Key* const key = find_key(problem.value("key", ""));
    if (key == nullptr) {
      if (problems_.empty()) problems_.push_back(problem);
      return false;
    }
    if (!follows_from_a_change(*key, problem.at("is_missing"))) problems_.push_back(problem);
    return replace(*key);
  }

  [[nodiscard]] bool follows_from_a_change(const Key& key, bool is_missing) const {
    const auto is_changed = [&](const std::string& name) { return changed_.contains(name); };
    if (is_changed(key.name) || std::ranges::any_of(rivals_of(key.name), is_changed)) return true;
    if (is_missing) return false;
    // A stand-in is no guide to what suits the real value.
    if (key.dimension == Dimension::length) return is_changed("thickness");
    if (key.dimension == Dimension::stress) return is_changed("yield-stress");
    return key.kind == Kind::file && std::ranges::any_of(changed_, [&](const std::string& name) {
             return is_among(name, key.owns + " thickness") || require_key(name).group == "Files";
           });
  }

  /// False if that changes nothing.
  bool replace(const Key& key) {
    const bool is_new = changed_.insert(key.name).second;
    const std::optional<std::string> value = stand_in_for(key);
    if (!value || !is_new) return trial_.settings.erase(key.name) > 0;
    for (const std::string& rival : rivals_of(key.name)) trial_.settings.erase(rival);
    trial_.settings[key.name] = {*value};
    return true;
  }

  const Call& call_;
  Call trial_;
  std::set<std::string> changed_;
  Json problems_ = Json::array();
};

}  // namespace

Json problem_of(const std::exception& error, const Call& call) {
  const auto* const fault = dynamic_cast<const InputError*>(&error);
  std::vector<MessagePart> parts =
      fault == nullptr ? std::vector<MessagePart>{{message_of(error)}} : fault->parts();
  if (parts[0].text.starts_with(page_origin + ": ")) parts[0].text.erase(0, page_origin.size() + 2);
  Json problem{{"message", ""}, {"parts", Json::array()}};
  if (const Key* const key = fault == nullptr ? nullptr : find_key(fault->key())) {
    const bool is_missing = dynamic_cast<const MissingKey*>(fault) != nullptr;
    // A size that is missing is never the fault of the one that it defaults to.
    const std::string shown_at = key_to_show(*key, is_missing ? Call{call.command, {}} : call);
    rename_key(*key, shown_at, parts[0].text);
    problem.update({{"key", shown_at}, {"is_missing", is_missing}});
  }
  std::string message;
  for (const MessagePart& part : parts) {
    message += text_for_page(part);
    problem["parts"].push_back(
        {{"text", text_for_page(part)}, {"key", part.key}, {"value", part.value}});
  }
  problem["message"] = message;
  return problem;
}

std::optional<InputError> fault_in_value(const Key& key, const Settings& settings) {
  if (!settings.contains(key.name)) return std::nullopt;
  try {
    resolve(key, settings.at(key.name), units_of(settings), marks_of(settings));
    return std::nullopt;
  } catch (const InputError& error) {
    return error;
  }
}

Json problems_of(const InputError& refusal, const Call& call) {
  return ProblemSearch(call).run(refusal);
}

Json wanted_for_date(const Call& call) {
  Json wanted = Json::array();
  if (call.command != "risk") return wanted;
  const auto has = [&](const char* name) { return call.settings.contains(name); };
  const auto want = [&](const char* key, const std::string& advice) {
    wanted.push_back(problem_of(MissingKey(key, "a date needs " + advice), call));
  };
  const bool has_random_traffic =
      has("random") && holds_any(squashed(call.settings.at("random").text), "peryear");
  if (!has("cycles-per-year") && !has("blocks-per-year") && !has_random_traffic)
    want(has("history") || has("spectrum") ? "blocks-per-year" : "cycles-per-year", "the traffic");
  if (!has("target-beta"))
    want("target-beta", "a target, such as " + offer("3.1", "target-beta", "3.1") +
                            " for a probability of 1 in 1,000");
  if (!has("start-date")) want("start-date", "the day that the cycles count from, as YYYY-MM-DD");
  return wanted;
}

}  // namespace weldcrack::apps
