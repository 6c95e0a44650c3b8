#include "fem/solver/front_kernels.hpp"

#include <algorithm>
#include <cmath>

namespace steelproof::fem {
namespace {

/// One column of a panel, and two of them.
using Quad [[gnu::vector_size(32), gnu::may_alias, gnu::aligned(8)]] = double;
using Octet [[gnu::vector_size(64), gnu::may_alias, gnu::aligned(8)]] = double;

// Everything is inlined into the entry points at the end, so as to take their instruction set.
#define INLINE [[gnu::always_inline]] inline

INLINE Quad* columns_of(const Trapezoid& matrix, int panel) {
  return reinterpret_cast<Quad*>(matrix.panel(panel));
}

/// `high` panels by four columns, which fit in the registers.
template <int high>
struct Tile {
  Quad at[high][4];
  Quad* home[high];

  INLINE Tile(const Trapezoid& matrix, int row, int column) {
    for (int r = 0; r < high; ++r) {
      home[r] = columns_of(matrix, row + r) + 4 * column;
      for (int j = 0; j < 4; ++j) at[r][j] = home[r][j];
    }
  }

  INLINE void store() const {
    for (int r = 0; r < high; ++r) {
      for (int j = 0; j < 4; ++j) home[r][j] = at[r][j];
    }
  }

  /// Subtracts L S L^T over the block's columns before `end`.
  template <bool wide>
  INLINE void subtract(const FrontBlock& block, int row, int column, int end) {
    const Quad* left[high];
    for (int r = 0; r < high; ++r) left[r] = columns_of(block.factor, row + r);
    const double* right = block.factor.panel(column);
    if constexpr (wide) {
      subtract_in_pairs(left, right, 4 * block.first, 4 * end);
    } else {
      for (long k = 4 * block.first; k < 4 * end; ++k) {
        Quad a[high];
        for (int r = 0; r < high; ++r) a[r] = left[r][k];
        for (int j = 0; j < 4; ++j) {
          for (int r = 0; r < high; ++r) at[r][j] -= a[r] * right[4 * k + j];
        }
      }
    }
    for (std::size_t n = block.first_negative; n < block.negative.size(); ++n) {
      const int k = block.negative[n];
      if (k >= 4 * end) break;
      for (int j = 0; j < 4; ++j) {
        for (int r = 0; r < high; ++r) at[r][j] += left[r][k] * (2 * right[4 * k + j]);
      }
    }
  }

  /// Even columns go in the low halves of the registers, and odd ones in the high halves.
  INLINE void subtract_in_pairs(const Quad* const* left, const double* right, long first,
                                long end) {
    Octet sums[high][4] = {};
    for (long k = first; k < end; k += 2) {
      const Octet b = *reinterpret_cast<const Octet*>(right + 4 * k);
      const Octet spread[4] = {__builtin_shufflevector(b, b, 0, 0, 0, 0, 4, 4, 4, 4),
                               __builtin_shufflevector(b, b, 1, 1, 1, 1, 5, 5, 5, 5),
                               __builtin_shufflevector(b, b, 2, 2, 2, 2, 6, 6, 6, 6),
                               __builtin_shufflevector(b, b, 3, 3, 3, 3, 7, 7, 7, 7)};
      for (int r = 0; r < high; ++r) {
        const Octet a = *reinterpret_cast<const Octet*>(left[r] + k);
        for (int j = 0; j < 4; ++j) sums[r][j] += a * spread[j];
      }
    }
    for (int r = 0; r < high; ++r) {
      for (int j = 0; j < 4; ++j) {
        at[r][j] -= __builtin_shufflevector(sums[r][j], sums[r][j], 0, 1, 2, 3) +
                    __builtin_shufflevector(sums[r][j], sums[r][j], 4, 5, 6, 7);
      }
    }
  }
};

/// Finishes a tile of L below a factored diagonal tile.
template <bool wide, int high>
INLINE void solve_tile(const FrontBlock& block, int row, int column) {
  Tile<high> tile(block.factor, row, column);
  tile.template subtract<wide>(block, row, column, column);
  const double* diagonal = block.factor.panel(column) + 16 * column;
  for (int j = 0; j < 4; ++j) {
    for (int r = 0; r < high; ++r) {
      for (int k = 0; k < j; ++k) tile.at[r][j] -= tile.at[r][k] * diagonal[4 * k + j];
      tile.at[r][j] *= diagonal[5 * j];
    }
  }
  tile.store();
  for (std::size_t n = block.first_negative; n < block.negative.size(); ++n) {
    const int k = block.negative[n];
    for (int r = 0; r < high && k / 4 == column; ++r) columns_of(block.factor, row + r)[k] *= -1;
  }
}

template <bool wide>
INLINE void solve_column(const FrontBlock& block, int column, int row, int end) {
  for (; end - row >= 3 && end - row != 4; row += 3) solve_tile<wide, 3>(block, row, column);
  for (; end - row >= 2; row += 2) solve_tile<wide, 2>(block, row, column);
  if (row < end) solve_tile<wide, 1>(block, row, column);
}

template <bool wide, int high>
INLINE void update_tile(const FrontBlock& block, int row, int column) {
  const int shift = column < block.inner ? 0 : block.inner;
  Tile<high> tile(column < block.inner ? block.factor : block.complement, row - shift,
                  column - shift);
  for (const Quad* own : tile.home) {
    for (const int next : {4, 6}) __builtin_prefetch(own + next, 1);
  }
  tile.template subtract<wide>(block, row, column, block.end);
  tile.store();
}

template <bool wide>
INLINE bool factor_diagonal(const FrontBlock& block) {
  for (int column = block.first; column < block.end; ++column) {
    Tile<1> tile(block.factor, column, column);
    tile.template subtract<wide>(block, column, column, column);
    for (int j = 0; j < 4; ++j) {
      Quad& own = tile.at[0][j];
      const double pivot = own[j];
      if (pivot == 0 || !std::isfinite(pivot)) return false;
      if (pivot < 0) block.negative.push_back(4 * column + j);
      const double inverse = 1 / pivot;
      for (int later = j + 1; later < 4; ++later) tile.at[0][later] -= own * (own[later] * inverse);
      const double scale = std::sqrt(std::abs(pivot)) * inverse;
      own *= scale;
      own[j] = std::abs(scale);
    }
    tile.store();
    solve_column<wide>(block, column, column + 1, block.end);
  }
  return true;
}

template <bool wide>
INLINE void solve_rows(const FrontBlock& block, int first, int end) {
  for (int column = block.first; column < block.end; ++column)
    solve_column<wide>(block, column, first, end);
}

template <bool wide>
INLINE void update_rows(const FrontBlock& block, int first, int end) {
  for (int column = block.end; column < end; ++column) {
    int row = std::max(first, column);
    for (; end - row >= 3 && end - row != 4; row += 3) update_tile<wide, 3>(block, row, column);
    for (; end - row >= 2; row += 2) update_tile<wide, 2>(block, row, column);
    if (row < end) update_tile<wide, 1>(block, row, column);
  }
}

INLINE void forward(const Trapezoid& factor, int inner, int rows, double* values) {
  for (int row = 0; row < rows; ++row) {
    const Quad* columns = columns_of(factor, row);
    Quad sums[4] = {};
    for (int k = 0; k < 4 * std::min(row, inner); k += 4) {
      for (int j = 0; j < 4; ++j) sums[j] += columns[k + j] * values[k + j];
    }
    double* own = values + 4 * row;
    *reinterpret_cast<Quad*>(own) -= (sums[0] + sums[1]) + (sums[2] + sums[3]);
    for (int j = 0; j < 4 && row < inner; ++j) {
      own[j] *= columns[4 * row + j][j];
      for (int i = j + 1; i < 4; ++i) own[i] -= columns[4 * row + j][i] * own[j];
    }
  }
}

INLINE void backward(const Trapezoid& factor, int inner, int rows, double* values) {
  // Each column's products are summed in four lanes, and across them only once.
  thread_local std::vector<double> lanes;
  lanes.assign(16 * inner, 0);
  Quad* sums = reinterpret_cast<Quad*>(lanes.data());
  const Quad* solved = reinterpret_cast<const Quad*>(values);
  for (int row = inner; row < rows; ++row) {
    const Quad* columns = columns_of(factor, row);
    const Quad x = solved[row];
    for (int k = 0; k < 4 * inner; ++k) sums[k] += columns[k] * x;
  }
  for (int row = inner - 1; row >= 0; --row) {
    const Quad* columns = columns_of(factor, row);
    double* own = values + 4 * row;
    for (int j = 3; j >= 0; --j) {
      const Quad sum = sums[4 * row + j];
      own[j] -= (sum[0] + sum[1]) + (sum[2] + sum[3]);
      for (int i = 3; i > j; --i) own[j] -= columns[4 * row + j][i] * own[i];
      own[j] *= columns[4 * row + j][j];
    }
    const Quad x = solved[row];
    for (int k = 0; k < 4 * row; ++k) sums[k] += columns[k] * x;
  }
}

#define KERNELS(name, wide, ...)                                                                 \
  struct name {                                                                                  \
    __VA_ARGS__ static bool diagonal(const FrontBlock& block) {                                  \
      return factor_diagonal<wide>(block);                                                       \
    }                                                                                            \
    __VA_ARGS__ static void solve(const FrontBlock& block, int first, int end) {                 \
      solve_rows<wide>(block, first, end);                                                       \
    }                                                                                            \
    __VA_ARGS__ static void update(const FrontBlock& block, int first, int end) {                \
      update_rows<wide>(block, first, end);                                                      \
    }                                                                                            \
    __VA_ARGS__ static void down(const Trapezoid& factor, int inner, int rows, double* values) { \
      forward(factor, inner, rows, values);                                                      \
    }                                                                                            \
    __VA_ARGS__ static void up(const Trapezoid& factor, int inner, int rows, double* values) {   \
      backward(factor, inner, rows, values);                                                     \
    }                                                                                            \
    static constexpr FrontKernels table = {diagonal, solve, update, down, up};                   \
  }

// The plain version shares the loop for AVX-512, which can so be tested on any processor.
KERNELS(Plain, true, [[gnu::noinline]]);
#if defined(__x86_64__)
KERNELS(Avx2, false, [[gnu::target("avx2,fma")]]);
KERNELS(Avx512, true, [[gnu::target("avx512f,avx512vl,fma")]]);
#endif

}  // namespace

std::vector<const FrontKernels*> runnable_front_kernels() {
  std::vector<const FrontKernels*> all = {&Plain::table};
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) all.push_back(&Avx2::table);
  if (__builtin_cpu_supports("avx512vl")) all.push_back(&Avx512::table);
#endif
  return all;
}

const FrontKernels& front_kernels() {
  static const FrontKernels& best = *runnable_front_kernels().back();
  return best;
}

}  // namespace steelproof::fem
