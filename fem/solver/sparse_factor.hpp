#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace steelproof::fem {

/// A sparse symmetric matrix that is summed from dense blocks on all MPI ranks, and its factors by
/// MUMPS, through PETSc. The pattern is analysed once.
class SparseFactor {
 public:
  /// Every block, on whichever rank, lists some of the `unknowns` in their order.
  SparseFactor(std::vector<int> unknowns, const std::vector<std::span<const int>>& blocks);
  ~SparseFactor();

  [[nodiscard]] const std::vector<int>& unknowns() const;

  /// Adds a block, whose entries (i, j) are asked for with j <= i.
  void add(std::span<const int> block, const std::function<double(int, int)>& entry);

  /// Factors what the ranks have added since the last time. Returns the number of negative
  /// eigenvalues, or nothing if the matrix is singular.
  std::optional<int> factor();

  /// Replaces the ranks' shares of the forces on its unknowns by the whole displacements.
  void solve(std::span<double> values);

 private:
  struct Objects;
  std::unique_ptr<Objects> objects_;
};

}  // namespace steelproof::fem
