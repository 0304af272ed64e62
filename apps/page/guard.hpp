#pragma once

#include "apps/input/source.hpp"
#include "apps/page/http/http.hpp"

namespace weldcrack::apps {

constexpr size_t most_request_bytes = megabyte;
constexpr size_t most_dropped_bytes = 128 * megabyte;

/// Decides from a request's head whether it comes from the page that this server opened.
///
/// The token in the address keeps out the machine's other users. The checks of Host and Origin keep
/// out the other sites in the user's browser, even one that points its own name at 127.0.0.1.
class Guard {
 public:
  explicit Guard(int port);

  /// http://127.0.0.1:PORT/TOKEN/
  [[nodiscard]] std::string address() const { return "http://" + host_ + prefix_; }
  [[nodiscard]] std::optional<HttpReply> refusal(const HttpRequest& request) const;
  /// What follows the token in the path of a request that was admitted.
  [[nodiscard]] std::string route_of(const HttpRequest& request) const {
    return request.path.substr(prefix_.size());
  }

 private:
  std::string host_;
  std::string prefix_;  ///< /TOKEN/
};

}  // namespace weldcrack::apps
