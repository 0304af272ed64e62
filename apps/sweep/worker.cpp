#include "apps/sweep/worker.hpp"

#include <sys/prctl.h>

#include <csignal>
#include <iostream>

#include "apps/commands/commands.hpp"
#include "apps/commands/joint_input.hpp"
#include "apps/commands/solves.hpp"
#include "apps/output/files.hpp"
#include "apps/sweep/result_columns.hpp"

namespace weldcrack::apps {
namespace {

Json answer(const Json& request) {
  const std::string command = request.at("command");
  const Settings settings = request.at("settings");
  if (command == "element") {
    Case input("stress", settings);
    const mesh::Joint joint = read_joint(input);
    return {{"result", {{"frank_element", shared_element_stress(joint, read_loading(input))}}}};
  }
  const size_t before = solves_made();
  Json result = run_case(command, settings);
  if (!request.contains("as_rows")) return {{"result", std::move(result)}};
  Json files = Json::array();
  for (const Json& file : result.value("files", Json::array()))
    files.push_back(file.at("key").get<std::string>() + ": " +
                    file.at("summary").get<std::string>());
  return {{"rows", result_rows(result)},
          {"files", files},
          {"warnings", result.at("warnings")},
          {"solves", solves_made() - before}};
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
