#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>

#include "apps/commands/run.hpp"
#include "apps/fit/fit.hpp"
#include "apps/heap.hpp"
#include "apps/output/csv.hpp"
#include "apps/output/files.hpp"
#include "apps/output/progress.hpp"
#include "apps/page/lane.hpp"
#include "apps/page/server.hpp"
#include "apps/results/rows.hpp"
#include "apps/results/views.hpp"
#include "apps/sweep/worker.hpp"
#include "apps/tables/tables.hpp"

namespace weldcrack::apps {
namespace {

enum ExitStatus : int { done = 0, failed = 1, bad_input = 2 };

void print_result(const Json& result, const std::string& format) {
  for (const Json& warning : result.at("warnings")) print_warning(warning.get<std::string>());
  if (format == "json") {
    print(json_text(result, 2) + "\n");
  } else if (format == "csv") {
    print(csv_table(csv_rows(result)));
    for (const Json& note : result.value("notes", Json::array()))
      std::fprintf(stderr, "note: %s\n", note.get<std::string>().c_str());
  } else {
    print(describe(result, false).text());
  }
}

ExitStatus run(int argc, char** argv) {
  if (argc == 2 && std::string_view(argv[1]) == "worker") {
    serve_requests();
    return done;
  }
  if (argc == 2 && std::string_view(argv[1]) == "page-worker") {
    serve_page_jobs();
    return done;
  }
  std::optional<Arguments> arguments = parse_arguments(argc, argv);
  if (!arguments) return done;
  if (arguments->command == "serve") serve_page(*arguments);
  SweepRequest& sweep = arguments->sweep;
  const Settings settings = read_settings(*arguments);
  size_t failures = 0;
  if (arguments->command == "tables") {
    run_tables(sweep.out.empty() ? "tables" : sweep.out, sweep.pool);
  } else if (arguments->command == "merge") {
    failures = merge_shards(arguments->files, sweep.out, sweep.overwrite);
  } else if (arguments->command == "fit") {
    run_fit(*arguments, settings);
  } else if (arguments->command == "sweep") {
    sweep.base = settings;
    sweep.report = arguments->report;
    failures = run_sweep(sweep);
  } else {
    std::optional<CaseProgress> progress(std::in_place);
    run_one(*arguments, settings, {}, [&](const Json& result) {
      progress.reset();
      print_result(result, arguments->format);
    });
  }
  return failures == 0 ? done : failed;
}

ExitStatus report(const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", message_of(error));
  return dynamic_cast<const InputError*>(&error) != nullptr ? bad_input : failed;
}

ExitStatus run_and_report(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const std::exception& error) {
    return report(error);
  }
}

/// Running out of memory within one of Gmsh's OpenMP regions cannot be caught.
[[noreturn]] void report_uncaught() {
  try {
    if (const std::exception_ptr error = std::current_exception()) std::rethrow_exception(error);
  } catch (const std::exception& error) {
    std::_Exit(report(error));
  }
  std::abort();
}

}  // namespace
}  // namespace weldcrack::apps

int main(int argc, char** argv) {
  // CHOLMOD brings in OpenBLAS, which would start a thread with a 128 MB buffer for each core. We
  // need none of them, and under a limit on memory they spin for ever.
  setenv("OPENBLAS_NUM_THREADS", "1", 1);
  std::set_terminate(weldcrack::apps::report_uncaught);
  // A file that outgrows its quota should fail like one on a full disk, not kill the program.
  std::signal(SIGXFSZ, SIG_IGN);
  weldcrack::apps::prepare_heap();
  const int status = weldcrack::apps::run_and_report(argc, argv);
#ifdef __SANITIZE_ADDRESS__
  return status;
#else
  // All output is flushed and closed by now; unloading Gmsh's libraries would only take time.
  std::quick_exit(status);
#endif
}
