#pragma once

#include "apps/commands/commands.hpp"

/// Errors as the page shows them. A problem has its `message`, which names no flag; the same as
/// `parts`, each with its `text` and any `key` and `value` that it offers; the `key` that it stands
/// beside, if there is one; and whether that key `is_missing`.
namespace weldcrack::apps {

/// The Setting::origin of the page's keys. With one, they count as a case file's.
inline const std::string page_origin = "the page";

Json problem_of(const std::exception& error, const Call& call);

/// The error of a value that its key cannot take, whatever the rest of the case.
std::optional<InputError> fault_in_value(const Key& key, const Settings& settings);

/// Every problem that can be found without solving, for a case that was refused with this error.
Json problems_of(const InputError& refusal, const Call& call);

/// What a risk still needs to lead to a date, as problems. It has an answer without them.
Json wanted_for_date(const Call& call);

}  // namespace weldcrack::apps
