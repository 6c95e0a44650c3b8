#pragma once

// Driving a structure until some part of it is used up, whether or not the load has peaked.

#include "fem/analysis/path.hpp"

namespace steelproof::fem {

/// The largest mean over a cell of the mid-surface's equivalent plastic strain, in the last trial.
double largest_mean_plastic_strain(const Structure& structure);

struct LimitSettings {
  /// How much of the limit the elements' last trial uses: 0 at rest, and 1 at the end.
  std::function<double()> usage;
  /// The usage up to which the structure is linear, which sets the first step.
  double first_usage = 1e-3;
  NewtonSettings newton;
  /// Called at the start and after each step, while the elements hold that step's stresses.
  std::function<void(const PathStep&, const State&)> on_step;
};

/// Raises the displacement on which the reference load does work, with small displacements, until
/// the usage is 1 within 0.1 %. That displacement is the steps' deflection, and the ending is
/// deflection_limit. Throws SolverError for a mechanism, or if the limit is not reached.
Path drive_to_limit(Structure& structure, const LimitSettings& settings);

}  // namespace steelproof::fem
