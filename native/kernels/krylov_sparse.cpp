// Sparse matrices in the form that suits being applied many times.
#include <algorithm>

#include "columns.hpp"
#include "krylov.h"
#include "scalar.hpp"

namespace {

// Each entry on or below the diagonal must be met next in the column of its mirror image.
template <class T>
bool is_hermitian(int n, Columns<T> a, int64_t *cursors) {
  std::copy_n(a.starts, n, cursors);
  for (int j = 0; j < n; j++) {
    for (int64_t p = cursors[j]; p < a.starts[j + 1]; p++) {
      int i = a.rows[p];
      if (i < j) return false;
      int64_t q = cursors[i]++;
      if (q == a.starts[i + 1] || a.rows[q] != j || a.values[q] != conjugate(a.values[p]))
        return false;
    }
  }
  return true;
}

// Calls visit(i, j, t) for each entry of T off the diagonal, so that each row meets its unknowns in
// the order in which they are found.
template <class T, class Visit>
void each_entry(bool upper, bool adjoint, int n, Columns<T> a, Visit visit) {
  bool backward = upper != adjoint;
  for (int step = 0; step < n; step++) {
    int j = backward ? n - 1 - step : step;
    int64_t from = a.starts[j] + !upper, to = a.starts[j + 1] - upper;
    for (int64_t k = 0; k < to - from; k++) {
      int64_t p = backward ? to - 1 - k : from + k;
      adjoint ? visit(j, a.rows[p], conjugate(a.values[p])) : visit(a.rows[p], j, a.values[p]);
    }
  }
}

template <class T>
void lay_out(bool upper, bool adjoint, int n, Columns<T> a, T *scales, T *links, int32_t *lengths,
             int32_t *columns, T *entries, int64_t *cursors) {
  bool backward = upper != adjoint;
  auto step_of = [=](int i) { return backward ? n - 1 - i : i; };
  std::fill_n(lengths, n, 0);
  each_entry(upper, adjoint, n, a,
             [&](int i, int j, T) { lengths[step_of(i)] += step_of(j) != step_of(i) - 1; });
  int64_t total = 0;
  for (int step = 0; step < n; step++) {
    int i = step_of(step);
    T diagonal = a.values[upper ? a.starts[i + 1] - 1 : a.starts[i]];
    scales[step] = 1.0 / (adjoint ? conjugate(diagonal) : diagonal);
    links[step] = T{};
    cursors[step] = total;
    total += lengths[step];
  }
  each_entry(upper, adjoint, n, a, [&](int i, int j, T value) {
    int step = step_of(i);
    if (step_of(j) == step - 1) {
      links[step] = value * scales[step];
    } else {
      columns[cursors[step]] = j;
      entries[cursors[step]++] = value * scales[step];
    }
  });
}

// A row waits for the one before only through one product and one difference, held in a register.
template <bool BACKWARD, class T>
void substitute(int n, const T *scales, const T *links, const int32_t *lengths,
                const int32_t *columns, const T *entries, const T *b, T *x) {
  T last{};
  for (int step = 0; step < n; step++) {
    int i = BACKWARD ? n - 1 - step : step;
    T sum = b[i] * scales[step];
    for (const int32_t *end = columns + lengths[step]; columns < end;)
      sum -= *entries++ * x[*columns++];
    x[i] = last = sum - links[step] * last;
  }
}

}  // namespace

int backslash_krylov_is_hermitian(int type, int n, const int64_t *starts, const int32_t *rows,
                                  const void *values, int64_t *cursors) {
  return with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    return is_hermitian<T>(n, {starts, rows, static_cast<const T *>(values)}, cursors);
  });
}

void backslash_krylov_lay_out(int type, int upper, int adjoint, int n, const int64_t *starts,
                              const int32_t *rows, const void *values, void *scales, void *links,
                              int32_t *lengths, int32_t *columns, void *entries, int64_t *cursors) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    lay_out<T>(upper, adjoint, n, {starts, rows, static_cast<const T *>(values)},
               static_cast<T *>(scales), static_cast<T *>(links), lengths, columns,
               static_cast<T *>(entries), cursors);
  });
}

void backslash_krylov_substitute(int type, int upper, int n, const void *scales, const void *links,
                                 const int32_t *lengths, const int32_t *columns,
                                 const void *entries, const void *b, void *x) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    (upper ? substitute<true, T>
           : substitute<false, T>)(n, static_cast<const T *>(scales), static_cast<const T *>(links),
                                   lengths, columns, static_cast<const T *>(entries),
                                   static_cast<const T *>(b), static_cast<T *>(x));
  });
}
