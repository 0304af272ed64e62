#pragma once

#include <functional>

#include "apps/json.hpp"

/// The work that the page asks for. A job names its `task`. Most give the case too: its `command`,
/// its `values` as text, and the `drops` of its files (held_files.hpp). The answer is a series of
/// events, each an object with one member. Any task may give `progress`, and may end with an
/// `error` (problems.hpp).
///
/// - answer: gives what is `wanted` for a date, `drawings` with any sites, and the `answer`. A case
///   that is refused gives all its `problems`, and the first as the error.
/// - picture: may take the crack's `length`. Gives `drawings`, and then `picture`.
/// - previews: gives a `preview` of each file that the question reads.
/// - lines: takes a dropped `file`. Gives its first `lines`, or an error if no key could read it.
/// - identify: takes a dropped `file`. Gives the `key` that reads it, or null if that is in doubt.
/// - open: takes a dropped case `file`. Gives its `case`.
/// - pick: takes a click on an outline, as `key`, `x`, `y` and `reach`. Gives what was `picked`.
/// - switch-units: may take a list of other values `aside`. Gives those and the case's, `switched`.
/// - vary: takes a `key`, and the `count` of its values between `from` and `to`. Gives the `sweep`.
/// - report: gives the report's `text`.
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
