#include "apps/page/form.hpp"

#include "apps/commands/commands.hpp"
#include "apps/input/case_file.hpp"
#include "apps/input/names.hpp"
#include "apps/page/embedded/embedded.hpp"
#include "apps/results/pictures.hpp"
#include "mesh/joints/kinds.hpp"

namespace weldcrack::apps {
namespace {

Json questions() {
  Json list = Json::array();
  for (const auto& [command, title, summary] :
       {std::array{"sif", "What is K?", "The stress-intensity factor at every crack length."},
        {"stress", "Stress at the toe?",
         "The stress at the weld toe, and its concentration factors."},
        {"life", "How long will it last?", "The fatigue life, by growing a crack."},
        {"assess", "Is this flaw acceptable?", "A verdict on a flaw that was found, by BS 7910."},
        {"risk", "When to inspect?", "The probability of failure, and the next inspection."}}) {
    Json& question = list.emplace_back(Json{{"command", command},
                                            {"title", title},
                                            {"summary", summary},
                                            {"has_fields", has_fields(command)}});
    // A chart of the flaws that last a given life takes the loading and the law as a life does.
    if (std::string_view(command) == "assess")
      question["borrows"] = {{"from", "life"}, {"with", "target-cycles"}};
  }
  return list;
}

Source example_source(const std::string& name) {
  return Source::memory(name, example_files().at(name));
}

/// A joint of this kind with the keys' sample sizes. The lap joint stands for the user's own.
Call sample_of(const std::string& joint) {
  Call call{"life", {{"joint", {joint}}}};
  for (const Key& key : all_keys()) {
    if (!key.sample.empty() && key.fits(joint)) call.settings[key.name] = {key.sample};
  }
  if (joint == "outline") {
    call.settings = read_case_file(example_source("lap_joint.toml"));
    call.tables["outline"] = example_source(call.settings.at("outline").text);
  }
  return call;
}

/// For each command that takes this joint, the values of `crack` that it takes. They are found by
/// trying each, so the page cannot disagree with the commands.
Json cracks_by_command(Call call) {
  // A butt weld has a root only if it is not fully fused, and a back toe only under a back cap.
  if (require_key("penetration-percent").fits(call.settings.at("joint").text))
    call.settings["penetration-percent"] = {"50"};
  for (const std::string key : {"cap-width", "cap-height"}) {
    if (call.settings.contains(key)) call.settings["back-" + key] = call.settings.at(key);
  }
  Json cracks = Json::object();
  for (const std::string& command : case_commands) {
    for (const std::string& crack : require_key("crack").choices) {
      try {
        call.command = command;
        call.settings["crack"] = {crack};
        const mesh::JointKind& kind = mesh::kind_of(sketch_of(call).model.joint.type);
        if (crack != "both" || kind.has_root_crack) cracks[command].push_back(crack);
      } catch (const InputError&) {
        continue;
      }
    }
  }
  return cracks;
}

Json joints() {
  static const std::map<std::string, std::string> titles{
      {"cruciform-lc", "Cruciform, load-carrying"},
      {"cruciform-nlc", "Cruciform, non-load-carrying"},
      {"stiffener", "Stiffener"},
      {"cover-plate", "Cover plate"},
      {"butt", "Butt weld"},
      {"tee", "Tee"},
      {"plate", "Plain plate"},
      {"outline", "Your own outline"},
      {"girder", "Girder"}};
  Json list = Json::array();
  for (const std::string& name : require_key("joint").choices) {
    const Call sample = sample_of(name);
    const Sketch sketch = sketch_of(sample);
    list.push_back({{"name", name},
                    {"title", titles.contains(name) ? titles.at(name) : name},
                    {"cracks", cracks_by_command(sample)},
                    {"svg", model_drawings(sketch.echo, sketch.model).back().svg}});
  }
  return list;
}

/// The first sentence of the comment that a case file opens with.
std::string first_sentence(const std::string& text) {
  std::string comment;
  for (const std::string& line : split(text, '\n')) {
    if (!line.starts_with("# ")) break;
    comment += line.substr(1);
  }
  return std::string(trimmed(comment.substr(0, (comment + " ").find(". "))));
}

}  // namespace

Json form_description() {
  Json form{{"questions", questions()}, {"joints", joints()}};
  for (const Key& key : all_keys()) form["keys"].push_back(described(key));
  for (const auto& [name, text] : example_files()) {
    if (name.ends_with(".toml"))
      form["examples"].push_back({{"name", name}, {"title", first_sentence(text)}});
  }
  return form;
}

Json opened_case(const Source& source,
                 const std::function<std::string(const std::string& path)>& name_of) {
  const Settings settings = read_case_file(source);
  Json values = Json::object();
  for (const auto& [name, setting] : settings) {
    const Key& key = require_key(name);
    values[name] = key.kind == Kind::file ? name_of(setting.text) : setting.text;
    if (key.kind != Kind::choice) continue;
    try {
      values[name] = choice_in(settings, name);
    } catch (const InputError&) {
      continue;  // It stays as it was written, and the page shows its error beside it.
    }
  }
  const std::string fullest = std::ranges::max(case_commands, {}, [&](const std::string& each) {
    return std::ranges::count_if(
        settings, [&](const auto& setting) { return require_key(setting.first).serves(each); });
  });
  return {{"values", values}, {"command", command_named_in(source).value_or(fullest)}};
}

}  // namespace weldcrack::apps
