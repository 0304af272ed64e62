#include "apps/page/tasks.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "apps/commands/outputs.hpp"
#include "apps/commands/unit_switch.hpp"
#include "apps/input/case_file.hpp"
#include "apps/page/file_kinds.hpp"
#include "apps/page/form.hpp"
#include "apps/page/held_files.hpp"
#include "apps/page/outline_view.hpp"
#include "apps/page/previews.hpp"
#include "apps/page/problems.hpp"
#include "apps/page/sites.hpp"
#include "apps/page/takeaway.hpp"
#include "apps/page/vary.hpp"
#include "apps/results/pictures.hpp"
#include "core/parallel.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::apps {
namespace {

Settings settings_of(const Json& values) {
  Settings settings;
  for (const auto& [name, text] : values.items())
    settings[require_key(name).name] = {text, page_origin};
  return settings;
}

Json values_of(const Settings& settings) {
  Json values = Json::object();
  for (const auto& [name, setting] : settings) values[name] = setting.text;
  return values;
}

/// With a mark on each of these `places`.
Json drawings_of(const Sketch& sketch, const Json& places = Json::array()) {
  Json drawings = Json::array();
  for (const auto& [name, svg] :
       model_drawings(sketch.echo, pictured_model(sketch.echo, sketch.model), places))
    drawings.push_back({{"name", name}, {"svg", svg}});
  return drawings;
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
      emit_({{"error", problem_of(error, call_)}});
    }
  }

  void answer() {
    emit_({{"wanted", wanted_for_date(call_)}});
    try {
      call_ = as_saved();
      give(run_command(call_));
    } catch (const InputError& refusal) {
      const Json problems = problems_of(refusal, call_);
      emit_({{"problems", problems}});
      emit_({{"error", problems.at(0)}});
    }
  }

  void picture() {
    const Sketch sketch = sketch_of(as_saved());
    emit_({{"drawings", drawings_of(sketch)}});
    allow_interrupt();
    const StressPicture drawn = stress_picture(sketch.echo, sketch.model, length());
    emit_({{"picture", {{"svg", drawn.svg}, {"a", drawn.a}, {"longest", drawn.longest}}}});
  }

  void previews() {
    for (const auto& [key, file] : call_.tables) {
      if (require_key(key).serves(call_.command)) emit_({{"preview", preview_of(key, call_)}});
    }
  }

  void lines() { emit_({{"lines", opening_lines(held("file", job_.at("file")))}}); }

  void identify() { emit_({{"key", or_null(key_for_file(held("file", job_.at("file"))))}}); }

  /// The folders in a dropped case's paths mean nothing here: its files must be dropped too. Two
  /// files of one name are told apart by a number.
  void open() {
    std::map<std::string, std::string> paths;
    const auto name_of = [&](const std::filesystem::path& path) {
      std::string name = path.filename();
      for (int copy = 2; paths.try_emplace(name, path).first->second != path; ++copy)
        name = fmt::format("{} ({}){}", path.stem().string(), copy, path.extension().string());
      return name;
    };
    const Source file = held("file", job_.at("file"));
    const Json opened = opened_case(file, name_of);
    if (opened.at("values").empty()) file.fail("it gives no key, so it is no case");
    emit_({{"case", opened}});
  }

  void pick() {
    emit_(
        {{"picked", values_for_click(
                        {job_.at("key"), {job_.at("x"), job_.at("y")}, job_.at("reach")}, call_)}});
  }

  void switch_units() {
    Json aside = Json::array();
    for (const Json& values : job_.value("aside", Json::array()))
      aside.push_back(values_of(with_own_units(settings_of(values), units_of(call_.settings))));
    emit_({{"switched",
            {{"values", values_of(in_other_units(call_.command, call_.settings))},
             {"aside", aside}}}});
  }

  void vary() {
    emit_({{"sweep", varied(as_saved(),
                            {job_.at("key"), job_.at("from"), job_.at("to"), job_.at("count")})}});
  }

  void report() { emit_({{"text", report_of(run_command(as_saved()))}}); }

  /// What --fields writes. A command without that flag gets the field of the pictured crack.
  void fields() {
    std::map<std::string, std::string> files;
    if (has_fields(call_.command)) {
      make_field_files(
          run_command(as_saved()), {},
          [&](const std::string& name, const std::string& text) { files[name] = text; });
    } else {
      const Sketch sketch = sketch_of(as_saved());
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
    call_.settings = settings_of(job_.at("values"));
    for (const auto& [name, setting] : call_.settings) {
      if (require_key(name).kind == Kind::file)
        call_.tables[name] = held_or_refusing(name, setting.text);
    }
  }

  /// The case as the command would read it from its saved file.
  [[nodiscard]] Call as_saved() const {
    Call call = call_;
    call.settings = with_shared_decimal_mark(call_.settings);
    return call;
  }

  void give(const Answer& answer) const {
    const Json& result = answer.result;
    const Document document = document_of(answer);
    const Settings in_play = keys_in_play(call_.settings, result.at("input"));
    const Json sites = site_answers(result);
    if (!sites.empty()) emit_({{"drawings", drawings_of(sketch_of(call_), result.at("places"))}});
    emit_({{"answer",
            {{"title", document.title()},
             {"html", document.html_body()},
             {"sites", sites},
             {"json", json_text(result, 2) + "\n"},
             {"command_line", command_line(call_.command, in_play)},
             {"python", python_call(call_.command, in_play)}}}});
  }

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

  /// Of the crack in the picture. It carries its unit, so a switch of units leaves it as it is.
  [[nodiscard]] std::optional<double> length() const {
    const Json text = job_.value("length", Json());
    if (!text.is_string()) return std::nullopt;
    return units_of(call_.settings)
        .convert(parse_loosely(text.get<std::string>()).value_or(Quantity{}), Dimension::length);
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
      {"lines", {"files", &Task::lines}},       {"switch-units", {"files", &Task::switch_units}},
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
