// What an O(n^2) update spends its time on. BLAS has no rotation with a complex sine.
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
