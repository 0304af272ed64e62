#include "apps/page/tasks.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "apps/commands/outputs.hpp"
#include "apps/output/files.hpp"
#include "apps/page/blame.hpp"
#include "apps/page/form.hpp"
#include "apps/page/held_files.hpp"
#include "apps/page/previews.hpp"
#include "apps/page/takeaway.hpp"
#include "apps/results/pictures.hpp"
#include "apps/sweep/sweep.hpp"
#include "apps/sweep/sweep_table.hpp"
#include "core/parallel.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

/// The Setting::origin of keys that belong to other questions. With an origin they count as a case
/// file's, so leaving them unused draws no warning. This question's keys have none, as flags do.
constexpr std::string_view page_origin = "the page";

std::string message_for_page(const std::exception& error) {
  const std::string message = message_of(error);
  const std::string origin = fmt::format("{}: ", page_origin);
  return message.starts_with(origin) ? message.substr(origin.size()) : message;
}

/// One job, with the case that it gives.
class Task {
 public:
  Task(const Json& job, const Emit& emit) : job_(job), emit_(emit) {}

  void run(void (Task::*work)()) {
    try {
      read_case();
      (this->*work)();
    } catch (const std::exception& error) {
      emit_({{"error", placed_error(error, message_for_page(error), call_)}});
    }
  }

  void answer() {
    emit_({{"case_file", case_file_text(call_.command, call_.settings)}});
    const Answer solved = solve();
    const Document document = document_of(solved);
    const Settings in_play = keys_in_play(call_.command, call_.settings, solved.result.at("input"));
    emit_({{"answer",
            {{"title", document.title()},
             {"html", document.html_body()},
             {"json", json_text(solved.result, 2) + "\n"},
             {"command_line", command_line(call_.command, in_play)},
             {"python", python_call(call_.command, in_play)}}}});
  }

  void picture() {
    const Sketch sketch = sketch_of(call_);
    Json drawings = Json::array();
    for (const auto& [name, svg] :
         model_drawings(sketch.echo, pictured_model(sketch.echo, sketch.model)))
      drawings.push_back({{"name", name}, {"svg", svg}});
    emit_({{"drawings", drawings}});
    allow_interrupt();
    const StressPicture drawn = stress_picture(sketch.echo, sketch.model, length());
    emit_({{"picture", {{"svg", drawn.svg}, {"a", drawn.a}, {"longest", drawn.longest}}}});
  }

  void previews() {
    for (const auto& [key, file] : call_.tables) {
      Json preview{{"key", key}};
      try {
        preview.update(preview_of(key, call_));
      } catch (const InputError& error) {
        preview["error"] = placed_error(error, message_for_page(error), call_);
      }
      emit_({{"preview", preview}});
    }
  }

  void identify() { emit_({{"key", or_null(key_for_file(held("file", job_.at("file"))))}}); }

  /// The folders in a dropped case's paths mean nothing here: its files must be dropped too.
  void open() {
    const auto name_of = [](const std::string& path) {
      return std::filesystem::path(path).filename().string();
    };
    emit_({{"case", opened_case(held("file", job_.at("file")), name_of)}});
  }

  void pick() { emit_({{"values", crack_at({job_.at("x"), job_.at("y")}, call_)}}); }

  /// The same cases, table and report as `weldcrack sweep` makes.
  void vary() {
    constexpr size_t most_values = 200;
    const Key& key = require_key(job_.at("key").get<std::string>());
    if (key.kind != Kind::number) reject("vary", "only a key with a number can be varied");
    const auto part = [&](const char* name) { return job_.at(name).get<std::string>(); };
    const std::string steps =
        fmt::format("{}={}:{}:{}", key.name, part("from"), part("to"), part("count"));
    call_.settings.erase(key.name);
    const CaseSet cases(call_.settings, std::nullopt, {steps}, call_.command);
    if (cases.size() > most_values)
      reject("vary",
             fmt::format("the page takes at most {} values, not {}; for more, use weldcrack sweep",
                         most_values, cases.size()));
    SweepTable table(call_.command, cases);
    for (size_t i = 0; i < cases.size(); ++i) table.include(cases.settings(i));
    std::string csv = table.header() + "\n";
    Json input = Json::object();
    for (size_t i = 0; i < cases.size(); ++i) {
      for (const std::string& line : table.lines(i, swept_case(cases, i, input)))
        csv += line + "\n";
    }
    const Document document =
        sweep_document(Source::memory("sweep.csv", csv), call_.command, units_of(call_.settings));
    const std::string command =
        fmt::format("sweep {} --vary {} --out sweep.csv", call_.command, shell_word(steps));
    emit_({{"sweep",
            {{"html", document.html_body()},
             {"csv", csv},
             {"command_line",
              command_line(command, keys_in_play(call_.command, call_.settings, input))}}}});
  }

  void report() { emit_({{"text", report_of(solve())}}); }

  /// What --fields writes. A command without that flag gets the field of the pictured crack.
  void fields() {
    std::map<std::string, std::string> files;
    if (has_fields(call_.command)) {
      make_field_files(
          run_command(call_), false,
          [&](const std::string& name, const std::string& text) { files[name] = text; });
    } else {
      const Sketch sketch = sketch_of(call_);
      const assessment::JointRequest model = pictured_model(sketch.echo, sketch.model);
      const double x = length().value_or(0) / mesh::reference_length(model.joint);
      files["picture.vtu"] =
          assessment::field_file(model, x > 0 ? std::optional(x) : std::nullopt, false);
    }
    emit_({{"zip", zip_in_base64(files)}});
  }

 private:
  /// Every key for a file gets a table here, so the command opens no path of its own.
  void read_case() {
    if (!job_.contains("values")) return;
    call_ = {job_.at("command"), {}, {}, true};
    if (std::ranges::count(case_commands, call_.command) == 0)
      throw InputError(fmt::format("unknown command {}", shown(call_.command)));
    for (const auto& [name, text] : job_.at("values").items()) {
      const Key& key = require_key(name);
      call_.settings[key.name] = {text, std::string(key.serves(call_.command) ? "" : page_origin)};
    }
    for (const auto& [name, setting] : call_.settings) {
      if (require_key(name).kind == Kind::file)
        call_.tables[name] = held_or_refusing(name, setting.text);
    }
  }

  [[nodiscard]] Answer solve() const { return run_command(call_); }

  [[nodiscard]] Source held(const std::string& key, const std::string& name) const {
    const Json& tickets = job_.at("tickets");
    if (tickets.contains(name)) return source_of(key, tickets.at(name));
    throw InputError(key, fmt::format("{} = {}: the page reads only the files that were dropped on "
                                      "it and those of its starting "
                                      "case; drop this one on it",
                                      key, shown(name)));
  }

  /// A file that cannot be had is an error only for a question that reads it, as on the command
  /// line.
  [[nodiscard]] Source held_or_refusing(const std::string& key, const std::string& name) const {
    try {
      return held(key, name);
    } catch (const InputError& error) {
      return {.name = name, .unpack = [error]() -> ByteStream { throw error; }};
    }
  }

  [[nodiscard]] std::optional<double> length() const {
    const double a = number_in(job_, "length");
    return std::isfinite(a) ? std::optional(a) : std::nullopt;
  }

  /// One case of a sweep, as its worker would answer it. Its echo is added to `input`.
  Json swept_case(const CaseSet& cases, size_t index, Json& input) const {
    show_progress("cases", index, cases.size());
    // The steps within a case would make the bar jump back.
    const auto outer = std::exchange(progress_hook, {});
    const std::shared_ptr<void> restore(nullptr, [&](void*) { progress_hook = outer; });
    try {
      const Json result =
          run_command({call_.command, cases.settings(index), call_.tables, false, true}).result;
      input.update(result.at("input"));
      return answer_as_rows(result);
    } catch (const std::exception& error) {
      return {{"error", message_for_page(error)}};
    }
  }

  const Json& job_;
  const Emit& emit_;
  Call call_;
};

struct TaskKind {
  const char* lane;
  void (Task::*work)();
};

const TaskKind& task_named(const std::string& name) {
  static const std::map<std::string, TaskKind> tasks{
      {"answer", {"answer", &Task::answer}},    {"report", {"answer", &Task::report}},
      {"fields", {"answer", &Task::fields}},    {"picture", {"picture", &Task::picture}},
      {"previews", {"files", &Task::previews}}, {"identify", {"files", &Task::identify}},
      {"pick", {"files", &Task::pick}},         {"open", {"files", &Task::open}},
      {"vary", {"sweep", &Task::vary}}};
  const auto found = tasks.find(name);
  if (found == tasks.end()) throw InputError("there is no task " + shown(name));
  return found->second;
}

}  // namespace

std::string lane_of(const std::string& task) { return task_named(task).lane; }

std::vector<std::string> files_named_in(const Json& job) {
  std::vector<std::string> names;
  if (job.contains("file")) names.push_back(job.at("file"));
  const Json values = job.value("values", Json::object());
  for (const auto& [name, text] : values.items()) {
    const Key* const key = find_key(name);
    if (key != nullptr && key->kind == Kind::file) names.push_back(text);
  }
  return names;
}

void run_task(const Json& job, const Emit& emit) {
  Task(job, emit).run(task_named(job.at("task")).work);
}

}  // namespace weldcrack::apps
