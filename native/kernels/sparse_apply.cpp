// A sparse matrix applied to one dense vector.
#include <algorithm>

#include "columns.hpp"
#include "kernels.h"
#include "parallel.hpp"

namespace {

constexpr int64_t ENTRIES_PER_THREAD = 16384;

template <class T>
void times(bool adjoint, int m, int n, Columns<T> a, const T *x, T *y) {
  if (adjoint) {
    int64_t grain = 1 + ENTRIES_PER_THREAD * n / (a.starts[n] + 1);
    parallel_for(n, grain, [=](int64_t from, int64_t to) {
      for (int64_t j = from; j < to; j++) y[j] = a.gather(a.starts[j], a.starts[j + 1], x);
    });
  } else {
    std::fill_n(y, m, T{});
    for (int j = 0; j < n; j++) a.scatter(a.starts[j], a.starts[j + 1], x[j], y);
  }
}

template <class T>
void substitute(bool upper, bool adjoint, int n, Columns<T> t, T *x) {
  for (int step = 0; step < n; step++) {
    int j = upper != adjoint ? n - 1 - step : step;
    int64_t from = t.starts[j], to = t.starts[j + 1];
    T pivot = t.values[upper ? --to : from++];
    if (adjoint) {
      x[j] = (x[j] - t.gather(from, to, x)) / conjugate(pivot);
    } else if (x[j] != T{}) {
      x[j] /= pivot;
      t.scatter(from, to, -x[j], x);
    }
  }
}

template <class T>
void reflect(bool adjoint, int k, Columns<T> v, const T *tau, T *x) {
  for (int step = 0; step < k; step++) {
    int j = adjoint ? step : k - 1 - step;
    T scale = (adjoint ? conjugate(tau[j]) : tau[j]) * v.gather(v.starts[j], v.starts[j + 1], x);
    if (scale != T{}) v.scatter(v.starts[j], v.starts[j + 1], -scale, x);
  }
}

}  // namespace

void backslash_sparse_times(int type, int adjoint, int m, int n, const int64_t *starts,
                            const int32_t *rows, const void *values, const void *x, void *y) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    times<T>(adjoint, m, n, {starts, rows, static_cast<const T *>(values)},
             static_cast<const T *>(x), static_cast<T *>(y));
  });
}

void backslash_sparse_substitute(int type, int upper, int adjoint, int n, const int64_t *starts,
                                 const int32_t *rows, const void *values, void *x) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    substitute<T>(upper, adjoint, n, {starts, rows, static_cast<const T *>(values)},
                  static_cast<T *>(x));
  });
}

void backslash_sparse_reflect(int type, int adjoint, int k, const int64_t *starts,
                              const int32_t *rows, const void *values, const void *tau, void *x) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    reflect<T>(adjoint, k, {starts, rows, static_cast<const T *>(values)},
               static_cast<const T *>(tau), static_cast<T *>(x));
  });
}
