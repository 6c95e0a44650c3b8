#pragma once

#include <optional>

#include "fem/structure.hpp"

namespace steelproof::fem {

struct BucklingSettings {
  int modes = 1;
  /// An estimate of the lowest factor, as from a lower degree. It changes the speed, not the
  /// answer.
  std::optional<double> hint;
};

struct Mode {
  double factor;
  /// Scaled to a largest displacement of 1, between the nodes too, with a sign that does not depend
  /// on the mesh or the solver.
  Vector shape;
};

struct Buckling {
  State prebuckling;  ///< under the reference load
  /// The lowest positive factors, rising; an inertia count has confirmed that none is missing.
  /// Empty if the load does not buckle the structure at strains below 50 %.
  std::vector<Mode> modes;
};

/// Linear buckling of an elastic structure under its reference load. Throws SolverError.
Buckling solve_buckling(Structure& structure, const BucklingSettings& settings = {});

}  // namespace steelproof::fem
