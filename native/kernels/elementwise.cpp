// Arithmetic element by element. A real operand stays real, so that Inf * (1 + 2i) has no NaN.
#include "kernels.h"
#include "scalar.hpp"

namespace {

template <class A, class B>
auto quotient(A a, B b) {
  return a / b;
}

template <class A, class T>
std::complex<T> quotient(A a, std::complex<T> b) {
  if (b.imag() == 0) return a / b.real();
  bool vanishes = std::isinf(magnitude(b)) && std::isfinite(magnitude(a));
  return vanishes ? std::complex<T>{} : a / b;
}

template <class A, class B, class Operation>
void apply(int64_t count, const A *a, bool a_moves, const B *b, bool b_moves, void *result,
           Operation operation) {
  auto *out = static_cast<decltype(A{} * B{}) *>(result);
  if (a_moves && b_moves) {
    for (int64_t k = 0; k < count; k++) out[k] = operation(a[k], b[k]);
  } else if (a_moves) {
    B fixed = *b;
    for (int64_t k = 0; k < count; k++) out[k] = operation(a[k], fixed);
  } else {
    A fixed = *a;
    for (int64_t k = 0; k < count; k++) out[k] = operation(fixed, b[b_moves ? k : 0]);
  }
}

}  // namespace

void backslash_elementwise(int operation, int64_t count, int a_type, const void *a, int a_moves,
                           int b_type, const void *b, int b_moves, void *result) {
  with_dense_type(a_type, [&](auto a_zero) {
    with_dense_type(b_type, [&](auto b_zero) {
      using A = decltype(a_zero);
      using B = decltype(b_zero);
      if constexpr (sizeof(std::real(a_zero)) == sizeof(std::real(b_zero))) {
        auto run = [&](auto each) {
          apply(count, static_cast<const A *>(a), a_moves, static_cast<const B *>(b), b_moves,
                result, each);
        };
        if (operation == 0) run([](A x, B y) { return x + y; });
        if (operation == 1) run([](A x, B y) { return x - y; });
        if (operation == 2) run([](A x, B y) { return x * y; });
        if (operation == 3) run([](A x, B y) { return quotient(x, y); });
      }
    });
  });
}
