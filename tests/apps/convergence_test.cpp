#include "tests/support/program.hpp"
