#include "apps/page/kept_gnuplot.hpp"

#include <fmt/format.h>

#include "apps/output/plot.hpp"

namespace weldcrack::apps {

std::optional<std::string> KeptGnuplot::run(std::string_view script) {
  // The script goes in a file. On the socket, a long one could fill the buffers both ways and hang.
  const Descriptor file = memory_file(script);
  if (!process_) process_ = std::make_unique<WorkerProcess>(gnuplot_command);
  process_->send(fmt::format("load '{}'\nset print '-'\nprint 'done'\n", file.path()));
  std::string output;
  while (process_->receive()) {
    while (const std::optional<std::string> line = process_->next_line()) {
      if (*line == "done\n") return output;
      output += *line;
    }
  }
  process_.reset();
  return std::nullopt;
}

}  // namespace weldcrack::apps
