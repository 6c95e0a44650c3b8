#include "fem/solver/sparse_factor.hpp"

#include <algorithm>

#include "fem/error.hpp"
#include "fem/solver/petsc.hpp"

namespace steelproof::fem {

struct SparseFactor::Objects {
  std::vector<int> row_starts;
  std::vector<int> columns;
  std::vector<double> values;
  std::vector<double> right_side;
  std::vector<double> solution;
  MatHandle matrix;
  MatHandle cholesky;
  MatHandle ldlt;
  VecHandle b;
  VecHandle x;
  Mat current = nullptr;
  MatFactorInfo info{};

  bool factor_definite() {
    if (cholesky == nullptr) {
      check(MatGetFactor(matrix, MATSOLVERCHOLMOD, MAT_FACTOR_CHOLESKY, cholesky.out()));
      check(MatCholeskyFactorSymbolic(cholesky, matrix, nullptr, &info));
    }
    const PetscErrorCode code = MatCholeskyFactorNumeric(cholesky, matrix, &info);
    if (code == PETSC_ERR_MAT_CH_ZRPVT) return false;
    check(code);
    current = cholesky;
    return true;
  }

  std::optional<int> factor_indefinite() {
    constexpr int ordering = 7;
    constexpr int approximate_minimum_degree = 0;
    constexpr int scaling = 8;
    constexpr int diagonal_scaling = 1;
    constexpr int no_scalapack = 13;  // MUMPS counts negative pivots only without it.
    constexpr int spare_memory = 14;
    if (ldlt == nullptr) {
      check(MatGetFactor(matrix, MATSOLVERMUMPS, MAT_FACTOR_CHOLESKY, ldlt.out()));
      check(MatMumpsSetIcntl(ldlt, 6, 0));  // no ordering by the values, which change
      check(MatMumpsSetIcntl(ldlt, 12, 1));
      check(MatMumpsSetIcntl(ldlt, ordering, approximate_minimum_degree));
      check(MatMumpsSetIcntl(ldlt, scaling, diagonal_scaling));
      check(MatMumpsSetIcntl(ldlt, no_scalapack, 1));
      check(MatMumpsSetCntl(ldlt, 1, 1e-6));  // pivot threshold
      check(MatCholeskyFactorSymbolic(ldlt, matrix, nullptr, &info));
    }
    for (const int percent : {30, 300}) {
      check(MatMumpsSetIcntl(ldlt, spare_memory, percent));
      check(MatFactorClearError(ldlt));
      check(MatCholeskyFactorNumeric(ldlt, matrix, &info));
      MatFactorError fault = MAT_FACTOR_NOERROR;
      check(MatFactorGetError(ldlt, &fault));
      if (fault == MAT_FACTOR_OUTMEMORY) continue;
      if (fault != MAT_FACTOR_NOERROR) return std::nullopt;
      int negative = 0;
      check(MatGetInertia(ldlt, &negative, nullptr, nullptr));
      current = ldlt;
      return negative;
    }
    throw SolverError("the factorisation ran out of memory");
  }
};

SparseFactor::SparseFactor(std::vector<int> row_starts, std::vector<int> columns)
    : objects_(std::make_unique<Objects>()) {
  start_petsc();
  Objects& o = *objects_;
  const int size = static_cast<int>(row_starts.size()) - 1;
  o.row_starts = std::move(row_starts);
  o.columns = std::move(columns);
  o.values.resize(o.columns.size());
  o.right_side.resize(size);
  o.solution.resize(size);
  if (size == 0) return;
  check(MatFactorInfoInitialize(&o.info));
  check(MatCreateSeqSBAIJWithArrays(PETSC_COMM_SELF, 1, size, size, o.row_starts.data(),
                                    o.columns.data(), o.values.data(), o.matrix.out()));
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, size, o.right_side.data(), o.b.out()));
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, size, o.solution.data(), o.x.out()));
}

SparseFactor::~SparseFactor() = default;

std::span<double> SparseFactor::values() {
  return objects_->values;
}

std::optional<int> SparseFactor::factor(bool likely_definite) {
  if (objects_->values.empty() || (likely_definite && objects_->factor_definite())) return 0;
  return objects_->factor_indefinite();
}

void SparseFactor::solve(std::span<double> right_side) {
  if (right_side.empty()) return;
  std::ranges::copy(right_side, objects_->right_side.begin());
  check(MatSolve(objects_->current, objects_->b, objects_->x));
  std::ranges::copy(objects_->solution, right_side.begin());
}

}  // namespace steelproof::fem
