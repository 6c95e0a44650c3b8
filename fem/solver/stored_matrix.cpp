#include "fem/solver/stored_matrix.hpp"

#include <algorithm>

namespace steelproof::fem {

StoredMatrix::StoredMatrix(const ElementMatrix& matrix, std::span<const double> scale) {
  const int size = matrix.size();
  thread_local std::vector<std::uint16_t> all_columns;
  thread_local std::vector<double> all_values;
  all_columns.resize(std::max<std::size_t>(all_columns.size(), size * size));
  all_values.resize(all_columns.size());
  std::uint16_t* columns = all_columns.data();
  double* values = all_values.data();
  row_ends_.reserve(size);
  std::size_t kept = 0;
  for (int i = 0; i < size; ++i) {
    const double own_scale = scale[i];
    const std::size_t first = kept;
    for (int j = i; j < size; ++j) {
      const double value = matrix.symmetric(i, j);
      columns[kept] = static_cast<std::uint16_t>(j);
      values[kept] = value;
      kept += static_cast<std::size_t>(!(std::abs(value) <= own_scale * scale[j]));
    }
    if (kept > first && columns[first] == i) values[first] /= 2;
    row_ends_.push_back(static_cast<int>(kept));
  }
  columns_.assign(columns, columns + kept);
  values_.assign(values, values + kept);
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
