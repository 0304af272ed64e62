#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/input/line_reader.hpp"
#include "apps/input/reading.hpp"
#include "apps/input/settings.hpp"

namespace weldcrack::apps {

/// One case, resolved into its unit system. It remembers each value that is read, defaults
/// included, so that the result can echo the input and name the keys that had no effect.
class Case {
 public:
  /// Throws InputError for any value that its key cannot take.
  Case(std::string command, Settings settings);

  [[nodiscard]] const Units& units() const { return units_; }
  [[nodiscard]] bool has(const std::string& name) const { return given_.contains(name); }

  /// Without a `fallback`, these use the key's default, and throw InputError if it has none.
  double number(const std::string& name, std::optional<double> fallback = {});
  std::string word(const std::string& name, const std::optional<std::string>& fallback = {});
  std::optional<double> number_if_given(const std::string& name);
  /// The value or its fixed default, else null, without counting the key as one that had an effect.
  [[nodiscard]] Json peek(const std::string& name) const;
  std::vector<double> list(const std::string& name);
  /// The table in the file that a key names: the file itself, or a sheet of it.
  Source file(const std::string& name, std::uintmax_t most_bytes);

  /// A choice as the enumerator at the same place.
  template <class Enum>
  Enum pick(const std::string& name, const std::optional<std::string>& fallback = {}) {
    return static_cast<Enum>(choice_index(name, word(name, fallback)));
  }

  /// Puts a value that was worked out in the place of the input's.
  void record(const std::string& name, Json value) { read_[name] = std::move(value); }

  /// How to read its files, and what came of reading one.
  [[nodiscard]] Reading reading();
  void has_read(const std::string& key, const Reading& reading);

  /// Refuses a stress that no metal carries, and warns of one above any steel's yield.
  void check_stress(const std::string& name, double value);

  void note(const std::string& note);
  void warn(const std::string& warning);
  void warn(const std::vector<std::string>& warnings);

  /// The result: the fields that every one holds, then these.
  [[nodiscard]] Json result(const Json& fields);

 private:
  Json value(const std::string& name, const Json& fallback);
  static size_t choice_index(const std::string& name, const std::string& choice);

  std::string command_;
  Settings settings_;
  Units units_;
  std::map<std::string, Json> given_;
  std::map<std::string, Json> read_;
  Json files_ = Json::object();
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

}  // namespace weldcrack::apps
