#pragma once

#include "apps/fit/fit_request.hpp"
#include "apps/output/document.hpp"

namespace weldcrack::apps {

/// For the terminal and the report. `samples.fitted` holds the formula, and `result` is the JSON.
Document fit_document(const Json& result, const SweptSamples& samples,
                      const formula::FitResult& fit);

}  // namespace weldcrack::apps
