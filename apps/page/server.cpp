#include "apps/page/server.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <csignal>
#include <filesystem>
#include <thread>

#include "apps/input/data_files.hpp"
#include "apps/output/document.hpp"
#include "apps/output/files.hpp"
#include "apps/page/embedded/embedded.hpp"
#include "apps/page/form.hpp"
#include "apps/page/guard.hpp"
#include "apps/page/held_files.hpp"
#include "apps/page/lane.hpp"
#include "apps/page/tasks.hpp"
#include "core/module.hpp"

namespace weldcrack::apps {
namespace {

HttpReply json_reply(const Json& json) {
  return {.type = "application/json", .body = json_text(json)};
}

HttpReply not_found() { return {.status = 404, .body = "There is nothing of that name here.\n"}; }

HttpReply web_file(const std::string& name) {
  static const std::map<std::string, std::string> types{{".html", "text/html; charset=utf-8"},
                                                        {".css", "text/css; charset=utf-8"},
                                                        {".js", "text/javascript; charset=utf-8"},
                                                        {".svg", "image/svg+xml"}};
  if (name == "report.css")
    return {.type = types.at(".css"), .body = std::string(Document::style_sheet())};
  const auto found = web_files().find(name);
  if (found == web_files().end()) return not_found();
  return {.type = types.at(std::filesystem::path(name).extension()), .body = found->second};
}

class Site {
 public:
  explicit Site(const std::string& case_file) : form_(form_description()) {
    form_["most_dropped_bytes"] = most_dropped_bytes;
    if (case_file.empty()) return;
    form_["start"] =
        opened_case(Source::file("case file", case_file, most_case_bytes),
                    [&](const std::string& path) { return files_.add_from_disk(path); });
  }

  HttpReply reply(const std::string& route, const HttpRequest& request) {
    if (request.method == "GET") {
      if (route == "form") return json_reply(form_);
      if (route == "file") return held_file(request);
      return web_file(route.empty() ? "index.html" : route);
    }
    if (route == "example") return open_example(request.name);
    if (route == "task") return start_task(request.body);
    if (route != "file") return not_found();
    files_.add(request.name, request.drop, request.body);
    return json_reply(Json::object());
  }

 private:
  [[nodiscard]] HttpReply held_file(const HttpRequest& request) {
    const std::optional<HeldFile> file = files_.find(request.name, request.drop);
    if (!file || !file->memory) return not_found();
    return {.type = "application/octet-stream",
            .body = file->memory->read_at(0, file->memory->size())};
  }

  HttpReply open_example(const std::string& name) {
    const auto found = example_files().find(name);
    if (found == example_files().end()) return not_found();
    Json drops = Json::object();
    Json opened = opened_case(Source::memory(name, found->second), [&](const std::string& file) {
      files_.add(file, "example", example_files().at(file));
      drops[file] = "example";
      return file;
    });
    opened["drops"] = drops;
    return json_reply(opened);
  }

  /// The worker gets a ticket for each held file that the request names, and can open no other.
  HttpReply start_task(std::string_view body) {
    // Copying deeply nested JSON would overflow the stack.
    Json job = Json::parse(body, [](int depth, Json::parse_event_t, Json&) { return depth < 4; });
    const std::string lane = lane_of(job.at("task"));
    std::vector<HeldFile> held;
    Json tickets = Json::object();
    const Json drops = job.value("drops", Json::object());
    for (const std::string& name : files_named_in(job)) {
      if (const std::optional<HeldFile> file = files_.find(name, drops.value(name, "")))
        tickets[name] = held.emplace_back(*file).ticket();
    }
    job["tickets"] = tickets;
    const std::scoped_lock lock(lanes_guard_);
    return {.type = "application/x-ndjson",
            .stream = [job, held, &chosen = lanes_[lane]](const SendPart& send) {
              chosen.run(job, send);
            }};
  }

  Json form_;
  HeldFiles files_;
  std::mutex lanes_guard_;
  std::map<std::string, Lane> lanes_;
};

void open_in_browser(const std::string& address) {
  try {
    const Descriptor nowhere(open("/dev/null", O_RDWR | O_CLOEXEC), "/dev/null");
    // The browser gets a session of its own, so that Ctrl+C here does not close it.
    const pid_t opener = spawn({"setsid", "--wait", "xdg-open", address}, nowhere.get(),
                               nowhere.get(), nowhere.get());
    std::thread([opener] {
      if (wait_for(opener) != 0)
        print_warning("no browser could be opened; open the address above");
    }).detach();
  } catch (const std::runtime_error& error) {
    print_warning(fmt::format("{}; open the address above", error.what()));
  }
}

}  // namespace

void serve_page(const Arguments& arguments) {
  Site site(arguments.case_file);
  std::optional<Guard> guard;
  // There is nothing to tidy: the workers die with this process, and its files are in memory.
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { std::_Exit(0); });
  const HttpService service{
      arguments.port,
      {{"Content-Security-Policy",
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "same-origin"},
       {"Cache-Control", "no-store"}},
      [&](int port) {
        const std::string address = guard.emplace(port).address();
        print(address + "\n");
        std::fputs("The page is served at that address until you press Ctrl+C.\n", stderr);
        if (!arguments.no_open) open_in_browser(address);
      },
      [&](const HttpRequest& request) { return guard->refusal(request); },
      [&](const HttpRequest& request) -> HttpReply {
        try {
          return site.reply(guard->route_of(request), request);
        } catch (const std::exception& error) {
          return {.status = 400, .body = std::string(message_of(error)) + "\n"};
        }
      }};
  module_function<decltype(weldcrack_serve_http)>("http", "weldcrack_serve_http")(service);
  if (guard) throw std::runtime_error("the server could take no more connections");
  throw InputError("port", fmt::format("port = {}: it is in use, or not allowed; choose another, "
                                       "or leave it out for any free one",
                                       arguments.port));
}

}  // namespace weldcrack::apps
