// Assembly and threshold pivoting within one front of a multifrontal LDL' (Duff and Reid).
#include <algorithm>
#include <utility>

#include "factor.h"
#include "scalar.hpp"

namespace {

template <class T>
VECTORISED void subtract_multiple(int count, T factor, const T *__restrict x, T *__restrict y) {
  for (int i = 0; i < count; i++) y[i] -= factor * x[i];
}

// Pivots first..next-1 are this panel's. Their updates reach a column only when it is a candidate,
// so that the caller can apply them to all the rest in one product.
template <class T>
struct Panel {
  int n, summed, first, next;
  double threshold;
  T *front, *products, *subdiagonal;
  int32_t *variables;

  T &at(int i, int j) { return front[int64_t{j} * n + i]; }
  T *product(int pivot) { return products + int64_t{pivot - first} * n; }

  // Rows next..n-1 of column j of the Schur complement.
  void load(int j, T *column) {
    for (int i = next; i < j; i++) column[i] = conjugate(at(j, i));
    for (int i = j; i < n; i++) column[i] = at(i, j);
    for (int k = first; k < next; k++) {
      T factor = conjugate(product(k)[j]);
      if (factor != T{}) subtract_multiple(n - next, factor, &at(next, k), column + next);
    }
    column[j] = std::real(column[j]);
  }

  // The largest magnitude in rows next..end-1 other than two, and its row (-1 if all are zero).
  std::pair<double, int> largest(const T *column, int end, int skipped, int also_skipped) {
    std::pair<double, int> best{0, -1};
    for (int i = next; i < end; i++) {
      double size = magnitude(column[i]);
      if (size > best.first && i != skipped && i != also_skipped) best = {size, i};
    }
    return best;
  }

  // Exchanges variables a <= b, in the front and in the first `loaded` columns of the products.
  void exchange(int a, int b, int loaded) {
    if (a == b) return;
    std::swap(variables[a], variables[b]);
    for (int k = first; k < first + loaded; k++) std::swap(product(k)[a], product(k)[b]);
    for (int k = 0; k < a; k++) std::swap(at(a, k), at(b, k));
    std::swap(at(a, a), at(b, b));
    for (int k = a + 1; k < b; k++) {
      T moved = conjugate(at(k, a));
      at(k, a) = conjugate(at(b, k));
      at(b, k) = moved;
    }
    at(b, a) = conjugate(at(b, a));
    for (int i = b + 1; i < n; i++) std::swap(at(i, a), at(i, b));
  }

  // Takes j, whose column is loaded, if |a(j,j)| >= threshold max |a(i,j)|.
  bool take_single(int j, const T *loaded) {
    double d = std::real(loaded[j]), rest = largest(loaded, n, j, j).first;
    if (!(std::fabs(d) >= threshold * rest) || (d == 0 && rest != 0)) return false;
    T *column = product(next);
    if (loaded != column) std::copy(loaded + next, loaded + n, column + next);
    exchange(next, j, next - first + 1);
    at(next, next) = d;
    for (int i = next + 1; i < n; i++) at(i, next) = d == 0 ? T{} : column[i] / d;
    subdiagonal[next++] = T{};
    return true;
  }

  // Takes the block D of j and r, whose columns are loaded, if no entry of [x y] inv(D) can exceed
  // 1 / threshold. D is divided by |a(r,j)| so that its determinant cannot overflow.
  bool take_pair(int j, int r) {
    T *x = product(next), *y = product(next + 1);
    T coupling = x[r];
    double scale = magnitude(coupling), a = std::real(x[j]) / scale, c = std::real(y[r]) / scale;
    double determinant = a * c - 1, size = std::fabs(determinant);
    if (!(size >= 0.5 * std::max(1.0, std::fabs(a * c)))) return false;  // it would cancel
    double rest_x = largest(x, n, j, r).first / scale, rest_y = largest(y, n, j, r).first / scale;
    double growth = std::max(std::fabs(c) * rest_x + rest_y, rest_x + std::fabs(a) * rest_y);
    if (!(threshold * growth <= size)) return false;

    exchange(next, j, next - first + 2);
    exchange(next + 1, r == next ? j : r, next - first + 2);
    T phase = coupling / scale;
    for (int i = next + 2; i < n; i++) {
      T u = x[i] / scale, v = y[i] / scale;
      at(i, next) = (u * c - v * phase) / determinant;
      at(i, next + 1) = (v * a - u * conjugate(phase)) / determinant;
    }
    at(next, next) = x[next];
    at(next + 1, next) = T{};
    at(next + 1, next + 1) = y[next + 1];
    subdiagonal[next++] = coupling;
    subdiagonal[next++] = T{};
    return true;
  }

  // Tries j, then the summed variable r most strongly coupled to it, then both together.
  bool take(int j) {
    T *x = product(next), *y = product(next + 1);
    load(j, x);
    if (take_single(j, x)) return true;
    int r = largest(x, summed, j, j).second;
    if (r < 0) return false;
    load(r, y);
    return take_single(r, y) || take_pair(j, r);
  }
};

}  // namespace

void backslash_front_add(int type, int n, void *front, int m, const void *child, int stride,
                         const int32_t *places) {
  with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    for (int j = 0; j < m; j++) {
      T *to = static_cast<T *>(front) + int64_t{places[j]} * n;
      const T *from = static_cast<const T *>(child) + int64_t{j} * stride;
      for (int i = j; i < m; i++) to[places[i]] += from[i];
    }
  });
}

int backslash_front_pivots(int type, int n, void *front, int summed, int done, int width,
                           double threshold, void *panel, void *subdiagonal, int32_t *variables,
                           int32_t *cursor) {
  return with_sparse_type(type, [&](auto zero) {
    using T = decltype(zero);
    Panel<T> p{n,
               summed,
               done,
               done,
               threshold,
               static_cast<T *>(front),
               static_cast<T *>(panel),
               static_cast<T *>(subdiagonal),
               variables};
    // Candidates take turns, since each elimination may make a rejected one acceptable.
    for (int rejected = 0; rejected < summed - p.next && p.next - done + 2 <= width;) {
      if (*cursor < p.next || *cursor >= summed) *cursor = p.next;
      rejected = p.take((*cursor)++) ? 0 : rejected + 1;
    }
    return p.next;
  });
}
