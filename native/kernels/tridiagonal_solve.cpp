// Gaussian elimination straight from compressed columns, for a tridiagonal matrix that needs no
// interchange. Each row waits for a division in the last one, and that hides the reading of A.
#include "columns.hpp"
#include "kernels.h"
#include "scalar.hpp"

namespace {

// A pivot that moves by more than this many roundings may be nothing but rounding.
constexpr double MOST_SENSITIVITY = 1e12;

template <class T>
struct Row {
  T pivot, above, side;
};

template <class T>
double pivot_size(T x) {
  return std::fabs(std::real(x)) + std::fabs(std::imag(x));
}

// Each pivot is main - update. While |update| <= |main|, |L| |U| is at most 3 |A|, which is stable
// in any units. `sensitivity` bounds the pivot's relative change for one in the entries of A.
template <class T>
bool eliminate(int64_t n, Columns<T> a, const T *b, Row<T> *u) {
  NearDiagonal<T> left = a.near_diagonal(0);
  T pivot = left.main, side = b[0];
  double sensitivity = 1;
  for (int64_t i = 1; i < n; i++) {
    NearDiagonal<T> column = a.near_diagonal(i);
    if (!(pivot_size(left.below) <= pivot_size(pivot))) return false;
    T factor = left.below / pivot, update = factor * column.above;
    u[i - 1] = {pivot, column.above, side};
    pivot = column.main - update, side = b[i] - factor * side;
    double main_size = pivot_size(column.main), update_size = pivot_size(update);
    double reciprocal = 1 / pivot_size(pivot);
    sensitivity =
        (main_size + 2 * update_size) * reciprocal + update_size * reciprocal * sensitivity;
    if (!(update_size <= main_size && sensitivity < MOST_SENSITIVITY)) return false;
    left = column;
  }
  u[n - 1] = {pivot, T{}, side};
  return pivot != T{};
}

template <class T>
void substitute(int64_t n, const Row<T> *u, T *x) {
  T next{};
  for (int64_t i = n - 1; i >= 0; i--) next = x[i] = (u[i].side - u[i].above * next) / u[i].pivot;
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
