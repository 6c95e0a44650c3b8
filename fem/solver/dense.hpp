#pragma once

// Eliminating an element's own unknowns, with BLAS.

#include <span>
#include <vector>

namespace steelproof::fem {

/// The first `inner` columns of the factor L in A = L S L^T, where S is diagonal with entries +-1.
class PartialFactor {
 public:
  PartialFactor(int inner, int outer) : inner_(inner), outer_(outer) {}

  /// To be filled with the lower triangle of A's first `inner` columns, each inner + outer long.
  std::span<double> columns();

  /// Factors the columns, and turns the lower triangle of A's remaining block, `rest`, into its
  /// Schur complement. False if a pivot vanishes.
  bool eliminate(std::span<double> rest);

  [[nodiscard]] int negative_pivots() const { return static_cast<int>(negative_.size()); }

  /// Before and after the outer unknowns are solved for; `values` holds inner and then outer ones.
  void forward(std::span<double> values) const;
  void backward(std::span<double> values) const;

 private:
  static constexpr int panel_width = 12;

  bool factor_panel(int first, int count);

  int inner_;
  int outer_;
  std::vector<double> columns_;
  std::vector<int> negative_;
};

}  // namespace steelproof::fem
