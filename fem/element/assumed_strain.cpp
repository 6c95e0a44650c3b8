#include "fem/element/assumed_strain.hpp"

#include "fem/element/processors.hpp"

namespace steelproof::fem {
namespace {

using meshing::Vec3;

/// Takes a tensor T to the one with the parts v[i] . T v[j].
std::array<Tensor, 6> congruence(const std::array<Vec3, 3>& v) {
  std::array<Tensor, 6> matrix{};
  for (int row = 0; row < 6; ++row) {
    const auto [i, j] = tensor_axes[row];
    for (int column = 0; column < 6; ++column) {
      const auto [a, b] = tensor_axes[column];
      matrix[row][column] =
          tensor_factor(row) * tensor_factor(column) / 2 * (v[i][a] * v[j][b] + v[i][b] * v[j][a]);
    }
  }
  return matrix;
}

template <bool transposed, class Value>
[[gnu::always_inline]] inline void multiply(const std::array<Tensor, 6>& matrix, Value& value) {
  Value product{};
  for (int i = 0; i < 6; ++i) {
    for (int j = 0; j < 6; ++j) product[i] += (transposed ? matrix[j][i] : matrix[i][j]) * value[j];
  }
  value = product;
}

/// Takes the highest degree along one direction out of part k of the values.
template <bool transposed, class Value>
[[gnu::always_inline]] inline void lower(const BrickRule& rule, int direction, int k,
                                         std::span<Value> values) {
  const BrickRule::Table& table = rule.lines[direction].lowering;
  const std::size_t n = table.size();
  std::size_t stride = 1;
  for (int d = 0; d < direction; ++d) stride *= rule.lines[d].points.size();
  std::array<Value, highest_solid_degree + 2> line;
  for (std::size_t block = 0; block < values.size(); block += n * stride) {
    for (std::size_t first = block; first < block + stride; ++first) {
      for (std::size_t j = 0; j < n; ++j) line[j][0] = values[first + j * stride][k];
      for (std::size_t i = 0; i < n; ++i) {
        auto sum = (transposed ? table[0][i] : table[i][0]) * line[0][0];
        for (std::size_t j = 1; j < n; ++j)
          sum += (transposed ? table[j][i] : table[i][j]) * line[j][0];
        values[first + i * stride][k] = sum;
      }
    }
  }
}

template <bool transposed, class Value>
[[gnu::always_inline]] inline void lower_volume_change(const BrickRule& rule,
                                                       std::span<Value> values) {
  // For the while, the first three parts hold the mean and two of the deviator's.
  for (Value& v : values) {
    v[0] = (v[0] + v[1] + v[2]) * (1.0 / 3);
    v[1] -= v[0];
    v[2] -= v[0];
  }
  for (int direction = 0; direction < 3; ++direction) lower<transposed>(rule, direction, 0, values);
  for (Value& v : values) {
    const auto first = v[0] - v[1] - v[2];
    v[1] += v[0];
    v[2] += v[0];
    v[0] = first;
  }
}

}  // namespace

void AssumedStrain::add_point(const std::array<Vec3, 3>& tangent, const std::array<Vec3, 3>& rate,
                              double volume) {
  std::array<Vec3, 3> back;
  for (int k = 0; k < 9; ++k) back[k / 3][k % 3] = rate[k % 3][k / 3];
  points_.push_back({congruence(tangent), congruence(back), volume});
  volume_ += volume;
}

template <bool transposed, class Value>
[[gnu::always_inline]] inline void AssumedStrain::map(std::span<Value> values) const {
  // Replaces the mean by `mean`, and leaves the old one there.
  Value mean{};
  const auto exchange_mean = [&]() __attribute__((always_inline)) {
    Value old{};
    for (std::size_t q = 0; q < values.size(); ++q) {
      const double share = transposed ? 1 : points_[q].volume / volume_;
      for (int k = 0; k < 6; ++k) old[k] += share * values[q][k];
    }
    for (std::size_t q = 0; q < values.size(); ++q) {
      const double share = transposed ? points_[q].volume / volume_ : 1;
      for (int k = 0; k < 6; ++k) values[q][k] += share * (mean[k] - old[k]);
    }
    mean = old;
  };
  exchange_mean();
  if (transposed) lower_volume_change<true>(*rule_, values);
  for (std::size_t q = 0; q < values.size(); ++q)
    multiply<transposed>(transposed ? points_[q].to_space : points_[q].to_brick, values[q]);
  for (int direction = 0; direction < 2; ++direction) {
    for (const int k : {direction, 5 - direction}) lower<transposed>(*rule_, direction, k, values);
  }
  for (std::size_t q = 0; q < values.size(); ++q)
    multiply<transposed>(transposed ? points_[q].to_brick : points_[q].to_space, values[q]);
  if (!transposed) lower_volume_change<false>(*rule_, values);
  exchange_mean();
}

STEELPROOF_FOR_EACH_PROCESSOR void AssumedStrain::apply(std::span<Tensor> strains) const {
  map<false>(strains);
}

STEELPROOF_FOR_EACH_PROCESSOR void AssumedStrain::apply(std::span<Tensors> strains) const {
  map<false>(strains);
}

STEELPROOF_FOR_EACH_PROCESSOR void AssumedStrain::apply_transposed(
    std::span<Tensor> stresses) const {
  map<true>(stresses);
}

}  // namespace steelproof::fem
