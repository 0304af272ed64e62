#include "tests/bench/library_job.hpp"

#include <ctime>

#include "apps/commands/commands.hpp"
#include "core/phase_clock.hpp"

namespace weldcrack::bench {

void time_library_job(std::span<const std::string> words) {
  apps::run_command({"sif", {{"joint", {"plate"}}, {"thickness", {"10"}}}});
  apps::Call call{words.front(), {}};
  for (const std::string& word : words.subspan(1))
    call.settings[word.substr(0, word.find('='))] = {word.substr(word.find('=') + 1)};
  PhaseClock::reset();
  const std::clock_t start = std::clock();
  apps::run_command(call);
  const PhaseClock::Total& factorising = PhaseClock::total(Phase::factorisation);
  fmt::print("[{}, {}, {}]\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC,
             factorising.count.load(), factorising.seconds.load());
}

}  // namespace weldcrack::bench
