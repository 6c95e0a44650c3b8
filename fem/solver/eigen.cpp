#include "fem/solver/eigen.hpp"

#include <slepceps.h>

#include <algorithm>
#include <deque>
#include <random>

#include "fem/solver/petsc.hpp"

namespace steelproof::fem {
namespace {

PetscErrorCode apply(const Pencil::Product& product, Vec x, Vec y) {
  int size = 0;
  const double* in = nullptr;
  double* out = nullptr;
  try {
    check(VecGetSize(x, &size));
    check(VecGetArrayRead(x, &in));
    check(VecGetArrayWrite(y, &out));
    product({in, in + size}, {out, out + size});
    check(VecRestoreArrayWrite(y, &out));
    check(VecRestoreArrayRead(x, &in));
  } catch (const std::exception&) {
    return PETSC_ERR_LIB;  // An exception must not pass through PETSc's C.
  }
  return 0;
}

PetscErrorCode multiply(Mat matrix, Vec x, Vec y) {
  const Pencil::Product* product = nullptr;
  const PetscErrorCode code = MatShellGetContext(matrix, &product);
  return code != 0 ? code : apply(*product, x, y);
}

PetscErrorCode precondition(PC pc, Vec x, Vec y) {
  const Pencil::Product* product = nullptr;
  const PetscErrorCode code = PCShellGetContext(pc, &product);
  return code != 0 ? code : apply(*product, x, y);
}

void wrap(const Pencil::Product& product, int size, MatHandle& matrix) {
  check(MatCreateShell(PETSC_COMM_SELF, size, size, size, size,
                       const_cast<Pencil::Product*>(&product), matrix.out()));
  check(MatShellSetOperation(matrix, MATOP_MULT, reinterpret_cast<void (*)()>(multiply)));
}

void wrap(const Vector& values, VecHandle& vector) {
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, static_cast<int>(values.size()), values.data(),
                              vector.out()));
}

void invert_by(const Pencil::Product& b_inverse, EPS solver) {
  ST transform = nullptr;
  KSP linear = nullptr;
  PC inverse = nullptr;
  check(EPSGetST(solver, &transform));
  check(STSetType(transform, STSHIFT));
  check(STGetKSP(transform, &linear));
  check(KSPSetType(linear, KSPPREONLY));
  check(KSPGetPC(linear, &inverse));
  check(PCSetType(inverse, PCSHELL));
  check(PCShellSetContext(inverse, const_cast<Pencil::Product*>(&b_inverse)));
  check(PCShellSetApply(inverse, precondition));
}

}  // namespace

Vector random_vector(std::size_t size, std::size_t seed) {
  std::mt19937 random(seed);
  Vector values(size);
  for (double& value : values) value = static_cast<double>(random()) / std::mt19937::max() - 0.5;
  return values;
}

std::vector<EigenPair> largest_eigenpairs(const Pencil& pencil, int count,
                                          const std::vector<Vector>& known, double tolerance) {
  start_petsc();
  MatHandle a;
  MatHandle b;
  wrap(pencil.a, pencil.size, a);
  if (pencil.b) wrap(pencil.b, pencil.size, b);
  Handle<EPS, EPSDestroy> solver;
  check(EPSCreate(PETSC_COMM_SELF, solver.out()));
  check(EPSSetOperators(solver, a, b));
  check(EPSSetProblemType(solver, pencil.b ? EPS_GHEP : EPS_HEP));
  check(EPSSetType(solver, EPSKRYLOVSCHUR));
  check(EPSSetWhichEigenpairs(solver, EPS_LARGEST_REAL));
  check(EPSSetPurify(solver, PETSC_FALSE));
  // Convergence is tested only when the subspace is full, so it is kept small.
  check(EPSSetDimensions(solver, count, 2 * count + 8, PETSC_DEFAULT));
  check(EPSSetTolerances(solver, tolerance, 300));
  if (pencil.b) invert_by(pencil.b_inverse, solver);

  // Passing random forces through the inverse gives a smooth start that obeys the supports.
  Vector start = random_vector(pencil.size, known.size() + 1);
  if (pencil.b) pencil.b_inverse(Vector(start), start);
  std::deque<VecHandle> handles;
  std::vector<Vec> vectors;
  for (std::size_t k = 0; k <= known.size(); ++k) {
    wrap(k == 0 ? start : known[k - 1], handles.emplace_back());
    vectors.push_back(handles.back());
  }
  check(EPSSetInitialSpace(solver, 1, vectors.data()));
  check(EPSSetDeflationSpace(solver, static_cast<int>(known.size()), vectors.data() + 1));
  check(EPSSolve(solver));

  int converged = 0;
  check(EPSGetConverged(solver, &converged));
  std::vector<EigenPair> pairs(std::min(converged, count), {0, Vector(pencil.size)});
  for (int k = 0; k < static_cast<int>(pairs.size()); ++k) {
    VecHandle vector;
    wrap(pairs[k].vector, vector);
    check(EPSGetEigenpair(solver, k, &pairs[k].value, nullptr, vector, nullptr));
  }
  return pairs;
}

}  // namespace steelproof::fem
