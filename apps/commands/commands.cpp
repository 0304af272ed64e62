#include "apps/commands/commands.hpp"

#include <fmt/format.h>

#include "apps/commands/requests.hpp"
#include "apps/input/names.hpp"
#include "apps/input/unpack.hpp"
#include "apps/results/fields.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/plane/options.hpp"
#include "sif/questions/joint_field.hpp"
#include "sif/study/random_keys.hpp"
#include "sif/study/sizes.hpp"
#include "sif/study/study.hpp"

namespace weldcrack::apps {
namespace {

void read_degree(Case& input, sif::Options& options) {
  options.finds_degree = input.peek("degree") == "auto";
  if (input.has("degree") && !options.finds_degree)
    options.degree = sif::checked_degree(input.number("degree"));
}

Answer run_sif(Case& input) {
  assessment::JointRequest request = read_joint(input);
  sif::Options& options = request.options;
  options.stress = input.number("stress");
  options.mesh_size = input.number("mesh-size");
  options.at = input.list("at");
  read_path(input, options);
  std::vector<double> depths = input.list("crack-depths");
  if (input.has("stress-profile"))
    options.profile = read_stress_profile(input, request.joint.thickness);
  const assessment::MeasuredFlaw measured = read_measured(input);
  if (input.word("method", measured.length || measured.ligament ? "surface" : "compliance") ==
      "surface") {
    if (measured.ligament && !measured.length && !input.has("aspect")) input.number("flaw-length");
    assessment::SurfaceRequest cracks{request,  measured.length ? 0 : input.number("aspect"),
                                      depths,   input.number_if_given("pitch"),
                                      measured, read_width(input)};
    echo_width(input);
    echo_measured(measured, input);
    const assessment::SurfaceResult result = assessment::surface_k(cracks);
    echo_joint(request.joint = result.joint, input);
    return {input.result(result.warnings, fields_of(result, cracks), result.notes), request,
            cracks};
  }
  options.method = input.pick<sif::Method>("method", "compliance");
  options.element = input.pick<sif::ElementKind>(
      "element", options.method == sif::Method::frank ? "cst" : "quadratic");
  if (options.method == sif::Method::frank) read_degree(input, options);
  if (measured.ligament)
    reject("ligament", *measured.ligament, "a buried flaw needs method = surface");
  if (const auto height = input.number_if_given("flaw-height"))
    depths = {assessment::straight_depth(*height, request)};
  const sif::CountedCurve curve = assessment::counted_curve(request, depths);
  if (curve.frank) input.used("degree", std::optional(curve.frank->degree()));
  for (const char* key : {"aspect", "pitch", "flaw-length", "width"}) input.pass_over(key);
  if (curve.crack_path) input.number_if_given("free-from");
  Messages notes;
  if (curve.crack_path) notes.push_back(sif::note_on(*curve.crack_path));
  if (curve.crack_path && options.profile)
    notes.emplace_back("stress-profile",
                       "The end load steers the crack, and the profile acts along its path.");
  return {input.result(curve.warnings, fields_of(curve, request), notes), request, {}, curve};
}

Answer run_stress(Case& input, const Call& call) {
  assessment::StressRequest request{read_joint(input), input.list("depths")};
  request.options.stress = input.number("stress");
  request.compare = request.joint.crack == mesh::CrackType::toe && input.word("compare") == "yes";
  request.scf = read_scf(input);
  if (mesh::kind_of(request.joint.type).is_welded())
    request.notch_radius = input.number_if_given("notch-radius");
  // A sweep lists it only if its radius is given.
  request.with_effective_notch = request.notch_radius || !call.files_are_fixed;
  const assessment::StressResult result = assessment::stress(request);
  echo_scf(result.used, input);
  return {input.result(result.warnings, fields_of(result), result.notes), request, {}, {}, request};
}

Answer run_life(Case& input, const Call& call) {
  LifeCase life = read_life(input, call.files_are_fixed);
  assessment::LifeRequest& request = life.request;
  request.with_sn_line = call.for_report;
  assessment::LifeResult result = assessment::fatigue_life(request);
  if (!life.table_fault.empty())
    result.not_applicable.push_back({assessment::KModel::table, life.table_fault});
  echo_life(result, input);
  Answer answer{
      input.result(result.warnings, fields_of(result, request, life.points), result.notes)};
  if (result.used.joint) answer.model = {*result.used.joint, request.options, request.units};
  return answer;
}

/// The chart of tolerable flaws, for a verdict's joint and steel.
assessment::TolerableResult run_chart(const assessment::AssessRequest& found, Case& input,
                                      const Call& call) {
  const std::optional<double> target = input.number_if_given("target-cycles");
  assessment::LifeRequest life;
  if (target) {
    input.pass_over("solve-for");
    input.refuse_rivals_in("life");
    life = read_life(input, call.files_are_fixed).request;
  } else {
    life = assessment::life_request(found);
  }
  assessment::TolerableResult chart = assessment::tolerable_flaws({life, target});
  if (chart.example) echo_growth(*chart.example, input);
  return chart;
}

Answer run_assess(Case& input, const Call& call) {
  assessment::AssessRequest request = read_assess(input);
  const assessment::MeasuredFlaw& measured = request.measured;
  const bool charts = input.has("tolerable") && input.word("tolerable") == "yes";
  if (!charts) input.pass_over("target-cycles");
  Json fields = Json::object();
  mesh::Joint solved;
  std::vector<assessment::Place> places;
  if (!charts || request.depth || measured.height) {
    const assessment::AssessResult result = assessment::assess(request);
    solved = result.joint;
    places = result.places;
    if (!measured.height && !measured.through)
      input.used("initial-depth", std::optional(request.depth.value_or(result.a)));
    input.word("restraint", std::string(name_of(result.restraint)));
    input.add(result.warnings, result.notes);
    fields = fields_of(result);
  }
  if (charts) {
    const assessment::TolerableResult chart = run_chart(request, input, call);
    if (places.empty()) {
      solved = chart.joint;
      places = chart.places;
    }
    input.add(chart.warnings, chart.notes);
    fields.update(fields_of(chart));
  }
  echo_measured(
      {measured.through ? std::nullopt : measured.height, measured.length, measured.ligament},
      input);
  fields.update(fields_of(places));
  echo_joint(request.joint = solved, input);
  echo_places(places, input);
  if (charts) leave_choices_open(input);
  if (!input.has("residual-stress") && !input.has("stress-profile"))
    input.word("residual", "as-welded");
  return {input.result({}, fields), request};
}

Answer run_risk(Case& input, const Call& call) {
  const RiskCase risk = read_risk(input, call.files_are_fixed);
  const assessment::LifeRequest& life = risk.request.life;
  const assessment::RiskResult result = assessment::failure_risk(risk.request);
  echo_life(result.at_means, input);
  leave_choices_open(input);
  Answer answer{
      input.result(result.warnings, fields_of(result, risk.start, call.for_report), result.notes)};
  if (const auto& joint = result.at_means.used.joint)
    answer.model = {*joint, life.options, life.units};
  return answer;
}

Answer run_sn(const Call& call) {
  // The file may set the case's units, so it is read first.
  Settings settings = call.settings;
  const auto text = [&](const char* key) {
    return settings.contains(key) ? settings.at(key).text : "";
  };
  const Source& file = call.tables.at("tests");
  Reading reading{units_of(settings), choice_in(settings, "decimal")};
  reading.choices = FileChoices::of("tests", settings, true);
  const auto tests = read_tests(table_in(file, sheet_for("tests", text("sheet"))), reading,
                                {text("series"), text("runout"), !settings.contains("units")});
  settings["units"] = {reading.units.name()};
  Case input("sn", settings, call.tables);
  for (const char* key : {"series", "runout"}) {
    if (input.has(key)) input.word(key);
  }
  const assessment::SnResult result = assessment::sn_lines(tests, reading.units);
  if (result.fits.empty())
    throw InputError(
        fmt::format("{}: no series can be fitted; each needs three failures, at two or more ranges",
                    file.name));
  const assessment::Provenance from = input.has_read("tests", reading);
  input.add(about("", from.warnings), about("", from.notes));
  return {input.result(result.warnings, fields_of(result, tests, reading.units))};
}

}  // namespace

Sketch sketch_of(const Call& call) {
  Case input(call.command, call.settings, call.tables);
  assessment::JointRequest model = read_joint(input);
  model.joint = mesh::with_one_crack(assessment::completed(model.joint));
  if (input.serves("path")) read_path(input, model.options);
  if (has_fields(call.command)) model.options.stress = input.number("stress");
  if (call.command == "sif" && input.has("stress-profile"))
    model.options.profile = read_stress_profile(input, model.joint.thickness);
  for (const Key& key : all_keys()) {
    const bool is_numeric = key.kind == Kind::number || key.kind == Kind::list;
    if (is_numeric && input.has(key.name) && key.serves(call.command))
      input.used(key.name, std::optional(input.peek(key.name)));
  }
  return {model, input.result({}, Json::object())};
}

void check_case(const Call& call) {
  Case input(call.command, call.settings, call.tables);
  if (has_fields(call.command)) {
    assessment::one_model(read_joint(input));
  } else if (call.command == "life") {
    assessment::resolve(read_life(input, false).request);
  } else if (call.command == "risk") {
    assessment::resolve(assessment::random_life(read_risk(input, false).request).request);
  } else if (const auto request = read_assess(input); input.peek("tolerable") != "yes") {
    assessment::resolve(assessment::life_request(request), assessment::Question::verdict);
  }
}

Answer run_command(const Call& call) {
  if (call.command == "sn") return run_sn(call);
  Case input(call.command, call.settings, call.tables);
  Answer answer = call.command == "sif"      ? run_sif(input)
                  : call.command == "stress" ? run_stress(input, call)
                  : call.command == "life"   ? run_life(input, call)
                  : call.command == "assess" ? run_assess(input, call)
                                             : run_risk(input, call);
  if (answer.model) {
    if (const auto toe = assessment::measured_toe(answer.model->joint))
      answer.result.update(fields_of(*toe));
  }
  return answer;
}

}  // namespace weldcrack::apps
