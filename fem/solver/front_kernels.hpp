#pragma once

// The vectorised loops of a Front. Rows and columns are counted in panels. Private to fem/solver/.

#include "fem/solver/front.hpp"

namespace steelproof::fem {

/// The columns from `first` to `end`, which are up to date with all before them.
struct FrontBlock {
  const Trapezoid& factor;
  const Trapezoid& complement;
  int inner;
  int first;
  int end;
  /// The single columns with negative pivots, rising; the block's own start at `first_negative`.
  std::vector<int>& negative;
  std::size_t first_negative;
};

struct FrontKernels {
  /// Factors the block's own rows. False if a pivot vanishes.
  bool (*factor_diagonal)(const FrontBlock&);
  /// Turns the block's part of some rows below it into L.
  void (*solve_rows)(const FrontBlock&, int first, int end);
  /// Subtracts the block's share from all later columns of those rows.
  void (*update_rows)(const FrontBlock&, int first, int end);
  void (*forward)(const Trapezoid& factor, int inner, int rows, double* values);
  void (*backward)(const Trapezoid& factor, int inner, int rows, double* values);
};

/// Those that this processor can run, of the plain ones and those for AVX2 and AVX-512.
std::vector<const FrontKernels*> runnable_front_kernels();
/// The best of them.
const FrontKernels& front_kernels();

}  // namespace steelproof::fem
