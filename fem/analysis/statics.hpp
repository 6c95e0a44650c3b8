#pragma once

#include "fem/solver/system.hpp"
#include "fem/structure.hpp"

namespace steelproof::fem {

/// The small displacements of an elastic structure under its reference load, which become the
/// elements' trial state. Throws SolverError, naming the place, for a mechanism.
State solve_linear(Structure& structure);

/// Factors an elastic stiffness. Throws SolverError, naming the place, for a mechanism.
void factor_stiffness(const Structure& structure, System& system, const System::Fill& fill);

/// Solves for the reference load with the factored stiffness, and confirms equilibrium.
State solve_factored(Structure& structure, System& system);

/// Throws SolverError if the structure could yield or make contact.
void require_elastic(const Structure& structure);

}  // namespace steelproof::fem
