#include "apps/fit/swept_column.hpp"

#include <set>

#include "apps/input/table_reader.hpp"
#include "apps/input/unpack.hpp"
#include "apps/sweep/result_columns.hpp"
#include "apps/sweep/sweep.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

/// Each column that is read has the place in the schema that it has here; the varied keys follow.
enum SweptPlace : int {
  case_place,
  status_place,
  units_place,
  value_place,
  along_place,
  first_key
};

/// The command whose columns these are.
std::string command_of(const std::vector<std::string>& headings, const Source& csv) {
  for (const std::string& command : case_commands) {
    if (std::ranges::all_of(ResultColumns(command).names(), [&](const std::string& name) {
          return std::ranges::count(headings, squashed(name), squashed) > 0;
        }))
      return command;
  }
  csv.fail("it lacks some of a sweep's columns; give the file that weldcrack sweep wrote");
}

/// A sweep's rows as they stand, before it is known which keys vary among them.
class SweptRows {
 public:
  SweptRows(const Source& csv, const std::string& asked, const Settings& flags, SweptColumn& swept)
      : csv_(csv), reading_{units_of(flags), choice_in(flags, "decimal")} {
    reading_.choices = FileChoices::of("sweep", flags, true);
    layout_ = find_layout(csv, schema_, reading_);
    headings_ = mapped(layout_.headings, &Heading::text);
    if (layout_.column_of(case_place) < 0 || layout_.column_of(status_place) < 0)
      csv.fail("it has no columns case and status; give the file that weldcrack sweep wrote");
    if (asked.empty()) throw MissingKey("of", "the column to fit; one of " + layout_.listed());
    const size_t column = layout_.find(csv, "of", asked);
    swept.name = headings_[column];
    take_record(swept, flags);
    add_column("value", column);
    const std::string along = swept.command == "sif"      ? "a_over_w"
                              : swept.command == "stress" ? "depth"
                              : swept.command == "risk"   ? "cycles"
                                                          : "";
    add_column("along", along.empty() ? npos : column_named(along));
    for (const std::string& key : keys_) add_column(key, column_named(key));
  }

  void read_into(SweptColumn& swept) {
    TableReader table(csv_, schema_, layout_, reading_);
    std::set<std::string> left_out;
    while (table.next()) {
      const std::string name(table.text(case_place));
      const std::string status = squashed(table.text(status_place));
      if (status != "ok" && !status.starts_with("failed"))
        table.fail_row("status = " + shown(table.text(status_place)) + ": must be ok or failed");
      if (status != "ok" || table.text(value_place).empty()) {
        left_out.insert(name);
        continue;
      }
      if (!table.quantity(value_place))
        reject("of", shown(swept.name), "it holds {}; choose a column of numbers",
               shown(table.text(value_place)));
      // A spreadsheet may have sorted the rows, so a case's need not stand together.
      const auto [place, is_new] = places_.try_emplace(name, swept.cases.size());
      if (is_new) begin_case(table, swept);
      swept.cases[place->second].points.push_back(
          {table.has(along_place) ? table.number(along_place) : not_a_number,
           table.number(value_place)});
    }
    swept.cases_left_out = left_out.size();
    if (swept.cases.empty()) reject("of", shown(swept.name), "no case has a value in that column");
    for (size_t key = 0; key < keys_.size(); ++key) settle_key(key, swept);
  }

 private:
  [[nodiscard]] size_t column_named(const std::string& name) const {
    const std::vector<size_t> found = matches_of(name, headings_);
    if (found.empty()) csv_.fail(fmt::format("it has no column {}, which its sweep wrote", name));
    return found[0];
  }

  void add_column(const std::string& name, size_t column) {
    if (column != npos) {
      Heading& heading = layout_.headings[column];
      if (heading.spec >= 0) reject("of", shown(heading.text), "choose a column of results");
      heading = {heading.text,    heading.text, "", 0, static_cast<int>(schema_.size()),
                 heading.content, true};
    }
    const Key* const key = find_key(name);
    const bool is_text = key != nullptr && key->kind != Kind::number;
    // As a stand-in, a column may be absent without any other being taken for it.
    schema_.push_back(
        {name, is_text ? std::nullopt : std::optional(Dimension::none), "", false, "", case_place});
  }

  void take_record(SweptColumn& swept, const Settings& flags) {
    const Json record = record_of(csv_.name);
    swept.has_record = record.contains("fingerprint");
    swept.command = command_of(headings_, csv_);
    for (const auto& [name, setting] : flags) {
      if (require_key(name).serves("fit")) continue;
      if (swept.has_record)
        reject(name, fmt::format("{}.json tells the sweep's input; leave it out", csv_.name));
      swept.fixed[name] = resolve(require_key(name), setting, reading_.units, marks_of(flags));
    }
    try {
      if (swept.has_record) {
        swept.fixed.update(record.at("input"));
        keys_ = record.at("varied");
      }
    } catch (const Json::exception& error) {
      csv_.fail(fmt::format("its record, {}.json, is damaged ({})", csv_.name, error.what()));
    }
    for (int i = 0; i < layout_.column_of(status_place) && !swept.has_record; ++i) {
      if (std::ranges::count(key_names(), headings_[i]) > 0) keys_.push_back(headings_[i]);
    }
    // Each row's own crack length stands for the first three, and its own column for the units.
    std::erase_if(keys_, [](const std::string& key) {
      return is_among(key, "at crack-depths depths units");
    });
  }

  void begin_case(TableReader& table, SweptColumn& swept) {
    const Units units(squashed(table.text(units_place)) == "in");
    if (!swept.cases.empty() && units.inches != swept.units.inches)
      csv_.fail("its cases differ in their units; choose one with " +
                reading_.choices.flag("file-rows", "units=mm"));
    swept.units = units;
    swept.cases.emplace_back();
    std::vector<Json>& cells = cells_.emplace_back();
    for (int place = first_key; place < std::ssize(schema_); ++place) {
      const bool is_number = schema_[place].dimension && table.quantity(place);
      cells.push_back(is_number ? Json(table.number(place)) : Json(table.text(place)));
    }
  }

  /// A varied key is fixed after all if file-rows has chosen one of its values.
  void settle_key(size_t index, SweptColumn& swept) const {
    const std::string& key = keys_[index];
    const Json& first = cells_[0][index];
    if (std::ranges::all_of(cells_, [&](const auto& cells) { return cells[index] == first; })) {
      if (!first.is_string() || !first.get<std::string>().empty()) swept.fixed[key] = first;
      return;
    }
    for (size_t i = 0; i < cells_.size(); ++i) {
      const Json& cell = cells_[i][index];
      if (!cell.is_number()) {
        const std::string text = cell;
        csv_.fail(fmt::format(
            "{} varies, and is {} in some cases. A formula takes only numbers; choose those cases, "
            "or the others, with {}",
            key, text.empty() ? "empty" : shown(text),
            reading_.choices.flags(
                "file-rows", {fmt::format("{}={}", key, text), fmt::format("{}!={}", key, text)})));
      }
      swept.cases[i].keys.push_back(cell);
    }
    swept.varied.push_back(key);
    swept.fixed.erase(key);
    for (const std::string& rival : rivals_of(key)) swept.fixed.erase(rival);
  }

  const Source& csv_;
  Reading reading_;
  Schema schema_{{"case", Dimension::none, "", true}, {"status"}, {"units"}};
  TableLayout layout_;
  std::vector<std::string> headings_;
  std::vector<std::string> keys_;
  std::map<std::string, size_t> places_;  ///< Of the cases, by their numbers in the file.
  std::vector<std::vector<Json>> cells_;  ///< Each case's value of each of the keys.
};

}  // namespace

SweptColumn read_swept_column(const Source& csv, const std::string& column, const Settings& flags) {
  const Source table = table_in(csv, flags.contains("sheet") ? flags.at("sheet").text : "");
  SweptColumn swept;
  SweptRows(table, column, flags, swept).read_into(swept);
  return swept;
}

}  // namespace weldcrack::apps
