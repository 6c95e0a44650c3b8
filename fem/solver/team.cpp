#include "fem/solver/team.hpp"

#include "fem/solver/petsc.hpp"

namespace steelproof::fem {
namespace {

struct Team {
  int rank = 0;
  int size = 1;
};

const Team& team() {
  static const Team joined = [] {
    start_petsc();
    Team own;
    MPI_Comm_rank(PETSC_COMM_WORLD, &own.rank);
    MPI_Comm_size(PETSC_COMM_WORLD, &own.size);
    return own;
  }();
  return joined;
}

}  // namespace

int team_size() {
  return team().size;
}

bool is_own(std::size_t k, std::size_t count) {
  return static_cast<int>(k * team().size / count) == team().rank;
}

void team_sum(std::span<double> values) {
  if (team().size == 1) return;
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM,
                PETSC_COMM_WORLD);
}

}  // namespace steelproof::fem
