#include "fem/element/kernels.hpp"

#include <cstring>

namespace steelproof::fem {
namespace {

template <int width>
[[gnu::always_inline]] inline void strip_product(const RowGroups& out, const Strip& left,
                                                 const Strip& right, int columns) {
  using Lanes [[gnu::vector_size(width * sizeof(double))]] = double;
  const RowGroups rows = out;
  for (int column = 0; column < columns; column += width) {
    Lanes r[6];
    for (int k = 0; k < 6; ++k) std::memcpy(&r[k], &right[k][column], sizeof(Lanes));
    for (int group = 0; group < rows.groups; ++group) {
      double* target = rows.first + group * rows.group_step + column;
      for (int i = 6 * group; i < 6 * group + 6; ++i, target += rows.row_step) {
        Lanes sum;
        std::memcpy(&sum, target, sizeof(Lanes));
        for (int k = 0; k < 6; ++k) sum += left[k][i] * r[k];
        std::memcpy(target, &sum, sizeof(Lanes));
      }
    }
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
