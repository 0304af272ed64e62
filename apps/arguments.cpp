#include "apps/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "apps/input/names.hpp"
#include "apps/output/files.hpp"

namespace weldcrack::apps {
namespace {

struct CommandText {
  const char* name;
  const char* summary;
  const char* example;
};

constexpr std::array<CommandText, 11> command_texts{{
    {"sif", "The stress-intensity factor K at every crack length",
     "sif --joint cruciform-nlc --thickness 12 --leg 8 --stress 100"},
    {"stress", "Stress along the crack's path, and the toe's concentration factors",
     "stress --joint stiffener --thickness 20 --leg 12 --back-face held --toe-radius 1"},
    {"life", "Fatigue life, by growing a crack",
     "life --joint cruciform-nlc --thickness 12 --leg 8 --stress-range 100 --basis design"},
    {"assess", "Whether a crack that was found is acceptable, by BS 7910's Option 1",
     "assess --joint stiffener --thickness 20 --leg 8 --initial-depth 3 --aspect 0.3 --max-stress "
     "150 --yield-stress 355 --tensile-strength 510 --charpy 100"},
    {"risk", "The probability of failure in time, and when to inspect",
     "risk --joint stiffener --thickness 20 --leg 8 --stress-range 50 --cycles-per-year 2e5 "
     "--scatter jcss --target-beta 3.1"},
    {"serve", "A page in your browser that answers as you type", "serve examples/flange.toml"},
    {"sweep", "sif, stress, life, assess or risk over a grid or a list of cases",
     "sweep sif --joint cruciform-lc --thickness 16 --vary leg=6:16:6 --vary crack=root,toe --out "
     "k.csv"},
    {"merge", "Join the shards of a sweep", "merge part-*.csv --out k.csv"},
    {"fit", "Fit a formula to a column of a sweep",
     "fit k.csv --of lambda --out lambda.json --report fit.html"},
    {"tables", "Regenerate the published tables, as CSV files and one report",
     "tables --out tables"},
    {"sn", "Fit S-N lines to fatigue tests", "sn tests.csv --report sn.html"},
}};

constexpr std::string_view about_values =
    "Units are mm, MPa and MPa√mm, or in, ksi and ksi√in with --units in. A value may carry its "
    "own:\n"
    "--thickness '5/8 in'. Each key can also stand in the case file (thickness = 12); the flag "
    "wins.\n\n";

std::string unit_name(const Key& key) {
  if (key.kind == Kind::choice) return "WORD";
  if (key.kind == Kind::file) return "FILE";
  if (key.kind == Kind::text) return key.repeats ? "ITEM" : "NAME";
  const std::string mm = Units(false).label(key.dimension);
  const std::string in = Units(true).label(key.dimension);
  const std::string unit = mm.empty() ? "X" : mm == in ? mm : mm + "|" + in;
  return key.kind == Kind::list ? unit + ",..." : unit;
}

std::string help_of(const Key& key) {
  std::string help = key.help;
  if (key.kind == Kind::choice) help += fmt::format("\nOne of: {}", fmt::join(key.choices, ", "));
  if (key.fallback.empty()) return help;
  return help + "\nDefault: " +
         (key.has_fixed_default() ? key.fallback : key.fallback.substr(1, key.fallback.size() - 2));
}

/// Every command takes every key, so that one set of flags can serve several; its help shows only
/// its own.
void add_keys(CLI::App& app, const std::string& command, Settings& flags) {
  for (const Key& key : all_keys()) {
    const bool listed = command == "sweep" ? key.commands != "sn" : key.serves(command);
    const auto take = [&](const std::string& text) {
      std::string& all = flags[key.name].text;
      all = key.repeats && !all.empty() ? fmt::format("{}; {}", all, text) : text;
    };
    app.add_option_function<std::string>("--" + key.name, take, help_of(key))
        ->type_name(unit_name(key))
        ->group(listed ? key.group : "")
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast)
        ->trigger_on_parse(key.repeats);
  }
}

void add_own_options(CLI::App& app, const std::string& command, Arguments& arguments) {
  const auto among = [&](std::string_view names) { return is_among(command, names); };
  const auto option = [&](const char* name, auto& value, const char* type, const char* help) {
    return app.add_option(name, value, help)->type_name(type);
  };
  SweepRequest& sweep = arguments.sweep;
  if (command == "sweep") {
    option("command", sweep.command, "", "What to run on each case")
        ->required()
        ->check(CLI::IsMember(case_commands));
    option("--cases", sweep.cases, "FILE.csv", "A list of cases, with a column for each key");
    option("--vary", sweep.varied, "KEY=VALUES",
           "A,B,C or FROM:TO:COUNT; repeat it for a grid. FROM:TO is a range for --fill. Add :log "
           "for steps in a constant ratio")
        ->allow_extra_args(false);
    option("--fill", sweep.fill, "N", "Spread N cases evenly through the ranges, corners included")
        ->check(CLI::Range(2, 1'000'000));
    CLI::Option* const shard = option("--shard", sweep.shard, "I/N",
                                      "Run part I of N, counted from 1; merge joins the parts");
    CLI::Option* const shards =
        option("--shards", sweep.shards, "N", "Keep N shards in OUT.shards, and do one --step")
            ->check(CLI::Range(1, 1'000'000))
            ->excludes(shard);
    shards->needs(
        option("--step", sweep.step, "STEP", "prepare, then each shard's number, then merge")
            ->needs(shards));
    option("--timeout", sweep.pool.timeout_seconds, "SECONDS",
           "A case that takes longer fails\nDefault: 300");
  }
  if (among("sif stress life assess risk sweep serve"))
    option("CASE", arguments.case_file, "FILE.toml", "A case file of keys");
  if (command == "serve") {
    option("--port", arguments.port, "N", "On 127.0.0.1\nDefault: any that is free")
        ->check(CLI::Range(0, 65535));
    app.add_flag("--no-open", arguments.no_open, "Only print the address, and open no browser");
  }
  if (command == "sn")
    option("TESTS", arguments.files, "FILE.csv", "Columns: series, range, cycles, runout")
        ->required()
        ->expected(1);
  if (command == "merge")
    option("SHARDS", arguments.files, "FILE.csv", "Every shard, in any order")->required();
  if (command == "fit") {
    option("SWEEP", arguments.files, "FILE.csv", "A sweep's result, with its .json beside it")
        ->required()
        ->expected(1);
    option("--of", arguments.of, "COLUMN", "The column to fit, such as lambda or notch");
    CLI::Option* const tolerance = option("--tolerance", arguments.tolerance, "X",
                                          "The worst error allowed, as a fraction\nDefault: 0.01");
    option("--terms", arguments.terms, "N", "The number of terms, in place of a tolerance")
        ->check(CLI::PositiveNumber)
        ->excludes(tolerance);
    option("--out", sweep.out, "FILE.json", "Also save the formula, for k-formula");
  }
  if (command == "tables") option("--out", sweep.out, "DIR", "Where the files go\nDefault: tables");
  if (among("sweep merge")) {
    option("--out", sweep.out, "FILE.csv", "The result")->required();
    app.add_flag("--overwrite", sweep.overwrite, "Replace an earlier result");
  }
  if (among("sweep tables"))
    option("--jobs", sweep.pool.jobs, "N", "Worker processes\nDefault: one for each core")
        ->check(CLI::Range(1, 1024));
  if (among("sif stress life assess risk sn fit")) {
    option("--format", arguments.format, "", "What goes to standard output\nDefault: table")
        ->check(CLI::IsMember({"table", "csv", "json"}));
  }
  if (among("sif stress life assess risk sn sweep fit"))
    option("--report", arguments.report, "FILE.html", "Also write a page with plots");
  if (has_fields(command)) {
    CLI::Option* const fields =
        option("--fields", arguments.fields, "DIR", "Also write fields for ParaView");
    app.add_flag("--mirror", arguments.mirror, "Mirror the fields to the whole joint")
        ->needs(fields);
    option("--fields-mesh", arguments.fields_mesh, "",
           "solved gives the mesh that K came from, such as Frank's own triangles")
        ->needs(fields);
  }
  if (among("sif stress life assess risk sn sweep fit")) add_keys(app, command, arguments.flags);
}

/// Gives keys their proper spelling, and names an unknown flag better than the parser would.
std::vector<std::string> checked_words(std::vector<std::string> words, const CLI::App& command) {
  std::vector<std::string> known;
  for (const CLI::Option* option : command.get_options()) {
    std::ranges::copy(option->get_lnames(), std::back_inserter(known));
  }
  for (std::string& word : words) {
    if (word == "--") break;
    if (!word.starts_with("--")) continue;
    const size_t end = std::min(word.find('='), word.size());
    const std::string name = word.substr(2, end - 2);
    const auto proper = std::ranges::find(known, squashed(name), squashed);
    if (proper == known.end()) {
      const std::string hint = suggestion(name, known);
      throw InputError(fmt::format("unknown key {}{}", shown(name),
                                   hint.empty() ? "; --help lists the keys" : hint));
    }
    word.replace(2, end - 2, *proper);
  }
  return words;
}

}  // namespace

std::optional<Arguments> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app("Stress-intensity factors, fatigue lives and verdicts for cracked welded joints.",
               "weldcrack");
  app.set_version_flag("--version", "weldcrack " WELDCRACK_VERSION);
  app.footer(
      fmt::format("Example:\n  weldcrack {}\n\nweldcrack COMMAND --help lists a command's keys, "
                  "with units and defaults.",
                  command_texts[0].example));
  app.require_subcommand(1);
  app.get_formatter()->column_width(34);
  std::vector<std::string> words(argv + 1, argv + argc);
  std::vector<std::string> names;
  for (const CommandText& text : command_texts) {
    CLI::App& command = *app.add_subcommand(text.name, text.summary);
    names.emplace_back(text.name);
    if (words.empty() || words[0] != text.name) continue;
    arguments.command = text.name;
    add_own_options(command, text.name, arguments);
    const bool has_keys = !is_among(arguments.command, "merge tables sn serve fit");
    command.footer(
        fmt::format("{}Example:\n  weldcrack {}", has_keys ? about_values : "", text.example));
    words = checked_words(words, command);
  }
  if (words.empty()) throw InputError("no command is given\n\n" + app.help());
  if (arguments.command.empty() && !words[0].starts_with('-')) {
    throw InputError(fmt::format("unknown command {}: use {}{}", shown(words[0]),
                                 fmt::join(names, ", "), suggestion(words[0], names)));
  }
  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + "\n");
    return std::nullopt;
  } catch (const CLI::Success&) {
    print(app.help());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see --help", error.what()));
  }
  const double timeout = arguments.sweep.pool.timeout_seconds;
  if (!(timeout > 0))
    throw InputError("timeout", fmt::format("timeout = {}: must be above 0 seconds", timeout));
  return arguments;
}

}  // namespace weldcrack::apps
