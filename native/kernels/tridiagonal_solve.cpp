// Gaussian elimination with partial pivoting, as xGTSV does it, straight from compressed columns.
// Each row waits for a division in the last one, and that hides the reading of A.
#include "columns.hpp"
#include "kernels.h"
#include "scalar.hpp"

namespace {

// Three neighbouring entries of a row, and its right-hand side.
template <class T>
struct Row {
  T first, second, third, side;
};

template <class T>
double pivot_size(T x) {
  return std::fabs(std::real(x)) + std::fabs(std::imag(x));
}

template <class T>
bool eliminate(int64_t n, Columns<T> a, const T *b, Row<T> *u) {
  NearDiagonal<T> left = a.near_diagonal(0),
                  middle = n > 1 ? a.near_diagonal(1) : NearDiagonal<T>{};
  Row<T> top{left.main, middle.above, T{}, b[0]};
  for (int64_t i = 1; i < n; i++) {
    NearDiagonal<T> right = i + 1 < n ? a.near_diagonal(i + 1) : NearDiagonal<T>{};
    Row<T> next{left.below, middle.main, right.above, b[i]};
    if (pivot_size(top.first) >= pivot_size(next.first)) {
      if (top.first == T{}) return false;
      T factor = next.first / top.first;
      u[i - 1] = top;
      top = {next.second - factor * top.second, next.third, T{}, next.side - factor * top.side};
    } else {
      T factor = top.first / next.first;
      u[i - 1] = next;
      top = {top.second - factor * next.second, i + 1 < n ? -factor * next.third : T{}, T{},
             top.side - factor * next.side};
    }
    left = middle, middle = right;
  }
  u[n - 1] = top;
  return top.first != T{};
}

template <class T>
void substitute(int64_t n, const Row<T> *u, T *x) {
  T near{}, far{};
  for (int64_t i = n - 1; i >= 0; i--) {
    x[i] = (u[i].side - u[i].third * far - u[i].second * near) / u[i].first;
    far = near, near = x[i];
  }
}

}  // namespace

int backslash_tridiagonal_eliminate(int type, int n, const int64_t *starts, const int32_t *rows,
                                    const void *values, const void *b, void *u) {
  return with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    return eliminate<T>(n, {starts, rows, static_cast<const T *>(values)},
                        static_cast<const T *>(b), static_cast<Row<T> *>(u));
  });
}

void backslash_tridiagonal_substitute(int type, int n, const void *u, void *x) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    substitute(n, static_cast<const Row<T> *>(u), static_cast<T *>(x));
  });
}
