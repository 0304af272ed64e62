#pragma once

#include "apps/input/data_files.hpp"
#include "sif/assessment/risk.hpp"

namespace weldcrack::apps {

/// Arrays, or files that are already open, which stand in for the paths of these keys.
using Tables = std::map<std::string, Source>;

/// Calls work(), and gives this key to any InputError that has none.
template <class Work>
auto with_key(std::string_view key, const Work& work) {
  try {
    return work();
  } catch (InputError& error) {
    if (error.key().empty()) error.set_key(key);
    throw;
  }
}

/// One case's keys, resolved into its unit system, for reading into a request. It remembers each
/// value that had an effect, defaults included, so that the result can echo the input and name the
/// keys that had none.
class Case {
 public:
  /// Throws InputError for any value that its key cannot take.
  Case(std::string command, Settings settings, Tables tables = {});

  [[nodiscard]] const Units& units() const { return units_; }
  [[nodiscard]] bool has(const std::string& name) const { return given_.contains(name); }

  /// Whether a key is one of this command's.
  [[nodiscard]] bool serves(const std::string& name) const {
    return require_key(name).serves(command_);
  }

  /// Throws InputError if two of this command's keys say the same thing. The case's own command has
  /// been checked already, so this is for one whose keys it borrows.
  void refuse_rivals_in(const std::string& command) const;

  /// These count the key as having an effect. Without a `fallback` they use the key's default, and
  /// throw InputError if it has none.
  double number(const std::string& name, std::optional<double> fallback = {}) {
    return value(name, or_null(fallback));
  }
  std::string word(const std::string& name, const std::optional<std::string>& fallback = {}) {
    return value(name, or_null(fallback));
  }
  std::optional<double> number_if_given(const std::string& name) {
    return has(name) ? std::optional(number(name)) : std::nullopt;
  }
  std::vector<double> list(const std::string& name) {
    return has(name) ? value(name, {}).get<std::vector<double>>() : std::vector<double>();
  }
  template <class Enum>
  Enum pick(const std::string& name, const std::optional<std::string>& fallback = {}) {
    return std::ranges::find(choices<Enum>, word(name, fallback), &Choice<Enum>::name)->value;
  }
  /// The table in the file that a key names: the file itself, or a sheet of it.
  Source file(const std::string& name, std::uintmax_t most_bytes);
  /// Source::version of that file; empty if it has none.
  [[nodiscard]] std::string version_of(const std::string& name) const {
    return tables_.contains(name) ? tables_.at(name).version : "";
  }

  /// For keys whose effect only the library knows: the value or its fixed default, else null.
  [[nodiscard]] Json peek(const std::string& name) const;
  [[nodiscard]] std::optional<double> given(const std::string& name) const {
    return has(name) ? std::optional<double>(peek(name)) : std::nullopt;
  }
  /// Echoes the value that the library used or worked out, if it did.
  template <class Value>
  void used(const std::string& name, const std::optional<Value>& value) {
    if (value) read_[name] = *value;
  }

  /// Takes a default back out of the echo, where no one value stands for what was used.
  void leave_open(const std::string& name) {
    if (!has(name)) read_.erase(name);
  }

  /// Takes a number's key as given at this value, with a warning if it was given at another.
  void assume(const std::string& name, double value);
  /// A part of some other key's text, read as this key's value would be.
  [[nodiscard]] double number_from(const Key& key, const std::string& text) const {
    return resolve(key, {text}, units_, marks_of(settings_));
  }
  /// The value as it was written.
  [[nodiscard]] std::optional<std::string> text_of(const std::string& name) const {
    return settings_.contains(name) ? std::optional(settings_.at(name).text) : std::nullopt;
  }
  /// An engineer who works in inches may well mean ft-lbf or °F by a bare number. This notes such
  /// an energy, and throws InputError for such a temperature.
  void check_metric_unit(const Key& key, const std::string& text);

  /// For a key that the case gives for another command's sake: a case file's is then no fault.
  void pass_over(const std::string& name) {
    if (has(name) && !settings_.at(name).origin.empty()) given_.erase(name);
  }

  /// How to read its files, and what came of reading one.
  [[nodiscard]] Reading reading(const std::string& file);
  assessment::Provenance has_read(const std::string& key, const Reading& reading);
  /// Reads a key's table, and keeps what came of that for the result.
  template <class Reader>
  auto read(const std::string& key, const Reader& reader) {
    Reading how = reading(key);
    auto contents = with_key(key, [&] { return reader(file(key, most_table_bytes), how); });
    const assessment::Provenance from = has_read(key, how);
    add(about(key, from.warnings), about(key, from.notes));
    return contents;
  }

  /// For the result to carry before its own.
  void add(const Messages& warnings, const Messages& notes) {
    add_new(warnings_, warnings);
    add_new(notes_, notes);
  }
  [[nodiscard]] const Messages& warnings() const { return warnings_; }

  /// The fields that every result holds, then these, the files that were read, and the notes.
  [[nodiscard]] Json result(const Messages& warnings, Json fields, const Messages& notes = {});

 private:
  Json value(const std::string& name, const Json& fallback);

  std::string command_;
  Settings settings_;
  Tables tables_;
  Units units_;
  std::map<std::string, Json> given_;
  std::map<std::string, Json> read_;
  Json files_ = Json::array();
  Messages warnings_;
  Messages notes_;
};

}  // namespace weldcrack::apps
