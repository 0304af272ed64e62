#pragma once

#include "apps/input/units.hpp"
#include "apps/json.hpp"

namespace weldcrack::apps {

enum class Kind { number, list, choice, file, text };

/// What a number must be whatever the joint. The libraries check the rest.
enum class Sign { any, positive, not_negative };

/// One entry of the table that serves flags, case files, sweep columns, --help and the page.
struct Key {
  std::string name;
  std::string group;
  std::string commands;  ///< Those that read it, between spaces.
  Kind kind;
  Dimension dimension;
  Sign sign;
  std::vector<std::string> choices;  ///< For a number, the words that may stand for one.
  /// The default as a value; or, in brackets, in words, where it depends on the case.
  std::string fallback;
  std::string help;
  bool repeats = false;     ///< Its values add up, between semicolons, each as NAME=TEXT.
  std::string joints = {};  ///< Those that it can describe, between spaces; empty for all.
  std::string sample = {};  ///< The size, in mm, that the page starts a new joint with.
  /// The commands for which the page shows it unfolded. If `asked_with` lists any keys or
  /// KEY=VALUE pairs, it does so only once the case has one of those.
  std::string asked_by = {};
  std::string asked_with = {};
  /// For a file: the keys that describe it, between spaces, and so hold for no other file. Its
  /// items in the group Files do too.
  std::string owns = {};

  [[nodiscard]] bool fits(std::string_view joint) const;
  [[nodiscard]] bool serves(std::string_view command) const;
  [[nodiscard]] bool has_fixed_default() const { return !fallback.empty() && fallback[0] != '('; }
};

/// The commands that take a case of keys, and so can be swept.
inline const std::vector<std::string> case_commands{"sif", "stress", "life", "assess", "risk"};

/// Whether a command solves the joint under the one load that the key `stress` gives. It then has a
/// field to show, by --fields and in its report.
inline bool has_fields(std::string_view command) { return command == "sif" || command == "stress"; }

const std::vector<Key>& all_keys();
const std::vector<std::string>& key_names();

/// In any letter case, with spaces or underscores. Null if there is no such key.
const Key* find_key(std::string_view name);

/// Throws InputError, with a suggestion, if there is no such key.
const Key& require_key(std::string_view name);

/// The keys that say the same thing as this one in another way, so that only one may be given.
std::vector<std::string> rivals_of(const std::string& name);

/// A key's entry, for Python and the page.
Json described(const Key& key);

}  // namespace weldcrack::apps
