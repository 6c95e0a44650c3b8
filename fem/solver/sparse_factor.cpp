#include "fem/solver/sparse_factor.hpp"

#include <algorithm>

#include "fem/error.hpp"
#include "fem/solver/petsc.hpp"
#include "fem/solver/team.hpp"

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
  int first_row = 0;  ///< of this rank's rows
  int end_row = 0;

  /// On one rank PETSc works on our arrays. On several, each gives it a copy of its own rows.
  void create_spread(int size) {
    while (first_row < size && !is_own(first_row, size)) ++first_row;
    for (end_row = first_row; end_row < size && is_own(end_row, size);) ++end_row;
    std::vector<int> starts(row_starts.begin() + first_row, row_starts.begin() + end_row + 1);
    for (int& start : starts) start -= row_starts[first_row];
    check(MatCreateMPISBAIJWithArrays(PETSC_COMM_WORLD, 1, end_row - first_row, end_row - first_row,
                                      size, size, starts.data(),
                                      columns.data() + row_starts[first_row],
                                      values.data() + row_starts[first_row], matrix.out()));
  }

  void copy_rows() {
    for (int row = first_row; row < end_row; ++row) {
      const int start = row_starts[row];
      check(MatSetValues(matrix, 1, &row, row_starts[row + 1] - start, &columns[start],
                         &values[start], INSERT_VALUES));
    }
    check(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
    check(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
  }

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
      constexpr int negative_pivots = 12;
      int negative = 0;
      check(MatMumpsGetInfog(ldlt, negative_pivots, &negative));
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
  if (team_size() > 1) {
    o.create_spread(size);
  } else {
    o.end_row = size;
    check(MatCreateSeqSBAIJWithArrays(PETSC_COMM_SELF, 1, size, size, o.row_starts.data(),
                                      o.columns.data(), o.values.data(), o.matrix.out()));
  }
  const auto wrap = [&](std::vector<double>& whole, VecHandle& vector) {
    double* own = whole.data() + o.first_row;
    check(team_size() > 1 ? VecCreateMPIWithArray(PETSC_COMM_WORLD, 1, o.end_row - o.first_row,
                                                  size, own, vector.out())
                          : VecCreateSeqWithArray(PETSC_COMM_SELF, 1, size, own, vector.out()));
  };
  wrap(o.right_side, o.b);
  wrap(o.solution, o.x);
}

SparseFactor::~SparseFactor() = default;

std::span<double> SparseFactor::values() {
  return objects_->values;
}

std::optional<int> SparseFactor::factor(bool likely_definite) {
  if (objects_->values.empty()) return 0;
  if (team_size() > 1) {
    objects_->copy_rows();
  } else if (likely_definite && objects_->factor_definite()) {
    return 0;
  }
  return objects_->factor_indefinite();
}

void SparseFactor::solve(std::span<double> right_side) {
  if (right_side.empty()) return;
  std::ranges::copy(right_side, objects_->right_side.begin());
  check(MatSolve(objects_->current, objects_->b, objects_->x));
  std::ranges::copy(objects_->solution, right_side.begin());
  team_sum(right_side);
}

}  // namespace steelproof::fem
