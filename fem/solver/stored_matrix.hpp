#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fem/element/element.hpp"

namespace steelproof::fem {

/// An element's matrix kept for many products: its upper triangle, less the entries that are zero.
/// For a flat shell in a coordinate plane that is a quarter of them.
class StoredMatrix {
 public:
  StoredMatrix() = default;
  /// Entry (i, j) counts as zero below scale[i] * scale[j].
  StoredMatrix(const ElementMatrix& matrix, std::span<const double> scale);

  void add_to(ElementMatrix& matrix, double factor) const;
  /// y += factor * this * x
  void add_product(double factor, std::span<const double> x, std::span<double> y) const;

 private:
  std::vector<int> row_ends_;
  std::vector<std::uint16_t> columns_;
  std::vector<double> values_;  ///< with the diagonal halved, so that the matrix is U + U^T
};

}  // namespace steelproof::fem
