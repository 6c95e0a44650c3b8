#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace steelproof::fem {

/// A sparse symmetric matrix of fixed pattern and its factors, through PETSc: CHOLMOD's supernodal
/// Cholesky while it is positive definite, and MUMPS's multifrontal LDL^T when it is not. Each
/// analyses the pattern once. On several ranks MUMPS does both, and all must hold the same values.
class SparseFactor {
 public:
  /// The upper triangle by rows, with rising columns.
  SparseFactor(std::vector<int> row_starts, std::vector<int> columns);
  ~SparseFactor();

  /// The entries, in the order of the columns given.
  std::span<double> values();

  /// The number of negative eigenvalues, or nothing if the matrix is singular.
  /// `likely_definite` only chooses the method to try first.
  std::optional<int> factor(bool likely_definite);

  void solve(std::span<double> right_side);

 private:
  struct Objects;
  std::unique_ptr<Objects> objects_;
};

}  // namespace steelproof::fem
