#include "apps/sweep/worker.hpp"

#include <iostream>

#include "apps/commands/commands.hpp"
#include "apps/commands/requests.hpp"
#include "apps/output/files.hpp"
#include "apps/sweep/sweep_table.hpp"
#include "apps/sweep/worker_process.hpp"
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
  if (!request.contains("columns")) return {{"result", std::move(result)}};
  Json rows = answer_as_rows(result, request.at("columns"));
  rows["solves"] = assessment::solve_count - before;
  return rows;
}

}  // namespace

Json result_request(const std::string& command, const Settings& settings) {
  return {{"command", command}, {"settings", settings}};
}

Json rows_request(const std::string& command, const Settings& settings,
                  const std::vector<std::string>& columns) {
  Json request = result_request(command, settings);
  request["columns"] = columns;
  return request;
}

void serve_requests() {
  become_worker();
  most_threads = 1;
  print("\n");
  for (std::string line; std::getline(std::cin, line);) {
    Json reply;
    try {
      reply = answer(Json::parse(line));
    } catch (const InputError& error) {
      reply = {{"error", error.what()}, {"is_refusal", true}};
    } catch (const std::exception& error) {
      reply = {{"error", message_of(error)}};
    }
    print(json_text(reply) + "\n");
  }
}

}  // namespace weldcrack::apps
