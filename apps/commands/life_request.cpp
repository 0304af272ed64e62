#include "apps/commands/requests.hpp"
#include "core/memo.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

using assessment::KModel;

void read_law(Case& input, assessment::LifeRequest& request) {
  request.threshold = input.given("threshold");
  if (input.has("law")) request.law = input.pick<life::NamedLaw>("law");
  if (input.has("environment")) request.environment = input.pick<life::Environment>("environment");
  if (std::ranges::none_of(rivals_of("law"),
                           [&](const std::string& key) { return input.has(key); })) {
    // They may be the units of a risk's random C.
    if (input.has("random") && !input.serves("random")) input.pass_over("paris-units");
    return;
  }
  read_paris_units(input, request);
  life::GrowthLaw law{{{input.number("paris-c"), input.number("paris-m")}}};
  if (input.has("paris-c2") || input.has("paris-m2") || input.has("transition"))
    law.stages.push_back({input.number("paris-c2"), input.number("paris-m2"),
                          input.given("transition").value_or(0)});
  request.law = law;
}

assessment::KTable read_table(Case& input) {
  Reading reading = input.reading("k-table");
  assessment::KTable table = with_key("k-table", [&] {
    return read_k_table(input.file("k-table", most_table_bytes), reading, input.given("stress"));
  });
  table.from = input.has_read("k-table", reading);
  return table;
}

}  // namespace

void read_paris_units(Case& input, assessment::LifeRequest& request) {
  if (input.has("paris-units"))
    request.paris_units = input.pick<assessment::ParisUnits>("paris-units");
}

LoadingRead read_loading(const std::string& key, Case& input, bool files_are_fixed) {
  const bool history = key == "history";
  HistoryRequest request{.scale = input.number("scale")};
  if (history) {
    request.column = input.has("history-column") ? input.word("history-column") : "";
    request.residue = input.pick<life::Residue>("residue");
    request.bad_readings = input.pick<BadReadings>("bad-readings");
  }
  Reading reading = input.reading(key);
  reading.youngs_modulus = input.peek("youngs-modulus").get<double>();
  reading.stress_per_unit = input.number_if_given("stress-per-unit");

  using Read = std::pair<Loading, Reading>;
  const auto read = [&] {
    const Source source = input.file(key, history ? most_history_bytes : most_table_bytes);
    return Read{history ? read_history(source, reading, request)
                        : read_spectrum(source, reading, request.scale),
                reading};
  };
  static Memo<Read> memo;
  const Json how = Json::array(
      {key, input.word(key), input.version_of(key), input.peek("sheet"), input.peek("file-columns"),
       input.peek("file-unit"), input.peek("file-rows"), request.column, request.residue,
       request.scale, request.bad_readings, reading.units.name(), reading.decimal,
       or_null(reading.youngs_modulus), or_null(reading.stress_per_unit)});
  const bool may_keep = files_are_fixed || !input.version_of(key).empty();
  const auto both = with_key(key, [&] {
    return may_keep ? memo.get(json_text(how), read) : std::make_shared<const Read>(read());
  });
  const Reading& done = both->second;
  assessment::Provenance from = input.has_read(key, done);
  if (done.read_strain) {
    const double modulus = input.number("youngs-modulus");
    const double gpa = input.units().factor("GPa", Dimension::stress);
    require_within("youngs-modulus", modulus, 40 * gpa, 450 * gpa,
                   " to turn strain into stress, as for any structural metal");
    from.notes.push_back(
        fmt::format("The strain is turned into stress by E = {:.6g} {}, as in uniaxial tension.",
                    modulus, input.units().stress_unit()));
  }
  return {{both, &both->first}, from};
}

LifeCase read_life(Case& input, bool files_are_fixed) {
  LifeCase life{{.units = input.units()}};
  assessment::LifeRequest& request = life.request;
  const KModel model = input.has("k-model")   ? input.pick<KModel>("k-model")
                       : input.has("k-table") ? KModel::table
                                              : KModel::fe;
  if (input.has("k-model")) request.k_model = model;
  if (input.has("basis")) request.basis = input.pick<assessment::Basis>("basis");
  if (input.has("joint") || input.has("outline") || model != KModel::table) {
    const assessment::JointRequest joint = read_joint(input);
    request.joint = joint.joint;
    request.options = joint.options;
    read_path(input, request.options);
    request.root_too = input.peek("crack") == "both";
    if (input.peek("joint") == "girder") {
      request.girder = {input.number("girder-depth"), joint.joint.thickness,
                        input.number("flange-width"), input.number("flange-thickness"),
                        input.number("stiffener-gap")};
      request.visible_length = input.number_if_given("visible-length");
    }
  } else if (input.has("path")) {
    read_path(input, request.options);
  }
  // Without a joint, the modulus still says which metal a named law is for.
  if (input.has("youngs-modulus"))
    request.options.material.youngs_modulus = input.number("youngs-modulus");
  read_law(input, request);
  if (const bool history = input.has("history"); history || input.has("spectrum")) {
    const auto [loading, from] =
        read_loading(history ? "history" : "spectrum", input, files_are_fixed);
    life.points = loading->points;
    request.loading = {loading->levels, loading->peak, {}, from};
    if (history) request.loading.residue = input.pick<life::Residue>("residue");
  }
  if (input.has("stress-range")) request.loading.levels = {{input.number("stress-range")}};
  if (input.has("weibull-shape") || input.has("weibull-cycles"))
    request.loading.weibull = {input.number("weibull-shape"), input.number("weibull-cycles")};
  try {
    const bool has_table = model == KModel::table || (model == KModel::all && input.has("k-table"));
    if (has_table) request.k_table = read_table(input);
  } catch (const InputError& error) {
    if (model == KModel::table) throw;
    life.table_fault = error.what();
  }
  const bool takes_formula = !request.k_model || model == KModel::formula || model == KModel::all;
  if (takes_formula && input.has("k-formula")) request.k_formula = read_k_formula(input);
  // A case file may give it for sif.
  if (!request.k_table || !request.k_table->needs_stress) input.pass_over("stress");
  request.scf = read_scf(input);
  request.flaw = {
      input.has("shape") ? std::optional(input.pick<life::Front>("shape")) : std::nullopt,
      input.given("aspect"),
      input.given("initial-depth"),
      input.given("final-depth"),
      read_width(input),
      input.given("pitch"),
      read_measured(input)};
  request.breakthrough = read_breakthrough(input);
  request.failure = read_failure(input, request.joint ? request.joint->thickness : 0);
  request.cycles_per_year = input.number_if_given("cycles-per-year");
  request.blocks_per_year = input.number_if_given("blocks-per-year");
  if (input.has("solve-for"))
    request.solve_for = {input.pick<assessment::Unknown>("solve-for"),
                         input.number("target-cycles")};
  return life;
}

void echo_growth(const assessment::LifeResult& result, Case& input) {
  const assessment::Flaw& flaw = result.used.flaw;
  if (!flaw.measured.through) {
    input.word("shape", std::string(name_of(flaw.shape.value_or(result.shape))));
    input.used("k-model", std::optional(name_of(result.used.k_model)));
  }
  input.used("final-depth", flaw.final_depth);
  input.used("stress", result.used.table_stress);
  echo_scf(result.used.scf, input);
  input.used("threshold", std::optional(result.law.threshold));
  if (!input.has("paris-c"))
    input.used("law", result.used.law ? std::optional(name_of(*result.used.law)) : std::nullopt);
  if (input.has("paris-c2")) input.number("transition", result.law.stages.back().from);
}

void echo_life(const assessment::LifeResult& result, Case& input) {
  if (result.used.joint) echo_joint(*result.used.joint, input);
  echo_places(result.places, input);
  const assessment::Flaw& flaw = result.used.flaw;
  const assessment::MeasuredFlaw& measured = flaw.measured;
  echo_measured(measured, input);
  echo_growth(result, input);
  if (flaw.width) echo_width(input);
  for (const auto& [key, value] :
       {std::pair{"aspect", flaw.aspect},
        {"initial-depth", measured.height ? std::nullopt : flaw.initial_depth},

        {"pitch", flaw.pitch},
        {"max-stress", result.used.max_stress}}) {
    input.used(key, value);
  }
  // The solution takes its key's place, so that the echo can be run again. The flaw has it already.
  const std::string unknown = input.has("solve-for") ? input.word("solve-for") : "";
  const bool is_one_range = !input.has("history") && !input.has("spectrum");
  if (unknown == "penetration-percent" || (unknown == "stress-range" && is_one_range))
    input.used(unknown, result.solution);
}

}  // namespace weldcrack::apps
