#pragma once

namespace weldcrack::bench {

/// Times a perforated plate of about 100,000 unknowns, and one of about 1,000,000.
void time_large_models();

/// Solves this many seeded joints of every kind, and throws if any fails.
void solve_random_joints(int count);

/// The same on free paths. Every fifth joint is solved again at fine accuracy, to check its error.
void follow_random_paths(int count);

}  // namespace weldcrack::bench
