#pragma once

#include <span>
#include <string>

namespace weldcrack::bench {

/// Answers one case within this process, once the libraries are loaded. The words are its command
/// and then KEY=VALUE. It prints a JSON list: the processor's seconds, the number of
/// factorisations, and their seconds.
void time_library_job(std::span<const std::string> words);

}  // namespace weldcrack::bench
