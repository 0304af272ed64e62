#pragma once

#include "sif/study/k_sources.hpp"

/// The K that a user brings, as a table or a fitted formula.
namespace weldcrack::assessment {

/// `model` is the one whose w′ and plain plate the table refers to. It is null without a joint.
DescribedSource tabulated(const Study& study, const JointRequest* model);

DescribedSource fitted(const Study& study, const Site& site);

}  // namespace weldcrack::assessment
