// What lets one template serve every element type.
#pragma once
#include <cmath>
#include <complex>

// Compiles a function, with all that it inlines, once per instruction set; the loader picks one.
// Only Linux's loader can, and ARM has one set.
#if defined(__x86_64__) && defined(__linux__)
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define VECTORISED __attribute__((flatten))
#endif

template <class T>
inline T conjugate(T x) {
  return x;
}

template <class T>
inline std::complex<T> conjugate(std::complex<T> x) {
  return std::conj(x);
}

inline double magnitude(double x) { return std::fabs(x); }

// NaN if either part is, unlike hypot.
template <class T>
inline double magnitude(std::complex<T> x) {
  double re = x.real(), im = x.imag(), square = re * re + im * im;
  return square > 1e300 || square < 1e-300 ? std::hypot(re, im) : std::sqrt(square);
}

// Calls body with a value of the element type.
template <class Body>
inline auto with_dense_type(int type, Body body) {
  switch (type) {
    case 0:
      return body(double{});
    case 1:
      return body(float{});
    case 2:
      return body(std::complex<double>{});
    default:
      return body(std::complex<float>{});
  }
}

template <class Body>
inline auto with_sparse_type(int type, Body body) {
  return type == 0 ? body(double{}) : body(std::complex<double>{});
}
