// A sparse matrix that is only read.
#pragma once
#include <cstdint>

#include "scalar.hpp"

// A column's entries in the three middle diagonals.
template <class T>
struct NearDiagonal {
  T above, main, below;
};

template <class T>
struct Columns {
  const int64_t *starts;
  const int32_t *rows;
  const T *values;

  // y += A(from:to) * scale
  void scatter(int64_t from, int64_t to, T scale, T *y) const {
    for (int64_t p = from; p < to; p++) y[rows[p]] += values[p] * scale;
  }

  // A(from:to)' * x
  T gather(int64_t from, int64_t to, const T *x) const {
    T sum{};
    for (int64_t p = from; p < to; p++) sum += conjugate(values[p]) * x[rows[p]];
    return sum;
  }

  NearDiagonal<T> near_diagonal(int64_t j) const {
    NearDiagonal<T> found{};
    for (int64_t p = starts[j]; p < starts[j + 1]; p++) {
      if (rows[p] == j - 1) found.above = values[p];
      if (rows[p] == j) found.main = values[p];
      if (rows[p] == j + 1) found.below = values[p];
    }
    return found;
  }
};
