// What an O(n^2) update spends its time on. BLAS has no rotation with a complex sine.
#include <algorithm>

#include "factor.h"
#include "scalar.hpp"

namespace {

template <class T, class Real>
VECTORISED void rotate(int count, T *__restrict x, T *__restrict y, Real c, T s) {
  for (int k = 0; k < count; k++) {
    T first = x[k];
    x[k] = c * first + s * y[k];
    y[k] = c * y[k] - conjugate(s) * first;
  }
}

}  // namespace

void backslash_rotate(int type, int count, void *x, void *y, double c, double s_real,
                      double s_imag) {
  with_dense_type(type, [&](auto zero) {
    using T = decltype(zero);
    using Real = decltype(std::real(zero));
    T s = Real(s_real);
    if constexpr (sizeof(T) != sizeof(Real)) s.imag(Real(s_imag));
    rotate(count, static_cast<T *>(x), static_cast<T *>(y), Real(c), s);
  });
}

void backslash_adjoint(int type, int m, int n, const void *a, int a_stride, void *b, int b_stride) {
  constexpr int64_t STRIP = 32;  // columns of A whose cache lines stay in reach
  with_dense_type(type, [&](auto zero) {
    using T = decltype(zero);
    const T *from = static_cast<const T *>(a);
    T *to = static_cast<T *>(b);
    for (int64_t left = 0; left < n; left += STRIP) {
      int64_t right = std::min<int64_t>(left + STRIP, n);
      for (int64_t i = 0; i < m; i++) {
        for (int64_t j = left; j < right; j++)
          to[i * b_stride + j] = conjugate(from[j * a_stride + i]);
      }
    }
  });
}
