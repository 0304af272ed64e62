#pragma once

#include "apps/input/settings.hpp"

namespace weldcrack::apps {

/// Asks for a whole result, as {"result": …}. Besides the case_commands, the command may be
/// "element", for Frank's element stress alone.
Json result_request(const std::string& command, const Settings& settings);

/// Asks for these columns of a sweep's rows, as answer_as_rows() gives them, with "solves": n.
Json rows_request(const std::string& command, const Settings& settings,
                  const std::vector<std::string>& columns);

/// Answers requests from standard input until it closes. A failure is answered as {"error": …}.
void serve_requests();

}  // namespace weldcrack::apps
