#pragma once

// One case on several MPI ranks. Every rank runs the same analysis on whole vectors, and takes the
// same decisions; they share out the element matrices and the sparse factorisation.

#include <cstddef>
#include <span>

namespace steelproof::fem {

/// 1 outside an MPI launcher.
int team_size();

/// Whether item k of `count` is this rank's work.
bool is_own(std::size_t k, std::size_t count);

/// Replaces the values, on every rank, by their sums over the ranks.
void team_sum(std::span<double> values);

}  // namespace steelproof::fem
