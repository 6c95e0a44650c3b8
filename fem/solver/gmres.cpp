#include "fem/solver/gmres.hpp"

#include <petscksp.h>

#include <algorithm>
#include <exception>

#include "fem/solver/petsc.hpp"

namespace steelproof::fem {
namespace {

struct Operator {
  const std::function<Vector(const Vector&)>& product;
  std::size_t size;
  std::exception_ptr failure;  ///< An exception must not pass through PETSc's C.
};

PetscErrorCode multiply(Mat matrix, Vec in, Vec out) {
  Operator* op = nullptr;
  PetscCall(MatShellGetContext(matrix, &op));
  const double* from = nullptr;
  double* to = nullptr;
  PetscCall(VecGetArrayRead(in, &from));
  PetscCall(VecGetArray(out, &to));
  try {
    std::ranges::copy(op->product(Vector(from, from + op->size)), to);
  } catch (...) {
    op->failure = std::current_exception();
  }
  PetscCall(VecRestoreArrayRead(in, &from));
  PetscCall(VecRestoreArray(out, &to));
  return op->failure ? PETSC_ERR_USER : 0;
}

}  // namespace

void solve_by_gmres(Vector& values, double tolerance,
                    const std::function<Vector(const Vector&)>& product) {
  constexpr int most_products = 30;
  start_petsc();
  Operator op{product, values.size()};
  const int size = static_cast<int>(values.size());
  MatHandle matrix;
  check(MatCreateShell(PETSC_COMM_SELF, size, size, size, size, &op, matrix.out()));
  check(MatShellSetOperation(matrix, MATOP_MULT, reinterpret_cast<void (*)()>(multiply)));
  Handle<KSP, KSPDestroy> solver;
  check(KSPCreate(PETSC_COMM_SELF, solver.out()));
  check(KSPSetOperators(solver, matrix, matrix));
  check(KSPSetType(solver, KSPGMRES));
  PC preconditioner = nullptr;
  check(KSPGetPC(solver, &preconditioner));
  check(PCSetType(preconditioner, PCNONE));
  check(KSPSetTolerances(solver, 1e-12, tolerance, PETSC_DEFAULT, most_products));
  VecHandle vector;
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, size, values.data(), vector.out()));
  const PetscErrorCode code = KSPSolve(solver, vector, vector);
  if (op.failure) std::rethrow_exception(op.failure);
  check(code);
}

}  // namespace steelproof::fem
