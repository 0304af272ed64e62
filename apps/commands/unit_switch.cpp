#include "apps/commands/unit_switch.hpp"

#include <fmt/ranges.h>

#include "apps/commands/commands.hpp"
#include "apps/input/distributions.hpp"

namespace weldcrack::apps {
namespace {

std::vector<std::string> items_of(const Settings& settings, const std::string& name) {
  return settings.contains(name) ? split(settings.at(name).text, ';') : std::vector<std::string>();
}

void set_items(Settings& settings, const std::string& name, const std::vector<std::string>& items) {
  settings[name].text = fmt::to_string(fmt::join(items, "; "));
  if (items.empty()) settings.erase(name);
}

/// A default of the system that is switched to has become needless.
void give_default_unit(const std::string& file, const Units& units, Settings& settings) {
  const auto default_of = [&](const Units& system) { return file + ": default " + system.name(); };
  std::vector<std::string> items = items_of(settings, "file-unit");
  const auto is_default = [&](const std::string& item) {
    return is_among(file_named_in(item), " " + file) && holds_any(item, "default");
  };
  if (std::erase(items, default_of(Units(!units.inches))) == 0 &&
      std::ranges::none_of(items, is_default))
    items.push_back(default_of(units));
  set_items(settings, "file-unit", items);
}

/// Whether the case has Paris constants that are taken in its own units. A C that is refused as
/// unlike steel's is not: paris-units would silence that check. The law is tried on a stock joint,
/// so that no other fault of the case comes first.
bool has_paris_constants(const Settings& settings) {
  Settings trial{{"joint", {"stiffener"}},
                 {"thickness", {"20 mm"}},
                 {"leg", {"8 mm"}},
                 {"stress-range", {"100 MPa"}}};
  for (const auto& [name, setting] : settings) {
    if (require_key(name).group == "Growth law" ||
        is_among(name, "units decimal youngs-modulus basis scatter"))
      trial[name] = {setting.text};
  }
  trial.erase("threshold");
  std::vector<std::string> random = items_of(settings, "random");
  std::erase_if(random, [](const auto& item) { return !squashed(item).starts_with("paris"); });
  set_items(trial, "random", random);
  if (random.empty() && !trial.contains("paris-c")) return false;
  try {
    check_case({random.empty() ? "life" : "risk", trial});
  } catch (const MissingKey& missing) {
    if (missing.key() == "paris-units") return false;
    throw;
  }
  return true;
}

}  // namespace

Settings with_own_units(Settings settings, const Units& units) {
  for (const Key& key : all_keys()) {
    if (!settings.contains(key.name)) continue;
    std::string& text = settings[key.name].text;
    if (key.kind == Kind::number) text = with_own_unit(key, text, units);
    if (key.kind == Kind::list && differs_by_system(key.dimension)) {
      const auto with_unit = [&](const auto& item) { return with_own_unit(key, item, units); };
      text = fmt::to_string(fmt::join(mapped(list_items(text), with_unit), "; "));
    }
    if (key.name == "random") text = random_with_units(text, units);
    // A formula states its own units.
    if (key.kind == Kind::file && key.name != "k-formula")
      give_default_unit(key.name, units, settings);
  }
  return settings;
}

Settings in_other_units(const std::string& command, const Settings& settings) {
  const Units units = units_of(settings);
  Settings stated = settings;
  // The one default that is a bare number with a dimension.
  if (has_fields(command) || settings.contains("k-table"))
    stated.insert({"stress", {require_key("stress").fallback}});
  if (!settings.contains("paris-units") && has_paris_constants(settings))
    stated["paris-units"] = {units.name()};
  stated = with_own_units(std::move(stated), units);
  stated["units"].text = Units(!units.inches).name();
  return stated;
}

}  // namespace weldcrack::apps
