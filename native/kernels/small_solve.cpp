// Gaussian elimination for systems so small that LAPACK's calls cost more than the arithmetic.
#include <algorithm>
#include <cstring>

#include "kernels.h"
#include "scalar.hpp"

namespace {

constexpr int LANES = 8;
constexpr int WIDTH = BACKSLASH_SMALL_ORDER + BACKSLASH_SMALL_SIDES + LANES;
// The bound on the inverse grows exponentially with the order, so above this a probe stands in.
constexpr int BOUNDED_ORDER = 32;
typedef double Lanes __attribute__((vector_size(LANES * sizeof(double)), may_alias));

bool is_triangular(int n, const double *a) {
  bool upper = true, lower = true;
  for (int j = 0; j < n && (upper || lower); j++) {
    for (int i = j + 1; i < n; i++) upper &= a[j * n + i] == 0, lower &= a[i * n + j] == 0;
  }
  return upper || lower;
}

// A number in [-1, 1) that has no simple relation to its neighbours.
double scrambled(uint64_t index) {
  uint64_t bits = (index + 1) * 0x9e3779b97f4a7c15;
  return static_cast<int64_t>((bits ^ bits >> 29) * 0xbf58476d1ce4e5b9) * 0x1p-63;
}

// [A B] by rows, so that an interchange swaps two pointers.
struct Augmented {
  alignas(sizeof(Lanes)) double cells[BACKSLASH_SMALL_ORDER * WIDTH];
  double *row[BACKSLASH_SMALL_ORDER];
  // Ends as inv(M(U)) inv(M(L)) 1, for the comparison matrices M: its sum bounds norm(inv(A), 1).
  double growth[BACKSLASH_SMALL_ORDER];
  int n, blocks;

  // Returns norm(A, 1).
  double load(int order, int sides, const double *a, const double *b) {
    n = order, blocks = (n + sides + (n > BOUNDED_ORDER) + LANES - 1) / LANES;
    for (int i = 0; i < n; i++) {
      row[i] = cells + i * blocks * LANES, growth[i] = 1;
      reinterpret_cast<Lanes *>(row[i])[blocks - 1] = Lanes{};
      if (n > BOUNDED_ORDER) row[i][n + sides] = scrambled(i);
    }
    double norm = 0;
    for (int j = 0; j < n + sides; j++) {
      const double *column = j < n ? a + j * n : b + (j - n) * n;
      double sum = 0;
      for (int i = 0; i < n; i++) sum += std::fabs(row[i][j] = column[i]);
      if (j < n && !(sum <= norm) && !std::isnan(norm)) norm = sum;
    }
    return norm;
  }

  // Leaves U, and rubbish below it.
  void eliminate() {
    for (int k = 0; k < n; k++) {
      int best = k;
      double largest = std::fabs(row[k][k]);
      for (int i = k + 1; i < n; i++) {
        double size = std::fabs(row[i][k]);
        best = size > largest ? i : best, largest = std::max(largest, size);
      }
      std::swap(row[k], row[best]), std::swap(growth[k], growth[best]);
      const Lanes *source = reinterpret_cast<Lanes *>(row[k]);
      double reciprocal = 1 / row[k][k], carried = growth[k];
      for (int i = k + 1; i < n; i++) {
        double multiplier = row[i][k] * reciprocal;
        Lanes *target = reinterpret_cast<Lanes *>(row[i]);
        growth[i] += std::fabs(multiplier) * carried;
        for (int block = (k + 1) / LANES; block < blocks; block++) {
          target[block] -= multiplier * source[block];
        }
      }
    }
  }

  double bound_inverse() {
    double sum = 0;
    for (int j = n - 1; j >= 0; j--) {
      double z = growth[j] / std::fabs(row[j][j]);
      for (int i = 0; i < j; i++) growth[i] += std::fabs(row[i][j]) * z;
      sum += z;
    }
    return sum;
  }

  // The norm of the solution for the scrambled column, which follows those of B.
  double probe_inverse(int sides) {
    substitute(sides, growth);
    double sum = 0;
    for (int i = 0; i < n; i++) sum += std::fabs(growth[i]);
    return sum;
  }

  void substitute(int side, double *x) const {
    for (int i = 0; i < n; i++) x[i] = row[i][n + side];
    for (int j = n - 1; j >= 0; j--) {
      double value = x[j] /= row[j][j];
      for (int i = 0; i < j; i++) x[i] -= row[i][j] * value;
    }
  }
};

// Whether |b - A x| is within rounding of |A| |x| + |b| in every row. Pivot growth and rows in
// different units make it larger.
bool solves(int n, const double *a, const double *b, const double *x) {
  double residual[BACKSLASH_SMALL_ORDER], size[BACKSLASH_SMALL_ORDER];
  for (int i = 0; i < n; i++) size[i] = std::fabs(residual[i] = b[i]);
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      double term = a[j * n + i] * x[j];
      residual[i] -= term, size[i] += std::fabs(term);
    }
  }
  int failures = 0;
  for (int i = 0; i < n; i++) failures += !(std::fabs(residual[i]) <= 0x1p-46 * size[i]);
  return failures == 0;
}

}  // namespace

VECTORISED int backslash_small_solve(int n, int sides, const double *a, const double *b,
                                     double *x) {
  if (is_triangular(n, a)) return 0;
  Augmented system;
  double norm = system.load(n, sides, a, b);
  if (!(norm > 1e-250 && norm < 1e250)) return 0;
  system.eliminate();
  bool safe = n > BOUNDED_ORDER ? norm * system.probe_inverse(sides) < 1e7
                                : norm * system.bound_inverse() < 1e14;
  if (!safe) return 0;
  for (int side = 0; side < sides; side++) {
    system.substitute(side, x + side * n);
    if (!solves(n, a, b + side * n, x + side * n)) return 0;
  }
  return 1;
}
