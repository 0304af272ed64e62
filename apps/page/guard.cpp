#include "apps/page/guard.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/random.h>

#include <array>
#include <charconv>
#include <stdexcept>

namespace weldcrack::apps {
namespace {

std::string random_token() {
  std::array<unsigned char, 16> bytes{};
  if (getentropy(bytes.data(), bytes.size()) != 0)
    throw std::runtime_error("the system gave no random numbers for the page's token");
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

/// Its time does not tell how much of the secret was right.
bool starts_with_secret(std::string_view text, std::string_view secret) {
  if (text.size() < secret.size()) return false;
  int difference = 0;
  for (size_t i = 0; i < secret.size(); ++i) difference |= text[i] ^ secret[i];
  return difference == 0;
}

HttpReply refused(int status, const std::string& why) {
  return {.status = status, .body = why + "\n"};
}

}  // namespace

Guard::Guard(int port)
    // A browser leaves HTTP's usual port out of Host and Origin.
    : host_(port == 80 ? "127.0.0.1" : fmt::format("127.0.0.1:{}", port)),
      prefix_("/" + random_token() + "/") {}

std::optional<HttpReply> Guard::refusal(const HttpRequest& request) const {
  const std::vector<std::string> origin = request.header("Origin");
  if (request.header("Host") != std::vector{host_} ||
      (!origin.empty() && origin != std::vector{"http://" + host_}))
    return refused(403, fmt::format("This server answers only its own page, at {}.", host_));
  if (!starts_with_secret(request.path, prefix_))
    return refused(403, "Open the whole address that weldcrack serve printed, with its token.");
  if (request.method != "GET" && request.method != "POST")
    return refused(405, "Only GET and POST are served.");

  // A body in chunks, or a compressed one, would not show its size until it had been read.
  const std::vector<std::string> length = request.header("Content-Length");
  const bool is_encoded =
      !request.header("Transfer-Encoding").empty() || !request.header("Content-Encoding").empty();
  if (is_encoded || (request.method == "POST" && length.size() != 1))
    return refused(411, "A body must be sent plain, with one Content-Length.");
  const size_t limit = route_of(request) == "file" ? most_dropped_bytes : most_request_bytes;
  for (const std::string& text : length) {
    size_t size = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), size);
    if (error != std::errc() || end != text.data() + text.size() || size > limit)
      return refused(413, fmt::format("This request may hold at most {} MiB.", limit / megabyte));
  }
  return std::nullopt;
}

}  // namespace weldcrack::apps
