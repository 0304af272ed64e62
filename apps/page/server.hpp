#pragma once

#include "apps/arguments.hpp"

/// `weldcrack serve`: one local page, on which a case is answered as it is typed.
///
///     browser ──HTTP──▶ server.cpp ──Lane──▶ worker process ──▶ tasks.cpp ──▶ run_command()
///       web/            Guard, HeldFiles
///
/// The browser keeps the case, and sends all of it with each request. The server keeps only the
/// files. The form is made from the table of keys, and the answer is the report that --report
/// writes, so the page holds no mechanics and no second list of keys.
namespace weldcrack::apps {

/// Prints the page's address and serves it until the process is interrupted.
[[noreturn]] void serve_page(const Arguments& arguments);

}  // namespace weldcrack::apps
