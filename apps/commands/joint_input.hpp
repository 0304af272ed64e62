#pragma once

#include "apps/input/case.hpp"
#include "apps/input/data_files.hpp"
#include "sif/k_curve.hpp"

namespace weldcrack::apps {

/// The joint of a case. For `life`, a girder gives its web and stiffener, and `both` the toe.
mesh::Joint read_joint(Case& input, bool for_life = false);

/// The load, the material and the accuracy, which every command takes.
sif::Options read_loading(Case& input);

/// Reads one of the case's files, and passes on what the reader assumed.
template <class Read>
auto read_file(Case& input, const std::string& key, std::uintmax_t most_bytes, const Read& read) {
  Reading reading = input.reading();
  auto content = read(input.file(key, most_bytes), reading);
  input.has_read(key, reading);
  return content;
}

}  // namespace weldcrack::apps
