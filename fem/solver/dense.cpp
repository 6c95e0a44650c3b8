#include "fem/solver/dense.hpp"

#include <algorithm>
#include <cmath>

#include "fem/solver/blas.hpp"

namespace steelproof::fem {

std::span<double> PartialFactor::columns() {
  columns_.resize(static_cast<std::size_t>(inner_ + outer_) * inner_);
  return columns_;
}

/// Finishes `count` columns that are up to date with all columns before `first`.
bool PartialFactor::factor_panel(int first, int count) {
  const int size = inner_ + outer_;
  for (int j = first; j < first + count; ++j) {
    double* column = &columns_[j * size];
    double row[panel_width];
    for (int k = first; k < j; ++k) {
      const double* earlier = &columns_[k * size];
      row[k - first] = earlier[k] < 0 ? -earlier[j] : earlier[j];
    }
    if (j > first)
      dgemv_("N", size - j, j - first, -1, &columns_[first * size + j], size, row, 1, 1, column + j,
             1);
    const double pivot = column[j];
    if (pivot == 0 || !std::isfinite(pivot)) return false;
    if (pivot < 0) negative_.push_back(j);
    // The diagonal keeps the pivot's sign until the elimination is over.
    const double root = std::copysign(std::sqrt(std::abs(pivot)), pivot);
    dscal_(size - j, 1 / root, column + j, 1);
    column[j] = root;
  }
  return true;
}

bool PartialFactor::eliminate(std::span<double> rest) {
  // A left-looking Cholesky factorisation that carries signs. LAPACK's stops at a negative pivot,
  // and its pivoting one is several times slower at these sizes.
  const int size = inner_ + outer_;
  double* a = columns_.data();
  negative_.clear();
  for (int first = 0; first < inner_; first += panel_width) {
    const int count = std::min(panel_width, inner_ - first);
    const auto update = [&](double factor, int from, int columns) {
      const double* left = a + from * size + first;
      dgemm_("N", "T", size - first, count, columns, factor, left, size, left, size, 1,
             a + first * size + first, size);
    };
    if (first > 0) update(-1, 0, first);
    for (const int k : negative_) update(2, k, 1);
    if (!factor_panel(first, count)) return false;
  }
  const auto update_rest = [&](double factor, int from, int columns) {
    if (columns == 0 || outer_ == 0) return;
    dsyrk_("L", "N", outer_, columns, factor, a + from * size + inner_, size, 1, rest.data(),
           outer_);
  };
  update_rest(-1, 0, inner_);
  for (const int k : negative_) {
    update_rest(2, k, 1);
    a[k * size + k] *= -1;
  }
  return true;
}

void PartialFactor::forward(std::span<double> values) const {
  if (inner_ == 0) return;
  const int size = inner_ + outer_;
  dtrsv_("L", "N", "N", inner_, columns_.data(), size, values.data(), 1);
  dgemv_("N", outer_, inner_, -1, columns_.data() + inner_, size, values.data(), 1, 1,
         values.data() + inner_, 1);
  for (const int k : negative_) values[k] *= -1;
}

void PartialFactor::backward(std::span<double> values) const {
  if (inner_ == 0) return;
  const int size = inner_ + outer_;
  dgemv_("T", outer_, inner_, -1, columns_.data() + inner_, size, values.data() + inner_, 1, 1,
         values.data(), 1);
  dtrsv_("L", "T", "N", inner_, columns_.data(), size, values.data(), 1);
}

}  // namespace steelproof::fem
