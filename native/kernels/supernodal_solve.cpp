// Both substitutions read the factor once, so they run at the speed of memory.
#include <algorithm>

#include "parallel.hpp"
#include "supernodal.h"
#include "supernodal_tree.hpp"

namespace {

constexpr int LANES = 8;
constexpr int LINE_BYTES = 64;
constexpr int LOOKAHEAD_BYTES = 4096;
constexpr int64_t ROWS_PER_THREAD = 1 << 15;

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

// Each supernode works on its rows of y, gathered in w.
template <class T>
struct Factor : SupernodalPattern {
  const T *values;

  // A step of y = L \ y. The rows from `limit` on are another thread's, so they go to `spill`.
  void forward(int64_t s, T *y, int64_t limit, T *spill, T *__restrict w) const {
    int64_t width = this->width(s), height = this->height(s), own = height;
    const int64_t *pattern = rows + patterns[s];
    while (pattern[own - 1] >= limit) own--;
    for (int64_t i = 0; i < own; i++) w[i] = y[pattern[i]];
    for (int64_t i = own; i < height; i++) w[i] = spill[pattern[i]];
    for (int64_t j = 0; j < width; j++) {
      const T *l = values + blocks[s] + j * height;
      T solved = w[j] /= std::real(l[j]);
      for (int64_t i = j + 1; i < height; i++) w[i] -= l[i] * solved;
    }
    for (int64_t i = 0; i < own; i++) y[pattern[i]] = w[i];
    for (int64_t i = own; i < height; i++) spill[pattern[i]] = w[i];
  }

  // A step of y = L' \ y. It reads each column upwards in memory but moves from one to the next
  // downwards, which the processor's own prefetching does not follow.
  void backward(int64_t s, T *y, T *__restrict w) const {
    int64_t width = this->width(s), height = this->height(s);
    const int64_t *pattern = rows + patterns[s];
    for (int64_t i = 0; i < height; i++) w[i] = y[pattern[i]];
    int64_t fetched = blocks[s + 1] * int64_t{sizeof(T)} - LOOKAHEAD_BYTES;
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
};

// y = L' \ (L \ y), where y is the start of `work`. Each part has n elements more for w, and each
// but the last n for what it owes the trunk.
template <class T>
void substitute(const Factor<T> &l, const SupernodalParts &tree, int64_t n, T *work) {
  T *y = work;
  auto w = [=](int p) { return work + (2 * p + 1) * n; };
  auto spill = [=](int p) { return work + (2 * p + 2) * n; };
  auto each_owed_row = [&](int p, auto body) {
    for (const int32_t *s = tree.trunk; s < tree.trunk + tree.trunk_count; s++) {
      if (*s < tree.cuts[p + 1]) continue;
      for (int64_t i = l.columns[*s]; i < l.columns[*s + 1]; i++) body(i);
    }
  };
  auto trunk_from = [&](int64_t s) {
    return std::lower_bound(tree.trunk, tree.trunk + tree.trunk_count, s);
  };

  parallel::run(tree.parts, tree.parts, [&](int p, int64_t, int64_t) {
    each_owed_row(p, [&](int64_t i) { spill(p)[i] = T{}; });
    const int32_t *skip = trunk_from(tree.cuts[p]), *end = trunk_from(tree.cuts[p + 1]);
    for (int64_t s = tree.cuts[p]; s < tree.cuts[p + 1]; s++) {
      if (skip < end && *skip == s) {
        skip++;
      } else {
        l.forward(s, y, l.columns[tree.cuts[p + 1]], spill(p), w(p));
      }
    }
  });
  for (int p = 0; p < tree.parts; p++) each_owed_row(p, [&](int64_t i) { y[i] += spill(p)[i]; });
  for (int64_t k = 0; k < tree.trunk_count; k++) l.forward(tree.trunk[k], y, n, y, w(0));

  for (int64_t k = tree.trunk_count - 1; k >= 0; k--) l.backward(tree.trunk[k], y, w(0));
  parallel::run(tree.parts, tree.parts, [&](int p, int64_t, int64_t) {
    const int32_t *begin = trunk_from(tree.cuts[p]), *skip = trunk_from(tree.cuts[p + 1]);
    for (int64_t s = tree.cuts[p + 1] - 1; s >= tree.cuts[p]; s--) {
      if (skip > begin && skip[-1] == s) {
        skip--;
      } else {
        l.backward(s, y, w(p));
      }
    }
  });
}

}  // namespace

VECTORISED void backslash_supernodal_solve(int type, int64_t n, int64_t count,
                                           const int64_t *columns, const int64_t *patterns,
                                           const int64_t *blocks, const int64_t *rows,
                                           const void *values, const int64_t *order, const void *b,
                                           void *x, int parts, void *work, int32_t *marks) {
  SupernodalPattern pattern{count, columns, patterns, blocks, rows};
  SupernodalParts tree(pattern, parts, marks);
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    T *y = static_cast<T *>(work);
    parallel_for(n, ROWS_PER_THREAD, [=](int64_t from, int64_t to) {
      for (int64_t i = from; i < to; i++) y[i] = static_cast<const T *>(b)[order[i]];
    });
    substitute(Factor<T>{pattern, static_cast<const T *>(values)}, tree, n, y);
    parallel_for(n, ROWS_PER_THREAD, [=](int64_t from, int64_t to) {
      for (int64_t i = from; i < to; i++) static_cast<T *>(x)[order[i]] = y[i];
    });
  });
}
