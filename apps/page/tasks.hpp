#pragma once

#include <functional>

#include "apps/json.hpp"

/// The work that the page asks for. A job names its `task`, and most give the case too, as its
/// `command` and its `values`, each a key's text. The answer is a series of events, each an object
/// with one member. Any task may give `progress`, and may end with an `error` (blame.hpp).
///
/// | Task     | Also takes                       | Events |
/// |----------|----------------------------------|-------------------------------------------------|
/// | answer   |                                  | `case_file`, then `answer` | | picture  |
/// `length` of the crack, if set    | `drawings`, then `picture`                      | | previews
/// |                                  | A `preview` for each file                       | |
/// identify | A dropped `file`                 | Its `key`, or null if that is in doubt          |
/// | open     | A dropped case `file`            | `case` | | pick     | `x` and `y` in an
/// outline's SVG  | `values` for the crack's start | | vary     | `key`, `from`, `to` and `count`
/// | `sweep`                                         | | report | | `text` | | fields   | `length`,
/// as for a picture | `zip`, in Base64                                |
namespace weldcrack::apps {

using Emit = std::function<void(const Json&)>;

/// Tasks of one lane share a worker and its solves, and different lanes run side by side. Throws
/// InputError if there is no such task.
std::string lane_of(const std::string& task);

/// The names that a job gives for files. The server adds `tickets` for those that it holds.
std::vector<std::string> files_named_in(const Json& job);

void run_task(const Json& job, const Emit& emit);

}  // namespace weldcrack::apps
