#include "fem/solver/stored_matrix.hpp"

namespace steelproof::fem {

StoredMatrix::StoredMatrix(const ElementMatrix& matrix, std::span<const double> scale) {
  const int size = matrix.size();
  thread_local std::vector<std::uint16_t> columns;
  thread_local std::vector<double> values;
  columns.resize(size * size);
  values.resize(size * size);
  int kept = 0;
  for (int i = 0; i < size; ++i) {
    for (int j = i; j < size; ++j) {
      const double value = matrix.symmetric(i, j);
      columns[kept] = static_cast<std::uint16_t>(j);
      values[kept] = i == j ? value / 2 : value;
      kept += std::abs(value) <= scale[i] * scale[j] ? 0 : 1;
    }
    row_ends_.push_back(kept);
  }
  columns_.assign(columns.begin(), columns.begin() + kept);
  values_.assign(values.begin(), values.begin() + kept);
}

void StoredMatrix::add_to(ElementMatrix& matrix, double factor) const {
  for (int i = 0, k = 0; i < matrix.size(); ++i) {
    for (; k < row_ends_[i]; ++k) matrix(i, columns_[k]) += 2 * factor * values_[k];
  }
}

void StoredMatrix::add_product(double factor, std::span<const double> x,
                               std::span<double> y) const {
  for (int i = 0, k = 0; i < static_cast<int>(row_ends_.size()); ++i) {
    const double own = factor * x[i];
    double sum = 0;
    for (; k < row_ends_[i]; ++k) {
      sum += values_[k] * x[columns_[k]];
      y[columns_[k]] += values_[k] * own;
    }
    y[i] += factor * sum;
  }
}

}  // namespace steelproof::fem
