#include "apps/sweep/worker.hpp"

#include <sys/prctl.h>

#include <csignal>
#include <iostream>

#include "apps/commands/commands.hpp"
#include "apps/commands/requests.hpp"
#include "apps/output/files.hpp"
#include "apps/sweep/result_columns.hpp"
#include "core/parallel.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::apps {
namespace {

Json answer(const Json& request) {
  const std::string command = request.at("command");
  const Settings settings = request.at("settings");
  if (command == "element") {
    Case input("stress", settings);
    const assessment::JointRequest model = read_joint(input);
    return {{"result",
             {{"frank_element", assessment::shared_element_stress(model.joint, model.options)}}}};
  }
  const size_t before = assessment::solve_count;
  Json result =
      run_command({.command = command, .settings = settings, .files_are_fixed = true}).result;
  if (!request.contains("as_rows")) return {{"result", std::move(result)}};
  Json files = Json::array();
  for (const Json& file : result.value("files", Json::array()))
    files.push_back(file.at("key").get<std::string>() + ": " +
                    file.at("summary").get<std::string>());
  return {{"rows", result_rows(result)},
          {"files", files},
          {"warnings", result.at("warnings")},
          {"solves", assessment::solve_count - before}};
}

}  // namespace

Json result_request(const std::string& command, const Settings& settings) {
  return {{"command", command}, {"settings", settings}};
}

Json rows_request(const std::string& command, const Settings& settings) {
  Json request = result_request(command, settings);
  request["as_rows"] = true;
  return request;
}

void serve_requests() {
  // A terminal or a scheduler signals the whole process group. Were a worker to die of that before
  // its parent noticed, a sound case would be recorded as failed; so only the parent stops it.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_IGN);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  most_threads = 1;
  std::ios::sync_with_stdio(false);
  print("\n");
  for (std::string line; std::getline(std::cin, line);) {
    Json reply;
    try {
      reply = answer(Json::parse(line));
    } catch (const std::exception& error) {
      reply = {{"error", message_of(error)}};
    }
    print(json_text(reply) + "\n");
  }
}

}  // namespace weldcrack::apps
