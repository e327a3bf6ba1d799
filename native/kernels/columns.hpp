// A sparse matrix that is only read.
#pragma once
#include <cstdint>

#include "scalar.hpp"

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
};
