#include "apps/page/vary.hpp"

#include <fmt/format.h>

#include "apps/output/files.hpp"
#include "apps/page/takeaway.hpp"
#include "apps/sweep/sweep.hpp"
#include "apps/sweep/sweep_table.hpp"
#include "core/parallel.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

void check(const Steps& steps, const Settings& settings) {
  constexpr double most_values = 200;
  const Key& key = require_key(steps.key);
  if (key.kind != Kind::number) reject("vary", "only a key with a number can be varied");
  for (const std::string& end : {steps.from, steps.to})
    resolve(key, {end}, units_of(settings), marks_of(settings));
  const double count = plain_number(steps.count).value_or(0);
  if (count < 2 || count > most_values || count != std::floor(count))
    throw InputError(fmt::format("{} values: the number must be a whole one from 2 to {}",
                                 shown(steps.count), most_values));
}

/// One case, as a sweep's worker would answer it. Its echo is added to `input`.
Json swept_case(const Call& call, const CaseSet& cases, const SweepTable& table, size_t index,
                Json& input) {
  show_progress("cases", index, cases.size());
  // The steps within a case would make the bar jump back.
  const auto outer = std::exchange(progress_hook, {});
  const std::shared_ptr<void> restore(nullptr, [&](void*) { progress_hook = outer; });
  try {
    const Json result =
        run_command({call.command, cases.settings(index), call.tables, false, true}).result;
    input.update(result.at("input"));
    return answer_as_rows(result, table.result_names());
  } catch (const std::exception& error) {
    return {{"error", message_of(error)}};
  }
}

}  // namespace

Json varied(Call call, const Steps& steps) {
  check(steps, call.settings);
  call.settings.erase(steps.key);
  // The command's own keys stand as flags, as they will on its line, so that each cell is the same.
  Json input = Json::object();
  for (auto& [name, setting] : call.settings) {
    const Key& key = require_key(name);
    if (!key.serves(call.command) || key.group == "Files") continue;
    setting.origin.clear();
    input[name] = setting.text;
  }
  const std::string axis = fmt::format("{}={}:{}:{}", steps.key, steps.from, steps.to, steps.count);
  const CaseSet cases(call.settings, std::nullopt, {axis}, call.command);
  SweepTable table(call.command, cases);
  for (size_t i = 0; i < cases.size(); ++i) table.include(cases.settings(i));
  std::string csv = table.header() + "\n";
  for (size_t i = 0; i < cases.size(); ++i) {
    for (const std::string& line : table.lines(i, swept_case(call, cases, table, i, input)))
      csv += line + "\n";
  }
  const Document document =
      sweep_document(Source::memory("sweep.csv", csv), call.command, units_of(call.settings));
  const std::string command =
      fmt::format("sweep {} --vary {} --out sweep.csv", call.command, shell_word(axis));
  return {{"html", document.html_body()},
          {"csv", csv},
          {"command_line", command_line(command, keys_in_play(call.settings, input))}};
}

}  // namespace weldcrack::apps
