#include "apps/page/blame.hpp"

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

/// Every message opens with its key or its file. Failing that, it is the first key that it quotes.
const Key* named_key(const std::string& message, const Settings& settings) {
  for (const auto& [name, setting] : settings) {
    const Key& key = require_key(name);
    if (key.kind == Kind::file &&
        (message.starts_with(setting.text + ":") || message.starts_with(setting.text + ",")))
      return &key;
  }
  // If it opens with several keys, as in "load, bending-ratio: ...", take the one that was given.
  for (const std::string& word : split(message.substr(0, message.find(':')), ',')) {
    if (const std::string name(trimmed(word)); settings.contains(name)) return find_key(name);
  }
  if (const Key* key = find_key(message.substr(0, message.find_first_of(" :,")))) return key;
  const std::vector<std::string> words = split(message, ' ');
  for (size_t i = 0; i + 1 < words.size(); ++i) {
    if (words[i + 1] == "=" && settings.contains(words[i])) return find_key(words[i]);
  }
  return nullptr;
}

/// A message may name a key that was not typed, such as leg-main for leg. The error then belongs to
/// the key that stands in for it: one that was given, or else one that the page asks for.
std::string key_to_show(const Key& named, const Call& call) {
  std::vector<std::string> keys = rivals_of(named.name);
  if (const Key* source = named.fallback.starts_with('(') ? find_key(named.fallback) : nullptr)
    keys.insert(keys.begin(), source->name);
  keys.insert(keys.begin(), named.name);
  for (const std::string& name : keys) {
    if (call.settings.contains(name) && require_key(name).serves(call.command)) return name;
  }
  for (const std::string& name : keys) {
    if (is_among(call.command, require_key(name).asked_by)) return name;
  }
  return named.name;
}

}  // namespace

Json placed_error(const std::string& message, const Call& call) {
  Json error{{"message", message}, {"suggests", Json::array()}};
  if (const Key* key = named_key(message, call.settings)) {
    error["is_missing"] = message.starts_with(key->name + " is missing");
    // A size that is missing is never the fault of the one that it defaults to.
    error["key"] = key_to_show(*key, error["is_missing"] ? Call{call.command, {}} : call);
  }
  for (const std::string& word : split(message, ' ')) {
    if (const Key* key = word.starts_with("--") ? find_key(word) : nullptr)
      error["suggests"].push_back(key->name);
  }
  return error;
}

}  // namespace weldcrack::apps
