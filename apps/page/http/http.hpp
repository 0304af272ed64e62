#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The adapter round cpp-httplib. That library brings in OpenSSL, which would slow the start of
/// every other command, so it stands behind a module (core/module.hpp).
namespace weldcrack::apps {

struct HttpRequest {
  std::string method;
  std::string path;
  /// Each value of the header with this name.
  std::function<std::vector<std::string>(const char*)> header;
  std::string name;       ///< The query's parameter of that name.
  std::string drop;       ///< Likewise.
  std::string_view body;  ///< Empty until the request has been admitted.
};

/// Sends the next part of a reply, and tells whether the client is still there. With an empty part,
/// it only tells.
using SendPart = std::function<bool(std::string_view)>;

struct HttpReply {
  int status = 200;
  std::string type = "text/plain; charset=utf-8";
  std::string body = {};
  std::function<void(const SendPart&)> stream = {};  ///< If set, it writes the body as it goes.
};

struct HttpService {
  int port;                                    ///< 0 for any that is free.
  std::map<std::string, std::string> headers;  ///< For every reply.
  std::function<void(int port)> listening;
  /// Called before any of the body is read. It gives a reply only to refuse the request.
  std::function<std::optional<HttpReply>(const HttpRequest&)> refusal;
  /// For a GET or POST that was not refused. Several threads call it at once.
  std::function<HttpReply(const HttpRequest&)> reply;
};

/// Serves on 127.0.0.1 until the process ends. Returns at once if the port cannot be had.
extern "C" void weldcrack_serve_http(const HttpService& service);

}  // namespace weldcrack::apps
