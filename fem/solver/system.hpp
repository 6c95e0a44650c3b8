#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "fem/structure.hpp"

namespace steelproof::fem {

/// A symmetric matrix assembled from a structure's elements, in factored form. Held unknowns are
/// left out. Threads, or MPI ranks, condense branches of the elimination tree side by side. What
/// joins the branches is factored by all threads together, or on several ranks by MUMPS.
class System {
 public:
  /// Adds the matrix of the element with this number to one of zeros. Several threads call it at
  /// once, for different elements. On several ranks, each is asked for its own elements only.
  using Fill = std::function<void(std::size_t, ElementMatrix&)>;
  using Constant = std::function<bool(std::size_t)>;

  explicit System(const Structure& structure);
  ~System();

  /// Assembles and factors. Returns the number of negative eigenvalues, or nothing if singular.
  /// An element that is `constant` has the same matrix whenever it is so, and a branch of such
  /// elements is condensed only once.
  std::optional<int> factor(const Fill& fill, const Constant& constant = {});

  /// Turns forces into displacements. Held unknowns come back as zero.
  void solve(std::span<double> values);

  /// The two halves of solve(), by L and by its transpose, where the matrix is L L^T. It must be
  /// positive definite, and on one rank.
  void solve_lower(std::span<double> values);
  void solve_upper(std::span<double> values);

 private:
  class Tree;
  std::unique_ptr<Tree> tree_;
};

/// The elements' tangents in `state`, which becomes their trial. It keeps both references.
System::Fill tangents(const Structure& structure, const State& state);

}  // namespace steelproof::fem
