#include "apps/page/http/http.hpp"

#include <httplib.h>

namespace weldcrack::apps {
namespace {

HttpRequest request_of(const httplib::Request& request) {
  const auto header = [&request](const char* name) {
    std::vector<std::string> values;
    const auto [first, last] = request.headers.equal_range(name);
    for (auto entry = first; entry != last; ++entry) values.push_back(entry->second);
    return values;
  };
  return {request.method,
          request.path,
          header,
          request.get_param_value("name"),
          request.get_param_value("drop"),
          request.body};
}

void fill(httplib::Response& response, HttpReply reply) {
  response.status = reply.status;
  if (!reply.stream) {
    // A plain body would be compressed by Brotli at its slowest setting. A provider's is not.
    const size_t size = reply.body.size();
    if (size == 0) return;
    response.set_content_provider(
        size, reply.type,
        [body = std::move(reply.body)](size_t from, size_t count, httplib::DataSink& sink) {
          return from + count <= body.size() && sink.write(body.data() + from, count);
        });
    return;
  }
  response.set_chunked_content_provider(
      reply.type, [stream = std::move(reply.stream)](size_t, httplib::DataSink& sink) {
        stream([&](std::string_view part) {
          return sink.is_writable() && (part.empty() || sink.write(part.data(), part.size()));
        });
        sink.done();
        return true;
      });
}

}  // namespace

void weldcrack_serve_http(const HttpService& service) {
  httplib::Server server;
  // A browser holds some connections open and idle, and each takes a thread.
  server.new_task_queue = [] { return new httplib::ThreadPool(24); };
  // The library's own SO_REUSEPORT would let a second program share the port, and get the token.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  // Otherwise the unread body of a refused request would be taken for the next request.
  server.set_keep_alive_max_count(1);
  server.set_default_headers({service.headers.begin(), service.headers.end()});
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    auto& editable = const_cast<httplib::Request&>(request);
    // Every reply is sent whole: the library does not check a Range against the reply's length.
    editable.ranges.clear();
    // Every body is taken as plain bytes: the library would parse a form, and refuse one of 8 KiB.
    editable.headers.erase("Content-Type");
    std::optional<HttpReply> refusal = service.refusal(request_of(request));
    if (!refusal) return httplib::Server::HandlerResponse::Unhandled;
    fill(response, std::move(*refusal));
    return httplib::Server::HandlerResponse::Handled;
  });
  const auto reply = [&](const httplib::Request& request, httplib::Response& response) {
    fill(response, service.reply(request_of(request)));
  };
  server.Get(".*", reply).Post(".*", reply);

  const std::string host = "127.0.0.1";
  const int port = service.port == 0                         ? server.bind_to_any_port(host)
                   : server.bind_to_port(host, service.port) ? service.port
                                                             : -1;
  if (port < 0) return;
  service.listening(port);
  server.listen_after_bind();
}

}  // namespace weldcrack::apps
