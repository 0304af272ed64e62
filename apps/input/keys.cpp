#include "apps/input/keys.hpp"

#include <unordered_map>

namespace weldcrack::apps {

bool Key::serves(std::string_view command) const { return is_among(command, commands); }

bool Key::fits(std::string_view joint) const { return joints.empty() || is_among(joint, joints); }

const std::vector<std::string>& key_names() {
  static const std::vector<std::string> names = mapped(all_keys(), &Key::name);
  return names;
}

const Key* find_key(std::string_view name) {
  static const auto index = [] {
    std::unordered_map<std::string, const Key*> map;
    for (const Key& key : all_keys()) map[squashed(key.name)] = &key;
    return map;
  }();
  const auto found = index.find(squashed(name));
  return found == index.end() ? nullptr : found->second;
}

const Key& require_key(std::string_view name) {
  if (const Key* key = find_key(name)) return *key;
  const std::string hint = suggestion(name, key_names());
  throw InputError("unknown key " + shown(name) +
                   (hint.empty() ? "; --help lists the keys" : hint));
}

std::vector<std::string> rivals_of(const std::string& name) {
  if (name == "law") return {"paris-c", "paris-m", "paris-c2", "paris-m2", "transition"};
  if (name == "throat") return {"leg", "leg-main", "leg-attachment"};
  if (name == "leg" || name == "leg-main") return {"throat"};
  if (name == "leg-attachment") return {"throat", "weld-angle"};
  if (name == "weld-angle") return {"leg-attachment"};
  if (name == "flaw-height") return {"initial-depth", "at", "crack-depths"};
  if (name == "initial-depth") return {"flaw-height"};
  if (name == "paris-c") return {"law"};
  if (name == "inspection") return {"pod-x0", "pod-b"};
  if (name == "pod-x0" || name == "pod-b") return {"inspection"};
  // A Charpy energy bounds the toughness that t27j gives.
  if (name == "charpy" || name == "t27j") return {"toughness", "ctod", "t0"};
  for (const char* const one_of :
       {"stress-range spectrum history", "aspect flaw-length", "at crack-depths flaw-height",
        "toughness charpy ctod t0 t27j", "residual residual-stress stress-profile",
        "cycles-per-year blocks-per-year", "k-table k-formula"}) {
    if (!is_among(name, one_of)) continue;
    std::vector<std::string> others = split(one_of, ' ');
    std::erase(others, name);
    return others;
  }
  return {};
}

Json described(const Key& key) {
  static constexpr std::array kinds{"number", "list", "choice", "file", "text"};
  return {
      {"name", key.name},
      {"commands", key.commands},
      {"group", key.group},
      {"kind", key.repeats ? "items" : kinds.at(static_cast<size_t>(key.kind))},
      {"choices", key.choices},
      {"default", key.fallback},
      {"help", key.help},
      {"units", Json::array({Units(false).label(key.dimension), Units(true).label(key.dimension)})},
      {"rivals", rivals_of(key.name)},
      {"joints", key.joints},
      {"sample", key.sample},
      {"asked_by", key.asked_by},
      {"asked_with", key.asked_with},
      {"owns", key.owns}};
}

}  // namespace weldcrack::apps
