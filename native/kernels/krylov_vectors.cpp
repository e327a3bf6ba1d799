// Vector updates and sums. Each works through blocks that fit in the first-level cache, so that an
// update and the sums of its result cost one pass over memory.
#include <algorithm>

#include "krylov.h"
#include "parallel.hpp"

namespace {

constexpr int BLOCK = 512, LANES = 16, MOST_PARTS = parallel::MOST_PIECES,
              SHORTEST_PART = 32 * BLOCK;

// A division of a vector among threads, at whole blocks, that does not depend on their number.
struct Parts {
  int64_t n, blocks;
  int count;

  explicit Parts(int64_t n)
      : n(n), blocks((n + BLOCK - 1) / BLOCK), count(parallel::piece_count(n, SHORTEST_PART)) {}

  // Calls body(part, from, to), compiled for each instruction set, for each.
  template <class Body>
  void each(Body body) const {
    parallel::run(blocks, count, [&](int part, int64_t first, int64_t last) {
      body(part, first * BLOCK, std::min(n, last * BLOCK));
    });
  }

  // totals = the sum of the `width` numbers that each part left in `partial`.
  void add_up(const double *partial, int64_t width, int64_t stride, double *totals) const {
    std::fill_n(totals, width, 0.0);
    for (int part = 0; part < count; part++) {
      for (int64_t k = 0; k < width; k++) totals[k] += partial[part * stride + k];
    }
  }
};

template <class T>
struct Scalars {
  static T read(const double *parts) { return T(parts[0]); }
};

template <class R>
struct Scalars<std::complex<R>> {
  static std::complex<R> read(const double *parts) { return {R(parts[0]), R(parts[1])}; }
};

// The sum of term(0:count), in independent lanes that any instruction set can keep.
template <class Term>
inline double lane_sum(int count, Term term) {
  double lanes[LANES] = {};
  int whole = count - count % LANES;
  for (int i = 0; i < whole; i += LANES) {
#pragma GCC unroll 2
    for (int lane = 0; lane < LANES; lane++) lanes[lane] += term(i + lane);
  }
  double rest = 0;
  for (int i = whole; i < count; i++) rest += term(i);
  for (int width = LANES / 2; width > 0; width /= 2) {
    for (int lane = 0; lane < width; lane++) lanes[lane] += lanes[lane + width];
  }
  return lanes[0] + rest;
}

// real(x' y)
template <class R>
inline double real_dot(int count, const R *x, const R *y) {
  return lane_sum(count, [=](int i) { return double{x[i]} * y[i]; });
}

template <class R>
inline double real_dot(int count, const std::complex<R> *x, const std::complex<R> *y) {
  return real_dot(2 * count, reinterpret_cast<const R *>(x), reinterpret_cast<const R *>(y));
}

// sums[0:2] += x' y
template <class R>
inline void add_dot(int count, const R *x, const R *y, double *sums) {
  sums[0] += real_dot(count, x, y);
}

template <class R>
inline void add_dot(int count, const std::complex<R> *x, const std::complex<R> *y, double *sums) {
  sums[0] += real_dot(count, x, y);
  sums[1] += lane_sum(count, [=](int i) {
    return double{x[i].real()} * y[i].imag() - double{x[i].imag()} * y[i].real();
  });
}

// out[from:to] = value(from:to), where value(i) reads no element of `out` but i.
template <class T, class Value>
inline void assign(int64_t from, int64_t to, T *out, Value value) {
#pragma GCC ivdep
  for (int64_t i = from; i < to; i++) out[i] = value(i);
}

template <class Body>
inline void each_block(int64_t from, int64_t to, Body body) {
  for (int64_t i = from; i < to; i += BLOCK) body(i, int(std::min<int64_t>(BLOCK, to - i)));
}

template <class T>
void dot(int64_t from, int64_t to, const T *x, const T *y, double *sums) {
  double total[2] = {};
  each_block(from, to, [&](int64_t at, int count) { add_dot(count, x + at, y + at, total); });
  std::copy_n(total, 2, sums);
}

template <class T>
double combine(int64_t from, int64_t to, const double *scalars, const T *x, const T *y, const T *z,
               T *out) {
  T a = Scalars<T>::read(scalars), b = Scalars<T>::read(scalars + 2),
    c = Scalars<T>::read(scalars + 4);
  double square = 0;
  each_block(from, to, [&](int64_t at, int count) {
    if (z) {
      assign(at, at + count, out, [=](int64_t i) { return a * x[i] + b * y[i] + c * z[i]; });
    } else if (y) {
      assign(at, at + count, out, [=](int64_t i) { return a * x[i] + b * y[i]; });
    } else {
      assign(at, at + count, out, [=](int64_t i) { return a * x[i]; });
    }
    square += real_dot(count, out + at, out + at);
  });
  return square;
}

template <class T>
void advance(int64_t from, int64_t to, T a, const T *x, const T *p, T *out, double *sums) {
  double square = 0, step = 0;
  each_block(from, to, [&](int64_t at, int count) {
    step += real_dot(count, p + at, p + at);
    assign(at, at + count, out, [=](int64_t i) { return x[i] + a * p[i]; });
    square += real_dot(count, out + at, out + at);
  });
  sums[0] = square;
  sums[1] = step * magnitude(a) * magnitude(a);
}

// sums = [w' w, V' w]. Four vectors at a time keep several streams from memory in flight.
template <class T>
void project(int64_t from, int64_t to, int k, const T *const *v, const double *h, T *w, bool dots,
             double *sums) {
  std::fill_n(sums, 1 + 2 * int64_t{k}, 0.0);
  each_block(from, to, [&](int64_t at, int count) {
    int j = 0;
    for (; h && j + 4 <= k; j += 4) {
      T a = Scalars<T>::read(h + 2 * j), b = Scalars<T>::read(h + 2 * j + 2),
        c = Scalars<T>::read(h + 2 * j + 4), d = Scalars<T>::read(h + 2 * j + 6);
      const T *p = v[j], *q = v[j + 1], *r = v[j + 2], *s = v[j + 3];
      assign(at, at + count, w,
             [=](int64_t i) { return w[i] - (a * p[i] + b * q[i]) - (c * r[i] + d * s[i]); });
    }
    for (; h && j < k; j++) {
      T a = Scalars<T>::read(h + 2 * j);
      const T *p = v[j];
      assign(at, at + count, w, [=](int64_t i) { return w[i] - a * p[i]; });
    }
    sums[0] += real_dot(count, w + at, w + at);
    for (j = 0; dots && j < k; j++) add_dot(count, v[j] + at, w + at, sums + 1 + 2 * j);
  });
}

// Rounded up, with a cache line to spare, so that no two parts write to one line.
int64_t project_stride(int k) { return (2 * int64_t{k} + 16) / 8 * 8; }

}  // namespace

void backslash_krylov_dot(int type, int n, const void *x, const void *y, double *sums) {
  Parts parts(n);
  double partial[2 * MOST_PARTS];
  with_dense_type(type, [&](auto zero) {
    using T = decltype(zero);
    parts.each([&](int part, int64_t from, int64_t to) {
      dot(from, to, static_cast<const T *>(x), static_cast<const T *>(y), partial + 2 * part);
    });
  });
  parts.add_up(partial, 2, 2, sums);
}

double backslash_krylov_combine(int type, int n, const double *scalars, const void *x,
                                const void *y, const void *z, void *out) {
  Parts parts(n);
  double partial[MOST_PARTS], square;
  with_dense_type(type, [&](auto zero) {
    using T = decltype(zero);
    parts.each([&](int part, int64_t from, int64_t to) {
      partial[part] =
          combine(from, to, scalars, static_cast<const T *>(x), static_cast<const T *>(y),
                  static_cast<const T *>(z), static_cast<T *>(out));
    });
  });
  parts.add_up(partial, 1, 1, &square);
  return square;
}

void backslash_krylov_advance(int type, int n, const double *a, const void *x, const void *p,
                              void *out, double *sums) {
  Parts parts(n);
  double partial[2 * MOST_PARTS];
  with_dense_type(type, [&](auto zero) {
    using T = decltype(zero);
    parts.each([&](int part, int64_t from, int64_t to) {
      advance(from, to, Scalars<T>::read(a), static_cast<const T *>(x), static_cast<const T *>(p),
              static_cast<T *>(out), partial + 2 * part);
    });
  });
  parts.add_up(partial, 2, 2, sums);
}

int64_t backslash_krylov_project_work(int n, int k) { return Parts(n).count * project_stride(k); }

double backslash_krylov_project(int type, int n, int k, const void *const *basis, const double *h,
                                void *w, double *dots, double *work) {
  Parts parts(n);
  int64_t stride = project_stride(k);
  with_dense_type(type, [&](auto zero) {
    using T = decltype(zero);
    parts.each([&](int part, int64_t from, int64_t to) {
      project(from, to, k, reinterpret_cast<const T *const *>(basis), h, static_cast<T *>(w),
              dots != nullptr, work + part * stride);
    });
  });
  double square;
  parts.add_up(work, 1, stride, &square);
  if (dots) parts.add_up(work + 1, 2 * int64_t{k}, stride, dots);
  return square;
}
