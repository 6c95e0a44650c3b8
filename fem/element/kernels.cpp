#include "fem/element/kernels.hpp"

namespace steelproof::fem {
namespace {

/// One node's six rows by `vectors` vectors, which are summed in the registers.
template <int width, int vectors>
[[gnu::always_inline]] inline void tile_product(double* target, int row_step, const Strip& left,
                                                int row, const Strip& right, int column) {
  using Lanes [[gnu::vector_size(width * sizeof(double)), gnu::may_alias, gnu::aligned(8)]] =
      double;
  Lanes sums[6][vectors];
  for (int i = 0; i < 6; ++i) {
    for (int v = 0; v < vectors; ++v)
      sums[i][v] = reinterpret_cast<Lanes*>(target + i * row_step + column)[v];
  }
#pragma GCC unroll 1
  for (int k = 0; k < 6; ++k) {
    Lanes r[vectors];
    for (int v = 0; v < vectors; ++v) r[v] = reinterpret_cast<const Lanes*>(&right[k][column])[v];
    for (int i = 0; i < 6; ++i) {
      for (int v = 0; v < vectors; ++v) sums[i][v] += left[k][row + i] * r[v];
    }
  }
  for (int i = 0; i < 6; ++i) {
    for (int v = 0; v < vectors; ++v)
      reinterpret_cast<Lanes*>(target + i * row_step + column)[v] = sums[i][v];
  }
}

template <int width>
[[gnu::always_inline]] inline void strip_product(const RowGroups& out, const Strip& left,
                                                 const Strip& right, int columns) {
  const RowGroups rows = out;
  for (int group = 0; group < rows.groups; ++group) {
    double* target = rows.first + group * rows.group_step;
    int column = 0;
    for (; column + width < columns; column += 2 * width)
      tile_product<width, 2>(target, rows.row_step, left, 6 * group, right, column);
    if (column < columns)
      tile_product<width, 1>(target, rows.row_step, left, 6 * group, right, column);
  }
}

#if defined(__x86_64__)
[[gnu::target("avx512f")]] void with_avx512(const RowGroups& out, const Strip& left,
                                            const Strip& right, int columns) {
  strip_product<8>(out, left, right, columns);
}

[[gnu::target("avx2,fma")]] void with_avx2(const RowGroups& out, const Strip& left,
                                           const Strip& right, int columns) {
  strip_product<4>(out, left, right, columns);
}
#endif

}  // namespace

void add_strip_product(const RowGroups& out, const Strip& left, const Strip& right, int columns) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f")) return with_avx512(out, left, right, columns);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return with_avx2(out, left, right, columns);
  }
#endif
  strip_product<2>(out, left, right, columns);
}

}  // namespace steelproof::fem
