#pragma once

#include <functional>

#include "apps/json.hpp"

/// The work that the page asks for. A job names its `task`, and most give the case too, as its
/// `command` and its `values`, each a key's text. The answer is a series of events, each an object
/// with one member. Any task may give `progress`, and may end with an `error` (blame.hpp).
///
/// - answer: may take the case file's `warnings`. Gives `case_file`, and then `answer`.
/// - picture: may take the crack's `length`. Gives `drawings`, and then `picture`.
/// - previews: gives a `preview` of each of the case's files.
/// - identify: takes a dropped `file`. Gives the `key` that reads it, or null if that is in doubt.
/// - open: takes a dropped case `file`. Gives its `case`.
/// - pick: takes `x` and `y` in an outline's SVG. Gives the `values` that start the crack there.
/// - vary: takes a `key`, and the `count` of its values between `from` and `to`. Gives the `sweep`.
/// - report: may take those `warnings` too. Gives the report's `text`.
/// - fields: may take `length`, as a picture does. Gives ParaView's files as a `zip` in Base64.
namespace weldcrack::apps {

using Emit = std::function<void(const Json&)>;

/// Tasks of one lane share a worker and its solves, and different lanes run side by side. Throws
/// InputError if there is no such task.
std::string lane_of(const std::string& task);

/// The names that a job gives for files. The server adds `tickets` for those that it holds.
std::vector<std::string> files_named_in(const Json& job);

void run_task(const Json& job, const Emit& emit);

}  // namespace weldcrack::apps
