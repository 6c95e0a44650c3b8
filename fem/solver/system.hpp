#pragma once

#include <functional>
#include <optional>

#include "fem/solver/dense.hpp"
#include "fem/solver/sparse_factor.hpp"
#include "fem/structure.hpp"

namespace steelproof::fem {

/// A symmetric matrix assembled from a structure's elements, in factored form. Held unknowns are
/// left out. Those that belong to one element only are eliminated inside it (static condensation),
/// so that the sparse factorisation sees only the skeleton between elements.
class System {
 public:
  /// Adds the matrix of the element with this number to one of zeros. On several ranks, each is
  /// asked for its own elements only.
  using Fill = std::function<void(std::size_t, ElementMatrix&)>;

  explicit System(const Structure& structure);

  /// Assembles and factors. Returns the number of negative eigenvalues, or nothing if singular.
  /// An element that is `constant` has the same matrix whenever it is so, and is condensed only
  /// once.
  std::optional<int> factor(const Fill& fill, bool likely_definite = true,
                            const std::function<bool(std::size_t)>& constant = {});

  /// Turns forces into displacements. Held unknowns come back as zero.
  void solve(std::span<double> values);

 private:
  struct Part {
    int element_size;
    int inner;
    std::vector<int> local;     ///< the element's free unknowns: inner ones, then outer ones
    std::vector<int> unknowns;  ///< the same in a Vector
    std::vector<int> entries;   ///< where the Schur complement's lower triangle goes
    PartialFactor factor;
    std::optional<Vector> kept;  ///< that triangle, while the element is constant
  };

  void build_pattern();
  /// Leaves the lower triangle of the Schur complement, by columns, in scratch_. False if singular.
  bool condense(Part& part);

  std::vector<Part> parts_;
  std::vector<int> skeleton_;      ///< the shared unknowns
  std::vector<int> skeleton_row_;  ///< for each unknown, its place among those, or -1
  std::vector<int> idle_;          ///< the unknowns that are held or that no element has
  std::unique_ptr<SparseFactor> sparse_;
  ElementMatrix matrix_;
  Vector scratch_;
};

}  // namespace steelproof::fem
