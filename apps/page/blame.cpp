#include "apps/page/blame.hpp"

#include "apps/input/names.hpp"

namespace weldcrack::apps {
namespace {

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

Json placed_error(const std::exception& error, const std::string& message, const Call& call) {
  Json placed{{"message", message}, {"suggests", Json::array()}};
  const auto* const fault = dynamic_cast<const InputError*>(&error);
  const Key* const key = fault == nullptr ? nullptr : find_key(fault->key());
  if (key == nullptr) return placed;
  const bool is_missing = dynamic_cast<const MissingKey*>(fault) != nullptr;
  placed["is_missing"] = is_missing;
  // A size that is missing is never the fault of the one that it defaults to.
  placed["key"] = key_to_show(*key, is_missing ? Call{call.command, {}} : call);
  if (dynamic_cast<const AmbiguousNumber*>(fault) != nullptr) {
    placed["suggests"].push_back("decimal");
  } else if (!is_missing && !key->settled_by.empty()) {
    placed["suggests"] = split(key->settled_by, ' ');
  }
  return placed;
}

}  // namespace weldcrack::apps
