// Single passes over the band of a sparse matrix.
#include <algorithm>

#include "columns.hpp"
#include "kernels.h"
#include "parallel.hpp"

namespace {

constexpr int64_t COLUMNS_PER_THREAD = 16384;

struct Shape {
  int lower = 0, upper = 0, missing = 0;

  void operator+=(Shape other) {
    lower = std::max(lower, other.lower);
    upper = std::max(upper, other.upper);
    missing += other.missing;
  }
};

}  // namespace

void backslash_sparse_shape(int m, int n, const int64_t *starts, const int32_t *rows, int *shape) {
  Shape whole = parallel_sum(n, COLUMNS_PER_THREAD, [=](int64_t from, int64_t to) {
    Shape part;
    for (int j = from; j < to; j++) {
      const int32_t *first = rows + starts[j], *end = rows + starts[j + 1];
      if (first < end) part += {end[-1] - j, j - *first, 0};
      while (first < end && *first < j) first++;
      part.missing += j < m && (first == end || *first != j);
    }
    return part;
  });
  shape[0] = whole.lower, shape[1] = whole.upper, shape[2] = whole.missing;
}

void backslash_three_diagonals(int type, int n, const int64_t *starts, const int32_t *rows,
                               const void *values, void *below, void *main, void *above) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    Columns<T> a{starts, rows, static_cast<const T *>(values)};
    parallel_for(n, COLUMNS_PER_THREAD, [=](int64_t from, int64_t to) {
      for (int64_t j = from; j < to; j++) {
        NearDiagonal<T> found = a.near_diagonal(j);
        static_cast<T *>(above)[j > 0 ? j - 1 : n - 1] = found.above;
        static_cast<T *>(main)[j] = found.main;
        static_cast<T *>(below)[j] = found.below;
      }
    });
  });
}
