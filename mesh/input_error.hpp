#pragma once

// Programs may include InputError by this path too.
#include "../core/input_error.hpp"
