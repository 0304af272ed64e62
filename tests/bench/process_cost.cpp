#include "tests/bench/process_cost.hpp"

#include <sched.h>

#include <fstream>

#include "apps/input/names.hpp"
#include "apps/output/process.hpp"
#include "tests/bench/timing.hpp"

namespace weldcrack::bench {

void use_cores(int count) {
  static const cpu_set_t allowed = [] {
    cpu_set_t set;
    sched_getaffinity(0, sizeof set, &set);
    return set;
  }();
  cpu_set_t chosen;
  CPU_ZERO(&chosen);
  for (int core = 0; core < CPU_SETSIZE && CPU_COUNT(&chosen) < count; ++core) {
    if (CPU_ISSET(core, &allowed)) CPU_SET(core, &chosen);
  }
  sched_setaffinity(0, sizeof chosen, &chosen);
}

Cost cost_of(const std::string& arguments, int runs, int status) {
  std::vector<std::string> command{"time", "--quiet", "--format=%M", "--output=memory",
                                   std::string(PROGRAM_FOLDER) + "/weldcrack"};
  std::ranges::copy(apps::split(arguments, ' '), std::back_inserter(command));
  Cost cost{median_seconds(runs,
                           [&] {
                             const apps::Finished finished = apps::run_program(command);
                             if (finished.status != status)
                               throw std::runtime_error(finished.errors);
                           }),
            0};
  std::ifstream("memory") >> cost.megabytes;
  cost.megabytes *= 1024 / 1e6;
  return cost;
}

}  // namespace weldcrack::bench
