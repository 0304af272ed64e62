#pragma once

#include <string>

namespace weldcrack::bench {

/// Confines this process, and all that it starts, to the first few of its cores.
void use_cores(int count);

struct Cost {
  double seconds;
  double megabytes;  ///< The peak of the largest process.
};

/// Runs the program with these arguments. The time is the median of the runs.
Cost cost_of(const std::string& arguments, int runs = 1, int status = 0);

}  // namespace weldcrack::bench
