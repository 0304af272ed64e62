#pragma once

#include "apps/fit/fitted.hpp"

/// A formula as people take it away. The three forms hold the same digits, which are all of it.
namespace weldcrack::apps {

/// A variable as it is written: "leg-main / thickness".
std::string written(const formula::Variable& variable);

/// The sum, and what each of its u stands for.
std::string paper_text(const Fitted& fitted);

/// It takes the arguments from A2, B2 and so on, and gives #N/A outside the ranges.
std::string spreadsheet_text(const Fitted& fitted);
/// The cell of each argument.
std::vector<std::string> spreadsheet_cells(const Fitted& fitted);

/// The source of a function `formula`, which raises ValueError outside the ranges.
std::string python_text(const Fitted& fitted);
/// The names of its parameters.
std::vector<std::string> python_names(const Fitted& fitted);

}  // namespace weldcrack::apps
