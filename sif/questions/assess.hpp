#pragma once

#include "sif/assessment/assess.hpp"
#include "sif/study/study.hpp"

namespace weldcrack::assessment {

AssessResult verdict_of(const Study& study);

}  // namespace weldcrack::assessment
