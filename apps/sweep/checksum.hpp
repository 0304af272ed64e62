#pragma once

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <fstream>
#include <string>
#include <string_view>
#include <vector>

namespace weldcrack::apps {

/// CRC-64/XZ. It guards against accidents, not forgery.
class Checksum {
 public:
  Checksum& add(std::string_view bytes) {
    crc_.process_bytes(bytes.data(), bytes.size());
    return *this;
  }

  /// A file that cannot be read adds nothing.
  Checksum& add_file(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    std::vector<char> chunk(size_t{1} << 16);
    while (file.read(chunk.data(), std::ssize(chunk)).gcount() > 0)
      crc_.process_bytes(chunk.data(), file.gcount());
    return *this;
  }

  [[nodiscard]] std::string hex() const { return fmt::format("{:016x}", crc_.checksum()); }

 private:
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc_;
};

}  // namespace weldcrack::apps
