// Both substitutions read the factor once, so they run at the speed of memory.
#include <algorithm>

#include "scalar.hpp"
#include "supernodal.h"

namespace {

constexpr int LANES = 8;
constexpr int LINE_BYTES = 64;
constexpr int LOOKAHEAD_BYTES = 4096;

// l' w, in independent partial sums that vectorise.
template <class T>
T dot(const T *l, const T *w, int64_t count) {
  T sum{};
  int64_t i = 0;
  if (count >= LANES) {
    T lanes[LANES] = {};
    for (; i <= count - LANES; i += LANES) {
      for (int k = 0; k < LANES; k++) lanes[k] += conjugate(l[i + k]) * w[i + k];
    }
    for (int k = 0; k < LANES / 2; k++) lanes[k] += lanes[k + LANES / 2];
    sum = (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
  }
  for (; i < count; i++) sum += conjugate(l[i]) * w[i];
  return sum;
}

template <class T>
struct Supernodes {
  int64_t count;
  const int64_t *columns, *patterns, *blocks, *rows;
  const T *values;

  // y = L \ y. Each supernode works on its rows of y gathered in w.
  void forward(T *y, T *__restrict w) const {
    for (int64_t s = 0; s < count; s++) {
      int64_t width = columns[s + 1] - columns[s], height = patterns[s + 1] - patterns[s];
      const int64_t *pattern = rows + patterns[s];
      for (int64_t i = 0; i < height; i++) w[i] = y[pattern[i]];
      for (int64_t j = 0; j < width; j++) {
        const T *l = values + blocks[s] + j * height;
        T solved = w[j] /= std::real(l[j]);
        for (int64_t i = j + 1; i < height; i++) w[i] -= l[i] * solved;
      }
      for (int64_t i = 0; i < height; i++) y[pattern[i]] = w[i];
    }
  }

  // y = L' \ y. It reads each column upwards in memory but moves from one to the next downwards,
  // which the processor's own prefetching does not follow.
  void backward(T *y, T *__restrict w) const {
    int64_t fetched = blocks[count] * sizeof(T);
    for (int64_t s = count - 1; s >= 0; s--) {
      int64_t width = columns[s + 1] - columns[s], height = patterns[s + 1] - patterns[s];
      const int64_t *pattern = rows + patterns[s];
      for (int64_t i = 0; i < height; i++) w[i] = y[pattern[i]];
      for (int64_t j = width - 1; j >= 0; j--) {
        int64_t start = blocks[s] + j * height;
        int64_t wanted = std::max<int64_t>(start * int64_t{sizeof(T)} - LOOKAHEAD_BYTES, 0);
        for (; fetched > wanted; fetched -= LINE_BYTES) {
          __builtin_prefetch(reinterpret_cast<const char *>(values) + fetched);
        }
        const T *l = values + start;
        w[j] = (w[j] - dot(l + j + 1, w + j + 1, height - j - 1)) / std::real(l[j]);
      }
      for (int64_t j = 0; j < width; j++) y[columns[s] + j] = w[j];
    }
  }
};

}  // namespace

VECTORISED void backslash_supernodal_solve(int type, int64_t n, int64_t count,
                                           const int64_t *columns, const int64_t *patterns,
                                           const int64_t *blocks, const int64_t *rows,
                                           const void *values, const int64_t *order, const void *b,
                                           void *x, void *work) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    Supernodes<T> l{count, columns, patterns, blocks, rows, static_cast<const T *>(values)};
    T *y = static_cast<T *>(work);
    for (int64_t i = 0; i < n; i++) y[i] = static_cast<const T *>(b)[order[i]];
    l.forward(y, y + n);
    l.backward(y, y + n);
    for (int64_t i = 0; i < n; i++) static_cast<T *>(x)[order[i]] = y[i];
  });
}
