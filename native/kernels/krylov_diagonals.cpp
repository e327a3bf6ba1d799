// Sparse matrices kept by diagonals, whose products and substitutions need no indices.
#include <cstdlib>

#include "krylov.h"
#include "parallel.hpp"

namespace {

constexpr int64_t ROWS = BACKSLASH_BLOCK_ROWS, BLOCKS_PER_THREAD = 16;

int64_t blocks(int n) { return (n + ROWS - 1) / ROWS; }

// Diagonal k of a block, to be indexed by the rows of the whole matrix.
template <class T>
T *diagonal(T *diagonals, int count, int64_t block, int k) {
  return diagonals + (block * count + k - block) * ROWS;
}

template <class T>
void spread(bool adjoint, int n, const int64_t *starts, const int32_t *rows, const T *values,
            int count, const int32_t *offsets, T *diagonals) {
  parallel_for(blocks(n), BLOCKS_PER_THREAD, [=](int64_t from, int64_t to) {
    std::fill(diagonals + from * count * ROWS, diagonals + to * count * ROWS, T{});
  });
  parallel_for(n, BLOCKS_PER_THREAD * ROWS, [=](int64_t from, int64_t to) {
    for (int64_t j = from; j < to; j++) {
      int k = 0;
      for (int64_t p = starts[j]; p < starts[j + 1]; p++) {
        while (offsets[k] != rows[p] - j) k++;
        int64_t i = adjoint ? j : rows[p];
        diagonal(diagonals, count, i / ROWS, k)[i] = adjoint ? conjugate(values[p]) : values[p];
      }
    }
  });
}

// y(from:to) += sign * d .* x(from + shift : to + shift), where that lies within x.
template <int SIGN, class T>
inline void accumulate(int n, int64_t from, int64_t to, int64_t shift, const T *d, const T *x,
                       T *y) {
  from = std::max(from, -shift);
  to = std::min(to, n - shift);
#pragma GCC ivdep
  for (int64_t i = from; i < to; i++)
    y[i] = SIGN > 0 ? y[i] + d[i] * x[i + shift] : y[i] - d[i] * x[i + shift];
}

template <class T>
void times(int n, int count, const int32_t *shifts, const T *diagonals, const T *x, T *y) {
  parallel_for(blocks(n), BLOCKS_PER_THREAD, [=](int64_t first, int64_t last) {
    for (int64_t block = first; block < last; block++) {
      int64_t from = block * ROWS, to = std::min<int64_t>(n, from + ROWS);
      std::fill(y + from, y + to, T{});
      for (int k = 0; k < count; k++) {
        accumulate<1>(n, from, to, shifts[k], diagonal(diagonals, count, block, k), x, y);
      }
    }
  });
}

template <class T>
void normalise(int n, int count, int main, T *diagonals) {
  parallel_for(blocks(n), BLOCKS_PER_THREAD, [=](int64_t first, int64_t last) {
    for (int64_t block = first; block < last; block++) {
      int64_t from = block * ROWS, to = std::min<int64_t>(n, from + ROWS);
      T *scales = diagonal(diagonals, count, block, main);
      for (int64_t i = from; i < to; i++) scales[i] = 1.0 / scales[i];
      for (int k = 0; k < count; k++) {
        T *d = diagonal(diagonals, count, block, k);
        for (int64_t i = from; k != main && i < to; i++) d[i] *= scales[i];
      }
    }
  });
}

// Asks for the next block's memory a little at a time, while the recurrence keeps the core waiting.
// An address out of range is harmless.
template <class T>
struct Prefetcher {
  const T *diagonals, *b, *x;
  int count;

  // The share of four rows.
  void fetch() {
    for (size_t at = 0; at < 4 * count * sizeof(T); at += 64) {
      __builtin_prefetch(reinterpret_cast<const char *>(diagonals) + at);
    }
    __builtin_prefetch(b);
    __builtin_prefetch(x, 1);
    diagonals += 4 * count;
    b += 4;
    x += 4;
  }
};

// x(i) -= links(i) x(i - STEP) for `length` rows from i on. Taking two rows at once halves the
// chain of dependent operations. Returns the last x.
template <int STEP, class T>
inline T recur(int64_t i, int64_t length, const T *links, T last, T *x, Prefetcher<T> &ahead) {
  for (; length >= 2; length -= 2, i += 2 * STEP) {
    T first = x[i], second = x[i + STEP] - links[i + STEP] * first;
    x[i] = first - links[i] * last;
    x[i + STEP] = last = second + links[i + STEP] * links[i] * last;
    if (length & 2) ahead.fetch();
  }
  return length == 0 ? last : x[i] -= links[i] * last;
}

// Rows go in stretches no longer than the nearest diagonal but the adjacent one is far. Those
// diagonals then read only what is known, and can be applied as vectors.
template <int STEP, class T>
VECTORISED void substitute(int n, int count, const int32_t *shifts, const T *diagonals, const T *b,
                           T *x) {
  int main = 0, adjacent = -1;
  int64_t stretch = ROWS;
  for (int k = 0; k < count; k++) {
    if (shifts[k] == 0) main = k;
    if (shifts[k] == -STEP) adjacent = k;
    if (std::abs(shifts[k]) > 1) stretch = std::min<int64_t>(stretch, std::abs(shifts[k]));
  }
  T last{};
  for (int64_t done = 0; done < blocks(n); done++) {
    int64_t block = STEP > 0 ? done : blocks(n) - 1 - done;
    int64_t top = block * ROWS, bottom = std::min<int64_t>(n, top + ROWS);
    int64_t next = (done + 1 < blocks(n) ? block + STEP : block) * ROWS;
    Prefetcher<T> ahead{diagonals + next * count, b + next, x + next, count};
    for (int64_t at = 0; at < bottom - top; at += stretch) {
      int64_t length = std::min(stretch, bottom - top - at);
      int64_t from = STEP > 0 ? top + at : bottom - at - length, to = from + length;
      const T *scales = diagonal(diagonals, count, block, main);
#pragma GCC ivdep
      for (int64_t i = from; i < to; i++) x[i] = b[i] * scales[i];
      for (int k = 0; k < count; k++) {
        if (k == main || k == adjacent) continue;
        accumulate<-1>(n, from, to, shifts[k], diagonal(diagonals, count, block, k), x, x);
      }
      if (adjacent < 0) continue;
      last = recur<STEP>(STEP > 0 ? from : to - 1, length,
                         diagonal(diagonals, count, block, adjacent), last, x, ahead);
    }
  }
}

}  // namespace

int backslash_krylov_find_diagonals(int n, const int64_t *starts, const int32_t *rows, int most,
                                    int32_t *offsets) {
  int count = 0;
  for (int j = 0; j < n; j++) {
    int k = 0;
    for (int64_t p = starts[j]; p < starts[j + 1]; p++, k++) {
      int offset = rows[p] - j;
      while (k < count && offsets[k] < offset) k++;
      if (k < count && offsets[k] == offset) continue;
      if (count == most) return most + 1;
      std::copy_backward(offsets + k, offsets + count, offsets + count + 1);
      offsets[k] = offset;
      count++;
    }
  }
  return count;
}

void backslash_krylov_spread(int type, int adjoint, int n, const int64_t *starts,
                             const int32_t *rows, const void *values, int count, int32_t *offsets,
                             void *diagonals) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    spread(adjoint, n, starts, rows, static_cast<const T *>(values), count, offsets,
           static_cast<T *>(diagonals));
  });
  for (int k = 0; k < count && !adjoint; k++) offsets[k] = -offsets[k];
}

void backslash_krylov_diagonals_times(int type, int n, int count, const int32_t *shifts,
                                      const void *diagonals, const void *x, void *y) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    times(n, count, shifts, static_cast<const T *>(diagonals), static_cast<const T *>(x),
          static_cast<T *>(y));
  });
}

void backslash_krylov_diagonals_normalise(int type, int n, int count, int main, void *diagonals) {
  with_sparse_type(type, [&](auto zero) {
    normalise(n, count, main, static_cast<decltype(zero) *>(diagonals));
  });
}

void backslash_krylov_diagonals_substitute(int type, int n, int count, const int32_t *shifts,
                                           const void *diagonals, const void *b, void *x) {
  bool upper = std::any_of(shifts, shifts + count, [](int shift) { return shift > 0; });
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    auto *d = static_cast<const T *>(diagonals), *from = static_cast<const T *>(b);
    upper ? substitute<-1>(n, count, shifts, d, from, static_cast<T *>(x))
          : substitute<1>(n, count, shifts, d, from, static_cast<T *>(x));
  });
}
